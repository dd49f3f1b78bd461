"""Questions about a finished run, the same for every method. `stages[t]` is station t."""

from collections.abc import Sequence

from lotsizing.frontier.frontier import segments
from lotsizing.frontier.segment import Piece
from lotsizing.methods.fast import kept_pieces, trace_back
from lotsizing.methods.stage import SetStage, Stage, TreeStage
from lotsizing.methods.unrestricted import best_source, unrestricted_step


def kept_set(stage: Stage) -> list[Piece]:
    """All that the method kept of a station. O(m)."""
    if isinstance(stage, TreeStage):
        return kept_pieces(stage)
    if isinstance(stage, SetStage):
        return list(stage.pieces)
    raise AssertionError("kept_set: unknown kind of stage")


def true_set(stages: Sequence[Stage], number: int) -> list[Piece]:
    """S(t): the least stored cost of every level that can be reached. O(m)."""
    stage = stages[number]
    if number == 0 or isinstance(stage, SetStage):
        return kept_set(stage)
    return unrestricted_step(kept_set(stages[number - 1]), stage.period)


def cheapest_state(stage: Stage) -> tuple[int, int]:
    """The least real cost of the station, and the lowest kept level that has it. O(m).

    Real prices are not negative, so it is at an anchor. No line is cheaper than at the floor.
    """
    pieces: list[Piece] = [*segments(stage.frontier)] if isinstance(stage, TreeStage) else kept_set(stage)
    costs = [stage.period.real_cost(piece.cost, piece.start) for piece in pieces]
    least = min(costs)  # not of (cost, level) pairs: so many tuples would wake the cycle collector
    return least, pieces[costs.index(least)].start


def arrivals_to_kept(stages: Sequence[Stage], number: int, level: int) -> list[int]:
    """The steps that arrive in periods 1..number, on the kept way to a kept level."""
    if isinstance(stages[number], TreeStage):
        return trace_back(stages, number, level)
    arrivals = [0] * number
    for index in range(number - 1, -1, -1):
        source = best_source(kept_set(stages[index]), stages[index + 1].period, level)
        arrivals[index], level = level - source, source
    return arrivals


def arrivals_to(stages: Sequence[Stage], number: int, level: int) -> list[int]:
    """The same for a cheapest way to any level of S(number). Precondition: number >= 1."""
    source = best_source(kept_set(stages[number - 1]), stages[number].period, level)
    return [*arrivals_to_kept(stages, number - 1, source), level - source]
