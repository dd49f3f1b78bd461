"""The columns of a table whose periods run across: periods, terms by period, items, and each row's field."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Final

from lotsizing.files.reading.layout.roles import best_for, read_meanings
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.locate.header_row import named_span
from lotsizing.files.reading.periods.calendar import Calendar, read_calendar
from lotsizing.files.reading.periods.timeline import Scheduler, Timeline
from lotsizing.files.reading.sheet import column_index
from lotsizing.files.reading.text.headers import (
    PINNED,
    TERM_ROLES,
    Meaning,
    is_demand_name,
    is_term_among_items,
    may_be_demand,
    meaning_of,
    same_header,
)
from lotsizing.files.reading.text.stamps import Stamp, stamp_of
from lotsizing.files.reading.wording import argument, quoted, quoted_list
from lotsizing.problem.errors import InvalidInput
from lotsizing.problem.fields import PER_PERIOD_FIELDS

_SAMPLE_ROWS: Final = 200
_MOST_MEASURES: Final = 40


def find_periods(table: Table) -> list[int]:
    wanted = table.settings.columns.get("demand", "")
    written = table.sheet.columns[table.frame.periods[0]][table.frame.header]  # 'Qty', under its period
    span = periods_in_span(table)
    if table.has_demand and (span or (wanted and same_header(written, wanted))):
        table.journal.met("--column", wanted)
    chosen = span or table.frame.periods
    periods = [c for c in chosen if c in table.meanings and not _is_set_aside(table.meanings[c])]
    if not periods:
        raise InvalidInput(f"{table.place}: no period is left in row {table.frame.header + 1}")
    return _under_the_demand_heading(table, periods)


def _is_set_aside(meaning: Meaning) -> bool:
    """By `--ignore`, or by `--column` for another field."""
    return meaning.role == "ignored" or (meaning.rank == PINNED and meaning.role not in ("demand", "period"))


def periods_in_span(table: Table) -> list[int]:
    """Those that `--column demand=FIRST..LAST` picks, by their headers or else by their letters."""
    wanted = table.settings.columns.get("demand", "") if table.has_demand else ""
    span = set(named_span(table.frame.titles, wanted))
    if not span and (letters := re.fullmatch(r"([A-Z]{1,3}) *\.\. *([A-Z]{1,3})", wanted)):
        span = set(range(column_index(letters[1]), column_index(letters[2]) + 1))
    return [column for column in table.frame.periods if column in span]


def _group_headings(table: Table, periods: Sequence[int]) -> dict[int, str]:
    """The row over the header, where each cell stands for the periods up to the next."""
    above = table.frame.above()
    if not above[periods[0]] or (periods[0] > 0 and meaning_of(above[0]).role in TERM_ROLES):
        return {}
    headings, heading = {}, ""
    for column in range(periods[0], periods[-1] + 1):
        heading = headings[column] = above[column] or heading
    return headings


def _under_the_demand_heading(table: Table, periods: list[int]) -> list[int]:
    """Of 'Forecast' over Jan to Dec and 'Price' over Jan to Dec, the first."""
    headings = _group_headings(table, periods)
    titles = dict(enumerate(dict.fromkeys(headings[column] for column in periods if headings)))
    if len(titles) < 2 or all(map(stamp_of, titles.values())):
        return periods
    meanings = read_meanings(titles, table.settings, table.journal)
    if not any(meaning.role for meaning in meanings.values()) and all(map(may_be_demand, titles.values())):
        return periods
    demands = [titles[key] for key in best_for("demand", meanings)]
    if len(demands) != 1:
        cause = f"the periods stand under {quoted_list([*titles.values()])}"
        way = f"say which is the demand, as in --column {argument('demand=' + (demands or [titles[0]])[0])}"
        raise InvalidInput(f"{table.place}, row {table.frame.header}: {cause}; {way}")
    table.note(f"the demand is the periods under {quoted(demands[0])} in row {table.frame.header}")
    return [column for column in periods if headings[column] == demands[0]]


def find_runs_of_terms(table: Table, periods: list[int]) -> dict[str, list[int]]:
    """By field: 'Price Jan' to 'Price Dec', or Jan to Dec under 'Price', beside the same months of demand."""
    headings = _group_headings(table, table.frame.periods)
    found: dict[str, dict[int, Stamp | None]] = defaultdict(dict)
    for column, title in table.titles.items():
        if column not in table.taken and table.meanings[column].role != "ignored":
            for field, label in _term_and_period(title, headings.get(column, "")):
                found[field].setdefault(column, _bare_stamp(label))
    wanted = [_bare_stamp(table.titles[column]) for column in periods]
    runs = {field: [*run] for field, run in found.items() if [*run.values()] == wanted}
    for field in set(runs) & set(table.settings.ignore):
        table.journal.met("--ignore", field)
        table.meanings |= dict.fromkeys(runs.pop(field), Meaning("ignored"))
    return runs


def _term_and_period(title: str, heading: str) -> Iterator[tuple[str, str]]:
    """Each way to read a header as a field and a period's label."""
    halves = [(title[: gap.start()], title[gap.end() :]) for gap in re.finditer(r"[ _]+", title[:60])]
    for name, label in [(heading, title), *halves, *(half[::-1] for half in halves)]:
        meaning = meaning_of(name)
        if (
            meaning.role in PER_PERIOD_FIELDS
            and meaning.role != "demand"
            and not meaning.unit
            and stamp_of(label)
        ):
            yield meaning.role, label


