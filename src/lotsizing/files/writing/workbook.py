"""Plans as a formatted workbook: every period, the orders to place, and a summary."""

from collections.abc import Iterable, Sequence
from itertools import compress
from typing import Any, BinaryIO, Final, NamedTuple

from lotsizing.files.writing.cells import Strip, amount_strip, share_strip, strip_of, text_strip
from lotsizing.files.writing.columns import NAMES, columns_of
from lotsizing.files.writing.formats import Format
from lotsizing.files.writing.outcomes import Failed, Outcome, Solved, Totals, totals_of
from lotsizing.files.writing.sheet_rows import Rows, rows_of
from lotsizing.files.writing.sheets import BookWriter, Heading, Look, TableWriter, new_book, put

_ORDER_NAMES: Final = (
    "period", "label", "order", "arrives", "arrival_label", "tier", "unit_price", "purchase_cost",
    "order_cost", "surplus", "surplus_reason",
)  # fmt: skip
_FIGURE_NAMES: Final = (*Totals().amounts(), "saving_share", "orders")
_ITEM_NAMES: Final = ("item", "status", *_FIGURE_NAMES, "method", "cause")
_TEXT_NAMES: Final = ("item", "label", "arrival_label", "surplus_reason", "status", "method", "cause")
_TITLES: Final = {"lot_for_lot_cost": "Lot-for-lot cost", "saving_share": "Saving %"}


class _Rows(NamedTuple):
    """One item's rows on the sheets Plan and Orders."""

    plan: Rows
    ordered: list[Look]
    orders: Rows


class _Entry(NamedTuple):
    summary: Rows
    rows: _Rows | None


def write_plan(stream: BinaryIO, item: Solved) -> None:
    rows = _rows(item)
    with new_book(stream) as book:
        plan, orders = _table(book, "Plan", NAMES), _table(book, "Orders", _ORDER_NAMES)
        plan.append(rows.plan, rows.ordered)
        orders.append(rows.orders)
        plan.finish()
        orders.finish()
        about = {"item": text_strip(item.name)} if item.name else {}
        found_by = {"method": item.method, "method_reason": item.method_reason}
        method = {key: text_strip(text) for key, text in found_by.items() if text}
        _fill_summary(book, book.sheet("Summary"), about | _figures(totals_of([item])) | method)


def encode(outcomes: Sequence[Outcome]) -> list[_Entry]:
    return [
        _Entry(rows_of(_item_row(o)), _rows(o, o.name) if isinstance(o, Solved) else None) for o in outcomes
    ]


def write_catalogue(stream: BinaryIO, parts: Iterable[tuple[list[_Entry], Totals]]) -> None:
    with new_book(stream) as book:
        plan, orders = _table(book, "Plan", ("item", *NAMES)), _table(book, "Orders", ("item", *_ORDER_NAMES))
        items, summary, totals = _table(book, "Items", _ITEM_NAMES), book.sheet("Summary"), Totals()
        for entries, more in parts:
            totals = totals.plus(more)
            for item_row, rows in entries:
                items.append(item_row, ["plain" if rows else "shaded"])
                if rows is not None:
                    plan.append(rows.plan, rows.ordered)
                    orders.append(rows.orders)
        for table in (plan, orders, items):
            table.finish()
        _fill_summary(book, summary, _counts(totals) | _figures(totals))
        summary.activate()  # so that failed items are seen before anything is ordered


def _rows(item: Solved, *leading: str) -> _Rows:
    strips = {name: strip_of(column) for name, column in columns_of(item).items()}
    ordered = [order > 0 for order in item.plan._tally.orders]
    placed = {
        name: strip._replace(cells=list(compress(strip.cells, ordered))) for name, strip in strips.items()
    }
    labels = item.labels[item.plan.problem.lead_time :] or [""] * len(ordered)
    placed["arrival_label"] = text_strip(*compress(labels, ordered))
    return _Rows(
        _named(leading, list(strips.values())),
        ["shaded" if o else "plain" for o in ordered],
        _named(leading, [placed[name] for name in _ORDER_NAMES]),
    )


def _named(leading: Sequence[str], strips: list[Strip]) -> Rows:
    return rows_of([*(text_strip(*[text] * len(strips[0].cells)) for text in leading), *strips])


def _item_row(outcome: Outcome) -> list[Strip]:
    if isinstance(outcome, Failed):
        texts, figures = {"status": outcome.status, "cause": outcome.error.message}, {}
    else:
        texts, figures = {"status": "solved", "method": outcome.method or ""}, _figures(totals_of([outcome]))
    texts["item"] = outcome.name
    return [figures.get(name) or text_strip(texts.get(name, "")) for name in _ITEM_NAMES]


def _figures(totals: Totals) -> dict[str, Strip]:
    amounts = totals.amounts()
    return {name: amount_strip("money", amount) for name, amount in amounts.items()} | {
        "saving_share": share_strip(amounts["saving"], amounts["lot_for_lot_cost"]),
        "orders": amount_strip("quantity", totals.orders),
    }


def _counts(totals: Totals) -> dict[str, Strip]:
    counts = {"items_solved": totals.solved, "items_failed": totals.failed, "items_compared": totals.compared}
    return {name: amount_strip("quantity", count) for name, count in counts.items()}


_REMARKS: Final = {
    "items_failed": "They have no plan. The sheet Items gives each cause.",
    "items_compared": "Those for which lot-for-lot keeps every rule. Only they count towards the saving.",
    "lot_for_lot_cost": "Buying each period's need as it comes. Blank where that would break a rule.",
}


def _fill_summary(book: BookWriter, sheet: Any, facts: dict[str, Strip]) -> None:
    """One fact a row: its title, its value, and any remark."""
    figures = [strip.width for name, strip in facts.items() if name != "method_reason"]
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 18)
    sheet.set_column(1, 1, max(14, *figures) + 4)
    sheet.set_column(2, 2, 76)
    for column, title in enumerate(("Summary", None, None)):
        put(sheet, 0, column, title, book.header_style())
    for row, (name, strip) in enumerate(facts.items(), 1):
        strong, side = name in ("total_cost", "saving"), "left" if name == "method_reason" else "right"
        put(sheet, row, 0, _title(name), book.style(bold=strong))
        put(
            sheet, row, 1, strip.cells[0], book.style(num_format=strip.number_format, bold=strong, align=side)
        )
        if name in _REMARKS:
            put(sheet, row, 2, _REMARKS[name], book.style(font_color="#595959", indent=1))


def _table(book: BookWriter, name: str, names: Sequence[str]) -> TableWriter:
    return TableWriter(
        book, name, [Heading(_title(n), "text" if n in _TEXT_NAMES else "numbers") for n in names]
    )


def _title(name: str) -> str:
    return _TITLES.get(name) or name.replace("_", " ").capitalize()


FORMAT: Final = Format(write_plan, encode, write_catalogue)
