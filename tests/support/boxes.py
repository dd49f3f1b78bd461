"""Every problem of a few small boxes, as keywords for `make_problem`. proofs/README.md states them."""

from itertools import combinations_with_replacement, product

_PRICES = (0, 1, 3)


def _every(**choices):
    return (dict(zip(choices, values, strict=True)) for values in product(*choices.values()))


def _series(values, periods):
    return list(product(values, repeat=periods))


def _falling(values, periods):
    return list(combinations_with_replacement(sorted(values, reverse=True), periods))


def _with_one_break(problems, quantities, periods):
    """Every pair of non-increasing series of prices with p2 <= p1."""
    pairs = [
        (regular, bulk)
        for regular, bulk in product(_falling(_PRICES, periods), repeat=2)
        if all(p2 <= p1 for p1, p2 in zip(regular, bulk, strict=True))
    ]
    for fields, quantity, (regular, bulk) in product(problems, quantities, pairs):
        yield fields | dict(price=regular, breaks=[dict(quantity=quantity, price=bulk)])


def _capacities(periods):
    return None, (5, 2, 6, 4)[:periods]


def paper(deep):
    periods = 4 if deep else 3
    rest = _every(demand=_series((0, 1, 4), periods), capacity=_capacities(periods), holding_cost=(0, 1))
    return _with_one_break(rest, (3, 5) if deep else (3,), periods)


def order_cost(deep):
    periods = 4 if deep else 3
    costs = [series for series in _falling((0, 3), periods) if any(series)]
    rest = _every(demand=_series((1, 2), periods), order_cost=costs, capacity=_capacities(periods))
    return _with_one_break(rest, (3, 5) if deep else (4,), periods)


def minimum_order(deep):
    periods = 4 if deep else 3
    return _every(
        demand=_series((0, 1, 2) if deep else (1, 2), periods),
        min_order=(1, 2, 4),
        price=_falling(_PRICES, periods),
        order_cost=(0, 2),
        capacity=_capacities(periods),
    )


def general(deep):
    """Prices that may rise, two breaks, of which one moves, and bounds on the order."""
    periods = 4 if deep else 3
    problems = _every(
        demand=_series((1, 3), periods),
        price=_series((2, 4), periods),
        order_cost=(0, 2) if deep else (2,),
        min_order=(0, 2),
        max_order=(None, 2, 4),
        capacity=(None, 5),
        holding_cost=(0, 1) if deep else (1,),
    )
    for fields in problems:
        first = dict(quantity=(2, 3, 2, 3)[:periods], price=[price - 1 for price in fields["price"]])
        yield fields | dict(breaks=[first, dict(quantity=4, price=1)])


def logistics(deep):
    """The fields that only move floors, ceilings and the grid."""
    return _every(
        demand=_series((0, 1, 3), 3) if deep else [(1, 3, 1)],
        price=[3],
        breaks=[[dict(quantity=3, price=2)]],
        holding_cost=[1],
        order_cost=(0, 2),
        capacity=[5],
        capacity_mode=("hard", "end"),
        opening_stock=(0, 2),
        final_stock=(None, 1),
        order_multiple=(None, 2),
        safety_stock=(0, (2, 0, 1)),
        receipts=(0, (0, 4, 0)),
        lead_time=(0, 1),
    )


BOXES = (paper, order_cost, minimum_order, general, logistics)
