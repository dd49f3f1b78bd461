"""Terms by period from a table of their own, matched with the demand's periods."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import Final, NamedTuple

from lotsizing.files.reading.periods.moments import moment_named
from lotsizing.files.reading.periods.timeline import Timeline
from lotsizing.files.reading.remarks import Doubt, refusal, way
from lotsizing.files.reading.resolve.amounts import Value
from lotsizing.files.reading.resolve.parsing import (
    BLANK_IS_NONE,
    BLANK_IS_ZERO,
    disagreement,
    is_typed_once,
    read_each,
)
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.wording import Flag, quoted
from lotsizing.problem.errors import InvalidInput

_DATED: Final = ("day", "month", "quarter")
_FARTHEST_NUMBER: Final = 1000
"""A number this far from the demand's is a year or a code, and not one more period."""


class _Match(NamedTuple):
    sources: tuple[int | None, ...]
    """The table's period for each of the demand's."""
    earlier: frozenset[int]
    """The table's periods before the demand's first."""
    strange: frozenset[int]
    """Those that are none of the demand's, and are not known to be before or after them."""
    repeated: str
    later: frozenset[int] = frozenset()
    """The table's dates after the demand's last period."""


def read_aligned(cells: Cells, field: str, wanted: Timeline, period: str) -> Value | list[Value]:
    """A period without a row is like one with a blank cell. Precondition: both timelines have labels."""
    assert cells.timeline is not None
    own, values = cells.timeline, read_each(cells, field, period)
    filled = [index for index, value in enumerate(values) if value is not None]
    if not filled:
        return None
    match = _match(own.labels, wanted.labels)
    if field == "receipts":
        return _receipts(cells, values, match, wanted)
    slots = [*map(cells.slot, range(len(values)))]
    is_complete = set(slots).issuperset(match.sources)
    if is_complete and is_typed_once(cells, filled):
        return values[0]
    if own.of_orders and len({values[index] for index in filled}) == 1:
        return values[filled[0]]
    givers: dict[int | None, int] = {}
    for index in filled:
        if values[givers.setdefault(slots[index], index)] != values[index] and own.summed:
            raise disagreement(cells, field, values, givers[slots[index]], index, "a period has one value")
    if match.repeated:
        raise _refusal(cells, field, f"the period {quoted(match.repeated)} is given twice", "", wanted)
    if not is_complete or field not in BLANK_IS_NONE + BLANK_IS_ZERO:
        _refuse_gaps(cells, field, givers, match, wanted)
    if givers.keys().isdisjoint(match.sources):
        return None
    blank = 0 if field in BLANK_IS_ZERO else None
    return [values[givers[slot]] if slot in givers else blank for slot in match.sources]


def _refuse_gaps(
    cells: Cells, field: str, givers: dict[int | None, int], match: _Match, wanted: Timeline
) -> None:
    """Where a gap means 'none', a value must not be lost to a label that is written another way."""
    assert cells.timeline is not None
    gaps = [position for position, slot in enumerate(match.sources) if slot not in givers]
    strangers = sorted(match.strange.intersection(givers))
    if gaps and field not in BLANK_IS_NONE + BLANK_IS_ZERO:
        source = match.sources[gaps[0]]
        if source is not None and not cells.timeline.summed:
            raise cells.fault(source, field, f"the cell is blank; fill it, or {cells.way_out(field)}")
        cause = f"there is no {field} for the period {quoted(wanted.labels[gaps[0]])}"
        raise _refusal(cells, field, cause, cells.timeline.labels[0], wanted)
    if strangers:
        raise _no_such_period(cells, field, givers[strangers[0]], wanted)
    if match.earlier.issuperset(givers):  # it may be the date since which the value holds
        raise _no_such_period(cells, field, min(givers.values()), wanted)


