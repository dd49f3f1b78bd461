"""Looks into a workbook's zip package for what the cell reader does not tell.

The reader allocates a whole sheet at once, so sizes are checked here first. It also gives an error
(#N/A) and a formula that was never calculated as an empty cell, and nothing of formats or of what
is hidden.
"""

import io
import posixpath
import re
import zipfile
from array import array
from collections.abc import Iterator
from typing import Final, NamedTuple
from xml.etree import ElementTree

from lotsizing.files.reading import limits
from lotsizing.files.reading.load.number_formats import BUILT_IN_MARKS, mark_of
from lotsizing.files.reading.load.source import Source
from lotsizing.files.reading.sheet import column_index
from lotsizing.problem.errors import InvalidInput, TooLarge

NO_VALUE: Final = "=(a formula saved without its value)"

_BLOCK_BYTES: Final = 1 << 22
_MAX_INDEX_BYTES: Final = 20 * limits.MEGABYTE
_LONG_TEXT_BYTES: Final = 300
_SHARED_TEXT: Final = re.compile(rb""" t=["']s["'][^>]*+>\s*<v>0*([0-9]+)<""")
_HIDDEN: Final = re.compile(rb"""<(row|col) ([^>]*?\bhidden=["'](?:1|true)["'][^>]*)>""")
_EXTENT: Final = re.compile(rb"""\b(r|min|max)=["']([0-9]{1,9})["']""")
_COLUMN: Final = re.compile(rb""" r=["']([A-Z]{1,7})[0-9][^>]*+(?<!/)>""")
_ROW: Final = re.compile(rb""" r=["'][A-Z]{1,7}([0-9]{1,12})[^>]*+(?<!/)>""")
_REFERENCE: Final = re.compile(rb""" r=["']([A-Z]{1,3})([0-9]{1,7})["']""")
_ERROR: Final = re.compile(rb""" t=["']e["'][^>]*+(?<!/)>""")
_ERROR_TEXT: Final = re.compile(rb"v>(#[^<]{1,20})<")
_UNCALCULATED: Final = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


class Survey(NamedTuple):
    """Cells by (row, column)."""

    unreadable: dict[tuple[int, int], str]
    marked: dict[str, "array[int]"]
    """Rows and columns in turn, by what their number format adds."""
    hidden_rows: list[int]
    hidden_columns: list[range]


def refuse_too_many_cells(height: int, width: int, place: str) -> None:
    if height * width > limits.MAX_SHEET_CELLS:
        raise TooLarge(
            f"{place}: the cells span {height:,} rows and {width:,} columns, past the limit of "
            f"{limits.MAX_SHEET_CELLS:,} cells a sheet; delete stray cells, or save it as CSV"
        )


def _refuse_unpacking_to(size: int, place: str) -> None:
    if size > limits.MAX_UNPACKED_BYTES:
        most = limits.MAX_UNPACKED_BYTES // limits.MEGABYTE
        raise TooLarge(f"{place}: a workbook may unpack to at most {most} MB; save the table as CSV")


