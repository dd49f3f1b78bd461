"""Lemmas 7 and 8: the arithmetic of segments, and both MV tests."""

from prover.claims import Without, claim
from prover.source import Edit

from local_steps.shapes import (
    at_most,
    bill,
    key,
    least_key,
    level_of,
    multiply_plainly,
    neighbours,
    segment,
    terms,
    value,
)

_THRESHOLDS = "frontier.thresholds"


@claim(Edit("frontier.segment", "-(units * -price)", "units * -price"))
def price_of_multiplies(case):
    units, price = case.any("units"), case.any("price")
    return case.core.price_of(units, price) == units * price


@claim(Edit("frontier.segment", "segment.at(start), segment.slope", "segment.cost, segment.slope"))
def segments_are_linear(case):
    piece, level = segment(case, "piece", case.any("start")), case.any("level")
    clipped = case.core.clip(piece, case.any("new_start"), case.any("new_end"))
    return piece.at(level) == value(piece, level) == clipped.at(level)


@claim(Edit("frontier.segment", "-(-gap // closing)", "gap // closing + 1"))
def crossing_rounds_up(case):
    gap, closing, steps = case.any("gap"), case.at_least(1, "closing"), case.any("steps")
    return (steps >= case.core.crossing(gap, closing)) == (steps * closing >= gap)


@claim(Without("rounded down"))
def floored_threshold(case):
    rise, run, price = case.any("rise"), case.at_least(1, "run"), case.any("price")
    threshold = rise // run + case.at_least(0, "excess")
    case.given(threshold == rise // run, "rounded down")
    return (threshold >= price) == (rise >= price * run)


@claim(
    Edit(
        _THRESHOLDS,
        "(right.cost - left.cost) // (right.start - left.start)",
        "-((left.cost - right.cost) // (right.start - left.start))",
    ),
    Edit(_THRESHOLDS, "(right.start - left.start)", "(right.start - left.end)"),
)
def regular_mv_test(case):
    (left, right), price = neighbours(case), case.any("price")
    matches = key(left, left.start, price) <= key(right, right.start, price)
    return (case.core.regular_mv(left, right) >= price) == matches


@claim(Edit(_THRESHOLDS, "if at_anchor <= right.slope:", "if True:"))
def terminus_mv_is_sound(case):
    """Also for an unbounded right segment."""
    multiply_plainly(case)
    (left, right), price = neighbours(case), case.any("price")
    if case.either("unbounded"):
        right = _unbounded(case, right)
    case.given(case.core.terminus_mv(left, right) >= price)
    case.split(right.slope < price)
    return least_key(left, price) <= key(right, level_of(case, right), price)


@claim(Edit(_THRESHOLDS, "if left.end == left.start:", "if True:"))
def terminus_mv_is_exact(case):
    multiply_plainly(case)
    (left, right), price = neighbours(case), case.any("price")
    case.given(case.core.terminus_mv(left, right) < price)
    case.split(left.slope < price)
    return least_key(right, price) < key(left, level_of(case, left), price)


@claim(Edit(_THRESHOLDS, "return right.slope\n", "return right.slope - 1\n"))
def terminus_mv_is_exact_without_a_terminus(case):
    """Where the test fails, the right segment wins at its anchor, or its key falls without end."""
    (left, right), price = neighbours(case), case.any("price")
    case.given(case.core.terminus_mv(left, _unbounded(case, right)) < price)
    return right.slope < price or key(right, right.start, price) < least_key(left, price)


@claim(Without("no order cost"), Without("no minimum order"))
def regular_prune_covers(case):
    """Both faults are reasons why the lumpy station does not prune at p1."""
    now, start, cost = terms(case), case.any("start"), case.any("cost")
    case.given(now.order_cost == 0, "no order cost")
    case.given(bill(now, 1) is not None, "no minimum order")
    level, removed = case.at_least(start + 1, "level"), case.any("removed")
    price = case.core.regular_price(now.tier)
    case.given(cost - price * start <= removed - price * level)
    return at_most(bill(now, level - start), removed - cost)


@claim(Edit(_THRESHOLDS, "(right.start - left.start)", "(right.end - left.start)"))
def holding_shifts_mvs(case):
    """The paper's 5.11. The code needs only `holding_shift`, as it never moves a stored cost.

    The Terminus MV is the greater of two covering prices, and each of them shifts.
    """
    multiply_plainly(case)
    (left, right), rate = neighbours(case), case.any("rate")
    held = [case.core.Piece(p.start, p.end, p.cost + rate * p.start, p.slope + rate) for p in (left, right)]
    if case.either("regular"):
        return case.core.regular_mv(*held) == case.core.regular_mv(left, right) + rate
    covering, level, cost = case.core._covering_price, left.start, left.cost
    return covering(level, cost + rate * level, held[1]) == covering(level, cost, right) + rate


def _unbounded(case, piece):
    return case.core.Piece(piece.start, case.core.UNBOUNDED, piece.cost, piece.slope)
