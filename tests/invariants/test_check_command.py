"""`lotsizing check`, as a user runs it."""

import json
import os
import subprocess
import sys

import pytest
from breakage import edited, with_run, with_stored
from returns.result import Failure

from lotsizing import Infeasible
from lotsizing.cli import check_command
from lotsizing.cli.main import main
from lotsizing.cli.progress import solve_in_view
from support import families

PROBLEM = dict(demand=[5, 5], price=2, breaks=[dict(quantity=10, price=1.5)], holding_cost=0.1)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    (tmp_path / "problem.json").write_text(json.dumps(PROBLEM))
    (tmp_path / "retail.json").write_text(json.dumps(families.retail(15)))
    (tmp_path / "mine.csv").write_text("period,order\n1,5\n2,5\n")

    def run_command(line):
        with pytest.raises(SystemExit) as stop:
            main(line.split())
        return stop.value.code or 0, *capsys.readouterr()

    return run_command


def damage_the_solver(monkeypatch, damage):
    monkeypatch.setattr(
        check_command, "solve_in_view", lambda *arguments: solve_in_view(*arguments).map(damage)
    )


def test_the_table_has_every_claim_and_every_reason_and_fits_80_columns(run):
    status, out, err = run("check retail.json --order-cost 20")
    rows = {line.split()[0]: line for line in out.splitlines() if line}
    assert (status, err) == (0, "")
    assert rows["optimum"].split()[-2:] == ["held", "1"]
    assert "nothing is pruned at p1" in rows[rows["lemma-5.7"].split()[-1]]
    assert "No violation in 15 periods of the fast method" in out
    assert max(map(len, out.splitlines())) <= 80


def test_the_json_keys(run):
    status, out, _ = run("check problem.json --format json --method naive")
    document = json.loads(out)
    findings = document.pop("findings")
    assert (status, document) == (0, dict(ok=True, method="naive", periods=2, periods_examined=2, plan=None))
    title = "The plan is optimal"
    assert findings[-1] == dict(
        claim="optimum", title=title, status="held", instances=1, violation_count=0, note="", violations=[]
    )


def test_a_violation_is_shown_and_exits_with_1(run, monkeypatch):
    damage_the_solver(monkeypatch, lambda found: with_stored(found, 1, lambda tree: edited(tree, 0, cost=1)))
    status, out, _ = run("check problem.json")
    assert status == 1
    assert "period 1, hold: the boundary state is not optimal (stock 5, cost 10.1, expected 10)" in " ".join(
        out.split()
    )
    status, out, _ = run("check problem.json --format json")
    theorem = next(finding for finding in json.loads(out)["findings"] if finding["claim"] == "theorem-6.2")
    assert (status, json.loads(out)["ok"], theorem["status"]) == (1, False, "violated")
    assert theorem["violations"][0]["witness"] == dict(stock="5", cost="10.1", expected="10")


def test_a_dearer_plan_is_costed_and_is_no_failure(run):
    status, out, _ = run("check problem.json --plan mine.csv")
    assert status == 0
    assert [" ".join(line.split()) for line in out.splitlines()[-3:]] == [
        "It costs 20.00",
        "The optimum 15.50",
        "Excess 4.50 29.0% of the optimum",
    ]
    plan = json.loads(run("check problem.json --plan mine.csv --format json")[1])["plan"]
    assert plan == dict(feasible=True, total_cost="20", optimal_cost="15.5", excess="4.5", violations=[])


def test_an_excess_below_a_cent_is_still_shown(run, tmp_path):
    (tmp_path / "near.json").write_text("[10.0001, 0]")
    assert "0.00017" in run("check problem.json --plan near.json")[1].splitlines()[-1]


def test_a_plan_that_breaks_a_rule_exits_with_1(run):
    status, out, _ = run("check problem.json --plan mine.csv --min-order 6")
    assert status == 1
    assert out.splitlines()[-1] == "  period 2: the order of 5 is below the minimum order of 6"
    assert json.loads(run("check problem.json --plan mine.csv --min-order 6 --format json")[1])["ok"] is False


def test_a_plan_that_beats_the_solver_exits_with_1(run, monkeypatch):
    damage_the_solver(monkeypatch, lambda found: with_run(found, cost=10**6))
    status, out, _ = run("check problem.json --plan mine.csv")
    assert (status, "costs less than the solution" in out) == (1, True)


@pytest.mark.parametrize("name", ["plan.csv", "plan.json", "plan.xlsx"])
@pytest.mark.parametrize("command", ["solve items.csv --item Nut", "batch items.csv"])
def test_what_the_other_commands_write_is_read_back_as_optimal(run, tmp_path, command, name):
    weeks = ["2026-01-05", "2026-01-12", "2026-01-19", "2026-01-26"]
    rows = [
        f"{item},{week},{need}" for item in ("Bolt", "Nut") for week, need in zip(weeks, "3745", strict=True)
    ]
    (tmp_path / "items.csv").write_text(
        "\n".join(["item,week,demand", *rows]).replace("Nut,2026-01-12,7", "Nut,2026-01-12,9.5")
    )
    terms = "--price 2 --break 12:1.5 --holding-cost 0.2 --lead-time 1 --opening-stock 3"
    assert run(f"{command} {terms} -o {name}")[0] == 0
    status, out, _ = run(f"check items.csv --item Nut {terms} --plan {name}")
    assert (status, "keeps every rule and is optimal" in out.splitlines()[-1]) == (0, True)


