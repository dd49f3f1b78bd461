"""Where periods have no labels, nothing marks a total. A last period that adds up the others is in doubt."""

from collections.abc import Sequence
from typing import Final

from lotsizing.files.reading.layout.across_columns import periods_in_span
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.locate.body import is_sum
from lotsizing.files.reading.sheet import column_letters
from lotsizing.problem.errors import InvalidInput

_FEWEST_PARTS: Final = 3
"""Two periods add up to a third too often by chance."""


def refuse_total_at_the_foot(table: Table, demands: Sequence[int]) -> None:
    """Precondition: the table has no column of periods or of items."""
    *above, last = table.rows
    columns = [table.sheet.columns[column] for column in demands]
    series = [[cells[row] for row in table.rows] for cells in columns]
    if table.settings.last_row is None and _end_with_their_sums(series):
        end = max(row for row in above if any(cells[row] for cells in columns))
        raise _in_doubt(table.sheet.at(last, demands[0]), f"--last-row {end + 1}", f"--last-row {last + 1}")


def refuse_total_at_the_side(table: Table, periods: Sequence[int], rows: Sequence[int]) -> None:
    """Precondition: the periods run across, and `rows` hold demand."""
    if not rows or periods_in_span(table) or any(table.titles[column] for column in periods):
        return
    if _end_with_their_sums([[table.sheet.columns[column][row] for column in periods] for row in rows]):
        span = f"--column demand={column_letters(periods[0])}.."
        leaving, keeping = (span + column_letters(column) for column in periods[-2:])
        raise _in_doubt(table.sheet.at(rows[0], periods[-1]), leaving, keeping)


def _end_with_their_sums(series: Sequence[Sequence[str]]) -> bool:
    parts = max(sum(bool(cell.strip("0.,-")) for cell in cells[:-1]) for cells in series)
    return parts >= _FEWEST_PARTS and all(is_sum(cells[-1], cells[:-1]) for cells in series)


def _in_doubt(place: str, leaving: str, keeping: str) -> InvalidInput:
    return InvalidInput(
        f"{place}: this is the sum of the demand before it, so it may be a total; "
        f"{leaving} leaves it out, and {keeping} takes it as a period"
    )
