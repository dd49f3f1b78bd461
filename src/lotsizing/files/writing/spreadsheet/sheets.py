"""A workbook whose frame XlsxWriter writes. Long sheets' rows wait on disk, and are spliced into it."""

import io
import re
import shutil
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import cache
from typing import IO, Any, BinaryIO, Final
from zipfile import ZIP64_LIMIT, ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_col_to_name, xl_range

from lotsizing.files.writing.spreadsheet.cells import TEXT

_COMPRESSION: Final = 2
"""The default, 6, saves a quarter of the bytes and takes four times as long."""
_HEADER: Final = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F3864", "valign": "top"}


class SheetBody:
    """The rows of one sheet below its header, in a scratch file."""

    def __init__(self, sheet: Any, scratch: IO[bytes]) -> None:
        self.sheet, self.scratch = sheet, scratch
        self.last_row = 1
        """From 1, as a spreadsheet counts."""

    def add(
        self, columns: Sequence[Sequence[str]], styles: Iterable[Sequence[str]], heights: Sequence[int] = ()
    ) -> None:
        """Rows by column: their cells as in a `Strip`, and each cell's `style_mark`. Heights are in points.

        The pieces of all rows are interleaved by slices, which is several times faster than formatting each.
        """
        count, stride = len(columns[0]), 4 * len(columns) + 3
        numbers = list(map(str, range(self.last_row + 1, self.last_row + count + 1)))
        pieces = _row_pieces(len(columns)) * count
        sized = [
            f'{number}" ht="{height}" customHeight="1'
            for number, height in zip(numbers, heights, strict=False)
        ]
        pieces[1::stride] = sized or numbers
        for place, cells, marks in zip(range(3, stride - 1, 4), columns, styles, strict=True):
            pieces[place::stride] = numbers
            pieces[place + 1 :: stride] = marks
            pieces[place + 2 :: stride] = cells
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
