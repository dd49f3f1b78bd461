"""XlsxWriter behind two small classes. Rows go straight to disk, so memory does not grow with them."""

import io
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO, Final

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

from lotsizing.files.writing.cells import TEXT, Cell, Strip

MAX_SHEET_ROWS = 1_048_576
"""Excel's limit, the header included."""

_WIDEST_TEXT: Final = 60
_MARGIN: Final = 3
_HEADER_HEIGHT: Final = 32
"""Two lines, so that the filters' buttons sit below the titles."""
_HEADER: Final = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3864", "valign": "top"}
_SHADE: Final = "#E8F0FA"


class Book:
    def __init__(self, workbook: Any) -> None:
        self._workbook = workbook
        self._styles: dict[tuple[tuple[str, object], ...], Any] = {}

    def sheet(self, name: str) -> Any:
        """It prints one page wide."""
        sheet = self._workbook.add_worksheet(name)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&R&P / &N")
        return sheet

    def style(self, **properties: object) -> Any:
        key = tuple(properties.items())
        if key not in self._styles:
            self._styles[key] = self._workbook.add_format(properties)
        return self._styles[key]

    def header_style(self, **alignment: object) -> Any:
        return self.style(**_HEADER, num_format=TEXT, **alignment)


class _Outlet:
    """A stream that can be diverted. An archive left half-packed writes again when it is collected."""

    def __init__(self, stream: BinaryIO) -> None:
        self.stream = stream

    def __getattr__(self, name: str) -> object:
        return getattr(self.stream, name)


@contextmanager
def new_book(stream: BinaryIO) -> Iterator[Book]:
    """The workbook is packed into the stream only if the block ends normally."""
    with tempfile.TemporaryDirectory(prefix="lotsizing-", ignore_cleanup_errors=True) as scratch:
        outlet = _Outlet(stream)
        workbook = Workbook(outlet, {"constant_memory": True, "tmpdir": scratch, "use_zip64": True})
        yield Book(workbook)
        try:
            workbook.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError that it wraps
        finally:
            outlet.stream = io.BytesIO()


def put(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    """Text is stored as text, whatever it looks like."""
    if cell is None:
        sheet.write_blank(row, column, None, style)
    elif not isinstance(cell, str):
        sheet.write_number(row, column, cell, style)
    elif (text := cell.encode(errors="replace").decode()).startswith("<r>") and text.endswith("</r>"):
        sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)  # else taken for raw XML
    else:
        sheet.write_string(row, column, text, style)


class Table:
    """A sheet with a frozen header and filters. Past Excel's last row it goes on in "NAME 2" and so on."""

    def __init__(self, book: Book, name: str, titles: Sequence[str], texts: Sequence[str]) -> None:
        """`texts` are the titles of the columns that hold text."""
        self._book, self._name, self._titles, self._texts = book, name, titles, texts
        self._widths = [0] * len(titles)
        self._sheets: list[Any] = []
        self._rows = 0
        self._add_sheet()

    def append(self, strips: Sequence[Strip], shaded: Sequence[bool] = ()) -> None:
        """Precondition: there is one strip a column, all of one length, and `shaded` is of it or empty."""
        self._widths = [max(width, strip.width) for width, strip in zip(self._widths, strips, strict=True)]
        plain, shade = self._styles(strips), self._styles(strips, bg_color=_SHADE)
        for index, cells in enumerate(zip(*(strip.cells for strip in strips), strict=True)):
            if self._rows == MAX_SHEET_ROWS:
                self._filter_last_sheet()
                self._add_sheet()
            sheet, styles = self._sheets[-1], shade if shaded and shaded[index] else plain
            for column, cell in enumerate(cells):
                if cell is not None or styles is shade:
                    put(sheet, self._rows, column, cell, styles[column])
            self._rows += 1

    def finish(self) -> None:
        """Sizes each column to its widest cell. A column of text that has none is hidden."""
        self._filter_last_sheet()
        for column, (title, width) in enumerate(zip(self._titles, self._widths, strict=True)):
            is_text = title in self._texts
            needed = min(width + _MARGIN, _WIDEST_TEXT) if is_text else width + _MARGIN + width // 10
            options = {"hidden": is_text and width == 0 and any(self._widths)}
            for sheet in self._sheets:
                sheet.set_column(column, column, max(needed, len(title) + _MARGIN), None, options)

    def _styles(self, strips: Sequence[Strip], **more: object) -> list[Any]:
        return [
            self._book.style(num_format=strip.number_format, **self._alignment(title), **more)
            for title, strip in zip(self._titles, strips, strict=True)
        ]

    def _alignment(self, title: str) -> dict[str, object]:
        """Text is indented, to part it from a number on its left."""
        return {"align": "left", "indent": 1} if title in self._texts else {"align": "right"}

    def _add_sheet(self) -> None:
        sheet = self._book.sheet(f"{self._name} {len(self._sheets) + 1}" if self._sheets else self._name)
        sheet.set_row(0, _HEADER_HEIGHT)
        for column, title in enumerate(self._titles):
            put(sheet, 0, column, title, self._book.header_style(**self._alignment(title)))
        sheet.freeze_panes(1, 0)
        sheet.repeat_rows(0)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        self._sheets.append(sheet)
        self._rows = 1

    def _filter_last_sheet(self) -> None:
        self._sheets[-1].autofilter(0, 0, self._rows - 1, len(self._titles) - 1)
