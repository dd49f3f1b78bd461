"""Sheets and files of terms: a row for each item, ladders, terms by period, and labelled values."""

import re
from collections.abc import Sequence, Set
from itertools import islice
from typing import Final

from lotsizing.files.reading import limits
from lotsizing.files.reading.across import read_across
from lotsizing.files.reading.blocks import read_blocks
from lotsizing.files.reading.down import read_down
from lotsizing.files.reading.entries import Findings, Record
from lotsizing.files.reading.frame import Frame, find_frame, names_a_term
from lotsizing.files.reading.headers import (
    PINNED,
    TERM_ROLES,
    Meaning,
    is_ladder_quantity,
    meaning_of,
    same_header,
)
from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.numbers import Style, is_number
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.sheet import Sheet, shown
from lotsizing.files.reading.table import Table

_MOST_TABLES: Final = 5
_LADDER_NAME: Final = r"(?i)price|break|ladder|tier|discount|staffel"


def read_terms(sheet: Sheet, names: Set[str], settings: Settings, journal: Journal, style: Style) -> Findings:
    """The sheet's tables from the top down, then what is around them. `names` are the demand's items."""
    found, rest = Findings([]), sheet
    for _ in range(_MOST_TABLES):
        table = _find_table(rest, names, settings, journal)
        if table is None:
            break
        more = _read_table(table, names)
        if not more.records and not more.shared:
            break
        found, style = Findings(found.records + more.records, found.shared + more.shared), table.style
        around = table.finish()
        if around is None or table.sheet.transposed:
            return found
        rest = around
    return found._replace(shared=found.shared + read_blocks(rest, style, settings, journal))


def _find_table(sheet: Sheet, names: Set[str], settings: Settings, journal: Journal) -> Table | None:
    frame = find_frame(sheet, settings._replace(columns={})) if sheet.name else None
    if frame is None or not _has_periods(frame):
        frame = _keyed_frame(sheet, names, settings)
    if frame is None and sheet.height < limits.HEADER_SEARCH_ROWS:
        heads = (sheet.row(row) for row in sheet.filled_rows())
        frame = (
            _keyed_frame(sheet.turned(), names, settings)
            if any(names & set(row) - {""} for row in heads)
            else None
        )
    return None if frame is None else Table(frame, settings, journal, has_demand=False)


def _has_periods(frame: Frame) -> bool:
    """A date beside each item's terms, such as 'Valid from date', makes no periods."""
    if frame.periods:
        return not re.search("(?i)break|ladder|tier|discount", frame.sheet.name)
    named = [
        c for c, title in enumerate(frame.titles) if meaning_of(title)[:2] in (("period", 0), ("period", 1))
    ]
    has_receipts = any(meaning_of(title).role == "receipts" for title in frame.titles)
    items = [frame.sample(c) for c, title in enumerate(frame.titles) if meaning_of(title).role == "item"]
    repeats = all(len(set(cells)) < len(cells) for cells in items)
    is_ladder = not has_receipts and any(
        meaning_of(t).role not in TERM_ROLES and is_ladder_quantity(t) for t in frame.titles
    )
    return any(map(frame.holds_periods, named)) and (repeats or has_receipts) and not is_ladder


def _keyed_frame(sheet: Sheet, names: Set[str], settings: Settings) -> Frame | None:
    """The first row of headers with one for the item and one for a term."""
    pinned = [header for role, header in settings.columns.items() if role in TERM_ROLES]
    for row in islice(sheet.filled_rows(), limits.HEADER_SEARCH_ROWS):
        frame = Frame(sheet, row, sheet.row(row))
        titles = frame.titles[:300]
        has_term = any(
            meaning_of(t).role in TERM_ROLES or any(same_header(t, p) for p in pinned) for t in titles
        )
        if any(map(is_number, titles)):
            has_term = bool(_quantity_headers(frame)) and not names & set(titles) - {""}
        if has_term and any(_may_name_items(frame, column, names) for column in range(len(titles))):
            return frame
    return None