class Package:
    """Finds nothing in an xls file, which is not packed and has at most 65,536 rows of 256 cells."""

    def __init__(self, source: Source) -> None:
        self._parts: dict[str, str] = {}
        if not source.data.startswith(b"PK"):
            return
        self._zip = zipfile.ZipFile(io.BytesIO(source.data))
        self._names = {name.replace("\\", "/").lower(): name for name in self._zip.namelist()}
        self._refuse_oversize(source.place)
        if "xl/workbook.bin" in self._names or "content.xml" in self._names:
            raise InvalidInput(f"{source.place}: xlsb and ods workbooks are not read; save it as xlsx or CSV")
        self._long_texts = self._long_shared_texts()
        self._parts = self._sheet_parts()
        self._marks = {
            mark: re.compile(rf""" s=["'](?:{"|".join(styles)})["'](?![^>]*/>)""".encode())
            for mark, styles in self._styles_by_mark().items()
        }

    def survey(self, sheet: str, place: str) -> Survey:
        """O(bytes of the sheet), in constant memory but for what it finds."""
        survey, height, width, copied = Survey({}, {}, [], []), 0, 0, 0
        for block in self._blocks(self._parts[sheet], b"row>") if sheet in self._parts else ():
            height = max([height, *map(int, set(_ROW.findall(block)))])
            width = max([width, *(column_index(name.decode()) + 1 for name in set(_COLUMN.findall(block)))])
            refuse_too_many_cells(height, width, place)
            if self._long_texts:
                copied += sum(self._long_texts.get(index, 0) for index in _SHARED_TEXT.findall(block))
                _refuse_unpacking_to(copied, place)
            survey.unreadable.update(_unreadable(block))
            for mark, pattern in self._marks.items():
                places = (index for cell, _ in _cells_with(pattern, block) for index in cell)
                survey.marked.setdefault(mark, array("I")).extend(places)
            _add_hidden(survey, block)
        return survey

    def _refuse_oversize(self, place: str) -> None:
        _refuse_unpacking_to(sum(member.file_size for member in self._zip.infolist()), place)
        for member in self._zip.infolist():  # one that lies about its size fails its checksum here
            with self._zip.open(member) as stream:
                while stream.read(_BLOCK_BYTES):
                    pass

    def _blocks(self, part: str, end: bytes) -> Iterator[bytes]:
        """The part in pieces that stop after `end` where they can, without the tag prefix of some writers."""
        rest = b""
        with self._zip.open(part) as stream:
            while block := stream.read(_BLOCK_BYTES):
                block = (rest + block).replace(b"<x:", b"<").replace(b"</x:", b"</")
                cut = block.rfind(end) + len(end) if end in block else len(block)
                yield block[:cut]
                rest = block[cut:]
        yield rest

    def _long_shared_texts(self) -> dict[bytes, int]:
        """Their lengths by index. The reader copies a shared text into every cell that has it."""
        lengths, index, length = {}, 0, 0
        part = self._names.get("xl/sharedstrings.xml")
        for block in self._blocks(part, b"</si>") if part else ():
            *texts, unfinished = block.split(b"</si>")
            for text in texts:
                if length + len(text) > _LONG_TEXT_BYTES:
                    lengths[b"%d" % index] = length + len(text)
                index, length = index + 1, 0
            length += len(unfinished)
        return lengths

    def _elements(self, part: str, path: str) -> list[ElementTree.Element]:
        if part not in self._names or self._zip.getinfo(self._names[part]).file_size > _MAX_INDEX_BYTES:
            return []
        return ElementTree.fromstring(self._zip.read(self._names[part])).findall(path)

    def _sheet_parts(self) -> dict[str, str]:
        links = self._elements("xl/_rels/workbook.xml.rels", "{*}Relationship")
        targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
        parts = {}
        for sheet in self._elements("xl/workbook.xml", "{*}sheets/{*}sheet"):
            link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
            part = posixpath.normpath(targets.get(link, "")).lstrip("/").lower()
            if part in self._names:
                parts[sheet.get("name", "")] = self._names[part]
        return parts

    def _styles_by_mark(self) -> dict[str, list[str]]:
        marks = dict(BUILT_IN_MARKS)
        for custom in self._elements("xl/styles.xml", "{*}numFmts/{*}numFmt"):
            marks[custom.get("numFmtId", "")] = mark_of(custom.get("formatCode", ""))
        styles: dict[str, list[str]] = {}
        for index, style in enumerate(self._elements("xl/styles.xml", "{*}cellXfs/{*}xf")):
            if mark := marks.get(style.get("numFmtId", "")):
                styles.setdefault(mark, []).append(str(index))
        return styles


def _add_hidden(survey: Survey, block: bytes) -> None:
    for tag, attributes in _HIDDEN.findall(block) if b"hidden=" in block else ():
        extent = {name: int(number) for name, number in _EXTENT.findall(attributes)}
        if tag == b"row":
            survey.hidden_rows.append(extent.get(b"r", 0) - 1)
        else:
            survey.hidden_columns.append(range(extent.get(b"min", 1) - 1, extent.get(b"max", 0)))


def _unreadable(block: bytes) -> Iterator[tuple[tuple[int, int], str]]:
    for cell, markup in _cells_with(_UNCALCULATED, block):
        if b't="str"' not in markup:  # a formula whose value is empty text
            yield cell, NO_VALUE
    for cell, markup in _cells_with(_ERROR, block):
        text = _ERROR_TEXT.search(markup)
        yield cell, text[1].decode(errors="replace") if text else "#ERROR"


def _cells_with(pattern: re.Pattern[bytes], block: bytes) -> Iterator[tuple[tuple[int, int], bytes]]:
    """The place and the markup of each cell in which the pattern is found."""
    reach = 10_000  # a formula has at most 8,192 characters
    for match in pattern.finditer(block):
        start = block.rfind(b"<c ", max(0, match.start() - reach), match.start() + 1)
        reference = _REFERENCE.search(block, start, block.find(b">", start)) if start >= 0 else None
        if reference and int(reference[2]) > 0 and block.rfind(b"<row", start, match.start()) < 0:
            end = block.find(b"</c>", match.start(), match.start() + reach)
            yield (
                (int(reference[2]) - 1, column_index(reference[1].decode())),
                block[start : max(end, start) + 1],
            )
