"""A valid problem in the form that the methods read."""

from collections.abc import Mapping
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from lotsizing.problem.columns import Column
from lotsizing.problem.fields import MONEY_SERIES, QUANTITY_SERIES, CapacityMode


class Rung(NamedTuple):
    """The k-th smallest break of each period. Both columns are ABSENT where a period has fewer."""

    quantity: Column
    price: Column


class Data(NamedTuple):
    """`series` has a column for every per-period field. Nothing changes it after construction."""

    series: Mapping[str, Column]
    ladder: tuple[Rung, ...]
    capacity_mode: CapacityMode
    opening_stock: Fraction
    final_stock: Fraction | None
    order_multiple: Fraction | None
    lead_time: int

    @property
    def periods(self) -> int:
        return self.series["demand"].length


class Grid(NamedTuple):
    """The scaling to integers.

    A quantity is counted in ticks of 1/`quantity`, and a price in 1/`money` a unit, so a cost is in
    1/(`quantity` * `money`). Orders come in steps of `step` ticks: the pack size, or else one tick.
    """

    quantity: int
    money: int
    step: int

    @property
    def cost(self) -> int:
        return self.quantity * self.money


def grid_of(data: Data, also_dividing: int = 1) -> Grid:
    """The coarsest grid that holds every number of the problem, and 1/`also_dividing`. O(1) in periods."""
    stocks = (data.opening_stock, data.final_stock, data.order_multiple)
    quantity = lcm(
        also_dividing,
        *[data.series[name].denominator for name in QUANTITY_SERIES],
        *[rung.quantity.denominator for rung in data.ladder],
        *[stock.denominator for stock in stocks if stock is not None],
    )
    money = lcm(
        *[data.series[name].denominator for name in MONEY_SERIES],
        *[rung.price.denominator for rung in data.ladder],
    )
    return Grid(quantity, money, 1 if data.order_multiple is None else ticks(data.order_multiple, quantity))


def ticks(amount: Fraction, scale: int) -> int:
    """Precondition: the amount's denominator divides `scale`."""
    return amount.numerator * (scale // amount.denominator)
