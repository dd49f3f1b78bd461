"""Reads the plan that a user brings: a table with an order column, or what `solve` wrote."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Final, NamedTuple

from returns.result import Result

from lotsizing.files.reading import limits
from lotsizing.files.reading.join.matching import our_names
from lotsizing.files.reading.load.book import open_book
from lotsizing.files.reading.load.decoding import find_encoding
from lotsizing.files.reading.load.json_file import as_sheet, is_json, parse_json
from lotsizing.files.reading.load.source import Source, load
from lotsizing.files.reading.locate.body import Shape, find_body
from lotsizing.files.reading.locate.frame import Frame
from lotsizing.files.reading.options import Readable, ReadOptions, Settings, settle
from lotsizing.files.reading.periods.calendar import read_calendar
from lotsizing.files.reading.periods.moments import Moment, moment_named
from lotsizing.files.reading.remarks import Note
from lotsizing.files.reading.report import notes_in
from lotsizing.files.reading.sheet import Sheet, shown
from lotsizing.files.reading.text.headers import meaning_of, same_header, words_of
from lotsizing.files.reading.text.numbers import Style, find_style, is_money, is_number, read_amount
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS, QUANTITY_UNITS
from lotsizing.files.reading.wording import argument, counted, quoted, quoted_list, row_spans, suggestion
from lotsizing.problem.columns import read_number
from lotsizing.problem.errors import InvalidInput, LotSizingError, attempt
from lotsizing.problem.model import Problem

_ORDER_HEADERS: Final = (
    "order qty, order size, order amount, qty ordered, ordered qty, qty to order, purchase qty, "
    "planned order release, planned order releases, bestellmenge, quantite commandee, cantidad pedida",
    "order, orders, ordered, planned order, planned orders, purchase, purchases, buy, bestellung, "
    "commande, pedido",
    "qty, units, plan, menge, cantidad, quantite",
)
"""From the surest down: beside 'Order quantity', 'Order' is a reference number."""

_CYCLIC: Final = ("month name", "weekday")


class Subject(NamedTuple):
    """What the plan is for."""

    problem: Problem
    name: str = ""
    labels: Sequence[str] = ()


class Orders(NamedTuple):
    quantities: tuple[Fraction, ...]
    """What is placed in each period."""
    notes: tuple[str, ...]


def read_orders(
    path: Readable, subject: Subject, column: str | None = None, options: ReadOptions | None = None
) -> Result[Orders, LotSizingError]:
    """`column` is the header of the orders. Of the options, those for the sheet and the text apply.

    Rows with a period are matched to the problem's by label or by number, and a period that is not
    listed has no order. Without periods there must be one row for each. A blank is no order.
    """
    return attempt(lambda: _read(load(path), subject, column, settle(options or {})))


def _read(source: Source, subject: Subject, column: str | None, settings: Settings) -> Orders:
    if settings.sheet is not None and not source.is_workbook:
        raise InvalidInput(f"{source.place}: --plan-sheet is for workbooks, and this is a text file")
    encoding, remarks = ("", ()) if source.is_workbook else find_encoding(source, settings.encoding)
    if encoding and is_json(source, encoding):
        document = parse_json(source, encoding)
        if as_sheet(document, source) is None:
            return Orders(_from_json(document, source.place, subject), notes_in(remarks))
    book = open_book(source, settings)
    sheets, notes = book.sheets, list[Note]()
    table = _find_table(sheets if settings.sheet is None else sheets[:1], column, source.place)
    quantities = _from_table(table, subject, settings, notes)
    return Orders(quantities, notes_in((*book.remarks, *notes)))


def _from_json(document: object, place: str, subject: Subject) -> tuple[Fraction, ...]:
    if isinstance(document, dict) and isinstance(items := document.get("items"), list):
        named = {str(item.get("item")): item for item in items if isinstance(item, dict)}
        document = named[_item_named(subject, list(named), place)]
    values = document.get("orders") if isinstance(document, dict) else document
    if not isinstance(values, list):
        raise InvalidInput(f'{place}: expected a list of orders, as in {{"orders": [10, 0]}}', "orders")
    _refuse_other_count(len(values), subject, place, "give one for each period, and 0 for no order")
    cells = (0 if value is None else str(value) if isinstance(value, Decimal) else value for value in values)
    return tuple(
        Fraction(*read_number(cell, "orders", t, f"{place}: orders")) for t, cell in enumerate(cells, 1)
    )


def _item_named(subject: Subject, names: Sequence[str], place: str) -> str:
    """The only item may have any name, because an item is often named after its file."""
    matches = names if len(names) == 1 else [*our_names(names, [subject.name], subject.name)]
    if not matches:
        raise InvalidInput(
            f"{place}: no plan is for {quoted(subject.name)}; {suggestion(subject.name, names)}"
        )
    return matches[0]


def _refuse_other_count(count: int, subject: Subject, place: str, advice: str) -> None:
    if count != subject.problem.periods:
        counts = f"{counted(count, 'order')} for {counted(subject.problem.periods, 'period')}"
        raise InvalidInput(f"{place}: {counts}; {advice}", "orders")


class _Table(NamedTuple):
    frame: Frame
    column: int
    """Of the orders."""
    doubt: int = 0
    """The rank of its header."""

    @property
    def title(self) -> str:
        return self.frame.titles[self.column]


def _find_table(sheets: Sequence[Sheet], column: str | None, place: str) -> _Table:
    """Of several sheets the one named Plan is taken, as in the workbook that `solve` writes."""
    tables = [table for sheet in sheets for table in _tables(sheet, column)]
    tables = [table for table in tables if table.doubt == min(table.doubt for table in tables)]
    tables = [table for table in tables if same_header(table.frame.sheet.name, "plan")] or tables
    if len({table.frame.sheet.name for table in tables}) > 1:
        names = list(dict.fromkeys(table.frame.sheet.name for table in tables))
        way = f"say which, as in --plan-sheet {argument(names[0])}"
        raise InvalidInput(f"{place}: the sheets {quoted_list(names)} may each hold the plan; {way}")
    if len(tables) > 1:
        titles = [table.title for table in tables]
        way = f"say which, as in --plan-column {argument(titles[0])}" if column is None else "rename one"
        raise InvalidInput(
            f"{tables[0].frame.sheet.place}: {quoted_list(titles)} may each be the orders; {way}"
        )
    if tables:
        return tables[0]
    bare = _bare_numbers(sheets[0]) if column is None and len(sheets) == 1 else None
    if bare is None:
        titles = [cell for sheet in sheets for cell in sheet.row(next(sheet.filled_rows())) if cell]
        way = f"name it with --plan-column; the first row has {quoted_list(titles)}"
        hint = way if column is None else suggestion(column, [shown(title) for title in titles])
        raise InvalidInput(f"{place}: no column is headed {quoted(column or 'order')}; {hint}", "orders")
    return bare


def _tables(sheet: Sheet, column: str | None) -> Iterator[_Table]:
    """The first row with the surest header. With numbers to its right, periods run across."""
    headers = [
        (doubt, row, index)
        for row in islice(sheet.filled_rows(), limits.HEADER_SEARCH_ROWS)
        for index, cell in enumerate(sheet.row(row))
        if (doubt := _doubt(cell, column)) is not None
    ]
    candidates = [table for header in headers if (table := _under_or_beside(sheet, *header))]
    surest = min((table.doubt for table in candidates), default=0)
    best = [table for table in candidates if table.doubt == surest]
    yield from (table for table in best if table.frame.header == best[0].frame.header)


def _under_or_beside(sheet: Sheet, doubt: int, row: int, column: int) -> _Table | None:
    cells = sheet.row(row)
    if any(map(is_number, cells[column + 1 :])) and not any(map(is_number, cells[: column + 1])):
        turned = sheet.turned()
        return _Table(Frame(turned, column, turned.row(column)), row, doubt)
    below = next(map(sheet.row, sheet.filled_rows(row + 1)), [])
    is_title_line = sum(map(bool, cells)) == 1 and any(_doubt(cell, None) is not None for cell in below)
    is_title_line |= sum(map(bool, cells)) == 1 < sum(map(bool, below))
    return None if is_title_line else _Table(Frame(sheet, row, cells), column, doubt)


def _doubt(cell: str, column: str | None) -> int | None:
    if column is not None:
        return 0 if same_header(shown(cell), column) else None
    name, _, aside = cell.replace("[", "(").partition("(")
    words = words_of(name)
    if any(map(is_money, words_of(aside))):
        return None
    spellings = {"".join(words), "".join(words[:-1]) if words and words[-1] in QUANTITY_UNITS else ""}
    ranks = (names.replace(" ", "").split(",") for names in _ORDER_HEADERS)
    return next((rank for rank, names in enumerate(ranks) if not spellings.isdisjoint(names)), None)


def _bare_numbers(sheet: Sheet) -> _Table | None:
    """One column or one row of numbers, with no header."""
    rows = list(islice(sheet.filled_rows(), 2))
    sheet = sheet.turned() if len(rows) == 1 else sheet
    filled = [index for index, cells in enumerate(sheet.columns) if any(cells)]
    first = next(sheet.filled_rows())
    if len(filled) > 1 or not is_number(sheet.columns[filled[0]][first]):
        return None
    return _Table(Frame(sheet, first - 1, [""] * len(sheet.columns)), filled[0])


def _from_table(
    table: _Table, subject: Subject, settings: Settings, notes: list[Note]
) -> tuple[Fraction, ...]:
    sheet, period = table.frame.sheet, _period_column(table.frame, subject)
    rows = _rows(table, period, subject, notes)
    quantities = _quantities(table, period, rows, settings, notes)
    if period is None:
        _refuse_other_count(len(rows), subject, sheet.place, "give a row for each, or add a period column")
        return tuple(quantities)
    slots = _slots(table.frame, period, rows, subject, settings, notes)
    placed = dict(zip(slots, quantities, strict=True))
    if unlisted := subject.problem.periods - len(placed):
        notes.append(Note(sheet.place, f"no order is placed in the {counted(unlisted, 'period')} not listed"))
    return tuple(placed.get(slot, Fraction(0)) for slot in range(subject.problem.periods))


def _rows(table: _Table, period: int | None, subject: Subject, notes: list[Note]) -> list[int]:
    frame, sheet, item = table.frame, table.frame.sheet, _column_of(table.frame, "item")
    titled = [index for index, title in enumerate(frame.titles) if title or index in (table.column, period)]
    body = find_body(frame, Shape(titled, [table.column], period, item), None)
    if not body.rows:
        raise InvalidInput(f"{sheet.place}: there are no rows under {quoted(table.title)}", "orders")
    if table.title:
        notes.append(Note(sheet.place, f"the plan's orders are under {quoted(table.title)}"))
    if left_out := sorted([*body.totals, *body.others]):
        spans = counted(len(left_out), "column") if sheet.transposed else row_spans(left_out)
        notes.append(Note(sheet.place, f"left out {spans}: totals or remarks"))
    return list(body.rows) if item is None else _rows_of_item(sheet, body.rows, item, subject)


def _quantities(
    table: _Table, period: int | None, rows: list[int], settings: Settings, notes: list[Note]
) -> list[Fraction]:
    """The table's other numbers help to tell its decimal mark."""
    frame, sheet = table.frame, table.frame.sheet
    others = (c for c in range(len(sheet.columns)) if c != period and frame.holds_numbers(c))
    style = find_style((sheet.columns[c] for c in {table.column, *others}), sheet.delimiter, settings.decimal)
    if blanks := sum(sheet.columns[table.column][row] in BLANK_CELLS for row in rows):
        notes.append(Note(sheet.place, f"read {counted(blanks, 'blank cell')} as no order"))
    return [_quantity(sheet, row, table.column, style) for row in rows]


