"""Columns of text lined up. Unlike Rich's tables, these never fold or crop a number to fit a width."""

import textwrap
from collections.abc import Iterable, Sequence
from typing import Final, Literal, NamedTuple, TypeAlias

from lotsizing.views.printable import printable

Emphasis: TypeAlias = Literal["plain", "strong", "faint"]

RULE: Final = "─"
MOST_ROWS: Final = 1000
_NO_BREAK: Final = "\N{NO-BREAK SPACE}"
_FIRST_ROWS: Final = 50
_LAST_ROWS: Final = 10


class Line(NamedTuple):
    text: str = ""
    emphasis: Emphasis = "plain"


class TextColumn(NamedTuple):
    title: str
    cells: Sequence[str]
    left: bool = False

    @property
    def width(self) -> int:
        return max(map(width_of, (self.title, *self.cells)))


def shown_rows(count: int) -> list[int]:
    """Every index; or, of more rows than anyone would scroll through, the first and the last few."""
    return [*range(count)] if count <= MOST_ROWS else [*range(_FIRST_ROWS), *range(count - _LAST_ROWS, count)]


def with_gap(lines: list[Line], rows: Sequence[int], count: int, noun: str) -> list[Line]:
    """A table of `rows`, all from `shown_rows(count)`, with a line where others were left out."""
    if count <= MOST_ROWS:
        return lines
    place = len(lines) - sum(row >= _FIRST_ROWS for row in rows)
    gap = Line(f"... {count - _FIRST_ROWS - _LAST_ROWS:,} more {noun}; --format csv or -o FILE has them all")
    return [*lines[:place], gap, *lines[place:]]


def filled(columns: Iterable[TextColumn]) -> list[TextColumn]:
    return [column for column in columns if any(column.cells)]


def table_width(columns: Sequence[TextColumn], gap: int = 2) -> int:
    return sum(column.width for column in columns) + gap * (len(columns) - 1)


def table(columns: Sequence[TextColumn], width: int, emphases: Sequence[Emphasis] = ()) -> list[Line]:
    """The header, a rule and the rows. The columns close up if `width` is short, and then overrun it."""
    gap = 2 if table_width(columns) <= width else 1
    header, *rows = aligned([column._replace(cells=[column.title, *column.cells]) for column in columns], gap)
    body = map(Line, rows, emphases) if emphases else map(Line, rows)
    return [Line(header, "strong"), Line(RULE * table_width(columns, gap), "faint"), *body]


def aligned(columns: Sequence[TextColumn], gap: int = 2) -> list[str]:
    """The cells alone."""
    return [(" " * gap).join(row).rstrip() for row in zip(*map(_padded, columns), strict=True)]


def paragraph(text: str, width: int, emphasis: Emphasis = "plain") -> list[Line]:
    tied = text.replace("O(n log n)", _NO_BREAK.join(("O(n", "log", "n)")))
    lines = textwrap.wrap(tied, max(width, 20), break_long_words=False, break_on_hyphens=False)
    return [Line(line.replace(_NO_BREAK, " "), emphasis) for line in lines]


def clipped(text: str, width: int) -> str:
    """Users' text on one line. It is cut in the middle, because codes often differ only at the end."""
    shown = printable(text)
    keep = min(len(shown), width)
    cut = shown
    while width_of(cut) > width:
        keep -= 1
        cut = f"{shown[: (keep + 1) // 2]}...{shown[len(shown) - keep // 2 :]}"
    return cut


def width_of(text: str) -> int:
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _padded(column: TextColumn) -> list[str]:
    width = column.width
    spaced = ((cell, " " * (width - width_of(cell))) for cell in column.cells)
    return [cell + spaces if column.left else spaces + cell for cell, spaces in spaced]
