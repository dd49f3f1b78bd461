"""A table while it is read: its columns' meanings, its rows, and the notes about both."""

import re
from array import array
from collections import Counter, deque
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cache
from itertools import compress, count, islice
from operator import itemgetter

from lotsizing.files.reading import limits
from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.layout.companions import find_companions, gives_a_unit, qualifier
from lotsizing.files.reading.layout.merges import fill_merged_terms, with_merge_doubt
from lotsizing.files.reading.layout.report import note_bare_lead_time, note_columns, note_style
from lotsizing.files.reading.layout.roles import best_for, plan_terms, read_meanings
from lotsizing.files.reading.layout.row_choice import RowChoice, in_rows, leaving_out
from lotsizing.files.reading.locate.body import Shape, find_body
from lotsizing.files.reading.locate.frame import Frame
from lotsizing.files.reading.locate.outline import columns_beside, completed_titles, only
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.periods.timeline import Timeline, packed
from lotsizing.files.reading.sheet import SEPARATOR, Sheet, column_letters, shown
from lotsizing.files.reading.text.headers import PINNED, Meaning
from lotsizing.files.reading.text.numbers import Style, find_style, looks_numeric
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.values.demand_keys import joined_name
from lotsizing.files.reading.values.heading import Heading
from lotsizing.files.reading.values.term_row import TermPlan
from lotsizing.files.reading.wording import (
    Flag,
    choosing,
    ignoring,
    pinning,
    quoted,
    row_spans,
)
from lotsizing.problem.errors import InvalidInput, TooLarge


