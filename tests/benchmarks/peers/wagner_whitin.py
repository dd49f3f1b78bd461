"""Wagner and Whitin's recurrence with their planning-horizon cut, in plain Python and in Numba.

It takes one price, an order cost and a holding cost, all constant and in whole cents.
"""

from fractions import Fraction

import numpy as np

from benchmarks.peers.jit import compiled


def solve_in_python(fields):
    return _solve(fields, _plan, fields["demand"], lambda length: [0] * length)


def solve_in_numba(fields, jit=compiled):
    demand = np.array(fields["demand"], np.int64)
    cost, orders = _solve(fields, jit(_plan), demand, lambda length: np.zeros(length, np.int64))
    return cost, orders.tolist()


def _solve(fields, plan, demand, zeros):
    price, fee, rate = (round(100 * fields[name]) for name in ("price", "order_cost", "holding_cost"))
    least, starts, orders = zeros(len(demand) + 1), zeros(len(demand)), zeros(len(demand))
    bought = plan(demand, fee, rate, least, starts, orders)
    return Fraction(int(least[-1]) + price * int(bought), 100), orders


def _plan(demand, fee, rate, least, starts, orders):
    """Fills in least[t], the cost of the first t periods, and the orders. Returns their sum."""
    horizon = 0
    for t, lot in enumerate(demand):
        best, start = least[t], t
        if lot:
            best, cost = best + fee, fee
            for earlier in range(t - 1, horizon - 1, -1):
                cost += rate * lot
                lot += demand[earlier]
                if least[earlier] + cost < best:
                    best, start = least[earlier] + cost, earlier
            horizon = start
        least[t + 1], starts[t] = best, start
    bought, start = 0, len(demand)
    for t in range(len(demand) - 1, -1, -1):
        if t < start:
            start = starts[t]
        orders[start] += demand[t]
        bought += demand[t]
    return bought
