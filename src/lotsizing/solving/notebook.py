"""HTML for a notebook's display of plans, solutions and stations.

It sets no colours, so it follows the notebook's theme, and a long table shows only its two ends.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from html import escape
from typing import TYPE_CHECKING, Final

from lotsizing.solving.display import (
    Table,
    abridged,
    counted,
    grouped_text,
    money_text,
    segment_table,
    with_cents,
)

if TYPE_CHECKING:
    from lotsizing.solving.plan import Plan, PlanRow
    from lotsizing.solving.solution import Solution
    from lotsizing.solving.station import Station
    from lotsizing.solving.values import Segment

MOST_ROWS: Final = 40

_Column = Callable[["PlanRow"], str]


def plan_html(plan: "Plan") -> str:
    return _block(_totals(plan), _table(_plan_table(plan)))


def solution_html(solution: "Solution") -> str:
    method = _remark(f"Method {solution.method}: {solution.method_reason}.")
    return _block(_totals(solution.plan), method, _table(_plan_table(solution.plan)))


def station_html(station: "Station") -> str:
    true = station.true_after
    cheapest = min(true, key=lambda segment: segment.cost)
    cost, stock = money_text(cheapest.cost), grouped_text(cheapest.anchor)
    least = f"The least cost so far is {cost}, with {stock} in stock."
    sets = [_set("True", "every stock that can be reached, at its least cost", true)]
    if station._solution.method == "fast":
        sets.append(_set("Kept", "what the method stored, which may be above the true cost", station.kept))
    if station.kept_lines:
        sets.append(_set("Kept lines", "regular orders that cover several periods", station.kept_lines))
    return _block(f"<p><b>The end of period {station.period}.</b> {least}</p>", *sets)


def _totals(plan: "Plan") -> str:
    parts = {"purchases": plan.purchase_cost, "order costs": plan.order_cost, "holding": plan.holding_cost}
    paid = ", ".join(f"{name} {money_text(cost)}" for name, cost in parts.items() if cost)
    size = f"{counted(sum(map(bool, plan.orders)), 'order')} in {counted(plan.problem.periods, 'period')}"
    saving = plan.saving
    saved = f" That is {money_text(saving)} less than lot-for-lot." if saving and saving > 0 else ""
    return f"<p><b>Total cost {money_text(plan.total_cost)}</b>{paid and f' ({paid})'}. {size}.{saved}</p>"


def _plan_table(plan: "Plan") -> Table:
    """A column that would be blank in every row shown is left out."""
    shown, omitted = abridged(plan.rows, MOST_ROWS)
    columns = {
        header: column
        for header, column in _plan_columns(plan.problem.lead_time > 0).items()
        if header == "Order" or any(row is not None and column(row) for row in shown)
    }
    rows = tuple(None if row is None else tuple(column(row) for column in columns.values()) for row in shown)
    money = [index for index, header in enumerate(columns) if header.endswith(("price", "cost"))]
    return Table(tuple(columns), with_cents(rows, money), omitted)


def _plan_columns(has_lead_time: bool) -> dict[str, _Column]:
    return {
        "Period": lambda row: str(row.period),
        "Demand": lambda row: grouped_text(row.demand),
        "Order": lambda row: _unless_zero(row.order, grouped_text),
        "Arrives in": lambda row: str(row.arrives) if has_lead_time and row.arrives else "",
        "Unit price": lambda row: "" if row.unit_price is None else money_text(row.unit_price),
        "Receipts": lambda row: _unless_zero(row.receipts, grouped_text),
        "End stock": lambda row: grouped_text(row.end_stock),
        "Purchase cost": lambda row: _unless_zero(row.purchase_cost, money_text),
        "Order cost": lambda row: _unless_zero(row.order_cost, money_text),
        "Holding cost": lambda row: _unless_zero(row.holding_cost, money_text),
        "Surplus": lambda row: f"{grouped_text(row.surplus)} ({row.surplus_reason})" if row.surplus else "",
    }


def _unless_zero(value: Fraction, text: Callable[[Fraction], str]) -> str:
    return text(value) if value else ""


def _set(name: str, meaning: str, segments: Sequence["Segment"]) -> str:
    heading = f"<p><b>{name}</b>, {counted(len(segments), 'segment')}: {meaning}.</p>"
    return heading + _table(segment_table(segments, MOST_ROWS, "≈"))


def _table(table: Table) -> str:
    omitted = f"… {counted(table.omitted, 'more row')} …"
    gap = f'<tr><td colspan="{len(table.headers)}" style="text-align:center;opacity:.7">{omitted}</td></tr>'
    body = "".join(gap if row is None else _row("td", row) for row in table.rows)
    style = "font-variant-numeric:tabular-nums;border-collapse:collapse;white-space:nowrap"
    return f'<table style="{style}"><thead>{_row("th", table.headers)}</thead><tbody>{body}</tbody></table>'


def _row(tag: str, cells: Sequence[str]) -> str:
    shown = (f'<{tag} style="text-align:right;padding:2px 10px">{escape(cell)}</{tag}>' for cell in cells)
    return f"<tr>{''.join(shown)}</tr>"


def _remark(text: str) -> str:
    return f'<p style="opacity:.7">{escape(text)}</p>'


def _block(*pieces: str) -> str:
    return f"<div>{''.join(pieces)}</div>"
