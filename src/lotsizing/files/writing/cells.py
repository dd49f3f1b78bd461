"""Exact numbers as a spreadsheet can hold them: fifteen digits, and a format that shows enough of them."""

from datetime import date
from decimal import ROUND_CEILING, Context
from fractions import Fraction
from math import gcd
from typing import Final, NamedTuple, TypeAlias

from lotsizing.files.writing.columns import BLANK, Column, Kind, Numbers, Words
from lotsizing.problem.numbers import decimal_places

Cell: TypeAlias = float | str | date | None

TEXT: Final = "@"
SHARE: Final = "0.0%"

MOST_CHARACTERS: Final = 32_767
"""Excel's limit for a cell, in UTF-16 units."""

_DIGITS: Final = 15
_UPWARD: Final = Context(prec=_DIGITS, rounding=ROUND_CEILING)
_MOST_PLACES: Final = 30
_SHOWN_DIGITS: Final = 3
_PLACES: Final[dict[Kind, tuple[int, int]]] = {
    "count": (0, 0),
    "quantity": (0, 4),
    "price": (2, 6),
    "money": (2, 2),
}
"""The fewest places shown, and the most unless the numbers are too small to see."""


class Strip(NamedTuple):
    """Consecutive cells of one column, with one number format."""

    cells: list[Cell]
    number_format: str
    width: int
    """Characters in the widest cell as it is shown; 0 if all are blank."""


def strip_of(column: Column) -> Strip:
    if isinstance(column, Words):
        return text_strip(*column.texts)
    if column.kind == "order":
        return _order_strip(column)
    cells: list[Cell] = column.cells(lambda numerator, denominator: numerator / denominator, None)
    return _number_strip(cells, _places(column), grouped=column.kind != "count")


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


def amount_strip(kind: Kind, amount: Fraction | int | None) -> Strip:
    return strip_of(Numbers(kind, [BLANK]) if amount is None else _single(kind, amount))


def share_strip(part: Fraction | None, whole: Fraction | None) -> Strip:
    return Strip([float(part / whole) if part is not None and whole else None], SHARE, len("100.0%"))


def _single(kind: Kind, amount: Fraction | int) -> Numbers:
    return Numbers(kind, [amount.numerator], amount.denominator)


def _order_strip(column: Numbers) -> Strip:
    """Rounded up where fifteen digits are too few, and shown in full, so never below a break."""
    held = {value: _UPWARD.divide(value, column.denominator) for value in set(column.numerators)}
    places = max((len(f"{value:f}".partition(".")[2].rstrip("0")) for value in held.values()), default=0)
    floats = {numerator: float(value) for numerator, value in held.items()}
    return _number_strip([floats[numerator] for numerator in column.numerators], places, grouped=True)


def _places(column: Numbers) -> int:
    fewest, most = _PLACES[column.kind]
    values = set(column.numerators) - {BLANK}
    exact, largest = decimal_places(column.denominator // gcd(column.denominator, *values)), max(values | {0})
    while 0 < largest * 10**most < column.denominator * 10 ** (_SHOWN_DIGITS - 1):
        most += 1
    return max(fewest, most if exact < 0 else min(exact, most))


def _number_strip(cells: list[Cell], places: int, grouped: bool) -> Strip:
    numbers = [cell for cell in cells if isinstance(cell, float)]
    if places > _MOST_PLACES or max(numbers, default=0) >= 10**_DIGITS:
        return Strip(cells, "0." + "0" * (_DIGITS - 1) + "E+00", _DIGITS + len(".E+000"))
    number_format = ("#,##0" if grouped else "0") + ("." + "0" * places if places else "")
    return Strip(cells, number_format, len(f"{max(numbers):,.{places}f}") if numbers else 0)
