"""The quantities of a ladder's tiers as suppliers write them: 100+, 100-499, <100."""

import re
from collections.abc import Mapping
from typing import Final

from lotsizing.files.reading.wording import quoted
from lotsizing.problem.errors import InvalidInput

_NUMBER: Final = r"[0-9](?:[0-9.,' ]*[0-9])?"
_FROM: Final = re.compile(
    rf"(?:>=|≥|from|ab|de|da|od|desde|vanaf|[aà] partir de)? ?({_NUMBER}) ?"
    rf"(?:\+|(?:-|\u2013|to|bis|[aà]|do|tot) ?({_NUMBER})"
    r"|(?:or|and|&|und|et|ou|[oyei]|en|of) (?:more|over|above|up|mehr|plus|m[aá]s|mais|oltre|meer|więcej))?"
)
_BELOW: Final = re.compile(rf"(?:<=?|≤|up to|under|below|less than|bis) ?{_NUMBER}")
_ABOVE: Final = re.compile(rf"(?:>|over|above|more than) ?{_NUMBER}")
_AROUND: Final = re.compile(
    r"(?P<before>(?:unit )?(?:price|cost|preis)[ _]*)?\(?(?:qty )?(?P<bound>.+?)"
    r"(?: ?(?:units|pcs))?\)?(?P<after> price)?"
)
_LEAST_TOP: Final = 99
"""Ranges that end lower, with nothing to say they are prices, may be sizes, ages or days."""


def lower_bound(text: str) -> str:
    """100 from '100+', '>= 100' or '100-499'; 0 from '<100'."""
    lowered = text.lower()
    if _ABOVE.fullmatch(lowered):
        raise InvalidInput(f"{quoted(text)} does not say where the tier starts; write that, as in 500+")
    if _BELOW.fullmatch(lowered):
        return "0"
    bound = _FROM.fullmatch(lowered)
    return bound[1] if bound else text


def upper_bound(text: str) -> int | None:
    """499 from '100-499'."""
    span = _span(text.lower())
    return span[1] if span else None


def is_upper_bound(text: str) -> bool:
    return _BELOW.fullmatch(text.lower()) is not None


def tiers_among(titles: Mapping[int, str]) -> dict[int, str]:
    """The headers that are tiers, with their bounds. '1-99' alone says too little; a ladder of them does."""
    parts = {key: part for key, title in titles.items() if (part := _AROUND.fullmatch(title[:60].lower()))}
    bounds = {key: part["bound"] for key, part in parts.items() if _is_bound(part["bound"])}
    spans = {key: span for key, bound in bounds.items() if (span := _span(bound))}
    starts = {_whole(match[1]) for bound in bounds.values() if (match := _FROM.fullmatch(bound))}
    joined = {key: end for key, (_, end) in spans.items() if {end, end + 1} & starts}
    months = {key for key, (start, end) in spans.items() if start <= 53 and 1990 <= end < 2100} - set(joined)
    tiers = {key: bound for key, bound in bounds.items() if key not in months}
    priced = {key: bound for key, bound in tiers.items() if parts[key]["before"] or parts[key]["after"]}
    is_open = len(tiers) > 1 and any(key not in spans for key in tiers)
    return tiers if is_open or max(joined.values(), default=0) >= _LEAST_TOP else priced


def _is_bound(text: str) -> bool:
    if start := _FROM.fullmatch(text):
        return _span(text) is not None if start[2] else start[1] != text
    return bool(_BELOW.fullmatch(text) or _ABOVE.fullmatch(text))


def _span(text: str) -> tuple[int, int] | None:
    match = _FROM.fullmatch(text)
    if match is None or not match[2] or _whole(match[1]) >= _whole(match[2]):
        return None
    return _whole(match[1]), _whole(match[2])


def _whole(digits: str) -> int:
    return int(re.sub("[^0-9]", "", digits))
