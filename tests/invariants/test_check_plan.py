"""`check_plan`: a user's own orders, costed and judged."""

import pickle
from fractions import Fraction

import pytest
from breakage import with_orders, with_run
from hypothesis import given
from hypothesis import strategies as st

from lotsizing import InvalidInput, check, make_problem, solve
from lotsizing.invariants.plans import check_plan
from support.oracle import plan_cost
from support.problems import any_problems, solved

BASE = dict(demand=[5, 5], price=2, breaks=[dict(quantity=10, price=1.5)], holding_cost=0.1)


def judged(orders, **changes):
    return check_plan(solved(BASE | changes), orders).unwrap()


def test_a_feasible_plan_has_a_cost_and_an_excess():
    verdict = judged([5, 5])
    assert (verdict.feasible, verdict.total_cost, verdict.excess) == (True, 20, Fraction(9, 2))
    assert (verdict.optimal_cost, verdict.violations) == (Fraction(31, 2), ())
    assert [row.unit_price for row in verdict.plan.rows] == [2, 2]


def test_orders_may_be_finer_than_the_problems_numbers():
    verdict = judged(iter(["16/3", Fraction(14, 3)]))
    assert verdict.total_cost == verdict.plan.total_cost == 20 + Fraction(1, 30)


def test_an_order_a_hair_below_the_break_pays_the_full_price():
    assert judged(["9.999999999", "0.000000001"]).plan.purchase_cost == 20


@pytest.mark.parametrize(
    ("orders", "changes", "rule", "period", "message"),
    [
        ([4, 6], {}, "demand", 1, "the demand of 5 is not met: stock is 1 short"),
        (
            [6, 4],
            dict(safety_stock=1),
            "safety_stock",
            2,
            "the stock of 0 left is below the safety stock of 1",
        ),
        (
            [10, 0],
            dict(capacity=9),
            "capacity",
            1,
            "the stock of 10 after delivery is above the capacity of 9",
        ),
        (
            [10, 0],
            dict(capacity=4, capacity_mode="end"),
            "capacity",
            1,
            "the stock of 5 at its end is above the capacity of 4",
        ),
        ([7, 3], dict(min_order=4), "min_order", 2, "the order of 3 is below the minimum order of 4"),
        ([10, 0], dict(max_order=8), "max_order", 1, "the order of 10 is above the maximum order of 8"),
        ([6, 4.5], dict(order_multiple=2), "order_multiple", 2, "the order of 4.5 is not a multiple of 2"),
        (
            [11, 0],
            dict(final_stock=0),
            "final_stock",
            2,
            "the plan ends with a stock of 1, and must end with 0",
        ),
        (
            [5, 1],
            dict(lead_time=1, opening_stock=5),
            "lead_time",
            2,
            "the order of 1 arrives after the last period, with a lead time of 1",
        ),
    ],
)
def test_a_broken_rule_is_named_with_its_period(orders, changes, rule, period, message):
    verdict = judged(orders, **changes)
    assert [(v.claim, v.period, v.message) for v in verdict.violations] == [(rule, period, message)]
    assert (verdict.feasible, verdict.plan, verdict.total_cost, verdict.excess) == (False, None, None, None)


@pytest.mark.parametrize(
    ("orders", "message"),
    [
        ([10], "orders: 1 value for 2 periods"),
        (10, "orders: expected one number for each period"),
        ("10,0", "orders: expected one number for each period"),
        ([10, -1], "orders, period 2: -1 is negative"),
        ([10, None], "orders, period 2: a value is missing"),
        ([float("nan"), 0], "orders, period 1: nan is not a finite number"),
    ],
)
def test_what_is_not_a_plan_is_a_failure(orders, message):
    error = check_plan(solved(BASE), orders).failure()
    assert (type(error), error.field) == (InvalidInput, "orders")
    assert message in error.message


def test_what_is_not_a_solution_is_a_failure():
    assert "expected a Solution" in check_plan(make_problem(**BASE).unwrap(), [10, 0]).failure().message


def test_a_plan_that_beats_the_solution_is_a_violation():
    solution = solved(BASE)
    verdict = check_plan(with_run(solution, cost=solution._run.cost + 1), [10, 0]).unwrap()
    assert ([violation.claim for violation in verdict.violations], verdict.feasible) == (["optimum"], True)


