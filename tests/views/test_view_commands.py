"""`inspect`, `explore` and `--plot`."""

import json
import sys
from dataclasses import asdict
from fractions import Fraction
from pathlib import Path

import pytest
from every_term import PERISHABLE, TWO_SUPPLIERS

from lotsizing.cli.main import main
from support import families
from support.problems import solved

TUTORIAL = json.loads((Path(__file__).parents[2] / "docs/examples/tutorial.json").read_text())
MONTHS = dict(labels=["Jan", "Feb", "Mar", "Apr", "May"])


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "200")

    def command(line, fields=TUTORIAL):
        Path("item.json").write_text(json.dumps(fields))
        name, *flags = line.split()
        with pytest.raises(SystemExit) as stop:
            main([name, "item.json", *flags])
        return stop.value.code, *capsys.readouterr()

    return command


def exact(segments):
    return [{k: Fraction(v) if isinstance(v, str) else v for k, v in segment.items()} for segment in segments]


@pytest.mark.parametrize(
    ("fields", "method"),
    [
        (TUTORIAL, "fast"),
        (TUTORIAL, "naive"),
        (
            TUTORIAL | dict(capacity=None, order_cost=3, order_multiple=2, lead_time=1, opening_stock=7),
            "fast",
        ),
        (families.ladder(5) | dict(receipts=9), "general"),
        (PERISHABLE, "general"),
    ],
)
def test_json_has_the_library_s_values_and_the_table_has_every_step(run, fields, method):
    station = solved(fields, method=method).station(4)
    status, out, _ = run(f"inspect --period 4 --steps --method {method} --format json", fields)
    report = json.loads(out)
    assert (status, report["period"], report["method"]) == (0, 4, method)
    for name in ("true_before", "true_after", "kept", "kept_lines"):
        assert exact(report[name]) == [asdict(segment) for segment in getattr(station, name)]
    for told, step in zip(report["steps"], station.steps, strict=True):
        assert [exact(p["segments"]) for p in told["parts"]] == [
            [*map(asdict, p.segments)] for p in step.parts
        ]
        assert [event["reason"] for event in told["events"]] == [event.reason for event in step.events]
    words = " ".join(run(f"inspect --period 4 --steps --method {method}", fields)[1].split())
    assert all(step.summary in words for step in station.steps)
    assert ("Kept frontier" in words, "Kept lines" in words) == (method == "fast", bool(station.kept_lines))


def test_the_json_keys(run):
    report = json.loads(run("inspect --period Feb --stock 3.5 --steps --format json", TUTORIAL | MONTHS)[1])
    assert " ".join(report) == (
        "item period label method stock_step stock cost orders "
        "true_before true_after kept kept_lines tree steps"
    )
    assert (report["label"], report["cost"], report["orders"]) == ("Feb", "143.5", ["15.5", "0"])
    assert " ".join(report["tree"]) == "anchor shared has_pending_tag left right"
    assert " ".join(report["steps"][3]) == "name paper_step summary events parts"
    assert " ".join(report["steps"][3]["events"][0]) == "kind segment reason mv price"


def test_the_table_marks_what_it_rounds(run):
    out = run("inspect --period 2")[1]
    assert ["0", "3", "105", "11.00", "1", "8.25", "~7.92857"] in map(str.split, out.splitlines())
    assert "~ marks a rounded MV" in out
    assert "~" not in run("inspect --period 4")[1]


def test_a_long_table_shows_its_two_ends(run):
    fields = families.ring(440)
    lines = run("inspect --period 300", fields)[1].split("\n\n")[-2].splitlines()[3:]
    kept = solved(fields).station(300).kept
    assert lines[150] == f"... {len(kept) - 200} more segments; --format json has them all"
    anchors = [int(line.split()[0].replace(",", "")) for line in lines[:150] + lines[151:]]
    assert anchors == [segment.anchor for segment in kept[:150] + kept[-50:]]


def test_a_stock_gets_its_cost_and_its_plan(run):
    status, out, _ = run("inspect --period Apr --stock 9", TUTORIAL | MONTHS)
    assert status == 0
    assert "Ending period 4 with 9 costs 236. That is 55.50 more than the cheapest end stock, 0." in out
    assert [line.split()[1:4] for line in out.splitlines() if line.startswith("4")] == [["Apr", "8", "12"]]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--stock 99", "The most is 16."),
        ("--stock 1 --safety-stock 2", "The least is 2."),
        ("--stock 4.5 --order-multiple 4", "can be reached are 3 and 7."),
        ("--stock 1000 --order-multiple 4 --capacity none", "can be reached are 999 and 1,003."),
    ],
)
def test_a_stock_that_cannot_be_reached_gets_the_nearest_that_can(run, flags, words):
    status, out, _ = run(f"inspect --period 4 {flags}")
    assert status == 0
    assert "No plan ends period 4" in out
    assert words in out
    report = json.loads(run(f"inspect --period 4 {flags} --format json")[1])
    assert (report["cost"], report["orders"]) == (None, None)


