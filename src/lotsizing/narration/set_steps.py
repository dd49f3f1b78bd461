"""Tells the unrestricted step, tier by tier, for the methods that keep a whole solution set."""

from collections.abc import Iterator

from lotsizing.frontier.segment import UNBOUNDED, Piece
from lotsizing.methods.envelope import lower_envelope, within
from lotsizing.methods.period import Period, Tier, tiers_of
from lotsizing.methods.stage import SetStage
from lotsizing.methods.unrestricted import buy
from lotsizing.narration.narrator import Narrator
from lotsizing.narration.steps import Event, Part, Step
from lotsizing.narration.units import Units


def set_steps(start: SetStage, end: SetStage, at_delivery: Units, at_end: Units) -> tuple[Step, ...]:
    """O(m) a tier."""
    voice, period, before = Narrator(*at_delivery), end.period, list(start.pieces)
    best = within(before, period.floor, period.ceiling)
    summary = "The period starts from the solution set of the one before, with any receipts added."
    steps = [_step("start", summary, voice, [], frontier=before), _carry(voice, period, before, best)]
    for tier in tiers_of(period):
        bought = buy(before, period, tier)
        earlier, best = best, lower_envelope(best, bought)
        reason = f"buying at {voice.price_text(tier.price)} is the cheapest way there so far"
        events = [Event("added", voice.piece(gain), reason) for gain in _gains(earlier, best)]
        summary = _offer(voice, period, tier, wins=bool(events))
        steps.append(_step("buy", summary, voice, events, frontier=best, offer=bought))
    return (*steps, _step("hold", voice.holding(period), at_end, [], frontier=list(end.pieces)))


def _step(name: str, summary: str, units: Units, events: list[Event], **sets: list[Piece]) -> Step:
    parts = tuple(Part(key, units.pieces(pieces), None) for key, pieces in sets.items())
    return Step(name, "", summary, parts, tuple(events))


def _carry(voice: Narrator, period: Period, before: list[Piece], carried: list[Piece]) -> Step:
    shown = zip(before, voice.pieces(before), strict=True)
    events = voice.losses(
        shown, period.floor, period.ceiling, "it falls short without an order", "it is over capacity"
    )
    outcome = "The states that have it, and fit, go on" if carried else "No state can go on"
    closed = " No order can arrive in this period." if period.tier is None else ""
    summary = f"{voice.need(period)} {outcome} without an order.{closed}"
    return _step("carry", summary, voice, events, frontier=carried)


def _offer(voice: Narrator, period: Period, tier: Tier, wins: bool) -> str:
    least = voice.quantity_text(tier.quantity)
    most = "or more" if period.max_order == UNBOUNDED else f"to {voice.quantity_text(period.max_order)}"
    amount = least if tier.quantity == period.max_order else f"{least} {most}"
    terms = f"{amount} at {voice.price_text(tier.price)}{voice.order_cost_text(period)}"
    outcome = "The offer is kept where it is cheaper." if wins else "The offer is cheaper nowhere."
    return f"Every state from the start may buy {terms}. {outcome}"


def _gains(earlier: list[Piece], lower: list[Piece]) -> Iterator[Piece]:
    """The stretches of `lower` that `earlier` lacks, or has at a higher cost. O(m).

    Precondition: `lower` is nowhere above `earlier`. So where two pieces overlap, they are equal
    throughout, at one end, or nowhere.
    """
    index = 0
    for piece in lower:
        level = piece.start
        while index < len(earlier) and earlier[index].start <= piece.end:
            old = earlier[index]
            ends = (max(old.start, piece.start), min(old.end, piece.end))
            ties = [end for end in ends if old.at(end) == piece.at(end)]
            if ties:
                yield from _stretch(piece, level, ties[0] - 1)
                level = ties[-1] + 1
            if old.end > piece.end:
                break
            index += 1
        yield from _stretch(piece, level, piece.end)


def _stretch(piece: Piece, start: int, end: int) -> list[Piece]:
    return [Piece(start, end, piece.at(start), piece.slope)] if start <= end else []
