"""The checker's model of every term, against the oracle's tables of every stock."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lotsizing import make_problem
from lotsizing.invariants.model.recurrence import truths
from lotsizing.invariants.model.scale import scale_of
from lotsizing.invariants.model.walk import Decisions, walk
from lotsizing.results.plan import plan_of
from support import oracle
from support.problems import mixed_problems, rescaled, scores_of


@given(mixed_problems(4), st.sampled_from([1, Fraction(2, 7), 10**20]), st.sampled_from([1, Fraction(1, 30)]))
def test_the_recurrence_has_the_least_score_of_every_stock(fields, unit, money):
    def in_units(score):
        return score and (score.unmet * unit, score.unsafe * unit, score.money * unit * money)

    problem, tables = make_problem(**rescaled(fields, unit, money)).unwrap(), scores_of(fields)
    for truth, table in zip(truths(problem, scale_of(problem, Fraction(unit))), tables, strict=False):
        assert bool(truth.costs) == bool(table)
        for stock in range(-25, 9):
            if truth.level(stock * unit) <= truth.known_to:
                assert truth.best(stock * unit) == in_units(table.get(stock))
    verdict = oracle.verdict(fields, tables)
    expected = verdict if isinstance(verdict, int) else in_units(verdict)
    assert (truth.best(problem.final_stock) or truth.number) == expected


@given(mixed_problems(3), st.data())
def test_any_plan_has_the_oracles_score_or_breaks_a_rule(fields, data):
    def series(amounts):
        return data.draw(st.lists(amounts, min_size=problem.periods, max_size=problem.periods))

    problem = make_problem(**fields).unwrap()
    sizes = st.just(0) | st.integers(0, 12) | st.fractions(0, 9, max_denominator=3)
    orders = {name: series(sizes) for name in oracle.sellers(fields)}
    resold = series(st.sampled_from([0, 0, 0, 1, Fraction(5, 2)] if "resale_price" in fields else [0]))
    score, broken = walk(problem, Decisions([*orders.values()], resold), None)
    if broken:
        with pytest.raises(AssertionError):
            oracle.score_plan(fields, orders, resold)
    else:
        assert score == oracle.score_plan(fields, orders, resold)[0]
        assert plan_of(problem, [*orders.values()], resold).total_cost == score.money
