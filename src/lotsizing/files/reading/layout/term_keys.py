"""The columns of a table of terms that name its items."""

from collections.abc import Set

from lotsizing.files.reading.layout.roles import matching
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.locate.frame import mostly
from lotsizing.files.reading.text.headers import PINNED, Meaning, meaning_of, words_of
from lotsizing.files.reading.text.vocabulary import SITE_WORDS
from lotsizing.files.reading.values.demand_keys import DemandKeys


def key_columns(table: Table, names: Set[str]) -> list[int]:
    """Of 'SKU' and 'Name', the one that the demand table uses."""
    best = table.best("item")
    if best and table.meanings[best[0]].rank == PINNED:
        return sorted(best, key=lambda column: table.meanings[column].tier)
    named = [column for column, meaning in table.meanings.items() if meaning.role == "item"]
    texts = [column for column in table.free_columns() if not table.frame.holds_numbers(column)]
    return sorted(best + named + texts, key=lambda column: -_overlap(table, column, names))[:1]


def _overlap(table: Table, column: int, names: Set[str]) -> int:
    return len(names & set(table.sheet.columns[column]) - {""})


def pin_known_names(table: Table, names: Set[str]) -> None:
    """Makes items of a column that has the demand's, whatever its header, and though none repeats."""
    columns = key_columns(table, names)
    if len(columns) == 1 and _overlap(table, columns[0], names):
        _pin(table, columns)


def pin_parts(table: Table, keys: DemandKeys) -> tuple[int, ...]:
    """Where several columns name the demand's items, takes those that the table has.

    Gives their positions in a name; none where the table is matched by whole names.
    """
    if not keys.parts or any(meaning[:2] == ("item", PINNED) for meaning in table.meanings.values()):
        return ()
    joined = {name for name, parts in keys.parts.items() if name not in parts}
    if any(_overlap(table, column, joined) for column in key_columns(table, joined)):
        return ()
    found: dict[int, int] = {}
    for position, (header, values) in enumerate(zip(keys.headers, keys.values, strict=True)):
        columns = [column for column in _part_columns(table, header, values) if column not in found.values()]
        if columns:
            found[position] = columns[0]
    if found:
        _pin(table, [*found.values()])
    return tuple(found) if len(found) < len(keys.headers) else ()


def _part_columns(table: Table, header: str, values: Set[str]) -> list[int]:
    """Best first: by header, then by what the header means, then by the cells."""
    usable = {
        c: t for c, t in table.titles.items() if table.meanings[c].role != "ignored" and table.is_filled(c)
    }
    columns, free = matching(usable, header, False), table.free_columns()
    if meaning_of(header).role == "item":
        columns += [
            c for c in key_columns(table, values) if table.meanings[c].role or _overlap(table, c, values)
        ]
    if SITE_WORDS.intersection(words_of(header)):
        columns += [c for c in free if SITE_WORDS.intersection(words_of(table.titles[c])[:1])]
    texts = [
        c
        for c in usable
        if table.meanings[c].role == "item" or (c in free and not table.frame.holds_numbers(c))
    ]
    return columns + [c for c in texts if mostly(values.__contains__, table.frame.sample(c))]


def _pin(table: Table, columns: list[int]) -> None:
    table.meanings |= {column: Meaning("item", PINNED, str(tier)) for tier, column in enumerate(columns)}
