"""What a workbook's number format adds to a cell: per cent, a currency, or leading zeros."""

import re
from typing import Final

from lotsizing.files.reading.sheet import TRUE_NUMBER, shown
from lotsizing.files.reading.text.numbers import is_money
from lotsizing.files.reading.text.vocabulary import CURRENCY_SIGNS

BUILT_IN_MARKS: Final = {"9": "%", "10": "%"} | dict.fromkeys(("5", "6", "7", "8", "42", "44"), "$")
"""By the number of the format. Those for money show the sign of whoever opens the file."""


def mark_of(code: str) -> str:
    """'%', a currency, the zeros that a code is padded to, or nothing."""
    if "%" in re.sub(r'"[^"]*"|[\\_*].|\[[^\]]*\]', "", code):  # quoted, or a space as wide, it only shows
        return "%"
    if re.fullmatch("0{2,30}", code):
        return code
    # [$-409] is a locale, [$€-407] a currency with one, and _€ a space as wide as the sign.
    visible = re.sub(r"\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|_.", lambda match: f" {match[1] or ''} ", code)
    words = re.findall(rf"[{CURRENCY_SIGNS}]|[^\W\d_]+", visible.casefold())
    return next(filter(is_money, words), "")


def marked(cell: str, mark: str) -> str:
    """A format does nothing to text."""
    is_whole = cell.isascii() and cell.isdigit()
    if not is_whole and not cell.startswith(TRUE_NUMBER):
        return cell
    if mark == "%":
        return f"{TRUE_NUMBER}{float(shown(cell)) * 100:.15g}%"
    if mark.startswith("0"):
        return cell.zfill(len(mark)) if is_whole else cell
    return f"{TRUE_NUMBER}{shown(cell)} {mark}"
