"""Linear pieces of a cost function over integer levels.

A level is all that was bought so far. The classes here and in the tree are plain ones with Final
attributes, because those are far cheaper to build than frozen dataclasses once compiled. They are
`acyclic`, which keeps millions of them out of the cycle collector's sight.
"""

from typing import Final

from mypy_extensions import mypyc_attr

UNBOUNDED: Final[int] = 1 << 4096
"""The ceiling where there is no capacity. The limits on input keep every real level far below it."""


@mypyc_attr(acyclic=True)
class Piece:
    """The levels start..end, both included, each reached at cost + slope * (level - start)."""

    def __init__(self, start: int, end: int, cost: int, slope: int) -> None:
        self.start: Final = start
        self.end: Final = end
        self.cost: Final = cost
        self.slope: Final = slope

    def at(self, level: int) -> int:
        return self.cost + price_of(level - self.start, self.slope)

    def __repr__(self) -> str:
        end = "unbounded" if self.end == UNBOUNDED else str(self.end)
        return f"[{self.start}..{end}: {self.cost} at slope {self.slope}]"


@mypyc_attr(acyclic=True)
class Segment(Piece):
    """A piece with its origin: the last order arrived in `period` and was placed from level `source`.

    `start` is the paper's anchor and `end` its terminus. Period 0 is the opening state.
    """

    def __init__(self, start: int, end: int, cost: int, slope: int, period: int, source: int) -> None:
        super().__init__(start, end, cost, slope)
        self.period: Final = period
        self.source: Final = source


def price_of(units: int, price: int) -> int:
    """units * price. Compiled code multiplies negative numbers slowly, and shifted prices often are."""
    return -(units * -price) if price < 0 else units * price


def clip(segment: Segment, start: int, end: int) -> Segment:
    """The segment's line over start..end."""
    return Segment(start, end, segment.at(start), segment.slope, segment.period, segment.source)


def cheapest_level(piece: Piece, start: int, end: int, price: int) -> int:
    """The level of start..end from which buying on at `price` is cheapest; the lowest on a tie."""
    return end if piece.slope < price else start


def crossing(gap: int, closing: int) -> int:
    """The fewest steps, each worth `closing` > 0, that close `gap`."""
    return -(-gap // closing)
