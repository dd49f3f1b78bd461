"""Exact numbers as a spreadsheet can hold them: fifteen digits, and a format that shows enough of them."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from typing import Any, Final, NamedTuple, TypeAlias

from lotsizing.display.places import MONEY, PRICE, QUANTITY, Places, over_one_denominator
from lotsizing.results.columns import NumberKind, Numbers, PlanColumn, Words

Cell: TypeAlias = float | str | date | None

TEXT: Final = "@"
SHARE: Final = "0.0%"
DATE: Final = "yyyy-mm-dd"
FIRST_DAY: Final = date(1900, 3, 1)
"""Spreadsheets disagree on the numbers of earlier days."""

MOST_CHARACTERS: Final = 32_767
"""Excel's limit for a cell, in UTF-16 units."""

_DIGITS: Final = 15
_UPWARD: Final = Context(prec=_DIGITS, rounding=ROUND_CEILING)
_MOST_PLACES: Final = 30
_PLACES: Final[dict[NumberKind, Places]] = {
    "count": Places(0, 0),
    "quantity": QUANTITY,
    "order": QUANTITY,
    "price": PRICE,
    "money": MONEY,
}


class Strip(NamedTuple):
    """Consecutive cells of one column, with one number format."""

    cells: list[Cell]
    number_format: str
    width: int
    """Characters in the widest cell as it is shown; 0 if all are blank."""


def strip_of(column: PlanColumn) -> Strip:
    if isinstance(column, Words):
        return text_strip(*column.texts)
    values, scale = {value for value in set(column.numerators) if value is not None}, column.denominator
    if column.kind == "order" and (scale > 1 or max(values, default=0) >= 10**_DIGITS):
        return _order_strip(column, values)
    places = _PLACES[column.kind].for_ratios(values, scale)
    return _number_strip(column, {value: value / scale for value in values}, places)


def text_strip(*texts: str) -> Strip:
    """A character outside ASCII is counted as wide."""
    widths = (2 * len(text) - len(text.encode("ascii", "ignore")) for text in set(texts))
    return Strip([text or None for text in texts], TEXT, max(widths, default=0))


def is_too_long(text: str) -> bool:
    return 2 * len(text) > MOST_CHARACTERS and len(text.encode("utf-16-le", "replace")) > 2 * MOST_CHARACTERS


def fitted(text: str) -> str:
    """What a cell can hold of the text. One that is cut says so at its start, where it is seen."""
    if not is_too_long(text):
        return text.encode(errors="replace").decode()
    marked = f"[cut from {len(text):,} characters] {text}"
    return marked.encode("utf-16-le", "replace")[: 2 * MOST_CHARACTERS].decode("utf-16-le", "ignore")


def amount_strip(kind: NumberKind, amount: Fraction | int | None) -> Strip:
    return amounts_strip(kind, [amount])


def amounts_strip(kind: NumberKind, amounts: Sequence[Fraction | int | None]) -> Strip:
    numerators, common = over_one_denominator([amount or 0 for amount in amounts])
    blanked = [None if amount is None else n for amount, n in zip(amounts, numerators, strict=True)]
    return strip_of(Numbers(kind, blanked, common))


def share_strip(part: Fraction | None, whole: Fraction | None) -> Strip:
    return Strip([float(part / abs(whole)) if part is not None and whole else None], SHARE, len("100.0%"))


def _order_strip(column: Numbers, values: Collection[int]) -> Strip:
    """Rounded up where fifteen digits are too few, and shown in full, so never below a break."""
    held = {value: _UPWARD.divide(value, column.denominator) for value in values}
    places = max((len(f"{value:f}".partition(".")[2].rstrip("0")) for value in held.values()), default=0)
    return _number_strip(column, {value: float(decimal) for value, decimal in held.items()}, places)


def _number_strip(column: Numbers, floats: Mapping[Any, float], places: int) -> Strip:
    cells: list[Cell] = list(map(floats.get, column.numerators))
    least, most = min(floats.values(), default=0), max(floats.values(), default=0)
    if places > _MOST_PLACES or max(most, -least) >= 10**_DIGITS:
        return Strip(cells, "0." + "0" * (_DIGITS - 1) + "E+00", _DIGITS + len("-.E+000"))
    number_format = ("0" if column.kind == "count" else "#,##0") + ("." + "0" * places if places else "")
    width = len(f"{max(most, -least):,.{places}f}") + (least < 0)
    return Strip(cells, number_format, width if floats else 0)