def test_late_demand_is_a_negative_stock(run):
    plan = solved(TWO_SUPPLIERS).station(4).plan_to(-3)
    report = json.loads(run("inspect --period 4 --stock -3 --format json", TWO_SUPPLIERS)[1])
    assert Fraction(report["cost"]) == plan.total_cost
    by_supplier = {name: tuple(map(Fraction, row)) for name, row in report["orders_by_supplier"].items()}
    assert by_supplier == plan.orders_by_supplier
    assert "Ending period 4 with -3 costs" in run("inspect --period 4 --stock -3", TWO_SUPPLIERS)[1]
    assert "The least is -45." in run("inspect --period 4 --stock -46", TWO_SUPPLIERS)[1]
    out = run("inspect --period 4 --steps", TWO_SUPPLIERS)[1]
    assert "A negative stock is demand that is late." in out
    assert "\x1b" not in out


def test_the_plan_to_a_stock_says_what_it_resells(run):
    report = json.loads(run("inspect --period 4 --stock 20 --format json", PERISHABLE)[1])
    assert report["resold"] == ["0", "0", "0", "16"]


@pytest.mark.parametrize(
    "line", ["inspect", "inspect --format json", "inspect --plot a.png", "explore -o a.html"]
)
def test_a_true_set_past_the_cap_is_refused(run, line):
    """The solve itself skips most states, and stays under the cap."""
    fields = families.limited(20)
    assert run("solve --max-segments 150", fields)[0] == 0
    status, out, err = run(f"{line} --max-segments 150", fields)
    assert (status, out) == (2, "")
    assert "past its cap" in err


def test_the_last_period_is_the_default_and_a_label_cannot_move_the_cursor(run):
    out = run("inspect", TUTORIAL | dict(labels=[*"abcd", "\x1b[2J"]))[1]
    assert "the end of period 5 (" in out
    assert "\x1b" not in out


@pytest.mark.parametrize(
    ("line", "status", "words"),
    [
        ("inspect --period 6", 2, "there is no period '6'; the periods are 1 to 5, or 'Jan' to 'May'"),
        ("inspect --period 0", 2, "there is no period '0'"),
        ("inspect --stock lots", 2, "--stock: 'lots' is not a number"),
        ("inspect --stock -1", 2, "--stock: -1 is negative"),
        ("inspect --capacity 7", 3, "period 4"),
        ("inspect --plot sets.gif", 2, "must end in .png or .svg"),
        ("solve --plot missing/plan.png", 2, "there is no folder missing"),
        ("explore -o item.json", 2, "it is an input of this run"),
        ("explore -o plan.csv", 2, "the name must end in .html"),
        ("explore -o page.html --from Apr --to 2", 2, "--from (4) is after --to (2)"),
        ("explore -o page.html --capacity 7", 3, "period 4"),
    ],
)
def test_a_failure_says_why_and_writes_nothing(run, line, status, words):
    found, out, err = run(line, TUTORIAL | MONTHS)
    assert (found, out) == (status, "")
    assert words in err
    assert [path.name for path in Path().iterdir()] == ["item.json"]


def test_explore_asks_for_a_range_in_its_own_flags_and_then_takes_one(run):
    fields = families.no_break(1001)
    status, _, err = run("explore -o page.html", fields)
    assert (status, Path("page.html").exists()) == (2, False)
    assert "--from 1 --to 1000" in err
    assert run("explore -o page.html --from 999", fields)[:2] == (0, "")
    assert run("explore -o - --from 999", fields)[1] == Path("page.html").read_text()


def test_plots_are_written_beside_the_usual_output(run):
    assert run("solve --plot plan.PNG")[:2] == run("solve")[:2]
    assert Path("plan.PNG").read_bytes().startswith(b"\x89PNG")
    assert run("inspect --period 4 --stock 9 --plot sets.svg")[0] == 0
    assert "Ending with 9 costs 236." in Path("sets.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["solve", "inspect"])
def test_without_matplotlib_the_install_command_comes_before_any_solving(run, monkeypatch, name):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    status, _, err = run(f"{name} --plot plan.png --capacity 1")
    assert status == 2
    assert 'pip install ".[plot]"' in err
