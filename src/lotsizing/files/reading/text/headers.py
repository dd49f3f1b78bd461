"""What a header means, whatever its case, spacing, accents and units."""

import re
import unicodedata
from collections.abc import Container, Iterable, Mapping
from functools import cache, lru_cache
from itertools import pairwise
from typing import Final, NamedTuple, TypeVar

from lotsizing.files.reading.options import TRADE_ROLES
from lotsizing.files.reading.text import trade_words, vocabulary
from lotsizing.files.reading.text.measures import is_scaled, measure_named, priced_units, without_priced_units
from lotsizing.files.reading.text.numbers import is_money, is_number, is_unit
from lotsizing.files.reading.text.other_names import OTHER_NAMES
from lotsizing.files.reading.text.vocabulary import DAY_KINDS, QUANTITY_UNITS, TIME_UNITS, TOTAL_WORDS
from lotsizing.problem.fields import FIELDS, MONEY_SERIES

_Found = TypeVar("_Found")

PINNED: Final = -1
"""The rank of a header that `--column` names."""

TERM_ROLES: Final = frozenset((*FIELDS, *TRADE_ROLES, "break_quantity", "break_price")) - {"demand"}
MONEY_ROLES: Final = frozenset(
    (
        *MONEY_SERIES,
        "break_price",
        "break_order_cost",
        "overflow_cost",
        "freight",
        "free_freight",
        "min_order_value",
    )
)
_PLAIN_QUANTITY: Final = vocabulary.words(
    "qty units menge cantidad quantite quantita quantidade aantal ilosc qte qta qtd qtde"
)
FILLER_WORDS: Final = ("per", "in", "a", "of", "%", "pro", "je", "par", "por", "en", "em", "al", "za")
_FOR_UNITS: Final = ("price", "break_price", "holding_cost")
_BY_VALUE: Final = {"min_order": "min_order_value", "break_quantity": "break_quantity"}
_TIMED: Final = re.compile(r"(.*[0-9] ?%?)([^0-9]{2,60})")
_WORD: Final = re.compile(rf"[^\W\d_]+|[0-9]+|[%{vocabulary.CURRENCY_SIGNS}]")
_BRACKETS: Final = re.compile(r"[(\[][^()\[\]]*[)\]]")
_NUMBER: Final = r"([0-9][0-9,.' ]*?)"
_PRICE_FROM: Final = re.compile(
    rf"(?:(?:unit )?(?:price|cost)[ _]*)?\(?(?:(?:@|at|from|>=|≥)[ _]?{_NUMBER}|{_NUMBER} ?\+)"
    r"(?: ?(?:units|pcs))?\)?(?: price)?"
)


class Meaning(NamedTuple):
    role: str = ""
    """A field, 'item', 'period', 'break_quantity', 'break_price' or 'ignored'; empty if unknown."""
    rank: int = 0
    tier: str = ""
    """The number in 'break price 2'."""
    quantity: str = ""
    """The number in 'price 100+'."""
    unit: str = ""
    """The unit of time in 'lead time (days)', or '%'."""
    per_unit: bool = False


def folded(text: str) -> str:
    """Lower case, without accents."""
    if text.isascii():
        return text.lower()
    bare = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return unicodedata.normalize("NFC", bare).casefold()


def words_of(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text[:200]).replace("#", " no ")
    return [vocabulary.SHORT_FORMS.get(word, word) for word in _WORD.findall(folded(spaced))]


def without_brackets(header: str) -> str:
    return _BRACKETS.sub(" ", header[:200])


def with_unit(header: str, unit: str) -> str:
    """'Lead time (days)' for a header with 'days' in a cell of its own. A mere 'pcs' changes no meaning."""
    words, bare = words_of(unit), unit.strip("()[]")
    is_known = is_unit(unit) and all(map(_is_qualifier, words))
    is_measure = bool(meaning_of(header).role) and measure_named(bare) not in ("", "pieces")
    is_scale = bool(meaning_of(header).role) and (
        priced_units(unit) > 1 or (is_scaled(unit) and not is_number(unit))
    )
    is_telling = is_scale or (is_known and (is_measure or not QUANTITY_UNITS.issuperset(words)))
    return f"{header} ({bare})" if header and is_telling else header


