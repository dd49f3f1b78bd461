"""A plan's columns in integers. They say what `Plan.rows` says, without building a Fraction."""

from collections.abc import Callable, Sequence
from typing import Final, Literal, NamedTuple, TypeAlias, TypeVar

from lotsizing.files.writing.outcomes import Solved
from lotsizing.methods.tally import surpluses

NAMES: Final = (
    "period", "label", "demand", "order", "arrives", "tier", "unit_price", "delivery", "receipts",
    "end_stock", "purchase_cost", "order_cost", "holding_cost", "surplus", "surplus_reason",
)  # fmt: skip

BLANK: Final = -1
"""The numerator of a cell that has no value. Real values are never negative."""

Kind: TypeAlias = Literal["count", "quantity", "order", "price", "money"]
"""An "order" is a quantity that must never be rounded down."""

_Cell = TypeVar("_Cell")


class Numbers(NamedTuple):
    kind: Kind
    numerators: Sequence[int]
    denominator: int = 1

    def cells(self, convert: Callable[[int, int], _Cell], blank: _Cell) -> list[_Cell]:
        """Converts each distinct value once: most columns repeat a few."""
        scale = self.denominator
        known = {value: blank if value == BLANK else convert(value, scale) for value in set(self.numerators)}
        return list(map(known.__getitem__, self.numerators))


class Words(NamedTuple):
    texts: Sequence[str]
    """Empty for a cell that has no value."""

    def cells(self, convert: Callable[[str], _Cell]) -> list[_Cell]:
        known = {text: convert(text) for text in set(self.texts)}
        return list(map(known.__getitem__, self.texts))


Column: TypeAlias = Numbers | Words


def columns_of(item: Solved) -> dict[str, Column]:
    """By `NAMES`, in that order. O(n)."""
    data, grid, tally = item.plan.problem._data, item.plan._grid, item.plan._tally
    periods, first_arrival = data.periods, 1 + data.lead_time
    surplus, reasons = surpluses(data, grid, tally)

    def where_ordered(values: Sequence[int]) -> list[int]:
        return [value if order else BLANK for value, order in zip(values, tally.orders, strict=True)]

    return {
        "period": Numbers("count", range(1, periods + 1)),
        "label": Words(item.labels or [""] * periods),
        "demand": Numbers("quantity", tally.demand, grid.quantity),
        "order": Numbers("order", tally.orders, grid.quantity),
        "arrives": Numbers("count", where_ordered(range(first_arrival, first_arrival + periods))),
        "tier": Numbers("count", where_ordered(tally.tiers)),
        "unit_price": Numbers("price", where_ordered(tally.unit_prices), grid.money),
        "delivery": Numbers("order", tally.deliveries, grid.quantity),
        "receipts": Numbers("quantity", tally.receipts, grid.quantity),
        "end_stock": Numbers("quantity", tally.end_stocks, grid.quantity),
        "purchase_cost": Numbers("money", tally.purchase_costs, grid.cost),
        "order_cost": Numbers("money", tally.order_costs, grid.cost),
        "holding_cost": Numbers("money", tally.holding_costs, grid.cost),
        "surplus": Numbers("quantity", surplus, grid.quantity),
        "surplus_reason": Words(reasons),
    }
