"""Rows that add up other rows: a label makes a row suspect, and the arithmetic decides."""

from collections import defaultdict
from collections.abc import Callable, Container, Hashable, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import compress
from operator import mul
from typing import Final, TypeAlias

from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.locate.body import with_a_total_word
from lotsizing.files.reading.text.headers import PINNED, is_total, may_be_total, mentions_total, words_of
from lotsizing.files.reading.text.numbers import Style, read_amount
from lotsizing.files.reading.text.stamps import stamp_of
from lotsizing.files.reading.wording import argument, quoted, quoted_list, row_spans
from lotsizing.problem.errors import InvalidInput, LotSizingError

_PIVOT_CORNERS: Final = ("row labels", "zeilenbeschriftungen", "etiquettes de lignes", "etiquetas de fila")
_DEEPEST_PIVOT: Final = 3
_PRIME: Final = 2**61 - 1
_Number: TypeAlias = int | Fraction


class _Sums:
    """A weighted sum of a row's values stands for them all, so that rows add up as single numbers."""

    def __init__(self, table: Table, values: Sequence[int]) -> None:
        self._rows = table.rows
        self._columns = [table.sheet.columns[column] for column in values]
        self._weights = [pow(1_000_000_007, 3 * index, _PRIME) for index in range(len(values))]
        self._number = lru_cache(1 << 16)(lambda cell: _number(cell, table.style))

    def of(self, row: int) -> _Number:
        total: _Number = sum(map(mul, self._weights, [self._number(cells[row]) for cells in self._columns]))
        return total

    def parts_above(self, suspects: Container[int], key: Callable[[int], Hashable]) -> dict[int, int]:
        """The suspects that add up the last rows of their key, each with the number of those. O(cells)."""
        keys = {key(row) for row in self._rows if row in suspects}
        ends: dict[Hashable, tuple[_Number, int]] = dict.fromkeys(keys, (0, 0))
        counts: dict[tuple[Hashable, _Number], int] = {(group, 0): 0 for group in keys}
        parts = {}
        for row in (row for row in self._rows if key(row) in keys):
            group, own = key(row), self.of(row)
            so_far, count = ends[group]
            if row in suspects and (group, so_far - own) in counts:
                parts[row] = count - counts[group, so_far - own]
            else:
                ends[group], counts[group, so_far + own] = (so_far + own, count + 1), count + 1
        return parts


def _number(cell: str, style: Style) -> _Number:
    """A cell that is no number is reported with its item."""
    try:
        return read_amount(cell, style).value
    except LotSizingError:
        return 0


def drop_subtotals(table: Table, values: Sequence[int], period: int | None, item: int | None) -> None:
    """Precondition: the table has its rows and its style."""
    if item is not None:
        _drop_among_items(table, values, period, item)
    if item is not None and period is None and len(values) > 1:
        _drop_group_headings(table, values, item)
    if period is not None:
        _drop_quarters(table, values, period, item)
    if period is not None and table.settings.bucket:
        for column in table.free_columns():
            _drop_among_lines(table, values, column, _key(table, period, item))


def _key(table: Table, *columns: int | None) -> Callable[[int], Hashable]:
    keys = [table.sheet.columns[column] for column in columns if column is not None]
    return lambda row: tuple([cells[row] for cells in keys])


def _rows_by_label(table: Table, column: int, labels: set[str]) -> dict[str, list[int]]:
    found = defaultdict(list)
    for row in compress(table.rows, map(labels.__contains__, table.values(column))) if labels else ():
        found[table.sheet.columns[column][row]].append(row)
    return found


def _total_labels(labels: set[str]) -> set[str]:
    return {text for text in with_a_total_word(labels) if mentions_total(text) or words_of(text)[0] == "all"}


def _drop(table: Table, rows: set[int]) -> None:
    if rows:
        table.drop_rows(rows)
        table.note(f"ignored {row_spans(sorted(rows))}: totals of other rows")


def _drop_among_items(table: Table, values: Sequence[int], period: int | None, item: int) -> None:
    """'Fasteners Total', or no name. A group of one counts only beside larger groups."""
    names = set(table.values(item))
    nameless = names & {""} if period is None and len(values) > 1 else set()
    labelled = _rows_by_label(table, item, _total_labels(names) | nameless)
    if not labelled:
        return
    suspects = {row for rows in labelled.values() for row in rows}
    parts = _Sums(table, values).parts_above(suspects, _key(table, period))
    totals = {row for row in labelled.pop("", ()) if parts.get(row, 0) > 1}
    adding = {name: rows for name, rows in labelled.items() if all(row in parts for row in rows)}
    sizes = {name: max(map(parts.__getitem__, rows)) for name, rows in adding.items()}
    least = 1 if max(sizes.values(), default=0) > 1 else 2
    _drop(table, totals.union(*(rows for name, rows in adding.items() if sizes[name] >= least)))
    if kept := [name for name in labelled if sizes.get(name, 0) < least and mentions_total(name)]:
        table.note(f"taken as items, not as totals: {quoted_list(kept, 4)}; --ignore NAME leaves one out")


