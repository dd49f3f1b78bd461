"""Numbers and segments as short text, for sentences and tables. What is rounded says so."""

from collections.abc import Collection, Sequence
from fractions import Fraction
from itertools import starmap
from typing import Final, NamedTuple, TypeAlias, TypeVar

from lotsizing.problem.numbers import exact_text
from lotsizing.solving.values import Segment

_Row = TypeVar("_Row")
_Cells: TypeAlias = tuple[str, ...]
_DIGITS: Final = 6
_LEAST_PLACES: Final = 2


class Table(NamedTuple):
    """A row of None stands for the `omitted` rows."""

    headers: tuple[str, ...]
    rows: tuple[_Cells | None, ...]
    omitted: int


def rounded(value: Fraction) -> Fraction:
    """To six significant digits, or two places if that is finer. Only MVs, being quotients, need it."""
    size, places = abs(value.numerator), _LEAST_PLACES
    while 0 < size * 10**places < value.denominator * 10 ** (_DIGITS - 1):
        places += 1
    return round(value, places) if 10**places % value.denominator else value


def short_text(value: Fraction, mark: str) -> str:
    """The `rounded` value, after `mark` unless it is exact."""
    near = rounded(value)
    return ("" if near == value else mark) + money_text(near)


def grouped_text(value: Fraction) -> str:
    """The exact value with its thousands set apart."""
    text = exact_text(value)
    whole, point, places = text.partition(".")
    return text if len(whole) < 4 or "/" in text else f"{int(whole):,}{point}{places}"


def money_text(value: Fraction) -> str:
    """`grouped_text`, with 4.50 for 4.5."""
    text = grouped_text(value)
    return text + "0" if text[-2:-1] == "." else text


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def span_text(segment: Segment) -> str:
    """The stocks of a segment, in words."""
    anchor = grouped_text(segment.anchor)
    if segment.terminus is None:
        return f"{anchor} and up"
    return anchor if segment.terminus == segment.anchor else f"{anchor} to {grouped_text(segment.terminus)}"


def abridged(rows: Sequence[_Row], most: int) -> tuple[list[_Row | None], int]:
    """At most `most` rows, from both ends, with None in the gap; and how many the gap hides."""
    if len(rows) <= most:
        return list(rows), 0
    tail = most // 4
    return [*rows[: most - tail], None, *rows[len(rows) - tail :]], len(rows) - most


def segment_table(segments: Sequence[Segment], most: int, mark: str) -> Table:
    """The tree's three columns are left out of a set that has none of them."""
    in_tree = any(s.ordered_in is not None or s.regular_mv is not None for s in segments)
    headers = ("Anchor", "Terminus", "Cost", "Slope", "Ordered in", "Regular MV", "Terminus MV")
    width = len(headers) if in_tree else 4
    shown, omitted = abridged(segments, most)
    rows = [None if segment is None else _cells(segment, mark)[:width] for segment in shown]
    return Table(headers[:width], with_cents(rows, (2, 3)), omitted)


def with_cents(rows: Sequence[_Cells | None], columns: Collection[int]) -> tuple[_Cells | None, ...]:
    """In each of those columns, writes 4 as 4.00 if another amount has a point, so that they line up."""
    uneven = {column for column in columns if any(row and "." in row[column] for row in rows)}

    def padded(column: int, cell: str) -> str:
        return f"{cell}.00" if column in uneven and cell.replace(",", "").isdigit() else cell

    return tuple(row and tuple(starmap(padded, enumerate(row))) for row in rows)


def _cells(segment: Segment, mark: str) -> _Cells:
    return (
        grouped_text(segment.anchor),
        "no end" if segment.terminus is None else grouped_text(segment.terminus),
        money_text(segment.cost),
        "" if segment.terminus == segment.anchor else money_text(segment.slope),
        "" if segment.ordered_in is None else str(segment.ordered_in),
        *("" if mv is None else short_text(mv, mark) for mv in (segment.regular_mv, segment.terminus_mv)),
    )
