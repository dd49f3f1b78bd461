"""Exact lot sizing under all-units quantity discounts.

The names listed here are the public interface. The modules beneath are written to be read, and may
change. Each name is imported when it is first used, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from lotsizing.problem.errors import (
        Infeasible,
        InvalidInput,
        LotSizingError,
        MethodNotApplicable,
        TooLarge,
    )
    from lotsizing.problem.fields import Break
    from lotsizing.problem.parse import make_problem
    from lotsizing.problem.problem import Problem
    from lotsizing.solving.plan import Plan, PlanRow
    from lotsizing.solving.solution import Solution, solve
    from lotsizing.solving.station import Station
    from lotsizing.solving.values import Event, Part, Segment, Step, TreeNode

__all__ = [
    "Break",
    "Event",
    "Infeasible",
    "InvalidInput",
    "LotSizingError",
    "MethodNotApplicable",
    "Part",
    "Plan",
    "PlanRow",
    "Problem",
    "Segment",
    "Solution",
    "Station",
    "Step",
    "TooLarge",
    "TreeNode",
    "make_problem",
    "solve",
]

_HOMES = {
    "problem.errors": ("Infeasible", "InvalidInput", "LotSizingError", "MethodNotApplicable", "TooLarge"),
    "problem.fields": ("Break",),
    "problem.parse": ("make_problem",),
    "problem.problem": ("Problem",),
    "solving.plan": ("Plan", "PlanRow"),
    "solving.solution": ("Solution", "solve"),
    "solving.station": ("Station",),
    "solving.values": ("Event", "Part", "Segment", "Step", "TreeNode"),
}

if not TYPE_CHECKING:  # a visible __getattr__ would make mypy accept any name

    def __getattr__(name):
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"lotsizing.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module 'lotsizing' has no attribute {name!r}")

    def __dir__():
        return [*__all__, "__version__"]