def _receipts(cells: Cells, values: list[Value], match: _Match, wanted: Timeline) -> list[Value]:
    """Receipts may leave periods out. One that is overdue comes in the first, and none is lost unseen."""
    sums: dict[int | None, int | Fraction] = {}
    known = {*match.sources, *match.earlier, *match.later}
    for index, value in enumerate(values):
        if isinstance(value, int | Fraction) and value:
            slot = cells.slot(index)
            if slot not in known and not match.repeated:
                raise _no_such_period(cells, "receipts", index, wanted)
            sums[slot] = sums.get(slot, 0) + value
    if match.repeated:
        raise _refusal(
            cells, "receipts", f"the period {quoted(match.repeated)} is given twice", match.repeated, wanted
        )
    first, *others = (sums.get(slot, 0) for slot in match.sources)
    return [first + sum(sums.get(slot, 0) for slot in match.earlier), *others]


def untimely_receipts(cells: Cells, wanted: Timeline) -> Iterator[Doubt]:
    """Those that are due before the first period, and those that are due after the last."""
    own = cells.timeline
    if own is None or not (own.of_terms and own.labels and wanted.labels):
        return
    match = _match(own.labels, wanted.labels)
    for slots, kind, outcome, mending in (
        (match.earlier, "overdue", "before the first period, and is counted in it", "it will not come"),
        (match.later, "after-horizon", "after the last period, and is left out", "it will come sooner"),
    ):
        values = read_each(cells, "receipts", "") if slots else []
        if due := [index for index, value in enumerate(values) if value and cells.slot(index) in slots]:
            cause = f"an order is due {outcome}"
            yield cells.doubt(due[0], "receipts", kind, cause, way(f"correct it if {mending}"))


def _no_such_period(cells: Cells, field: str, index: int, wanted: Timeline) -> InvalidInput:
    assert cells.timeline is not None
    label = cells.timeline.labels[cells.slot(index)]
    cause = f"the demand has no period {quoted(label)}" if label else "the period is blank"
    return _refusal(cells, field, cause, label, wanted, index)


def _refusal(
    cells: Cells, field: str, cause: str, label: str, wanted: Timeline, index: int = 0
) -> InvalidInput:
    """`label` is the period at fault. A bucket helps a day among the demand's months or weeks."""
    are_dated = moment_named(label).kind == "day" and moment_named(wanted.labels[0]).kind in ("day", "month")
    first = way("correct it")
    if are_dated and not wanted.summed and wanted.unit in ("week", "month"):
        first = way(f"{{}} puts each date in its {wanted.unit}", Flag("--bucket", wanted.unit))
    dating = cells.timeline.dating if cells.timeline and field == "price" else None
    undating = cells.timeline.undating if cells.timeline and field != "receipts" else ""
    ways = [first, *[way(f"if the terms hold for all periods, add {undating}")] * bool(undating)]
    if dating:
        ways.insert(0, way("if each price holds from its date, add {}", dating))
    place = f"{cells.heading.place}, cell {cells.name(index)}"
    doubt = Doubt("unmatched-period", place, cause, (*ways, cells.heading.way_out(field)))
    return refusal(doubt, field="breaks" if field.startswith("break") else field)


@lru_cache(maxsize=1024)
def _match(own: tuple[str, ...], wanted: tuple[str, ...]) -> _Match:
    if own == wanted:
        return _Match(tuple(range(len(own))), frozenset(), frozenset(), "")
    ours, theirs = [*map(moment_named, own)], [*map(moment_named, wanted)]
    slots, counts = {moment: slot for slot, moment in enumerate(ours)}, Counter(ours)
    sources = tuple(map(slots.get, theirs))
    ordinals = sorted({moment.ordinal for moment in theirs})
    step = min((after - before for before, after in pairwise(ordinals)), default=1)
    step = 28 if theirs[0].kind == "day" and 28 < step <= 31 else step
    earlier, strange, later = set[int](), set[int](), set[int]()
    for slot in set(range(len(own))).difference(sources):
        kind, ordinal = ours[slot]
        is_within = ordinals[0] - step < ordinal < ordinals[-1] + step
        is_far = abs(ordinal - ordinals[0]) > len(wanted) + _FARTHEST_NUMBER
        if kind != theirs[0].kind or (is_within if kind in _DATED else is_far):
            strange.add(slot)
        elif kind in _DATED:
            (earlier if ordinal < ordinals[0] else later).add(slot)
    repeated = next((label for label, moment in zip(own, ours, strict=True) if counts[moment] > 1), "")
    return _Match(sources, frozenset(earlier), frozenset(strange), repeated, frozenset(later))
