import csv
import io
import json
from fractions import Fraction

import pytest
from command_line import run, write_items

from lotsizing import compare, read_catalogue, solve

CHASE = dict(demand=[50, 60, 70, 60, 95, 75, 60, 55], order_cost=47, holding_cost=0.05, price=0)
NAMES = ["lot-for-lot", "poq", "eoq", "silver-meal", "least-unit-cost", "part-period", "groff"]
MIXED = (
    "item,price,order cost,holding cost,capacity,max order,Jan,Feb,Mar,Apr\n"
    "=Bolt,2,12,1,,,10,0,5,0\nNut,1,50,1,12,,5,5,5,5\nPin,1,0,0,,5,0,10,0,0\nRod,x,0,0,,,1,1,1,1\n"
)


@pytest.fixture
def item(tmp_path):
    (tmp_path / "item.json").write_text(json.dumps(CHASE))
    return tmp_path / "item.json"


@pytest.fixture
def mixed(tmp_path):
    (tmp_path / "items.csv").write_text(MIXED)
    return tmp_path / "items.csv"


def cells(text):
    return [line.split() for line in text.splitlines()]


def test_json_has_each_rule_s_orders_and_cost_or_null(item):
    ran = run("compare", item, "--format", "json", "--capacity", 400)
    answer = json.loads(ran.out)
    assert (ran.status, answer["total_cost"], list(answer["rules"])) == (0, "131", NAMES)
    orders = ["335", "0", "0", "0", "0", "190", "0", "0"]
    assert answer["rules"]["part-period"] == dict(total_cost="140.5", orders=orders, excess="9.5")
    assert answer["rules"]["least-unit-cost"] is None
    assert answer["breaches"]["least-unit-cost"].startswith("period 1: the stock of 410")
    assert (answer["best_rule"], answer["saving"], answer["warnings"]) == ("silver-meal", "0", [])


def test_the_table_ranks_the_rules_and_says_what_each_breaks(item):
    out = run("compare", item, "--capacity", 400).out
    assert [row[0] for row in cells(out)[2:10]] == [
        "optimum", "silver-meal", "groff", "poq", "part-period", "eoq", "lot-for-lot", "least-unit-cost",
    ]  # fmt: skip
    assert ["lot-for-lot", "8", "0", "376.00", "245.00", "187.0%"] in cells(out)
    assert ["eoq", "2", "177", "171.05", "40.05", "30.6%"] in cells(out)
    assert ["least-unit-cost", "breaks", "a", "constraint"] in cells(out)
    assert "least-unit-cost, period 1: the stock of 410" in out
    assert "The optimum costs the same as the best rule, silver-meal." in out


def test_a_flag_overrides_one_item_and_is_a_default_for_many(item, mixed):
    assert json.loads(run("compare", item, "--format", "json", "--order-cost", 0).out)["total_cost"] == "0"
    assert run("compare", mixed, "--order-cost", 0).out == run("compare", mixed).out
    picked = run("compare", mixed, "--item", "Nut", "--order-cost", 0, "--format", "json")
    assert json.loads(picked.out)["total_cost"] == "20"


def test_a_catalogue_s_sums_cover_the_items_that_each_rule_can_plan(mixed):
    ran = run("compare", mixed, "--format", "json")
    items, summary = json.loads(ran.out).values()
    assert ran.status == 1
    assert "refused: Rod" in ran.err
    assert [(one["status"], one.get("saving")) for one in items] == [
        ("solved", "0"), ("solved", "90"), ("solved", None), ("refused", None),
    ]  # fmt: skip
    counts = [summary[key] for key in ("solved", "failed", "total_cost", "compared", "saving")]
    assert counts == [3, 1, "192", 2, "90"]
    assert summary["rules"]["lot-for-lot"] == dict(items=2, total_cost="274", excess="92")
    assert summary["rules"]["silver-meal"] == dict(items=1, total_cost="54", excess="2")
    out = " ".join(run("compare", mixed).out.split())
    assert "Pin 10.00 none keeps every constraint" in out
    assert "saves 90.00 over each item's best rule, on the 2 items that a rule can plan." in out


def test_csv_has_the_library_s_figures_and_keeps_names_as_text(mixed, tmp_path):
    assert "Compared 3 of 4 items" in run("compare", mixed, "-o", tmp_path / "rules.csv").out
    rows = list(csv.DictReader(io.StringIO((tmp_path / "rules.csv").read_text())))
    assert [row["item"] for row in rows[::8]] == ["'=Bolt", "Nut", "Pin"]
    rules = read_catalogue(mixed).unwrap()[1].problem().bind(solve).bind(compare).unwrap().rules
    found = {row["plan"]: Fraction(row["excess"]) if row["excess"] else None for row in rows[9:16]}
    assert found == {name: verdict.excess for name, verdict in rules.items()}
    assert run("compare", mixed, "--item", "Nut", "--format", "csv").out.count("\n") == 9


def test_workers_change_nothing(tmp_path):
    items = write_items(tmp_path / "items.csv", 30)
    alone, shared = (run("compare", items, "--format", "json", "--workers", count) for count in (1, 2))
    assert alone == shared
    assert len(json.loads(alone.out)["items"]) == 30


def test_the_chart_has_each_rule_s_excess(item, mixed, tmp_path):
    chart = tmp_path / "rules.svg"
    assert run("compare", item, "--capacity", 400, "--plot", chart).status == 0
    assert all(text in chart.read_text() for text in (*NAMES, "+245.00 (187.0%)", "breaks a constraint"))
    run("compare", mixed, "--plot", chart)
    assert "+2.00 (3.8%), on 1 item" in chart.read_text()


@pytest.mark.parametrize(
    ("flags", "status", "words"),
    [
        (("--capacity", 10), 3, "period 1"),
        (("-o", "rules.xlsx"), 2, "written as .csv"),
        (("--price", "x"), 2, "'x'"),
    ],
)
def test_a_failure_says_why(item, flags, status, words):
    ran = run("compare", item, *flags)
    assert (ran.status, ran.out) == (status, "")
    assert words in ran.err
