"""Refuses tables of demand whose rows or columns are not all what the layout takes them for."""

import re
from collections.abc import Sequence
from itertools import pairwise

from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.sheet import Sheet
from lotsizing.files.reading.text.headers import PINNED, meaning_of
from lotsizing.files.reading.wording import quoted
from lotsizing.problem.errors import InvalidInput


def refuse_stacked_blocks(table: Table) -> None:
    """'Item: Bolt' over some rows and 'Item: Nut' over the next, in a table without a column of items."""
    sheet, header = table.sheet, table.frame.header
    above = [row for row in range(max(0, header - 6), header) if any(sheet.row(row))]
    within = [row for row in table.other_rows if table.rows[0] < row < table.rows[-1]]
    repeats = [row for row in within if sheet.row(row) == sheet.row(header)]
    named = {_item_named(sheet, row) for row in above}
    starts = [row for row in within if _item_named(sheet, row) not in {"", *named}]
    starts += [row - 1 for row in repeats if above and _is_another_title(sheet, row - 1, above)]
    if starts:
        row = min(starts)
        raise InvalidInput(
            f"{table.place}, row {row + 1}: {quoted(_line(sheet, row))} may start another item's table; "
            f"put all in one table with a column of items, or read one at a time, as with "
            f"--header-row {header + 1} --last-row {row}"
        )


def _line(sheet: Sheet, row: int) -> str:
    return " ".join(filter(None, sheet.row(row)))


def _item_named(sheet: Sheet, row: int) -> str:
    label, *rest = re.split(r" ?:[: ]*", ":".join(filter(None, sheet.row(row))), maxsplit=1)
    return "".join(rest) if meaning_of(label).role == "item" else ""


def _is_another_title(sheet: Sheet, row: int, titles: Sequence[int]) -> bool:
    """A page's title differs from the first in its numbers, or by a word such as 'continued'."""
    if sum(map(bool, sheet.row(row))) != 1 or any(sheet.row(row - 1)):
        return False
    own, *others = (re.sub(r"[\W\d]", "", _line(sheet, each)) for each in (row, *titles))
    return bool(own) and not any(other and own.startswith(other) for other in others)


def refuse_years_as_columns(table: Table, demands: Sequence[int]) -> None:
    titles = [table.titles[column] for column in demands]
    if table.settings.layout is None and _are_years(titles):
        raise _years_as_items(
            table.sheet.at(table.frame.header, demands[0]),
            f"--column demand={max(titles)}",
            "--layout item-columns",
        )


def refuse_years_as_rows(table: Table, item: int) -> None:
    meaning = table.meanings[item]
    if meaning.role == "item" or meaning.rank == PINNED or len(table.rows) > 100:
        return
    if _are_years(names := [*table.values(item)]):
        raise _years_as_items(
            table.sheet.at(table.rows[0], item),
            table.choosing(item, max(names)),
            table.pinning("item", item),
        )


def _are_years(names: Sequence[str]) -> bool:
    if len(names) < 2 or not all(re.fullmatch("199[0-9]|20[0-9]{2}", name) for name in names):
        return False
    return all(later - earlier == 1 for earlier, later in pairwise(sorted(map(int, names))))


def _years_as_items(place: str, picking: object, confirming: object) -> InvalidInput:
    return InvalidInput(
        f"{place}: these may be years of one item, not items; list the periods in one run, "
        f"pick a year with {picking}, or take each as an item with {confirming}"
    )
