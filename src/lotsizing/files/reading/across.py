"""Tables whose periods run across: a row for each item, for each field, or for each of both."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain
from typing import Final

from lotsizing.files.reading.calendar import read_calendar
from lotsizing.files.reading.cells import Cells, Heading
from lotsizing.files.reading.entries import Findings, Layer, Record
from lotsizing.files.reading.frame import names_a_term
from lotsizing.files.reading.headers import (
    PINNED,
    TERM_ROLES,
    Meaning,
    is_demand_name,
    is_stock_level,
    is_term_among_items,
    may_be_demand,
    meaning_of,
    same_header,
    words_of,
)
from lotsizing.files.reading.report import note_columns
from lotsizing.files.reading.roles import TermPlan, best_for, plan_terms, read_meanings, rivalry
from lotsizing.files.reading.sheet import SEPARATOR, shown
from lotsizing.files.reading.stamps import is_opening, stamp_of
from lotsizing.files.reading.table import Table, picker
from lotsizing.files.reading.timeline import Scheduler, Timeline, packed
from lotsizing.files.reading.vocabulary import BLANK_CELLS
from lotsizing.files.reading.wording import argument, quoted, quoted_list
from lotsizing.problem.errors import InvalidInput
from lotsizing.problem.fields import PER_PERIOD_FIELDS

_SAMPLE_ROWS: Final = 200
_ITEM_HEADERS: Final = (("item", 0), ("item", 1))


def read_across(table: Table) -> Findings:
    periods = _under_the_demand_heading(table, _period_columns(table))
    table.taken |= dict.fromkeys(periods, "periods")
    runs = _runs_of_terms(table, periods)
    table.taken |= {column: field for field, run in runs.items() for column in run}
    measure = _find_measure(table)
    if measure is not None:
        table.taken[measure] = "each row's field"
    items = _find_items(table, has_measure=measure is not None)
    table.taken |= dict.fromkeys(items, "items")
    plan = table.plan_terms()
    table.find_rows(periods, None, next(iter(items), measure))
    table.find_style([*periods, *chain(*runs.values()), *plan.roles()])
    reader = _Reader(table, periods, runs, plan)
    return reader.by_item(items) if measure is None else reader.by_measure(items, measure)


def _period_columns(table: Table) -> list[int]:
    wanted = table.settings.columns.get("demand", "")
    if ".." in wanted and table.has_demand:
        table.journal.met("--column", wanted)
    periods = [c for c in table.frame.periods if c in table.meanings and table.meanings[c].role != "ignored"]
    if not periods:
        raise InvalidInput(f"{table.place}: no period is left in row {table.frame.header + 1}")
    return periods


def _group_headings(table: Table, periods: Sequence[int]) -> dict[int, str]:
    """The row over the header, where each cell stands for the periods up to the next."""
    above = table.sheet.row(table.frame.header - 1) if table.frame.header > 0 else []
    if (
        not above
        or not above[periods[0]]
        or (meaning_of(next(filter(None, above))).role in TERM_ROLES and above[0])
    ):
        return {}
    headings, heading = {}, ""
    for column in range(periods[0], periods[-1] + 1):
        heading = headings[column] = above[column] or heading
    return headings


def _under_the_demand_heading(table: Table, periods: list[int]) -> list[int]:
    """Of 'Forecast' over Jan to Dec and 'Price' over Jan to Dec, the first."""
    headings = _group_headings(table, periods)
    titles = dict(enumerate(dict.fromkeys(headings[column] for column in periods if headings)))
    if len(titles) < 2 or all(stamp_of(title) or re.search(r"\d", title) for title in titles.values()):
        return periods
    meanings = read_meanings(titles, table.settings, table.journal)
    if not any(meaning.role for meaning in meanings.values()) and all(map(may_be_demand, titles.values())):
        return periods
    demands = [titles[key] for key in best_for("demand", meanings)]
    if len(demands) != 1:
        raise InvalidInput(
            f"{table.place}, row {table.frame.header}: "
            f"the periods stand under {quoted_list([*titles.values()])}; "
            f"say which is the demand, as in --column {argument('demand=' + (demands or [titles[0]])[0])}"
        )
    table.note(f"the demand is the periods under {quoted(demands[0])} in row {table.frame.header}")
    return [column for column in periods if headings[column] == demands[0]]


def _runs_of_terms(table: Table, periods: list[int]) -> dict[str, list[int]]:
    """'Price Jan' to 'Price Dec', or Jan to Dec under 'Price', beside the same months of demand."""
    headings = _group_headings(table, table.frame.periods)
    found: dict[str, list[tuple[int, object]]] = defaultdict(list)
    for column, title in table.titles.items():
        if column not in table.taken and table.meanings[column].role != "ignored":
            for name, label in [(headings.get(column, ""), title), *_halves(title)]:
                if (
                    meaning_of(name).role in PER_PERIOD_FIELDS
                    and not meaning_of(name).unit
                    and stamp_of(label)
                ):
                    found[meaning_of(name).role].append((column, _period_key(label)))
                    break
    wanted = [_period_key(table.titles[column]) for column in periods]
    return {
        field: [column for column, _ in run]
        for field, run in found.items()
        if field != "demand" and [key for _, key in run] == wanted and not _is_ignored(field, run, table)
    }


def _is_ignored(field: str, run: list[tuple[int, object]], table: Table) -> bool:
    if field not in table.settings.ignore:
        return False
    table.journal.met("--ignore", field)
    table.meanings |= {column: Meaning("ignored") for column, _ in run}
    return True


def _halves(title: str) -> Iterator[tuple[str, str]]:
    """Each way to read the title as a name and a label, in either order."""
    for gap in re.finditer(r"[ _]+", title[:60]):
        yield title[: gap.start()], title[gap.end() :]
        yield title[gap.end() :], title[: gap.start()]


def _period_key(label: str) -> object:
    stamp = stamp_of(label)
    return stamp and stamp._replace(prefix="")


def _find_measure(table: Table) -> int | None:
    """The column that says which field each row holds."""
    wanted = table.settings.columns.get("demand")
    for column in [c for c in table.titles if c not in table.taken and table.meanings[c].rank != PINNED][:20]:
        start = table.frame.header + 1
        cells = set(filter(None, table.sheet.columns[column][start : start + _SAMPLE_ROWS]))
        roles = [meaning_of(cell).role for cell in cells]
        if wanted and any(same_header(cell, wanted) for cell in cells):
            return column
        known = sum(role in TERM_ROLES or role == "demand" for role in roles)
        terms = sum(map(is_term_among_items, cells))
        is_named = any(map(is_demand_name, cells)) and (
            terms or table.meanings[column][:2] not in _ITEM_HEADERS
        )
        says_so = is_named or ("demand" in roles and terms and table.meanings[column].role != "item")
        if table.meanings[column].role != "ignored" and (
            (says_so and len(cells) <= 40) or 0 < known == len(cells)
        ):
            return column
    return None


def _find_items(table: Table, has_measure: bool) -> list[int]:
    named = [column for column in table.best("item") if column not in table.taken]
    if named and table.meanings[named[0]].rank == PINNED:
        return sorted(named, key=lambda column: table.meanings[column].tier)
    before = [
        c for c in table.titles if c < table.frame.periods[0] and c not in table.taken and table.is_filled(c)
    ]
    unknown = [c for c in before if table.meanings[c].role in ("", "period", "demand")]
    if has_measure:  # a column of units or remarks has no name that comes twice
        first = table.frame.header + 1
        measure = next(column for column, role in table.taken.items() if role == "each row's field")
        kinds = [*filter(None, table.sheet.columns[measure][first : first + _SAMPLE_ROWS])]
        named = [c for c in named if table.meanings[c].rank < 2 or len(set(kinds)) < len(kinds)]
        unknown = unknown if len(set(kinds)) < len(kinds) else []
    texts = [column for column in unknown if not table.frame.holds_numbers(column)]
    return (named or texts or unknown)[:1]


class _Reader:
    def __init__(self, table: Table, periods: list[int], runs: dict[str, list[int]], plan: TermPlan) -> None:
        self._table, self._periods, self._plan = table, periods, plan
        self._runs = {field: (run, packed(run)) for field, run in runs.items()}
        self._overlong = table.overlong_rows()
        self._heading = cache(
            lambda title, unit, pinned: Heading(table.place, title, table.style, False, unit, pinned)
        )
        self._opening: int | None = None

    def by_item(self, items: list[int]) -> Findings:
        """A row whose name is a term, such as 'Price', is for all items."""
        table = self._table
        table.refuse_too_many_items(len(table.rows))
        names = table.item_names(items, fill_down=False) if items else [""] * table.sheet.height
        field = "demand" if table.has_demand else names_a_term(table.sheet)
        ends = sorted({*table.rows[:30], *table.rows[-30:]})
        titles = {row: names[row] for row in ends if _is_no_item(names[row])}
        rows = [row for row in table.rows if row not in titles]
        self._set_periods(rows)
        shared = self._term_rows(titles, read_meanings(titles, table.settings, table.journal))
        groups: dict[str, list[int]] = defaultdict(list)
        for row in rows if field else ():
            groups[names[row] or (f"row {row + 1}" if len(rows) > 1 else "")].append(row)
        title, meaning = (
            (table.sheet.name, meaning_of(table.sheet.name)) if field != "demand" else ("", Meaning())
        )
        records = [self._record(name, group, group, field, title, meaning) for name, group in groups.items()]
        return Findings(records, shared)

    def by_measure(self, items: list[int], measure: int) -> Findings:
        table, kinds = self._table, self._table.sheet.columns[measure]
        titles = dict(enumerate(dict.fromkeys(table.values(measure))))
        meanings = read_meanings(titles, table.settings, table.journal)
        demand = self._demand_measure(titles, meanings)
        self._set_periods([row for row in table.rows if kinds[row] == demand])
        by_title = {title: meanings[key] for key, title in titles.items()}
        names = table.item_names(items, fill_down=True) if items else [""] * table.sheet.height
        records, shared = [], Layer()
        for number, (name, rows) in enumerate(table.rows_by_name(names).items()):
            others = {row: kinds[row] for row in rows if kinds[row] != demand}
            terms = self._term_rows(others, {row: by_title[kinds[row]] for row in others}, quietly=number > 0)
            demands = [row for row in rows if kinds[row] == demand]
            if items and not name and not demands:
                shared = terms
            else:
                record = self._record(
                    name or "item" * bool(items), rows, demands, "demand", demand or "", Meaning()
                )
                records.append(record._replace(entries=record.entries + terms))
        return Findings(records, shared)

    def _demand_measure(self, titles: dict[int, str], meanings: dict[int, Meaning]) -> str | None:
        table, demands = self._table, [titles[key] for key in best_for("demand", meanings)]
        if not table.has_demand:
            return None
        if len(demands) > 1:
            raise InvalidInput(
                f"{table.place}: {rivalry('demand', [f'the row {quoted(d)}' for d in demands], demands[0])}"
            )
        if not demands:
            among = quoted_list([*titles.values()])
            raise InvalidInput(
                f"{table.place}: no row is the demand among {among}; name it with --column demand=LABEL"
            )
        table.note(f"read demand from the row{'s' * (len(table.rows) > len(titles))} {quoted(demands[0])}")
        return demands[0]

    def _set_periods(self, demand_rows: Sequence[int]) -> None:
        table, periods = self._table, self._periods
        openings = [
            column for column, title in table.titles.items() if column <= periods[0] and is_opening(title)
        ]
        for column in openings[-1:] if demand_rows and periods[-1] not in openings and not self._runs else ():
            if all(table.sheet.columns[column][row] in BLANK_CELLS for row in demand_rows):
                self._opening, periods = column, [period for period in periods if period != column]
                table.taken[column] = "the start"
        self._pick = picker(periods)
        self._positions, self._timeline = packed(periods), _timeline(table, periods)

    def _cells(self, row: int, title: str, meaning: Meaning) -> Cells:
        text = SEPARATOR.join(self._pick(self._table.sheet.row(row)))
        heading = self._heading(title, meaning.unit, meaning.rank == PINNED)
        return Cells(heading, row, self._positions, text, self._timeline)

    def _record(
        self, name: str, rows: Sequence[int], series: Sequence[int], field: str, title: str, meaning: Meaning
    ) -> Record:
        """`series` are those of the item's rows that give `field`."""
        place, fault = (
            self._table.place,
            next((self._overlong[row] for row in rows if row in self._overlong), ""),
        )
        if len(series) > 1:
            ways = "tell them apart with --column item=HEADER+HEADER, or pick with --where HEADER=VALUE"
            cause = f"the item {quoted(name)} is also in row {series[0] + 1}"
            fault = f"{place}, row {series[1] + 1}: {cause}; {ways}"
        elif not series and self._table.has_demand:
            fault = f"{place}, row {rows[0] + 1}: the item {quoted(name)} has no row {quoted(title)}"
        entries = tuple((field, self._cells(row, title, meaning)) for row in series[:1])
        return Record(shown(name), entries + self._terms_in(rows), self._timeline, fault)

    def _terms_in(self, rows: Sequence[int]) -> Layer:
        table, row = self._table, rows[0]
        terms = self._plan.layer(table.cells_in(rows, None)) if any(self._plan) else ()
        for field, (run, positions) in self._runs.items():
            text = SEPARATOR.join(table.sheet.columns[column][row] for column in run)
            terms += ((field, Cells(self._heading(field, "", False), row, positions, text, self._timeline)),)
        return terms

    def _term_rows(
        self, titles: dict[int, str], meanings: dict[int, Meaning], quietly: bool = False
    ) -> Layer:
        table = self._table
        if not titles:
            return ()

        def name_of(row: int) -> str:
            return f"{quoted(titles[row])} (row {row + 1})"

        stocks = self._opening_stock(titles, meanings)
        plan = plan_terms(
            {row: m for row, m in meanings.items() if row not in stocks}, titles, table.place, name_of
        )
        if not quietly:
            taken = plan.roles() | dict.fromkeys(stocks, "opening_stock")
            note_columns(
                taken, [row for row in titles if row not in taken], titles, meanings, name_of, table.note
            )
        series = plan.layer(lambda row: self._cells(row, titles[row], meanings[row]))
        return (*series, *(("opening_stock", cells) for cells in stocks.values()))

    def _opening_stock(self, titles: dict[int, str], meanings: dict[int, Meaning]) -> dict[int, Cells]:
        """A stock level in the column before the first period, or 'Opening stock' in the first."""
        table, found = self._table, {}
        for row, title in titles.items():
            is_named = meanings[row].role == "opening_stock"
            columns = (
                [self._opening] if is_named or (not meanings[row].role and is_stock_level(title)) else []
            )
            columns += (
                [self._periods[0]]
                if is_named and meanings[row].rank <= 0 and self._timeline.slots is None
                else []
            )
            for column in [c for c in columns if c is not None and table.sheet.columns[c][row]][:1]:
                cell = table.sheet.columns[column][row]
                found[row] = Cells(self._heading(title, "", False), row, packed([column]), cell)
        return found


