import csv
import io
import json
import sys
from fractions import Fraction

import openpyxl
import pytest
from command_line import Stream, run, write_items

MIXED = """item,price,capacity,Jan,Feb
=1+1,2,,5,5
Tight,2,3,5,5
00123,,,1,2
Bad,2,,5,x
"""


@pytest.fixture
def mixed(tmp_path):
    path = tmp_path / "items.csv"
    path.write_text(MIXED)
    return "batch", path, "--price", "7", "--order-cost", "1"


def test_failed_items_are_reported_and_do_not_stop_the_others(mixed):
    status, out, err = run(*mixed)
    assert status == 1
    assert [line.split() for line in out.splitlines()[2:8]] == [
        ["=1+1", "1", "10", "Jan", "21.00", "1.00", "4.5%"],
        ["Tight", "infeasible"],
        ["00123", "1", "3", "Jan", "22.00", "1.00", "4.3%"],
        ["Bad", "refused"],
        [],
        ["Order", "now", "(Jan):", "2", "orders", "for", "41.00"],
    ]
    assert "Needs attention\n  No plan: Tight, Bad\n\nSolved 2 of 4 items; 2 failed\n" in out
    assert "Total cost   43.00" in out
    assert "infeasible: Tight: period 1: demand 5 exceeds capacity 3" in err
    assert "cell E5" in err.split("refused: Bad: ")[1]


def test_json_lists_every_item_in_order_and_the_sums(mixed):
    answer = json.loads(run(*mixed, "--format", "json").out)
    assert [(item["item"], item["status"]) for item in answer["items"]] == [
        ("=1+1", "solved"), ("Tight", "infeasible"), ("00123", "solved"), ("Bad", "refused"),
    ]  # fmt: skip
    assert answer["items"][1]["error"]["period"] == 1
    assert answer["summary"] == dict(
        solved=2, failed=2, compared=2, total_cost="43", purchase_cost="41", order_cost="2", holding_cost="0",
        lot_for_lot_cost="45", saving="2", warnings=[],
    )  # fmt: skip


def test_csv_has_the_plans_and_standard_error_the_summary(mixed):
    ran = run(*mixed, "--format", "csv")
    assert [row["item"] for row in csv.DictReader(io.StringIO(ran.out))] == ["'=1+1"] * 2 + ["00123"] * 2
    assert "Solved 2 of 4 items" in ran.err


def test_a_workbook_gives_each_failure_its_cause(mixed, tmp_path):
    assert run(*mixed, "-o", tmp_path / "plans.xlsx", "--workers", "2").status == 1
    rows = list(openpyxl.load_workbook(tmp_path / "plans.xlsx")["Items"].values)
    assert [row[:3] for row in rows[1:3]] == [("=1+1", "solved", 21), ("Tight", "infeasible", None)]
    assert "exceeds capacity" in rows[2][-1]


def test_each_item_costs_what_solve_says(tmp_path):
    path = write_items(tmp_path / "items.csv", 5)
    ran = run("batch", path, "--format", "json")
    items = json.loads(ran.out)["items"]
    alone = [json.loads(run("solve", path, "--item", item["item"], "--format", "json").out) for item in items]
    assert ran.status == 0
    assert items == [answer | {"status": "solved"} for answer in alone]
    assert Fraction(json.loads(ran.out)["summary"]["saving"]) == sum(Fraction(a["saving"]) for a in alone)


@pytest.mark.parametrize("name", ["json", "table"])
def test_the_output_does_not_depend_on_the_workers(name, tmp_path):
    path = write_items(tmp_path / "items.csv", 120)
    assert run("batch", path, "--format", name, "--workers", 2) == run(
        "batch", path, "--format", name, "--workers", 1
    )


def test_the_default_turns_to_all_cores_when_that_pays(tmp_path, monkeypatch):
    from lotsizing.cli import batch_run

    path, started, real = write_items(tmp_path / "items.csv", 30), [], batch_run.local_pool
    alone = run("batch", path, "--format", "csv", "--workers", 1)
    monkeypatch.setattr(batch_run, "usable_cores", lambda: 2)
    monkeypatch.setattr(batch_run, "local_pool", lambda count: started.append(count) or real(count))
    monkeypatch.setattr("lotsizing.batch.chunks._TRIAL_TIME", 0)
    monkeypatch.setattr("lotsizing.batch.chunks._WORTH_SHARING", 0)
    assert run("batch", path, "--format", "csv") == alone
    assert started == [2]


