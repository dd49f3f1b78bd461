"""XlsxWriter behind two small classes. A table's rows go straight to disk, so memory does not grow."""

import io
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache
from itertools import islice
from typing import IO, Any, BinaryIO, Final, Literal, NamedTuple, TypeAlias
from zipfile import ZIP64_LIMIT, ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name, xl_range

from lotsizing.files.writing.cells import TEXT, Rows, text_strip

Look: TypeAlias = Literal["plain", "shaded", "total"]

MAX_SHEET_ROWS = 1_048_576
"""Excel's limit, the header included."""

_COMPRESSION: Final = 2
"""The default, 6, saves a quarter of the bytes and takes four times as long."""
_ROWS_A_WRITE: Final = 1000
_WIDEST_TEXT: Final = 60
_MARGIN: Final = 3
_HEADER_HEIGHT: Final = 32
"""Two lines, so that the filters' buttons sit below the titles."""
_HEADER: Final = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3864", "valign": "top"}
_ALARM: Final = "#C00000"
_LOOKS: Final[dict[Look, dict[str, object]]] = {
    "plain": {},
    "shaded": {"bg_color": "#E8F0FA"},
    "total": {"bold": True, "top": 1},
}


class SheetBody:
    """The rows of one sheet below its header, in a scratch file."""

    def __init__(self, sheet: Any, scratch: IO[bytes]) -> None:
        self.sheet, self.scratch = sheet, scratch
        self.last_row = 1
        """From 1, as a spreadsheet counts."""

    def add(self, columns: Sequence[Sequence[str]], styles: Iterable[Sequence[str]]) -> None:
        """Rows by column: their cells as in a `Strip`, and each cell's `style_mark`.

        The pieces of all rows are interleaved by slices, which is several times faster than formatting each.
        """
        count, stride = len(columns[0]), 4 * len(columns) + 3
        numbers = list(map(str, range(self.last_row + 1, self.last_row + count + 1)))
        pieces = _row_pieces(len(columns)) * count
        pieces[1::stride] = numbers
        for place, cells, marks in zip(range(3, stride - 1, 4), columns, styles, strict=True):
            pieces[place::stride], pieces[place + 1 :: stride], pieces[place + 2 :: stride] = (
                numbers,
                marks,
                cells,
            )
        self.scratch.write("".join(pieces).encode())
        self.last_row += count


@cache
def _row_pieces(columns: int) -> list[str]:
    """With a gap for the row's number; and in each cell for that number, the style and the content."""
    starts = ['"><c r="A', *(f'<c r="{xl_col_to_name(column)}' for column in range(1, columns))]
    return ['<row r="', "", *(piece for start in starts for piece in (start, "", "", "")), "</row>"]


class BookWriter:
    def __init__(self, scratch_files: ExitStack) -> None:
        self._frame = io.BytesIO()
        self._workbook = Workbook(self._frame, {"in_memory": True})
        self._scratch_files = scratch_files
        self._styles: dict[tuple[tuple[str, object], ...], Any] = {}
        self._bodies: dict[str, SheetBody] = {}

    def sheet(self, name: str) -> Any:
        """It prints one page wide."""
        sheet = self._workbook.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&R&P / &N")
        return sheet

    def long_sheet(self, name: str) -> SheetBody:
        """Precondition: XlsxWriter is given only its first row."""
        body = SheetBody(self.sheet(name), self._scratch_files.enter_context(tempfile.TemporaryFile()))  # noqa: SIM115
        self._bodies[f"xl/worksheets/sheet{len(self._workbook.worksheets())}.xml"] = body
        return body

    def style(self, **properties: object) -> Any:
        key = tuple(properties.items())
        if key not in self._styles:
            self._styles[key] = self._workbook.add_format(properties)
        return self._styles[key]

    def style_mark(self, **properties: object) -> str:
        """What ends a cell's address and gives its style. XlsxWriter has no public name for its number."""
        return f'" s="{self.style(**properties)._get_xf_index()}"'

    def header_style(self, **alignment: object) -> Any:
        return self.style(**_HEADER, num_format=TEXT, **alignment)

    def pack(self, stream: BinaryIO) -> None:
        self._workbook.close()
        with (
            ZipFile(self._frame) as frame,
            ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as archive,
        ):
            for name in frame.namelist():
                if name in self._bodies:
                    _splice(archive, name, frame.read(name), self._bodies[name])
                else:
                    archive.writestr(name, frame.read(name))


def _splice(archive: ZipFile, name: str, frame: bytes, body: SheetBody) -> None:
    head, end, tail = frame.partition(b"</sheetData>")
    extent = xl_range(0, 0, body.last_row - 1, body.sheet.dim_colmax)
    with archive.open(name, "w", force_zip64=body.scratch.tell() + 2 * len(frame) > ZIP64_LIMIT) as member:
        member.write(re.sub(rb'(?<=<dimension ref=")[^"]*', extent.encode(), head, count=1))
        body.scratch.seek(0)
        shutil.copyfileobj(body.scratch, member)
        member.write(end + tail)


