"""CSV, TSV and their kin, to a sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Final

from lotsizing.files.reading.sheet import Sheet, gather_columns, tidy
from lotsizing.files.reading.source import Source
from lotsizing.problem.errors import InvalidInput

_DELIMITERS: Final = "\t;|,"  # on a tie the earlier wins: commas also stand in numbers and sentences
_SAMPLE_LINES: Final = 200


def read_delimited(source: Source, encoding: str, chosen: str | None) -> Sheet:
    """Precondition: the file decodes in `encoding`."""
    lines = io.TextIOWrapper(io.BytesIO(source.data), encoding, newline="")
    try:
        head = list(islice(lines, _SAMPLE_LINES))
    except UnicodeError as error:  # UTF-16 read as a stream insists on its mark
        raise InvalidInput(
            f"{source.place}: {error}; name the byte order, as in --encoding utf-16-le"
        ) from None
    _refuse_other_text("".join(head)[:2000], source.place)
    declared = re.fullmatch(r'"?sep=([^\w"])"?\W*', head[0].rstrip("\r\n"), re.IGNORECASE) if head else None
    head = ["\n" if line.startswith("```") else line for line in head]
    if declared:
        head[0] = "\n"
    delimiter = chosen or (declared[1] if declared else _sniff(head))
    rows = _rows(chain(head, lines), delimiter, source.place)
    columns, widths = gather_columns(rows, "", tidy, source.place)
    return Sheet(source.place, source.stem, columns, delimiter if len(columns) > 1 else "", widths)


def _refuse_other_text(start: str, place: str) -> None:
    if re.match(r"\s*<(\?xml|!doctype|html|table)", start, re.IGNORECASE):
        raise InvalidInput(
            f"{place}: this is HTML or XML; open it in a spreadsheet and save it as xlsx or CSV"
        )
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", start)) > 3 + len(start) // 50:
        raise InvalidInput(f"{place}: this is not text or a workbook; give a CSV, TSV, xlsx or JSON file")


def _sniff(lines: list[str]) -> str:
    """The delimiter that cuts the most lines into one same number of cells."""
    scores = {delimiter: _agreeing_lines(lines, delimiter) for delimiter in _DELIMITERS}
    best = max(scores.values())
    return next(mark for mark in _DELIMITERS if 3 * scores[mark] > 2 * best) if best else ","


def _agreeing_lines(lines: list[str], delimiter: str) -> int:
    try:
        widths = Counter(len(row) for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return 0
    return max((lines for width, lines in widths.items() if width > 1), default=0)


def _rows(lines: Iterable[str], delimiter: str, place: str) -> Iterator[list[str]]:
    # An unclosed quote would swallow the rest of the file unseen; here it swallows this line too.
    end = "\x03"
    reader = csv.reader(chain(lines, [end]), delimiter=delimiter, skipinitialspace=True)
    count = 0
    try:
        row = next(reader)
        for count, following in enumerate(reader, 1):  # noqa: B007
            yield row
            row = following
    except csv.Error:
        raise InvalidInput(
            f"{place}, near row {count + 1}: a cell is too long; is a quote not closed?"
        ) from None
    if row != [end]:
        raise InvalidInput(f'{place}, row {count + 1}: a quote (") is opened and never closed')