def _may_name_items(frame: Frame, column: int, names: Set[str]) -> bool:
    meaning, cells = meaning_of(frame.titles[column]), frame.sample(column)
    if meaning.role == "item" and meaning.rank < 2:
        return bool(cells) and meaning_of(cells[0]).role not in TERM_ROLES
    is_code = meaning.role == "item" or not frame.holds_numbers(column)
    return meaning.role in ("", "item") and is_code and _names_items(cells, names)


def _names_items(cells: Sequence[str], names: Set[str]) -> bool:
    return any(
        spelling in names for cell in cells for spelling in (cell, cell.upper(), cell.lower(), cell.title())
    )


def _quantity_headers(frame: Frame) -> list[int]:
    """1, 100 and 500 over prices, in a sheet whose name says so."""
    columns = [column for column, title in enumerate(frame.titles) if is_number(title)]
    return columns if len(columns) > 1 and re.search(_LADDER_NAME, frame.sheet.name) else []


def _read_table(table: Table, names: Set[str]) -> Findings:
    if table.frame.periods:
        return read_across(table)
    return read_down(table) if _has_periods(table.frame) else _read_keyed(table, names)


def _read_keyed(table: Table, names: Set[str]) -> Findings:
    items = _key_columns(table, names)
    if not items:
        return Findings([])
    table.taken |= dict.fromkeys(items, "items")
    for column in _quantity_headers(table.frame):
        if column in table.meanings and not table.meanings[column].role:
            table.meanings[column] = Meaning("break_price", quantity=table.titles[column])
    listed = _mark_ladder(table, items[0])
    plan = table.plan_terms()
    if not plan.roles():
        return Findings([], tuple(plan.faults))
    table.find_rows([*plan.roles()], None, items[0])
    table.find_style(plan.roles())
    overlong = table.overlong_rows()
    records = [
        Record(
            shown(name),
            plan.layer(table.cells_in(rows, None), listed),
            None,
            next(filter(None, map(overlong.get, rows)), ""),
        )
        for name, rows in table.rows_by_name(table.item_names(items, fill_down=listed)).items()
    ]
    if any(not record.name for record in records):
        table.note("ignored the rows that name no item")
    return Findings([record for record in records if record.name])


def _key_columns(table: Table, names: Set[str]) -> list[int]:
    """Of 'SKU' and 'Name', the one that the demand table uses."""
    best = table.best("item")
    if best and table.meanings[best[0]].rank == PINNED:
        return sorted(best, key=lambda column: table.meanings[column].tier)
    named = [column for column, meaning in table.meanings.items() if meaning.role == "item"]
    columns = (
        best + named + [column for column in table.free_columns() if not table.frame.holds_numbers(column)]
    )
    return sorted(columns, key=lambda column: -len(names & set(table.sheet.columns[column]) - {""}))[:1]


def _mark_ladder(table: Table, item: int) -> bool:
    """Whether each row is one tier of its item's ladder. If so, gives two columns that meaning."""
    meanings, start = table.meanings, table.frame.header + 1
    stated, prices = table.best("break_quantity"), table.best("break_price") or table.best("price")
    prices = prices if stated else table.best("price") or table.best("break_price")
    if any(meaning.tier or meaning.quantity for meaning in meanings.values() if meaning.role in TERM_ROLES):
        return False
    named = [
        c for c, title in table.titles.items() if meanings[c].role != "ignored" and is_ladder_quantity(title)
    ]
    quantities = stated or sorted(named, key=lambda column: meanings[column].role == "min_order")[:1]
    if len(quantities) != 1 or len(prices) != 1:
        return False
    cells = zip(table.sheet.columns[item][start:], table.sheet.columns[quantities[0]][start:], strict=True)
    tiers = {(name, quantity) for name, quantity in cells if quantity}
    has_several = len({name for name, _ in tiers}) < len(tiers) or any(not name for name, _ in tiers)
    says_so = names_a_term(table.sheet) == "breaks" and meanings[quantities[0]].role != "min_order"
    if not (stated or has_several or says_so):
        return False
    meanings[quantities[0]] = Meaning("break_quantity")
    meanings[prices[0]] = Meaning("break_price", unit=meanings[prices[0]].unit)
    return True
