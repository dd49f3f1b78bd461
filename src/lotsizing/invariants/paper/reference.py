"""The paper's recurrence on a run's levels, with the way to each: what its lemmas speak of."""

from lotsizing.invariants.lines import CARRIED, CostLine, Costs, Route, between, fused, lower, plus
from lotsizing.invariants.orders import OrderRange, ordered
from lotsizing.invariants.paper.terms import Terms

OPENING: Costs = (CostLine(0, 0, 0, 0),)


def deliver(before: Costs, terms: Terms, buyers: Costs | None = None) -> Costs:
    """The least cost of every level of floor..ceiling after the period's order, and the way to it.

    Only `buyers` may order; by default every state may. O(m log m) a band.
    """
    best: Costs = [
        CostLine(line.start, line.end, line.base, line.slope, Route(CARRIED, 0, True, 0, line.way.last_bulk))
        for line in between(before, terms.floor, terms.ceiling)
    ]
    for band in terms.bands:
        best = lower(best, orders_in(band, before if buyers is None else buyers, terms))
    return best


def orders_in(band: OrderRange, buyers: Costs, terms: Terms) -> Costs:
    return ordered(band, buyers, terms.floor, terms.ceiling, terms.number if band == terms.bulk else 0)


def hold(delivered: Costs, terms: Terms) -> Costs:
    """The costs at the end of the period."""
    return fused(plus(delivered, terms.holding_base, terms.holding))


def falling_short(before: Costs, terms: Terms) -> Costs:
    """The paper's X: the states that cannot meet the period's need without an order."""
    return between(before, 0, terms.floor - 1)
