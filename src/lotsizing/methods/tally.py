"""What a list of orders does in each period, in integers on the problem's grid."""

from typing import Final

from lotsizing.frontier.segment import crossing
from lotsizing.methods.period import opening_period, periods_after, tiers_of
from lotsizing.problem.columns import ABSENT
from lotsizing.problem.data import Data, Grid, ticks


class Tally:
    """One list a column. Quantities are in ticks, unit prices in 1/grid.money, costs in 1/grid.cost.

    `orders` are by the period of placing. Precondition: they are feasible. O(n) a break.
    """

    def __init__(self, data: Data, grid: Grid, orders: list[int]) -> None:
        n, series = data.periods, data.series
        lead_time = min(data.lead_time, n)
        self.orders: Final = orders
        self.deliveries: Final = [0] * lead_time + orders[: n - lead_time]
        self.demand: Final = series["demand"].numerators(grid.quantity, 0, n)
        self.receipts: Final = series["receipts"].numerators(grid.quantity, 0, n)
        self.tiers: Final = [0] * n
        self.unit_prices: Final = series["price"].numerators(grid.money, 0, n)
        self.thresholds: Final = [0] * n
        """The quantity of the break that each order reached; 0 for none."""
        for number, rung in enumerate(data.ladder, 1):
            quantities, prices = (
                rung.quantity.numerators(grid.quantity, 0, n),
                rung.price.numerators(grid.money, 0, n),
            )
            for t in range(n):
                if quantities[t] != ABSENT and orders[t] >= quantities[t]:
                    self.tiers[t], self.unit_prices[t], self.thresholds[t] = number, prices[t], quantities[t]
        stock = ticks(data.opening_stock, grid.quantity)
        self.end_stocks: Final[list[int]] = []
        for t in range(n):
            stock += self.deliveries[t] + self.receipts[t] - self.demand[t]
            self.end_stocks.append(stock)
        fees, rates = (
            series["order_cost"].numerators(grid.cost, 0, n),
            series["holding_cost"].numerators(grid.money, 0, n),
        )
        self.purchase_costs: Final = [orders[t] * self.unit_prices[t] for t in range(n)]
        self.order_costs: Final = [fees[t] if orders[t] else 0 for t in range(n)]
        self.holding_costs: Final = [rates[t] * self.end_stocks[t] for t in range(n)]

    def total(self) -> int:
        return sum(self.purchase_costs) + sum(self.order_costs) + sum(self.holding_costs)


def surpluses(data: Data, grid: Grid, tally: Tally) -> tuple[list[int], list[str]]:
    """For each order, the units that only a "break", a "minimum" or a "pack" made it buy, and which.

    They are the units that the order could lose without a shortage before the next delivery.
    """
    n, step, lead_time = data.periods, grid.step, data.lead_time
    needed = data.series["safety_stock"].numerators(grid.quantity, 0, n)
    minima = data.series["min_order"].numerators(grid.quantity, 0, n)
    if data.final_stock is not None:
        needed[-1] = ticks(data.final_stock, grid.quantity)
    amounts, causes = [0] * n, [""] * n
    spare = tally.end_stocks[-1]
    for t in range(n - 1, -1, -1):
        spare = min(spare, tally.end_stocks[t] - needed[t])
        order, placed = tally.deliveries[t], t - lead_time
        if order == 0:
            continue
        if spare > 0:
            if order - step < minima[placed]:
                causes[placed] = "minimum"
            elif order - step < tally.thresholds[placed]:
                causes[placed] = "break"
            elif data.order_multiple is not None and spare < step:
                causes[placed] = "pack"
            amounts[placed] = min(spare, order) if causes[placed] else 0
        spare = tally.end_stocks[t - 1]
    return amounts, causes


def lot_for_lot(data: Data, grid: Grid) -> list[int] | None:
    """The steps that arrive if each period buys the least allowed order that covers its own need.

    None if that breaks a rule.
    """
    arrivals: list[int] = []
    level, final = 0, data.final_stock
    for period in periods_after(opening_period(data, grid), data, grid):
        floor, ceiling = period.floor, period.ceiling
        if final is not None and period.number == data.periods:
            bought = ticks(final, grid.quantity) + period.consumed
            floor, ceiling = max(floor, crossing(bought, grid.step)), min(ceiling, bought // grid.step)
        if level < floor and period.tier is None:
            return None
        order = max(floor - level, tiers_of(period)[0].quantity) if level < floor else 0
        level += order
        if order > period.max_order or level > ceiling:
            return None
        arrivals.append(order)
    return arrivals


def placed_orders(arrivals: list[int], lead_time: int, step: int) -> list[int]:
    """Ticks by the period of placing, from steps by the period of arrival."""
    late = min(lead_time, len(arrivals))
    return [steps * step for steps in arrivals[late:]] + [0] * late
