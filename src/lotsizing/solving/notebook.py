"""HTML for a notebook's display of plans, solutions, stations and steps."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from lotsizing.solving.display import (
    Table,
    abridged,
    counted,
    grouped_text,
    money_text,
    segment_table,
    span_text,
    with_cents,
)
from lotsizing.solving.markup import MOST_ROWS, block, headline, html_table, remark

if TYPE_CHECKING:
    from lotsizing.solving.plan import Plan, PlanRow
    from lotsizing.solving.solution import Solution
    from lotsizing.solving.station import Station
    from lotsizing.solving.values import Segment, Step

_Column = Callable[["PlanRow"], str]


def plan_html(plan: "Plan") -> str:
    return block(_totals(plan), html_table(_plan_table(plan)))


def solution_html(solution: "Solution") -> str:
    method = remark(f"Method {solution.method}: {solution.method_reason}.")
    return block(_totals(solution.plan), method, html_table(_plan_table(solution.plan)))


def station_html(station: "Station") -> str:
    true = station.true_after
    cheapest = min(true, key=lambda segment: segment.cost)
    cost, stock = money_text(cheapest.cost), grouped_text(cheapest.anchor)
    least = f"The least cost so far is {cost}, with {stock} in stock."
    sets = [_set("True", "the stocks that can be reached, each at its least cost", true)]
    if station._solution.method == "fast":
        sets.append(_set("Kept", "what the method stored, which may be above the true cost", station.kept))
    if station.kept_lines:
        sets.append(_set("Kept lines", "regular orders that cover several periods", station.kept_lines))
    note = f"A segment holds every stock from anchor to terminus, {grouped_text(station.stock_step)} apart."
    if station._solution.method == "naive":
        note += " This method lists only the stocks in its table; cost_at answers for any."
    return block(headline(f"The end of period {station.period}.", f" {least}"), *sets, remark(note))


def step_html(step: "Step") -> str:
    shown, omitted = abridged(step.events, MOST_ROWS)
    rows = tuple(None if e is None else (e.kind, span_text(e.segment), e.reason) for e in shown)
    events = html_table(Table(("Event", "Stock", "Why"), rows, omitted), ("Event", "Why")) if rows else ""
    parts = (_set(part.name, "as the step leaves it", part.segments) for part in step.parts)
    return block(headline(f"{step.name} {step.paper_step}".strip(), f". {step.summary}"), events, *parts)


def _totals(plan: "Plan") -> str:
    parts = {"purchases": plan.purchase_cost, "order costs": plan.order_cost, "holding": plan.holding_cost}
    paid = ", ".join(f"{name} {money_text(cost)}" for name, cost in parts.items() if cost)
    size = f"{counted(sum(map(bool, plan.orders)), 'order')} in {counted(plan.problem.periods, 'period')}"
    saving = plan.saving
    saved = f" That is {money_text(saving)} less than lot-for-lot." if saving and saving > 0 else ""
    return headline(f"Total cost {money_text(plan.total_cost)}", f"{paid and f' ({paid})'}. {size}.{saved}")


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
    heading = headline(name, f", {counted(len(segments), 'segment')}: {meaning}.")
    return heading + (html_table(segment_table(segments, MOST_ROWS, "≈")) if segments else "")