def same_header(one: str, other: str) -> bool:
    return one == other or "".join(words_of(one)) == "".join(words_of(other)) != ""


@cache
def known_names() -> dict[str, tuple[str, int]]:
    """Role and rank by name, without spaces."""
    fields = {field.name: field.synonyms for field in FIELDS.values()}
    return {
        name.replace(" ", ""): (role, rank)
        for table in (OTHER_NAMES, fields | vocabulary.SYNONYMS | trade_words.ALWAYS)
        for role, ranks in table.items()
        for rank, names in enumerate(ranks)
        for name in names.split(",")
        if name
    }


@lru_cache(maxsize=4096)
def meaning_of(header: str) -> Meaning:
    plain, _, remark = folded(header[:200]).partition("+ (")
    if price_from := _PRICE_FROM.fullmatch(plain + "+" * bool(remark)):
        is_discount = "%" in remark or (remark and meaning_of(remark).unit == "%")
        quantity = (price_from[1] or price_from[2]).strip()
        return Meaning("break_price", quantity=quantity, unit="%" * bool(is_discount))
    if priced_units(header) > 1:
        for_one = meaning_of(without_priced_units(header))
        return for_one if for_one.role in _FOR_UNITS else Meaning()
    words, aside = (
        words_of(without_brackets(header)),
        words_of(" ".join(_BRACKETS.findall(header[:200]))),
    )
    meaning = (
        _named(words, aside)
        or _numbered_tier(words)
        or _free_freight(words + aside)
        or _described(words, aside)
    )
    if meaning.role == "demand" and not may_be_demand(header):
        return meaning if "".join(words) == "orderqty" else Meaning()
    return meaning


def looked_up(words: list[str], names: Mapping[str, _Found]) -> _Found | None:
    """As they stand, or without the 'de' of 'Precio de compra'."""
    inner = [word for word in words[1:-1] if word not in vocabulary.LINKING_WORDS]
    return names.get("".join(words)) or names.get("".join(words[:1] + inner + words[1:][-1:]))


def _named(words: list[str], aside: list[str]) -> Meaning | None:
    """A known name, then nothing but units."""
    if len(words) > 1 and words[0] in ("annual", "yearly", "monthly", "weekly", "daily"):
        words = [*words[1:], words[0]]
    for length in range(len(words), 0, -1):
        if known := looked_up(words[:length], known_names()):
            return _qualified(*known, words[length:], aside)
        if not _is_qualifier(words[length - 1]):
            break
    return None


def _qualified(role: str, rank: int, trailing: list[str], aside: list[str]) -> Meaning | None:
    if role not in TERM_ROLES:
        return None if trailing and role != "demand" else Meaning(role, rank)
    if known_names().get("".join(aside), ("",))[0] == role or (
        len(aside) == 1 == len(aside[0]) and aside[0].isalpha()
    ):
        aside = [
            word for word in aside if role in ("lead_time", "shelf_life")
        ]  # an abbreviation or a symbol: (MOQ), (h)
    qualifiers = trailing + aside
    if not all(map(_is_qualifier, qualifiers)):
        return None
    if role in _FOR_UNITS and {"case", "box", "pallet"} & set(qualifiers):
        return None  # demand may be counted in something else
    if role not in MONEY_ROLES and any(map(_means_money, qualifiers)):  # a minimum in dollars is no quantity
        return Meaning(_BY_VALUE[role], unit="money") if role in _BY_VALUE else None
    unit = "%" if (role, rank) == ("break_price", 1) else stated_unit(role, qualifiers)  # a bare 'Discount'
    return Meaning(role, rank, unit=unit, per_unit="unit" in qualifiers)


