"""Lays out a table whose periods run down: one item, a row for each item and period, or a column an item."""

import re
from itertools import compress

from lotsizing.files.reading.layout.demand_columns import with_demand, without_total_column
from lotsizing.files.reading.layout.item_names import with_groups, with_names
from lotsizing.files.reading.layout.keys import find_items, with_period, with_row_counter, with_row_names
from lotsizing.files.reading.layout.roles import Layout, Role, RowRole, in_rows
from lotsizing.files.reading.layout.steps import with_calendar, with_rows, with_style, with_terms, with_units
from lotsizing.files.reading.layout.subtotals import without_subtotals
from lotsizing.files.reading.sheet import SEPARATOR
from lotsizing.files.reading.text.headers import is_stock_level
from lotsizing.files.reading.text.stamps import is_opening
from lotsizing.files.reading.text.trade_meanings import role_in_context
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS
from lotsizing.files.reading.wording import Flag, row_spans


def lay_out_down(layout: Layout) -> Layout:
    return rows_down(columns_down(layout))


def columns_down(layout: Layout) -> Layout:
    layout = with_period(layout)
    items = find_items(layout) if layout.settings.layout != "item-columns" else []
    layout = layout.giving(Role.ITEM, items)
    layout = layout if layout.period or items else with_row_counter(layout)
    layout = with_demand(layout) if layout.has_demand else layout
    layout = layout if layout.period or items else with_row_names(layout)
    return with_terms(layout)


def rows_down(layout: Layout) -> Layout:
    """A table that has neither demand nor terms gets no rows."""
    values = layout.columns(Role.DEMAND) or [*layout.plan.roles()]
    if not values:
        return layout
    period, item = layout.period.column if layout.period else None, layout.first(Role.ITEM)
    layout = without_total_column(with_rows(layout, values, period, item))
    demands = layout.columns(Role.DEMAND)
    if layout.settings.bucket and any(_has_negatives(layout, column) for column in demands):
        layout = layout.noting("negative lines, such as returns, are subtracted from their bucket")
    layout = with_style(layout, [*demands, *layout.plan.roles()])
    if not layout.rows:
        return layout
    layout = without_subtotals(layout, demands, period, item) if demands else layout
    return with_units(with_groups(_with_first_stock(_with_labels(with_names(layout, fill_down=True)))))


def _has_negatives(layout: Layout, column: int) -> bool:
    return re.search(r"[-(\u2212][0-9]|[0-9]-", SEPARATOR.join(layout.values(column))) is not None


def _with_labels(layout: Layout) -> Layout:
    """A period 0 without demand only shows the stock at the start. The other labels make the calendar."""
    period, demands = layout.period, layout.columns(Role.DEMAND)
    if period is None:
        return layout
    labels = [*dict.fromkeys(in_rows(period.labels, layout.rows))]
    overdue = {label for label in labels[:3] + labels[-1:] if role_in_context(label) == "past_due"}
    if overdue and demands and len(overdue) < len(labels):
        rows = [*compress(layout.rows, map(overdue.__contains__, in_rows(period.labels, layout.rows)))]
        layout = layout.setting_aside(RowRole.PAST_DUE, rows).noting(
            f"{row_spans(rows)}: past due, so added to the first period"
        )
        labels = [label for label in labels if label not in overdue]
    opening = {label for label in labels[:3] if is_opening(label)}
    if opening and demands and len(opening) < len(labels):
        starts = [*compress(layout.rows, map(opening.__contains__, in_rows(period.labels, layout.rows)))]
        if all(layout.sheet.columns[column][row] in BLANK_CELLS for column in demands for row in starts):
            note = f"{row_spans(starts)}: no demand, so this is the start and not a period"
            layout = layout.setting_aside(RowRole.START, starts).noting(note)
            labels = [label for label in labels if label not in opening]

    def locate(label: str) -> str:
        return layout.sheet.at(next(row for row in layout.rows if period.labels[row] == label), period.column)

    return with_calendar(layout, labels, period.title, locate)


def _with_first_stock(layout: Layout) -> Layout:
    """The column of which one cell an item is the opening stock: that of period 0, or of the first."""
    named = [column for field, column in layout.plan.fields if field == "opening_stock"]
    levels = named or [column for column in layout.free_columns() if is_stock_level(layout.titles[column])]
    columns = [c for c in levels if any(in_rows(layout.sheet.columns[c], layout.rows_of(RowRole.START)))]
    if not columns and not layout.settings.bucket:
        columns = [column for column in named if layout.meanings[column].rank <= 0]
    if len(columns) != 1:
        return layout
    plan = layout.plan._replace(fields=tuple(pair for pair in layout.plan.fields if pair[1] != columns[0]))
    return layout.giving_fields({columns[0]: "opening_stock"})._replace(plan=plan, first_stock=columns[0])


def undating(layout: Layout) -> tuple[Flag, ...]:
    """The flags that make a table's terms hold for all periods. Receipts cannot do without theirs."""
    has_receipts = "receipts" in layout.fields.values()
    return () if has_receipts else tuple(map(layout.ignoring, layout.columns(Role.PERIOD)))
