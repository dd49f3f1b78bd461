"""CSV, TSV and their kin, to a sheet."""

import csv
import io
import re
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Final, TextIO

from lotsizing.files.reading import limits
from lotsizing.files.reading.load.gathering import Gatherer, as_tuples
from lotsizing.files.reading.load.source import Source
from lotsizing.files.reading.sheet import Sheet, tidy
from lotsizing.files.reading.text.headers import meaning_of
from lotsizing.problem.errors import InvalidInput, TooLarge

_DELIMITERS: Final = "\t;|,"  # on a tie the earlier wins: commas also stand in numbers and sentences
_SAMPLE_LINES: Final = 200
_BLOCK_CHARACTERS: Final = 1 << 16
_END: Final = "\x03"
_CSV_LIMIT: Final = threading.Lock()


def read_delimited(source: Source, encoding: str, chosen: str | None) -> Sheet:
    """Precondition: the file decodes in `encoding`."""
    _refuse_too_many_lines(source)
    stream = io.TextIOWrapper(io.BytesIO(source.data), encoding)
    try:
        head = list(islice(iter(lambda: _line(stream, source.place), ""), _SAMPLE_LINES))
    except UnicodeError as error:  # UTF-16 read as a stream insists on its mark
        raise InvalidInput(
            f"{source.place}: {error}; name the byte order, as in --encoding utf-16-le"
        ) from None
    _refuse_other_text("".join(line[:2000] for line in head)[:2000], source.place)
    declared = re.fullmatch(r'"?sep=([^\w"])"?\W*', head[0].rstrip("\n"), re.IGNORECASE) if head else None
    head = ["\n" if line.startswith("```") else line for line in head]
    if declared:
        head[0] = "\n"
    with _long_cells():
        delimiter = chosen or (declared[1] if declared else _sniff(head))
        gathered = _gather("".join(head), stream, delimiter, source.place)
    delimiter = delimiter if len(gathered.columns) > 1 else ""
    widths = memoryview(gathered.row_widths).toreadonly()
    return Sheet(source.place, source.stem, as_tuples(gathered.columns), delimiter, widths)


@contextmanager
def _long_cells() -> Iterator[None]:
    """The csv module has one limit for the whole process, far below that of a line."""
    with _CSV_LIMIT:
        before = csv.field_size_limit(limits.MAX_LINE_CHARACTERS)
        try:
            yield
        finally:
            csv.field_size_limit(before)


def _refuse_too_many_lines(source: Source) -> None:
    if source.data.count(b"\n") > limits.MAX_ROWS:
        raise TooLarge(f"{source.place}: a table may have at most {limits.MAX_ROWS:,} rows; split the file")


def _line(stream: TextIO, place: str) -> str:
    line = stream.readline(limits.MAX_LINE_CHARACTERS + 1)
    if len(line) > limits.MAX_LINE_CHARACTERS:
        raise TooLarge(f"{place}: a line may have at most {limits.MAX_LINE_CHARACTERS:,} characters")
    return line


def _refuse_other_text(start: str, place: str) -> None:
    if re.match(r"\s*<(\?xml|!doctype|html|table)", start, re.IGNORECASE):
        raise InvalidInput(
            f"{place}: this is HTML or XML; open it in a spreadsheet and save it as xlsx or CSV"
        )
    if len(re.findall(r"[\x01-\x08\x0e-\x19]", start)) > 3 + len(start) // 50:
        raise InvalidInput(
            f"{place}: this is not text or a workbook; give a CSV, TSV, xlsx, ods or JSON file"
        )


def _sniff(lines: list[str]) -> str:
    """The delimiter that cuts the most lines into one same number of cells."""
    scores = {delimiter: _agreeing_lines(lines, delimiter) for delimiter in _DELIMITERS}
    best = max(scores.values())
    return (
        next(mark for mark in _DELIMITERS if 3 * scores[mark] > 2 * best) if best else _space_or_comma(lines)
    )


def _space_or_comma(lines: list[str]) -> str:
    """Under 'period demand', 1 200 is two cells."""
    rows = [line.split() for line in lines if line.strip()]
    roles = {meaning_of(word).role for word in rows[0]} if rows else set()
    return " " if len(roles) > 1 and "" not in roles and len(set(map(len, rows))) == 1 else ","


def _agreeing_lines(lines: list[str], delimiter: str) -> int:
    try:
        widths = Counter(map(len, csv.reader(lines, delimiter=delimiter, skipinitialspace=True)))
    except csv.Error:
        return 0
    return max((lines for width, lines in widths.items() if width > 1), default=0)


def _gather(block: str, stream: TextIO, delimiter: str, place: str) -> Gatherer[str]:
    """A block of lines without quotes, all of one width, is cut at once, several times faster."""
    gathered = Gatherer[str](place, tidy)
    while block:
        columns = None if '"' in block or delimiter == " " else _even_columns(block, delimiter)
        if columns is None:
            gathered.add_rows(_rows(block, stream, delimiter, place, len(gathered.row_widths)))
        else:
            gathered.add_columns(columns, _is_tidy(block, delimiter))
        block = stream.read(_BLOCK_CHARACTERS) + _line(stream, place)
    return gathered


def _even_columns(block: str, delimiter: str) -> list[list[str]] | None:
    """None unless every line has as many cells as the first."""
    height, width = block.count("\n"), block.count(delimiter, 0, block.find("\n")) + 1
    cells = block.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)
    if not block.endswith("\n") or len(cells) != height * (width + 1) + 1:
        return None
    ends = cells[width :: width + 1]
    return [cells[i : -1 : width + 1] for i in range(width)] if ends.count("\n") == height else None


def _is_tidy(block: str, delimiter: str) -> bool:
    """Whether `tidy` would change no cell."""
    flat = f",{block.replace(delimiter, ',')}".replace("\n", ",")
    return flat.isascii() and flat.isprintable() and (" " not in flat or not (", " in flat or " ," in flat))


def _rows(block: str, stream: TextIO, delimiter: str, place: str, above: int) -> Iterator[list[str]]:
    """The block's rows; a quoted cell may run on into the stream."""
    lines, count = list(io.StringIO(block)), above + 1
    # An unclosed quote would swallow the rest of the file unseen; here it swallows a last line too.
    rest = chain(iter(lambda: _line(stream, place), ""), [_END])
    reader = csv.reader(chain(lines, rest), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            if reader.line_num > len(lines) and row[-1].endswith(_END):
                raise InvalidInput(f'{place}, row {count}: a quote (") is opened and never closed')
            yield row
            if reader.line_num >= len(lines):
                return
            count += 1
    except csv.Error:
        raise InvalidInput(f"{place}, row {count}: a cell is too long; is a quote not closed?") from None