def stated_unit(role: str, words: list[str]) -> str:
    if "%" in words:
        return "%"
    if role == "break_quantity" and any(map(is_money, words)):
        return "money"
    if role == "free_freight":
        return "quantity" * any(word == "qty" or measure_named(word) for word in words)
    if role == "lead_time" and (brief := {"hours", "seconds"}.intersection(words)):
        return min(brief).removesuffix("s")
    has_letters = role in ("lead_time", "shelf_life")
    return _span(words, has_letters).replace("period", "")


def _span(words: list[str], has_letters: bool = True) -> str:
    """The last unit of time among the words; 'p.a.' and 'par an' are a year."""
    if "pa" in words or "an" in words or not {("p", "a"), ("a", "a")}.isdisjoint(pairwise(words)):
        return "year"
    times = [TIME_UNITS[word] for word in words if word in TIME_UNITS and (has_letters or len(word) > 1)]
    kinds = [DAY_KINDS[word] for word in words if word in DAY_KINDS]
    return kinds[0] if kinds and times[-1:] in ([], ["day"]) else "".join(times[-1:])


@lru_cache(maxsize=4096)
def span_of(title: str) -> str:
    """The 'year' of 'Holding cost (% p.a.)'."""
    return _span(words_of(title), has_letters=False)


def without_span(cell: str) -> tuple[str, str]:
    """'18%' and 'year' for '18%/year'. A cell that ends in no unit of time stays whole."""
    parts = _TIMED.fullmatch(cell) if not cell[-1:].isdigit() else None
    words = words_of(parts[2]) if parts else []
    span = _span(words, has_letters=False) if all(map(_is_qualifier, words)) else ""
    return (parts[1].strip(), span) if parts and span else (cell, "")


def choice_in(cell: str, choices: Iterable[str]) -> str:
    """The one that the cell's first word names, or the first in its brackets; else empty."""
    firsts = {*words_of(cell)[:1], *words_of(" ".join(_BRACKETS.findall(cell[:200])))[:1]}
    named = [choice for choice in choices if firsts & trade_words.CHOICES.get(choice, frozenset())]
    return named[0] if len(named) == 1 else ""


def is_own_name(title: str, field: str) -> bool:
    return "".join(words_of(title)) == field.replace("_", "")


def _free_freight(words: list[str]) -> Meaning | None:
    """'Free shipping over', 'Carriage paid from' or 'Franco de port'."""
    is_free = trade_words.FREE_WORDS.intersection(words) and trade_words.FREIGHT_WORDS.intersection(words)
    is_named = is_free or trade_words.FREE_FREIGHT_WORDS.intersection(words) or words[:2] == ["frei", "haus"]
    if not is_named:
        return None
    is_weight = not {"kg", "tonnes", "lb"}.isdisjoint(map(measure_named, words))  # which demand may not count
    return Meaning() if is_weight else Meaning("free_freight", unit=stated_unit("free_freight", words))


def _is_qualifier(word: str) -> bool:
    return word in FILLER_WORDS or word in QUANTITY_UNITS or bool(_span([word])) or _means_money(word)


def _means_money(word: str) -> bool:
    """A currency, or the 'HT' of an amount before tax."""
    return is_money(word) or word == "ht"


def _numbered_tier(words: list[str]) -> Meaning | None:
    """'break 2 qty', 'price 2', 'tier 2 price'."""
    numbers = [word for word in words if word.isdigit()]
    if len(numbers) != 1 or len(numbers[0]) > 2:
        return None
    name = "".join(word for word in words if not word.isdigit() and not is_money(word) and word != "%")
    role, rank = known_names().get(name, ("", 0))
    if role == "break_quantity" or name in ("qty", "minqty", "tierminqty"):
        return Meaning("break_quantity", tier=numbers[0])
    unit = "%" if name.startswith("discount") and rank > 0 else ""
    return Meaning("break_price", rank, numbers[0], unit=unit) if role in ("price", "break_price") else None


