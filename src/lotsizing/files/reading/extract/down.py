"""Tables whose periods run down: one item, a row for each item and period, or a column for each item."""

import re
from array import array
from collections.abc import Mapping, Sequence
from itertools import compress

from lotsizing.files.reading.doubts.bare_totals import refuse_total_at_the_foot
from lotsizing.files.reading.doubts.line_marks import marked_lines
from lotsizing.files.reading.doubts.mixed_rows import (
    refuse_stacked_blocks,
    refuse_years_as_columns,
)
from lotsizing.files.reading.doubts.subtotals import drop_subtotals
from lotsizing.files.reading.layout.demand_columns import (
    find_demand,
    refuse_mixed_measures,
    without_total_column,
)
from lotsizing.files.reading.layout.keys import (
    PeriodColumn,
    counts_rows,
    find_items,
    find_period,
    period_column,
)
from lotsizing.files.reading.layout.table import Table, picker
from lotsizing.files.reading.layout.term_periods import undating
from lotsizing.files.reading.periods.calendar import read_calendar
from lotsizing.files.reading.periods.timeline import Scheduler, Timeline
from lotsizing.files.reading.remarks import fault_of
from lotsizing.files.reading.sheet import SEPARATOR, shown
from lotsizing.files.reading.text.headers import (
    is_stock_level,
)
from lotsizing.files.reading.text.stamps import is_opening
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS
from lotsizing.files.reading.values.entries import Layer
from lotsizing.files.reading.values.records import Findings, Record
from lotsizing.files.reading.values.term_row import TermPlan
from lotsizing.files.reading.wording import row_spans
from lotsizing.problem.errors import InvalidInput


def read_down(table: Table) -> Findings:
    period = find_period(table)
    items = find_items(table, period) if table.settings.layout != "item-columns" else []
    table.taken |= dict.fromkeys(items, "items")
    period = period or (None if items else _row_counter(table))
    demands = find_demand(table, period is not None, bool(items)) if table.has_demand else []
    period = period or (None if items else _row_names(table))
    plan = table.plan_terms()
    if not demands and not plan.roles():
        return Findings([], plan.faults)
    table.find_rows(
        demands or [*plan.roles()], period.column if period else None, items[0] if items else None
    )
    demands = without_total_column(table, demands)
    refuse_mixed_measures(table)
    if table.settings.bucket and any(_has_negatives(table, column) for column in demands):
        table.note("negative lines, such as returns, are subtracted from their bucket")
    table.find_style([*demands, *plan.roles()])
    if demands and table.rows:
        _keep_only_demand(table, demands, period.column if period else None, items[0] if items else None)
    return Findings(_Reader(table, period, items, demands, plan).records() if table.rows else [])


def _keep_only_demand(table: Table, demands: list[int], period: int | None, item: int | None) -> None:
    if item is None:
        refuse_stacked_blocks(table)
    if item is None and period is None:
        refuse_total_at_the_foot(table, demands)
    refuse_years_as_columns(table, demands)
    drop_subtotals(table, demands, period, item)


def _has_negatives(table: Table, column: int) -> bool:
    return re.search(r"[-(\u2212][0-9]|[0-9]-", SEPARATOR.join(table.values(column))) is not None


def _row_counter(table: Table) -> PeriodColumn | None:
    numeric = [column for column in table.free_columns() if table.frame.holds_numbers(column)]
    has_other = len(numeric) > 1 or bool(table.best("demand"))
    return (
        period_column(table, numeric[0]) if numeric and has_other and counts_rows(table, numeric[0]) else None
    )


def _row_names(table: Table) -> PeriodColumn | None:
    """A first column of different names, such as seasons."""
    first = next(iter(table.titles))
    cells = table.frame.sample(first)
    is_named = (
        first in table.free_columns()
        and not table.frame.holds_numbers(first)
        and len(set(cells)) == len(cells)
    )
    is_full = all(len(table.frame.sample(column)) <= len(cells) for column in table.taken)
    return period_column(table, first) if is_named and is_full else None


