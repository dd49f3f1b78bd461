"""Reads price breaks and holding breaks, and sorts them by quantity in each period."""

from collections.abc import Mapping
from math import lcm

from lotsizing.problem.columns import ABSENT, Column, first_absent, first_greater, from_numerators
from lotsizing.problem.data import Ladder, Rung
from lotsizing.problem.errors import TooLarge
from lotsizing.problem.fields import Field
from lotsizing.problem.limits import MAX_BREAK_PERIODS, MAX_BREAKS
from lotsizing.problem.reading import Span, entry_name, read_entries, read_series
from lotsizing.problem.series import listed


def unpack_breaks(breaks: object, field: Field) -> list[Mapping[str, object]]:
    """Each break's values by key: a list for a series, else as given."""
    entries = read_entries(breaks, field, MAX_BREAKS)
    return [{key: listed(value) for key, value in entry.items()} for entry in entries]


def read_ladder(breaks: list[Mapping[str, object]], field: str, span: Span) -> Ladder:
    refuse_too_many_breaks(len(breaks), span.length, field)
    rungs = [_read_rung(entry, field, number, span) for number, entry in enumerate(breaks, 1)]
    is_whole = all(first_absent(rung.quantity) < 0 for rung in rungs)
    is_sorted = is_whole and all(
        first_greater(rungs[k - 1].quantity, rungs[k].quantity, False) < 0 for k in range(1, len(rungs))
    )
    return tuple(rungs) if is_sorted else _sorted_in_each_period(rungs, span.length)


def refuse_too_many_breaks(breaks: int, periods: int, field: str) -> None:
    if breaks * periods > MAX_BREAK_PERIODS:
        raise TooLarge(f"{field}: breaks times periods may be at most {MAX_BREAK_PERIODS:,}", field)


def _read_rung(entry: Mapping[str, object], field: str, number: int, span: Span) -> Rung:
    name, key = entry_name(field, number), "price" if "price" in entry else "cost"
    quantity, price = entry["quantity"], entry[key]
    quantities = read_series(quantity, field, span, f"{name} quantity", True)
    if isinstance(quantity, list) and isinstance(price, list) and len(price) == span.length:
        price = [0 if q is None and p is None else p for q, p in zip(quantity, price, strict=True)]
    prices = read_series(price, field, span, f"{name} {key}", False)
    return Rung(
        quantities, prices, read_series(entry.get("order_cost"), field, span, f"{name} order_cost", True)
    )


def _sorted_in_each_period(rungs: list[Rung], length: int) -> Ladder:
    sides = [[rung[side] for rung in rungs] for side in range(len(Rung._fields))]
    scales = [lcm(*[column.denominator for column in side]) for side in sides]
    stop = length if any(column.varying is not None for side in sides for column in side) else 1
    rows = [
        list(
            zip(
                *[column.numerators(scale, 0, stop) for column, scale in zip(rung, scales, strict=True)],
                strict=True,
            )
        )
        for rung in rungs
    ]
    ladders = [sorted(row[t] for row in rows if row[t][0] != ABSENT) for t in range(stop)]

    def column(k: int, side: int) -> Column:
        values = [ladder[k][side] if k < len(ladder) else ABSENT for ladder in ladders]
        found = from_numerators(values, scales[side])
        return Column(length, found.denominator, found.first, found.varying)

    return tuple(Rung(column(k, 0), column(k, 1), column(k, 2)) for k in range(max(map(len, ladders))))
