"""The types of `make_problem`'s keywords, for type checkers. The table in `fields` gives their meaning."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields
from types import EllipsisType
from typing import Final, Literal, Required, SupportsFloat, TypeAlias, TypedDict

from lotsizing.problem.series import as_list
from lotsizing.stored import StoredByField

Number: TypeAlias = SupportsFloat | str
"""An int, float, Decimal, Fraction, NumPy scalar or numeric string."""

PerPeriod: TypeAlias = Number | Iterable[Number]
OptionalPerPeriod: TypeAlias = Number | Iterable[Number | None] | None
CapacityMode: TypeAlias = Literal["hard", "end"]
Shortage: TypeAlias = Literal["forbid", "late", "lost"]
DiscountType: TypeAlias = Literal["all-units", "incremental"]
_SHOWN: Final = 12


class ListedTerms(StoredByField):
    """One of a field's list, as the user gives it. A series is kept as a tuple."""

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            values = as_list(value)
            if values is not None:
                object.__setattr__(self, name, tuple(map(_hashable, values)))

    def __repr__(self) -> str:
        shown = (f"{name}={_shortened(value)}" for name, value in keys_of(self).items())
        return f"{type(self).__name__}({', '.join(shown)})"


def keys_of(entry: ListedTerms) -> dict[str, object]:
    """The entry as the mapping that means the same."""
    values = ((field, getattr(entry, field.name)) for field in fields(entry))
    return {field.name: value for field, value in values if value is not field.default}


def _hashable(value: object) -> object:
    """A supplier's break may be a mapping. One with other keys is left for validation to refuse."""
    is_break = isinstance(value, Mapping) and set(value) - {"order_cost"} == {"quantity", "price"}
    return Break(**value) if isinstance(value, Mapping) and is_break else value


def _shortened(value: object) -> str:
    if isinstance(value, tuple) and len(value) > _SHOWN:
        return f"({', '.join(map(repr, value[:_SHOWN]))}, ... {len(value) - _SHOWN:,} more)"
    return repr(value)


@dataclass(frozen=True, repr=False)
class Break(ListedTerms):
    """An order of at least `quantity` pays `price`, and `order_cost` in place of the tier below's.

    Each is one number or one per period. None in a series of quantities withdraws the break in that period.
    """

    quantity: OptionalPerPeriod
    price: OptionalPerPeriod
    order_cost: OptionalPerPeriod = None


@dataclass(frozen=True, repr=False)
class HoldingBreak(ListedTerms):
    """Each unit of end stock above `quantity` pays `cost` to be held. Each is one number or one a period."""

    quantity: OptionalPerPeriod
    cost: OptionalPerPeriod


Breaks: TypeAlias = Iterable[Break | Mapping[str, object]]


@dataclass(frozen=True, repr=False)
class Supplier(ListedTerms):
    """A source with terms of its own. A term that is left out is the problem's; None is no such term."""

    name: str
    price: PerPeriod | EllipsisType | None = ...
    breaks: Breaks | EllipsisType | None = ...
    discount_type: DiscountType | EllipsisType = ...
    order_cost: PerPeriod | EllipsisType = ...
    min_order: OptionalPerPeriod | EllipsisType = ...
    max_order: OptionalPerPeriod | EllipsisType = ...
    order_multiple: Number | EllipsisType | None = ...
    lead_time: Number | EllipsisType = ...
    load_size: Number | EllipsisType | None = ...
    load_cost: PerPeriod | EllipsisType | None = ...


class _Changeable(TypedDict, total=False):
    price: PerPeriod | None
    breaks: Breaks | None
    holding_cost: PerPeriod
    capacity: OptionalPerPeriod
    final_stock: Number | None
    order_cost: PerPeriod
    min_order: OptionalPerPeriod
    max_order: OptionalPerPeriod
    safety_stock: PerPeriod
    receipts: PerPeriod
    shortage_cost: PerPeriod | None
    holding_rate: PerPeriod
    unit_value: PerPeriod | None
    holding_breaks: Iterable[HoldingBreak | Mapping[str, object]] | None
    load_cost: PerPeriod | None
    resale_price: OptionalPerPeriod
    suppliers: Iterable[Supplier | Mapping[str, object]] | None


class Changes(_Changeable, total=False):
    """The keywords of `Solution.what_if`."""

    demand: PerPeriod


class ProblemFields(_Changeable, total=False):
    """The keywords of `make_problem`."""

    demand: Required[Iterable[Number]]
    capacity_mode: CapacityMode
    opening_stock: Number
    order_multiple: Number | None
    lead_time: Number
    shortage: Shortage
    shelf_life: Number | None
    discount_type: DiscountType
    load_size: Number | None
