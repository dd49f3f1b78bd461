"""The model's recurrence on lines. It assumes nothing of the terms, so it is right for every method."""

from collections.abc import Iterator

from lotsizing.invariants.lines import (
    BULK,
    CARRIED,
    REGULAR,
    Costs,
    Line,
    Way,
    between,
    fused,
    lower,
    lowest,
    plus,
)
from lotsizing.invariants.terms import Band, Terms

OPENING: Costs = (Line(0, 0, 0, 0),)


def deliver(before: Costs, terms: Terms, buyers: Costs | None = None) -> Costs:
    """The least cost of every level of floor..ceiling after the period's order, and the way to it.

    Only `buyers` may order; by default every state may. O(m log m) a band.
    """
    best: Costs = [
        Line(line.start, line.end, line.base, line.slope, Way(CARRIED, 0, True, 0, line.way.last_bulk))
        for line in between(before, terms.floor, terms.ceiling)
    ]
    for band in terms.bands:
        best = lower(best, orders_in(band, before if buyers is None else buyers, terms))
    return best


def orders_in(band: Band, buyers: Costs, terms: Terms) -> Costs:
    """The least cost of every level of floor..ceiling, by one order in the band."""
    smallest: list[Line] = []
    largest: list[Line] = []
    from_one_level: list[Costs] = []
    for buyer in buyers:
        for offer in _offers(buyer, band, terms):
            if not offer.way.slides:
                from_one_level.append([offer])
            else:
                (smallest if offer.way.amount == band.least else largest).append(offer)
    return lower(lower(smallest, largest), lowest(from_one_level))


def _offers(buyer: Line, band: Band, terms: Terms) -> Iterator[Line]:
    """Where the buyer's line rises no faster than the price, the best order is the smallest that
    reaches a level. Otherwise it is the largest."""
    if buyer.slope <= band.price:
        size, source = band.least, buyer.end
        sliding = buyer.start + size, buyer.end + size - 1
    else:
        size, source = band.most, buyer.start
        sliding = buyer.start + size + 1, buyer.end + size
    kind, last_bulk = (BULK, terms.number) if band == terms.bulk else (REGULAR, buyer.way.last_bulk)
    start, end = max(sliding[0], terms.floor), min(sliding[1], terms.ceiling)
    if start <= end:
        base = buyer.base + terms.order_cost + size * (band.price - buyer.slope)
        yield Line(start, end, base, buyer.slope, Way(kind, buyer.start, True, size, last_bulk))
    start, end = max(source + band.least, terms.floor), min(source + band.most, terms.ceiling)
    if start <= end:
        base = buyer.at(source) + terms.order_cost - source * band.price
        yield Line(start, end, base, band.price, Way(kind, buyer.start, False, source, last_bulk))


def hold(delivered: Costs, terms: Terms) -> Costs:
    """The costs at the end of the period."""
    return fused(plus(delivered, terms.holding_base, terms.holding))


def falling_short(before: Costs, terms: Terms) -> Costs:
    """The paper's X: the states that cannot meet the period's need without an order."""
    return between(before, 0, terms.floor - 1)
