"""A plan's columns in integers. They say what `Plan.rows` says, without building a Fraction."""

from collections.abc import Callable, Sequence
from typing import Final, Literal, NamedTuple, TypeAlias, TypeVar

from lotsizing.files.writing.outcomes import Solved
from lotsizing.results import columns as plain
from lotsizing.results.plan import tally_of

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
    columns: dict[str, Column] = {"label": Words(item.labels or [""] * item.plan.problem.periods)}
    for name, c in plain.columns_of(tally_of(item.plan), set(NAMES) - {"label"}).items():
        if isinstance(c, plain.Words):
            columns[name] = Words(c.texts)
        else:
            columns[name] = Numbers(c.kind, [BLANK if v is None else v for v in c.numerators], c.denominator)
    return {name: columns[name] for name in NAMES}
