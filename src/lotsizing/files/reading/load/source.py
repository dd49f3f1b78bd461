"""The readers' only I/O: the bytes of a file or of standard input. A data frame passes through."""

import io
import os
import sys
from collections.abc import Callable
from typing import Final, NamedTuple

from lotsizing.files.reading import limits
from lotsizing.files.reading.load.data_frame import frame_place
from lotsizing.files.reading.options import Readable
from lotsizing.files.reading.sheet import tidy
from lotsizing.problem.errors import InvalidInput, TooLarge

_BLOCK_BYTES: Final = 1 << 20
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
    frame: object = None
    """Stands in for the bytes."""

    @property
    def is_workbook(self) -> bool:
        """By content: exports often carry the wrong extension."""
        return self.data.startswith(_WORKBOOK_STARTS)


def place_of(path: Readable) -> str:
    if not isinstance(path, str | os.PathLike):
        return frame_place(path)
    return "standard input" if os.fspath(path) == "-" else tidy(os.fspath(path))


def load(path: Readable) -> Source:
    """`-` is standard input."""
    if not isinstance(path, str | os.PathLike):
        return Source(place_of(path), "item", "", b"", path)
    name, place = os.fspath(path), place_of(path)
    try:
        data = _standard_input(place) if name == "-" else _file(name, place)
    except (OSError, ValueError) as error:
        raise InvalidInput(f"{place}: cannot be read: {getattr(error, 'strerror', None) or error}") from None
    for start, what in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise InvalidInput(f"{place}: this is {what}; give a CSV, TSV, xlsx, ods or JSON file")
    stem, suffix = ("item", "") if name == "-" else os.path.splitext(os.path.basename(place))
    return Source(place, stem, suffix.lower(), data)


def _standard_input(place: str) -> bytes:
    if sys.stdin is None:
        raise InvalidInput(f"{place}: it is closed")
    if hasattr(sys.stdin, "buffer"):
        return _bounded(sys.stdin.buffer.read, place)
    return _bounded(lambda size: sys.stdin.read(size).encode(errors="surrogateescape"), place)


def _file(name: str, place: str) -> bytes:
    with open(name, "rb") as file:
        _refuse_past_limit(os.fstat(file.fileno()).st_size, place)
        return _bounded(file.read, place)


def _bounded(read: Callable[[int], bytes], place: str) -> bytes:
    """A pipe has no size to ask for, and may never end. One read up to the limit would reserve it all."""
    data = io.BytesIO()
    while block := read(_BLOCK_BYTES):
        data.write(block)
        _refuse_past_limit(data.tell(), place)
    return data.getvalue()


def _refuse_past_limit(size: int, place: str) -> None:
    if size > limits.MAX_FILE_BYTES:
        raise TooLarge(
            f"{place}: a file may have at most {limits.MAX_FILE_BYTES // limits.MEGABYTE} MB; split it"
        )
