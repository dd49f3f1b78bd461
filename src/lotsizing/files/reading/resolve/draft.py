"""An item before validation, and the work that makes a problem of it."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from returns.pipeline import is_successful
from returns.result import Result

from lotsizing.files.particulars import Particulars
from lotsizing.files.reading.periods.timeline import Timeline
from lotsizing.files.reading.remarks import Doubt, refusal
from lotsizing.files.reading.resolve import pricing
from lotsizing.files.reading.resolve.alignment import read_aligned
from lotsizing.files.reading.resolve.parsing import Value, read_demand, read_term, value_text
from lotsizing.files.reading.resolve.unit_agreement import refuse_other_units
from lotsizing.files.reading.values.cells import BY_PERIOD, Cells
from lotsizing.files.reading.values.entries import Entry, Given, Ladder, Layer, thawed
from lotsizing.files.reading.values.term_row import DeferredLayer, entries_of
from lotsizing.files.reading.wording import counted
from lotsizing.problem.errors import InvalidInput, LotSizingError, attempt
from lotsizing.problem.model import Problem
from lotsizing.problem.numbers import exact
from lotsizing.problem.parse import parse_problem


class Draft(NamedTuple):
    place: str
    layers: tuple[Layer | DeferredLayer, ...]
    """A field comes from the first layer that has a value for it."""
    timeline: Timeline | None
    blanks: str | None
    fault: Doubt | None = None


class _Found(NamedTuple):
    value: object
    entry: Entry
    place: str = ""
    """The cell, where the entry has many."""

    def at(self, slot: int | None = None) -> str:
        if isinstance(self.entry, Cells):
            return self.entry.at_period(slot if isinstance(self.value, list) else None)
        return self.entry.place if isinstance(self.entry, Given) else self.place


class Resolved(NamedTuple):
    """All that an item's draft comes to."""

    outcome: Result[Problem, LotSizingError]
    doubts: tuple[Doubt, ...] = ()
    """The item's own warnings."""
    particulars: Particulars = Particulars()


def resolve(draft: Draft) -> Resolved:
    """O(cells of the item)."""
    return Resolved(attempt(lambda: problem_of(draft)))


def has_implied_minimum(draft: Draft) -> bool:
    """Whether the file's lowest tier is the least order, for want of a price below it or a minimum."""
    found = attempt(_Reader(draft).fields).value_or({})
    return "min_order" in found and "breaks" in found and found["min_order"].entry is found["breaks"].entry


def problem_of(draft: Draft) -> Problem:
    """O(cells of the item)."""
    if draft.fault:
        raise refusal(draft.fault)
    reader = _Reader(draft)
    found = reader.fields()
    refuse_other_units({field: each.entry for field, each in found.items()})
    fields = {field: value for field, (value, _, _) in found.items()}
    if "breaks" in found and not (isinstance(found["breaks"].entry, Given) and found["breaks"].at()):
        fields["breaks"] = pricing.with_discounts_applied(fields["breaks"], fields.get("price"))
    _refuse_other_length(fields.get("demand"), draft)
    kept = _skip_blank_periods(fields, found)
    result = parse_problem(fields)
    if is_successful(result):
        return result.unwrap()
    raise _located(result.failure(), draft, found, kept, reader.tiers)


def _refuse_other_length(demand: object, draft: Draft) -> None:
    """A demand from elsewhere has to fit the file's labels."""
    if isinstance(demand, list) and draft.timeline and len(draft.timeline.labels) not in (0, len(demand)):
        counts = f"{counted(len(demand), 'value')} for {counted(draft.timeline.length, 'labelled period')}"
        raise InvalidInput(f"{draft.place}: demand: {counts}", "demand")