def test_the_saving_says_which_items_it_covers(tmp_path):
    (tmp_path / "items.csv").write_text("item,price,max order,Jan,Feb\nA,1,5,0,10\nB,1,,1,1\n")
    assert "The saving covers 1 of them" in run("batch", tmp_path / "items.csv").out


def test_a_terminal_gets_a_progress_bar_and_a_log_does_not(mixed):
    assert "4 of 4 items, 2 failed" in run(*mixed, err=Stream(terminal=True)).err
    assert "\x1b" not in run(*mixed).err


def test_a_terminal_gets_the_first_failures_and_a_log_all(tmp_path):
    words = "batch", write_items(tmp_path / "items.csv", 30), "--lead-time", "6"
    on_screen = run(*words, err=Stream(terminal=True)).err
    assert (on_screen.count("infeasible: A"), run(*words).err.count("infeasible: A")) == (20, 30)
    assert "and 10 more" in on_screen


def test_no_input_is_written_over(mixed, tmp_path):
    terms = tmp_path / "terms.csv"
    terms.write_text("item,holding cost\nBad,1\n")
    ran = run(*mixed, "--terms", terms, "-o", terms)
    assert (ran.status, terms.read_text()) == (2, "item,holding cost\nBad,1\n")
    assert "it is an input" in ran.err


def test_a_file_that_cannot_be_read_is_status_two(tmp_path):
    assert run("batch", tmp_path / "missing.csv")[:2] == (2, "")


def test_workers_and_a_cluster_exclude_each_other(mixed):
    ran = run(*mixed, "--workers", 2, "--dask", "tcp://127.0.0.1:0")
    assert ran.status == 2
    assert "exclude each other" in ran.err


def test_without_dask_the_message_says_how_to_install_it(mixed, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    ran = run(*mixed, "--dask", "tcp://127.0.0.1:0", "--format", "json")
    assert (ran.status, ran.out) == (2, "")
    assert 'pip install ".[dask]"' in ran.err


def test_a_term_of_the_last_item_alone_has_its_columns_from_the_first_row(tmp_path):
    plain = {"demand": [5, 5], "price": 2}
    sources = {"suppliers": [{"name": "Müller"}], "shortage": "lost", "lead_time": 1}
    (tmp_path / "items.json").write_text(
        json.dumps({"items": [{"name": "A"} | plain, {"name": "B"} | plain | sources]})
    )
    assert run("batch", tmp_path / "items.json", "-o", tmp_path / "plans.csv").status == 0
    text = (tmp_path / "plans.csv").read_text(encoding="utf-8")
    assert text.startswith("\ufeffitem,")
    assert [row[-3:] for row in csv.reader(io.StringIO(text))] == [
        ["surplus_reason", "supplier", "lost"],
        ["", "", "0"], ["", "", "0"], ["", "Müller", "5"], ["", "", "0"],
    ]  # fmt: skip


def test_a_warning_reaches_json_the_workbook_and_the_end_of_standard_error(tmp_path):
    (tmp_path / "items.csv").write_text("item,price,Frobs,Jan,Feb\nA,2,7,5,5\nB,2,9,5,5\n")
    ran = run("batch", tmp_path / "items.csv", "--format", "json")
    (warning,) = json.loads(ran.out)["summary"]["warnings"]
    assert "Frobs" in warning
    assert ran.err.splitlines()[-1] == f"warning: {warning}"
    assert "Check the input: 1 warning" in run("batch", tmp_path / "items.csv", "-o", tmp_path / "a.xlsx").out
    assert openpyxl.load_workbook(tmp_path / "a.xlsx")["Needs attention"]["B2"].value == warning
    alone = run("solve", tmp_path / "items.csv", "--item", "A", "--format", "json")
    assert json.loads(alone.out)["warnings"] == [warning]
