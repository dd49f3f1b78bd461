from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st
from returns.pipeline import is_successful

from lotsizing import Infeasible, MethodNotApplicable, make_problem, solve
from support import oracle
from support.problems import any_problems, fast_problems, general_problems, paper_problems, rescaled, solved


def outcome(fields, method):
    """The cost, checked against the plan, or the period that fails."""
    result = solve(make_problem(**fields).unwrap(), method=method)
    if not is_successful(result):
        assert isinstance(result.failure(), Infeasible)
        return result.failure().period, result.failure().field
    solution = result.unwrap()
    assert oracle.plan_cost(fields, solution.orders) == solution.total_cost == solution.plan.total_cost
    return solution.total_cost


@given(paper_problems(12))
def test_the_papers_algorithm_agrees_with_the_naive_program(fields):
    assert outcome(fields, "fast") == outcome(fields, "naive")


@given(fast_problems(12))
def test_every_method_agrees_where_the_fast_one_applies(fields):
    assert outcome(fields, "fast") == outcome(fields, "general") == outcome(fields, "naive")


@given(general_problems(8))
def test_every_valid_method_agrees_on_all_fields_together(fields):
    expected = outcome(fields, "naive")
    assert outcome(fields, "auto") == outcome(fields, "general") == expected
    forced = solve(make_problem(**fields).unwrap(), method="fast")
    if is_successful(forced) or not isinstance(forced.failure(), MethodNotApplicable):
        assert outcome(fields, "fast") == expected


@given(any_problems(4))
def test_the_naive_program_agrees_with_the_model_written_in_fractions(fields):
    tables = oracle.least_costs(fields, sum(fields["demand"]) + 30)
    last = {s: cost for s, cost in tables[-1].items() if fields.get("final_stock", s) == s}
    result = outcome(fields, "naive")
    if last:
        assert result == min(last.values())
    else:
        assert result[0] == next((t for t, table in enumerate(tables, 1) if not table), len(tables))


@given(
    any_problems(8),
    st.sampled_from([Fraction(1, 3), Fraction(7, 1000), 1000, 2**64 + 1]),
    st.sampled_from([1, Fraction(1, 100), Fraction(2, 7), 2**70 + 3]),
)
def test_the_optimum_does_not_depend_on_the_units(fields, quantity, money):
    expected, actual = outcome(fields, "naive"), outcome(rescaled(fields, quantity, money), "auto")
    if isinstance(expected, tuple):
        assert actual[0] == expected[0]
    else:
        assert actual == expected * quantity * money


@given(any_problems(3))
def test_a_finer_grid_finds_nothing_cheaper(fields):
    halves = outcome(rescaled(fields, 2), "naive")
    whole = outcome(fields, "naive")
    assert halves[0] == whole[0] if isinstance(whole, tuple) else halves == 2 * whole


@pytest.mark.parametrize("method", ["fast", "general", "naive"])
class TestKnownOptima:
    def test_over_buying_reaches_the_break_unless_final_stock_forbids_it(self, method):
        fields = dict(demand=[6], price=0.1, breaks=[dict(quantity=10, price=0.025)])
        assert solved(fields, method=method).total_cost == Fraction("0.25")
        assert solved(fields | dict(final_stock=0), method=method).total_cost == Fraction("0.6")

    def test_two_periods_share_a_break(self, method):
        fields = dict(demand=[5, 5], price=2, breaks=[dict(quantity=10, price=1.5)], holding_cost=0.1)
        solution = solved(fields, method=method)
        assert (solution.total_cost, solution.orders, solution.method) == (Fraction(31, 2), (10, 0), method)

    def test_a_tie_is_settled_by_buying_as_needed(self, method):
        assert solved(dict(demand=[3, 0, 4, 2], price=5), method=method).orders == (3, 0, 4, 2)


def test_wagner_and_whitins_example_of_1958():
    fields = dict(
        demand=[69, 29, 36, 61, 61, 26, 34, 67, 45, 67, 79, 56],
        order_cost=[85, 102, 102, 101, 98, 114, 105, 86, 119, 110, 98, 114],
        price=0,
        holding_cost=1,
    )
    assert solved(fields).total_cost == 864
