"""What a station shows, in stock and money."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from lotsizing.solving.text import record_text


@dataclass(frozen=True, repr=False)
class Segment:
    """The stocks from `anchor` to `terminus`, each reached at cost + slope * (stock - anchor).

    That holds for the stocks that lie a whole number of `Station.stock_step` from the anchor. The last
    three fields belong to the fast method's tree, and are None in any other set.
    """

    anchor: Fraction
    terminus: Fraction | None
    """None where the segment goes on without end."""
    cost: Fraction
    slope: Fraction
    """The price of one more unit, with the holding cost that it has paid. 0 for a single stock."""
    ordered_in: int | None = None
    """The period in which its last order was placed. None if there was none."""
    regular_mv: Fraction | None = None
    """The dearest price at which buying from this anchor matches the next segment's anchor."""
    terminus_mv: Fraction | None = None
    """The dearest price at which buying from one end of this segment matches all of the next."""

    def __repr__(self) -> str:
        return record_text(self)


@dataclass(frozen=True)
class TreeNode:
    """A node of the persistent AVL tree, with every lazy tag above it applied to its segment.

    A node stands for a segment and its pair with the next one. So the last segment of a frontier has
    no node: it is held beside the root.
    """

    segment: Segment
    left: "TreeNode | None"
    right: "TreeNode | None"
    shared: bool
    """Whether this very node is also in the tree of the station before."""
    has_pending_tag: bool
    """Whether it still owes a bulk update to its children."""


@dataclass(frozen=True)
class Part:
    """One of the sets that exist after a step, such as "frontier", "X", "R", "top-up" or "lines"."""

    name: str
    segments: tuple[Segment, ...]
    tree: TreeNode | None


@dataclass(frozen=True, repr=False)
class Event:
    """What a step did to one segment, and why."""

    kind: Literal["removed", "cut", "moved", "added"]
    segment: Segment
    """As it was before the step; for "added", as it is after."""
    reason: str
    mv: Fraction | None = None
    """For a prune: the left neighbour's MV, and the price that it met."""
    price: Fraction | None = None

    def __repr__(self) -> str:
        return record_text(self)


@dataclass(frozen=True, repr=False)
class Step:
    """One step of a station's replay, and the sets as it left them.

    Stock is counted as in the paper: after the period's delivery and before its demand, at the cost
    before its holding. Only the last step, "hold", is in stock at the end of the period.
    """

    name: str
    paper_step: str
    """Its letters in the paper's Algorithm 1; empty if it is not there."""
    summary: str
    parts: tuple[Part, ...]
    events: tuple[Event, ...]

    def __repr__(self) -> str:
        return f"Step({self.name!r}: {self.summary})"

    def _repr_html_(self) -> str:
        from lotsizing.solving.notebook import step_html

        return step_html(self)
