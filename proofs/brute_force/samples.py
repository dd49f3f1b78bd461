"""Seeded problems for the fast method, long enough to build trees of several segments."""

import random

GAP_BELOW_THE_TAKEOVER = dict(
    demand=[1] * 4, price=[18, 18, 3, 1], breaks=[dict(quantity=4, price=[2, 1, 0, 0])]
)
"""The example after Lemma 11. Random problems seldom have the case."""


def sample(seed):
    """Keywords for `make_problem`. Uneven capacity and steep price falls open gaps in the frontier."""
    rng = random.Random(seed)
    periods, quantity = rng.randint(4, 12), rng.randint(1, 8)
    most = rng.choice([1, 2, 4, 12])
    demand = [rng.randint(0, most) for _ in range(periods)]
    bulk = _falling(rng, periods, rng.choice([0, 1, 3, 30]))
    regular = [price + extra for price, extra in zip(bulk, _falling(rng, periods, 1), strict=True)]
    markup, room = rng.choice([0, 1, 3, 40]), rng.choice([quantity, 3 * quantity, None])
    fields = dict(demand=demand, holding_cost=rng.choice([0, 0, 1]))
    if room is not None:
        fields["capacity"] = [need + rng.choice([room, rng.randint(0, room)]) for need in demand]
    if seed % 4 >= 2:
        fields["order_cost"] = _falling(rng, periods, rng.choice([0, 5, 40]))
    if seed % 8 == 7:
        return fields | dict(price=bulk, min_order=quantity)
    return fields | dict(price=[p + markup for p in regular], breaks=[dict(quantity=quantity, price=bulk)])


def _falling(rng, periods, most):
    """A non-increasing series that ends at 0."""
    values = [0]
    while len(values) < periods:
        values.append(values[-1] + rng.choice([0, rng.randint(0, most)]))
    return values[::-1]
