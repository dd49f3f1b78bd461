"""Lemmas 9 and 10: the bulk update and the top-up find the cheapest source."""

from prover.claims import Without, claim
from prover.source import Edit

from local_steps.shapes import (
    at_most,
    frontier_of,
    key,
    least_key,
    leave_terminus_mvs_open,
    level_of,
    multiply_plainly,
    neighbours,
    period,
    segment,
    value,
    value_in,
)


def _order(now, piece, source, level, price):
    return value(piece, source) + now.order_cost + price * (level - source)


def _steep_pair(case, price):
    left, right = neighbours(case)
    case.given(left.slope >= price and right.slope >= price, "slopes are at least p2")
    return left, right


@claim(Edit("frontier.segment", "end if piece.slope < price else start", "end"))
def order_to_floor_is_least(case):
    piece, price = segment(case, "piece", case.any("start")), case.any("price")
    now = period(case, case.at_least(piece.end + 1, "floor"), 0, case.any("order_cost"))
    offer = case.core.order_to_floor(piece, now, price)
    return (
        offer.start == offer.end == now.floor
        and piece.start <= offer.source <= piece.end
        and offer.cost == _order(now, piece, offer.source, now.floor, price)
        and offer.cost <= _order(now, piece, level_of(case, piece), now.floor, price)
    )


@claim(Edit("methods.steps", "if short.tree is None:", "if True:"))
def top_up_needs_two_segments(case):
    """The last two of a pruned frontier, with the floor anywhere above the last one's anchor."""
    multiply_plainly(case)
    leave_terminus_mvs_open(case)
    core, (left, right), price = case.core, neighbours(case), case.any("price")
    frontier = frontier_of(case, left, right)
    case.given(least_key(right, price) < least_key(left, price))
    now = period(case, case.at_least(right.start + 1, "floor"), 0, 0)
    offer = core.top_up(core.up_to(frontier, now.floor - 1), now, price)
    piece = left if case.either("from_left") else right
    source = level_of(case, piece)
    case.given(source < now.floor)
    return offer.cost <= _order(now, piece, source, now.floor, price)


@claim(Without("slopes are at least p2"), Without("a break is no dearer"))
def last_survivor_is_best(case):
    bulk, regular = case.any("bulk"), case.any("regular")
    case.given(bulk <= regular, "a break is no dearer")
    left, right = _steep_pair(case, bulk)
    case.given(case.core.regular_mv(left, right) < bulk)
    return key(right, right.start, regular) < key(left, level_of(case, left), regular)


@claim(
    Without("slopes are at least p2"),
    Edit("methods.steps", "lump = period.order_cost + ", "lump = "),
    Edit("frontier.tag", "next_start - 1", "entry.end + tag.levels"),
)
def bulk_update_is_least(case):
    """Two segments go through the prune and the update. Each level gets a real order, and none is better."""
    multiply_plainly(case)
    leave_terminus_mvs_open(case)
    core, bulk = case.core, case.core.Tier(case.at_least(1, "quantity"), case.any("price"), None)
    left, right = _steep_pair(case, bulk.price)
    floor, piece = case.at_least(right.end + 1, "floor"), left if case.either("from_left") else right
    source = level_of(case, piece, "source")
    level = case.at_least(source + bulk.quantity, "level")
    case.given(level >= floor)
    now = period(case, floor, case.at_least(level, "ceiling"), case.any("order_cost"))
    short = core.prune(frontier_of(case, left, right), bulk.price, core.REGULAR)
    cost = value_in(core.segments(core.bulk_update(short, now, bulk)), level)
    anchors = [one for one in (left, right) if one.start + bulk.quantity <= level]
    return at_most(cost, _order(now, piece, source, level, bulk.price)) and any(
        cost == _order(now, one, one.start, level, bulk.price) for one in anchors
    )
