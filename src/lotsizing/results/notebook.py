"""HTML for a notebook's display of plans, solutions, stations and steps."""

from collections.abc import Callable
from fractions import Fraction
from typing import TYPE_CHECKING

from lotsizing.display.amounts import counted, grouped_text, money_text
from lotsizing.display.excerpt import Excerpt, abridged, with_cents
from lotsizing.display.markup import MOST_ROWS, block, headline, html_table, remark
from lotsizing.narration.segments import set_html

if TYPE_CHECKING:
    from lotsizing.results.plan import Plan, PlanRow
    from lotsizing.results.solution import Solution
    from lotsizing.results.station import Station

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
    sets = [set_html("True", "the stocks that can be reached, each at its least cost", true)]
    if station._solution.method == "fast":
        sets.append(set_html("Kept", "what the method stored, perhaps above the true cost", station.kept))
    if station.kept_lines:
        sets.append(set_html("Kept lines", "regular orders that cover several periods", station.kept_lines))
    note = f"A segment holds every stock from anchor to terminus, {grouped_text(station.stock_step)} apart."
    if station._solution.method == "naive":
        note += " This method lists only the stocks in its table; cost_at answers for any."
    return block(headline(f"The end of period {station.period}.", f" {least}"), *sets, remark(note))


def _totals(plan: "Plan") -> str:
    parts = {"purchases": plan.purchase_cost, "order costs": plan.order_cost, "holding": plan.holding_cost}
    paid = ", ".join(f"{name} {money_text(cost)}" for name, cost in parts.items() if cost)
    size = f"{counted(sum(map(bool, plan.orders)), 'order')} in {counted(plan.problem.periods, 'period')}"
    saving = plan.saving
    saved = f" That is {money_text(saving)} less than lot-for-lot." if saving and saving > 0 else ""
    return headline(f"Total cost {money_text(plan.total_cost)}", f"{paid and f' ({paid})'}. {size}.{saved}")


def _plan_table(plan: "Plan") -> Excerpt:
    """A column that would be blank in every row shown is left out."""
    shown, omitted = abridged(plan.rows, MOST_ROWS)
    columns = {
        header: column
        for header, column in _plan_columns(plan.problem.lead_time > 0).items()
        if header == "Order" or any(row is not None and column(row) for row in shown)
    }
    rows = tuple(None if row is None else tuple(column(row) for column in columns.values()) for row in shown)
    money = [index for index, header in enumerate(columns) if header.endswith(("price", "cost"))]
    return Excerpt(tuple(columns), with_cents(rows, money), omitted)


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
