"""A term in a merged cell holds for each row or period that it covers. Changes the sheet in place."""

from collections.abc import Callable, Container, Mapping, Sequence
from typing import Final

from lotsizing.files.reading.locate.frame import Frame
from lotsizing.files.reading.sheet import Sheet
from lotsizing.files.reading.text.headers import TERM_ROLES, Meaning
from lotsizing.files.reading.values.heading import Heading

_AMOUNTS: Final = ("opening_stock", "final_stock", "receipts")
"""There once, however many cells show them."""
_MAY_BE_JOINT: Final = (*_AMOUNTS, "capacity")


def fill_merged_periods(sheet: Sheet, periods: Container[int], role_of: Callable[[int], str]) -> None:
    """Where periods run across. `role_of` gives the field that a row holds."""
    for rows, columns in sheet.merged:
        text, role = sheet.columns[columns[0]][rows[0]], role_of(rows[0])
        if columns[0] in periods and role in TERM_ROLES and role not in _AMOUNTS:
            for row in (row for row in rows if role_of(row) == role):
                for column in columns:
                    sheet.columns[column][row] = text


def fill_merged_terms(
    frame: Frame, meanings: Mapping[int, Meaning], companions: Container[int]
) -> dict[int, dict[int, range]]:
    """Gives, by column and row, the merged cells that several items cannot each have."""
    joint: dict[int, dict[int, range]] = {}
    for rows, columns in frame.sheet.merged:
        column = columns[0]
        role, cells = meanings.get(column, Meaning()).role, frame.sheet.columns[column]
        if len(rows) < 2 or len(columns) > 1 or rows[0] <= frame.header or not cells[rows[0]]:
            continue
        if role in _MAY_BE_JOINT and cells[rows[0]] != "0":
            joint.setdefault(column, {}).update(dict.fromkeys(rows, rows))
        if (role in TERM_ROLES and role not in _AMOUNTS) or column in companions:
            cells[rows.start : rows.stop] = [cells[rows[0]]] * len(rows)
    return joint


def with_merge_doubt(
    heading: Heading, joint: Mapping[int, range], rows: Sequence[int], sheet: Sheet, column: int
) -> Heading:
    """`rows` are one item's."""
    for span in filter(None, dict.fromkeys(map(joint.get, rows))):
        if len(span) > len(rows) or not set(rows).issuperset(span):
            cells = f"{sheet.cell_name(span[0], column)}:{sheet.cell_name(span[-1], column)}"
            cause = f"{cells} is merged over several items, so it may be for each or for all together"
            return heading._replace(
                doubt=f"{cause}; give each its own, or leave it out with {heading.ignoring()}", is_merged=True
            )
    return heading
