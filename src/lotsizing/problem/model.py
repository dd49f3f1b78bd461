"""The public, immutable view of a valid problem."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from lotsizing.problem.columns import Column, fractions, from_key
from lotsizing.problem.data import Data, Rung
from lotsizing.problem.fields import FIELDS, PER_PERIOD_FIELDS, Break, CapacityMode
from lotsizing.problem.immutable import Immutable
from lotsizing.problem.numbers import exact_text
from lotsizing.stored import Reduced, stored

_ColumnKey = tuple[int, int, int, tuple[int, ...]]
_Key = tuple[
    tuple[tuple[str, _ColumnKey], ...],
    tuple[tuple[_ColumnKey, _ColumnKey], ...],
    CapacityMode,
    Fraction,
    Fraction | None,
    Fraction | None,
    int,
]
_OptionalSeries = tuple[Fraction | None, ...]

if TYPE_CHECKING:

    @dataclass(frozen=True)
    class _SpeltOutBreak(Break):
        """Tells a type checker what a problem's breaks hold."""

        quantity: _OptionalSeries
        price: _OptionalSeries

else:
    _SpeltOutBreak = Break


class Problem(Immutable):
    """A valid problem, from `make_problem`. A per-period field reads back as one Fraction a period."""

    _data: Data

    def __init__(self, _data: Data) -> None:
        vars(self)["_data"] = _data

    @property
    def periods(self) -> int:
        return self._data.periods

    @property
    def demand(self) -> tuple[Fraction, ...]:
        return self._series("demand")

    @property
    def price(self) -> tuple[Fraction, ...]:
        return self._series("price")

    @property
    def breaks(self) -> tuple[_SpeltOutBreak, ...]:
        """By rising quantity in each period; None in a period that has fewer breaks than another."""
        return self._breaks

    @property
    def holding_cost(self) -> tuple[Fraction, ...]:
        return self._series("holding_cost")

    @property
    def capacity(self) -> _OptionalSeries:
        """None in a period with no limit."""
        return self._limits["capacity"]

    @property
    def capacity_mode(self) -> CapacityMode:
        return self._data.capacity_mode

    @property
    def opening_stock(self) -> Fraction:
        return self._data.opening_stock

    @property
    def final_stock(self) -> Fraction | None:
        return self._data.final_stock

    @property
    def order_cost(self) -> tuple[Fraction, ...]:
        return self._series("order_cost")

    @property
    def min_order(self) -> tuple[Fraction, ...]:
        """Zero in a period with no minimum."""
        return self._series("min_order")

    @property
    def max_order(self) -> _OptionalSeries:
        """None in a period with no limit."""
        return self._limits["max_order"]

    @property
    def order_multiple(self) -> Fraction | None:
        return self._data.order_multiple

    @property
    def safety_stock(self) -> tuple[Fraction, ...]:
        return self._series("safety_stock")

    @property
    def lead_time(self) -> int:
        return self._data.lead_time

    @property
    def receipts(self) -> tuple[Fraction, ...]:
        return self._series("receipts")

    def _series(self, name: str) -> tuple[Fraction, ...]:
        if name not in self._built:
            self._built[name] = _values(self._data.series[name])
        return self._built[name]

    @cached_property
    def _built(self) -> dict[str, tuple[Fraction, ...]]:
        return {}

    @cached_property
    def _limits(self) -> dict[str, _OptionalSeries]:
        return {name: _optional_values(self._data.series[name]) for name in ("capacity", "max_order")}

    @cached_property
    def _breaks(self) -> tuple[_SpeltOutBreak, ...]:
        return tuple(_SpeltOutBreak(_optional_values(q), _optional_values(p)) for q, p in self._data.ladder)

    def __eq__(self, other: object) -> bool:
        return self is other or (isinstance(other, Problem) and key_of(self._data) == key_of(other._data))

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(key_of(self._data))

    def __reduce__(self) -> Reduced:
        return stored("Problem", key_of(self._data))

    @classmethod
    def __restore__(cls, version: int, key: _Key) -> "Problem":
        series = {name: from_key(column) for name, column in key[0]}
        ladder = tuple(Rung(from_key(quantity), from_key(price)) for quantity, price in key[1])
        return Problem(Data(series, ladder, *key[2:]))

    def __repr__(self) -> str:
        shown = ((name, _field_text(self._data, name)) for name in FIELDS)
        given = ", ".join(f"{name}={text}" for name, text in shown if text is not None)
        return f"Problem(periods={self.periods}, {given})"


def key_of(data: Data) -> _Key:
    """Plain data that is equal for equal problems. Stored pickles hold it: keep it readable."""
    return (
        tuple((name, data.series[name].key()) for name in PER_PERIOD_FIELDS),
        tuple((rung.quantity.key(), rung.price.key()) for rung in data.ladder),
        data.capacity_mode,
        data.opening_stock,
        data.final_stock,
        data.order_multiple,
        data.lead_time,
    )


def data_of(problem: Problem) -> Data:
    return problem._data


def _values(column: Column) -> tuple[Fraction, ...]:
    if column.varying is None:
        return (column.at(0),) * column.length
    return fractions(column.varying.tolist(), column.denominator)


def _optional_values(column: Column) -> _OptionalSeries:
    if column.varying is None:
        return (column.optional_at(0),) * column.length
    return tuple(None if value.numerator < 0 else value for value in _values(column))


def _field_text(data: Data, name: str) -> str | None:
    """None for a field that has its default."""
    if name == "breaks":
        rungs = [f"Break({_column_text(q)}, {_column_text(p)})" for q, p in data.ladder]
        return f"[{', '.join(rungs)}]" if rungs else None
    if name in data.series:
        text = _column_text(data.series[name])
        default = {"demand": "", "price": "", "capacity": "None", "max_order": "None"}.get(name, "0")
        return None if text == default else text
    value = getattr(data, name)
    if value in (None, "hard") or (value == 0 and name != "final_stock"):
        return None
    return exact_text(value) if isinstance(value, Fraction) else repr(value)


def _column_text(column: Column) -> str:
    values = [column.optional_at(index) for index in range(min(column.length, 6))]
    texts = ["None" if value is None else exact_text(value) for value in values]
    if column.varying is None:
        return texts[0]
    return f"[{', '.join(texts)}{', ...' if column.length > len(texts) else ''}]"
