"""From the text of the flags to the readers' options."""

import re
from collections.abc import Iterable, Mapping
from typing import Final

from lotsizing.files.reading.wording import flag, quoted
from lotsizing.problem.errors import InvalidInput

_THOUSANDS: Final = r"[1-9][0-9]{0,2}(,[0-9]{3}){1,2}(\.[0-9]+)?"


def problem_fields(flags: Mapping[str, object]) -> dict[str, object]:
    """The fields that were given. `none` stands for a field's default."""
    fields: dict[str, object] = {}
    for field, text in flags.items():
        if isinstance(text, str):
            fields[field] = text if field == "capacity_mode" else _numbers(text, field)
        elif isinstance(text, list | tuple) and text:
            fields[field] = [_break(tier) for tier in text if tier.lower() != "none"]
    return fields


def pairs(texts: Iterable[str] | None, flag_name: str, form: str) -> dict[str, str]:
    """NAME=VALUE flags by name."""
    found: dict[str, str] = {}
    for text in texts or ():
        name, equals, value = (part.strip() for part in text.partition("="))
        if not name or not equals:
            raise InvalidInput(f"{flag_name}: expected {form}, got {quoted(text)}")
        if found.setdefault(name, value) != value:
            raise InvalidInput(f"{flag_name}: {quoted(name)} is given twice")
    return found


def _numbers(text: str, field: str) -> object:
    """One number, or a list. 2,5 and 1,200,000 are lists only in brackets: each may be one number."""
    text = text.strip()
    in_brackets = text.startswith("[") and text.endswith("]")
    if "%" in text and field != "breaks":
        raise InvalidInput(
            f"{flag(field)}: {quoted(text)} is a percentage; {_instead_of_a_share(field)}", field
        )
    if field == "breaks" and re.fullmatch(_THOUSANDS, text):
        plain = text.replace(",", "")
        raise InvalidInput(
            f"--break: write {quoted(text)} without separators, as {plain}; a decimal takes a point", field
        )
    if not in_brackets and re.fullmatch(rf"[0-9.]+,[0-9]+|{_THOUSANDS}", text):
        raise InvalidInput(
            f"{flag(field)}: {quoted(text)} may be one number or a list; "
            "write a number with a decimal point and "
            f"no separators, or a list in brackets: '[{text}]'",
            field,
        )
    parts = [part.strip() for part in (text[1:-1] if in_brackets else text).split(",")]
    values = [None if part.lower() in ("none", "null") else part for part in parts]
    return values if in_brackets or len(values) > 1 or field == "demand" else values[0]


def _instead_of_a_share(field: str) -> str:
    if field != "holding_cost":
        return "give an amount"
    return "give money per unit and period: 20% a year of a price of 6 is 0.1 a month (6 x 0.2 / 12)"


def _break(text: str) -> dict[str, object]:
    quantity, _, price = text.partition(":")
    if not quantity.strip() or not price.strip() or ":" in price:
        form = "QUANTITY:PRICE, such as 100:9.5, and one --break for each"
        raise InvalidInput(f"--break: expected {form}; got {quoted(text)}", "breaks")
    return {"quantity": _numbers(quantity, "breaks"), "price": _numbers(price, "breaks")}