def _drop_among_lines(
    table: Table, values: Sequence[int], column: int, key: Callable[[int], Hashable]
) -> None:
    """'Total' or 'All customers' in a column that is not read, beside an item and a date."""
    labelled = _rows_by_label(table, column, _total_labels(set(table.values(column))))
    suspects = {row for rows in labelled.values() for row in rows}
    if len(suspects) in (0, len(table.rows)):
        return
    parts = _Sums(table, values).parts_above(suspects, key)
    for label, rows in labelled.items():
        if all(row in parts for row in rows) and max(map(parts.__getitem__, rows)) > 1:
            _drop(table, set(rows))
        elif _is_plainly_a_total(label, table.titles[column]):
            raise InvalidInput(
                f"{table.sheet.at(rows[0], column)}: {quoted(label)} may mark a total of other lines; "
                f"{table.ways_with_rows(column, label)}"
            )


def _is_plainly_a_total(label: str, title: str) -> bool:
    """'All customers' under 'Customer', but not 'All Saints Ltd'."""
    words = words_of(label)
    covers_all = words[0] == "all" and [word.removesuffix("s") for word in words[1:]] == words_of(title)[:1]
    return covers_all or is_total(label) or words[-1] in ("total", "totals", "ergebnis")


def _drop_quarters(table: Table, values: Sequence[int], period: int, item: int | None) -> None:
    """Among months or weeks. A quarter that is no sum stays, to be refused as a period unlike the others."""
    labels = set(table.values(period))
    quarters = {label for label in labels if (s := stamp_of(label)) and "quarter" in (s.kind, s.unit)}
    if quarters and 2 * len(quarters) < len(labels):
        suspects = {row for rows in _rows_by_label(table, period, quarters).values() for row in rows}
        _drop(table, set(_Sums(table, values).parts_above(suspects, _key(table, item))))


def _drop_group_headings(table: Table, values: Sequence[int], item: int) -> None:
    """A compact pivot table puts each group's sum over its rows, with nothing to mark it."""
    if table.meanings[item].rank == PINNED:
        return
    sums, cells = _Sums(table, values), table.sheet.columns[item]
    if " ".join(words_of(table.titles[item])) in _PIVOT_CORNERS:
        nestings = (_nested_headings(table.rows, sums, depth) for depth in range(_DEEPEST_PIVOT, 0, -1))
        _drop(table, next(filter(None, nestings), set()))
        return
    groups = _groups(table.rows, sums, 1)
    if max(groups.values(), default=0) < 2:
        return
    first, names = next(iter(groups)), [cells[row] for row in groups]
    is_no_accident = len(groups) > 1 or len({table.sheet.columns[c][first] for c in values}) > 2
    if is_no_accident and all(map(may_be_total, names)):
        leaving = " ".join(f"--ignore {argument(name)}" for name in names[:8]) + " ..." * (len(names) > 8)
        raise InvalidInput(
            f"{table.sheet.at(first, item)}: {quoted(names[0])} is the sum of the rows under it, so it may "
            f"be a group; leave the groups out with {leaving}, or take all as items with "
            f"{table.pinning('item', item)}"
        )


def _nested_headings(rows: Sequence[int], sums: _Sums, depth: int) -> set[int]:
    """None, unless the rows are groups within groups to this depth."""
    headings, largest = set[int](), 0
    for levels in range(depth, 0, -1):
        groups = _groups([row for row in rows if row not in headings], sums, levels)
        if not groups:
            return set()
        headings, largest = headings | set(groups), max(largest, max(groups.values()) - levels)
    return headings if largest > 0 else set()


def _groups(rows: Sequence[int], sums: _Sums, levels: int) -> dict[int, int]:
    """Each heading with the number of its rows; none unless all rows fall into groups.

    Every one of the `levels` under a heading adds up to it once.
    """
    start, groups = 0, {}
    while start < len(rows):
        rest, end = levels * sums.of(rows[start]), start + 1
        while end < len(rows) and (rest > 0 or (rest == 0 and sums.of(rows[end]) == 0)):
            rest, end = rest - sums.of(rows[end]), end + 1
        if rest or end - start <= levels:
            return {}
        groups[rows[start]], start = end - start - 1, end
    return groups
