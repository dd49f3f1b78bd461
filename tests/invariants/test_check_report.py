"""`check` as a whole: what it skips, counts and limits, and what it makes of a damaged solution."""

import pickle
from dataclasses import FrozenInstanceError
from itertools import count
from pathlib import Path

import numpy
import pytest
from breakage import PROBLEMS, changed, edited, nudged, with_orders, with_root, with_run, with_stored, without

from lotsizing import InvalidInput, make_problem, solve
from lotsizing.invariants.answers import QUESTIONS
from lotsizing.invariants.audit import check
from lotsizing.invariants.paper.claims import CLAIMS
from lotsizing.results.solution import run_of
from support import families
from support.problems import solved

ALWAYS = {
    "solution-sets",
    "cost-at",
    "plan-to",
    "plan-feasible",
    "plan-cost",
    "optimum",
}
OF_THE_SETS = {"observation-5.1", "lemma-5.2", "lemma-5.3", "observation-5.4", "lemma-5.5"}


def with_status(report, status):
    return {finding.claim for finding in report.findings if finding.status == status}


def skipped_because(report, words):
    return {f.claim for f in report.findings if f.status == "skipped" and words in f.note}


def test_a_claim_that_was_never_exercised_is_not_held():
    report = check(solved(dict(demand=[5], price=2)))
    assert {"lemma-5.7", "lemma-5.9", "lemma-5.11", "tree-balance"} <= skipped_because(
        report, "never exercised"
    )
    assert all((finding.status == "held") == (finding.instances > 0) for finding in report.findings)


def test_an_order_cost_skips_the_claims_that_need_none():
    report = check(solved(PROBLEMS["order cost"]))
    assert skipped_because(report, "nothing is pruned at p1") == {"lemma-5.7", "observation-5.8", "I2"}
    assert skipped_because(report, "no order cost") == OF_THE_SETS - {"observation-5.1"}
    assert len(with_status(report, "held")) == len(report.findings) - 7 - len({"pruning"})


@pytest.mark.parametrize("method", ["general", "naive"])
def test_a_method_without_a_tree_still_has_its_sets_examined(method):
    fields = dict(demand=[2, 0, 3, 2], price=[6, 5, 5, 3], breaks=[dict(quantity=4, price=[4, 3, 3, 2])])
    report = check(solved(fields | dict(holding_cost=1), method=method))
    assert with_status(report, "held") == ALWAYS | OF_THE_SETS | (
        {"pruning"} if method == "general" else set()
    )
    assert skipped_because(report, f"the {method} method has no tree") == with_status(report, "skipped") - {
        "pruning"
    }


def test_terms_outside_the_model_are_named():
    fields = dict(demand=[2, 1, 3], price=[2, 5, 2], breaks=[dict(quantity=4, price=1)], holding_cost=1)
    report = check(solved(fields))
    assert skipped_because(report, "in period 2, the price rises from 2 to 5") == OF_THE_SETS
    assert with_status(report, "held") == ALWAYS | {"pruning"}


def test_the_limit_on_work_is_never_silent():
    report = check(solved(families.retail(50)), max_work=200)
    assert 1 < report.periods_examined < report.periods == 50
    assert with_status(report, "held") == {"plan-feasible", "plan-cost"}
    assert report.finding("I1").status == "partial"
    assert report.finding("optimum").status == "skipped"
    note = f"max_work was reached after period {report.periods_examined} of 50"
    assert all(
        note in finding.note
        for finding in report.findings
        if finding.status != "held" and finding.claim != "pruning"
    )


def test_progress_is_told_after_every_period():
    calls = []
    check(solved(families.retail(3)), max_work=None, progress=lambda *call: calls.append(call))
    assert calls == [(1, 3), (2, 3), (3, 3)]


def test_the_nodes_built_in_a_period_grow_with_the_logarithm_of_the_segments():
    def nodes_a_period(periods):
        note = check(solved(families.ring(periods))).finding("theorem-6.3").note
        return int(note.split()[2].strip(";").replace(",", "")) / periods

    assert 1 < nodes_a_period(80) / nodes_a_period(20) < 2.5


def test_a_report_is_an_immutable_value():
    report, again = (check(with_run(solved(families.retail(5)), cost=1)) for _ in range(2))
    assert report == again == pickle.loads(pickle.dumps(report))
    assert hash(report) == hash(again)
    for value, name in (
        (report, "findings"),
        (report.findings[0], "status"),
        (report.violations[0], "period"),
    ):
        with pytest.raises(FrozenInstanceError):
            setattr(value, name, None)
    assert repr(report).startswith("CheckReport(2 violated, ")
    assert repr(report.finding("optimum")) == "Finding('optimum': violated, 1 instance)"
    with pytest.raises(KeyError, match=r"choose from observation-5\.1"):
        report.finding("5.1")


