"""Bugs planted in the solver, each of which changes an answer, and the claim that catches it."""

from dataclasses import replace
from fractions import Fraction
from math import gcd

import pytest

from lotsizing import Break, Infeasible, InvalidInput, Station, check, check_infeasible, make_problem, solve
from lotsizing.narration.units import Units
from lotsizing.results import station
from lotsizing.solving import run
from support.problems import solved

FIELDS = dict(demand=[2, 3, 1], price=10, breaks=[Break(4, 7)], holding_cost=1, capacity=9)
METHODS = pytest.mark.parametrize("method", ["fast", "general", "naive"])


def violated(solution):
    return {violation.claim for violation in check(solution).violations}


def plant(monkeypatch, home, name, bug):
    """`bug` takes the sound function, and then its arguments."""
    sound = getattr(home, name)
    if isinstance(sound, property):
        monkeypatch.setattr(home, name, property(lambda self: bug(sound.fget(self))))
    else:
        monkeypatch.setattr(home, name, lambda *arguments: bug(sound, *arguments))


@pytest.mark.parametrize("method", ["fast", "general"])
def test_a_grid_that_is_too_coarse(monkeypatch, method):
    fields = dict(demand=[2], price=10, breaks=[Break(3, 1)])
    plant(monkeypatch, run, "grid_of", lambda sound, data: sound(data)._replace(step=gcd(*fields["demand"])))
    solution = solved(fields, method=method)
    (violation,) = check(solution).finding("optimum").violations
    assert dict(violation.witness) == dict(cost=4, expected=3)


@METHODS
@pytest.mark.parametrize("end", ["start", "end"])
def test_covering_misses_one_end_of_a_segment(monkeypatch, method, end):
    def bug(sound, pieces, level):
        piece = sound(pieces, level)
        return None if piece is None or getattr(piece, end) == level else piece

    plant(monkeypatch, station, "covering", bug)
    assert violated(solved(FIELDS, method=method)) == {"cost-at", "plan-to"}


@METHODS
def test_covering_takes_one_level_too_many(monkeypatch, method):
    plant(monkeypatch, station, "covering", lambda sound, pieces, y: sound(pieces, y) or sound(pieces, y - 1))
    fields = dict(demand=[2, 3], price=10, min_order=4, max_order=4, opening_stock=2)
    assert "cost-at" in violated(solved(fields, method="general" if method == "fast" else method))


@METHODS
def test_a_cost_is_shown_for_the_level_above(monkeypatch, method):
    plant(monkeypatch, Units, "cost", lambda sound, units, stored, level: sound(units, stored, level + 1))
    assert violated(solved(FIELDS, method=method)) == {"solution-sets", "cost-at"}


def test_a_stock_between_the_steps_is_rounded(monkeypatch):
    plant(monkeypatch, Station, "cost_at", lambda sound, self, stock: sound(self, stock // 1))
    violations = check(solved(FIELDS)).violations
    assert {(v.claim, dict(v.witness)["stock"].denominator) for v in violations} == {("cost-at", 2)}


def test_a_stock_between_two_packs_is_given_a_cost(monkeypatch):
    plant(monkeypatch, Station, "cost_at", lambda sound, self, stock: sound(self, stock // 2 * 2))
    assert violated(solved(dict(demand=[2, 4], price=1, order_multiple=2))) == {"cost-at"}


def test_the_naive_method_knows_no_stock_above_its_table(monkeypatch):
    def bug(sound, self, stock):
        return sound(self, stock) if stock <= self.true_after[-1].terminus else None

    plant(monkeypatch, Station, "cost_at", bug)
    assert violated(solved(dict(demand=[2], price=1), method="naive")) == {"cost-at"}


@pytest.mark.parametrize(
    ("bug", "words"),
    [
        (lambda shown: (*shown[:-1], replace(shown[-1], slope=shown[-1].slope + 1)), "not the least cost"),
        (lambda shown: shown[:-1], "not the least cost"),
        (lambda shown: (replace(shown[0], cost=shown[0].cost + Fraction(1, 7)), *shown[1:]), "no plan has"),
        (lambda shown: (*shown, shown[0]), "out of order"),
        (lambda shown: shown[99], "cannot be opened"),
    ],
)
def test_a_shown_set_is_wrong(monkeypatch, bug, words):
    plant(monkeypatch, Station, "true_after", bug)
    assert words in check(solved(FIELDS)).finding("solution-sets").violations[0].message


@pytest.mark.parametrize(
    ("bug", "words"),
    [
        (lambda sound, self, stock: sound(self, stock + 1), "must end with"),
        (lambda sound, self, stock: None, "has no plan"),
        (lambda *_: solved(dict(demand=[1] * 9, price=1)).plan, "for other periods"),
    ],
)
def test_plan_to_gives_another_plan(monkeypatch, bug, words):
    plant(monkeypatch, Station, "plan_to", bug)
    violations = check(solved(FIELDS)).violations
    assert {violation.claim for violation in violations} == {"plan-to"}
    assert any(words in violation.message for violation in violations)


def test_plan_to_gives_a_feasible_plan_that_is_not_the_cheapest(monkeypatch):
    careless = solved(FIELDS | dict(breaks=[]))
    plant(
        monkeypatch,
        Station,
        "plan_to",
        lambda sound, self, stock: sound(careless.station(self.period), stock),
    )
    assert {violation.message for violation in check(solved(FIELDS)).violations} == {
        "the total is not the least"
    }


def test_a_grid_that_is_too_coarse_makes_a_problem_infeasible(monkeypatch):
    problem = make_problem(demand=[2], price=1, min_order=3, capacity=3).unwrap()
    plant(monkeypatch, run, "grid_of", lambda sound, data: sound(data)._replace(step=2))
    (violation,) = check_infeasible(problem, solve(problem).failure()).violations
    assert str(violation) == "period 1, hold: a plan meets this period (cost 3)"


@pytest.mark.parametrize(
    ("named", "status", "words"),
    [
        (1, "violated", "period 1, hold: a plan meets"),
        (2, "held", ""),
        (3, "violated", "period 2, hold: this is"),
    ],
)
def test_only_the_first_period_that_fails_is_confirmed(named, status, words):
    problem = make_problem(demand=[3, 8, 9], price=1, capacity=5).unwrap()
    finding = check_infeasible(problem, Infeasible("", "capacity", named))
    assert (finding.status, words in "".join(map(str, finding.violations))) == (status, True)


def test_a_solution_of_an_infeasible_problem_is_not_optimal():
    solution = solved(dict(demand=[3, 8, 1], price=1))
    tight = make_problem(demand=[3, 8, 1], price=1, capacity=5).unwrap()
    report = check(type(solution)(tight, solution._run))
    assert (report.periods_examined, report.finding("optimum").violations[0].message) == (
        2,
        "there is no such plan",
    )


def test_only_infeasible_can_be_confirmed():
    with pytest.raises(InvalidInput, match="expected an Infeasible"):
        check_infeasible(make_problem(**FIELDS).unwrap(), InvalidInput("no"))
