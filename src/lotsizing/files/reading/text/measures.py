"""What a header or a cell says that its numbers are counted in: cases, kilograms, thousands."""

import re
from functools import lru_cache
from typing import Final

_MEASURES: Final = {
    word: name
    for name, words in {
        "pieces": "unit units pc pcs piece pieces ea each item items stk st stuck stück uds szt stuk stuks",
        "kg": "kg kgs kilo kilos kilogram kilograms",
        "g": "g gram grams",
        "tonnes": "t ton tons tonne tonnes",
        "lb": "lb lbs",
        "litres": "l litre litres liter liters",
        "ml": "ml",
        "cases": "case cases cs",
        "boxes": "box boxe boxes",
        "cartons": "carton cartons ctn",
        "packs": "packs",
        "pallets": "pallet pallets",
    }.items()
    for word in words.split()
}
_CODES: Final = {
    code: name
    for name, codes in {
        "pieces": "pce u un und unid no nos nr pz pza pzas ud unidad unidades",
        "kg": "kgm",
        "g": "gr grm",
        "tonnes": "to mt tne",
        "litres": "lt ltr",
        "cases": "ca cse",
        "boxes": "bx",
        "packs": "pack pk pac",
        "pallets": "pal plt",
        "metres": "m mtr metre metres meter meters",
    }.items()
    for code in codes.split()
}
"""Units only under a header such as 'UoM': elsewhere these are other words."""
PACKAGES: Final = frozenset(("cases", "boxes", "cartons", "packs", "pallets"))

COUNTS: Final = {
    word: count
    for count, words in {
        100: "hundred hundert ciento honderd",
        1000: "thousand tausend mille millar milheiro duizend",
    }.items()
    for word in words.split()
}
"""'Cent' and 'cento' are left out, since 'per cent' is no count."""
_PER_MANY: Final = re.compile(
    r"(?i)(?:\b(?:per|pro|je|par|por|pour|le|les|al|za) |/ ?)"
    rf"(10|100|10?[,.' ]?000|{'|'.join(COUNTS)})\b(?![,.]?[0-9+])"
)
_PER_LETTER: Final = re.compile(r"(?:\b[Pp]er |/ ?)[MC]\b")
_THOUSANDS: Final = re.compile(
    r"(?i)(?<![0-9])(?:['\u2019(\[]|\bin )000(?![0-9])|(?<![\w,.-])000'?s\b"
    r"|(?:[(\[]|\bin )(?:thousands?|millions?|tsd|tausend|mio)\b"
    r"|(?:[(\[]|\bin |\bx) ?1[,.' ]?000(?![0-9])"
)


def measure_named(unit: str) -> str:
    """One name for 'EA', 'pcs' and 'each'; empty for a word that is no known unit."""
    return _MEASURES.get(unit.casefold().strip(". "), "")


@lru_cache(maxsize=4096)
def measure_coded(cell: str) -> str:
    """The unit in a cell under 'UoM', such as 'KGM' or 'EUR/t'; empty if it is not known."""
    return measure_named(cell) or _CODES.get(cell.casefold().strip(". "), "") or measure_in(f"in {cell}")


@lru_cache(maxsize=4096)
def measure_in(text: str) -> str:
    """The unit of 'MOQ (cases)', 'Price EUR/kg' or '10 cases'; but 'Case qty' is not in cases."""
    words = re.findall(r"[^\W\d_]+|[0-9]+|/", text[:200].casefold())
    return next(filter(None, map(measure_named, words[1:])), "")


@lru_cache(maxsize=4096)
def priced_units(text: str) -> int:
    """100 for 'Price (per 100)'; 1 where the text says no such thing."""
    match = _PER_MANY.search(text[:200])
    if match is None:
        return 1
    return COUNTS.get(match[1].lower()) or int(re.sub("[^0-9]", "", match[1]))


def without_priced_units(header: str) -> str:
    return _PER_MANY.sub(" ", header[:200])


@lru_cache(maxsize=4096)
def may_be_per_many(text: str) -> bool:
    """'/M' and '/C' are a thousand and a hundred in some trades, and a metre and a case in others."""
    return _PER_LETTER.search(text[:200]) is not None


@lru_cache(maxsize=4096)
def is_scaled(header: str) -> bool:
    """Demand ('000), or 'Stock in thousands'."""
    return _THOUSANDS.search(header[:200]) is not None
