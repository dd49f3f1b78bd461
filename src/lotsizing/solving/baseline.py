"""Runs the naive baseline, and restates its tables as stages so that its stations can be opened too."""

from pyrsistent import PVector, pvector

from lotsizing.frontier.segment import Piece
from lotsizing.methods.envelope import within
from lotsizing.methods.history import kept_set
from lotsizing.methods.naive import naive_plan, naive_tables
from lotsizing.methods.period import Period, periods_after
from lotsizing.methods.stage import SetStage, Stage
from lotsizing.problem.data import Data
from lotsizing.problem.grid import Grid, ticks
from lotsizing.solving.infeasible import unmet_final_stock, unmet_period


def run_baseline(
    data: Data, grid: Grid, opening: Period
) -> tuple[PVector[Stage], int, int, tuple[int, ...], int]:
    """The fields of a `Run` from `stages` on. The cost and the plan come from the tables alone."""
    tables = naive_tables(data)
    assert (tables.unit, tables.cost_unit) == (grid.quantity, grid.cost)
    periods = [opening, *periods_after(opening, data, grid)]
    stages = pvector(
        _stage(table, period, grid) for table, period in zip(tables.costs, periods, strict=False)
    )
    if len(stages) < len(periods):
        raise unmet_period(data, grid, kept_set(stages[-1]), periods[len(stages)])
    last = tables.costs[-1]
    stock = (
        min(last, key=last.__getitem__) if data.final_stock is None else ticks(data.final_stock, tables.unit)
    )
    if stock not in last:
        raise unmet_final_stock(data, grid, kept_set(stages[-1]), periods[-1])
    arrivals = tuple(delivery // grid.step for delivery in naive_plan(tables, stock)[0][0])
    return stages, sum(arrivals), last[stock], arrivals, tables.most_bought // grid.step


def _stage(table: dict[int, int], period: Period, grid: Grid) -> Stage:
    levels = [(stock + period.consumed) // grid.step for stock in table]
    slope = -period.holding if period.tier is None else period.tier.price
    points = [
        Piece(level, level, cost - period.real_cost(0, level), slope)
        for level, cost in zip(levels, table.values(), strict=True)
    ]
    return SetStage(period, tuple(within(points, levels[0], levels[-1])), 0)
