"""Workbooks (xlsx, xlsm, xls), to sheets. Imported only when one is read."""

import datetime
import io
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import TypeVar

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.load.gathering import Gatherer
from lotsizing.files.reading.load.number_formats import marked
from lotsizing.files.reading.load.package import Package, Survey, refuse_too_many_cells
from lotsizing.files.reading.load.source import Source
from lotsizing.files.reading.sheet import TRUE_NUMBER, Sheet, column_letters, tidy
from lotsizing.files.reading.wording import listed, row_spans
from lotsizing.problem.errors import InvalidInput, LotSizingError

_Value = TypeVar("_Value")


class Workbook:
    """Reads a sheet when it is asked for."""

    def __init__(self, source: Source, journal: Journal) -> None:
        self._place, self._journal = source.place, journal
        self._package = self._guarded(lambda: Package(source))
        self._book = self._guarded(lambda: CalamineWorkbook.from_filelike(io.BytesIO(source.data)))
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.names = [sheet.name for sheet in sheets]
        self.hidden = {sheet.name for sheet in sheets if sheet.visible != SheetVisibleEnum.Visible}

    def sheet(self, name: str) -> Sheet:
        return self._guarded(lambda: self._read(name))

    def _read(self, name: str) -> Sheet:
        place = f"{self._place}, sheet {tidy(name)!r}" if len(self.names) > 1 else self._place
        survey = self._package.survey(name, place)
        cells = self._book.get_sheet_by_name(name)
        if cells.start is None or cells.end is None:
            return Sheet(place, tidy(name), [])
        refuse_too_many_cells(cells.end[0] + 1, cells.end[1] + 1, place)
        gathered = Gatherer[object](place, cell_text)
        gathered.add_rows(_without_booleans(cells.iter_rows()))
        columns = _from_a1(gathered.columns, cells.end[0] + 1, cells.end[1] + 1)
        for (row, column), text in survey.unreadable.items():
            _grow(columns, row + 1, column + 1)
            columns[column][row] = tidy(text)
        for mark, places in survey.marked.items():
            with_mark = cache(partial(marked, mark=mark))
            for row, column in zip(places[::2], places[1::2], strict=True):
                if column < len(columns) and row < len(columns[0]):
                    columns[column][row] = with_mark(columns[column][row])
        if hidden := _hidden_parts(survey, columns):
            self._journal.note(place, f"hidden, and read like the rest: {hidden}")
        merged = [
            (range(top, min(bottom + 1, len(columns[0]))), range(left, min(right + 1, len(columns))))
            for (top, left), (bottom, right) in cells.merged_cell_ranges or ()
        ]
        return Sheet(
            place, tidy(name), columns, merged=_without_overlaps(merged, len(columns) * len(columns[0]))
        )

    def _guarded(self, read: Callable[[], _Value]) -> _Value:
        try:
            return read()
        except (LotSizingError, KeyboardInterrupt, SystemExit):
            raise
        except PasswordError:
            raise InvalidInput(
                f"{self._place}: the workbook has a password; save a copy without it"
            ) from None
        except BaseException as error:  # a panic in the Rust reader is not an Exception
            cause = tidy(str(error))[:120] or type(error).__name__
            advice = "open it in a spreadsheet and save it as xlsx or CSV"
            raise InvalidInput(
                f"{self._place}: not a workbook that can be read ({cause}); {advice}"
            ) from None


def _without_overlaps(merged: list[tuple[range, range]], cells: int) -> list[tuple[range, range]]:
    """None where they cover more than the sheet, as in a damaged file, so that filling is O(cells)."""
    inside = [(rows, columns) for rows, columns in merged if rows and columns]
    return inside if sum(len(rows) * len(columns) for rows, columns in inside) <= cells else []


def _hidden_parts(survey: Survey, columns: list[list[str]]) -> str:
    """Those that are not empty."""
    rows = [r for r in survey.hidden_rows if 0 <= r < len(columns[0]) and any(cells[r] for cells in columns)]
    spans = survey.hidden_columns
    letters = [
        column_letters(c) for c, cells in enumerate(columns) if any(c in s for s in spans) and any(cells)
    ]
    parts = [row_spans(rows)] if rows else []
    parts += [f"column{'s' * (len(letters) > 1)} {listed(letters)}"] if letters else []
    return "; ".join(parts)


def cell_text(value: object) -> str:
    """A number keeps the 15 significant digits that a spreadsheet shows."""
    if isinstance(value, float):
        text = str(int(value)) if value.is_integer() and abs(value) < 1e15 else f"{value:.15g}"
        return text if text.isdigit() else TRUE_NUMBER + text
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return tidy(str(value))


def _without_booleans(rows: Iterator[Sequence[object]]) -> Iterator[Sequence[object]]:
    """True equals 1 as a key, so it would share that cell's text."""
    for row in rows:
        yield [str(v).upper() if type(v) is bool else v for v in row] if bool in map(type, row) else row


def _from_a1(columns: list[list[str]], height: int, width: int) -> list[list[str]]:
    """Puts back the empty rows and columns before the first cell."""
    for column in columns:
        column[:0] = [""] * (height - len(column))
    return [[""] * height for _ in range(width - len(columns))] + columns


def _grow(columns: list[list[str]], height: int, width: int) -> None:
    columns.extend([""] * len(columns[0]) for _ in range(width - len(columns)))
    if height > len(columns[0]):
        for column in columns:
            column.extend([""] * (height - len(column)))
