from fractions import Fraction

import pandas as pd
import polars as pl
from hypothesis import assume, given
from returns.pipeline import is_successful

from lotsizing import PlanRow, make_problem, solve
from support import oracle
from support.problems import any_problems, rescaled, solved


def test_a_row_says_what_is_ordered_when_it_arrives_and_what_it_costs():
    fields = dict(demand=[2, 5, 3], price=2, breaks=[dict(quantity=10, price=1)], opening_stock=2)
    plan = solved(fields | dict(holding_cost=0.1, order_cost=3, lead_time=1)).plan
    assert plan.rows == (
        PlanRow(1, 2, 10, 2, 1, 1, 0, 0, 0, 10, 3, 0, 2, "break"),
        PlanRow(2, 5, 0, None, None, None, 10, 0, 5, 0, 0, Fraction("0.5"), 0, None),
        PlanRow(3, 3, 0, None, None, None, 0, 0, 2, 0, 0, Fraction("0.2"), 0, None),
    )
    assert (plan.purchase_cost, plan.order_cost, plan.holding_cost) == (10, 3, Fraction("0.7"))
    assert (plan.total_cost, plan.lot_for_lot_cost, plan.saving) == (Fraction("13.7"), 22, Fraction("8.3"))


def surpluses(**fields):
    return [
        (row.surplus, row.surplus_reason) for row in solved(dict(price=1, holding_cost=1) | fields).plan.rows
    ]


def test_surplus_is_what_a_rule_adds_to_the_need_until_the_next_delivery():
    assert surpluses(demand=[3, 9], min_order=7) == [(4, "minimum"), (2, "minimum")]
    assert surpluses(demand=[31], order_multiple=18, safety_stock=1) == [(4, "pack")]
    assert surpluses(demand=[3], min_order=7, final_stock=4) == [(0, None)]
    assert surpluses(demand=[1, 9], price=[1, 5], capacity=[6, 9]) == [(0, None), (0, None)]


def test_there_is_no_saving_to_state_where_buying_as_needed_breaks_a_rule():
    plan = solved(dict(demand=[1, 9], price=1, max_order=5)).plan
    assert (plan.orders, plan.lot_for_lot_cost, plan.saving) == ((5, 5), None, None)


@given(any_problems(8))
def test_rows_add_up_and_follow_the_terms(fields):
    fields = rescaled(fields, Fraction(1, 4), Fraction(1, 10))
    result = make_problem(**fields).bind(solve)
    assume(is_successful(result))
    plan, stock = result.unwrap().plan, fields.get("opening_stock", 0)
    for t, row in enumerate(plan.rows):
        stock += row.delivery + row.receipts - row.demand
        assert (row.end_stock, row.holding_cost) == (stock, stock * oracle.term(fields, "holding_cost", t, 0))
        assert row.purchase_cost + row.order_cost == oracle.bill(fields, t, row.order)
        assert 0 <= row.surplus <= row.order
        if row.order:
            assert (plan.rows[row.arrives - 1].delivery, row.purchase_cost) == (
                row.order,
                row.order * row.unit_price,
            )
    assert plan.purchase_cost + plan.order_cost + plan.holding_cost == result.unwrap().total_cost
    assert plan.saving is None or plan.saving >= 0


def test_pandas_and_polars_take_the_records_even_where_the_first_hundreds_have_no_order():
    records = solved(dict(demand=[0] * 300 + [2.5], price=0.2, min_order=4)).plan.to_records()
    for frame in (pd.DataFrame(records), pl.DataFrame(records)):
        assert (frame["order"].sum(), frame["purchase_cost"].sum(), frame["surplus_reason"][300]) == (
            4,
            0.8,
            "minimum",
        )
    assert [record["tier"] for record in records[-2:]] == [-1, 0]