def test_a_numpy_integer_is_a_limit_like_any_other():
    solution = solved(families.retail(50))
    assert check(solution, max_work=numpy.int64(200)) == check(solution, max_work=200)


@pytest.mark.parametrize("limit", [0, -1, 1.5, True, "9"])
def test_a_bad_limit_is_refused(limit):
    with pytest.raises(InvalidInput, match="max_work must be a whole number"):
        check(solved(families.retail(2)), max_work=limit)


def test_a_result_in_place_of_a_solution_is_explained():
    with pytest.raises(InvalidInput, match="unwrap it first"):
        check(make_problem(demand=[1], price=1).bind(solve))


def test_a_wrong_total_fails_the_plans_cost_and_the_optimum():
    solution = solved(families.retail(8))
    report = check(with_run(solution, cost=solution._run.cost - 1))
    assert with_status(report, "violated") == {"plan-cost", "optimum"}
    assert dict(report.finding("optimum").violations[0].witness)["expected"] == solution.total_cost
    assert not report.ok


@pytest.mark.parametrize("final_stock", [None, 0])
def test_a_feasible_plan_that_is_not_the_cheapest_fails_the_optimum_alone(final_stock):
    solution = solved(
        dict(demand=[5, 5], price=2, breaks=[dict(quantity=10, price=1)], final_stock=final_stock)
    )
    assert with_status(check(with_orders(solution, (5, 5), cost=20)), "violated") == {"optimum"}


def test_a_plan_that_runs_out_of_stock_is_not_feasible():
    report = check(with_orders(solved(dict(demand=[5, 5], price=2)), (5, 4)))
    (violation,) = report.violations
    assert (violation.claim, violation.period) == ("plan-feasible", 2)
    assert report.finding("plan-cost").note == "a plan that breaks a rule has no cost"


def test_only_the_first_ten_failures_are_kept_and_all_are_counted():
    finding = check(with_orders(solved(families.retail(30)), (0,) * 30)).finding("plan-feasible")
    assert (finding.violation_count, [violation.period for violation in finding.violations]) == (
        30,
        [*range(1, 11)],
    )


def test_a_damaged_station_is_reported_in_its_own_period():
    report = check(with_stored(solved(PROBLEMS["paper"]), 12, lambda tree: edited(tree, 0, cost=-1)))
    assert {"I1", "theorem-6.2", "tree-edits", "solution-sets"} <= with_status(report, "violated")
    assert {violation.period for violation in report.violations} == {12, 13}


def test_a_tree_that_makes_the_solver_raise_is_a_finding():
    def overstate(frontier):
        return with_root(
            frontier, max_terminus_mv=nudged(frontier.tree, max_terminus_mv=10**9).max_terminus_mv
        )

    report = check(with_stored(solved(PROBLEMS["paper"]), 12, overstate))
    assert report.finding("tree-maxima").violations[0].period == 12
    assert "a cached maximum is wrong" in report.finding("tree-edits").violations[0].message


def test_a_history_that_loses_the_plan_is_a_finding():
    solution = solved(dict(demand=[1, 1], price=[3, 2], breaks=[dict(quantity=5, price=2)]))
    report = check(with_stored(solution, 1, lambda tree: without(tree, 0)))
    assert "cannot be recovered" in report.finding("plan-feasible").violations[0].message


def test_a_damaged_set_of_the_general_method_is_caught():
    solution = solved(families.ladder(4))
    stages = run_of(solution).stages
    (lane,) = stages[2].lanes
    thinned = changed(stages[2], lanes=[changed(lane, pieces=lane.pieces[1:])])
    report = check(with_orders(solution, map(int, solution.orders), stages=stages.set(2, thinned)))
    assert [(violation.claim, violation.period) for violation in report.violations] == [("pruning", 3)]


def test_true_sets_past_the_cap_are_named_and_the_optimum_is_still_examined():
    problem = make_problem(**families.ladder(8)).unwrap()
    solutions = (solve(problem, max_segments=cap).value_or(None) for cap in count(1))
    report = check(next(filter(None, solutions)))
    assert with_status(report, "partial") == {"solution-sets", "cost-at", "plan-to"}
    assert "the true sets are past max_segments" in report.finding("cost-at").note
    assert (report.ok, report.finding("optimum").status) == (True, "held")


def test_the_manual_names_every_checker():
    page = (Path(__file__).parents[2] / "docs" / "checking.md").read_text(encoding="utf-8")
    assert [claim.key for claim in (*CLAIMS, *QUESTIONS) if f"`{claim.checker.__name__}`" not in page] == []