class _Reader:
    def __init__(
        self, table: Table, period: PeriodColumn | None, items: list[int], demands: list[int], plan: TermPlan
    ) -> None:
        self._table, self._period, self._demands, self._plan = table, period, demands, plan
        self._names = table.item_names(items, fill_down=True) if items else None
        self._labels = [*dict.fromkeys(table.in_rows(period.labels))] if period else []
        self._opening = self._take_opening_rows()
        self._stock = self._take_stock_column()
        self._scheduler = self._make_scheduler()
        counted = demands[:1] or [column for field, column in plan.fields if field == "receipts"]
        self._faults = (marked_lines(table, counted[0]) if counted else {}) | table.overlong_rows()

    def records(self) -> list[Record]:
        table = self._table
        groups = {"": table.rows} if self._names is None else dict(table.rows_by_name(self._names))
        nameless = groups.pop("", ()) if self._names is not None else ()
        records = [record for name, rows in groups.items() for record in self._records(name, rows)]
        if nameless and table.has_demand:
            table.note(f"{row_spans(nameless)}: no item is named")
            fault = f"{table.place}, {row_spans(nameless)}: the item's name is blank; fill it in"
            records.append(Record(f"row {nameless[0] + 1}", (), fault=fault_of(fault)))
        return records

    def _records(self, name: str, rows: Sequence[int]) -> list[Record]:
        table = self._table
        names = [table.titles[column] or table.name_of(column) for column in self._demands]
        try:
            timeline, fault = self._timeline(rows), ""
        except InvalidInput as error:
            timeline, fault = None, error.message
        if self._faults:
            fault = next(filter(None, map(self._faults.get, rows)), fault)
        cells_of = table.cells_in(rows, timeline)
        terms = self._plan.layer(cells_of) + self._opening_stock(name, rows, timeline)
        if not self._demands:
            return [Record(shown(name), terms, timeline, fault_of(fault) if fault else None)]
        return [
            Record(
                shown(each),
                (("demand", cells_of(column)), *terms),
                timeline,
                fault_of(fault) if fault else None,
            )
            for each, column in zip(names if len(names) > 1 else [name], self._demands, strict=True)
        ]

    def _timeline(self, rows: Sequence[int]) -> Timeline | None:
        """None for an item whose terms name no period, and so hold for all."""
        if self._period is None:
            return Timeline(len(rows))
        table, column = self._table, self._period.column
        labels = picker(rows)(self._period.labels)
        if not table.has_demand and not any(labels):
            return None
        timeline = self._scheduler.timeline(labels, lambda index: table.sheet.at(rows[index], column))
        if table.has_demand:
            return timeline
        return timeline._replace(of_orders=self._are_orders, undating=self._undating)

    def _make_scheduler(self) -> Scheduler:
        table, period = self._table, self._period

        def locate(label: str) -> str:
            assert period is not None
            return table.sheet.at(
                next(row for row in table.rows if period.labels[row] == label), period.column
            )

        calendar = read_calendar(self._labels, period.title if period else "", table.settings, locate)
        for remark in calendar.remarks:
            table.note(remark)
        has_receipts = "receipts" in table.taken.values()
        self._are_orders = has_receipts and calendar.kind == "day" and table.settings.bucket is not None
        self._undating = "" if has_receipts else undating(table)
        return Scheduler(calendar, table.settings, table.place, in_sequence=table.has_demand)

    def _take_opening_rows(self) -> Mapping[str, int]:
        """A period 0 without demand only shows the stock at the start. Gives that row by item."""
        table, period = self._table, self._period
        opening = {label for label in self._labels[:3] if is_opening(label)}
        if period is None or not opening or not self._demands or len(opening) == len(self._labels):
            return {}
        rows = [*compress(table.rows, map(opening.__contains__, table.in_rows(period.labels)))]
        if any(
            table.sheet.columns[column][row] not in BLANK_CELLS for column in self._demands for row in rows
        ):
            return {}
        table.rows = array("I", (row for row in table.rows if period.labels[row] not in opening))
        self._labels = [label for label in self._labels if label not in opening]
        table.note(f"{row_spans(rows)}: no demand, so this is the start and not a period")
        return {"" if self._names is None else self._names[row]: row for row in rows}

    def _take_stock_column(self) -> int | None:
        """The column of which one cell an item is the opening stock: that of period 0, or of the first."""
        table = self._table
        named = [column for field, column in self._plan.fields if field == "opening_stock"]
        levels = named or [column for column in table.free_columns() if is_stock_level(table.titles[column])]
        columns = [c for c in levels if any(table.sheet.columns[c][row] for row in self._opening.values())]
        if not columns and not table.settings.bucket:
            columns = [column for column in named if table.meanings[column].rank <= 0]
        if len(columns) != 1:
            return None
        others = tuple(pair for pair in self._plan.fields if pair[1] != columns[0])
        self._plan = self._plan._replace(fields=others)
        table.taken[columns[0]] = "opening_stock"
        return columns[0]

    def _opening_stock(self, name: str, rows: Sequence[int], timeline: Timeline | None) -> Layer:
        if self._stock is None:
            return ()
        table, cells = self._table, self._table.cells_in(rows, timeline)(self._stock)
        first = [row for index, row in enumerate(rows) if cells.slot(index) == 0][:1]
        starts = [self._opening[name]] if name in self._opening else []
        filled = [row for row in starts + first if table.sheet.columns[self._stock][row]]
        return (("opening_stock", table.cells_in(filled[:1], None)(self._stock) if filled else cells),)
