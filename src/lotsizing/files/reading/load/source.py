"""The readers' only I/O: the bytes of a file or of standard input."""

import os
import sys
from typing import BinaryIO, Final, NamedTuple

from lotsizing.files.reading import limits
from lotsizing.files.reading.options import FilePath
from lotsizing.files.reading.sheet import tidy
from lotsizing.problem.errors import InvalidInput, TooLarge

_WORKBOOK_STARTS: Final = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_OTHER_FORMATS: Final = {
    b"%PDF-": "a PDF document",
    b"\x1f\x8b": "a gzip archive",
    b"PAR1\x15": "a Parquet file",
    b"\x89PNG": "an image",
    b"\xff\xd8\xff": "an image",
    b"SQLite format": "a database",
}


class Source(NamedTuple):
    place: str
    stem: str
    """The name of an item that the file does not name."""
    suffix: str
    data: bytes

    @property
    def is_workbook(self) -> bool:
        """By content: exports often carry the wrong extension."""
        return self.data.startswith(_WORKBOOK_STARTS)


def place_of(path: FilePath) -> str:
    return "standard input" if os.fspath(path) == "-" else tidy(os.fspath(path))


def load(path: FilePath) -> Source:
    """`-` is standard input."""
    name, place = os.fspath(path), place_of(path)
    try:
        data = _standard_input(place) if name == "-" else _file(name, place)
    except (OSError, ValueError) as error:
        raise InvalidInput(f"{place}: cannot be read: {getattr(error, 'strerror', None) or error}") from None
    for start, what in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InvalidInput(f"{place}: this is {what}; give a CSV, TSV, xlsx or JSON file")
    stem, suffix = ("item", "") if name == "-" else os.path.splitext(os.path.basename(place))
    return Source(place, stem, suffix.lower(), data)


def _standard_input(place: str) -> bytes:
    if sys.stdin is None:
        raise InvalidInput(f"{place}: it is closed")
    if hasattr(sys.stdin, "buffer"):
        return _bounded(sys.stdin.buffer, place)
    return sys.stdin.read(limits.MAX_FILE_BYTES + 1).encode(errors="surrogateescape")


def _file(name: str, place: str) -> bytes:
    with open(name, "rb") as file:
        _refuse_past_limit(os.fstat(file.fileno()).st_size, place)
        return _bounded(file, place)


def _bounded(stream: BinaryIO, place: str) -> bytes:
    """A pipe has no size to ask for, and may never end."""
    data = stream.read(limits.MAX_FILE_BYTES + 1)
    _refuse_past_limit(len(data), place)
    return data


def _refuse_past_limit(size: int, place: str) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise TooLarge(
            f"{place}: a file may have at most {limits.MAX_FILE_BYTES // limits.MEGABYTE} MB; split it"
        )
