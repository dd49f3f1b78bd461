"""Which columns hold the demand, in a table whose periods run down."""

from collections.abc import Sequence

from lotsizing.files.reading.layout.roles import rivalry
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.locate.body import is_sum
from lotsizing.files.reading.locate.header_row import named_span
from lotsizing.files.reading.sheet import column_letters
from lotsizing.files.reading.text.headers import (
    PINNED,
    TERM_ROLES,
    is_plain_quantity,
    may_be_demand,
    may_be_total,
    meaning_of,
    words_of,
)
from lotsizing.files.reading.text.numbers import has_currency
from lotsizing.files.reading.text.vocabulary import OTHER_DEMAND_WORDS
from lotsizing.files.reading.wording import listed, quoted
from lotsizing.problem.errors import InvalidInput


def find_demand(table: Table, has_periods: bool, has_items: bool) -> list[int]:
    """One column, or one for each item."""
    wanted = table.settings.columns.get("demand")
    by_columns = table.settings.layout == "item-columns"
    columns = [*named_span(table.frame.titles, wanted)] if wanted and by_columns else []
    if wanted and columns:
        table.journal.met("--column", wanted)
    elif wanted and not any(meaning[:2] == ("demand", PINNED) for meaning in table.meanings.values()):
        raise table.journal.unknown_header(table.place, "--column", wanted)
    elif by_columns:
        columns = sorted(table.best("demand") + _unnamed_quantities(table))
    else:
        columns = _named_demand(table) or _unnamed_demand(table, has_periods and not has_items)
    if not columns:
        raise _no_demand(table)
    table.taken |= dict.fromkeys(columns, "demand" if len(columns) == 1 else "each item's demand")
    return columns


def _named_demand(table: Table) -> list[int]:
    columns = (
        table.best("demand") or [c for c, meaning in table.meanings.items() if meaning.role == "demand"][:1]
    )
    columns = [column for column in columns if table.frame.holds_numbers(column)] or columns
    if len(columns) > 1:
        raise InvalidInput(
            f"{table.place}: {_rivals(table, columns)}; or --layout item-columns makes each an item"
        )
    if columns and (others := _other_demands(table, columns[0])):
        raise InvalidInput(f"{table.place}: {_rivals(table, columns + others)}")
    return columns


def _other_demands(table: Table, best: int) -> list[int]:
    """'Budget' beside 'Actual', or 'Qty open' beside 'Qty'; 'Forecast' has no such rival."""
    rank = table.meanings[best].rank
    if rank == PINNED or (rank == 0 and not is_plain_quantity(table.titles[best])):
        return []
    return [c for c in _unnamed_quantities(table) if OTHER_DEMAND_WORDS & set(words_of(table.titles[c]))]


def _rivals(table: Table, columns: Sequence[int]) -> str:
    titles = [table.titles[column] for column in columns]
    choice = titles[0] if titles[0] and titles.count(titles[0]) == 1 else column_letters(columns[0])
    return rivalry("demand", [*map(table.name_of, columns)], choice)


def _unnamed_quantities(table: Table) -> list[int]:
    frame = table.frame
    columns = [c for c in table.free_columns() if may_be_demand(table.titles[c]) and frame.holds_numbers(c)]
    titled = [column for column in columns if table.titles[column] or not any(frame.titles)]
    return [column for column in titled if not any(map(has_currency, frame.sample(column)))]


def _unnamed_demand(table: Table, may_be_items: bool) -> list[int]:
    columns = _unnamed_quantities(table)
    if len(columns) == 1:
        table.note(
            f"no header says demand, so it is {table.name_of(columns[0])}, the only column of quantities"
        )
    elif columns and not (may_be_items and any(table.frame.titles) and table.settings.layout is None):
        across = "--layout across" + ("" if any(table.frame.titles) else " --header-row 0")
        layouts = f"{across} makes each a period, and --layout item-columns each an item"
        raise InvalidInput(f"{table.place}: {_rivals(table, columns)}; or {layouts}")
    return columns


def _no_demand(table: Table) -> InvalidInput:
    headers = listed([quoted(title) for title in table.titles.values() if title], 10)
    among = f" among {headers} in row {table.frame.header + 1}" if headers else ""
    ways = "name it with --column demand=HEADER, or the header's row with --header-row"
    return InvalidInput(f"{table.place}: no demand column is found{among}; {ways}", "demand")


def without_total_column(table: Table, demands: list[int]) -> list[int]:
    """A last column that adds up the others is no item, whatever it is called."""
    if (
        len(demands) < 3
        or table.settings.layout == "item-columns"
        or not may_be_total(table.titles[demands[-1]])
    ):
        return demands
    *parts, last = demands
    rows = [table.sheet.row(row) for row in table.rows[:30]]
    if len(rows) < 2 or not all(is_sum(row[last], (row[column] for column in parts)) for row in rows):
        return demands
    table.note(f"{table.name_of(last)} adds up the others, so it is no item without --layout item-columns")
    del table.taken[last]
    return parts


def refuse_mixed_measures(table: Table) -> None:
    """A column that says 'Demand' in one row and 'Price' in the next."""
    for column in filter(lambda column: _names_measures(table, column), table.free_columns()):
        kinds = [*filter(None, dict.fromkeys(table.values(column)))]
        demands = [kind for kind in kinds if meaning_of(kind).role == "demand"]
        if len(kinds) > 1 and demands:
            raise InvalidInput(
                f"{table.place}: {table.name_of(column)} says that rows hold different things, "
                f"{listed([*map(quoted, kinds)])}; pick the demand with "
                f"{table.choosing(column, demands[0])}, or take all with {table.ignoring(column)}"
            )


def _names_measures(table: Table, column: int) -> bool:
    sample = table.frame.sample(column)
    is_full = len(sample) >= min(len(table.rows), 30)
    return is_full and all(meaning_of(cell).role in TERM_ROLES | {"demand"} for cell in sample)
