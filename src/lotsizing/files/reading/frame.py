"""Finds a sheet's table: its header row, and whether its periods run down or across."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, pairwise
from typing import Final, NamedTuple

from lotsizing.files.reading import limits
from lotsizing.files.reading.headers import (
    TERM_ROLES,
    is_ladder_quantity,
    is_plain_quantity,
    may_be_demand,
    meaning_of,
    mentions_total,
    same_header,
    words_of,
)
from lotsizing.files.reading.numbers import is_number, is_unit
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.sheet import Sheet
from lotsizing.files.reading.stamps import SERIALS, Stamp, stamp_of
from lotsizing.files.reading.vocabulary import BLANK_CELLS
from lotsizing.files.reading.wording import argument, quoted
from lotsizing.problem.errors import InvalidInput

_SAMPLE_ROWS: Final = 30
_DATED: Final = ("day", "slashed", "yearless", "month", "week")


class Frame(NamedTuple):
    sheet: Sheet
    header: int
    """The row before the table's first."""
    titles: Sequence[str]
    """One for each column; all empty where the table has no header."""
    periods: tuple[int, ...] = ()
    """The columns that are periods; none where periods run down."""

    def sample(self, column: int) -> list[str]:
        """The column's first cells that are filled."""
        below = islice(self.sheet.columns[column], self.header + 1, self.header + 50 * _SAMPLE_ROWS)
        return list(islice(filter(None, below), _SAMPLE_ROWS))

    def holds_numbers(self, column: int) -> bool:
        return _mostly(is_number, [cell for cell in self.sample(column) if cell not in BLANK_CELLS])

    def holds_periods(self, column: int) -> bool:
        return _mostly(stamp_of, self.sample(column))

    def holds_dates(self, column: int) -> bool:
        """Periods that no header is needed to tell from quantities or codes."""
        return _mostly(_is_calendar_label, self.sample(column))


def _mostly(test: Callable[[str], object], cells: Sequence[str]) -> bool:
    return bool(cells) and 2 * sum(bool(test(cell)) for cell in cells) >= len(cells)


def _is_calendar_label(label: str) -> bool:
    stamp = stamp_of(label)
    return stamp is not None and (stamp.kind != "number" or stamp.unit == "week" or _has_unit_word(label))


def _has_unit_word(label: str) -> bool:
    """'Period 1', unlike P1 and M8, is not a product code."""
    stamp = stamp_of(label)
    return stamp is not None and bool(stamp.unit) and sum(map(str.isalpha, label)) > 1


def find_frame(sheet: Sheet, settings: Settings) -> Frame | None:
    """The first row that is surely a header, else the first that may be. None for a sheet without a table."""
    rows = list(islice(sheet.filled_rows(), limits.HEADER_SEARCH_ROWS))
    if settings.header_row is not None:
        return _chosen_frame(sheet, settings.header_row - 1, rows, settings)
    frames = [Frame(sheet, row, sheet.row(row)) for row in rows]
    for test in (_as_named, _as_sure, _as_likely, _as_possible):
        for frame in frames:
            if found := test(frame, settings):
                return found
    return _headerless(sheet, rows)


def _chosen_frame(sheet: Sheet, row: int, filled: list[int], settings: Settings) -> Frame | None:
    if row < 0:
        return _headerless(sheet, filled, forced=True)
    if row >= sheet.height or not any(sheet.row(row)):
        raise InvalidInput(f"{sheet.place}: --header-row {row + 1} is an empty row")
    frame = Frame(sheet, row, sheet.row(row))
    return _as_named(frame, settings) or _as_sure(frame, settings) or frame


def _next_rows(frame: Frame) -> Iterator[list[str]]:
    """The rows under the header, without a row of units."""
    rows = map(frame.sheet.row, islice(frame.sheet.filled_rows(frame.header + 1), 4))
    return (row for row in rows if not is_units_row(row))


def is_units_row(cells: Sequence[str]) -> bool:
    """A dash stands for 'no unit'; but a name followed by dashes is an item, and a lone dash a blank."""
    words = [cell for cell in cells if cell not in BLANK_CELLS]
    if not words:
        return len(cells) > 1 and any(cells)
    return _mostly(is_unit, words) and not any(map(is_number, words))


def _as_named(frame: Frame, settings: Settings) -> Frame | None:
    """The row that has the header, or the span of headers, that `--column demand=` names."""
    wanted = settings.columns.get("demand")
    span = named_span(frame.titles, wanted) if wanted else ()
    if span and settings.layout not in ("down", "item-columns"):
        return frame._replace(periods=span)
    named = [column for column, title in enumerate(frame.titles) if wanted and same_header(title, wanted)]
    below = next(_next_rows(frame), None)
    return (
        frame if span or (named and below and is_number(below[named[0]]) and len(frame.titles) > 1) else None
    )


