"""The rows of a sheet as SpreadsheetML, which workers can make a column at a time.

XlsxWriter takes about ten microseconds a cell, and several times as long as all the rest of a batch. So it
writes only the frame of a table, and these rows are spliced in (docs/catalogue.md has the measurements).
"""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from functools import lru_cache
from typing import Final, NamedTuple, TypeAlias

from xlsxwriter.utility import xl_col_to_name

from lotsizing.files.writing.cells import Strip, fitted

_DAY_ZERO: Final = date(1899, 12, 30).toordinal()
_ENTITIES: Final = {"&": "&amp;", "<": "&lt;", ">": "&gt;"}
_UNSAFE: Final = re.compile(r"[&<>\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
"""What XML cannot hold, and an underscore that would be read as the start of an escape."""


class Markup(NamedTuple):
    """A strip, with each cell as the end of its element: all that follows the address and the style."""

    cells: Sequence[str]
    number_format: str
    width: int


Rows: TypeAlias = Sequence[Markup]
"""Consecutive rows, by column. They do not yet know their place."""


def markup_of(strip: Strip) -> Markup:
    """Each distinct cell is made once."""
    known = {c: f"><v>{c!r}</v></c>" if type(c) is float else _unless_number(c) for c in set(strip.cells)}
    return Markup(list(map(known.__getitem__, strip.cells)), strip.number_format, strip.width)


def rows_of(strips: Iterable[Strip]) -> Rows:
    """Precondition: the strips are of one length."""
    return list(map(markup_of, strips))


def row_pattern(styles: Sequence[int]) -> str:
    """For `str.format`, with the row's number and then its cells."""
    cells = (f'<c r="{xl_col_to_name(k)}{{0}}" s="{style}"{{{k + 1}}}' for k, style in enumerate(styles))
    return f'<row r="{{0}}">{"".join(cells)}</row>'


@lru_cache(maxsize=4096)  # the items of a catalogue share their labels and dates
def _unless_number(cell: str | date | None) -> str:
    """Text is stored as text, whatever it looks like."""
    if cell is None:
        return "/>"
    if isinstance(cell, date):
        return f"><v>{cell.toordinal() - _DAY_ZERO}</v></c>"
    text = _UNSAFE.sub(lambda found: _ENTITIES.get(found[0]) or f"_x{ord(found[0]):04X}_", fitted(cell))
    spacing = "" if text == text.strip() else ' xml:space="preserve"'
    return f' t="inlineStr"><is><t{spacing}>{text}</t></is></c>'
