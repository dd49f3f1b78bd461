"""XlsxWriter behind two small classes. A table's rows go straight to disk, so memory does not grow."""

import io
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from itertools import repeat
from typing import IO, Any, BinaryIO, Final, Literal, NamedTuple, TypeAlias
from zipfile import ZIP64_LIMIT, ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range

from lotsizing.files.writing.cells import TEXT, Cell, fitted, text_strip
from lotsizing.files.writing.sheet_rows import Rows, markup_of, row_pattern

Look: TypeAlias = Literal["plain", "shaded", "total"]

MAX_SHEET_ROWS = 1_048_576
"""Excel's limit, the header included."""

_COMPRESSION: Final = 2
"""The default, 6, saves a quarter of the bytes and takes four times as long."""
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

    def style_number(self, **properties: object) -> int:
        """XlsxWriter has no public way to say by what number a cell refers to a style."""
        return int(self.style(**properties)._get_xf_index())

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


def put(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    """Text is stored as text, whatever it looks like."""
    if cell is None:
        sheet.write_blank(row, column, None, style)
    elif not isinstance(cell, str):
        sheet.write(row, column, cell, style)
    elif (text := fitted(cell)).startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)  # else taken for raw XML
    else:
        sheet.write_string(row, column, text, style)


class Heading(NamedTuple):
    title: str
    holds: Literal["numbers", "text", "sentences"] = "numbers"
    """Sentences wrap."""


class TableWriter:
    """A sheet with a frozen header and filters. Past Excel's last row it goes on in "NAME 2" and so on."""

    def __init__(self, book: BookWriter, name: str, headings: Sequence[Heading]) -> None:
        self._book, self._name, self._headings = book, name, headings
        self._widths = [0] * len(headings)
        self._patterns: dict[tuple[tuple[str, ...], Look], str] = {}
        self._bodies: list[SheetBody] = []
        self._add_sheet()

    def append(self, rows: Rows, looks: Iterable[Look] = repeat("plain")) -> None:
        """Precondition: `rows` has the table's columns, and there is a look for each row."""
        columns, number_formats, widths = zip(*rows, strict=True)
        self.widen(widths)
        for cells, look in zip(zip(*columns, strict=True), looks, strict=False):
            self.add_row(number_formats, cells, look)

    def add_row(self, number_formats: tuple[str, ...], cells: Sequence[str], look: Look = "plain") -> None:
        """One row of some `Rows`. The caller sees to the widths."""
        self._add(
            self._patterns.get((number_formats, look)) or self._new_pattern(number_formats, look), cells
        )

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
            self.append(rows, repeat("total"))
        for column, ((title, holds), width) in enumerate(zip(self._headings, self._widths, strict=True)):
            is_text = holds != "numbers"
            needed = min(width + _MARGIN, _WIDEST_TEXT) if is_text else width + _MARGIN + width // 10
            options = {"hidden": is_text and width == 0 and any(self._widths)}
            for body in self._bodies:
                body.sheet.set_column(column, column, max(needed, len(title) + _MARGIN), None, options)

    def remark(self, text: str) -> None:
        """A sentence below the table, which runs on across its columns."""
        style = self._book.style_number(
            bold=True, font_color=_ALARM if self._bodies[-1].last_row > 1 else "black"
        )
        self._skip_a_row()
        self._add(row_pattern([style]), markup_of(text_strip(text)).cells)

    def flag(self) -> None:
        """Colours the table's tab."""
        self._bodies[0].sheet.set_tab_color(_ALARM)

    def open_here(self) -> None:
        """The workbook opens on this table."""
        self._bodies[0].sheet.activate()

    def _add(self, pattern: str, cells: Sequence[str]) -> None:
        if self._bodies[-1].last_row == MAX_SHEET_ROWS:
            self._add_sheet()
        body = self._bodies[-1]
        body.last_row += 1
        body.scratch.write(pattern.format(str(body.last_row), *cells).encode())

    def _skip_a_row(self) -> None:
        self._bodies[-1].last_row = min(self._bodies[-1].last_row + 1, MAX_SHEET_ROWS)

    def _new_pattern(self, number_formats: tuple[str, ...], look: Look) -> str:
        wraps = any(heading.holds == "sentences" for heading in self._headings)
        shared = _LOOKS[look] | ({"valign": "top"} if wraps else {})
        styles = [
            self._book.style_number(num_format=number_format, **_alignment(heading), **shared)
            for heading, number_format in zip(self._headings, number_formats, strict=True)
        ]
        return self._patterns.setdefault((number_formats, look), row_pattern(styles))

    def _add_sheet(self) -> None:
        body = self._book.long_sheet(f"{self._name} {len(self._bodies) + 1}" if self._bodies else self._name)
        sheet = body.sheet
        sheet.set_row(0, _HEADER_HEIGHT)
        for column, heading in enumerate(self._headings):
            put(sheet, 0, column, heading.title, self._book.header_style(**_alignment(heading)))
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self._bodies.append(body)


def _alignment(heading: Heading) -> dict[str, object]:
    """Text is indented, to part it from a number on its left."""
    if heading.holds == "numbers":
        return {"align": "right"}
    return {"align": "left", "indent": 1, "text_wrap": heading.holds == "sentences"}
