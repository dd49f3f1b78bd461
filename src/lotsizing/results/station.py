"""Time travel: one past station of a solution."""

from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING

from lotsizing.display.amounts import counted, grouped_text
from lotsizing.frontier.segment import Piece
from lotsizing.methods.envelope import covering
from lotsizing.methods.history import arrivals_to, kept_set, true_set
from lotsizing.methods.replay import replay
from lotsizing.methods.stage import SetStage, Stage, TreeStage
from lotsizing.narration.segments import Segment, TreeNode
from lotsizing.narration.set_steps import set_steps
from lotsizing.narration.steps import Part, Step
from lotsizing.narration.tree_steps import tree_steps
from lotsizing.narration.units import Units, at_delivery, at_end, node_identities
from lotsizing.problem.data import Data
from lotsizing.problem.errors import Infeasible, LotSizingError
from lotsizing.problem.immutable import Immutable
from lotsizing.problem.keywords import Number
from lotsizing.problem.model import Problem
from lotsizing.problem.numbers import exact
from lotsizing.problem.revise import truncate
from lotsizing.results.notebook import station_html
from lotsizing.results.plan import Plan, plan_from_arrivals
from lotsizing.solving.run import Run, has_lumpy_stations, optimal_arrivals, run_afresh
from lotsizing.stored import Reduced, stored

if TYPE_CHECKING:
    from lotsizing.results.solution import Solution


