"""Finds the encoding of a text file."""

import codecs
import re
from typing import Final

from lotsizing.files.reading.load.source import Source
from lotsizing.files.reading.remarks import Note, Remarks
from lotsizing.problem.errors import InvalidInput

_MARKS: Final = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# In cp1252, other scripts and the DOS and Mac code pages come out as long runs of accented letters or
# as rare signs; so does the UTF-8 part of a file of mixed encodings.
_NOT_WESTERN: Final = (
    rb"[\xc0-\xff]{3}|[\xa1-\xff]{4}|[\xc2-\xdf][\x80-\x9f\xa1-\xbf]|\xc2\xa0|[\xe0-\xf4][\x80-\xbf]{2}"
    rb"|[\x81-\x83\x86-\x89\x8b\x8d\x8f\x90\x98\x9b\x9d\xa4\xa6\xa8\xac\xaf\xb6\xb8]"
    rb"|[A-Za-z][\x84\xb3\xb9\xbf][a-z]"
)


def find_encoding(source: Source, chosen: str | None) -> tuple[str, Remarks]:
    """An encoding in which the whole file decodes. A byte-order mark outranks the choice."""
    declared = next((name for mark, name in _MARKS if source.data.startswith(mark)), None)
    encoding = declared or chosen or _unmarked_utf16(source.data[:400]) or "utf-8"
    offset = _first_undecodable(source.data, encoding)
    if offset is None:
        return encoding, ()
    if not declared and not chosen and encoding == "utf-8" and not re.search(_NOT_WESTERN, source.data):
        note = Note(source.place, "not UTF-8, so read as Windows-1252; --encoding names another code page")
        return "cp1252", (note,)
    line = source.data.count(b"\n", 0, offset) + 1
    raise InvalidInput(
        f"{source.place}, line {line}: the text is not {encoding.removesuffix('-sig').upper()}; "
        "name its encoding "
        "with --encoding (such as cp1252, cp1250, cp1251, gbk, cp932 or cp949), or save it as UTF-8"
    )


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 and min(even, odd) <= len(head) // 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _first_undecodable(data: bytes, encoding: str) -> int | None:
    try:
        data.decode(encoding)
    except UnicodeError as error:
        return int(getattr(error, "start", 0))
    return None
