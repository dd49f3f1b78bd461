"""A problem changed from one period on, or cut short, sharing what it can with the old one."""

from collections.abc import Mapping

from lotsizing.problem.columns import ABSENT, Column, concatenate, part, repeat_last, uniform
from lotsizing.problem.data import Data, Rung
from lotsizing.problem.errors import InvalidInput
from lotsizing.problem.fields import FIELDS, PER_PERIOD_FIELDS
from lotsizing.problem.ladder import read_ladder, refuse_too_many_breaks, unpack_breaks, validate_ladder
from lotsizing.problem.parse import optional_amount
from lotsizing.problem.reading import Span, read_field, refuse_too_many_periods, refuse_unknown
from lotsizing.problem.series import as_list


def revise(data: Data, first: int, changes: Mapping[str, object]) -> Data:
    """See `Solution.what_if` for the meaning. Appending k periods takes O(k log n)."""
    _refuse_misuse(data, first, changes)
    given = {name: _listed(value) for name, value in changes.items() if name in PER_PERIOD_FIELDS}
    demand = given.get("demand")
    last = max(data.periods, first - 1 + (len(demand) if isinstance(demand, list) else 1))
    refuse_too_many_periods(last, "demand")
    span = Span(first, last - first + 1)
    tails = {name: _old_tail(data.series[name], span, name) for name in PER_PERIOD_FIELDS}
    for name, value in given.items():
        tails[name] = _overwrite(tails[name], read_field(value, name, _covered(span, name, value)), name)
    ladder = [Rung(_old_tail(q, span, "breaks"), _old_tail(p, span, "breaks")) for q, p in data.ladder]
    if "breaks" in changes:
        ladder = _new_ladder(ladder, changes["breaks"], span)
    refuse_too_many_breaks(len(ladder), last)
    validate_ladder(tails["price"], tuple(ladder), first)
    heads = _padded(list(data.ladder), len(ladder), data.periods)
    return data._replace(
        series={name: _splice(data.series[name], tail, first, name) for name, tail in tails.items()},
        ladder=_without_empty_rungs(
            [
                Rung(*(_splice(head, tail, first, "breaks") for head, tail in zip(old, new, strict=True)))
                for old, new in zip(heads, ladder, strict=True)
            ]
        ),
        final_stock=optional_amount(changes, "final_stock") if "final_stock" in changes else data.final_stock,
    )


def truncate(data: Data, periods: int) -> Data:
    """The first periods alone, with free final stock."""
    return data._replace(
        series={name: part(column, 0, periods) for name, column in data.series.items()},
        ladder=_without_empty_rungs([Rung(part(q, 0, periods), part(p, 0, periods)) for q, p in data.ladder]),
        final_stock=None,
    )


def _refuse_misuse(data: Data, first: int, changes: Mapping[str, object]) -> None:
    refuse_unknown(changes, FIELDS)
    for name in changes:
        if name not in (*PER_PERIOD_FIELDS, "breaks", "final_stock"):
            raise InvalidInput(f"{name} holds for the whole horizon: make a new problem to change it", name)
    if not 1 <= first <= data.periods + 1:
        raise InvalidInput(f"a change must start in period 1 to {data.periods + 1}, not {first}")
    if first > data.periods and "demand" not in changes:
        raise InvalidInput(f"demand is required for the new period {first}", "demand", first)


def _listed(value: object) -> object:
    values = as_list(value)
    return value if values is None else values


def _covered(span: Span, field: str, *values: object) -> Span:
    """The periods that the values are for: as many as a series has, or else all that are left."""
    lengths = [len(value) for value in values if isinstance(value, list)]
    if lengths and not lengths[0]:
        raise InvalidInput(f"{field}: there are no values", field)
    return Span(span.first, min([span.length, *lengths[:1]]))


def _old_tail(column: Column, span: Span, field: str) -> Column:
    """The span's present values. New periods repeat the last terms, but have no receipts."""
    kept = column.length - span.first + 1
    if kept == span.length:
        return part(column, span.first - 1, column.length)
    added = span.length - kept
    new = uniform(0, 1, added) if field == "receipts" else repeat_last(column, added)
    return concatenate(part(column, span.first - 1, column.length), new, field) if kept else new


def _overwrite(old: Column, new: Column, field: str) -> Column:
    return new if new.length == old.length else concatenate(new, part(old, new.length, old.length), field)


def _splice(old: Column, tail: Column, first: int, field: str) -> Column:
    return tail if first == 1 else concatenate(part(old, 0, first - 1), tail, field)


def _new_ladder(old: list[Rung], breaks: object, span: Span) -> list[Rung]:
    unpacked = unpack_breaks(breaks)
    covered = _covered(span, "breaks", *(value for pair in unpacked for value in pair))
    new = list(read_ladder(unpacked, covered))
    height = max(len(old), len(new))
    return [
        Rung(_overwrite(a.quantity, b.quantity, "breaks"), _overwrite(a.price, b.price, "breaks"))
        for a, b in zip(_padded(old, height, span.length), _padded(new, height, covered.length), strict=True)
    ]


def _padded(ladder: list[Rung], height: int, periods: int) -> list[Rung]:
    absent = uniform(ABSENT, 1, periods)
    return ladder + [Rung(absent, absent)] * (height - len(ladder))


def _without_empty_rungs(ladder: list[Rung]) -> tuple[Rung, ...]:
    return tuple(
        rung for rung in ladder if rung.quantity.varying is not None or rung.quantity.first != ABSENT
    )