def named_span(titles: Sequence[str], wanted: str) -> tuple[int, ...]:
    """The columns of FIRST..LAST."""
    first, dots, last = wanted.partition("..")
    starts = [column for column, title in enumerate(titles) if dots and same_header(title, first.strip())]
    ends = [
        c for c, title in enumerate(titles) if starts and c >= starts[0] and same_header(title, last.strip())
    ]
    return tuple(column for column in range(starts[0], ends[0] + 1) if titles[column]) if ends else ()


def _as_sure(frame: Frame, settings: Settings) -> Frame | None:
    if settings.layout in (None, "across") and (across := _as_across(frame, settings)):
        return across
    if settings.layout == "across":
        return None
    roles = [meaning_of(title).role for title in frame.titles]
    dated = [c for c, role in enumerate(roles) if role == "period" and frame.holds_periods(c)]
    below = next(_next_rows(frame), [""] * len(roles))
    if (
        "period" in roles
        and "demand" in roles
        and not any(map(is_number, frame.titles[: roles.index("demand")]))
    ):
        demand, period = roles.index("demand"), roles.index("period")
        is_title = meaning_of(below[demand]).role or meaning_of(below[period]).role
        if abs(demand - period) > 1 or not is_title:
            return frame
    if any(stamp_of(below[c]) for c in dated) and sum(map(bool, frame.titles)) > 1:
        return frame
    demands = [
        c for c, role in enumerate(roles) if role == "demand" and not is_plain_quantity(frame.titles[c])
    ]
    return frame if any(is_number(below[c]) for c in demands) and _covers(frame.titles, below) else None


def _covers(titles: Sequence[str], below: Sequence[str]) -> bool:
    """A title line is one cell over several."""
    return sum(map(bool, titles)) > 1 or sum(map(bool, below)) == 1


def _as_likely(frame: Frame, settings: Settings) -> Frame | None:
    roles = {meaning_of(title).role for title in frame.titles}
    is_ladder = any(map(is_ladder_quantity, frame.titles)) and roles & {"price", "break_price"}
    if "item" in roles or ("demand" in roles and not is_ladder):
        return _as_possible(frame, settings)
    return None


def _as_possible(frame: Frame, settings: Settings) -> Frame | None:
    """Text over numbers."""
    below = next(_next_rows(frame), None)
    if any(map(is_number, frame.titles)) or (is_units_row(frame.titles) and "-" in frame.titles):
        return None
    if below is None or not any(map(is_number, below)):
        exact = sum(map(bool, frame.titles)) == 1 and any(
            same_header(title, "demand") for title in frame.titles
        )
        return frame if exact and (below is None or sum(map(bool, below)) == 1) else None
    if not _covers(frame.titles, below) and not (frame.sheet.delimiter == "," and all(map(is_number, below))):
        return None
    if settings.layout != "across":
        return frame
    free = [c for c, title in enumerate(frame.titles) if title and not meaning_of(title).role]
    periods = tuple(c for c in free if may_be_demand(frame.titles[c]) and frame.holds_numbers(c))
    return frame._replace(periods=periods) if periods else None


def _headerless(sheet: Sheet, rows: list[int], forced: bool = False) -> Frame | None:
    numeric = [row for row in rows if any(map(is_number, sheet.row(row)))]
    if not numeric:
        return None
    first = rows[0] if forced else numeric[0]
    frame, cells = Frame(sheet, first - 1, [""] * len(sheet.columns)), sheet.row(first)
    filled = tuple(column for column, cell in enumerate(cells) if cell)
    if len(rows) == 1 and len(filled) > 1 and all(is_number(cells[column]) for column in filled):
        return frame._replace(periods=tuple(range(filled[0], filled[-1] + 1)))
    return frame


def _as_across(frame: Frame, settings: Settings) -> Frame | None:
    label = next((column for column, title in enumerate(frame.titles) if title), 0)
    meaning = meaning_of(frame.titles[label])
    has_items = any(meaning_of(title).role == "item" for title in frame.titles[:20])
    if meaning.role in TERM_ROLES | {"demand"} and not has_items:
        after = [title for title in frame.titles[label + 1 :] if title]
        if _mostly(is_number, after) and not (_counts_up(after) and _labels_a_row(frame, label)):
            is_demand = (
                meaning.role == "demand" and len(after) > 1 and not is_ladder_quantity(frame.titles[label])
            )
            return _around_demand_row(frame, label) if is_demand else None
    families = _families(frame, settings)
    if not families:
        return None
    _refuse_rival_families(frame, families)
    longest = max(families, key=len)
    return frame._replace(periods=tuple(longest))


def _counts_up(cells: Sequence[str]) -> bool:
    return list(cells) == [str(number) for number in range(1, len(cells) + 1)]


def _labels_a_row(frame: Frame, column: int) -> bool:
    """Whether the corner only names the table, as 'Forecast' does over 'Bolts' and 'Nuts'."""
    return any(not meaning_of(cell).role and not is_number(cell) for cell in frame.sample(column)[:1])