@pytest.mark.parametrize("name", ["plan.csv", "plan.json", "plan.xlsx"])
@pytest.mark.parametrize("command", ["solve", "batch"])
def test_a_written_plan_with_suppliers_and_resale_is_read_back_as_optimal(run, tmp_path, command, name):
    suppliers = [dict(name="=A", price=2, max_order=3), dict(name="B & Co", price=3, order_multiple=4)]
    fields = dict(demand=[9.5, 0, 2], suppliers=suppliers, holding_cost=1, resale_price=1.5, shortage="late")
    (tmp_path / "mixed.json").write_text(json.dumps(fields | dict(final_stock=0, min_order=3)))
    assert run(f"{command} mixed.json -o {name}")[0] == 0
    status, out, _ = run(f"check mixed.json --plan {name}")
    assert (status, "keeps every rule and is optimal" in out.splitlines()[-1]) == (0, True)


def test_a_written_order_list_is_read_back_as_optimal(run):
    terms = "--supplier Near;max-order=6 --supplier Far;price=1.75;lead-time=1"
    assert run(f"solve problem.json {terms} --orders list.csv")[0] == 0
    status, out, _ = run(f"check problem.json {terms} --plan list.csv")
    assert (status, "keeps every rule and is optimal" in out.splitlines()[-1]) == (0, True)


def test_a_plan_that_falls_short_is_shown_beside_the_best(run, tmp_path):
    (tmp_path / "short.json").write_text("[5, 1]")
    status, out, _ = run("check problem.json --shortage lost --plan short.json")
    assert status == 0
    assert [" ".join(line.split()) for line in out.splitlines()[-4:]] == [
        "Your plan The best plan",
        "Demand not met on time 4 0",
        "Below safety stock 0 0",
        "Cost 12.00 15.50",
    ]
    plan = json.loads(run("check problem.json --shortage lost --plan short.json --format json")[1])["plan"]
    assert (plan["shortfall"], plan["least_shortfall"]) == (["4", "0"], ["0", "0"])


def test_the_limit_on_work_is_reported_with_its_flag(run):
    status, out, _ = run("check retail.json --max-work 1")
    assert status == 0
    assert "No violation in 1 of 15 periods" in out
    assert "Raise --max-work" in " ".join(out.split())


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("check problem.json --capacity 4", 3, "period 1"),
        ("check missing.json", 2, "missing.json: cannot be read"),
        ("check problem.json --plan missing.csv", 2, "missing.csv: cannot be read"),
        ("check problem.json --plan mine.csv --plan-column ordre", 2, "did you mean 'order'?"),
        ("check problem.json --plan mine.csv --plan-sheet Plan", 2, "--plan-sheet is for workbooks"),
        ("check problem.json --plan-column order", 2, "give it with --plan FILE"),
        ("check - --plan -", 2, "not both"),
        ("check problem.json --max-order 7 --method fast", 2, "the fast method does not apply"),
    ],
)
def test_a_failure_has_a_message_and_no_report(run, line, status, message):
    found, out, err = run(line)
    assert (found, out) == (status, "")
    assert message in err


def test_infeasible_is_confirmed_and_keeps_its_status(run):
    status, out, err = run("check problem.json --capacity 4")
    assert (status, out) == (3, "")
    assert err.startswith("error: period 1: demand 5 exceeds capacity 4")
    assert err.splitlines()[1:] == ["Confirmed independently: period 1 is the first that no plan meets."]
    status, out, _ = run("check problem.json --capacity 4 --format json")
    document = json.loads(out)
    assert (status, document["ok"], document["infeasible"]["period"]) == (3, True, 1)
    assert [(f["claim"], f["status"]) for f in document["findings"]] == [("infeasible", "held")]


def test_infeasible_is_not_called_confirmed_past_the_limit_on_work(run):
    status, _, err = run("check problem.json --order-multiple 3 --final-stock 1 --max-work 1")
    assert (status, "not confirmed: max_work was reached after period 1 of 2" in err) == (3, True)


def test_a_false_infeasible_exits_with_1(run, monkeypatch):
    monkeypatch.setattr(
        check_command, "solve_in_view", lambda *_, **__: Failure(Infeasible("no", "capacity", 2))
    )
    status, _, err = run("check problem.json")
    assert (status, "That verdict is wrong" in err, "(cost 15.5)" in err) == (1, True, True)
    assert json.loads(run("check problem.json --format json")[1])["ok"] is False


def test_a_long_run_tells_its_progress_on_standard_error(run, monkeypatch):
    clock = iter(range(0, 1000, 6))
    monkeypatch.setattr(check_command, "monotonic", lambda: next(clock))
    _, out, err = run("check retail.json --format json")
    assert err.splitlines()[:2] == ["checked 2 of 15 periods", "checked 4 of 15 periods"]
    assert json.loads(out)["ok"]


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_bar_and_optimised_python_the_same_report(run):
    screen, terminal = os.openpty()
    command = [
        sys.executable,
        "-O",
        "-c",
        "from lotsizing.cli.main import main; main()",
        "check",
        "problem.json",
    ]
    done = subprocess.run(
        command,
        stdout=subprocess.PIPE,
        stderr=terminal,
        env=os.environ | {"TERM": "xterm", "PYTHONUTF8": "1"},
    )
    shown = os.read(screen, 1 << 16)
    os.close(screen)
    os.close(terminal)
    assert b"of 2 periods" in shown
    assert (done.returncode, done.stdout.decode()) == run("check problem.json")[:2]
