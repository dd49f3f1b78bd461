"""Problem families of any length, as keywords for `make_problem`. Seeded, so always the same."""

import random


def retail(periods, seed=0, quantity=500, capacity=1500, holding_cost=0.03):
    """Demand of 0 to 200, prices that drift down, and a break worth about five periods."""
    rng = random.Random(seed)
    demand = [rng.randint(0, 200) for _ in range(periods)]
    discounted = [rng.randint(800, 1000) for _ in range(periods)]
    discounted.sort(reverse=True)
    return dict(
        demand=demand,
        price=[(cents + 120) / 100 for cents in discounted],
        breaks=[dict(quantity=quantity, price=[cents / 100 for cents in discounted])],
        holding_cost=holding_cost,
        capacity=capacity,
    )


def truckload(periods, seed=0):
    """`retail` with a break worth about fifty periods."""
    return retail(periods, seed, quantity=5000, capacity=15000, holding_cost=0.01)


def ring(periods):
    """The first half piles up one segment a period, and the second half moves them all in every period."""
    half = periods // 2
    quantity = 30 * half
    demand = [quantity, *[10] * half, 20 * half, *[quantity] * (periods - half - 2)]
    return dict(
        demand=demand,
        price=1000 * periods * quantity,
        breaks=[dict(quantity=quantity, price=[100 * (periods - min(t, half)) for t in range(periods)])],
        capacity=[need + quantity - 1 for need in demand],
    )


def fine_retail(periods, seed=0):
    """`retail` in units 1000 times finer, with demand that uses them, so that no common factor is left."""
    fields, rng = retail(periods, seed, quantity=500_000, capacity=1_500_000), random.Random(seed + 1)
    return fields | dict(demand=[1000 * need + rng.randint(0, 999) for need in fields["demand"]])


def order_cost_retail(periods, seed=0):
    return retail(periods, seed) | dict(order_cost=20)


def no_break(periods, seed=0):
    """Wagner and Whitin's problem."""
    return dict(demand=retail(periods, seed)["demand"], price=10, holding_cost=0.03, order_cost=20)


def ladder(periods, seed=0):
    """Five breaks, and a list price that drifts up, often by more than the holding cost."""
    rng = random.Random(seed)
    demand = [rng.randint(0, 200) for _ in range(periods)]
    cents = sorted(rng.randint(1000, 1200) for _ in range(periods))
    discounts = {100: 20, 250: 45, 500: 80, 750: 100, 1000: 120}
    return dict(
        demand=demand,
        price=[price / 100 for price in cents],
        breaks=[
            dict(quantity=q, price=[(price - off) / 100 for price in cents]) for q, off in discounts.items()
        ],
        holding_cost=0.03,
        capacity=1500,
    )


def limited(periods, seed=0):
    """Four breaks, an order cost and a maximum order, with no capacity to bound the stock."""
    prices = {100: 9.7, 250: 9.4, 500: 9.1, 1000: 8.8}
    breaks = [dict(quantity=quantity, price=price) for quantity, price in prices.items()]
    return no_break(periods, seed) | dict(breaks=breaks, max_order=1200)


def distributor(periods, seed=0):
    """An invented ladder in the shape of an electronics distributor's, under steady demand.

    Most have five to eight tiers. Each starts at two to ten times the one before, and is up to 30% cheaper.
    """
    rng = random.Random(seed)
    least = rng.choices([1, 5, 10, 25, 100, 3000], [66, 12, 7, 4, 5, 6])[0]
    tiers = [(least, round(rng.lognormvariate(-0.8, 1.4) + 0.002, 3))]
    for _ in range(rng.choices(range(12), [1, 3, 3, 5, 9, 42, 12, 9, 9, 3, 2, 2])[0]):
        quantity, price = tiers[-1]
        if quantity < 10_000:
            step = rng.choice([2, 2, 2.5, 3, 5, 10] if quantity >= 10 else [5, 10])
            tiers.append((int(quantity * step), round(price * rng.triangular(0.7, 1, 0.97), 5)))
    mean = 10 + rng.lognormvariate(3.3, 1.9) % 3000
    return dict(
        demand=[max(0, round(rng.gauss(mean, mean / 4))) for _ in range(periods)],
        price=tiers[0][1],
        breaks=[dict(quantity=quantity, price=price) for quantity, price in tiers[1:]],
        min_order=least,
        holding_cost=round(tiers[0][1] / 200, 5),
        order_cost=8,
    )
