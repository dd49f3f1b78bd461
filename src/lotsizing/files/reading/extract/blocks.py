"""Terms outside any table: a label beside its value, and small price ladders."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice, takewhile
from typing import Final, NamedTuple

from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.layout.report import note_bare_lead_time, note_columns
from lotsizing.files.reading.layout.roles import plan_terms, read_meanings
from lotsizing.files.reading.layout.row_choice import RowChoice
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.periods.timeline import packed
from lotsizing.files.reading.sheet import SEPARATOR, Sheet
from lotsizing.files.reading.text.headers import (
    PINNED,
    TERM_ROLES,
    is_ladder_quantity,
    meaning_of,
    same_header,
    with_unit,
)
from lotsizing.files.reading.text.numbers import Style, find_style, looks_numeric
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.values.entries import Entry, Ladder, Layer
from lotsizing.files.reading.values.heading import Heading
from lotsizing.files.reading.wording import quoted, row_spans

_MAX_ROWS: Final = 500
_MAX_COLUMNS: Final = 300
_Place = tuple[int, int]


class Labelled(NamedTuple):
    label: str
    value: str
    place: _Place


class LadderBlock(NamedTuple):
    title: str
    quantities: list[_Place]
    prices: list[_Place]


class Blocks(NamedTuple):
    values: list[Labelled]
    ladders: list[LadderBlock]

    def __bool__(self) -> bool:
        return bool(self.ladders) or any(meaning_of(value.label).role in TERM_ROLES for value in self.values)


class _Area(dict[_Place, str]):
    """The filled cells, by row and column."""

    def __missing__(self, place: _Place) -> str:
        return ""

    def numbers_from(self, row: int, column: int, down: bool) -> list[_Place]:
        line = ((row + step * down, column + step * (not down)) for step in range(1, _MAX_ROWS))
        return list(
            takewhile(lambda place: looks_numeric(self[place]) or self[place].startswith(("#", ">")), line)
        )


def find_blocks(sheet: Sheet) -> Blocks:
    rows = list(islice(sheet.filled_rows(), _MAX_ROWS))
    area = _Area(((r, c), cell) for r in rows for c, cell in enumerate(sheet.row(r)[:_MAX_COLUMNS]) if cell)
    labels = [place for place, cell in area.items() if not looks_numeric(cell)]
    ladders = []
    for place in labels:
        if ladder := _ladder_down(area, *place) or _ladder_across(area, *place):
            ladders.append(ladder)
            for used in ladder.quantities + ladder.prices:
                area.pop(used, None)
    return Blocks([value for place in labels for value in _labelled(area, *place)], ladders)


def _is_price(label: str) -> bool:
    return meaning_of(label).role in ("price", "break_price")


def _ladder_down(area: _Area, row: int, column: int) -> LadderBlock | None:
    """'Quantity' and 'Price' side by side, over their numbers."""
    beside = [c for c in (column - 1, column - 2, column + 1) if is_ladder_quantity(area[row, c])]
    if not beside or not _is_price(area[row, column]):
        return None
    length = max(len(area.numbers_from(row, c, down=True)) for c in (column, beside[0]))
    if length == 0 or (length == 1 and meaning_of(area[row, beside[0]]).role in TERM_ROLES):
        return None  # a minimum order or one break, and the price: labels over their values
    rows, left = range(row + 1, row + 1 + length), min(column, beside[0]) - 1
    if area[row, left] and 1 < len({area[r, left] for r in rows}) < length:
        return None  # the ladders of several items or suppliers
    return LadderBlock(area[row, column], [(r, beside[0]) for r in rows], [(r, column) for r in rows])


def _ladder_across(area: _Area, row: int, column: int) -> LadderBlock | None:
    """A row of prices under, or over, a row of quantities."""
    prices = area.numbers_from(row, column, down=False) if _is_price(area[row, column]) else []
    for other in (row - 1, row + 1) if len(prices) > 1 else ():
        quantities = area.numbers_from(other, column, down=False)
        label = area[other, column] or area[other - 1, column + 1] or area[other - 1, column]
        if len(quantities) == len(prices) and is_ladder_quantity(label):
            return LadderBlock(area[row, column], quantities, prices)
    return None


def _labelled(area: _Area, row: int, column: int) -> Iterator[Labelled]:
    """The value in the label's own cell, right of it, or under it."""
    label, role = area[row, column], meaning_of(area[row, column]).role
    if inline := re.fullmatch(r"#? ?([^:=]+?) ?[:=] ?(.+)", label[:200]):
        if looks_numeric(inline[2]) or meaning_of(inline[1]).role == "capacity_mode":
            yield Labelled(inline[1], inline[2], (row, column))
        return
    right = next(((row, c) for c in range(column + 1, column + 4) if area[row, c]), (row, column + 1))
    below = (row + 1, column)
    if looks_numeric(area[right]):
        place, is_one = right, not area.numbers_from(*right, down=False) or role == "breaks"
    elif looks_numeric(area[below]):
        place, is_one = below, not area.numbers_from(*below, down=True)
    elif role == "capacity_mode" and area[below].casefold() in ("hard", "end"):
        place, is_one = below, True
    else:  # 'Price, tbd' is an error to report, not a remark to pass over
        is_text_term = role in TERM_ROLES and right == (row, column + 1) and len(area[right].split()) == 1
        place, is_one = right, is_text_term and not meaning_of(area[right]).role
    if is_one:
        unit = area[place[0], place[1] + 1] if place != below else area[row + 2, column]
        yield Labelled(with_unit(label, unit), area[place], place)


