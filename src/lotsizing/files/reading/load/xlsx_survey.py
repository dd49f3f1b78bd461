"""Looks into the XML of an xlsx workbook for what the cell reader does not tell.

The reader allocates a whole sheet at once, so sizes are checked here first. It also gives an error
(#N/A) and a formula that was never calculated as an empty cell, and nothing of formats or of what
is hidden.
"""

import posixpath
import string
from array import array
from collections import defaultdict
from collections.abc import Callable, Mapping
from typing import Final, TypeAlias
from xml.parsers import expat

from lotsizing.files.reading.load.number_formats import BUILT_IN_MARKS, mark_of
from lotsizing.files.reading.load.package import Package
from lotsizing.files.reading.load.survey import NO_VALUE, Survey, refuse_too_many_cells, refuse_unpacking_to
from lotsizing.files.reading.sheet import column_index

_LONG_TEXT: Final = 300
_TRUE: Final = ("1", "true")
_Cell: TypeAlias = tuple[int, int]


class XlsxSurveyor:
    def __init__(self, package: Package) -> None:
        self._package, self._parts = package, _sheet_parts(package)
        self._marks, self._long_texts = _marks_by_style(package), _long_shared_texts(package)
        settings = package.elements("xl/workbook.xml", "{*}calcPr")
        self._is_uncalculated = any(each.get("fullCalcOnLoad") in _TRUE for each in settings)

    def survey(self, sheet: str, place: str) -> Survey:
        """O(bytes of the sheet), in constant memory but for what it finds."""
        if sheet not in self._parts:
            return Survey()
        walk = _Walk(self._marks, self._long_texts, place)
        self._package.parse(self._parts[sheet], walk.parser)
        stand_ins = dict.fromkeys(walk.stand_ins(), NO_VALUE) if self._is_uncalculated else {}
        unreadable = walk.unreadable | stand_ins
        return Survey(unreadable, walk.marked, walk.hidden_rows, walk.hidden_columns, walk.has_booleans)


