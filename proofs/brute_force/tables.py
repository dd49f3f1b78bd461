"""A run of the fast method as tables {level: stored cost}, beside the true tables by brute force."""

from types import SimpleNamespace
from typing import NamedTuple

from local_steps.shapes import bill

from lotsizing.problem.grid import grid_of


class Station(NamedTuple):
    """One open period t. `stages` runs from 0 to t, `true` is D_t, and no table goes above `top`."""

    core: SimpleNamespace
    stages: list
    trace: tuple
    true: dict
    top: int

    @property
    def period(self):
        return self.trace.period

    @property
    def regular(self):
        return self.core.regular_price(self.period.tier)

    @property
    def bulk(self):
        return self.period.tier.price

    @property
    def quantity(self):
        return self.period.tier.quantity

    def table(self, frontier):
        pieces = self.core.segments(frontier)
        return {y: piece.at(y) for piece in pieces for y in range(piece.start, min(piece.end, self.top) + 1)}

    def levels(self):
        return range(self.period.floor, min(self.period.ceiling, self.top) + 1)


def after_any_order(table, period, top):
    """The least cost of each level of floor..ceiling, from any state of the table by any order.

    Precondition: there is no maximum order.
    """
    bills = [bill(period, quantity) for quantity in range(top + 1)]
    ways = {
        y: [cost + bills[y - u] for u, cost in table.items() if u <= y and bills[y - u] is not None]
        for y in range(period.floor, min(period.ceiling, top) + 1)
    }
    return {y: min(costs) for y, costs in ways.items() if costs}


def least(*tables):
    return {y: min(table[y] for table in tables if y in table) for y in set().union(*tables)}


def stations(core, problem):
    """Every open period that the fast method completes. Precondition: the method applies."""
    data = problem._data
    opening = core.opening_period(data, grid_of(data))
    periods = core.periods_after(opening, data, grid_of(data))
    opened = [period for period in periods if period.tier is not None]
    if not opened:
        return
    lumpy, top = core.is_lumpy(opened[0]), periods[-1].floor + 4 * opened[0].tier.quantity
    stages, true = [core.opening_stage(opening)], {0: 0}
    stages += core.run_stations(stages[0], periods, lumpy)
    for t in range(1, len(stages)):
        true = after_any_order(true, stages[t].period, top)
        if stages[t].period.tier is not None:
            yield Station(core, stages[: t + 1], core.replay(stages[t - 1], stages[t], lumpy), true, top)
