"""A dense dynamic program in NumPy: one array of costs a period, and a running minimum a tier.

It takes any breaks, an order cost, a constant holding cost, hard capacity and prices in whole cents.
"""

from fractions import Fraction

import numpy as np

from benchmarks.peers.terms import cents, spread

NEVER = 2**61
MOST_CELLS = 500_000_000


def solve_dense(fields):
    demand, n = fields["demand"], len(fields["demand"])
    rate, fee = round(100 * fields.get("holding_cost", 0)), round(100 * fields.get("order_cost", 0))
    capacities = spread(fields.get("capacity", sum(demand)), n)
    if sum(capacities) - sum(demand) > MOST_CELLS:
        raise MemoryError
    tiers = [(1, cents(fields["price"], n))] + [
        (b["quantity"], cents(b["price"], n)) for b in fields.get("breaks", [])
    ]
    stock = np.arange(max(capacities) + 1)
    holding, tables = rate * stock, [np.zeros(1, np.int64)]
    for t in range(n):
        size = capacities[t] + 1
        carried = np.full(size, NEVER)
        carried[: len(tables[t])] = tables[t][:size]
        best = carried.copy()
        for quantity, prices in tiers:
            if quantity < size:
                line = prices[t] * stock[:size]
                bought = np.minimum.accumulate(carried[:-quantity] - line[:-quantity])
                bought += line[quantity:]
                np.minimum(best[quantity:], bought + fee if fee else bought, out=best[quantity:])
        tables.append(best[demand[t] :] + holding[: size - demand[t]])
    left = int(tables[-1].argmin())
    return Fraction(int(tables[-1][left]), 100), _orders(tables, left, demand, tiers, rate, fee, stock)


def _orders(tables, left, demand, tiers, rate, fee, stock):
    orders = [0] * len(demand)
    for t in reversed(range(len(demand))):
        cost, full, before = tables[t + 1][left] - rate * left, left + demand[t], tables[t]
        left = full
        if full >= len(before) or before[full] != cost:
            for quantity, prices in tiers:
                reach = min(len(before), full - quantity + 1)
                if reach > 0:
                    left = int((before[:reach] - prices[t] * stock[:reach]).argmin())
                    if before[left] + fee + prices[t] * (full - left) == cost:
                        break
        orders[t] = full - left
    return orders
