"""Reads one field's value, with errors that name the field and the period."""

from collections.abc import Collection, Iterable, Mapping, Set
from dataclasses import MISSING, fields
from fractions import Fraction
from typing import Final, NamedTuple, cast

from lotsizing.problem.columns import ABSENT, Column, filled, read_column, read_number, uniform
from lotsizing.problem.errors import InvalidInput, TooLarge
from lotsizing.problem.fields import FIELDS, Field
from lotsizing.problem.keywords import ListedTerms, keys_of
from lotsizing.problem.limits import MAX_PERIODS
from lotsizing.problem.numbers import describe, exact_text
from lotsizing.problem.series import as_list

_EXAMPLES: Final = {"quantity": "100", "price": "9.5", "cost": "0.2", "name": '"Acme"'}
_KEYS: Final = {
    name: (
        [key.name for key in fields(field.entry)],
        [key.name for key in fields(field.entry) if key.default is MISSING],
    )
    for name, field in FIELDS.items()
    if field.entry is not None
}
"""For each list, the keys of an entry: all, and the required."""


class Span(NamedTuple):
    """The periods that values are being read for."""

    first: int
    length: int


def refuse_unknown(given: Iterable[object], known: Collection[str], what: str = "field") -> None:
    for name in given:
        if name not in known:
            from difflib import get_close_matches

            typed = str(name)[:40].lower()
            near = get_close_matches(typed, list(known), n=3, cutoff=0.7)
            near = [whole for whole in known if whole in near and whole.startswith(typed)] or near
            hint = f"did you mean {near[0]!r}?" if near else f"choose from {', '.join(known)}"
            raise InvalidInput(
                f"unknown {what} {describe(name)}; {hint}", str(name) if what == "field" else None
            )


def refuse_too_many_periods(count: int, field: str) -> None:
    if count > MAX_PERIODS:
        raise TooLarge(f"{field}: a problem may have at most {MAX_PERIODS:,} periods", field)


def read_single(value: object, field: Field) -> Fraction | int | str:
    """An amount, a count or a choice."""
    name = field.name
    if field.kind == "choice":
        if isinstance(value, str) and value in field.choices:
            return value
        *others, last = map(repr, field.choices)
        raise InvalidInput(f"{name}: expected {', '.join(others)} or {last}, got {describe(value)}", name)
    if as_list(value) is not None:
        raise InvalidInput(f"{name}: expected one number, not one per period", name)
    amount = Fraction(*read_number(value, name, None, name, field.signed))
    if field.above_zero and amount == 0:
        raise InvalidInput(f"{name}: must be above 0; leave it out for none", name)
    if field.kind == "count" and amount.denominator != 1:
        raise InvalidInput(f"{name}: {exact_text(amount)} is not a whole number of periods", name)
    return amount.numerator if field.kind == "count" else amount


def read_field(value: object, field: Field, span: Span) -> Column:
    """A per-period field. None means its default, and so does the empty tuple that stands for no value."""
    if value is None or (field.default is None and not field.gaps and type(value) is tuple and not value):
        if field.name == "demand":
            raise InvalidInput("demand is required", "demand")
        return uniform(ABSENT if field.default is None else 0, 1, span.length)
    column = read_series(value, field.name, span, field.name, field.gaps)
    return filled(column, uniform(0, 1, span.length)) if field.gaps and field.default == 0 else column


def read_entries(value: object, field: Field, most: int) -> list[Mapping[str, object]]:
    """The entries of a list, as mappings that have every required key and no unknown one."""
    name, (known, required) = field.name, _KEYS[field.name]
    items = [] if value is None else as_list(value)
    if items is None:
        example = ", ".join(f'"{key}": {_EXAMPLES[key]}' for key in required)
        raise InvalidInput(f"{name}: expected a list such as [{{{example}}}], got {describe(value)}", name)
    if len(items) > most:
        raise TooLarge(f"{name}: a problem may have at most {most} {name.replace('_', ' ')}", name)
    entries = [keys_of(item) if isinstance(item, ListedTerms) else item for item in items]
    for number, entry in enumerate(entries, 1):
        try:
            _refuse_odd_keys(entry, known, required)
        except InvalidInput as error:
            raise InvalidInput(f"{entry_name(name, number)}: {error.message}", name) from None
    return cast("list[Mapping[str, object]]", entries)


def entry_name(field: str, number: int) -> str:
    return f"{field[:-1].replace('_', ' ')} {number}"


def _refuse_odd_keys(entry: object, known: list[str], required: list[str]) -> None:
    if not isinstance(entry, (dict, Mapping)):
        raise InvalidInput(f"expected a {' and a '.join(required)}, got {describe(entry)}")
    refuse_unknown(entry, known, "key")
    for key in required:
        if entry.get(key) is None:
            raise InvalidInput(f"{key} is required")


def read_series(value: object, field: str, span: Span, label: str, optional: bool) -> Column:
    """One number, or one for each period of the span."""
    if value is None and optional:
        return uniform(ABSENT, 1, span.length)
    if type(value) is int or type(value) is float:
        return uniform(*read_number(value, field, None, label), span.length)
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
