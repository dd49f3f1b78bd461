"""Refuses tables of quantities and prices that only look like a row for each tier of a ladder."""

import re
from typing import Final

from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.text.headers import words_of
from lotsizing.files.reading.wording import quoted
from lotsizing.problem.errors import InvalidInput

_TIER_END: Final = re.compile(r"(?:qty )?(?:up to|to|max|until|bis|upper(?: limit| bound)?)(?: qty| menge)?")
_ORDER_HEADER: Final = re.compile(
    r"(?:po|purchase order|invoice|bestellung)(?: no| id| date| line)?|bestellnummer|belegnummer"
    r"|(?:order|receipt|delivery|document|purchase) (?:no|id|date)|due(?: date)?"
)
_ORDER_SHEET: Final = re.compile(r"(?i)\b(?:pos?|orders|purchases|history|invoices|bestellungen)\b")


def refuse_tier_ends(table: Table, item: int, start: int | None) -> None:
    """Taken as starts, the ends would shift every price. `start` is the column named for the starts."""
    prices = table.best("price") + table.best("break_price")
    for column, title in table.titles.items():
        is_end = _TIER_END.fullmatch(" ".join(words_of(title))) and table.meanings[column].role != "ignored"
        if is_end and start in (None, column) and prices and _varies_within_an_item(table, item, column):
            raise InvalidInput(
                f"{table.sheet.at(table.frame.header, column)}: {quoted(title)} says where each tier ends, "
                "and a ladder needs where it starts; add a column 'From qty'"
            )


def refuse_orders(table: Table, item: int, quantity: int) -> None:
    """Purchase orders have quantities and unit prices too."""
    if table.meanings[quantity].role in ("break_quantity", "min_order"):
        return
    signs = [
        table.name_of(column)
        for column, title in table.titles.items()
        if table.meanings[column].role != "ignored"
        and table.is_filled(column)
        and (
            _ORDER_HEADER.fullmatch(" ".join(words_of(title)))
            or (words_of(title) == ["date"] and _varies_within_an_item(table, item, column))
        )
    ]
    if signs or _ORDER_SHEET.search(table.sheet.name):
        sign = signs[0] if signs else "the name of the sheet"
        raise InvalidInput(
            f"{table.sheet.at(table.frame.header, quantity)}: {sign} "
            "suggests orders, not a price ladder; if each price holds from its quantity, add "
            f"{table.pinning('break_quantity', quantity)}"
        )


def _varies_within_an_item(table: Table, item: int, column: int) -> bool:
    start, name, seen = table.frame.header + 1, "", dict[str, str]()
    for named, cell in zip(
        table.sheet.columns[item][start:], table.sheet.columns[column][start:], strict=True
    ):
        name = named or name
        if cell and seen.setdefault(name, cell) != cell:
            return True
    return False
