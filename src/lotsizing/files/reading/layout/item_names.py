"""Which item each row is about."""

from array import array
from collections import Counter, deque
from collections.abc import Sequence
from types import MappingProxyType

from lotsizing.files.reading import limits
from lotsizing.files.reading.layout.roles import ItemNames, Layout, Role, RowRole, in_rows
from lotsizing.files.reading.sheet import shown
from lotsizing.files.reading.values.demand_keys import joined_name
from lotsizing.problem.errors import TooLarge


def with_names(layout: Layout, fill_down: bool) -> Layout:
    """With `fill_down`, a name that is written once, over empty cells, is theirs too."""
    items, parts = layout.columns(Role.ITEM), []
    for column in items:
        filled = _filled_down(layout, column) if fill_down else None
        parts.append(filled or layout.sheet.columns[column])
        if filled:
            layout = layout.noting(
                f"an empty cell under {layout.name_of(column)} belongs to the item above it"
            )
    if len(parts) < 2:
        return layout._replace(names=ItemNames(parts[0]) if parts else ItemNames())
    cells = {each: tuple(map(shown, each)) for each in dict.fromkeys(zip(*parts, strict=True))}
    names = {each: joined_name(texts) for each, texts in cells.items()}
    by_name = MappingProxyType({names[each]: texts for each, texts in cells.items()})
    return layout._replace(names=ItemNames(tuple(map(names.__getitem__, zip(*parts, strict=True))), by_name))


def _filled_down(layout: Layout, column: int) -> Sequence[str] | None:
    """None where that is not called for. A row that an option drops still names the item of those below."""
    cells, excluded = layout.sheet.columns[column], layout.rows_of(RowRole.EXCLUDED)
    if all(layout.values(column)):
        return None
    rows = sorted([*layout.rows, *excluded]) if excluded else layout.rows
    names = Counter(filter(None, in_rows(cells, rows)))
    if not cells[rows[0]] or len(names) < names.total():
        return None
    filled, name = list(cells), ""
    for row in rows:
        name = filled[row] = cells[row] or name
    return tuple(filled)


def with_groups(layout: Layout) -> Layout:
    """O(rows)."""
    names, rows = layout.names.by_row, layout.rows
    if not names:
        return layout._replace(groups=MappingProxyType({"": rows} if rows else {}))
    distinct = dict.fromkeys(in_rows(names, rows))
    if len(distinct) > limits.MAX_ITEMS:
        raise TooLarge(f"{layout.place}: a file may have at most {limits.MAX_ITEMS:,} items; split it")
    groups = {name: array("I") for name in distinct}
    deque(map(array.append, map(groups.__getitem__, in_rows(names, rows)), rows), maxlen=0)
    return layout._replace(groups=MappingProxyType(groups))
