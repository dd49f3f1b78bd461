"""Arbitrary segments and periods, and the definitions of the proof, free of the core's arithmetic."""

from itertools import count
from operator import mul


def multiply_plainly(case):
    """Justified by `price_of_multiplies`."""
    case.replace("price_of", mul)


def leave_terminus_mvs_open(case):
    """Each becomes an arbitrary integer, so the claim holds for the real ones too."""
    numbers = count()
    case.replace("terminus_mv", lambda left, right: case.any(f"terminus_mv{next(numbers)}"))


def segment(case, name, start, slope=None):
    """Any bounded segment from `start`."""
    end = case.at_least(start, f"{name}_length")
    case.given(end < case.core.UNBOUNDED)
    slope = case.any(f"{name}_slope") if slope is None else slope
    return case.core.Segment(start, end, case.any(f"{name}_cost"), slope, 0, 0)


def segment_after(case, name, left, slope=None):
    return segment(case, name, case.at_least(left.end + 1, f"{name}_gap"), slope)


def neighbours(case):
    left = segment(case, "left", case.any("start"))
    return left, segment_after(case, "right", left)


def frontier_of(case, *segments):
    frontier = None
    for one in segments:
        frontier = case.core.join(frontier, case.core.single(one))
    return frontier


def level_of(case, piece, name="level"):
    level = case.at_least(piece.start, name)
    case.given(level <= piece.end)
    return level


def period(case, floor, ceiling, order_cost, tier=None, max_order=None):
    most = case.core.UNBOUNDED if max_order is None else max_order
    return case.core.Period(1, floor, ceiling, tier, order_cost, most, 0, 0, 0)


def value(piece, level):
    return piece.cost + piece.slope * (level - piece.start)


def value_in(pieces, level):
    """None where no piece has the level."""
    return next((value(piece, level) for piece in pieces if piece.start <= level <= piece.end), None)


def key(piece, level, price):
    return value(piece, level) - price * level


def least_key(piece, price):
    return key(piece, piece.end if piece.slope < price else piece.start, price)


def terms(case, name="now"):
    """Any period with one break, or with one price and a minimum order, which may be 1."""
    bulk, quantity = case.any(f"{name}_bulk"), case.at_least(1, f"{name}_quantity")
    regular = None
    if case.either(f"{name}_has_break"):
        regular = case.core.Tier(1, case.any(f"{name}_regular"), None)
        case.given(quantity > 1)
        case.given(bulk <= regular.price, "a break is no dearer")
    order_cost = case.any(f"{name}_order_cost")
    case.given(order_cost >= 0, "no negative order cost")
    return period(case, 0, 0, order_cost, case.core.Tier(quantity, bulk, regular))


def bill(terms, quantity):
    """c(t, x). None for an order that is not allowed. It ignores a maximum order."""
    if quantity == 0:
        return 0
    tier = terms.tier
    while tier is not None and quantity < tier.quantity:
        tier = tier.below
    return None if tier is None else terms.order_cost + quantity * tier.price


def allowed_order(case, terms, name, least=0):
    quantity = case.at_least(least, name)
    case.given(bill(terms, quantity) is not None)
    return quantity


def at_most(cost, bound):
    return cost is not None and cost <= bound
