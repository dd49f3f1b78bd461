"""Seeded problems in whole numbers, as keywords for `make_problem`."""

import random

from support.families import ring

SEEDS = 3000

GAP_BELOW_THE_TAKEOVER = dict(
    demand=[1] * 4, price=[18, 18, 3, 1], breaks=[dict(quantity=4, price=[2, 1, 0, 0])]
)
"""The example after Lemma 11 of stations.md. Random problems seldom have the case."""


def seeded_problems():
    yield GAP_BELOW_THE_TAKEOVER
    for seed in range(SEEDS):
        rng = random.Random(seed)
        family = (_short, _with_logistics, _short, _long, _with_logistics, _rough_ring, _unruly)[seed % 7]
        yield _in_large_units(family(rng)) if seed % 50 == 0 else family(rng)
    for periods in (*range(4, 40), 64, 128, 256):
        yield ring(periods)
        yield ring(periods) | dict(order_cost=7)


def _falling(rng, periods, most):
    """A series that never rises, and ends at 0."""
    values = [0]
    while len(values) < periods:
        values.append(values[-1] + rng.choice([0, rng.randint(0, most)]))
    return values[::-1]


def _priced(rng, demand, quantity):
    """Any of the terms that the fast method takes. Uneven capacity and steep falls in price open gaps."""
    periods = len(demand)
    bulk = _falling(rng, periods, rng.choice([0, 1, 3, 30]))
    markup, extras = rng.choice([0, 1, 3, 40]), _falling(rng, periods, rng.choice([1, 8]))
    fields = dict(demand=demand, holding_cost=rng.choice([0, 0, 1, [rng.randint(0, 3) for _ in demand]]))
    room = rng.choice([quantity, 3 * quantity, None])
    if room is not None:
        fields["capacity"] = [need + rng.choice([room, room, rng.randint(0, room)]) for need in demand]
    if rng.random() < 0.5:
        fields["order_cost"] = _falling(rng, periods, rng.choice([1, 5, 40]))
    if rng.random() < 0.2:
        return fields | dict(price=bulk, min_order=rng.choice([0, quantity, quantity]))
    regular = [price + extra + markup for price, extra in zip(bulk, extras, strict=True)]
    return fields | dict(price=regular, breaks=[dict(quantity=quantity, price=bulk)])


def _short(rng):
    most = rng.choice([1, 2, 4, 12])
    return _priced(rng, [rng.randint(0, most) for _ in range(rng.randint(1, 14))], rng.randint(1, 10))


def _long(rng):
    """A break worth many periods of demand, so that many segments are alive."""
    return _priced(rng, [rng.randint(0, 9) for _ in range(rng.randint(25, 60))], rng.randint(20, 120))


def _with_logistics(rng):
    fields = _short(rng)
    demand, lead_time = fields["demand"], rng.randint(0, 2)
    fields |= dict(lead_time=lead_time, opening_stock=sum(demand[:lead_time]) + rng.randint(0, 3))
    fields |= dict(capacity_mode=rng.choice(["hard", "end"]), order_multiple=rng.choice([1, 1, 2, 3]))
    if "capacity" in fields:
        fields["capacity"] = [rng.choice([None, room + 3, room + 6]) for room in fields["capacity"]]
    for name in rng.sample(["receipts", "safety_stock"], rng.randint(0, 2)):
        fields[name] = [rng.choice([0, 0, rng.randint(0, 3)]) for _ in demand]
    return fields


def _rough_ring(rng):
    """`ring`, disturbed so that cuts, removals and rotations meet its pending tags."""
    fields = ring(rng.randint(12, 44))
    (rung,), periods = fields["breaks"], len(fields["demand"])
    demand = [max(0, need + rng.choice([0, 0, rng.randint(-need // 3, 9)])) for need in fields["demand"]]
    falls = _falling(rng, periods, rng.choice([0, 30, 300]))
    prices = [price + fall for price, fall in zip(rung["price"], falls, strict=True)]
    capacity = [need + rung["quantity"] - rng.choice([1, 1, 1, rng.randint(1, 60)]) for need in demand]
    fields |= dict(demand=demand, capacity=capacity, breaks=[rung | dict(price=prices)])
    fields |= dict(price=rng.choice([fields["price"], prices[0] + 500]), holding_cost=rng.choice([0, 0, 5]))
    return fields | dict(order_cost=rng.choice([0, 0, 900]))


def _unruly(rng):
    """One term is changed in a way that may or may not breach an assumption."""
    fields = _short(rng)
    periods = len(fields["demand"])
    bumps = [rng.choice([0, 0, 0, 1]) for _ in range(periods)]
    raised = [price + bump for price, bump in zip(fields["price"], bumps, strict=True)]
    changes = [dict(price=raised), dict(order_cost=bumps), dict(min_order=rng.randint(0, 12))]
    changes += [dict(max_order=[50 if bump else None for bump in bumps])]
    for rung in fields.get("breaks", ()):
        changes += [dict(breaks=[rung, dict(quantity=rung["quantity"] + 1, price=0)], order_multiple=4)]
        changes += [dict(breaks=[rung | dict(quantity=[rung["quantity"] + bump for bump in bumps])])]
        dearer = [price + bump for price, bump in zip(rung["price"], bumps, strict=True)]
        changes += [dict(breaks=[rung | dict(price=dearer)], price=max(raised) + 1)]
    return fields | rng.choice(changes)


def _in_large_units(fields):
    """Every quantity is past the size of a machine word."""

    def scaled(value):
        return [*map(scaled, value)] if isinstance(value, list) else value and value * (10**25 + 1)

    names = ("demand", "receipts", "capacity", "min_order", "max_order", "opening_stock", "safety_stock")
    breaks = [rung | dict(quantity=scaled(rung["quantity"])) for rung in fields.get("breaks", ())]
    return fields | {name: scaled(fields[name]) for name in names if name in fields} | dict(breaks=breaks)
