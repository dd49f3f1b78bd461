"""Where a table ends on its sheet: its columns and their full titles, and what lies around it."""

from collections.abc import Sequence
from itertools import groupby

from lotsizing.files.reading.locate.blocks import find_blocks
from lotsizing.files.reading.locate.frame import TableFrame, is_units_row
from lotsizing.files.reading.sheet import Sheet
from lotsizing.files.reading.text.headers import meaning_of, with_unit
from lotsizing.files.reading.text.numbers import is_number


def completed_titles(frame: TableFrame) -> dict[int, str]:
    """The columns in use. A header merged over two rows stands in the upper; a unit may stand below."""
    blanks, periods = [""] * len(frame.titles), set(frame.periods)
    above = frame.above() if any(frame.titles) else blanks
    under = next(map(frame.sheet.row, frame.sheet.filled_rows(frame.header + 1)), blanks)
    units, titles = under if is_units_row(under) else blanks, {}
    has_two_rows = bool(periods) and any(above[column] for column in periods)
    for column, title in enumerate(frame.titles):
        if not title and column not in periods and not frame.sample(column):
            continue
        if (
            not title
            and (meaning_of(above[column]).role or (has_two_rows and column not in periods))
            and not any(map(is_number, above[column : column + 2]))
        ):
            title = above[column]
        is_key = column in periods or meaning_of(title).role in ("item", "period")
        titles[column] = title if is_key else with_unit(title, units[column])
    return titles


def columns_beside(frame: TableFrame) -> set[int]:
    """Those of a block of terms that an empty column parts from the table."""
    in_use = groupby(
        range(len(frame.titles)), lambda column: bool(frame.titles[column] or frame.sample(column))
    )
    runs = [list(run) for is_used, run in in_use if is_used]
    longest = max((len(frame.sample(column)) for run in runs for column in run[:3]), default=0)
    return {column for run in runs[:20] if len(runs) > 1 and _is_block(frame, run, longest) for column in run}


def _is_block(frame: TableFrame, run: list[int], table_length: int) -> bool:
    """Columns that name items or periods, or that have a number for every row, belong to the table."""
    if set(run) & set(frame.periods) or any(
        meaning_of(frame.titles[c]).role in ("item", "period") for c in run
    ):
        return False
    if all(len(frame.sample(column)) >= table_length and frame.holds_numbers(column) for column in run):
        return False
    head = [frame.sheet.columns[column][: frame.header + 40] for column in run]
    return bool(find_blocks(frame.sheet._replace(columns=head)))


def only(sheet: Sheet, rows: Sequence[int], whole_columns: set[int]) -> Sheet:
    """The sheet with all else blank."""
    height = sheet.height if whole_columns else max(rows) + 1
    columns = [list(cells) if c in whole_columns else [""] * height for c, cells in enumerate(sheet.columns)]
    for row in rows:
        for kept, cells in zip(columns, sheet.columns, strict=True):
            kept[row] = cells[row]
    return sheet._replace(columns=columns, name="", row_widths=())