class _Walk:
    """One pass over a sheet. Only starts of elements are handled, and text only where it tells
    something, since each call from the parser costs as much as reading the cell.
    """

    def __init__(self, marks: Mapping[str, str], long_texts: Mapping[int, int], place: str) -> None:
        self.unreadable: dict[_Cell, str] = {}
        self.marked: dict[str, array[int]] = defaultdict(lambda: array("I"))
        self.hidden_rows: list[int] = []
        self.hidden_columns: list[range] = []
        self.has_booleans = False
        self.parser = expat.ParserCreate(intern=None)
        self.parser.StartElementHandler = self._start
        self._marks, self._long_texts, self._place = marks, long_texts, place
        self._row, self._row_name, self._column, self._height, self._width = -1, "", -1, 0, 0
        self._cell: dict[str, str] = {}
        self._columns: dict[str, int] = {}
        self._is_formula, self._copied = False, 0
        self._zeros: list[_Cell] = []
        self._calculated: tuple[set[int], set[int]] = set(), set()
        """The rows and the columns that have a formula whose value is not 0."""

    def stand_ins(self) -> list[_Cell]:
        """A writer that does not calculate stores 0; one that does leaves other values in line with it."""
        rows, columns = self._calculated
        return [(row, column) for row, column in self._zeros if row not in rows and column not in columns]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self._cell, self._is_formula = attributes, False
            try:
                self._column = self._columns[attributes["r"].removesuffix(self._row_name)]
            except KeyError:
                self._move_to(attributes.get("r", ""))
        elif tag == "v":
            if self._row >= self._height or self._column >= self._width:
                self._grow()
            if len(self._cell) > 1 or self._is_formula or "r" not in self._cell:
                self._value()
        elif tag == "row":
            self._row = int(attributes.get("r", self._row + 2)) - 1
            self._row_name, self._column = str(self._row + 1), -1
            if attributes.get("hidden") in _TRUE:
                self.hidden_rows.append(self._row)
        elif tag == "is":
            self._grow()
            self.unreadable.pop((self._row, self._column), None)
        elif tag == "f":
            self._formula()
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            self.hidden_columns.append(
                range(int(attributes.get("min", 1)) - 1, int(attributes.get("max", 0)))
            )
        elif tag == "extLst":  # its formulas are of no cell
            self.parser.StartElementHandler = None
        elif ":" in tag:
            self._start(tag.rpartition(":")[2], attributes)

    def _move_to(self, name: str) -> None:
        """A cell without a name follows the one before."""
        letters = name.rstrip(string.digits)
        self._column = column_index(letters.upper()) if name else self._column + 1
        if name:
            self._columns[letters], self._row_name = self._column, name[len(letters) :]
            self._row = int(self._row_name) - 1

    def _grow(self) -> None:
        self._height, self._width = max(self._height, self._row + 1), max(self._width, self._column + 1)
        refuse_too_many_cells(self._height, self._width, self._place)

    def _formula(self) -> None:
        self._is_formula = True
        self._grow()
        self.unreadable[self._row, self._column] = NO_VALUE

    def _value(self) -> None:
        kind = self._cell.get("t", "n")
        if mark := self._marks.get(self._cell.get("s", "0")):
            self.marked[mark].extend((self._row, self._column))
        if kind == "e":
            self.unreadable[self._row, self._column] = "#ERROR"
            self._read_text(self._error)
        elif kind == "str":  # a formula's value may be empty text
            self.unreadable.pop((self._row, self._column), None)
        elif self._is_formula:
            self._read_text(self._result)
        elif kind == "s" and self._long_texts:
            self._read_text(self._shared_text)
        self.has_booleans |= kind == "b"

    def _read_text(self, use: Callable[[str], None]) -> None:
        """Of the element that has just started, unless it is empty."""
        parser, pieces = self.parser, list[str]()

        def end(_: str) -> None:
            parser.CharacterDataHandler = parser.EndElementHandler = None
            if text := "".join(pieces).strip():
                use(text)

        parser.CharacterDataHandler, parser.EndElementHandler = pieces.append, end

    def _error(self, text: str) -> None:
        self.unreadable[self._row, self._column] = text[:20]

    def _result(self, text: str) -> None:
        self.unreadable.pop((self._row, self._column), None)
        if text in ("0", "0.0") and self._cell.get("t", "n") == "n":
            self._zeros.append((self._row, self._column))
        else:
            self._calculated[0].add(self._row)
            self._calculated[1].add(self._column)

    def _shared_text(self, index: str) -> None:
        """The reader copies a shared text into every cell that has it."""
        self._copied += self._long_texts.get(int(index), 0)
        refuse_unpacking_to(self._copied, self._place)


def _long_shared_texts(package: Package) -> dict[int, int]:
    """Their lengths by index."""
    lengths = array("Q", [0])

    def start(tag: str, _: object) -> None:
        if tag.rpartition(":")[2] == "si":
            lengths.append(0)

    def text(piece: str) -> None:
        lengths[-1] += len(piece)

    if "xl/sharedstrings.xml" in package:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.CharacterDataHandler = start, text
        package.parse("xl/sharedstrings.xml", parser)
    return {index: length for index, length in enumerate(lengths[1:]) if length > _LONG_TEXT}


def _sheet_parts(package: Package) -> dict[str, str]:
    links = package.elements("xl/_rels/workbook.xml.rels", "{*}Relationship")
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    parts = {}
    for sheet in package.elements("xl/workbook.xml", "{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), None)
        part = posixpath.normpath(targets.get(link, "")).lstrip("/").lower()
        if part in package:
            parts[sheet.get("name", "")] = part
    return parts


def _marks_by_style(package: Package) -> dict[str, str]:
    formats = package.elements("xl/styles.xml", "{*}numFmts/{*}numFmt")
    marks = BUILT_IN_MARKS | {
        each.get("numFmtId", ""): mark_of(each.get("formatCode", "")) for each in formats
    }
    styles = package.elements("xl/styles.xml", "{*}cellXfs/{*}xf")
    return {str(index): marks.get(style.get("numFmtId", ""), "") for index, style in enumerate(styles)}
