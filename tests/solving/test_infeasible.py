import pytest
from returns.pipeline import is_successful

from lotsizing import Infeasible, make_problem, solve


@pytest.mark.parametrize("method", ["auto", "general", "naive"])
@pytest.mark.parametrize(
    ("fields", "field", "message", "amounts"),
    [
        (
            dict(demand=[3, 8], capacity=5),
            "capacity",
            "period 2: demand 8 exceeds capacity 5",
            dict(demand=8, capacity=5),
        ),
        (
            dict(demand=[3], safety_stock=2.5, capacity=5),
            "capacity",
            "period 1: demand 3 plus safety stock 2.5 exceeds capacity 5",
            dict(safety_stock=2.5),
        ),
        (
            dict(demand=[9], safety_stock=6, capacity=5, capacity_mode="end"),
            "capacity",
            "period 1: safety stock 6 exceeds capacity 5",
            {},
        ),
        (
            dict(demand=[1, 1], opening_stock=4, receipts=[0, 5], capacity=7),
            "capacity",
            "period 2: opening stock and receipts alone would leave at least 8 in stock, which exceeds "
            "capacity 7",
            dict(stock=8),
        ),
        (
            dict(demand=[1, 1], min_order=9, capacity=[9, 6], capacity_mode="end"),
            "capacity",
            "period 2: what earlier periods had to buy would leave at least 7 in stock, which exceeds "
            "capacity 6",
            dict(stock=7),
        ),
        (
            dict(demand=[3000], min_order=4000, capacity=3500),
            "min_order",
            "period 1 needs an order, but the minimum order 4000 exceeds capacity 3500",
            dict(min_order=4000, capacity=3500),
        ),
        (
            dict(demand=[2], min_order=9, capacity=6, capacity_mode="end"),
            "min_order",
            "period 1 needs an order, but the minimum order 9 exceeds capacity 6 even after demand 2",
            {},
        ),
        (
            dict(demand=[5], opening_stock=4, min_order=7, capacity=9),
            "min_order",
            "period 1 needs an order, but the minimum order 7 on top of 4 in stock exceeds capacity 9",
            dict(on_hand=4),
        ),
        (
            dict(demand=[2], min_order=7, order_multiple=5, capacity=9),
            "min_order",
            "period 1 needs an order, but the minimum order 7 (10 in whole packs) on top of 0 in stock "
            "exceeds capacity 9",
            {},
        ),
        (
            dict(demand=[7], order_multiple=5, capacity=9),
            "order_multiple",
            "period 1 needs an order, but none that is allowed covers demand 7 within capacity 9; orders "
            "are multiples of 5",
            dict(order_multiple=5),
        ),
        (
            dict(demand=[3, 4, 1], opening_stock=5, lead_time=2),
            "lead_time",
            "period 2 needs 4 and can have at most 2 on hand; with lead time 2, nothing can arrive "
            "before period 3",
            dict(need=4, on_hand=2),
        ),
        (
            dict(demand=[1, 20], max_order=8),
            "max_order",
            "period 2 needs 20 and can have at most 7 on hand; the maximum order 8 does not make up the "
            "difference",
            dict(max_order=8),
        ),
        (
            dict(demand=[7], safety_stock=1, max_order=9, order_multiple=5),
            "max_order",
            "period 1 needs 8 for demand 7 plus safety stock 1 and can have at most 0 on hand; the "
            "maximum order 9, in multiples of 5, does not make up the difference",
            {},
        ),
        (
            dict(demand=[1], min_order=5, max_order=4),
            "min_order",
            "period 1 needs an order, but the minimum order 5 exceeds the maximum order 4",
            {},
        ),
        (
            dict(demand=[1], min_order=6, max_order=9, order_multiple=5),
            "order_multiple",
            "period 1 needs an order, but no multiple of 5 lies between the minimum order 6 and the "
            "maximum order 9",
            {},
        ),
        (
            dict(demand=[3], order_multiple=5, final_stock=4),
            "final_stock",
            "period 1 cannot end with final stock 4; the nearest that it can end with is 2 or 7",
            dict(nearest_below=2, nearest_above=7),
        ),
        (
            dict(demand=[3], opening_stock=5, final_stock=0),
            "final_stock",
            "period 1 cannot end with final stock 0; the nearest that it can end with is 2",
            {},
        ),
        (
            dict(demand=[5], min_order=6, max_order=0),
            "max_order",
            "period 1 needs 5 and can have at most 0 on hand; the maximum order is 0",
            {},
        ),
        (
            dict(demand=[5], max_order=3, order_multiple=4),
            "max_order",
            "period 1 cannot be met; it could be met without the maximum order",
            {},
        ),
        (
            dict(demand=[3], min_order=1, order_multiple=4, capacity=3),
            "capacity",
            "period 1 cannot be met; it could be met without the capacity or without the pack size",
            {},
        ),
        (
            dict(demand=[1, 4], order_multiple=4, capacity=[None, 5], max_order=[None, 0]),
            "capacity",
            "period 2 cannot be met; it could be met without the capacity or without the pack size",
            {},
        ),
        (
            dict(demand=[8], lead_time=1, capacity=5),
            "capacity",
            "period 1: demand 8 exceeds capacity 5; it could be met without the capacity and the lead time",
            {},
        ),
        (
            dict(demand=[2], max_order=3, order_multiple=4),
            "order_multiple",
            "period 1 needs an order, but a pack of 4 exceeds the maximum order 3",
            {},
        ),
        (
            dict(demand=[4], opening_stock=3, min_order=9, capacity=6, capacity_mode="end"),
            "min_order",
            "period 1 needs an order, but the minimum order 9 on top of 3 in stock exceeds capacity 6 "
            "even after demand 4",
            {},
        ),
        (
            dict(demand=[0, 0, 5], lead_time=2, min_order=[9, 1, 1], capacity=6),
            "min_order",
            "period 3 needs an order, but the minimum order 9 exceeds capacity 6 "
            "(with lead time 2, its order is placed in period 1)",
            {},
        ),
    ],
)
def test_infeasibility_is_explained_in_the_buyers_words(fields, field, message, amounts, method):
    error = solve(make_problem(price=1, **fields).unwrap(), method=method).failure()
    can_be_late = is_successful(solve(make_problem(price=1, shortage="late", **fields).unwrap()))
    hint = "; to plan on with demand late, set shortage to 'late' (--shortage late)" * can_be_late
    assert (type(error), error.field, error.message) == (Infeasible, field, message + hint)
    assert message.startswith(f"period {error.period}")
    assert amounts.items() <= error.amounts.items()
