"""Tables whose periods run across: a row for each item, for each field, or for each of both."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain
from typing import Final, NamedTuple

from lotsizing.files.reading.doubts.bare_totals import refuse_total_at_the_side
from lotsizing.files.reading.doubts.mixed_rows import refuse_years_as_rows
from lotsizing.files.reading.doubts.other_periods import refuse_other_periods
from lotsizing.files.reading.doubts.subtotals import drop_subtotals
from lotsizing.files.reading.layout.across_columns import (
    find_item_columns,
    find_measure,
    find_periods,
    find_runs_of_terms,
    header_timeline,
)
from lotsizing.files.reading.layout.merges import fill_merged_periods
from lotsizing.files.reading.layout.report import note_bare_lead_time, note_columns
from lotsizing.files.reading.layout.roles import best_for, plan_terms, read_meanings, rivalry
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.periods.timeline import packed
from lotsizing.files.reading.remarks import fault_of
from lotsizing.files.reading.sheet import SEPARATOR, shown
from lotsizing.files.reading.text.headers import (
    PINNED,
    Meaning,
    is_stock_level,
    is_term_among_items,
    meaning_of,
    term_named_by,
    words_of,
)
from lotsizing.files.reading.text.stamps import is_opening
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.values.entries import Layer
from lotsizing.files.reading.values.heading import Heading
from lotsizing.files.reading.values.records import Findings, Record
from lotsizing.files.reading.values.term_row import TermPlan, terms_by_row
from lotsizing.files.reading.wording import quoted, quoted_list
from lotsizing.problem.errors import InvalidInput

_END_ROWS: Final = 30
"""A row of terms for all items is looked for this near to either end of the table."""


class _Series(NamedTuple):
    """What an item's own row holds."""

    field: str
    title: str = ""
    unit: str = ""


def read_across(table: Table) -> Findings:
    periods = find_periods(table)
    table.taken |= dict.fromkeys(periods, "periods")
    runs = find_runs_of_terms(table, periods)
    table.taken |= {column: field for field, run in runs.items() for column in run}
    measure = find_measure(table)
    if measure is not None:
        table.taken[measure] = "each row's field"
    items = find_item_columns(table, measure)
    table.taken |= dict.fromkeys(items, "items")
    plan = table.plan_terms()
    table.find_rows(periods, None, next(iter(items), measure))
    table.find_style([*periods, *chain(*runs.values()), *plan.roles()])
    if table.has_demand:
        refuse_other_periods(table, periods)
    if table.has_demand and items and measure is None:
        drop_subtotals(table, periods, None, items[0])
        refuse_years_as_rows(table, items[0])
    names = table.item_names(items, fill_down=measure is not None) if items else [""] * table.sheet.height
    if table.sheet.merged:
        _fill_merged(table, periods, names, measure)
    if measure is None:
        return _by_item(table, names, _Columns(periods, runs, plan))
    return _by_measure(table, names, table.sheet.columns[measure], _Columns(periods, runs, plan))


def _fill_merged(table: Table, periods: list[int], names: Sequence[str], measure: int | None) -> None:
    labels, rows = names if measure is None else table.sheet.columns[measure], set(table.rows)
    named = "" if table.has_demand else term_named_by(table.sheet.name)

    def role_of(row: int) -> str:
        is_term = measure is not None or is_term_among_items(labels[row])
        return (meaning_of(labels[row]).role if is_term else named) if row in rows else ""

    fill_merged_periods(table.sheet, set(periods), role_of)


class _Columns(NamedTuple):
    periods: list[int]
    runs: dict[str, list[int]]
    plan: TermPlan


def _by_item(table: Table, names: Sequence[str], columns: _Columns) -> Findings:
    """A row whose name is a term, such as 'Price', is for all items."""
    table.refuse_too_many_items(len(table.rows))
    ends = sorted({*table.rows[:_END_ROWS], *table.rows[-_END_ROWS:]})
    titles = {row: names[row] for row in ends if _is_no_item(names[row])}
    rows = [row for row in table.rows if row not in titles]
    reader = _Rows(table, columns, rows)
    shared = reader.term_rows(
        titles, read_meanings(titles, table.settings, table.journal, False, table.has_demand), noted=True
    )
    title = table.sheet.name
    series = (
        _Series("demand")
        if table.has_demand
        else _Series(term_named_by(title), title, meaning_of(title).unit)
    )
    groups: dict[str, list[int]] = defaultdict(list)
    for row in rows if series.field else ():
        groups[names[row] or (f"row {row + 1}" if len(rows) > 1 else "")].append(row)
    return Findings([reader.record(name, group, group, series) for name, group in groups.items()], shared)


