"""What a plan says under shortages, suppliers, loads and resale. Each figure is worked out by hand."""

import pytest

from lotsizing import Break, HoldingBreak, Shortfall, Supplier
from support.problems import solved

SHORT = dict(demand=[5, 5, 5, 5], price=2, holding_cost=1, opening_stock=7, safety_stock=3, lead_time=3)


def test_late_demand_waits_and_the_plan_says_when_it_recovers():
    solution = solved(SHORT | dict(shortage="late"))
    plan = solution.plan
    assert (solution.method, plan.orders, plan.total_cost) == ("fast", (16, 0, 0, 0), 32 + 2 + 3)
    assert [(row.end_stock, row.late, row.below_safety) for row in plan.rows] == [
        (2, 0, 1),
        (-3, 3, 3),
        (-8, 8, 3),
        (3, 0, 0),
    ]
    assert plan.shortfalls == (Shortfall("late", 2, 3, 8, 4), Shortfall("below_safety", 1, 3, 3, 4))
    assert plan.saving == 0


def test_lost_demand_is_summed_and_may_never_recover():
    plan = solved(SHORT | dict(shortage="lost", safety_stock=0, max_order=4)).plan
    assert [row.lost for row in plan.rows] == [0, 3, 5, 1]
    assert plan.shortfalls == (Shortfall("lost", 2, 4, 9, None),)


def test_each_kind_of_cost_has_its_sum_and_they_make_the_total():
    plan = solved(
        dict(
            demand=[2, 6],
            breaks=[Break(10, 3)],
            order_cost=4,
            load_size=6,
            load_cost=5,
            holding_cost=1,
            holding_breaks=[HoldingBreak(1, 2)],
            shortage="late",
            shortage_cost=0.5,
            resale_price=[None, 1],
        )
    ).plan
    assert (plan.orders, plan.resold) == ((0, 10), (0, 2))
    costs = plan.purchase_cost, plan.order_cost, plan.load_cost, plan.holding_cost, plan.shortage_cost
    assert (costs, plan.resale_revenue, plan.total_cost) == ((30, 4, 10, 0, 1), 2, 43)
    assert (plan.rows[1].surplus, plan.rows[1].surplus_reason) == (2, "minimum")


def test_a_period_with_two_orders_lists_both():
    suppliers = [Supplier("A", 2, max_order=3), Supplier("B", 3, breaks=[Break(2, 2.5)])]
    plan = solved(dict(demand=[5, 1], holding_cost=9, suppliers=suppliers)).plan
    assert [(row.supplier, row.order, row.unit_price) for row in plan.rows] == [
        ("A: 3 + B: 2", 5, None),
        ("A", 1, 2),
    ]
    assert [(one.supplier, one.quantity, one.tier_from, one.purchase_cost) for one in plan.purchases] == [
        ("A", 3, 0, 6),
        ("B", 2, 2, 5),
        ("A", 1, 0, 2),
    ]
    assert plan.lot_for_lot_cost == 12.5 + 2


def test_no_saving_is_stated_against_a_rule_that_falls_further_short():
    plan = solved(dict(demand=[0, 8], price=1, max_order=4, shortage="lost")).plan
    assert (plan.orders, plan.shortfalls, plan.saving) == ((4, 4), (), None)


@pytest.mark.parametrize(
    ("terms", "added"),
    [
        (dict(shelf_life=2, holding_rate=0.1, discount_type="incremental"), []),
        (dict(shortage="late"), ["late"]),
        (dict(shortage="lost", safety_stock=1), ["lost", "below_safety"]),
        (dict(shortage="lost", shortage_cost=1), ["lost", "shortage_cost"]),
        (dict(resale_price=0), ["resold", "resale_revenue"]),
        (dict(suppliers=[Supplier("A", load_size=2, load_cost=1)]), ["supplier", "load_cost"]),
    ],
)
def test_a_terms_columns_appear_only_where_it_is_used(terms, added):
    plain, wider = (solved(dict(demand=[3], price=2) | more).plan.to_records()[0] for more in ({}, terms))
    assert list(wider) == [*plain, *added]
