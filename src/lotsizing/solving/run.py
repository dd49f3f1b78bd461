"""Chooses a method, runs it, and finds the optimum's final state. Expected failures are raised."""

from numbers import Integral
from typing import Literal, NamedTuple, TypeAlias, get_args

from pyrsistent import PVector, pvector

from lotsizing.methods.assumptions import first_breach, is_lumpy
from lotsizing.methods.envelope import covering
from lotsizing.methods.fast import opening_stage, run_stations
from lotsizing.methods.general import opening_set, run_sets
from lotsizing.methods.history import arrivals_to, arrivals_to_kept, cheapest_state, true_set
from lotsizing.methods.period import Period, opening_period, periods_after
from lotsizing.methods.stage import SetStage, Stage, TreeStage
from lotsizing.problem.data import Data
from lotsizing.problem.errors import InvalidInput, MethodNotApplicable
from lotsizing.problem.grid import Grid, grid_of, ticks
from lotsizing.problem.reading import refuse_unknown
from lotsizing.solving.baseline import run_baseline
from lotsizing.solving.infeasible import unmet_final_stock, unmet_period
from lotsizing.solving.reasons import explain_breach

Method: TypeAlias = Literal["fast", "general", "naive"]
MethodChoice: TypeAlias = Literal["auto", "fast", "general", "naive"]
Breach: TypeAlias = tuple[int, str] | None


class Settings(NamedTuple):
    request: MethodChoice
    max_segments: int


def read_settings(method: MethodChoice, max_segments: object) -> Settings:
    refuse_unknown([method], get_args(MethodChoice), "method")
    if isinstance(max_segments, bool) or not isinstance(max_segments, Integral) or int(max_segments) < 1:
        raise InvalidInput("max_segments must be a whole number, at least 1")
    return Settings(method, int(max_segments))


class Run(NamedTuple):
    """A solved problem in integers. `stages[t]` is station t, and `cost` is in 1/grid.cost.

    `breach` is the first period that fails an assumption of the fast method, and which. The naive
    method alone sets `known_arrivals`, and `highest_level`, above which its tables say nothing.
    """

    data: Data
    settings: Settings
    grid: Grid
    method: Method
    breach: Breach
    stages: PVector[Stage]
    final_level: int
    cost: int
    known_arrivals: tuple[int, ...] | None = None
    highest_level: int | None = None


def run_afresh(data: Data, settings: Settings) -> Run:
    grid = grid_of(data)
    opening = opening_period(data, grid)
    if settings.request == "naive":
        return Run(data, settings, grid, "naive", None, *run_baseline(data, grid, opening))
    periods = periods_after(opening, data, grid)
    breach = first_breach(opening, periods)
    start = opening_stage(opening) if _choose(data, settings, breach) == "fast" else opening_set(opening)
    return _continue(data, settings, grid, breach, pvector([start]), periods)


def run_again(old: Run, data: Data, first: int) -> Run:
    """Equals `run_afresh` for data that differs from the old only from period `first` on.

    The stages before `first` are shared, unless the grid or the method changes. Ties between plans
    may fall differently on another quantity grid, but not on another money grid.
    """
    grid, needed = old.grid, grid_of(data)
    if old.method == "naive" or needed.quantity != grid.quantity or grid.money % needed.money:
        return run_afresh(data, old.settings)
    shared = old.stages if first == len(old.stages) else old.stages[:first]
    periods = periods_after(shared[-1].period, data, grid)
    earlier = old.breach is not None and old.breach[0] < first
    breach = old.breach if earlier else first_breach(shared[-1].period, periods)
    if _choose(data, old.settings, breach) != old.method:
        return run_afresh(data, old.settings)
    return _continue(data, old.settings, grid, breach, shared, periods)


def _choose(data: Data, settings: Settings, breach: Breach) -> Method:
    if breach is not None and settings.request == "fast":
        field, period, cause = explain_breach(data, *breach)
        raise MethodNotApplicable(f"the fast method does not apply: {cause}", field, period)
    return "fast" if breach is None and settings.request != "general" else "general"


def _continue(
    data: Data, settings: Settings, grid: Grid, breach: Breach, done: PVector[Stage], periods: list[Period]
) -> Run:
    start = done[-1]
    if isinstance(start, TreeStage):
        added = run_stations(start, periods, _is_lumpy(data, done, periods))
    else:
        assert isinstance(start, SetStage)
        added = run_sets(start, periods, settings.max_segments)
    stages = done.extend(added)
    if len(added) < len(periods):
        raise unmet_period(data, grid, true_set(stages, len(stages) - 1), periods[len(added)])
    cost, level = _final_state(data, grid, stages)
    return Run(
        data,
        settings,
        grid,
        "fast" if isinstance(start, TreeStage) else "general",
        breach,
        stages,
        level,
        cost,
    )


def _is_lumpy(data: Data, done: PVector[Stage], periods: list[Period]) -> bool:
    first_open = data.lead_time + 1
    if first_open > data.periods:
        return False
    return is_lumpy(done[first_open].period if first_open < len(done) else periods[first_open - len(done)])


def has_lumpy_stations(run: Run) -> bool:
    """Whether the fast method ran its station for an order cost or a minimum order."""
    return run.method == "fast" and _is_lumpy(run.data, run.stages, [])


def _final_state(data: Data, grid: Grid, stages: PVector[Stage]) -> tuple[int, int]:
    if data.final_stock is None:
        return cheapest_state(stages[-1])
    last, reachable = stages[-1].period, true_set(stages, data.periods)
    level, off_grid = divmod(ticks(data.final_stock, grid.quantity) + last.consumed, grid.step)
    piece = None if off_grid else covering(reachable, level)
    if piece is None:
        raise unmet_final_stock(data, grid, reachable, last)
    return last.real_cost(piece.at(level), level), level


def optimal_arrivals(run: Run) -> list[int]:
    """The steps that arrive in each period of the optimal plan."""
    if run.known_arrivals is not None:
        return list(run.known_arrivals)
    recover = arrivals_to_kept if run.data.final_stock is None else arrivals_to
    return recover(run.stages, run.data.periods, run.final_level)
