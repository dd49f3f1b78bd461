"""A plan as a table for a terminal."""

from collections.abc import Sequence
from typing import Final

from lotsizing.display.places import MONEY, PRICE, QUANTITY, rounded_text
from lotsizing.methods.tally import surpluses
from lotsizing.results.plan import Plan
from lotsizing.views.cost_summary import Costs, cost_lines
from lotsizing.views.text_table import (
    Emphasis,
    Line,
    TextColumn,
    clipped,
    filled,
    paragraph,
    shown_rows,
    table,
    table_width,
    with_gap,
)

_LONGEST_LABEL: Final = 24
_FLOW: Final = (
    "period",
    "label",
    "demand",
    "receipts",
    "order",
    "arrives",
    "tier",
    "price",
    "surplus",
    "stock",
)
_ONE_TABLE: Final = ((*_FLOW, "purchase", "fee", "holding"), (*_FLOW, "cost"))
"""Widest first."""
_ORDERS: Final = ("period", "label", "order", "arrives", "tier", "price", "surplus", "purchase", "fee")
_STOCK: Final = ("period", "label", "demand", "receipts", "delivery", "stock", "holding")
_SURPLUS_FOR: Final = {"break": "a price break", "minimum": "the minimum order", "pack": "a whole pack"}


def plan_table(plan: Plan, labels: Sequence[str], width: int) -> list[Line]:
    """One table where that fits `width`, and otherwise one of the stock and one of the orders.

    Precondition: there is one label a period, or none at all. O(n), and of a long plan only the ends
    are formatted.
    """
    cells = _Cells(plan, labels)
    columns, rows, periods = cells.columns(), cells.rows, plan.problem.periods
    emphases: list[Emphasis] = ["strong" if order else "plain" for order in cells.orders]
    for names in _ONE_TABLE:
        chosen = filled(columns[name] for name in names)
        if table_width(chosen) <= width or not any(cells.orders):
            return with_gap(table(chosen, width, emphases), rows, periods, "periods") + cells.notes(width)
    placed = [index for index, order in enumerate(cells.orders) if order]
    stock = table(filled(columns[name] for name in _STOCK), width)
    orders = table(filled(_only(columns[name], placed) for name in _ORDERS), width)
    return [
        *with_gap(stock, rows, periods, "periods"),
        Line(),
        *with_gap(orders, [rows[index] for index in placed], periods, "periods"),
        *cells.notes(width),
    ]


def plan_summary(plan: Plan, method: str | None, reason: str | None, width: int) -> list[Line]:
    costs = Costs(plan.purchase_cost, plan.order_cost, plan.holding_cost, plan.lot_for_lot_cost, plan.saving)
    orders = len(plan._tally.orders) - plan._tally.orders.count(0)
    found_by = [Line(), *paragraph(f"Method: {method} ({reason})", width)] if method else []
    return [*cost_lines(costs, orders, width), *found_by]


def _only(column: TextColumn, indices: Sequence[int]) -> TextColumn:
    return column._replace(cells=[column.cells[index] for index in indices])


