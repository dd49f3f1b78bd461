"""The rows that `--where` and `--ignore` leave. Each step is O(rows), and only an option causes one."""

import re
from array import array
from collections.abc import Iterable, Mapping, Sequence, Set
from itertools import compress
from typing import Final, NamedTuple

from lotsizing.files.reading.layout.roles import Layout, Role, in_rows
from lotsizing.files.reading.options import ReadSettings
from lotsizing.files.reading.remarks import Met, Note, Remarks, WayOut, way
from lotsizing.files.reading.sheet import Sheet, column_letters, shown
from lotsizing.files.reading.text.meanings import matching, may_be_a_letter
from lotsizing.files.reading.wording import Flag, counted, ignoring, quoted, quoted_list
from lotsizing.problem.errors import InvalidInput

_OPERATORS: Final = "!<>=~^*|≠≤≥"


class Rows(NamedTuple):
    """Rows to choose from."""

    sheet: Sheet
    titles: Mapping[int, str]
    rows: Sequence[int]
    labelled: Sequence[int]
    """The columns whose cells `--ignore` may name."""
    has_demand: bool

    def values(self, column: int) -> Iterable[str]:
        return in_rows(self.sheet.columns[column], self.rows)

    def named(self, header: str, typed: str) -> list[int]:
        return matching(self.titles, header, may_be_a_letter(typed, self.has_demand))

    def cells_of(self, column: int, value: str) -> list[str]:
        wanted = value.strip().casefold()
        return [cell for cell in dict.fromkeys(self.values(column)) if shown(cell).casefold() == wanted]

    def keeping(self, column: int, cells: Set[str]) -> "Rows":
        return self._replace(
            rows=array("I", compress(self.rows, map(cells.__contains__, self.values(column))))
        )


class Choice(NamedTuple):
    rows: Sequence[int]
    columns: tuple[int, ...]
    """Those that `--where` names."""
    remarks: Remarks


def choose_rows(table: Rows, settings: ReadSettings) -> Choice:
    columns, remarks = list[int](), Remarks()
    for name in settings.ignore:
        table, more = _without(table, name)
        remarks += more
    for header, value in settings.where.items() if table.rows or not table.has_demand else ():
        for column in table.named(header, header)[:1]:
            table, more = _where(table, column, header, value)
            columns.append(column)
            remarks += more
    return Choice(table.rows, tuple(columns), remarks)


def _without(table: Rows, name: str) -> tuple[Rows, Remarks]:
    """By a label, or by HEADER=VALUE; but a header comes first."""
    header, equals, value = name.partition("=")
    if name in table.titles.values() or (not equals and table.named(name, name)):
        return table, ()
    named, remarks = table.named(header.strip(), name)[:1] if equals else [], Remarks()
    for column in named or table.labelled:
        present = set(table.values(column))
        if cells := set(table.cells_of(column, value)) if named else present & {name}:
            if named:
                _refuse_operator(table, "--ignore", header, value, column)
            table = table.keeping(column, present - cells)
            note = Note(table.sheet.place, f"ignored the rows of {quoted(name)}")
            remarks = (Met("--ignore", name, drops_terms=not table.has_demand), note)
    return table, remarks


def _where(table: Rows, column: int, header: str, value: str) -> tuple[Rows, Remarks]:
    _refuse_operator(table, "--where", header, value, column)
    wanted, title = table.cells_of(column, value), quoted(table.titles[column])
    if not wanted and table.has_demand:
        cause = f"no row has {quoted(value)} under {title} (column {column_letters(column)})"
        present = quoted_list([*dict.fromkeys(table.values(column))])
        raise InvalidInput(f"{table.sheet.place}: --where: {cause}; there are {present}")
    kept = table.keeping(column, set(wanted))
    text = f"kept {len(kept.rows):,} of {counted(len(table.rows), 'row')}, where {title} is {quoted(value)}"
    met = Met("--where", header, drops_terms=not table.has_demand and len(kept.rows) < len(table.rows))
    return kept, (met, Note(table.sheet.place, text))


def _refuse_operator(table: Rows, option: str, header: str, value: str, column: int) -> None:
    """Headers match whatever their punctuation, so 'Status!' would pass for 'Status'."""
    title, signs = table.titles[column], re.sub(f"[^{re.escape(_OPERATORS)}]", "", header)
    ends = header.strip()[:1] + header.strip()[-1:]
    in_header = any(sign in ends and sign not in title for sign in signs)
    in_value = value.startswith(tuple("!<>=~")) and not table.cells_of(column, value)
    if not in_header and not in_value:
        return
    advice = "keep one value with HEADER=VALUE, or leave one out with --ignore HEADER=VALUE"
    if "!" in signs + value[:1] and (cells := table.cells_of(column, value.lstrip("!="))):
        advice = f"leave those rows out with {leaving_out(table, column, cells[0])}"
    cause = f"{quoted(f'{header}={value}')} has an operator, and only = is known"
    raise InvalidInput(f"{table.sheet.place}: {option}: {cause}; {advice}")


def leaving_out(table: Rows, column: int, label: str) -> Flag:
    """The flag that drops the rows with this label in this column, and no others."""
    header = table.titles[column] or column_letters(column)
    holders = [other for other in table.labelled if label in table.values(other)]
    is_plain = holders == [column] and len(label) > 2 and label == shown(label)
    name = label if is_plain and not matching(table.titles, label, True) else f"{header}={shown(label)}"
    return ignoring(name, table.sheet.prefix_for(header) or table.sheet.prefix_for(name))


def rows_to_choose(layout: Layout) -> Rows:
    keys = [layout.period.column] if layout.period else []
    labelled = [*keys, *layout.columns(Role.ITEM)[:1], *layout.free_columns()]
    return Rows(layout.sheet, layout.titles, layout.rows, labelled, layout.has_demand)


def ways_with_rows(layout: Layout, column: int, label: str) -> tuple[WayOut, ...]:
    """The ways out where a label casts doubt on its rows."""
    others = [cell for cell in dict.fromkeys(layout.values(column)) if cell != label]
    other = next(filter(None, others), "")
    return (
        way("leave such rows out with {}", leaving_out(rows_to_choose(layout), column, label)),
        *[way("pick others as in {}", layout.choosing(column, other))] * bool(others),
        way("take all with {}", layout.ignoring(column)),
    )
