"""A typed value, from a workbook or a data frame, as the text of a cell."""

import datetime
from decimal import Decimal
from math import isinf

from lotsizing.files.reading.sheet import TRUE_NUMBER, tidy


def cell_text(value: object) -> str:
    """A float keeps the 15 significant digits that a spreadsheet shows."""
    if isinstance(value, float) and not isinf(value):
        return number_text(str(int(value)) if value.is_integer() and abs(value) < 1e15 else f"{value:.15g}")
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | Decimal):
        return number_text(str(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, datetime.timedelta) and not (value.seconds or value.microseconds):
        return f"{value.days} days"
    return tidy(str(value))


def number_text(number: str) -> str:
    """Precondition: `number` is as a program writes it, with a decimal point and no grouping."""
    return number if number.isdigit() else TRUE_NUMBER + number
