"""The scaling of a problem to integers."""

from fractions import Fraction
from math import gcd, lcm
from typing import Final, NamedTuple

from lotsizing.problem.data import Data, vendors_of
from lotsizing.problem.fields import FIELDS, MONEY_SERIES, QUANTITY_SERIES

_AMOUNTS: Final = [name for name, field in FIELDS.items() if field.kind == "amount"]


class Grid(NamedTuple):
    """A quantity is counted in ticks of 1/`quantity`, and a price in 1/`money` a unit.

    So a cost is in 1/(`quantity` * `money`). Every order is a whole number of steps of `step` ticks.
    """

    quantity: int
    money: int
    step: int

    @property
    def cost(self) -> int:
        return self.quantity * self.money


def grid_of(data: Data, also_dividing: int = 1) -> Grid:
    """The coarsest grid that holds every number of the problem, and 1/`also_dividing`. O(1) in periods."""
    vendors = vendors_of(data)
    quantity = lcm(also_dividing, (data.whole_demand or data.series["demand"]).denominator)
    money = data.holding.denominator
    for terms in vendors:
        series, rungs = terms.series, (*terms.breaks, *data.holding_breaks)
        amounts = [getattr(terms, name) for name in _AMOUNTS]
        quantity = lcm(
            quantity,
            *[series[name].denominator for name in QUANTITY_SERIES],
            *[rung.quantity.denominator for rung in rungs],
            *[amount.denominator for amount in amounts if amount is not None],
        )
        money = lcm(
            money,
            *[series[name].denominator for name in MONEY_SERIES],
            *[rung.price.denominator for rung in rungs],
            *[rung.order_cost.denominator for rung in rungs],
        )
    return Grid(quantity, money, gcd(*[pack_of(terms, quantity) for terms in vendors]))


def pack_of(terms: Data, scale: int) -> int:
    """In ticks. With no pack size, one tick serves: some optimal plan lies on the grid."""
    return 1 if terms.order_multiple is None else ticks(terms.order_multiple, scale)


def ticks(amount: Fraction, scale: int) -> int:
    """Precondition: the amount's denominator divides `scale`."""
    return amount.numerator * (scale // amount.denominator)
