"""How much one page holds."""

from typing import Final, NamedTuple, SupportsIndex

from lotsizing.problem.errors import InvalidInput, TooLarge
from lotsizing.problem.numbers import describe
from lotsizing.results.solution import Solution

MOST_PERIODS: Final = 1_000
MOST_SEGMENTS: Final = 50_000
"""Kept segments, summed over the page's periods. One period is always allowed."""


class Spelling(NamedTuple):
    """How the caller names the two ends of a range, and a template for both with their values."""

    first: str
    last: str
    both: str


def period_range(periods: int, first: object, last: object, spelling: Spelling) -> range:
    """An end that is None is the problem's own. Raises InvalidInput."""
    start = 1 if first is None else _period(first, periods, spelling.first)
    end = periods if last is None else _period(last, periods, spelling.last)
    if start > end:
        raise InvalidInput(f"{spelling.first} ({start}) is after {spelling.last} ({end})")
    return range(start, end + 1)


def periods_to_show(solution: Solution, first: object, last: object, spelling: Spelling) -> range:
    """`period_range`, if it fits a page. Raises TooLarge, having read no more than a page's worth."""
    wanted, held = period_range(solution.problem.periods, first, last, spelling), 0
    for count, period in enumerate(wanted, 1):
        held += len(solution.station(period).kept)
        if count > MOST_PERIODS or (count > 1 and held > MOST_SEGMENTS):
            limit = (
                f"{MOST_PERIODS:,} periods" if count > MOST_PERIODS else f"{MOST_SEGMENTS:,} kept segments"
            )
            cause = f"a page holds at most {limit}, and periods {wanted[0]} to {wanted[-1]} have more"
            advice = f"choose a range, such as {spelling.both.format(wanted[0], period - 1)}"
            raise TooLarge(f"{cause}; {advice}", None, period)
    return wanted


def _period(value: object, periods: int, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise InvalidInput(f"{name}: expected the number of a period, got {describe(value)}")
    if not 1 <= value.__index__() <= periods:
        raise InvalidInput(f"{name}: there is no period {value}; the periods are 1 to {periods}")
    return value.__index__()
