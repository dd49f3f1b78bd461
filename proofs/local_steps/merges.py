"""Lemmas 11 and 12: the takeover level, and the lines."""

from prover.claims import Without, claim
from prover.source import Edit

from local_steps.shapes import (
    frontier_of,
    leave_terminus_mvs_open,
    level_of,
    multiply_plainly,
    period,
    segment,
    value,
    value_in,
)

_SEARCH = "frontier.search"


@claim(
    Without("old rises no more slowly"),
    Edit(_SEARCH, "if gap <= 0:", "if gap < 0:"),
    Edit(_SEARCH, "crossing(gap, old.slope - rival.slope)", "gap // (old.slope - rival.slope)"),
)
def meeting_level_is_first(case):
    """The rival is dearer at every level before it, and at none from it on."""
    old, rival = segment(case, "old", case.any("start")), segment(case, "rival", case.any("rival_start"))
    case.given(old.slope >= rival.slope, "old rises no more slowly")
    lowest = level_of(case, old, "lowest")
    level = case.at_least(lowest, "level")
    case.given(level <= old.end)
    meeting = case.core.meeting_level(old, rival, lowest)
    return lowest <= meeting <= old.end + 1 and (level >= meeting) == (
        value(rival, level) <= value(old, level)
    )


@claim(Without("new never jumps up"), Edit(_SEARCH, "max(lowest, rival.start)", "lowest"))
def takeover_is_first(case):
    """The same, where `new` is two segments of one slope."""
    multiply_plainly(case)
    leave_terminus_mvs_open(case)
    price = case.any("price")
    low = segment(case, "low", case.any("start"), price)
    high = segment(case, "high", low.end + 1, price)
    case.given(high.cost <= value(low, high.start), "new never jumps up")
    old = segment(case, "old", case.any("old_start"), case.at_least(price, "old_slope"))
    lowest = max(old.start, low.start)
    level = case.at_least(lowest, "level")
    case.given(level <= old.end <= high.end)
    takeover = case.core.takeover(old, frontier_of(case, low, high), lowest)
    return (level >= takeover) == (value_in([low, high], level) <= value(old, level))


@claim(
    Without("the price does not rise"), Edit("methods.lumpy", "return join(older, newest)", "return newest")
)
def lines_stay_steep(case):
    """One older line and a new one give their minimum, which rises by the new price or more."""
    multiply_plainly(case)
    leave_terminus_mvs_open(case)
    core, old, price = case.core, segment(case, "old", case.any("start")), case.any("price")
    case.given(old.slope >= price, "the price does not rise")
    floor = case.at_least(old.start, "floor")
    level = case.at_least(floor, "level")
    now = period(case, floor, case.at_least(level + 1, "ceiling"), 0)
    case.given(old.end <= now.ceiling)
    new = core.Segment(floor, floor, case.any("top_up"), price, 1, 0)
    lines = core.segments(core.add_line(core.single(old), new, now))
    here, above = value_in(lines, level), value_in(lines, level + 1)
    least = min(value(new, level), value(old, level)) if level <= old.end else value(new, level)
    return here is not None and above is not None and here == least and above - here >= price
