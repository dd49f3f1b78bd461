"""Whether the periods or dates in a table of terms say when its terms hold."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from functools import cache
from typing import Final

from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.layout.roles import read_meanings
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.locate.frame import Frame
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.periods.calendar import unit_named
from lotsizing.files.reading.sheet import shown
from lotsizing.files.reading.text.headers import (
    PINNED,
    TERM_ROLES,
    Meaning,
    is_ladder_quantity,
    meaning_of,
    words_of,
)
from lotsizing.files.reading.text.stamps import day_stamp, stamp_of
from lotsizing.files.reading.values.cells import BY_PERIOD
from lotsizing.files.reading.values.demand_keys import DemandKeys
from lotsizing.files.reading.wording import quoted

_PERIOD_WORDS: Final = frozenset(("period", "periode", "periodo", "bucket"))
_BARE_DATES: Final = ("date", "datum", "fecha", "data", "ds", "day")


def has_periods_down(frame: Frame, settings: Settings, keys: DemandKeys) -> bool:
    """'Month' makes periods even with one row an item; a date beside each item's terms does not."""
    titles = {column: title for column, title in enumerate(frame.titles[:300]) if title}
    meanings = read_meanings(titles, settings, Journal(), are_columns=True, has_demand=False)
    roles = {meaning.role for meaning in meanings.values()}
    named = [
        column
        for column, meaning in meanings.items()
        if meaning.role == "period"
        and meaning.rank < 2
        and (frame.holds_periods(column) or any(c.casefold() in keys.labels for c in frame.sample(column)))
    ]
    if not named or "receipts" in roles:
        return bool(named)
    items = [frame.sample(column) for column, meaning in meanings.items() if meaning.role == "item"]
    repeats = all(len(set(cells)) < len(cells) for cells in items)
    tiers = [meanings[c] for c, t in titles.items() if is_ladder_quantity(t) and _is_no_term(t)]
    if repeats:
        return all(tier.role in TERM_ROLES - {"break_quantity"} or tier.role == "ignored" for tier in tiers)
    is_ladder = any(tier.role not in TERM_ROLES and tier.role != "ignored" for tier in tiers)
    is_sure = any(_is_surely_a_period(titles[column], meanings[column]) for column in named)
    return is_sure and not is_ladder and not BY_PERIOD.isdisjoint(roles - {"demand"})


def _is_no_term(title: str) -> bool:
    return meaning_of(title).role not in TERM_ROLES


def _is_surely_a_period(title: str, meaning: Meaning) -> bool:
    is_named = unit_named(title) in ("week", "month", "quarter") or bool(_PERIOD_WORDS & set(words_of(title)))
    return meaning.role == "period" and (meaning.rank == PINNED or (meaning.rank < 2 and is_named))


def undating(table: Table) -> str:
    """The flags that take the periods out of a table that has been read by period."""
    return " ".join(str(table.ignoring(column)) for column, role in table.taken.items() if role == "periods")


def period_doubts(table: Table, keys: DemandKeys, listed: bool) -> Callable[[Sequence[int]], str]:
    """Why an item's rows may not hold for all periods, in a table that is read without them."""
    roles = {role.replace(" ", "_") for role in table.taken.values()}
    by_period, tests = not BY_PERIOD.isdisjoint(roles), dict[int, Callable[[str], bool]]()
    for column, meaning in table.meanings.items():
        title = table.titles[column]
        if meaning.role != "period" or not (by_period or "opening_stock" in roles):
            continue
        if _is_surely_a_period(title, meaning) and by_period:
            tests[column] = lambda cell: bool(stamp_of(cell)) or cell.casefold() in keys.labels
        elif unit_named(title) == "year" and by_period:
            tests[column] = cache(lambda cell: _is_one_of_several_years(cell, keys))
        elif _is_surely_a_period(title, meaning) or "".join(words_of(title)) in _BARE_DATES:
            tests[column] = cache(lambda cell: _is_in_a_later_period(cell, keys, table.settings))

    def doubt(rows: Sequence[int]) -> str:
        for column, test in tests.items():
            cells = table.sheet.columns[column]
            for row in (row for row in rows if cells[row] and test(cells[row])):
                if listed or not by_period:
                    way = (
                        "a ladder by period needs pairs of columns, 'Break qty' and 'Break price'; " * listed
                    )
                else:
                    way = f"if so, add {table.pinning('period', column)}; "
                return (
                    f"{table.sheet.at(row, column)}: the terms may be for {quoted(cells[row])} alone; "
                    f"{way}if they hold from the start, add {table.ignoring(column)}"
                )
        return ""

    return doubt


def _first_days(label: str, date_order: str | None = None) -> list[int]:
    """The day on which a dated period starts; two for 03/04/2026."""
    stamp = stamp_of(label)
    if stamp is None or stamp.kind not in ("day", "week", "month", "quarter", "slashed"):
        return []
    if stamp.kind in ("day", "week"):
        return [stamp.ordinal if stamp.kind == "day" else 7 * stamp.ordinal + 1]
    if stamp.kind == "slashed":
        orders = [date_order] if date_order else ["dmy", "mdy"]
        dates = [dict(zip(order, stamp.parts, strict=True)) for order in orders]
    else:
        year, month = divmod(stamp.ordinal * (3 if stamp.kind == "quarter" else 1), 12)
        dates = [{"y": year, "m": month + 1, "d": 1}]
    days = []
    for parts in dates:
        with suppress(ValueError):
            days.append(day_stamp(parts["y"], parts["m"], parts["d"]).ordinal)
    return days


def _is_in_a_later_period(cell: str, keys: DemandKeys, settings: Settings) -> bool:
    """A date in the first period, or outside them all, is when the terms were noted."""
    days, label = _first_days(cell, settings.date_order), shown(cell).casefold()
    for labels in (labels for labels in keys.horizons if len(labels) > 1):
        starts = [day for each in (labels[1], *labels[-2:]) for day in _first_days(each)[:1]]
        if len(starts) == 3 and any(starts[0] <= day < 2 * starts[2] - starts[1] for day in days):
            return True
        if label in keys.labels and label in map(str.casefold, labels[1:]):
            return True
    return False


def _is_one_of_several_years(cell: str, keys: DemandKeys) -> bool:
    """A year that has only some of the demand's periods."""
    ends = [label for labels in keys.horizons for label in (labels[0], labels[-1])]
    years = {date.fromordinal(day).year for label in ends for day in _first_days(label)}
    is_among = (
        cell.isdecimal() and len(cell) == 4 and len(years) > 1 and min(years) <= int(cell) <= max(years)
    )
    return is_among or (len(keys.labels) > 1 and cell.casefold() in keys.labels)