class Station(Immutable):
    """The state of a solution at the end of one period, from `Solution.station`.

    Its costs depend on nothing later, `final_stock` included. There are two kinds of set. The
    *kept* segments are what the method stored: every state that a later optimum may need, some of them
    at more than their least cost. The *true* sets hold every reachable stock at its least cost;
    under the naive method they end where its table does.
    """

    _solution: "Solution"
    _period: int

    def __init__(self, _solution: "Solution", _period: int) -> None:
        vars(self).update(_solution=_solution, _period=_period)

    @property
    def period(self) -> int:
        return self._period

    @property
    def stock_step(self) -> Fraction:
        """The distance between the stocks that segments list. `cost_at` is exact between them too."""
        return Fraction(self._run.grid.step, self._run.grid.quantity)

    @property
    def kept(self) -> tuple[Segment, ...]:
        """The kept frontier, by stock at the end of the period. The general method keeps the true set."""
        return self._kept.segments

    @property
    def kept_lines(self) -> tuple[Segment, ...]:
        """With an order cost and a break, the fast method also keeps regular orders that span periods."""
        return self._units.segments(self._stage.lines) if isinstance(self._stage, TreeStage) else ()

    @property
    def tree(self) -> TreeNode | None:
        """The tree of `kept`. None where there is one segment, or the method has no tree."""
        return self._kept.tree

    @property
    def true_before(self) -> tuple[Segment, ...]:
        """S_b(t): the least cost of every stock with which the period can start."""
        run = self._run
        units = at_end(run.data, run.grid, self._previous.period)
        return units.pieces(true_set(run.stages, self._period - 1))

    @property
    def true_after(self) -> tuple[Segment, ...]:
        """S(t): the least cost of every stock with which it can end, after buying, demand and holding."""
        return self._units.pieces(self._true_set)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The station run again, one step at a time. O(m)."""
        return self._steps

    def cost_at(self, stock: Number) -> Fraction | None:
        """The least cost of periods 1..t that ends t with this stock; None if no plan does.

        O(m) for the first call and O(log m) after it. A stock between the steps of the grid solves
        periods 1..t again on a finer one. Raises InvalidInput for what is not a number, and TooLarge if
        that finer solve needs the general method and passes its cap.
        """
        wanted = _read_stock(stock)
        if self._needs_own_run(wanted):
            run = self._own_run(wanted)
            return None if run is None else Fraction(run.cost, run.grid.cost)
        found = self._find(wanted)
        return None if found is None else self._units.cost(found[0].at(found[1]), found[1])

    def plan_to(self, stock: Number) -> Plan | None:
        """A plan for periods 1..t that ends with this stock and costs `cost_at(stock)`; None if none does."""
        wanted = _read_stock(stock)
        if self._needs_own_run(wanted):
            run = self._own_run(wanted)
            return (
                None
                if run is None
                else plan_from_arrivals(Problem(run.data), run.grid, optimal_arrivals(run))
            )
        found = self._find(wanted)
        if found is None:
            return None
        arrivals = arrivals_to(self._run.stages, self._period, found[1])
        return plan_from_arrivals(Problem(self._ending_with(wanted)), self._run.grid, arrivals)

    def is_shared_with(self, other: "Station") -> bool:
        """Whether both show the very same stored state, as they do before the start of a what-if."""
        return self._stage is other._stage

    def _level(self, stock: Fraction) -> Fraction:
        return (stock * self._run.grid.quantity + self._stage.period.consumed) / self._run.grid.step

    def _find(self, stock: Fraction) -> tuple[Piece, int] | None:
        level = self._level(stock)
        piece = covering(self._true_set, level.numerator) if level.denominator == 1 else None
        return None if piece is None else (piece, level.numerator)

    def _needs_own_run(self, stock: Fraction) -> bool:
        level, run, period = self._level(stock), self._run, self._stage.period
        # A level that is off the grid by a part of a step cannot slip under a floor or over a ceiling.
        if not period.floor <= level <= period.ceiling:
            return False
        if level.denominator == 1:
            return run.highest_level is not None and level > run.highest_level
        return run.data.order_multiple is None

    def _own_run(self, stock: Fraction) -> Run | None:
        try:
            return run_afresh(self._ending_with(stock), self._run.settings._replace(request="auto"))
        except Infeasible:
            return None

    def _ending_with(self, stock: Fraction) -> Data:
        return truncate(self._run.data, self._period)._replace(final_stock=stock)

    @property
    def _run(self) -> Run:
        return self._solution._run

    @property
    def _stage(self) -> Stage:
        return self._run.stages[self._period]

    @property
    def _previous(self) -> Stage:
        return self._run.stages[self._period - 1]

    @property
    def _units(self) -> Units:
        return at_end(self._run.data, self._run.grid, self._stage.period)

    @cached_property
    def _true_set(self) -> list[Piece]:
        return true_set(self._run.stages, self._period)

    @cached_property
    def _kept(self) -> Part:
        stage, previous = self._stage, self._previous
        if isinstance(stage, TreeStage) and isinstance(previous, TreeStage):
            return self._units.part("frontier", stage.frontier, node_identities(previous.frontier))
        return Part("frontier", self._units.pieces(kept_set(stage)), None)

    @cached_property
    def _steps(self) -> tuple[Step, ...]:
        run, stage, previous = self._run, self._stage, self._previous
        delivered = at_delivery(run.data, run.grid, previous.period, stage.period)
        if isinstance(stage, TreeStage) and isinstance(previous, TreeStage):
            return tree_steps(replay(previous, stage, has_lumpy_stations(run)), delivered, self._units)
        assert isinstance(stage, SetStage)
        assert isinstance(previous, SetStage)
        return set_steps(previous, stage, delivered, self._units)

    @cached_property
    def _identity(self) -> tuple[Problem, str, Fraction, int | None]:
        run = self._run
        return Problem(truncate(run.data, self._period)), run.method, self.stock_step, run.highest_level

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Station) and (
            self.is_shared_with(other) or self._identity == other._identity
        )

    def __hash__(self) -> int:
        return hash(self._identity)

    def __reduce__(self) -> Reduced:
        return stored("Station", (self._solution, self._period))

    @classmethod
    def __restore__(cls, version: int, data: tuple["Solution", int]) -> "Station":
        return Station(*data)

    def __repr__(self) -> str:
        kept, true = counted(len(self.kept), "segment"), counted(len(self._true_set), "segment")
        return f"Station(period={self._period}, kept={kept}, true={true})"

    def _repr_html_(self) -> str:
        note = f"A segment holds every stock from anchor to terminus, {grouped_text(self.stock_step)} apart."
        if self._run.highest_level is not None:
            note += " This method lists only the stocks in its table; cost_at answers for any."
        kept = self.kept if self._run.method == "fast" else ()
        return station_html(self._period, self.true_after, kept, self.kept_lines, note)


def _read_stock(stock: Number) -> Fraction:
    try:
        return exact(stock)
    except LotSizingError as error:
        raise type(error)(f"stock: {error.message}") from None