@contextmanager
def new_book(stream: BinaryIO) -> Iterator[BookWriter]:
    """The workbook is packed into the stream only if the block ends normally."""
    with ExitStack() as scratch_files:
        book = BookWriter(scratch_files)
        yield book
        book.pack(stream)


class Heading(NamedTuple):
    title: str
    holds: Literal["numbers", "text", "sentences"] = "numbers"
    """Sentences wrap."""


class TableWriter:
    """A sheet with a frozen header and filters. Past Excel's last row it goes on in "NAME 2" and so on."""

    def __init__(self, book: BookWriter, name: str, headings: Sequence[Heading]) -> None:
        self._book, self._name, self._headings = book, name, headings
        self._widths = [0] * len(headings)
        self._known_marks: dict[tuple[tuple[str, ...], Look], list[str]] = {}
        self._bodies: list[SheetBody] = []
        self._add_sheet()

    def append(self, rows: Rows, looks: Sequence[Look] = ()) -> None:
        """Precondition: `rows` has the table's columns, and `looks` has one for each row or none."""
        columns, number_formats, widths = zip(*rows, strict=True)
        self.widen(widths)
        looks = looks or ["plain"] * len(columns[0])
        marks = {look: self._marks(number_formats, look) for look in set(looks)}
        self._add(columns, [marks[look] for look in looks])

    def append_each(self, rows: Iterable[tuple[tuple[str, ...], Sequence[str], Look]]) -> None:
        """Rows that each have their own number formats, cells and look. The caller sees to the widths."""
        rest = iter(rows)
        while block := list(islice(rest, _ROWS_A_WRITE)):
            number_formats, cells, looks = zip(*block, strict=True)
            self._add(list(zip(*cells, strict=True)), list(map(self._marks, number_formats, looks)))

    def widen(self, widths: Iterable[int]) -> None:
        self._widths = list(map(max, self._widths, widths))

    def finish(self, totals: Sequence[Rows] = ()) -> None:
        """Sizes each column to its widest cell, and hides a column of text that has none.

        The `totals` come after an empty row, so that sorting and filtering leave them alone.
        """
        for body in self._bodies:
            body.sheet.autofilter(0, 0, body.last_row - 1, len(self._headings) - 1)
        if totals:
            self._skip_a_row()
        for rows in totals:
            self.append(rows, ["total"])
        for column, ((title, holds), width) in enumerate(zip(self._headings, self._widths, strict=True)):
            is_text = holds != "numbers"
            needed = min(width + _MARGIN, _WIDEST_TEXT) if is_text else width + _MARGIN + width // 10
            options = {"hidden": is_text and width == 0 and any(self._widths)}
            for body in self._bodies:
                body.sheet.set_column(column, column, max(needed, len(title) + _MARGIN), None, options)

    def remark(self, text: str) -> None:
        """A sentence below the table, which runs on across its columns."""
        style = self._book.style_mark(
            bold=True, font_color=_ALARM if self._bodies[-1].last_row > 1 else "black"
        )
        self._skip_a_row()
        self._add([text_strip(text).cells], [[style]])

    def flag(self) -> None:
        """Colours the table's tab."""
        self._bodies[0].sheet.set_tab_color(_ALARM)

    def open_here(self) -> None:
        """The workbook opens on this table."""
        self._bodies[0].sheet.activate()

    def _add(self, columns: Sequence[Sequence[str]], marks: Sequence[Sequence[str]]) -> None:
        """`marks` are by row."""
        start = 0
        while start < len(marks):
            if self._bodies[-1].last_row == MAX_SHEET_ROWS:
                self._add_sheet()
            body = self._bodies[-1]
            stop = start + min(_ROWS_A_WRITE, MAX_SHEET_ROWS - body.last_row)
            body.add([cells[start:stop] for cells in columns], zip(*marks[start:stop], strict=True))
            start = stop

    def _skip_a_row(self) -> None:
        self._bodies[-1].last_row = min(self._bodies[-1].last_row + 1, MAX_SHEET_ROWS)

    def _marks(self, number_formats: tuple[str, ...], look: Look) -> list[str]:
        key = number_formats, look
        if key not in self._known_marks:
            wraps = any(heading.holds == "sentences" for heading in self._headings)
            shared = _LOOKS[look] | ({"valign": "top"} if wraps else {})
            self._known_marks[key] = [
                self._book.style_mark(num_format=number_format, **_alignment(heading), **shared)
                for heading, number_format in zip(self._headings, number_formats, strict=True)
            ]
        return self._known_marks[key]

    def _add_sheet(self) -> None:
        body = self._book.long_sheet(f"{self._name} {len(self._bodies) + 1}" if self._bodies else self._name)
        sheet = body.sheet
        sheet.set_row(0, _HEADER_HEIGHT)
        for column, heading in enumerate(self._headings):
            sheet.write_string(0, column, heading.title, self._book.header_style(**_alignment(heading)))
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self._bodies.append(body)


def _alignment(heading: Heading) -> dict[str, object]:
    """Text is indented, to part it from a number on its left."""
    if heading.holds == "numbers":
        return {"align": "right"}
    return {"align": "left", "indent": 1, "text_wrap": heading.holds == "sentences"}