def _column_of(frame: Frame, role: str) -> int | None:
    meanings = [(meaning_of(title), index) for index, title in enumerate(frame.titles)]
    return min(((m.rank, index) for m, index in meanings if m.role == role), default=(0, None))[1]


def _period_column(frame: Frame, subject: Subject) -> int | None:
    """The period of placing. A due date is the period of arrival, which a lead time sets apart."""
    ranks = {c: meaning_of(t).rank for c, t in enumerate(frame.titles) if meaning_of(t).role == "period"}
    filled = [column for column in ranks if frame.sample(column)]
    placing = [column for column in filled if ranks[column] > 0]
    if filled and not placing and subject.problem.lead_time:
        cause = f"{quoted(frame.titles[filled[0]])} is when an order arrives"
        way = "with a lead time, give the period in which it is placed, under 'period'"
        raise InvalidInput(f"{frame.sheet.at(frame.header, filled[0])}: {cause}; {way}", "orders")
    dated = (column for column, title in enumerate(frame.titles) if not title and frame.holds_dates(column))
    return next(iter(placing or filled or dated), None)


def _rows_of_item(sheet: Sheet, rows: Sequence[int], item: int, subject: Subject) -> list[int]:
    """A blank name is that of the row above, as under a merged cell."""
    names, name = [], ""
    for row in rows:
        name = shown(sheet.columns[item][row]) or name
        names.append(name)
    wanted = _item_named(subject, list(dict.fromkeys(names)), sheet.place)
    return [row for row, name in zip(rows, names, strict=True) if name == wanted]