def read_blocks(sheet: Sheet, style: Style, settings: Settings, journal: Journal) -> Layer:
    """`style` is that of the sheet's table, if it has one."""
    values, ladders = _in_chosen_rows(find_blocks(sheet), sheet, settings, journal)
    ladders = [ladder for ladder in ladders if not _is_ignored(ladder, settings, journal)]
    titles = {key: value.label for key, value in enumerate(values)}
    meanings = read_meanings(titles, settings, journal, has_demand=False)
    places = [place for ladder in ladders for place in ladder.quantities + ladder.prices]
    if not style.mark:
        texts = [value.value for key, value in enumerate(values) if meanings[key].role in TERM_ROLES]
        style = find_style(
            [texts, (sheet.columns[c][r] for r, c in places)], sheet.delimiter, settings.decimal
        )

    def name_of(key: int) -> str:
        return f"{quoted(titles[key])} (cell {sheet.cell_name(*values[key].place)})"

    def cells_of(key: int) -> Cells:
        (row, column), meaning = values[key].place, meanings[key]
        pinned, prefix = meaning.rank == PINNED, sheet.prefix_for(titles[key])
        heading = Heading(sheet.place, titles[key], style, True, meaning.unit, pinned, prefix)
        return Cells(heading, column, packed([row]), values[key].value)

    plan = plan_terms(meanings, titles, sheet, name_of)
    taken, note = plan.roles(), partial(journal.note, sheet.place)
    note_columns(taken, [], titles, meanings, name_of, note, sheet)
    for key in (key for key, role in taken.items() if role == "lead_time"):
        note_bare_lead_time(titles[key], [values[key].value], note, sheet)
    entries: list[tuple[str, Entry]] = [
        ("breaks", _ladder(block, sheet, style, journal)) for block in ladders
    ]
    if entries or taken or not sheet.name:
        used = {row for row, _ in places} | {values[key].place[0] for key in taken}
        _note_unread(sheet, used, journal)
    return (*plan.layer(cells_of), *entries)


def _in_chosen_rows(blocks: Blocks, sheet: Sheet, settings: Settings, journal: Journal) -> Blocks:
    """Values under their labels are a small table, whose rows `--where` and `--ignore` may drop."""
    if not settings.where and not settings.ignore:
        return blocks
    values, ladders = blocks
    under = [row for label, _, (row, column) in values if row and _is_under(label, sheet, row, column)]
    tables = [[row] for row in dict.fromkeys(under)]
    tables += [[row for row, _ in prices] for _, _, prices in ladders if prices[0][1] == prices[-1][1]]
    dropped: set[int] = set()
    for rows in tables:
        titles = {column: title for column, title in enumerate(sheet.row(rows[0] - 1)) if title}
        free = [column for column, title in titles.items() if not meaning_of(title).role]
        choice = RowChoice(sheet, titles, rows, journal, has_demand=False)
        choice.drop_ignored(settings, free)
        choice.keep_chosen(settings, free)
        dropped |= set(rows) - set(choice.rows)
    journal.terms_set_aside += bool(dropped)
    ladders = [
        LadderBlock(title, *([place for place in places if place[0] not in dropped] for places in sides))
        for title, *sides in ladders
    ]
    return Blocks([v for v in values if v.place[0] not in dropped], [each for each in ladders if each.prices])


def _is_under(label: str, sheet: Sheet, row: int, column: int) -> bool:
    above = sheet.columns[column][row - 1]
    return above != "" and label.partition(" (")[0] == above.partition(" (")[0]


def _is_ignored(ladder: LadderBlock, settings: Settings, journal: Journal) -> bool:
    journal.saw(ladder.title)
    headers = [
        header for header in settings.ignore if header == "breaks" or same_header(header, ladder.title)
    ]
    for header in headers:
        journal.met("--ignore", header)
        journal.terms_set_aside += 1
    return bool(headers)


def _ladder(block: LadderBlock, sheet: Sheet, style: Style, journal: Journal) -> Ladder:
    down = block.prices[0][0] == block.quantities[0][0]

    def cells(places: list[_Place], title: str) -> Cells:
        heading = Heading(
            sheet.place, title, style, down, meaning_of(title).unit, prefix=sheet.prefix_for(title)
        )
        text = SEPARATOR.join(sheet.columns[column][row] for row, column in places)
        return Cells(heading, places[0][down], packed(place[not down] for place in places), text)

    corners = sorted(block.quantities + block.prices)
    journal.note(
        sheet.place,
        f"read a price ladder from {sheet.cell_name(*corners[0])}:{sheet.cell_name(*corners[-1])}",
    )
    return Ladder(((cells(block.quantities, ""), cells(block.prices, block.title)),), listed=True)


def _note_unread(sheet: Sheet, used: set[int], journal: Journal) -> None:
    """A row of text directly over one that was read is its heading."""
    rows = [
        row
        for row in islice(sheet.filled_rows(), 100_000)
        if row not in used and (row + 1 not in used or any(map(looks_numeric, sheet.row(row))))
    ]
    if rows:
        journal.note(sheet.place, f"ignored {row_spans(rows)}: not part of the table, and not a known term")
