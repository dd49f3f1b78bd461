"""Every checker, after every step of every station, on problems of every kind and size."""

from fractions import Fraction

import pytest
from breakage import PROBLEMS
from hypothesis import given
from hypothesis import strategies as st

from lotsizing import make_problem, solve
from lotsizing.invariants.audit import check, check_infeasible
from support import families
from support.problems import any_problems, fast_problems, general_problems, paper_problems, rescaled, solved


def assert_sound(fields, method="auto"):
    problem = make_problem(**fields).unwrap()
    outcome = solve(problem, method=method)
    report = outcome.map(check).value_or(None)
    if report is None:
        assert type(outcome.failure()).__name__ == "Infeasible"
        assert check_infeasible(problem, outcome.failure()).status == "held"
    else:
        assert report.violations == ()
        assert report.finding("optimum").status == report.finding("solution-sets").status == "held"


@given(paper_problems(max_periods=10))
def test_the_papers_model(fields):
    assert_sound(fields)


@given(fast_problems())
def test_all_that_the_fast_method_takes(fields):
    assert_sound(fields)


@given(general_problems())
def test_any_terms(fields):
    assert_sound(fields)


@given(any_problems(max_periods=4), st.sampled_from(["general", "naive"]))
def test_a_forced_method(fields, method):
    assert_sound(fields, method)


@given(any_problems(max_periods=4), st.sampled_from([Fraction(1, 7), Fraction(1, 1000), 10**25 + 1]))
def test_any_unit_of_measure(fields, unit):
    assert_sound(rescaled(fields, unit, Fraction(1, 10**9)))


def awkward_numbers():
    """Nine-decimal prices, fractional demand, values past 2^64, and no capacity."""
    fields = families.retail(40, quantity=500 * 10**20, capacity=None)
    fields["demand"] = [need * 10**20 + Fraction(need, 3) for need in fields["demand"]]
    fields["price"] = [Fraction(str(price)) + Fraction(7, 10**9) for price in fields["price"]]
    return fields


@pytest.mark.parametrize(
    "fields",
    [
        families.truckload(120),
        families.fine_retail(60),
        families.order_cost_retail(60),
        families.no_break(60),
        families.ring(60),
        families.ladder(20),
        awkward_numbers(),
    ],
    ids=["truckload", "fine", "order cost", "no break", "ring", "ladder", "awkward"],
)
def test_real_sizes(fields):
    report = check(solved(fields))
    assert report.violations == ()
    assert report.periods_examined == len(fields["demand"])


def test_one_problem_exercises_every_claim_about_the_fast_method():
    findings = check(solved(PROBLEMS["paper"])).findings
    assert {finding.status for finding in findings if finding.claim != "pruning"} == {"held"}


def test_a_what_if_and_an_extension_are_sound():
    revised = solved(families.retail(20)).what_if(9, demand=0).unwrap().extend(demand=[300, 7]).unwrap()
    report = check(revised)
    assert (report.violations, report.periods_examined) == ((), 22)
