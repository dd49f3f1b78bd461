"""The rows that `--where` and `--ignore` leave."""

import re
from array import array
from collections.abc import Iterable, Mapping, Sequence
from itertools import compress, islice
from typing import Final

from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.layout.roles import matching, may_be_a_letter
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.sheet import Sheet, column_letters, shown
from lotsizing.files.reading.wording import Flag, counted, ignoring, quoted, quoted_list
from lotsizing.problem.errors import InvalidInput

_OPERATORS: Final = "!<>=~^*|≠≤≥"


def in_rows(cells: Sequence[str], rows: Sequence[int]) -> Iterable[str]:
    return islice(cells, rows.start, rows.stop) if isinstance(rows, range) else map(cells.__getitem__, rows)


def is_value(cell: str, value: str) -> bool:
    return shown(cell).casefold() == value.strip().casefold()


class RowChoice:
    """Narrows `rows`. Each step is O(rows), and only an option causes one."""

    def __init__(
        self, sheet: Sheet, titles: Mapping[int, str], rows: Sequence[int], journal: Journal, has_demand: bool
    ) -> None:
        self._sheet, self._titles, self._journal, self._has_demand = sheet, titles, journal, has_demand
        self.rows = rows

    def _values(self, column: int) -> Iterable[str]:
        return in_rows(self._sheet.columns[column], self.rows)

    def _columns(self, header: str, typed: str) -> list[int]:
        return matching(self._titles, header, may_be_a_letter(typed, self._has_demand))

    def _keep(self, column: int, cells: set[str]) -> None:
        self.rows = array("I", compress(self.rows, map(cells.__contains__, self._values(column))))

    def drop_ignored(self, settings: Settings, labelled: Sequence[int]) -> None:
        """By a label in one of the `labelled` columns, or by HEADER=VALUE; but a header comes first."""
        for name in settings.ignore:
            header, equals, value = name.partition("=")
            if name in self._titles.values() or (not equals and self._columns(name, name)):
                continue
            named = self._columns(header.strip(), name)[:1] if equals else []
            for column in named or labelled:
                present = set(self._values(column))
                cells = {cell for cell in present if is_value(cell, value)} if named else present & {name}
                if cells:
                    self._refuse_operator("--ignore", header, value, named)
                    self._journal.met("--ignore", name)
                    self._keep(column, present - cells)
                    self._journal.note(self._sheet.place, f"ignored the rows of {quoted(name)}")

    def keep_chosen(self, settings: Settings, labelled: Sequence[int]) -> list[int]:
        """Gives the columns that `--where` names."""
        columns = []
        for header, value in settings.where.items():
            for column in self._columns(header, header)[:1]:
                self._journal.met("--where", header)
                self._refuse_operator("--where", header, value, [column], labelled)
                self._keep_value(column, value)
                columns.append(column)
        return columns

    def _keep_value(self, column: int, value: str) -> None:
        present, before = dict.fromkeys(self._values(column)), len(self.rows)
        wanted, title = {cell for cell in present if is_value(cell, value)}, quoted(self._titles[column])
        if not wanted and self._has_demand:
            cause = f"no row has {quoted(value)} under {title} (column {column_letters(column)})"
            raise InvalidInput(f"{self._sheet.place}: --where: {cause}; there are {quoted_list([*present])}")
        self._keep(column, wanted)
        kept = f"kept {len(self.rows):,} of {counted(before, 'row')}"
        self._journal.note(self._sheet.place, f"{kept}, where {title} is {quoted(value)}")

    def _refuse_operator(
        self, option: str, header: str, value: str, columns: Sequence[int], labelled: Sequence[int] = ()
    ) -> None:
        """Headers match whatever their punctuation, so 'Status!' would pass for 'Status'."""
        for column in columns:
            title, signs = self._titles[column], re.sub(f"[^{re.escape(_OPERATORS)}]", "", header)
            ends = header.strip()[:1] + header.strip()[-1:]
            in_header = any(sign in ends and sign not in title for sign in signs)
            in_value = value.startswith(tuple("!<>=~")) and not self._cells_of(column, value)
            if not in_header and not in_value:
                continue
            way = "keep one value with HEADER=VALUE, or leave one out with --ignore HEADER=VALUE"
            if "!" in signs + value[:1] and (cells := self._cells_of(column, value.lstrip("!="))):
                leaving = leaving_out(self._sheet, self._titles, self.rows, column, cells[0], labelled)
                way = f"leave those rows out with {leaving}"
            cause = f"{quoted(f'{header}={value}')} has an operator, and only = is known"
            raise InvalidInput(f"{self._sheet.place}: {option}: {cause}; {way}")

    def _cells_of(self, column: int, value: str) -> list[str]:
        return [cell for cell in dict.fromkeys(self._values(column)) if is_value(cell, value)]


def leaving_out(
    sheet: Sheet,
    titles: Mapping[int, str],
    rows: Sequence[int],
    column: int,
    label: str,
    labelled: Sequence[int],
) -> Flag:
    """The flag that drops the rows with this label in this column, and no others. O(rows)."""
    header = titles[column] or column_letters(column)
    holders = [other for other in labelled if label in in_rows(sheet.columns[other], rows)]
    is_plain = holders == [column] and len(label) > 2 and label == shown(label)
    name = label if is_plain and not matching(titles, label, True) else f"{header}={shown(label)}"
    return ignoring(name, sheet.prefix_for(header) or sheet.prefix_for(name))
