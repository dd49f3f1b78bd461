"""Plans as CSV: UTF-8, one row a period, always the same columns, and exact numbers."""

import codecs
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice, repeat
from typing import BinaryIO, Final

from lotsizing.files.writing.columns import NAMES, Column, Words, columns_of
from lotsizing.files.writing.formats import Format
from lotsizing.files.writing.outcomes import Outcome, Solved, Totals
from lotsizing.problem.numbers import ratio_text

_ROWS_A_WRITE: Final = 10_000
_FORMULA: Final = re.compile(r"[\t\r]|\s*(?![+-][0-9.]*\Z)[=+@\uff1d\uff0b\uff0d\uff20-]")
_NEEDS_QUOTES: Final = re.compile(r'[",;\t\r\n]|\A\s|\s\Z|\A0[0-9]+\Z')


def write_plan(stream: BinaryIO, item: Solved) -> None:
    stream.write(_encoded([",".join(NAMES)]))
    lines = _lines(item)
    while block := list(islice(lines, _ROWS_A_WRITE)):
        stream.write(_encoded(block))


def encode(outcomes: Sequence[Outcome]) -> bytes:
    """A failed item has no rows."""
    items = (outcome for outcome in outcomes if isinstance(outcome, Solved))
    return b"".join(_encoded(_lines(item, repeat(text_cell(item.name)))) for item in items)


def write_catalogue(stream: BinaryIO, parts: Iterable[tuple[bytes, Totals]]) -> None:
    stream.write(_encoded([",".join(("item", *NAMES))]))
    for rows, _ in parts:
        stream.write(rows)


def file_start(texts: Iterable[str]) -> bytes:
    """Excel reads UTF-8 only after a byte-order mark. Plain ASCII is spared it."""
    return b"" if all(map(str.isascii, texts)) else codecs.BOM_UTF8


@lru_cache(maxsize=4096)  # the items of a catalogue share their labels
def text_cell(text: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running the text as a formula."""
    guarded = f"'{text}" if _FORMULA.match(text) else text
    return '"' + guarded.replace('"', '""') + '"' if _NEEDS_QUOTES.search(guarded) else guarded


def _lines(item: Solved, *leading: Iterable[str]) -> Iterator[str]:
    """Joined by hand: only text can need quotes, and `csv.writer` would search every number for them."""
    return map(",".join, zip(*leading, *map(_cells, columns_of(item).values()), strict=False))


def _cells(column: Column) -> Iterable[str]:
    return map(text_cell, column.texts) if isinstance(column, Words) else column.cells(ratio_text, "")


def _encoded(lines: Iterable[str]) -> bytes:
    return ("\n".join(lines) + "\n").encode(errors="replace")


FORMAT: Final = Format(write_plan, encode, write_catalogue, file_start)