def _is_no_item(name: str) -> bool:
    """A row of prices, money or stock, by a label that says nothing else."""
    words = words_of(name)
    is_money = bool(words) and words[-1] in ("price", "cost", "costs", "revenue", "value", "margin")
    return is_term_among_items(name) or (is_money and len(words) <= 2 and not re.search(r"\d", name))


def _timeline(table: Table, periods: list[int]) -> Timeline:
    settings, header = table.settings, table.frame.header
    if not any(table.frame.titles):
        Scheduler(read_calendar([], "", settings, str), settings, table.place, False)  # refuses --bucket
        return Timeline(len(periods))
    labels = _with_years(table, periods)
    corner = next(
        (table.titles[c] for c, m in table.meanings.items() if m.role == "period" and c < periods[0]), ""
    )
    calendar = read_calendar(
        [*dict.fromkeys(labels)],
        corner,
        settings,
        lambda label: table.sheet.at(header, periods[labels.index(label)]),
    )
    for remark in calendar.remarks:
        table.note(remark)
    scheduler = Scheduler(calendar, settings, table.place, in_sequence=table.has_demand)
    try:
        return scheduler.timeline(labels, lambda index: table.sheet.at(header, periods[index]))
    except InvalidInput as error:
        leaving = "; --ignore HEADER leaves a column out" * ("--ignore" not in error.message)
        raise InvalidInput(error.message + leaving) from None


def _with_years(table: Table, periods: list[int]) -> tuple[str, ...]:
    """'Jan 2026' for Jan under 2026."""
    labels, years = [table.titles[column] for column in periods], _group_headings(table, periods)
    dated = [f"{label} {years[column]}" for label, column in zip(labels, periods, strict=True) if years]
    is_dated = years and all(re.fullmatch("(19|20)[0-9]{2}", year) for year in years.values())
    kinds = {stamp.kind if stamp else "" for stamp in map(stamp_of, dated)}
    return tuple(
        dated
        if is_dated and kinds in ({"month"}, {"week"}, {"quarter"}) and not labels[0].isdigit()
        else labels
    )