class _Cells:
    """The text of the rows that are shown. A zero is left blank, except in demand and stock."""

    def __init__(self, plan: Plan, labels: Sequence[str]) -> None:
        self._data, self._grid, self._tally = plan.problem._data, plan._tally.grid, plan._tally
        self.rows = shown_rows(self._data.periods)
        self.orders = self._shown(self._tally.orders)
        self._labels = () if all(label == str(t) for t, label in enumerate(labels, 1)) else labels
        self._rates = {order.placed: order.rate for order in self._tally.purchases}
        self._surplus, self._reasons = [0] * self._data.periods, [""] * self._data.periods
        for order, spare, reason in zip(self._tally.purchases, *surpluses(self._tally), strict=True):
            self._surplus[order.placed], self._reasons[order.placed] = spare, reason
        flows = (self._tally.demand, self._tally.receipts, self._tally.orders, self._tally.end_stocks)
        self._quantities = {value for column in (*flows, self._surplus) for value in self._shown(column)}
        self._places = QUANTITY.for_ratios(self._quantities, self._grid.quantity)

    def columns(self) -> dict[str, TextColumn]:
        tally = self._tally
        costs = [self._shown(c) for c in (tally.purchase_costs, tally.order_costs, tally.holding_costs)]
        purchase, fee, holding, cost = self._money([*costs, [sum(row) for row in zip(*costs, strict=True)]])
        return {
            "period": TextColumn("#" if self._labels else "Period", [str(t + 1) for t in self.rows]),
            "label": TextColumn("Period", [self._label(t) for t in self.rows], left=True),
            "demand": TextColumn("Demand", [self._quantity(tally.demand[t]) for t in self.rows]),
            "receipts": TextColumn("Receipts", self._unless_zero(tally.receipts)),
            "order": TextColumn("Order", self._unless_zero(tally.orders, upward=True)),
            "arrives": TextColumn("Arrives", [self._arrival(t) for t in self.rows], left=bool(self._labels)),
            "tier": TextColumn("Tier", [self._tier(t) for t in self.rows]),
            "price": TextColumn("Price", self._prices()),
            "surplus": TextColumn("Surplus", self._surpluses()),
            "delivery": TextColumn("Delivery", self._unless_zero(tally.deliveries, upward=True)),
            "stock": TextColumn("End stock", [self._quantity(tally.end_stocks[t]) for t in self.rows]),
            "purchase": TextColumn("Purchase", purchase),
            "fee": TextColumn("Order cost", fee),
            "holding": TextColumn("Holding", holding),
            "cost": TextColumn("Cost", cost),
        }

    def notes(self, width: int) -> list[Line]:
        sentences = []
        reasons = {self._reasons[t] for t in self.rows}
        if causes := [words for reason, words in _SURPLUS_FOR.items() if reason in reasons]:
            sentences.append(f"Surplus is bought only to reach {' or '.join(causes)}.")
        if any(value * 10**self._places % self._grid.quantity for value in self._quantities):
            sentences.append("Quantities are rounded, and orders upward; --format csv is exact.")
        return [line for sentence in sentences for line in paragraph(sentence, width, "faint")]

    def _shown(self, column: Sequence[int]) -> list[int]:
        return [column[t] for t in self.rows]

    def _label(self, t: int) -> str:
        return clipped(self._labels[t], _LONGEST_LABEL) if self._labels else ""

    def _quantity(self, ticks: int, upward: bool = False) -> str:
        return rounded_text(ticks, self._grid.quantity, self._places, upward=upward)

    def _unless_zero(self, column: Sequence[int], upward: bool = False) -> list[str]:
        return [self._quantity(ticks, upward) if ticks else "" for ticks in self._shown(column)]

    def _arrival(self, t: int) -> str:
        arrival = t + self._data.lead_time
        return self._label(arrival) or str(arrival + 1) if self._tally.orders[t] and arrival > t else ""

    def _tier(self, t: int) -> str:
        if not (self._tally.orders[t] and self._data.breaks):
            return ""
        threshold, scale = self._rates[t].threshold, self._grid.quantity
        places = QUANTITY.for_ratios([threshold], scale)
        return f"{rounded_text(threshold, scale, places, upward=True)}+" if self._rates[t].number else "base"

    def _prices(self) -> list[str]:
        paid = {t: self._rates[t].price for t in self.rows if self._tally.orders[t]}
        places = PRICE.for_ratios(paid.values(), self._grid.money)
        return [rounded_text(paid[t], self._grid.money, places) if t in paid else "" for t in self.rows]

    def _surpluses(self) -> list[str]:
        reasons = [self._reasons[t] for t in self.rows]
        longest, amounts = max(map(len, reasons)), self._unless_zero(self._surplus)
        return [a and f"{a} {reason:{longest}}" for a, reason in zip(amounts, reasons, strict=True)]

    def _money(self, columns: list[list[int]]) -> list[list[str]]:
        scale = self._grid.cost
        places = MONEY.for_ratios({value for column in columns for value in column}, scale)
        return [[rounded_text(value, scale, places) if value else "" for value in c] for c in columns]
