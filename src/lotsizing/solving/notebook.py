"""HTML for a notebook's display of plans, solutions and stations."""

from collections.abc import Sequence
from dataclasses import fields
from html import escape
from typing import TYPE_CHECKING

from lotsizing.solving.text import value_text

if TYPE_CHECKING:
    from _typeshed import DataclassInstance

    from lotsizing.solving.plan import Plan
    from lotsizing.solving.solution import Solution
    from lotsizing.solving.station import Station


def plan_html(plan: "Plan") -> str:
    return f"<p>Total cost {value_text(plan.total_cost)}</p>{_table(plan.rows)}"


def solution_html(solution: "Solution") -> str:
    return f"<p>Method {solution.method}: {escape(solution.method_reason)}</p>{plan_html(solution.plan)}"


def station_html(station: "Station") -> str:
    return f"<p>Kept</p>{_table(station.kept)}<p>True</p>{_table(station.true_after)}"


def _table(records: Sequence["DataclassInstance"]) -> str:
    names = [field.name for field in fields(records[0])]
    rows = [names, *([value_text(getattr(record, name)) for name in names] for record in records[:60])]
    cells = ("".join(f"<td>{escape(cell)}</td>" for cell in row) for row in rows)
    return f"<table>{''.join(f'<tr>{row}</tr>' for row in cells)}</table>"
