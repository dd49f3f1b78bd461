"""Plans as JSON, in ASCII. Amounts are exact strings, and a plan is one array a column.

The text is put together here, a column at a time, because `json.dump` would need the whole document
in memory, and would either indent every number or none.
"""

import json
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from json.encoder import encode_basestring_ascii as _string
from typing import BinaryIO, Final, TypeAlias

from lotsizing.files.writing.columns import Column, Words, columns_of
from lotsizing.files.writing.formats import Format
from lotsizing.files.writing.outcomes import Failed, Outcome, Solved, Totals, totals_of
from lotsizing.problem.numbers import exact_text, ratio_text

_Member: TypeAlias = tuple[str, str]
"""A key, and its value as JSON."""

_BETWEEN_ITEMS: Final = b",\n    "
_MOST_BITS_FOR_STR: Final = 10_000


def write_plan(stream: BinaryIO, item: Solved) -> None:
    columns = columns_of(item)
    stream.write(b"{\n")
    for member in (("item", _string(item.name)), *_heading(item, columns["order"])):
        stream.write(f"  {_pair(member)},\n".encode())
    stream.write(b'  "plan": {')
    for index, (name, column) in enumerate(columns.items()):
        stream.write(f"{',' if index else ''}\n    {_pair((name, _array(column)))}".encode())
    stream.write(b"\n  }\n}\n")


def encode(outcomes: Sequence[Outcome]) -> bytes:
    """One line an item."""
    return _BETWEEN_ITEMS.join(_object(_item(outcome)).encode() for outcome in outcomes)


def write_catalogue(stream: BinaryIO, parts: Iterable[tuple[bytes, Totals]]) -> None:
    totals = Totals()
    stream.write(b'{\n  "items": [')
    for index, (items, more) in enumerate(parts):
        stream.write(_BETWEEN_ITEMS if index else b"\n    ")
        stream.write(items)
        totals = totals.plus(more)
    counts = [(name, str(getattr(totals, name))) for name in ("solved", "failed", "compared")]
    stream.write(f'\n  ],\n  "summary": {_object([*counts, *_amounts(totals)])}\n}}\n'.encode())


def _item(outcome: Outcome) -> Iterator[_Member]:
    yield "item", _string(outcome.name)
    if isinstance(outcome, Failed):
        error = outcome.error
        yield "status", _string(outcome.status)
        yield "error", json.dumps({"message": error.message, "field": error.field, "period": error.period})
    else:
        columns = columns_of(outcome)
        yield "status", '"solved"'
        yield from _heading(outcome, columns["order"])
        yield "plan", _object((name, _array(column)) for name, column in columns.items())


def _heading(item: Solved, orders: Column) -> Iterator[_Member]:
    yield from _amounts(totals_of([item]))
    for key, text in (("method", item.method), ("method_reason", item.method_reason)):
        yield key, "null" if text is None else _string(text)
    yield "orders", _array(orders)


def _amounts(totals: Totals) -> list[_Member]:
    return [(name, _amount(value)) for name, value in totals.amounts().items()]


def _amount(value: Fraction | None) -> str:
    if value is None:
        return "null"
    if value.denominator.bit_length() > _MOST_BITS_FOR_STR:  # a sum over many unlike denominators
        return f'"{Decimal(value.numerator)}/{Decimal(value.denominator)}"'
    return f'"{exact_text(value)}"'


def _array(column: Column) -> str:
    if isinstance(column, Words):
        cells = column.cells(lambda text: _string(text) if text else "null")
    else:
        cells = column.cells(ratio_text if column.kind == "count" else _quoted_ratio, "null")
    return f"[{', '.join(cells)}]"


def _quoted_ratio(numerator: int, denominator: int) -> str:
    return f'"{ratio_text(numerator, denominator)}"'


def _object(members: Iterable[_Member]) -> str:
    return "{" + ", ".join(map(_pair, members)) + "}"


def _pair(member: _Member) -> str:
    return f'"{member[0]}": {member[1]}'


FORMAT: Final = Format(write_plan, encode, write_catalogue)