def _is_no_item(name: str) -> bool:
    """A row of prices, money or stock, by a label that says nothing else."""
    words = words_of(name)
    is_money = bool(words) and words[-1] in ("price", "cost", "costs", "revenue", "value", "margin")
    return is_term_among_items(name) or (is_money and len(words) <= 2 and not re.search(r"\d", name))


def _by_measure(table: Table, names: Sequence[str], labels: Sequence[str], columns: _Columns) -> Findings:
    """Rows of terms that name no item, where others do, are for all items."""
    titles = dict(enumerate(dict.fromkeys(table.in_rows(labels))))
    meanings = read_meanings(titles, table.settings, table.journal, has_demand=table.has_demand)
    demand = _demand_label(table, titles, meanings) if table.has_demand else None
    reader = _Rows(table, columns, [row for row in table.rows if labels[row] == demand])
    by_label, groups = {label: meanings[key] for key, label in titles.items()}, table.rows_by_name(names)
    records, shared = [], Layer()
    for number, (name, rows) in enumerate(groups.items()):
        others = {row: labels[row] for row in rows if labels[row] != demand}
        terms = reader.term_rows(others, {row: by_label[labels[row]] for row in others}, noted=number == 0)
        demands = [row for row in rows if row not in others]
        if name or demands or len(groups) == 1:
            name = name or (f"row {rows[0] + 1}" if len(groups) > 1 else "")
            records.append(reader.record(name, rows, demands, _Series("demand", demand or ""), terms))
        else:
            shared = terms
    return Findings(records, shared)


def _demand_label(table: Table, titles: Mapping[int, str], meanings: Mapping[int, Meaning]) -> str:
    demands = [titles[key] for key in best_for("demand", meanings)]
    if len(demands) > 1:
        cause = rivalry("demand", [f"the row {quoted(label)}" for label in demands], demands[0])
        raise InvalidInput(f"{table.place}: {cause}")
    if not demands:
        cause = f"no row is the demand among {quoted_list([*titles.values()])}"
        raise InvalidInput(f"{table.place}: {cause}; name it with --column demand=LABEL")
    table.note(f"read demand from the row{'s' * (len(table.rows) > len(titles))} {quoted(demands[0])}")
    return demands[0]


def _opening_column(table: Table, periods: Sequence[int], demand_rows: Sequence[int]) -> int | None:
    """A period 0 without demand only shows the stock at the start."""
    columns = [
        c for c, title in table.titles.items() if c <= periods[0] and c != periods[-1] and is_opening(title)
    ]
    if not columns or not demand_rows:
        return None
    cells = table.sheet.columns[columns[-1]]
    return columns[-1] if all(cells[row] in BLANK_CELLS for row in demand_rows) else None


