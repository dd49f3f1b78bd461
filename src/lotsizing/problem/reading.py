"""Reads one field's value into a column, with errors that name the field and the period."""

from collections.abc import Iterable, Mapping, Sequence, Set
from fractions import Fraction
from typing import NamedTuple

from lotsizing.problem.columns import ABSENT, Column, read_column, read_number, uniform
from lotsizing.problem.errors import InvalidInput, TooLarge
from lotsizing.problem.fields import UNLIMITED_BY_DEFAULT
from lotsizing.problem.limits import MAX_PERIODS
from lotsizing.problem.numbers import describe
from lotsizing.problem.series import as_list


class Span(NamedTuple):
    """The periods that values are being read for."""

    first: int
    length: int


def refuse_unknown(given: Iterable[object], known: Sequence[str], what: str = "field") -> None:
    for name in given:
        if name not in known:
            from difflib import get_close_matches

            near = get_close_matches(str(name)[:40].lower(), known, n=1, cutoff=0.7)
            hint = f"did you mean {near[0]!r}?" if near else f"choose from {', '.join(known)}"
            raise InvalidInput(
                f"unknown {what} {describe(name)}; {hint}", str(name) if what == "field" else None
            )


def refuse_too_many_periods(count: int, field: str) -> None:
    if count > MAX_PERIODS:
        raise TooLarge(f"{field}: a problem may have at most {MAX_PERIODS:,} periods", field)


def read_amount(value: object, field: str) -> Fraction:
    if as_list(value) is not None:
        raise InvalidInput(f"{field}: expected one number, not one per period", field)
    return Fraction(*read_number(value, field, None, field))


def read_field(value: object, field: str, span: Span) -> Column:
    """A per-period field. None means its default: no limit, or else zero."""
    if field == "min_order":
        values = as_list(value)
        value = value if values is None else [0 if item is None else item for item in values]
    optional = field in UNLIMITED_BY_DEFAULT
    if value is None and not optional:
        if field in ("demand", "price"):
            raise InvalidInput(f"{field} is required", field)
        return uniform(0, 1, span.length)
    return read_series(value, field, span, field, optional)


def read_series(value: object, field: str, span: Span, label: str, optional: bool) -> Column:
    """One number, or one for each period of the span."""
    if value is None and optional:
        return uniform(ABSENT, 1, span.length)
    values = as_list(value)
    if values is None:
        if isinstance(value, (Mapping, Set)):
            raise InvalidInput(f"{label}: expected a number or a list of them, got {describe(value)}", field)
        return uniform(*read_number(value, field, None, label), span.length)
    if len(values) != span.length:
        counts = f"{len(values):,} value{'s' * (len(values) != 1)} for {span.length:,} period"
        advice = "give one number, or one for each period"
        raise InvalidInput(f"{label}: {counts}{'s' * (span.length != 1)}; {advice}", field)
    return read_column(values, field, span.first, label, optional)