class _Reader:
    """Reads no entry that an earlier layer overrides, so a flag also gets past a bad cell."""

    def __init__(self, draft: Draft) -> None:
        self._draft = draft
        self._found: dict[str, _Found] = {}
        self.tiers: list[pricing.Tier] = []

    def fields(self) -> dict[str, _Found]:
        for layer in self._draft.layers:
            fresh: dict[str, _Found] = {}
            for named, entry in entries_of(layer):
                if named in self._found and not self._may_give_the_price(entry, named, fresh):
                    continue
                for field, found in self._read(named, entry):
                    if field not in self._found and (found.value is not None or isinstance(entry, Given)):
                        _refuse_conflict(field, fresh.setdefault(field, found), found)
            self._found |= fresh
        if self.tiers and ("price" not in self._found or self._price_is_only_a_fallback()):
            self._price_from_lowest_tier()
        return self._found

    def _may_give_the_price(self, entry: Entry, field: str, fresh: dict[str, _Found]) -> bool:
        """A ladder whose breaks are overridden still has its lowest tier."""
        return field == "breaks" and isinstance(entry, Ladder | Cells) and "price" not in self._found | fresh

    def _read(self, field: str, entry: Entry) -> Iterator[tuple[str, _Found]]:
        if isinstance(entry, Doubt):
            raise refusal(entry, field=field)
        if isinstance(entry, Given):
            yield field, _Found(thawed(entry.value), entry)
        elif isinstance(entry, Ladder):
            yield from self._read_ladder(entry)
        elif field == "breaks":
            yield from self._read_ladder(pricing.tiers_in_text(entry))
        elif field == "demand":
            yield field, _Found(read_demand(entry, self._draft.blanks), entry)
        else:
            yield field, _Found(self._term(entry, field), entry)

    def _read_ladder(self, ladder: Ladder) -> Iterator[tuple[str, _Found]]:
        tiers = pricing.read_tiers(ladder, self._term)
        if not tiers:
            return
        place = tiers[0].place
        if pricing.is_base(tiers[0]):
            base = tiers.pop(0)
            if tiers and tiers[0].quantity == base.quantity:
                raise InvalidInput(
                    f"{tiers[0].place}: quantity {value_text(base.quantity)} is listed twice", "breaks"
                )
            if not isinstance(base.price, tuple):  # a discount of 0% from 1 is no price
                yield "price", _Found(base.price, ladder, place)
            elif base.price.percent:
                tiers.insert(0, base)
        if "breaks" not in self._found:
            self.tiers = tiers
        yield "breaks", _Found([tier.as_break() for tier in tiers], ladder, place)

    def _term(self, cells: Cells, field: str) -> Value | list[Value]:
        timeline, own = self._draft.timeline, cells.timeline
        if timeline and own and own.of_terms and own.labels and timeline.labels and field in BY_PERIOD:
            series = read_aligned(cells, field, timeline)
        else:
            series = read_term(cells, field, timeline.unit if timeline else "")
        if not isinstance(series, list) or timeline is None or own is None:
            return series
        is_constant = len(series) == timeline.length and all(v is series[0] or v == series[0] for v in series)
        return series[0] if is_constant else series

    def _price_is_only_a_fallback(self) -> bool:
        """Whether it comes after the ladder, and the minimum order leaves it no order to price."""
        order, minimum = list(self._found), self._found.get("min_order")
        if minimum is None or order.index("price") < order.index("breaks"):
            return False
        least, lowest = minimum.value, self.tiers[0].quantity
        are_numbers = isinstance(least, int | Fraction) and isinstance(lowest, int | Fraction)
        return isinstance(self._found["price"].entry, Given) and are_numbers and exact(least) >= exact(lowest)

    def _price_from_lowest_tier(self) -> None:
        lowest, ladder, stated = self.tiers[0], self._found["breaks"], self._found.get("min_order")
        if isinstance(lowest.price, tuple):
            return
        minimum = pricing.minimum_implied(lowest, stated.value if stated else None)
        self._found["min_order"] = (stated or ladder)._replace(value=minimum)
        self._found["price"] = ladder._replace(value=lowest.price)
        self._found["breaks"] = ladder._replace(value=[tier.as_break() for tier in self.tiers[1:]])


def _refuse_conflict(field: str, one: _Found, other: _Found) -> None:
    if one.value != other.value:
        flags = [found.entry.heading.ignoring() for found in (other, one) if isinstance(found.entry, Cells)]
        ignoring = (
            " or ".join(map(str, dict.fromkeys(flags)))
            or "--ignore SHEET, or by giving one --terms file fewer"
        )
        values = "the breaks differ from those" if field == "breaks" else ""
        values = values or f"{field} is {value_text(other.value)} here, but {value_text(one.value)}"
        ways = f"leave one out with {ignoring}"
        raise InvalidInput(f"{other.at()}: {values} in {one.at()}; {ways}", field)


def _skip_blank_periods(fields: dict[str, object], found: dict[str, _Found]) -> list[int] | None:
    """Cuts the periods of blank demand from every series, and gives the periods that stay."""
    demand = fields.get("demand")
    if not isinstance(demand, list) or not isinstance(found["demand"].entry, Cells) or None not in demand:
        return None
    kept = [slot for slot, value in enumerate(demand) if value is not None]
    _refuse_skipped_receipts(fields.get("receipts"), demand, found["demand"].entry)

    def cut(value: object) -> object:
        return (
            [value[slot] for slot in kept] if isinstance(value, list) and len(value) == len(demand) else value
        )

    for field, value in fields.items():
        if field == "breaks" and isinstance(value, list):
            fields[field] = [{k: cut(v) for k, v in b.items()} if isinstance(b, dict) else b for b in value]
        else:
            fields[field] = cut(value)
    return kept


def _refuse_skipped_receipts(receipts: object, demand: list[object], cells: Cells) -> None:
    if not isinstance(receipts, list) or len(receipts) != len(demand):
        return
    for slot, receipt in enumerate(receipts):
        if demand[slot] is None and receipt and str(receipt).strip("0."):
            raise InvalidInput(
                f"{cells.at_period(slot)}: the demand is blank, and skipping the period would lose its "
                f"receipt of {value_text(receipt)}; keep the period with --blanks zero, or move the receipt",
                "receipts",
            )


def _located(
    error: LotSizingError,
    draft: Draft,
    found: dict[str, _Found],
    kept: list[int] | None,
    tiers: list[pricing.Tier],
) -> LotSizingError:
    """The error, with the cell or the file that gave the value."""
    field, message = error.field or "", error.message
    slot = None if error.period is None else kept[error.period - 1] if kept else error.period - 1
    if field not in found or found[field].value is None:
        place = draft.place
        if field == "price":
            message += "; give --price, or name its column with --column price=HEADER"
    elif field == "breaks" and isinstance(found[field].entry, Ladder):
        at_fault = [tier.place for tier in tiers if tier.quantity == error.amounts.get("quantity")]
        place = at_fault[-1] if at_fault else found[field].place
    else:
        place = found[field].at(_own_slot(found[field].entry, draft.timeline, slot))
    return type(error)(f"{place}: {message}" if place else message, error.field, error.period, error.amounts)


def _own_slot(entry: Entry, timeline: Timeline | None, slot: int | None) -> int | None:
    """The period's number in the entry's own table."""
    own = entry.timeline if isinstance(entry, Cells) else None
    if slot is None or own is None or timeline is None or own.labels == timeline.labels:
        return slot
    label = timeline.labels[slot] if slot < len(timeline.labels) else None
    return own.labels.index(label) if label is not None and label in own.labels else slot