class Table:
    """In order: `find_rows`, `find_style`, then cells; `finish` last."""

    def __init__(self, frame: Frame, settings: Settings, journal: Journal, has_demand: bool) -> None:
        self.frame, self.sheet, self.place = frame, frame.sheet, frame.sheet.place
        self.settings, self.journal, self.has_demand = settings, journal, has_demand
        self._beside = columns_beside(frame)
        self.titles = {c: title for c, title in completed_titles(frame).items() if c not in self._beside}
        self.meanings = read_meanings(self.titles, settings, journal, True, has_demand)
        self._kinds = find_companions(self.titles, self.meanings, has_demand)
        self.meanings |= dict.fromkeys(self._kinds, Meaning())
        self.has_companions = bool(self._kinds)
        self._shared_cells = fill_merged_terms(frame, self.meanings, self._kinds)
        self.taken: dict[int, str] = {}
        """What each column that is read gives."""
        self.rows: Sequence[int] = ()
        self.has_found_rows = False
        self.name_headers: list[str] = []
        self.name_parts: dict[str, tuple[str, ...]] = {}
        """Where several columns name an item: their headers, and each name's cells."""
        self.style = Style()
        self.other_rows: list[int] = []
        self._headings: dict[int, Heading] = {}
        self._all_rows: Sequence[int] = ()
        """Before `--where` and `--ignore`."""
        self._labelled: list[int] = []
        """The columns whose cells `--ignore` may name."""

    def note(self, text: str) -> None:
        self.journal.note(self.place, text)

    def name_of(self, column: int) -> str:
        line = f"row {column + 1}" if self.sheet.transposed else f"column {column_letters(column)}"
        return f"{quoted(self.titles[column])} ({line})" if self.titles[column] else line

    def handle(self, column: int) -> str:
        """What names the column in a flag."""
        return self.titles[column] or column_letters(column)

    def pinning(self, role: str, column: int) -> Flag:
        return pinning(role, self.handle(column), self.sheet.prefix_for(self.handle(column)))

    def ignoring(self, column: int) -> Flag:
        return ignoring(self.handle(column), self.sheet.prefix_for(self.handle(column)))

    def choosing(self, column: int, value: str) -> Flag:
        return choosing(self.handle(column), value, self.sheet.prefix_for(self.handle(column)))

    def ways_with_rows(self, column: int, label: str) -> str:
        """The ways out where a label casts doubt on its rows."""
        leaving = leaving_out(self.sheet, self.titles, self.rows, column, label, self._labelled)
        other = next((cell for cell in self.values(column) if cell not in ("", label)), "")
        picking = f"pick others as in {self.choosing(column, other)}, " * (
            bool(other) or "" in self.values(column)
        )
        return f"leave such rows out with {leaving}, {picking}or take all with {self.ignoring(column)}"

    def free_columns(self) -> list[int]:
        """Those that are filled, and have no meaning yet."""
        unknown = (c for c, meaning in self.meanings.items() if not meaning.role and c not in self.taken)
        return [column for column in unknown if self.frame.sample(column)]

    def best(self, role: str) -> list[int]:
        """The role's columns of the highest rank, among those that are filled."""
        return best_for(
            role, {c: m for c, m in self.meanings.items() if m.role == role and self.is_filled(c)}
        )

    def is_filled(self, column: int) -> bool:
        return any(islice(self.sheet.columns[column], self.frame.header + 1, None))

    def plan_terms(self) -> TermPlan:
        meanings = {
            c: m for c, m in self.meanings.items() if m.role and c not in self.taken and self.is_filled(c)
        }
        plan = plan_terms(meanings, self.titles, self.sheet, self.name_of)
        self.taken |= plan.roles()
        return plan

    def find_rows(self, values: Sequence[int], period: int | None, item: int | None) -> None:
        body = find_body(self.frame, Shape([*self.titles], values, period, item), self.settings.last_row)
        self.rows, self.other_rows = body.rows, body.others
        if body.totals:
            self.note(f"ignored {row_spans(body.totals)}: totals")
        self._all_rows, self.has_found_rows = self.rows, True
        self._choose_rows([column for column in (period, item) if column is not None])

    def _choose_rows(self, keys: list[int]) -> None:
        self._labelled = keys + self.free_columns()
        choice = RowChoice(self.sheet, self.titles, self.rows, self.journal, self.has_demand)
        choice.drop_ignored(self.settings, self._labelled)
        if not choice.rows and self.has_demand:
            raise InvalidInput(
                f"{self.place}: there are no rows of data under the header in row {self.frame.header + 1}"
            )
        for column in choice.keep_chosen(self.settings, self._labelled):
            self.taken.setdefault(column, "the choice of rows")
        self.journal.terms_set_aside += not self.has_demand and len(choice.rows) < len(self.rows)
        self.rows = choice.rows

    def drop_rows(self, rows: Container[int]) -> None:
        self.rows = array("I", (row for row in self.rows if row not in rows))
        self._all_rows = array("I", (row for row in self._all_rows if row not in rows))

    def values(self, column: int) -> Iterable[str]:
        return self.in_rows(self.sheet.columns[column])

    def in_rows(self, cells: Sequence[str]) -> Iterable[str]:
        """The cells of the rows of data."""
        return in_rows(cells, self.rows)

    def find_style(self, columns: Iterable[int]) -> None:
        self.style = find_style(map(self.values, columns), self.sheet.delimiter, self.settings.decimal)
        note_style(self.style, self.note)

    def heading(self, column: int) -> Heading:
        if column not in self._headings:
            self._headings[column] = self._heading(column)
        return self._headings[column]

    def _heading(self, column: int) -> Heading:
        meaning = self.meanings[column]
        return Heading(
            self.place,
            self.titles[column],
            self.style,
            not self.sheet.transposed,
            meaning.unit,
            meaning.rank == PINNED,
            self.sheet.prefix_for(self.titles[column]),
        )

    def cells_in(self, rows: Sequence[int], timeline: Timeline | None) -> Callable[[int], Cells]:
        """The cells of these rows, by column."""
        pick, positions, columns = picker(rows), packed(rows), self.sheet.columns
        return lambda column: Cells(
            self._heading_in(column, rows),
            column,
            positions,
            SEPARATOR.join(pick(columns[column])),
            timeline,
        )

    @property
    def has_headings_by_row(self) -> bool:
        return self.has_companions or bool(self._shared_cells)

    def _heading_in(self, column: int, rows: Sequence[int]) -> Heading:
        heading = self.heading(column)
        if column in self._shared_cells:
            heading = with_merge_doubt(heading, self._shared_cells[column], rows, self.sheet, column)
        return self.qualified(heading, self.taken.get(column, ""), rows) if self.has_companions else heading

    def qualified(self, heading: Heading, role: str, rows: Sequence[int]) -> Heading:
        """With what other columns say about these rows, such as their unit."""
        if not hasattr(self, "_qualify"):
            kinds = {c: k for c, k in self._kinds.items() if self.taken.get(c) not in ("periods", "items")}
            self._qualify = qualifier(self.sheet, self.titles, kinds)
        return self._qualify(heading, role, rows)

    def item_names(self, columns: Sequence[int], fill_down: bool) -> Sequence[str]:
        """Each row's item. A name that is written once, over empty cells, is theirs too."""
        parts = [self._filled_down(c) if fill_down else self.sheet.columns[c] for c in columns]
        if len(parts) == 1:
            return parts[0]

        @cache
        def joined(*cells: str) -> str:
            name = joined_name(map(shown, cells))
            self.name_parts[name] = tuple(map(shown, cells))
            return name

        self.name_headers = [self.titles[column] for column in columns]
        return list(map(joined, *parts))

    def _filled_down(self, column: int) -> Sequence[str]:
        """A row that an option drops still names the item of those below it."""
        cells, rows = self.sheet.columns[column], self._all_rows
        if not rows or not cells[rows[0]] or all(self.values(column)):
            return cells
        names = Counter(filter(None, in_rows(cells, rows)))
        if len(names) < names.total():
            return cells
        cells, name = list(cells), ""
        for row in rows:
            name = cells[row] = cells[row] or name
        self.note(f"an empty cell under {self.name_of(column)} belongs to the item above it")
        return cells

    def rows_by_name(self, names: Sequence[str]) -> Mapping[str, Sequence[int]]:
        """In order of first appearance. O(rows)."""
        distinct = dict.fromkeys(self.in_rows(names))
        self.refuse_too_many_items(len(distinct))
        groups = {name: array("I") for name in distinct}
        deque(map(array.append, map(groups.__getitem__, self.in_rows(names)), self.rows), maxlen=0)
        return groups

    def refuse_too_many_items(self, items: int) -> None:
        if items > limits.MAX_ITEMS:
            raise TooLarge(f"{self.place}: a file may have at most {limits.MAX_ITEMS:,} items; split it")

    def overlong_rows(self) -> dict[int, str]:
        """Lines with more cells than the header, where a comma in a number may have shifted them."""
        widths = self.sheet.row_widths
        if (
            not widths
            or not any(self.frame.titles)
            or self._beside
            or widths[self.frame.header] == len(self.sheet.columns)
        ):
            return {}
        width = widths[self.frame.header]
        longer = list(compress(count(), map(width.__lt__, widths)))
        is_rare = 2 * len(longer) <= len(self.rows)
        advice = 'put a number such as "1,234" in quotes, or name another --delimiter'
        return {
            row: f"{self.place}, row {row + 1}: {widths[row]} cells under a header of {width}; {advice}"
            for row in longer
            if _may_be_shifted(self.sheet.row(row), width, self.sheet.delimiter, is_rare)
        }

    def finish(self) -> Sheet | None:
        """Notes the columns, and gives what surrounds the table, where that has a number."""
        self.taken |= {
            c: unit
            for c, kind in self._kinds.items()
            if c not in self.taken
            and (
                unit := gives_a_unit(
                    kind, self.titles[c], self.values(c), {"demand"}.union(self.taken.values())
                )
            )
        }
        ignored = [c for c in self.titles if c not in self.taken and self.is_filled(c)]
        note_columns(self.taken, ignored, self.titles, self.meanings, self.name_of, self.note, self.sheet)
        for column in (c for c, role in self.taken.items() if role == "lead_time"):
            if "lead time unit" not in self.taken.values():
                note_bare_lead_time(self.titles[column], self.values(column), self.note, self.sheet)
        end = self.frame.header if any(self.frame.titles) else self.frame.header + 1
        if self.frame.periods and end == self.frame.header and self.frame.titles != self.sheet.row(end):
            end -= 1  # the periods stand in the row above
        rows = [row for row in range(end) if any(self.sheet.row(row))] + self.other_rows
        if self._beside or any(re.search(r"\d", cell) for row in rows for cell in self.sheet.row(row)):
            return only(self.sheet, rows, self._beside)
        if rows and not self.sheet.transposed:
            self.note(f"ignored {row_spans(rows)}: not part of the table")
        return None


def picker(indexes: Sequence[int]) -> Callable[[Sequence[str]], tuple[str, ...]]:
    """The cells at these indexes. Precondition: there is at least one."""
    return itemgetter(*indexes) if len(indexes) > 1 else lambda cells: (cells[indexes[0]],)


def _may_be_shifted(cells: list[str], width: int, delimiter: str, is_rare: bool) -> bool:
    if any(map(looks_numeric, cells[width:])):
        return True
    splits_a_number = re.search(r"(?:^|\x1f)[0-9]{1,3}\x1f[0-9]{3}(?:$|[.\x1f])", SEPARATOR.join(cells))
    return delimiter == "," and splits_a_number is not None and (is_rare or any(cells[width:]))
