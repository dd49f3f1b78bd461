"""Tells the replay of a station as steps, each with what it changed and why."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from lotsizing.frontier import segment as core
from lotsizing.frontier.frontier import Frontier, first, segments, shift, single
from lotsizing.frontier.segment import UNBOUNDED
from lotsizing.frontier.tag import Tag
from lotsizing.methods.assumptions import regular_price
from lotsizing.methods.envelope import lower_envelope, within
from lotsizing.methods.period import Period, Tier, tiers_of
from lotsizing.methods.replay import Pruning, Trace
from lotsizing.methods.stage import SetStage
from lotsizing.methods.unrestricted import buy
from lotsizing.solving.text import brief
from lotsizing.solving.units import Units, exact_mvs, node_identities
from lotsizing.solving.values import Event, Part, Step

_HOLD = "Demand is met and holding cost is paid. That only changes the units: no tree is touched."


class _Teller(NamedTuple):
    trace: Trace
    units: Units
    earlier_nodes: frozenset[int]

    def stock(self, level: int) -> str:
        return brief(self.units.stock(level))

    def quantity(self, steps: int) -> str:
        return brief(Fraction(steps * self.units.grid.step, self.units.grid.quantity))

    def step(
        self, name: str, letters: str, summary: str, parts: dict[str, Frontier | None], events: list[Event]
    ) -> Step:
        """The parts named "top-up" and "lines" are shown only where they exist."""
        present = {key: part for key, part in parts.items() if part or key not in ("top-up", "lines")}
        shown = tuple(self.units.part(key, part, self.earlier_nodes) for key, part in present.items())
        return Step(name, letters, summary, shown, tuple(events))

    def losses(
        self, before: Frontier | None, lowest: int, highest: int, under: str, over: str
    ) -> list[Event]:
        """What keeping only the levels lowest..highest does. `under` and `over` say why the others go."""
        events = []
        for segment, shown in zip(segments(before), self.units.segments(before), strict=True):
            if max(segment.start, lowest) > min(segment.end, highest):
                events.append(Event("removed", shown, under if segment.end < lowest else over))
                continue
            if segment.start < lowest:
                events.append(Event("cut", shown, f"below stock {self.stock(lowest)}, {under}"))
            if segment.end > highest:
                events.append(Event("cut", shown, f"above stock {self.stock(highest)}, {over}"))
        return events

    def removals(self, pruning: Pruning, price: int, kind: str, symbol: str) -> list[Event]:
        events = []
        for left, removed in pruning.removals:
            mv, met = self.units.price(exact_mvs(left, removed)[kind == "Terminus"]), self.units.price(price)
            reason = (
                f"the {kind} MV of the segment at stock {self.stock(left.start)} is {brief(mv)}, at least "
                f"{symbol} = {brief(met)}: buying from there is no dearer"
            )
            events.append(Event("removed", self.units.segment(removed), reason, mv, met))
        return events


def tree_steps(trace: Trace, at_delivery: Units, at_end: Units) -> tuple[Step, ...]:
    teller = _Teller(trace, at_delivery, node_identities(trace.start, trace.start_lines))
    final = {"frontier": trace.last_prune.kept, "lines": trace.lines}
    return (*_steps(teller), teller._replace(units=at_end).step("hold", "(k)", _HOLD, final, []))


def _steps(teller: _Teller) -> Iterator[Step]:
    trace, bulk = teller.trace, teller.trace.period.tier
    start = {"frontier": trace.start, "lines": trace.start_lines}
    yield teller.step(
        "start", "", "The states kept by the station before, with any receipts added.", start, []
    )
    yield _trim(teller)
    if bulk is None:
        yield _split(teller)
        summary = "No order can arrive in this period, so only R goes on."
        yield teller.step("join", "", summary, {"frontier": trace.joined}, _lost_short(teller))
        return
    if trace.lumpy:
        yield from (
            _split(teller),
            _prune_bulk(teller, bulk, None),
            _top_up(teller, bulk, trace.bulk_prune.kept),
        )
    else:
        yield _prune_regular(teller, bulk, trace.first_prune, "(a)")
        yield from (
            _split(teller),
            _top_up(teller, bulk, trace.short),
            _prune_bulk(teller, bulk, trace.to_floor),
        )
    yield from (_bulk_update(teller, bulk), _line_merge(teller), _join(teller))
    if not trace.lumpy:
        yield _prune_regular(teller, bulk, trace.last_prune, "(i), (j)")


def _lost_short(teller: _Teller) -> list[Event]:
    return [Event("removed", shown, "it falls short") for shown in teller.units.segments(teller.trace.short)]


def _trim(teller: _Teller) -> Step:
    trace, ceiling = teller.trace, teller.trace.period.ceiling
    summary = "There is no capacity, so nothing is dropped."
    if ceiling != UNBOUNDED:
        summary = f"Capacity allows at most {teller.stock(ceiling)} on hand after delivery."
    events = [
        event
        for before in (trace.start, trace.start_lines)
        for event in teller.losses(before, 0, ceiling, "", "it is over capacity")
    ]
    return teller.step(
        "trim", "(k)", summary, {"frontier": trace.trimmed, "lines": trace.trimmed_lines}, events
    )


def _prune_regular(teller: _Teller, bulk: Tier, pruning: Pruning, letters: str) -> Step:
    p1 = regular_price(bulk)
    summary = (
        f"A Terminus MV of at least p1 = {brief(teller.units.price(p1))} removes the segment to its right."
    )
    events = teller.removals(pruning, p1, "Terminus", "p1")
    return teller.step("prune", letters, summary, {"frontier": pruning.kept}, events)


def _split(teller: _Teller) -> Step:
    trace, floor = teller.trace, teller.trace.period.floor
    whole = trace.first_prune.kept
    events = [
        Event("cut", shown, f"it straddles the need of {teller.stock(floor)}")
        for segment, shown in zip(segments(whole), teller.units.segments(whole), strict=True)
        if segment.start < floor <= segment.end
    ]
    summary = f"The period needs {teller.stock(floor)} on hand. X falls short of that, and R reaches it."
    parts = {"X": trace.short, "R": trace.reaching, "lines": trace.trimmed_lines}
    return teller.step("split", "(c)", summary, parts, events)


def _parts(
    trace: Trace, short: Frontier | None, reaching: Frontier | None, to_floor: core.Segment | None
) -> dict[str, Frontier | None]:
    offer = None if to_floor is None else single(to_floor)
    return {"X": short, "R": reaching, "top-up": offer, "lines": trace.trimmed_lines}


def _top_up(teller: _Teller, bulk: Tier, short: Frontier | None) -> Step:
    trace, offer = teller.trace, teller.trace.to_floor
    parts = _parts(trace, short, trace.reaching, offer)
    if offer is None:
        summary = (
            "Nothing falls short, so there is no top-up." if short is None else "There is no regular price."
        )
        return teller.step("top-up", "(b)", summary, parts, [])
    price = brief(teller.units.price(regular_price(bulk)))
    quantity = teller.quantity(offer.start - offer.source)
    order = f"{quantity} at p1 = {price} from stock {teller.stock(offer.source)}"
    event = Event("added", teller.units.segment(offer), f"it buys {order}")
    return teller.step(
        "top-up", "(b)", f"The cheapest regular order that meets the need is {order}.", parts, [event]
    )


def _prune_bulk(teller: _Teller, bulk: Tier, to_floor: core.Segment | None) -> Step:
    trace = teller.trace
    p2 = brief(teller.units.price(bulk.price))
    summary = f"In X, a Regular MV of at least p2 = {p2} removes the segment to its right."
    events = teller.removals(trace.bulk_prune, bulk.price, "Regular", "p2")
    return teller.step(
        "prune", "(g)", summary, _parts(trace, trace.bulk_prune.kept, trace.reaching, to_floor), events
    )


def _bulk_update(teller: _Teller, bulk: Tier) -> Step:
    trace, period, short = teller.trace, teller.trace.period, teller.trace.bulk_prune.kept
    order = f"Q = {teller.quantity(bulk.quantity)} or more at p2 = {brief(teller.units.price(bulk.price))}"
    events = [
        Event(
            "moved",
            shown,
            f"it buys {order}, so it moves to {teller.stock(s.start + bulk.quantity)}",
        )
        for s, shown in zip(segments(short), teller.units.segments(short), strict=True)
    ]
    if short is not None:
        lump = period.order_cost + bulk.quantity * bulk.price
        uncut = shift(
            short, Tag(bulk.quantity, lump, bulk.price, period.number, bulk.quantity), period.ceiling
        )
        events += teller.losses(
            uncut, period.floor, period.ceiling, "it still falls short", "it is over capacity"
        )
    summary = (
        f"One lazy tag makes every anchor of X buy {order}." if short else "X is empty, so nothing buys."
    )
    parts = _parts(trace, trace.moved, trace.reaching, trace.to_floor)
    return teller.step("bulk-update", "(d), (e)", summary, parts, events)


def _line_merge(teller: _Teller) -> Step:
    trace, moved = teller.trace, teller.trace.merged_moved
    level = UNBOUNDED + 1 if moved is None else first(moved).start
    events = teller.losses(trace.reaching, 0, level - 1, "", "X is no dearer")
    events += teller.losses(trace.moved, level, UNBOUNDED, "R is cheaper", "")
    summary = "X takes over nowhere." if moved is None else f"X takes over at stock {teller.stock(level)}."
    parts = _parts(trace, moved, trace.merged_reaching, trace.to_floor)
    return teller.step("line-merge", "(h)", summary, parts, events)


def _join(teller: _Teller) -> Step:
    trace, offer, floor = teller.trace, teller.trace.offer, teller.trace.period.floor
    summary, events = "R and X are joined.", []
    name = "cheapest regular order" if trace.lumpy else "top-up"
    if trace.lines is not None:
        summary += " The top-up, stretched to capacity, is merged into the lines of regular orders."
    if offer is not None and trace.settled is not trace.joined:
        summary += f" The {name} is the cheapest way to have exactly {teller.stock(floor)}, so it goes in."
        events = teller.losses(trace.joined, floor + 1, UNBOUNDED, f"the {name} is cheaper", "")
        events.append(Event("added", teller.units.segment(offer), "nothing else meets the need as cheaply"))
    elif offer is not None:
        summary += f" The {name} is no cheaper than what is already there."
        events = [Event("removed", teller.units.segment(offer), "the frontier meets the need as cheaply")]
    return teller.step("join", "(f)", summary, {"frontier": trace.settled, "lines": trace.lines}, events)


def set_steps(start: SetStage, end: SetStage, at_delivery: Units, at_end: Units) -> tuple[Step, ...]:
    """The unrestricted step, tier by tier."""
    period, before = end.period, list(start.pieces)
    best = within(before, period.floor, period.ceiling)

    def step(name: str, summary: str, units: Units = at_delivery, **sets: list[core.Piece]) -> Step:
        return Step(name, "", summary, tuple(Part(k, units.pieces(v), None) for k, v in sets.items()), ())

    steps = [
        step("start", "The solution set of the period before, with any receipts added.", frontier=before),
        step("carry", "With no order, the states that meet the need and fit go on.", frontier=best),
    ]
    for tier in tiers_of(period):
        bought = buy(before, period, tier)
        best = lower_envelope(best, bought)
        steps.append(step("buy", _tier_summary(period, tier, at_delivery), frontier=best, offer=bought))
    return (
        *steps,
        step("hold", "Demand is met and holding cost is paid.", at_end, frontier=list(end.pieces)),
    )


def _tier_summary(period: Period, tier: Tier, units: Units) -> str:
    least, most = (
        Fraction(steps * units.grid.step, units.grid.quantity) for steps in (tier.quantity, period.max_order)
    )
    amount = (
        f"{brief(least)} or more" if period.max_order == UNBOUNDED else f"{brief(least)} to {brief(most)}"
    )
    price = brief(units.price(tier.price))
    return f"Every state may buy {amount} at {price}. The cheaper cost of each stock is kept."