def _quantity(sheet: Sheet, row: int, column: int, style: Style) -> Fraction:
    cell = sheet.columns[column][row]
    if cell in BLANK_CELLS:
        return Fraction(0)
    try:
        value, unit = read_amount(cell, style)
        if value < 0:
            raise InvalidInput(f"{quoted(cell)} is negative")
        if unit and unit not in QUANTITY_UNITS and f"{unit}s" not in QUANTITY_UNITS:
            raise InvalidInput(f"{quoted(cell)} is not a quantity")
    except LotSizingError as error:
        raise type(error)(f"{sheet.at(row, column)}: order: {error.message}", "orders") from None
    return Fraction(value)


def _slots(
    frame: Frame, column: int, rows: list[int], subject: Subject, settings: Settings, notes: list[Note]
) -> list[int]:
    """Each row's period, counted from 0. In what `solve` writes, "period" is the number beside "label"."""
    sheet, title = frame.sheet, frame.titles[column]
    cells, places = [sheet.columns[column][row] for row in rows], [sheet.at(row, column) for row in rows]
    calendar = read_calendar([*dict.fromkeys(cells)], title, settings, lambda cell: places[cells.index(cell)])
    labels = [calendar.text(cell) for cell in cells]
    is_numbered = same_header(title, "period") and any(same_header(other, "label") for other in frame.titles)
    known = _known_periods(labels, () if is_numbered else subject.labels, subject.problem.periods, title)
    if known is not None or not len(rows) == len(set(cells)) == subject.problem.periods:
        return _matched(labels, known or {}, places, subject)
    order = list(range(len(rows)))
    if calendar.kind not in _CYCLIC and all(cell in calendar.ordinals for cell in cells):
        order.sort(key=lambda index: calendar.ordinals[cells[index]])
    span = f"{quoted(labels[order[0]])} to {quoted(labels[order[-1]])}"
    notes.append(Note(sheet.place, f"{span} are taken as periods 1 to {len(rows)}"))
    return sorted(range(len(rows)), key=order.__getitem__)


