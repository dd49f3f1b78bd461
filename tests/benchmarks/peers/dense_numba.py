"""A dense dynamic program in Numba, with every saving that we know of for one.

There is one array of costs, by all that was bought so far, and holding cost is taken off the prices. So a
period touches only what an order can improve, in loops that the compiler vectorises. Where no price rises
next and there is no maximum order, only the states that fall short buy, and each tier covers only its own
band of sizes. It takes whole quantities, any breaks, hard capacity, and a constant order cost, holding cost,
minimum and maximum order. Nothing is validated, and nothing guards against overflow.
"""

from fractions import Fraction

import numpy as np

from benchmarks.peers.jit import compiled

NEVER = 2**61
MOST_CELLS = 500_000_000
MOST_STEPS = 2 * 10**10


def solve_dense_numba(fields, scale=100, jit=compiled):
    """Money is in whole parts of 1/`scale`."""
    demand, breaks = np.array(fields["demand"], np.int64), fields.get("breaks", ())
    least, most = fields.get("min_order", 1), fields.get("max_order", 0)
    sizes = np.array([least, *(max(least, rung["quantity"]) for rung in breaks)])
    prices, room = np.empty((len(sizes), len(demand))), np.empty_like(demand)
    for tier, rung in enumerate((fields, *breaks)):
        prices[tier] = rung["price"]
    room[:] = fields.get("capacity", NEVER)
    fee, rate = (round(scale * fields.get(name, 0)) for name in ("order_cost", "holding_cost"))
    prices = np.rint(prices * scale).astype(np.int64)
    layout = jit(_lay_out)(demand, room, sizes, prices, rate, most)
    costs, saved = jit(_run)(layout, sizes, prices, fee, most)
    cost, orders = jit(_recover)(layout, costs, saved, sizes, prices, fee, rate, most)
    return Fraction(int(cost), scale), orders.tolist()


def _lay_out(demand, room, sizes, prices, rate, most):
    """Shifts the prices. Gives each period's floor, first level out of reach, and end in `saved`."""
    n, steps = len(demand), 0
    layout = np.zeros((3, n + 1), np.int64)
    floors, tops, saved_at = layout[0], layout[1], layout[2]
    floors[1:], tops[0] = np.cumsum(demand), 1
    for t in range(n):
        tops[t + 1] = min(floors[t] + room[t], floors[n] + sizes[-1]) + 1
        waits = most == 0
        for tier in range(len(sizes)):
            waits = waits and (t + 1 == n or prices[tier, t + 1] - rate <= prices[tier, t])
            prices[tier, t] -= rate * t
        saved_at[t + 1] = saved_at[t] + min(floors[t + 1] if waits else tops[t], tops[t + 1]) - floors[t]
        steps += tops[t + 1] - floors[t]
    if tops.max() + saved_at[n] > MOST_CELLS:
        raise MemoryError
    if steps > MOST_STEPS:
        raise TimeoutError
    return layout


def _run(layout, sizes, prices, fee, most):
    """The last costs, and those that each period's orders started from."""
    floors, tops, saved_at = layout[0], layout[1], layout[2]
    costs, saved = np.full(tops.max(), NEVER), np.empty(saved_at[-1], np.int64)
    queue = np.empty(len(costs) if most else 0, np.int64)
    costs[0] = 0

    def order_any_size(sources, targets, price, lump, width):
        best = NEVER
        for level in range(min(len(sources), len(targets))):
            best = min(best, sources[level] - price * level)
            targets[level] = min(targets[level], best + price * level + lump)
        band, cost = targets[len(sources) : len(sources) + width], best + price * len(sources) + lump
        for level in range(len(band)):
            band[level] = min(band[level], cost + price * level)

    def order_within(sources, targets, price, lump, width):
        head = tail = 0
        for level in range(min(len(targets), len(sources) + width)):
            if level < len(sources):
                own = sources[level] - price * level
                while tail > head and sources[queue[tail - 1]] - price * queue[tail - 1] >= own:
                    tail -= 1
                queue[tail], tail = level, tail + 1
            if queue[head] < level - width:
                head += 1
            targets[level] = min(targets[level], sources[queue[head]] + price * (level - queue[head]) + lump)

    for t in range(len(floors) - 1):
        costs[tops[t + 1] : tops[t]] = NEVER
        sources, reach = saved[saved_at[t] : saved_at[t + 1]], costs[floors[t] : tops[t + 1]]
        for level in range(len(sources)):
            sources[level] = reach[level]
        for tier, size in enumerate(sizes):
            price = prices[tier, t]
            if not most:
                width = sizes[tier + 1] - size if tier + 1 < len(sizes) else len(reach)
                order_any_size(sources, reach[size:], price, fee + price * size, width)
            elif size <= most:
                order_within(sources, reach[size:], price, fee + price * size, most - size)
    return costs, saved


def _recover(layout, costs, saved, sizes, prices, fee, rate, most):
    """The cheapest last state, and then, backward, each latest order that explains the cost."""
    floors, tops, saved_at = layout[0], layout[1], layout[2]
    n, level = len(floors) - 1, floors[-1]
    for other in range(floors[n], tops[n]):
        if costs[other] + rate * n * other < costs[level] + rate * n * level:
            level = other
    cost, orders = costs[level], np.zeros(n, np.int64)
    total = cost + rate * (n * level - floors.sum())
    for t in range(n - 1, -1, -1):
        sources, above, largest = saved[saved_at[t] : saved_at[t + 1]], level - floors[t], most or NEVER
        for tier in range(len(sizes) - 1, -1, -1):
            for source in range(max(0, above - largest), min(len(sources), above - sizes[tier] + 1)):
                if sources[source] + fee + prices[tier, t] * (above - source) == cost:
                    orders[t], cost, level = above - source, sources[source], floors[t] + source
                    break
            if orders[t]:
                break
            largest = min(largest, sizes[tier] - 1)
    return total, orders
