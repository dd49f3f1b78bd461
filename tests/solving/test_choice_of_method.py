import re

import pytest
from hypothesis import given
from returns.result import Success

from lotsizing import InvalidInput, MethodNotApplicable, TooLarge, make_problem, solve
from support import families
from support.problems import general_problems, rescaled, solved

BASE = dict(demand=[5, 5, 5], price=10, holding_cost=1, breaks=[dict(quantity=8, price=7)])


@pytest.mark.parametrize(
    "change",
    [
        {},
        dict(breaks=[]),
        dict(order_cost=[9, 9, 0]),
        dict(breaks=[], min_order=7),
        dict(min_order=8),
        dict(min_order=4, order_multiple=4),
        dict(price=[10, 11, 12], breaks=[dict(quantity=8, price=[7, 8, 9])]),
        dict(order_multiple=3, safety_stock=2, lead_time=1, opening_stock=7, receipts=[0, 1, 0]),
        dict(price=[10, 10, 99], lead_time=1, opening_stock=5),
    ],
    ids=str,
)
def test_the_fast_method_takes(change):
    solution = solved(BASE | change)
    assert solution.method == "fast"
    assert "O(n log n): there is at most one break" in solution.method_reason


@pytest.mark.parametrize(
    ("change", "field", "period", "cause"),
    [
        (
            dict(price=[10, 10, 11.5]),
            "price",
            3,
            "the price rises from 10 to 11.5, by more than the holding cost of 1",
        ),
        (dict(breaks=[], price=[10, 12, 12]), "price", 2, "the price rises from 10 to 12"),
        (dict(breaks=[dict(quantity=8, price=[7, 9, 9])]), "breaks", 2, "the break price rises from 7 to 9"),
        (dict(price=[10, 12, 9], lead_time=1, opening_stock=5), "price", 2, "the price rises from 10 to 12"),
        (
            dict(breaks=[dict(quantity=1, price=[7, 9, 9]), *BASE["breaks"]]),
            "breaks",
            2,
            "the break price rises from 7 to 9",
        ),
        (
            dict(min_order=[1, 2, 2], order_multiple=5, breaks=[dict(quantity=[10, 20, 20], price=7)]),
            "breaks",
            2,
            "the break quantity changes",
        ),
        (dict(order_cost=[1, 1, 2]), "order_cost", 3, "the order cost rises from 1 to 2"),
        (dict(max_order=[None, 20, None]), "max_order", 2, "there is a maximum order (20)"),
        (dict(min_order=3), "min_order", 1, "there is both a minimum order (3) and a break"),
        (dict(breaks=[], min_order=[3, 3, 4]), "min_order", 3, "the minimum order changes"),
        (dict(breaks=[dict(quantity=[8, 9, 9], price=7)]), "breaks", 2, "the break quantity changes"),
        (
            dict(breaks=[*BASE["breaks"], dict(quantity=12, price=6)]),
            "breaks",
            1,
            "there is more than one price break",
        ),
    ],
)
def test_other_terms_get_the_general_method_and_cannot_be_forced(change, field, period, cause):
    problem = make_problem(**BASE | change).unwrap()
    solution, error = solve(problem).unwrap(), solve(problem, method="fast").failure()
    assert (solution.method, type(error), error.field, error.period) == (
        "general",
        MethodNotApplicable,
        field,
        period,
    )
    assert f"in period {period}, {cause}" in solution.method_reason
    assert f"in period {period}, {cause}" in error.message


def test_misuse_of_solve_is_a_failure_too():
    result = make_problem(**BASE)
    assert "did you mean 'general'" in solve(result.unwrap(), method="generl").failure().message
    assert "bind(solve)" in solve(result).failure().message
    assert type(solve(result.unwrap(), max_segments=0).failure()) is InvalidInput


def test_the_naive_method_refuses_a_large_state_space():
    error = solve(make_problem(**families.fine_retail(12)).unwrap(), method="naive").failure()
    assert type(error) is TooLarge
    assert "states" in error.message


def test_the_general_method_stops_at_its_cap_and_says_what_to_relax():
    exact_orders = [2**t + 3**t for t in range(40)]
    problem = make_problem(demand=[0] * 40, price=1, min_order=exact_orders, max_order=exact_orders).unwrap()
    error = solve(problem, max_segments=1000).failure()
    assert (type(error), error.period) == (TooLarge, 10)
    assert "1,024 segments, past its cap of 1,000" in error.message
    assert "widen the range from min_order to max_order" in error.message


def test_the_cap_also_bounds_all_periods_together():
    error = solve(
        make_problem(demand=[1] * 500, price=1).unwrap(), method="general", max_segments=2
    ).failure()
    assert (type(error), error.period) == (TooLarge, 201)


def test_the_general_methods_sets_do_not_grow_with_the_unit_of_measure():
    def size(unit):
        solution = solved(rescaled(families.ladder(30), unit))
        return sum(len(solution.station(t).kept) for t in range(1, 31))

    assert size(10**9) <= 1.1 * size(1000) <= 2 * size(1)


@given(general_problems(3))
def test_a_reason_that_names_a_rise_names_one_above_the_holding_cost(fields):
    fields = fields | dict(max_order=None, breaks=fields["breaks"][:2])
    message = (
        solve(make_problem(**fields).unwrap(), method="fast")
        .map(lambda _: "")
        .lash(lambda e: Success(e.message))
        .unwrap()
    )
    for before, after, holding in re.findall(r"price rises from (\d+) to (\d+), .* of (\d+)", message):
        assert int(after) - int(before) > int(holding)
