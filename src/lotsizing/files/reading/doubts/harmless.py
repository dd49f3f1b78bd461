"""What may be left unread without a warning.

Structure decides first: only free text is harmless as such. The words here can excuse numbers and dates,
and a header that is in no list is in doubt, so a word that is missing costs a warning and never a plan.
"""

import re
from collections.abc import Iterable
from itertools import islice
from typing import Final

from lotsizing.files.reading.locate.frame import mostly
from lotsizing.files.reading.sheet import shown
from lotsizing.files.reading.text.headers import is_total, without_brackets, words_of
from lotsizing.files.reading.text.measures import PACKAGES, measure_named
from lotsizing.files.reading.text.numbers import is_money, is_number
from lotsizing.files.reading.text.stamps import is_calendar_label, stamp_of
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS, SELLING_WORDS

_SAMPLE: Final = 200
_WHOLE: Final = re.compile(r"\x02?[-+ 0-9]+|[^.,]*[^\W\d][^.,]*")
_LEADING_NUMBER: Final = re.compile(
    r"[<>~≤≥]?=? ?[0-9][0-9.,]*(?: ?[-/x] ?[0-9][0-9.,]*)?\+?(?: [^\W\d]+\.?){0,2}"
)
_CODE_WORDS: Final = frozenset(
    [
        "id",
        "no",
        "code",
        "index",
        "idx",
        "row",
        "line",
        "pos",
        "position",
        "seq",
        "ref",
        "reference",
        "key",
        "ean",
        "gtin",
        "upc",
        "isbn",
        "barcode",
        "zip",
        "postcode",
        "po",
        "phone",
        "tel",
        "fax",
        "account",
        "page",
        "sku",
        "plant",
        "site",
        "warehouse",
        "store",
        "customer",
        "vendor",
        "supplier",
        "unnamed",
        "nummer",
        "codigo",
        "cod",
        "codice",
        "numero",
        "stt",
    ]
)
_SELLING_WORDS: Final = SELLING_WORDS - {"sale", "sales", "customer", "resale"} | {
    "margin",
    "profit",
    "revenue",
}
_RECORD_WORDS: Final = frozenset(
    [
        "updated",
        "update",
        "modified",
        "changed",
        "created",
        "printed",
        "exported",
        "generated",
        "report",
        "version",
        "revision",
        "rev",
        "rows",
        "records",
        "count",
    ]
)
_COMPUTED_WORDS: Final = frozenset(
    [
        "projected",
        "proj",
        "planned",
        "ending",
        "closing",
        "cumulative",
        "cum",
        "ytd",
        "variance",
        "accuracy",
        "error",
        "mape",
        "bias",
    ]
)
_WORTH_WORDS: Final = frozenset(
    ["value", "amount", "turnover", "revenue", "umsatz", "wert", "importe", "valor", "montant"]
)
_BESIDE_WORTH: Final = frozenset(
    ["sales", "total", "net", "gross", "line", "stock", "inventory", "demand", "forecast", "in"]
)
_REMARK_WORDS: Final = frozenset(
    ["tier", "level", "break", "comment", "comments", "note", "notes", "remark", "remarks", "staffel"]
)


def content_of(cells: Iterable[str]) -> str:
    """'numbers', 'per cents' or 'dates', by most of the cells that differ; empty for free text."""
    texts = [*islice((cell for cell in dict.fromkeys(cells) if cell not in BLANK_CELLS), _SAMPLE)]
    if mostly(lambda cell: cell.endswith("%"), texts):
        return "per cents"
    if mostly(lambda cell: is_calendar_label(cell) and not cell.isalpha() and not is_number(cell), texts):
        return "dates"
    return "numbers" if mostly(_is_an_amount, texts) else ""


def _is_an_amount(cell: str) -> bool:
    """Also '3 Wochen', '10-14' and 'box of 50', but not a code such as 'A-100' or a name with a size."""
    words = words_of(cell)
    is_packed = (
        len(words) <= 4 and bool(words) and measure_named(words[0]) in PACKAGES and re.search("[0-9]", cell)
    )
    return is_number(cell) or bool(is_packed) or _LEADING_NUMBER.fullmatch(shown(cell)) is not None


def is_code(title: str, cells: Iterable[str]) -> bool:
    """Whole numbers under a header such as 'Line no', 'ID_Produto' or 'EAN'."""
    words = words_of(without_brackets(title))
    is_named = bool(words) and (words[-1] in _CODE_WORDS or words[0] in ("id", "cod", "codigo", "unnamed"))
    is_count = len(words) > 1 and words[-2] in ("per", "by", "at", "in", "from", "min", "max")
    return is_named and not is_count and all(map(_WHOLE.fullmatch, islice(filter(None, cells), _SAMPLE)))


def is_excused(title: str, has_demand: bool) -> bool:
    """By its header: a total, a selling price, when a record was made, or what a plan works out."""
    words = set(words_of(title))
    if words & (_SELLING_WORDS | _RECORD_WORDS) and not words & {"per", "pack", "case", "box", "min", "qty"}:
        return True
    if is_total(title) and not (words & {"average", "avg", "mean"} and "cost" in words):
        return True
    rest = {
        word for word in words - _WORTH_WORDS - _BESIDE_WORTH if not is_money(word) and not stamp_of(word)
    }
    return has_demand and bool(
        words & _COMPUTED_WORDS or ((words & _WORTH_WORDS or any(map(is_money, words))) and not rest)
    )


def is_a_remark(title: str) -> bool:
    """Text that may differ from tier to tier."""
    return not _REMARK_WORDS.isdisjoint(words_of(title))