def _described(words: list[str], aside: list[str]) -> Meaning:
    """A longer header with a telling word: 'Monthly sales 2026', 'Posting date'."""
    if words and words[-1] == "date":
        return Meaning("period", 2)
    is_extreme = not vocabulary.EXTREME_WORDS.isdisjoint(words)
    return Meaning("demand", int(is_extreme)) if vocabulary.DEMAND_WORDS & {*words, *aside} else Meaning()


def may_be_demand(header: str) -> bool:
    """False for totals, prices, stock levels and statistics."""
    words = words_of(header)
    if (words and words[-1] in vocabulary.IDENTIFIER_WORDS) or is_total(header):
        return False
    return not any(
        word in vocabulary.NOT_DEMAND_WORDS or word in TOTAL_WORDS or is_money(word) for word in words
    )


def is_plain_quantity(header: str) -> bool:
    """'Quantity' heads demand in one table and a price ladder in the next."""
    return "".join(words_of(without_brackets(header))) in _PLAIN_QUANTITY


def is_ladder_quantity(header: str) -> bool:
    """Whether the header could stand over the quantities of a price ladder."""
    name = "".join(words_of(header))
    roles = ("break_quantity", "min_order")
    return (
        is_plain_quantity(header)
        or meaning_of(header).role in roles
        or name in ("from", "ab", "desde", "orderqty", "vanaf", "apartirde")
    )


def term_named_by(sheet_name: str) -> str:
    """The field that a sheet's name gives to all its numbers, as 'Prices' does; else empty."""
    roles = (meaning_of(name).role for name in (sheet_name, sheet_name.removesuffix("s")))
    return next((role for role in roles if role in TERM_ROLES), "")


def is_demand_name(header: str) -> bool:
    """'Forecast' or 'Demand (pcs)', but not 'Sales kit'."""
    return meaning_of(header).role == "demand" and _named(words_of(without_brackets(header)), []) is not None


def is_term_among_items(cell: str) -> bool:
    """'Price' or 'Pack size'; but 'Pack' and 'Stock' may be products."""
    words = words_of(cell)
    return meaning_of(cell).role in TERM_ROLES and (len(words) > 1 or words[0] in (*FIELDS, "moq", "cost"))


def may_be_total(name: str) -> bool:
    """Whether a name that is not known as a total could be one, unlike 'C' or 'SKU 3'."""
    return not name or (len(name) > 2 and not re.search(r"\d", name) and min(map(len, name.split())) > 1)


def is_stock_level(header: str) -> bool:
    """'Inventory at end of week', but not a bound on it or its cost."""
    words = set(words_of(header))
    is_level = bool(words & vocabulary.STOCK_WORDS) and not words & {"cost", "value", "min", "max", "safety"}
    return meaning_of(header).role == "opening_stock" or (is_level and not meaning_of(header).role)


def mentions_total(cell: str) -> bool:
    return not TOTAL_WORDS.isdisjoint(words_of(cell))


def is_total(cell: str, names: Container[str] = ()) -> bool:
    """'Grand total', or 'Bolts total' where Bolts is one of the names; but not 'Total Care Shampoo'."""
    words = words_of(cell)
    if TOTAL_WORDS.isdisjoint(words):
        return words[:1] == ["all"] and vocabulary.BESIDE_TOTAL_WORDS.issuperset(words)
    rest = [word for word in words if word not in TOTAL_WORDS and word not in vocabulary.BESIDE_TOTAL_WORDS]
    first, _, after_first = cell.partition(" ")
    before_last, _, last = cell.rpartition(" ")
    return (
        all(re.fullmatch(r"(19|20)[0-9]{2}|[1-4]", word) for word in rest)
        or (mentions_total(last) and before_last.rstrip(" -:") in names)
        or (mentions_total(first) and after_first.removeprefix("for ") in names)
        or "subtotal" in words
    )
