"""Each period's terms on the run's grid, read again from the problem's public fields, in real money."""

from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor
from typing import NamedTuple

from lotsizing.frontier.segment import UNBOUNDED
from lotsizing.problem.data import Grid
from lotsizing.problem.model import Problem


class Band(NamedTuple):
    """An order of least..most steps pays `price` a step."""

    least: int
    most: int
    price: int


class Terms(NamedTuple):
    """The period in which an order arrives. Quantities are in steps and money in 1/grid.cost."""

    number: int
    floor: int
    ceiling: int
    bands: tuple[Band, ...]
    """From the smallest orders up. Empty where no order can arrive."""
    order_cost: int
    holding: int
    """What ending the period one level higher adds."""
    holding_base: int
    """What the period's holding cost would be at level 0."""
    earlier_floor: int
    stock_base: Fraction
    """The stock at the end of the period at level 0."""
    demand: Fraction

    @property
    def bulk(self) -> Band:
        """Q and p2. Precondition: an order can arrive."""
        return self.bands[-1]

    @property
    def regular_price(self) -> int:
        """p1. Precondition: an order can arrive."""
        return self.bands[0].price


def all_terms(problem: Problem, grid: Grid) -> Iterator[Terms]:
    step, stock, low = Fraction(grid.step, grid.quantity), problem.opening_stock, 0
    for index, demand in enumerate(problem.demand):
        stock += problem.receipts[index] - demand
        earlier, low = low, max(low, ceil((problem.safety_stock[index] - stock) / step))
        capacity, placed = problem.capacity[index], index - problem.lead_time
        held = stock + demand if problem.capacity_mode == "hard" else stock
        rate = problem.holding_cost[index] * grid.cost
        yield Terms(
            number=index + 1,
            floor=low,
            ceiling=UNBOUNDED if capacity is None else floor((capacity - held) / step),
            bands=() if placed < 0 else _bands(problem, placed, step, grid.cost),
            order_cost=0 if placed < 0 else int(problem.order_cost[placed] * grid.cost),
            holding=int(rate * step),
            holding_base=int(rate * stock),
            earlier_floor=earlier,
            stock_base=stock,
            demand=demand,
        )


def _bands(problem: Problem, placed: int, step: Fraction, scale: int) -> tuple[Band, ...]:
    largest = problem.max_order[placed]
    least = max(1, ceil(problem.min_order[placed] / step))
    most = UNBOUNDED if largest is None else floor(largest / step)
    ladder = [(ceil(quantity / step), price) for quantity, price in price_ladder(problem, placed)]
    ends = [quantity - 1 for quantity, _ in ladder[1:]] + [most]
    bands = (
        Band(max(start, least), min(end, most), int(price * step * scale))
        for (start, price), end in zip(ladder, ends, strict=True)
    )
    return tuple(band for band in bands if band.least <= band.most)


def price_ladder(problem: Problem, index: int) -> list[tuple[Fraction, Fraction]]:
    """Quantities and unit prices for an order placed in period index + 1, from quantity 0 up."""
    offers = ((rung.quantity[index], rung.price[index]) for rung in problem.breaks)
    breaks = sorted((q, p) for q, p in offers if q is not None and p is not None)
    return [(Fraction(0), problem.price[index]), *breaks]