def _bare_stamp(label: str) -> Stamp | None:
    stamp = stamp_of(label)
    return stamp and stamp._replace(prefix="")


def _first_cells(table: Table, column: int) -> list[str]:
    start = table.frame.header + 1
    return [*filter(None, table.sheet.columns[column][start : start + _SAMPLE_ROWS])]


def find_measure(table: Table) -> int | None:
    """The column that says which field each row holds."""
    free = [
        c
        for c, m in table.meanings.items()
        if c not in table.taken and m.rank != PINNED and m.role != "ignored"
    ]
    return next((column for column in free[:20] if _names_fields(table, column)), None)


def _names_fields(table: Table, column: int) -> bool:
    """Under a header for items, one row called 'Sales' is not enough."""
    cells, wanted = set(_first_cells(table, column)), table.settings.columns.get("demand")
    roles = {meaning_of(cell).role for cell in cells}
    if (wanted and any(same_header(cell, wanted) for cell in cells)) or (
        cells and roles <= TERM_ROLES | {"demand"}
    ):
        return True
    header, has_terms = table.meanings[column], any(map(is_term_among_items, cells))
    if any(map(is_demand_name, cells)):
        return len(cells) <= _MOST_MEASURES and (has_terms or header.role != "item" or header.rank > 1)
    return len(cells) <= _MOST_MEASURES and "demand" in roles and has_terms and header.role != "item"


def find_item_columns(table: Table, measure: int | None) -> list[int]:
    """The named one, else the first before the periods. A table in which no field repeats is one item's."""
    named = [column for column in table.best("item") if column not in table.taken]
    if named and table.meanings[named[0]].rank == PINNED:
        return sorted(named, key=lambda column: table.meanings[column].tier)
    fields = [] if measure is None else _first_cells(table, measure)
    if fields and len(set(fields)) == len(fields):
        return [column for column in named if table.meanings[column].rank < 2][:1]
    before = [c for c in table.titles if c < table.frame.periods[0] and c not in table.taken]
    unknown = [c for c in before if table.meanings[c].role in ("", "period", "demand") and table.is_filled(c)]
    return (named or [column for column in unknown if not table.frame.holds_numbers(column)] or unknown)[:1]


def header_timeline(table: Table, periods: list[int]) -> Timeline:
    """The periods of every row."""
    labels = _with_years(table, periods)

    def locate(index: int) -> str:
        return table.sheet.at(table.frame.header, periods[index])

    corners = [table.titles[column] for column in table.best("period") if column < periods[0]]
    calendar = (
        Calendar()
        if not any(labels)
        else read_calendar(
            [*dict.fromkeys(labels)],
            "".join(corners[:1]),
            table.settings,
            lambda label: locate(labels.index(label)),
        )
    )
    for remark in calendar.remarks:
        table.note(remark)
    scheduler = Scheduler(calendar, table.settings, table.place, in_sequence=table.has_demand)
    try:
        return scheduler.timeline(labels, locate) if any(labels) else Timeline(len(periods))
    except InvalidInput as error:
        leaving = "" if "--ignore" in error.message else "; --ignore HEADER leaves a column out"
        raise InvalidInput(error.message + leaving) from None


def _with_years(table: Table, periods: list[int]) -> tuple[str, ...]:
    """'Jan 2026' for Jan under 2026."""
    labels, years = tuple(table.titles[column] for column in periods), _group_headings(table, periods)
    if (
        not years
        or labels[0].isdigit()
        or not all(re.fullmatch("(19|20)[0-9]{2}", y) for y in years.values())
    ):
        return labels
    dated = tuple(f"{label} {years[column]}" for label, column in zip(labels, periods, strict=True))
    kinds = {stamp.kind if stamp else "" for stamp in map(stamp_of, dated)}
    return dated if kinds in ({"month"}, {"week"}, {"quarter"}) else labels
