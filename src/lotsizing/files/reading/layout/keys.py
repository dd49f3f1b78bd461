"""The columns that say which period, and which item, a row is about."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from lotsizing.files.reading.layout.roles import rivalry
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.periods.calendar import unit_named
from lotsizing.files.reading.sheet import shown
from lotsizing.files.reading.text.headers import PINNED
from lotsizing.files.reading.text.stamps import stamp_of
from lotsizing.problem.errors import InvalidInput


class PeriodColumn(NamedTuple):
    column: int
    title: str
    labels: Sequence[str]
    """One for each row of the sheet."""


def find_period(table: Table) -> PeriodColumn | None:
    named = table.best("period")
    dates = [column for column in named if _holds_days(table, column)]
    if len(dates) > 1:
        title = table.titles[dates[0]]
        cause = rivalry("period", [*map(table.name_of, dates)], title, table.sheet.prefix_for(title))
        raise InvalidInput(f"{table.place}: {cause}")
    if not dates and (combined := _year_and_part(table, named)):
        return combined
    columns = dates or named or [column for column in table.free_columns() if table.frame.holds_dates(column)]
    if not columns:
        return None
    finest = max(columns, key=lambda c: len(set(table.sheet.columns[c]))) if len(columns) > 1 else columns[0]
    return period_column(table, finest)


def period_column(table: Table, column: int) -> PeriodColumn:
    table.taken[column] = "periods"
    return PeriodColumn(column, table.titles[column], table.sheet.columns[column])


def _holds_days(table: Table, column: int) -> bool:
    stamps = [stamp_of(label) for label in table.frame.sample(column)[:3]]
    return any(stamp and stamp.kind in ("day", "slashed") for stamp in stamps)


def _year_and_part(table: Table, columns: list[int]) -> PeriodColumn | None:
    """'Year' beside 'Month', 'Week' or 'Quarter', and perhaps 'Day'."""
    by_unit = {unit_named(table.titles[column]): column for column in columns}
    unit = next((unit for unit in ("week", "month", "quarter") if unit in by_unit), None)
    if "year" not in by_unit or unit is None:
        return None
    stamps = map(stamp_of, table.frame.sample(by_unit[unit])[:3])
    years = table.frame.sample(by_unit["year"])[:1]
    if not any(stamp and stamp.kind in ("number", "month name") for stamp in stamps) or len(years[0]) != 4:
        return None
    parts = [
        by_unit["year"],
        by_unit[unit],
        *([by_unit["day"]] if unit == "month" and "day" in by_unit else []),
    ]
    table.taken |= dict.fromkeys(parts, "periods")

    @cache
    def label(year: str, part: str, day: str = "") -> str:
        stamp = stamp_of(part)
        if stamp is None or stamp.kind not in ("number", "month name") or not year:
            return f"{shown(part)} {shown(year)}".strip() if part else ""
        number = stamp.ordinal + (stamp.kind == "month name")
        spelling = {"week": f"W{number:02}", "month": f"{number:02}", "quarter": f"Q{number}"}[unit]
        return f"{shown(year)}-{spelling}" + (f"-{day}" if day else "")

    labels = list(map(label, *(table.sheet.columns[column] for column in parts)))
    return PeriodColumn(by_unit[unit], table.titles[by_unit[unit]], labels)


def find_items(table: Table, period: PeriodColumn | None) -> list[int]:
    """A vague header such as 'Name' or 'ID' gives items only where both it and the periods repeat."""
    columns = table.best("item")
    if columns and table.meanings[columns[0]].rank == PINNED:
        return sorted(columns, key=lambda column: table.meanings[column].tier)
    if columns and table.meanings[columns[0]].rank > 1:
        start = table.frame.header + 1
        columns = [
            c
            for c in columns
            if period and _repeats(period.labels[start:]) and _repeats(table.sheet.columns[c][start:])
        ]
    return columns[:1]


def _repeats(cells: Sequence[str]) -> bool:
    filled = list(filter(None, cells))
    return 3 * len(set(filled)) <= 2 * len(filled)


def counts_rows(table: Table, column: int) -> bool:
    """0, 1, 2 or 1, 2, 3."""
    numbers = [cell for cell in table.frame.sample(column) if cell.isdigit()]
    return len(numbers) > 1 and any(numbers == [*map(str, range(s, s + len(numbers)))] for s in (0, 1))