class _Rows:
    """Makes entries of rows."""

    def __init__(self, table: Table, columns: _Columns, demand_rows: Sequence[int]) -> None:
        self._table, self._plan, self._overlong = table, columns.plan, table.overlong_rows()
        self._opening = None if columns.runs else _opening_column(table, columns.periods, demand_rows)
        if self._opening is not None:
            table.taken[self._opening] = "the start"
        periods = [column for column in columns.periods if column != self._opening]
        if table.has_demand:
            refuse_total_at_the_side(table, periods, demand_rows)
        self._first, self._timeline = periods[0], header_timeline(table, periods)
        self._periods = self._run(periods)
        self._runs = {field: self._run(run) for field, run in columns.runs.items()}
        may_defer = table.has_demand and self._plan.roles() and not (self._runs or table.has_headings_by_row)
        self._terms_in = terms_by_row(self._plan, table.heading, table.sheet.columns) if may_defer else None
        place, style, prefix = table.place, table.style, table.sheet.prefix_for
        self._heading = cache(
            lambda title, unit, pinned: Heading(place, title, style, False, unit, pinned, prefix(title))
        )

    def _run(self, columns: list[int]) -> tuple[bytes, list[list[str]]]:
        return packed(columns), [self._table.sheet.columns[column] for column in columns]

    def _cells(self, row: int, heading: Heading, run: tuple[bytes, list[list[str]]]) -> Cells:
        return Cells(heading, row, run[0], SEPARATOR.join([cells[row] for cells in run[1]]), self._timeline)

    def record(
        self, name: str, rows: Sequence[int], own: Sequence[int], series: _Series, terms: Layer = ()
    ) -> Record:
        """`own` are those of the item's rows that hold `series`."""
        heading = self._heading(series.title, series.unit, series.field in self._table.settings.columns)
        if self._table.has_companions:
            heading = self._table.qualified(heading, series.field, own)
        entries: Layer = ((series.field, self._cells(own[0], heading, self._periods)),) if own else ()
        name, fault = shown(name), self._fault(name, rows, own, series)
        if self._terms_in and len(rows) == 1 and not terms:
            return Record(
                name,
                entries,
                self._timeline,
                fault_of(fault) if fault else None,
                terms=self._terms_in(rows[0]),
            )
        if any(self._plan):
            entries += self._plan.layer(self._table.cells_in(rows, None))
        for field, run in self._runs.items():
            heading = self._table.qualified(self._heading(field, "", False), field, rows[:1])
            entries += ((field, self._cells(rows[0], heading, run)),)
        return Record(name, entries + terms, self._timeline, fault_of(fault) if fault else None)

    def _fault(self, name: str, rows: Sequence[int], own: Sequence[int], series: _Series) -> str:
        place = self._table.place
        if len(own) > 1:
            ways = "tell them apart with --column item=HEADER+HEADER, or pick with --where HEADER=VALUE"
            return f"{place}, row {own[1] + 1}: the item {quoted(name)} is also in row {own[0] + 1}; {ways}"
        if not own and self._table.has_demand:
            return f"{place}, row {rows[0] + 1}: the item {quoted(name)} has no row {quoted(series.title)}"
        return next(filter(None, map(self._overlong.get, rows)), "")

    def term_rows(self, titles: Mapping[int, str], meanings: Mapping[int, Meaning], noted: bool) -> Layer:
        """Both mappings are by row."""

        def name_of(row: int) -> str:
            return f"{quoted(titles[row])} (row {row + 1})"

        def cells_of(row: int) -> Cells:
            heading = self._heading(titles[row], meanings[row].unit, meanings[row].rank == PINNED)
            role = meanings[row].role.replace("break_", "break ")
            return self._cells(row, self._table.qualified(heading, role, [row]), self._periods)

        stocks = {
            row: cell for row in titles if (cell := self._opening_stock(row, titles[row], meanings[row]))
        }
        others = {row: meaning for row, meaning in meanings.items() if row not in stocks}
        plan = plan_terms(others, titles, self._table.sheet, name_of)
        if noted:
            taken = plan.roles() | dict.fromkeys(stocks, "opening_stock")
            ignored = [row for row in titles if row not in taken]
            note_columns(taken, ignored, titles, meanings, name_of, self._table.note, self._table.sheet)
            for row in (row for row, role in taken.items() if role == "lead_time"):
                note_bare_lead_time(
                    titles[row], cells_of(row).text.split(SEPARATOR), self._table.note, self._table.sheet
                )
        return (*plan.layer(cells_of), *(("opening_stock", cell) for cell in stocks.values()))

    def _opening_stock(self, row: int, title: str, meaning: Meaning) -> Cells | None:
        """A stock level in the column before the first period, or 'Opening stock' in the first."""
        is_named, columns = meaning.role == "opening_stock", []
        if self._opening is not None and (is_named or (not meaning.role and is_stock_level(title))):
            columns.append(self._opening)
        if is_named and meaning.rank <= 0 and self._timeline.slots is None:
            columns.append(self._first)
        for column in columns:
            if cell := self._table.sheet.columns[column][row]:
                return Cells(self._heading(title, "", False), row, packed([column]), cell)
        return None
