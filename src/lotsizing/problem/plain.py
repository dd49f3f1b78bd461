"""A problem as nested tuples, which are equal for equal problems. Pickles hold them."""

from typing import Any, TypeAlias

from lotsizing.problem.columns import ABSENT, from_key
from lotsizing.problem.data import OwnTerms, Rung, Values
from lotsizing.problem.fields import FIELDS

Plain: TypeAlias = tuple[tuple[str, Any], ...]
"""Pairs of a field and its value. A field that is left out has its default, so fields may be added."""


def to_plain(values: Values) -> Plain:
    return tuple((name, _plain(name, values[name])) for name in FIELDS if name in values)


def _plain(name: str, value: Any) -> object:
    match FIELDS[name].kind:
        case "series":
            return value.key()
        case "ladder":
            return tuple(tuple(column.key() for column in rung) for rung in value)
        case "suppliers":
            return tuple((own.name, to_plain(own.values)) for own in value)
    return value


def from_plain(plain: Plain) -> Values:
    return {name: _value(name, value) for name, value in plain}


def _value(name: str, plain: Any) -> object:
    match FIELDS[name].kind:
        case "series":
            return from_key(plain)
        case "ladder":
            return tuple(Rung(*map(from_key, rung)) for rung in plain)
        case "suppliers":
            return tuple(OwnTerms(supplier, from_plain(values)) for supplier, values in plain)
    return plain


def from_version_1(key: tuple[Any, ...]) -> Plain:
    """That version listed its fields by position, and a break had no order cost."""
    series, ladder, *singles = key
    names = ("capacity_mode", "opening_stock", "final_stock", "order_multiple", "lead_time")
    breaks = tuple((quantity, price, (quantity[0], 1, ABSENT, ())) for quantity, price in ladder)
    return (*series, ("breaks", breaks), *zip(names, singles, strict=True))