def test_a_verdict_is_a_value():
    verdict = judged([5, 5])
    assert verdict == judged(["5", 5.0]) == pickle.loads(pickle.dumps(verdict))
    assert len({verdict, judged([5, 5]), judged([4, 4])}) == 2
    assert "total_cost=20, optimal_cost=15.5" in repr(verdict)


@given(any_problems(), st.lists(st.sampled_from([0, 0, 0, 1, -1, 3]), min_size=6, max_size=6))
def test_the_verdict_on_a_nearly_optimal_plan_is_the_oracles(fields, changes):
    solution = make_problem(**fields).bind(solve).value_or(None)
    if solution is not None:
        orders = [max(0, order + change) for order, change in zip(solution.orders, changes, strict=False)]
        verdict = check_plan(solution, orders).unwrap()
        if verdict.feasible:
            assert plan_cost(fields, orders) == verdict.total_cost == verdict.plan.total_cost
            assert verdict.excess >= 0
        else:
            with pytest.raises(AssertionError):
                plan_cost(fields, orders)


TWO = dict(suppliers=[dict(name="Near", max_order=6), dict(name="Far", price=1, breaks=[], lead_time=1)])


def test_orders_are_given_by_supplier_and_one_may_be_left_out():
    assert judged(dict(Near=[5, 0], Far=[5, 0]), **TWO).excess == 0
    verdict = judged(dict(Near=[5, 5]), **TWO)
    assert (verdict.excess, verdict.plan.orders_by_supplier["Far"]) == (5, (0, 0))
    (violation,) = judged(dict(Near=[10, 0]), **TWO).violations
    assert violation.message == "the order of 10 from Near is above the maximum order of 6"


@pytest.mark.parametrize(
    ("orders", "resold", "message"),
    [
        ([5, 5], None, "there are several suppliers, so give them by name"),
        (dict(near=[5, 5]), None, "there is no supplier 'near'; choose from 'Near', 'Far'"),
        (dict(Far=[5]), None, "orders of Far: 1 value for 2 periods"),
        (dict(Far=[5, 0]), [0, -1], "resold, period 2: -1 is negative"),
    ],
)
def test_what_is_not_a_plan_for_several_suppliers_is_a_failure(orders, resold, message):
    assert message in check_plan(solved(BASE | TWO), orders, resold=resold).failure().message


@pytest.mark.parametrize(
    ("orders", "resold", "changes", "rule", "words"),
    [
        (
            [10, 0],
            None,
            dict(shelf_life=1),
            "shelf_life",
            "more than the 0 that can be used in its shelf life",
        ),
        ([5, 10], None, dict(price=None), "breaks", "the order of 5 has no price: the lowest break is 10"),
        ([11, 0], [0, 1], {}, "resale_price", "a resale of 1 is made in a period with no resale price"),
        ([11, 0], [0, 2], dict(resale_price=1), "resale_price", "a resale of 2 is more than the stock of 1"),
    ],
)
def test_a_broken_rule_of_a_price_list_is_named(orders, resold, changes, rule, words):
    (violation,) = check_plan(solved(BASE | changes), orders, resold=resold).unwrap().violations
    assert (violation.claim, words in violation.message) == (rule, True)


def test_a_plan_that_is_cheaper_by_falling_short_does_not_beat_the_solution():
    verdict = judged([3, 0], shortage="late", safety_stock=1, lead_time=1)
    assert (verdict.shortfall, verdict.least_shortfall) == ((12, 2), (5, 1))
    assert (verdict.feasible, verdict.excess < 0, verdict.violations) == (True, True, ())
    assert repr(verdict).endswith("shortfall=(12, 2))")


def test_a_plan_that_falls_short_by_less_beats_the_solution():
    careless = with_orders(solved(BASE | dict(shortage="lost")), (0, 0), cost=0)
    (violation,) = check_plan(careless, [5, 5]).unwrap().violations
    assert "falls short by less than the solution" in violation.message
    assert "demand shortfall is not the least" in check(careless).finding("optimum").violations[0].message
