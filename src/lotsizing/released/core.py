"""What the pickles of version 1 call to restore a problem, a plan, a solution or a station."""

from typing import Any

from lotsizing.problem.model import Problem
from lotsizing.results import plan, solution, station
from lotsizing.results.rows import PlanRow as PlanRow


def _restore(key: tuple[Any, ...]) -> Problem:
    return Problem.__restore__(1, key)


def _solve(problem: Problem, method: str, max_segments: int) -> solution.Solution:
    return solution.Solution.__restore__(1, (problem, method, max_segments))


def Plan(problem: Problem, ticks: tuple[int, ...], scale: int) -> plan.Plan:
    return plan.Plan.__restore__(1, (problem, ticks, scale))


def Station(solved: solution.Solution, period: int) -> station.Station:
    return solved.station(period)
