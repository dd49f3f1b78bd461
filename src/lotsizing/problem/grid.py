"""The scaling of a problem to integers."""

from fractions import Fraction
from math import gcd
from typing import Final

from lotsizing.problem.data import Data, vendors_of
from lotsizing.problem.fields import FIELDS, MONEY_SERIES, QUANTITY_SERIES
from lotsizing.problem.numbers import multiple_of

_AMOUNTS: Final = [name for name, field in FIELDS.items() if field.kind == "amount"]


class Grid:
    """A quantity is counted in ticks of 1/`quantity`, a price in 1/`money` a unit, and a cost in 1/`cost`.

    Every order is a whole number of steps of `step` ticks.
    """

    def __init__(self, quantity: int, money: int, step: int) -> None:
        self.quantity: Final = quantity
        self.money: Final = money
        self.step: Final = step
        self.cost: Final = quantity * money

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grid) and (self.quantity, self.money, self.step) == (
            other.quantity,
            other.money,
            other.step,
        )

    def __hash__(self) -> int:
        return hash((self.quantity, self.money, self.step))


def grid_of(data: Data, also_dividing: int = 1) -> Grid:
    """The coarsest grid that holds every number of the problem, and 1/`also_dividing`. O(1) in periods."""
    vendors = vendors_of(data)
    quantity = multiple_of(also_dividing, (data.whole_demand or data.series["demand"]).denominator)
    money: int = data.holding.denominator
    for terms in vendors:
        series = terms.series
        for name in QUANTITY_SERIES:
            quantity = multiple_of(quantity, series[name].denominator)
        for name in MONEY_SERIES:
            money = multiple_of(money, series[name].denominator)
        for name in _AMOUNTS:
            amount: Fraction | None = getattr(terms, name)
            quantity = quantity if amount is None else multiple_of(quantity, amount.denominator)
        for rung in terms.breaks + terms.holding_breaks:
            quantity = multiple_of(quantity, rung.quantity.denominator)
            money = multiple_of(multiple_of(money, rung.price.denominator), rung.order_cost.denominator)
    return Grid(quantity, money, gcd(*[pack_of(terms, quantity) for terms in vendors]))


def pack_of(terms: Data, scale: int) -> int:
    """In ticks. With no pack size, one tick serves: some optimal plan lies on the grid."""
    return 1 if terms.order_multiple is None else ticks(terms.order_multiple, scale)


def ticks(amount: Fraction, scale: int) -> int:
    """Precondition: the amount's denominator divides `scale`."""
    return amount.numerator * (scale // amount.denominator)
