"""The problem's vocabulary: the names and types of its fields."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Final, Literal, Required, SupportsFloat, TypeAlias, TypedDict

from lotsizing.problem.series import as_list
from lotsizing.stored import StoredByField

Number: TypeAlias = SupportsFloat | str
"""An int, float, Decimal, Fraction, NumPy scalar or numeric string."""

PerPeriod: TypeAlias = Number | Iterable[Number]
OptionalPerPeriod: TypeAlias = Number | Iterable[Number | None] | None
CapacityMode: TypeAlias = Literal["hard", "end"]
_SHOWN: Final = 12


@dataclass(frozen=True, repr=False)
class Break(StoredByField):
    """An order of at least `quantity` pays `price` on all its units.

    Each is one number or one per period; a series is kept as a tuple. None in a series of quantities
    withdraws the break in that period.
    """

    quantity: OptionalPerPeriod
    price: OptionalPerPeriod

    def __post_init__(self) -> None:
        for name in ("quantity", "price"):
            values = as_list(getattr(self, name))
            if values is not None:
                object.__setattr__(self, name, tuple(values))

    def __repr__(self) -> str:
        return f"Break(quantity={_shortened(self.quantity)}, price={_shortened(self.price)})"


def _shortened(value: object) -> str:
    if isinstance(value, tuple) and len(value) > _SHOWN:
        return f"({', '.join(map(repr, value[:_SHOWN]))}, ... {len(value) - _SHOWN:,} more)"
    return repr(value)


Breaks: TypeAlias = Iterable[Break | Mapping[str, object]]


class _Terms(TypedDict, total=False):
    breaks: Breaks | None
    holding_cost: PerPeriod
    capacity: OptionalPerPeriod
    final_stock: Number | None
    order_cost: PerPeriod
    min_order: OptionalPerPeriod
    max_order: OptionalPerPeriod
    safety_stock: PerPeriod
    receipts: PerPeriod


class Changes(_Terms, total=False):
    """The keywords of `Solution.what_if`."""

    demand: PerPeriod
    price: PerPeriod


class ProblemFields(_Terms, total=False):
    """The keywords of `make_problem`."""

    demand: Required[Iterable[Number]]
    price: Required[PerPeriod]
    capacity_mode: CapacityMode
    opening_stock: Number
    order_multiple: Number | None
    lead_time: Number


FIELDS: Final[tuple[str, ...]] = (
    "demand",
    "price",
    "breaks",
    "holding_cost",
    "capacity",
    "capacity_mode",
    "opening_stock",
    "final_stock",
    "order_cost",
    "min_order",
    "max_order",
    "order_multiple",
    "safety_stock",
    "lead_time",
    "receipts",
)
QUANTITY_SERIES: Final = ("demand", "capacity", "min_order", "max_order", "safety_stock", "receipts")
MONEY_SERIES: Final = ("price", "holding_cost", "order_cost")
PER_PERIOD_FIELDS: Final[tuple[str, ...]] = tuple(
    name for name in FIELDS if name in QUANTITY_SERIES + MONEY_SERIES
)
"""The fields that take one number or one per period. Breaks do too, inside each break."""

UNLIMITED_BY_DEFAULT: Final = ("capacity", "max_order")
