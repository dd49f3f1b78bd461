"""Collects rows, a piece at a time, into columns in which equal cells are one string."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import islice, repeat, zip_longest
from typing import Final, Generic, TypeVar

from lotsizing.files.reading import limits
from lotsizing.problem.errors import TooLarge

_CHUNK_ROWS: Final = 256
_MOST_REMEMBERED: Final = 250_000
_OWN_MEMORIES: Final = 8
"""The first columns each have one, so that a column of many values does not crowd out the items' names."""

_Raw = TypeVar("_Raw", bound=Hashable)


class _Memory(dict[_Raw, str]):
    """Converts each distinct value once, until it is full."""

    def __init__(self, convert: Callable[[_Raw], str]) -> None:
        self._convert = convert

    def __missing__(self, raw: _Raw) -> str:
        text = self._convert(raw)
        if len(self) < _MOST_REMEMBERED:
            self[raw] = text
        return text


def as_tuples(columns: list[list[str]]) -> tuple[tuple[str, ...], ...]:
    """Empties the list as it goes, so that only one column is held twice."""
    columns.reverse()
    return tuple(tuple(columns.pop()) for _ in range(len(columns)))


class Gatherer(Generic[_Raw]):
    """O(cells), at 8 bytes a repeated cell. Refuses a table as soon as it passes a limit."""

    def __init__(self, place: str, convert: Callable[[_Raw | str], str]) -> None:
        self.columns: list[list[str]] = []
        self.row_widths = array("I")
        self._place = place
        self._memories = [_Memory(convert) for _ in range(_OWN_MEMORIES + 1)]

    def add_rows(self, rows: Iterable[Sequence[_Raw]]) -> None:
        stream = iter(rows)
        while chunk := list(islice(stream, _CHUNK_ROWS)):
            self._make_room(array("I", map(len, chunk)))
            columns: Iterable[Iterable[_Raw | str]] = zip_longest(*chunk, fillvalue="")
            for index, values in enumerate(columns):
                self.columns[index].extend(map(self._memories[min(index, _OWN_MEMORIES)].__getitem__, values))

    def add_columns(self, columns: Sequence[Sequence[str]], are_tidy: bool) -> None:
        """Precondition: they have one length. Cells that `are_tidy` are not converted."""
        self._make_room(array("I", [len(columns)]) * len(columns[0]))
        for index, cells in enumerate(columns):
            memory = self._memories[min(index, _OWN_MEMORIES)]
            shared = memory.setdefault if len(memory) < _MOST_REMEMBERED else memory.get
            self.columns[index].extend(
                map(shared, cells, cells) if are_tidy else map(memory.__getitem__, cells)
            )

    def _make_room(self, widths: "array[int]") -> None:
        """Afterwards only the columns that the new rows reach are short."""
        above, width = len(self.row_widths), max(widths)
        self._refuse_too_large(above + len(widths), max(width, len(self.columns)))
        self.row_widths.extend(widths)
        self.columns.extend([""] * above for _ in range(width - len(self.columns)))
        for column in self.columns[width:]:
            column.extend(repeat("", len(widths)))

    def _refuse_too_large(self, height: int, width: int) -> None:
        for size, most, what in (
            (height, limits.MAX_ROWS, "rows"),
            (width, limits.MAX_COLUMNS, "columns"),
            (height * width, limits.MAX_TEXT_CELLS, "cells"),
        ):
            if size > most:
                raise TooLarge(f"{self._place}: a table may have at most {most:,} {what}; split the file")