def _key(label: str) -> Moment:
    """As tables of terms are matched. Besides, a plan's 'W3' or 'Month 3' may be the problem's period 3."""
    moment = moment_named(label)
    return moment._replace(kind="number") if moment.kind.startswith("number") else moment


def _known_periods(
    given: Sequence[str], own: Sequence[str], periods: int, title: str
) -> dict[Moment, int] | None:
    """By the problem's labels, or else by number. None where the given labels can only be taken in turn.

    Where the problem's labels are numbers themselves, only the header "period" can mean the count from 1.
    """
    keys, by_label = list(map(_key, given)), {_key(label): slot for slot, label in enumerate(own)}
    by_number = {Moment("number", slot + 1): slot for slot in range(periods)}
    kinds = [{key.kind for key in some if not key.is_name} for some in (keys, by_label)]
    is_labelled = len(by_label) == periods
    is_alike = is_labelled and not kinds[0].isdisjoint(kinds[1])
    usable = [by_label] * is_labelled + [by_number] * (not is_alike or same_header(title, "period"))
    matches = (known for enough in (all, any) for known in usable if enough(key in known for key in keys))
    return next(matches, by_label if is_alike else None)


def _matched(labels: list[str], known: dict[Moment, int], places: list[str], subject: Subject) -> list[int]:
    first_place: dict[int, str] = {}
    for label, place in zip(labels, places, strict=True):
        slot = known.get(_key(label))
        if slot is None:
            own = (
                f", or {quoted(subject.labels[0])} to {quoted(subject.labels[-1])}" if subject.labels else ""
            )
            cause = f"{quoted(label)} is not a period of the problem" if label else "the period is blank"
            raise InvalidInput(
                f"{place}: {cause}; its periods are 1 to {subject.problem.periods}{own}", "orders"
            )
        if first_place.setdefault(slot, place) != place:
            earlier = first_place[slot].rpartition(", ")[2]
            cause = f"the period {quoted(label)} repeats {earlier}; a period has one order, so add them up"
            raise InvalidInput(f"{place}: {cause}", "orders", slot + 1)
    return list(first_place)
