"""Exact lot sizing under all-units quantity discounts.

The names listed here are the public interface. The modules beneath are written to be read, and may
change. Each name is imported when it is first used, so that the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

if TYPE_CHECKING:
    from lotsizing.batch.catalogue import solve_catalogue, write_catalogue
    from lotsizing.batch.results import CatalogueResult, ItemResult
    from lotsizing.files.particulars import InputWarning, Particulars
    from lotsizing.files.reading import Catalogue, Item, read_catalogue, read_item
    from lotsizing.files.writing.write import write_plan
    from lotsizing.invariants.audit import check
    from lotsizing.invariants.plans import check_plan
    from lotsizing.invariants.report import CheckReport, Finding, PlanVerdict, Violation
    from lotsizing.problem.errors import (
        Infeasible,
        InvalidInput,
        LotSizingError,
        MethodNotApplicable,
        TooLarge,
    )
    from lotsizing.problem.fields import Break, ProblemFields
    from lotsizing.problem.parse import make_problem
    from lotsizing.problem.problem import Problem
    from lotsizing.solving.plan import Plan, PlanRow
    from lotsizing.solving.run import MethodChoice
    from lotsizing.solving.solution import Solution, solve
    from lotsizing.solving.station import Station
    from lotsizing.solving.values import Event, Part, Segment, Step, TreeNode
    from lotsizing.views.figures import plan_figure, station_figure
    from lotsizing.views.page import explorer_page

__all__ = [
    "Break",
    "Catalogue",
    "CatalogueResult",
    "CheckReport",
    "Event",
    "Finding",
    "Infeasible",
    "InputWarning",
    "InvalidInput",
    "Item",
    "ItemResult",
    "LotSizingError",
    "MethodChoice",
    "MethodNotApplicable",
    "Part",
    "Particulars",
    "Plan",
    "PlanRow",
    "PlanVerdict",
    "Problem",
    "ProblemFields",
    "Segment",
    "Solution",
    "Station",
    "Step",
    "TooLarge",
    "TreeNode",
    "Violation",
    "check",
    "check_plan",
    "explorer_page",
    "make_problem",
    "plan_figure",
    "read_catalogue",
    "read_item",
    "solve",
    "solve_catalogue",
    "station_figure",
    "write_catalogue",
    "write_plan",
]

_HOMES = {
    "batch.catalogue": ("solve_catalogue", "write_catalogue"),
    "batch.results": ("CatalogueResult", "ItemResult"),
    "files.particulars": ("InputWarning", "Particulars"),
    "files.reading": ("Catalogue", "Item", "read_catalogue", "read_item"),
    "files.writing.write": ("write_plan",),
    "invariants.audit": ("check",),
    "invariants.plans": ("check_plan",),
    "invariants.report": ("CheckReport", "Finding", "PlanVerdict", "Violation"),
    "problem.errors": ("Infeasible", "InvalidInput", "LotSizingError", "MethodNotApplicable", "TooLarge"),
    "problem.fields": ("Break", "ProblemFields"),
    "problem.parse": ("make_problem",),
    "problem.problem": ("Problem",),
    "solving.plan": ("Plan", "PlanRow"),
    "solving.run": ("MethodChoice",),
    "solving.solution": ("Solution", "solve"),
    "solving.station": ("Station",),
    "solving.values": ("Event", "Part", "Segment", "Step", "TreeNode"),
    "views.figures": ("plan_figure", "station_figure"),
    "views.page": ("explorer_page",),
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