def _around_demand_row(frame: Frame, label: int) -> Frame:
    """The table of a row such as 'Demand, 5, 8, 13', whose header names no periods that are known."""
    sheet, top = frame.sheet, frame.header
    while top > 0 and meaning_of(sheet.columns[label][top - 1]).role in TERM_ROLES:
        top -= 1
    above = sheet.row(top - 1) if top else []
    last = max(column for column, cell in enumerate(frame.titles) if cell)
    if sum(map(bool, above[label + 1 :])) < 2:
        return Frame(sheet, top - 1, [""] * len(sheet.columns), tuple(range(label + 1, last + 1)))
    periods = [c for c in range(label + 1, len(above)) if above[c] and not meaning_of(above[c]).role]
    return Frame(
        sheet, top - 1, above, tuple(c for c in periods if may_be_demand(above[c]) or stamp_of(above[c]))
    )


def _families(frame: Frame, settings: Settings) -> list[list[int]]:
    """The sets of columns whose headers are periods of one kind, with numbers under them."""
    by_kind: dict[tuple[str, str, str], list[int]] = defaultdict(list)
    for column, title in enumerate(frame.titles):
        stamp = stamp_of(title) if title else None
        if stamp and not mentions_total(title):
            by_kind[_kind(stamp)].append(column)
    candidates = [columns for columns in by_kind.values() if len(columns) > 1]
    below = next(_next_rows(frame), [""] * len(frame.titles)) if candidates else []
    return [
        columns
        for columns in candidates
        if _stands_over_numbers([below[column] for column in columns], frame)
        and (
            settings.layout == "across"
            or _is_calendar_label(frame.titles[columns[0]])
            or _numbers_periods(frame, columns)
        )
    ]


def _kind(stamp: Stamp) -> tuple[str, str, str]:
    return ("dated", "", stamp.prefix) if stamp.kind in _DATED else (stamp.kind, stamp.unit, stamp.prefix)


def _stands_over_numbers(cells: list[str], frame: Frame) -> bool:
    has_corner = any(meaning_of(title).role == "item" for title in frame.titles)
    if has_corner and not any(meaning_of(cell).role or _is_calendar_label(cell) for cell in cells):
        return True
    return 2 * sum(map(is_number, cells)) > len(cells) or (len(cells) > 2 and any(map(is_number, cells)))


def _numbers_periods(frame: Frame, columns: list[int]) -> bool:
    """Whether headers such as 1, 2, 3 or P1, P2 are periods, and not product codes or a row of data."""
    others = sorted(set(range(len(frame.titles))) - set(columns))[:50]
    roles = {column: meaning_of(frame.titles[column]) for column in others}
    if meaning_of(frame.titles[columns[0]]).tier and any(meaning.tier for meaning in roles.values()):
        return False
    if "item" not in {meaning.role for meaning in roles.values()} and any(
        frame.holds_dates(c) or (roles[c].role == "period" and frame.holds_periods(c)) for c in others
    ):
        return False
    numbers = sorted(stamp.ordinal for column in columns if (stamp := stamp_of(frame.titles[column])))
    steps = [later - earlier for earlier, later in pairwise(numbers)]
    has_corner = any(meaning.role in ("item", "period") for meaning in roles.values())
    if has_corner and (numbers[0] in SERIALS or numbers[0] > 1900_00):
        return True
    if has_corner or not is_number(frame.titles[columns[0]]):
        return 2 * steps.count(1) >= len(steps)
    above = frame.sheet.row(frame.header - 1) if frame.header else []
    under_text = bool(above) and all(above[column] and not is_number(above[column]) for column in columns)
    starts_a_count = numbers[0] in (0, 1) or 1900 < numbers[0] < 2200
    return (
        not under_text
        and len(steps) > 1
        and set(steps) == {1}
        and starts_a_count
        and _is_ordered(frame, columns)
    )


def _is_ordered(frame: Frame, columns: list[int]) -> bool:
    numbers = [stamp.ordinal for column in columns if (stamp := stamp_of(frame.titles[column]))]
    return numbers == sorted(numbers)


def _refuse_rival_families(frame: Frame, families: list[list[int]]) -> None:
    """'Sales Jan' to 'Sales Dec' beside 'Forecast Jan' to 'Forecast Dec'."""
    firsts = {stamp.prefix: family for family in families if (stamp := stamp_of(frame.titles[family[0]]))}
    if len(firsts) > 1:
        spans = [f"{frame.titles[family[0]]}..{frame.titles[family[-1]]}" for family in firsts.values()]
        raise InvalidInput(
            f"{frame.sheet.place}, row {frame.header + 1}: "
            f"both {quoted(spans[0])} and {quoted(spans[1])} may be the "
            f"demand; say which, as in --column {argument('demand=' + spans[0])}"
        )


def names_a_term(sheet: Sheet) -> str:
    """The field that a sheet's name gives to all its numbers, as 'Prices' does; else empty."""
    for name in (sheet.name, " ".join(words_of(sheet.name)).removesuffix("s")):
        if meaning_of(name).role in TERM_ROLES:
            return meaning_of(name).role
    return ""
