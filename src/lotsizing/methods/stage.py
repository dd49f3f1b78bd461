"""What a method keeps of each station. Stage 0 is the opening state."""

from typing import Final

from mypy_extensions import mypyc_attr

from lotsizing.frontier.frontier import Frontier
from lotsizing.frontier.segment import Piece
from lotsizing.methods.general.cuts import Cut
from lotsizing.methods.general.lanes import Lane
from lotsizing.methods.general.market import Market
from lotsizing.methods.period import Period


@mypyc_attr(acyclic=True)
class Stage:
    def __init__(self, period: Period) -> None:
        self.period: Final = period


@mypyc_attr(acyclic=True)
class TreeStage(Stage):
    """The fast method's kept states: all that a later optimum may need, none below a real plan's cost."""

    def __init__(self, period: Period, frontier: Frontier, lines: Frontier | None) -> None:
        super().__init__(period)
        self.frontier: Final = frontier
        self.lines: Final = lines


@mypyc_attr(acyclic=True)
class MarketStage(Stage):
    """The general method's states up to level `top`, after the market's moves under those cuts.

    `total` counts the pieces of this stage and of all before it. It `is_settled` if no cut so far rests
    on more than the next period. `midway` has the states between the moves, for the way back.
    """

    def __init__(
        self,
        market: Market,
        cuts: list[Cut],
        midway: list[list[Lane]] | None,
        lanes: list[Lane],
        total: int,
        top: int,
        is_settled: bool,
    ) -> None:
        super().__init__(market.period)
        self.market: Final = market
        self.cuts: Final = cuts
        self.midway: Final = midway
        self.lanes: Final = lanes
        self.total: Final = total
        self.top: Final = top
        self.is_settled: Final = is_settled


@mypyc_attr(acyclic=True)
class SetStage(Stage):
    """A table of the naive method, as a true solution set in money."""

    def __init__(self, period: Period, pieces: tuple[Piece, ...]) -> None:
        super().__init__(period)
        self.pieces: Final = pieces
