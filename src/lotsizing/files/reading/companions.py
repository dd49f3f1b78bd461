"""Columns that say how to take another: a price's unit, a lead time's unit, a unit of measure, a site."""

import re
from collections.abc import Mapping, Sequence
from typing import Final

from lotsizing.files.reading import vocabulary
from lotsizing.files.reading.cells import Heading
from lotsizing.files.reading.headers import words_of
from lotsizing.files.reading.measures import measure_named, priced_units
from lotsizing.files.reading.numbers import is_money
from lotsizing.files.reading.sheet import Sheet, shown
from lotsizing.files.reading.vocabulary import BLANK_CELLS, TIME_UNITS
from lotsizing.files.reading.wording import argument, quoted, quoted_list

_COUNTS: Final = ("dozen", "doz", "gross", "hundred", "cwt", "thousand", "mille", "tsd", "tausend")
_QUALIFIED: Final = {
    "price_unit": ("price", "break price"),
    "lead_time_unit": ("lead_time",),
    "measure": ("demand",),
    "site": ("opening_stock",),
}


def companion_kind(title: str) -> str:
    """Empty for any other header. 'Price/unit' is the price itself."""
    words = words_of(title)
    name = "".join(words) if "/" not in title and "(" not in title else ""
    if name in vocabulary.PRICE_UNIT_HEADERS:
        return "price_unit"
    if name in vocabulary.LEAD_TIME_UNIT_HEADERS:
        return "lead_time_unit"
    if "".join(words) in vocabulary.MEASURE_HEADERS:
        return "measure"
    return "site" if vocabulary.SITE_WORDS.intersection(words[:1] + words[-1:]) else ""


def qualifies(kind: str, role: str) -> bool:
    return role in _QUALIFIED.get(kind, ())


def qualified(
    heading: Heading, companions: Mapping[int, tuple[str, str]], sheet: Sheet, rows: Sequence[int]
) -> Heading:
    """The heading of one item's cells. `companions` gives the kind and the title of each column."""
    for column, (kind, title) in companions.items():
        cells = sheet.columns[column]
        texts = [text for text in dict.fromkeys(map(cells.__getitem__, rows)) if text not in BLANK_CELLS]
        if kind == "measure" and not any(map(measure_named, texts)):
            continue  # 'Unit' may be a part of the firm
        if len({measure_named(text) or text.casefold() for text in texts}) > 1:
            choice = argument(f"{title}={texts[0]}")
            cause = f"the item's rows have {quoted_list(texts)} under {quoted(title)}"
            mending = "add them up in one row" if kind == "site" else "convert them to one"
            ways = f"pick as in --where {choice}, or, if that makes no difference, --ignore {argument(title)}"
            return heading._replace(doubt=f"{cause}; {mending}, {ways}")
        if texts and kind in ("price_unit", "lead_time_unit"):
            read = _with_price_unit if kind == "price_unit" else _with_time_unit
            cause = f"{quoted(texts[0])} under {quoted(title)} is not understood"
            heading = read(heading, shown(texts[0])) or heading._replace(
                doubt=f"{cause}; correct it, or do without it with --ignore {argument(title)}"
            )
    return heading


def _with_price_unit(heading: Heading, text: str) -> Heading | None:
    """100, '1,000', 'per 100 pcs' or 'each'."""
    words = re.sub(r"(?i)^(?:per |/)", "", text).strip()
    parts = re.fullmatch(r"([0-9][0-9,.' ]*)?([^\W\d]*)\.?", words)
    if is_money(words.casefold()):
        return heading
    if parts is None or _may_be_a_count(parts[2]):
        return None
    number = (parts[1] or "1").strip()
    count = int(number) if number.isdigit() and len(number) < 10 else priced_units(f"per {number}")
    if count == 0 or (count == 1 and number != "1"):
        return None
    return heading._replace(per=count, measure=measure_named(parts[2]))


def _may_be_a_count(word: str) -> bool:
    """'M', 'C' or 'dozen', unlike 'ea' or 'roll'."""
    return (0 < len(word) < 3 and not measure_named(word)) or word.casefold() in _COUNTS


def _with_time_unit(heading: Heading, text: str) -> Heading | None:
    unit = TIME_UNITS.get(text.casefold().removesuffix("(s)"))
    return None if unit is None else heading._replace(unit="" if unit == "period" else unit)
