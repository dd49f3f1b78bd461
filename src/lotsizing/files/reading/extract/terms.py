"""Sheets and files of terms: a row for each item, ladders, terms by period, and labelled values."""

import re
from collections.abc import Sequence, Set
from typing import Final

from lotsizing.files.reading import limits
from lotsizing.files.reading.doubts.ladder_doubts import refuse_orders, refuse_tier_ends
from lotsizing.files.reading.extract.across import read_across
from lotsizing.files.reading.extract.blocks import read_blocks
from lotsizing.files.reading.extract.down import read_down
from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.layout.roles import matching, may_be_a_letter
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.layout.term_keys import key_columns, pin_known_names, pin_parts
from lotsizing.files.reading.layout.term_periods import has_periods_down, period_doubts, undating
from lotsizing.files.reading.locate.frame import Frame
from lotsizing.files.reading.locate.header_row import find_frame, header_candidates
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.remarks import fault_of
from lotsizing.files.reading.sheet import Sheet, shown
from lotsizing.files.reading.text.headers import (
    PINNED,
    TERM_ROLES,
    Meaning,
    is_ladder_quantity,
    meaning_of,
    same_header,
    words_of,
)
from lotsizing.files.reading.text.numbers import Style, is_number
from lotsizing.files.reading.text.tier_bounds import tiers_among
from lotsizing.files.reading.text.vocabulary import OFFER_WORDS
from lotsizing.files.reading.values.demand_keys import DemandKeys
from lotsizing.files.reading.values.records import Findings, Record
from lotsizing.files.reading.wording import quoted_list
from lotsizing.problem.errors import InvalidInput

_MOST_TABLES: Final = 5
_SURE_LADDER_NAME: Final = "(?i)break|ladder|tier|discount|staffel"
_LADDER_NAME: Final = _SURE_LADDER_NAME + "|price"


def read_terms(
    sheet: Sheet, keys: DemandKeys, settings: Settings, journal: Journal, style: Style
) -> Findings:
    """The sheet's tables from the top down, then what is around them."""
    found, rest = Findings([]), sheet
    for _ in range(_MOST_TABLES):
        set_aside = journal.terms_set_aside
        table = _find_table(rest, keys, settings, journal)
        if table is None:
            break
        more = _read_table(table, keys)
        if not more.records and not more.shared:
            if journal.terms_set_aside == set_aside:
                break
            if (
                not table.has_found_rows
            ):  # what an option leaves out must not be read again as labelled values
                table.find_rows([*table.titles], None, None)
        found, style = Findings([*found.records, *more.records], found.shared + more.shared), table.style
        around = table.finish()
        if around is None or table.sheet.transposed:
            return found
        rest = around
    return found._replace(shared=found.shared + read_blocks(rest, style, settings, journal))


def _find_table(sheet: Sheet, keys: DemandKeys, settings: Settings, journal: Journal) -> Table | None:
    names = keys.spellings
    frame = find_frame(sheet, settings._replace(columns={})) if sheet.name else None
    if frame is None or not _has_periods(frame, settings, keys):
        frame = _keyed_frame(sheet, names, settings)
    if frame is None and sheet.height < limits.HEADER_SEARCH_ROWS:
        heads = (sheet.row(row) for row in sheet.filled_rows())
        frame = (
            _keyed_frame(sheet.turned(), names, settings)
            if any(names & set(row) - {""} for row in heads)
            else None
        )
    return None if frame is None else Table(frame, settings, journal, has_demand=False)


def _has_periods(frame: Frame, settings: Settings, keys: DemandKeys) -> bool:
    if frame.periods:
        return not re.search(_SURE_LADDER_NAME, frame.sheet.name)
    return has_periods_down(frame, settings, keys)


def _named(frame: Frame, header: str) -> list[int]:
    titles = {column: title for column, title in enumerate(frame.titles[:300]) if title}
    return matching(titles, header, may_be_a_letter(header, has_demand=False)) if header else []


def _keyed_frame(sheet: Sheet, names: Set[str], settings: Settings) -> Frame | None:
    """The first row of headers with one for the item and one for a term."""
    pinned = [header for role, header in settings.columns.items() if role in TERM_ROLES]
    for row in header_candidates(sheet):
        frame = Frame(sheet, row, sheet.row(row))
        titles = frame.titles[:300]
        has_term = any(meaning_of(t).role in TERM_ROLES for t in titles) or any(
            _named(frame, p) for p in pinned
        )
        has_term = has_term or bool(tiers_among(dict(enumerate(titles))))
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


def _read_table(table: Table, keys: DemandKeys) -> Findings:
    parts = pin_parts(table, keys)
    if table.frame.periods:
        found = read_across(table)
    elif _has_periods(table.frame, table.settings, keys):
        found = _read_by_period(table, keys)
    else:
        found = _read_keyed(table, keys)
    return found._replace(records=[each._replace(parts=parts) for each in found.records]) if parts else found


def _read_by_period(table: Table, keys: DemandKeys) -> Findings:
    pin_known_names(table, keys.spellings)
    try:
        return read_down(table)
    except InvalidInput as error:
        if not undating(table) or "receipts" in table.taken.values():
            raise
        way = f"if the terms hold for all periods, add {undating(table)}"
        raise InvalidInput(f"{error.message}; {way}") from None


def _read_keyed(table: Table, keys: DemandKeys) -> Findings:
    items = key_columns(table, keys.spellings)
    if not items:
        return Findings([])
    table.taken |= dict.fromkeys(items, "items")
    for column in _quantity_headers(table.frame):
        if column in table.meanings and not table.meanings[column].role:
            table.meanings[column] = Meaning("break_price", quantity=table.titles[column])
    listed = _mark_ladder(table, items[0])
    plan = table.plan_terms()
    if not plan.roles():
        return Findings([], plan.faults)
    table.find_rows([*plan.roles()], None, items[0])
    table.find_style(plan.roles())
    faults, offers = table.overlong_rows(), _offer_columns(table) if listed else []
    dating = period_doubts(table, keys, listed)
    groups = dict(table.rows_by_name(table.item_names(items, fill_down=listed)))
    if groups.pop("", None):
        table.note("ignored the rows that name no item")

    def record(name: str, rows: Sequence[int]) -> Record:
        fault = (
            next(filter(None, map(faults.get, rows)), "")
            or _several_offers(table, offers, rows)
            or dating(rows)
        )
        return Record(
            shown(name),
            plan.layer(table.cells_in(rows, None), listed),
            None,
            fault_of(fault) if fault else None,
        )

    return Findings([record(name, rows) for name, rows in groups.items()])


def _offer_columns(table: Table) -> list[int]:
    return [column for column in table.free_columns() if OFFER_WORDS & set(words_of(table.titles[column]))]


def _several_offers(table: Table, columns: list[int], rows: Sequence[int]) -> str:
    """The tiers of two suppliers, or in two currencies, are not one ladder."""
    for column in columns:
        offers = [*filter(None, dict.fromkeys(table.sheet.columns[column][row] for row in rows))]
        if len(offers) > 1:
            choice = table.choosing(column, offers[0])
            cause = f"the item has ladders for {quoted_list(offers)}"
            return f"{table.sheet.at(rows[0], column)}: {cause}; pick one, as in {choice}"
    return ""


def _mark_ladder(table: Table, item: int) -> bool:
    """Whether each row is one tier of its item's ladder. If so, gives two columns that meaning."""
    columns = _ladder_columns(table)
    if columns is None or table.meanings[columns[0]].rank == PINNED:
        refuse_tier_ends(table, item, None if columns is None else columns[0])
    if columns is not None:
        refuse_orders(table, item, columns[0])
    if columns is None or not _is_ladder(table, item, columns[0]):
        return False
    (quantity, price), meanings = columns, table.meanings
    meanings[quantity], meanings[price] = (
        Meaning("break_quantity"),
        Meaning("break_price", unit=meanings[price].unit),
    )
    for column in table.best("max_order"):
        if same_header(table.titles[column], "max qty") and meanings[column].rank != PINNED:
            meanings[column] = Meaning("ignored")  # where the tier ends
    return True


def _ladder_columns(table: Table) -> tuple[int, int] | None:
    """The one column that may hold tiers' quantities, and the one of their prices."""
    meanings, stated = table.meanings, table.best("break_quantity")
    if any(meaning.tier or meaning.quantity for meaning in meanings.values() if meaning.role in TERM_ROLES):
        return None
    offers, plain = table.best("break_price"), table.best("price")
    prices = (offers or plain) if stated else (plain or offers)
    free = [c for c, meaning in meanings.items() if meaning.role != "ignored" and meaning.rank != PINNED]
    named = [
        column for column in free if is_ladder_quantity(table.titles[column]) and table.is_filled(column)
    ]
    quantities = stated or sorted(named, key=lambda column: meanings[column].role == "min_order")[:1]
    return (quantities[0], prices[0]) if len(quantities) == len(prices) == 1 else None


def _is_ladder(table: Table, item: int, quantity: int) -> bool:
    """With one row an item, 'Quantity' may be a tier, the stock or the last purchase."""
    role, start = table.meanings[quantity].role, table.frame.header + 1
    cells = zip(table.sheet.columns[item][start:], table.sheet.columns[quantity][start:], strict=True)
    tiers = {(name, cell) for name, cell in cells if cell}
    if role == "break_quantity" or len({name for name, _ in tiers} - {""}) < len(tiers):
        return True
    if role == "min_order":
        return False
    if re.search(_SURE_LADDER_NAME, table.sheet.name) or {cell for _, cell in tiers} <= {"0", "1"}:
        return True
    raise InvalidInput(
        f"{table.place}: {table.name_of(quantity)} may be the quantity from which a price holds; if so, add "
        f"{table.pinning('break_quantity', quantity)}, and if not, {table.ignoring(quantity)}"
    )
