"""The paper's baseline (its appendix): a table of every stock in every period, and every order tried.

It is the check on the other methods, so it shares nothing with them: no levels, floors, price shifts
or segments. It works on stock and real cost, and scales them to integers itself.
"""

from fractions import Fraction
from math import lcm
from typing import NamedTuple

from lotsizing.problem.columns import Column
from lotsizing.problem.data import Data
from lotsizing.problem.errors import TooLarge
from lotsizing.problem.limits import MAX_NAIVE_STATES, MAX_NAIVE_TRANSITIONS


class Tables(NamedTuple):
    """`costs[t][s]` is dp(t, s/`unit`) times `cost_unit`, and `arrivals[t][s]` the delivery that gave it.

    They stop before the first period that no plan meets. They hold every plan that buys at most
    `most_bought` in all; some optimal plan does.
    """

    unit: int
    cost_unit: int
    most_bought: int
    costs: list[dict[int, int]]
    arrivals: list[dict[int, int]]


class _Scaled:
    """The problem as lists of integers, in which -1 means none."""

    def __init__(self, data: Data) -> None:
        series, n = data.series, data.periods
        money = [
            series["price"],
            series["holding_cost"],
            series["order_cost"],
            *[r.price for r in data.breaks],
        ]
        amounts = [series[name] for name in series if series[name] not in money]
        singles = [data.opening_stock, data.final_stock or Fraction(0), data.order_multiple or Fraction(0)]
        amounts += [rung.quantity for rung in data.breaks]
        unit = lcm(*[column.denominator for column in amounts], *[single.denominator for single in singles])
        cent = lcm(*[column.denominator for column in money])

        def scaled(column: Column, scale: int) -> list[int]:
            return column.numerators(scale, 0, n)

        self.unit, self.cost_unit = unit, unit * cent
        self.opening, self.final = int(singles[0] * unit), int(singles[1] * unit)
        self.pack = int(singles[2] * unit) or 1
        self.demand, self.receipts = scaled(series["demand"], unit), scaled(series["receipts"], unit)
        self.safety, self.capacity = scaled(series["safety_stock"], unit), scaled(series["capacity"], unit)
        self.minimum, self.maximum = scaled(series["min_order"], unit), scaled(series["max_order"], unit)
        self.price, self.holding = scaled(series["price"], cent), scaled(series["holding_cost"], cent)
        self.order_cost = scaled(series["order_cost"], unit * cent)
        self.breaks = [(scaled(rung.quantity, unit), scaled(rung.price, cent)) for rung in data.breaks]
        self.lead_time, self.hard = data.lead_time, data.capacity_mode == "hard"


def naive_tables(data: Data) -> Tables:
    """O(n B^2) for stocks up to B. Raises TooLarge, before any of that work, past the limits."""
    problem = _Scaled(data)
    most_bought = _most_bought(problem)
    ranges = _stock_ranges(problem, most_bought)
    _refuse_large(ranges, problem.pack)
    costs, arrivals = [{problem.opening: 0}], [{problem.opening: 0}]
    for t in range(data.periods):
        best, chosen = _next_table(problem, t, costs[t], ranges[t][0], ranges[t][1])
        if not best:
            break
        costs.append(best)
        arrivals.append(chosen)
    return Tables(problem.unit, problem.cost_unit, most_bought, costs, arrivals)


def naive_arrivals(data: Data, tables: Tables, stock: int) -> list[int]:
    """The deliveries, times `unit`, of a cheapest plan that ends with a stock of the last table."""
    problem = _Scaled(data)
    deliveries: list[int] = []
    for t in range(data.periods - 1, -1, -1):
        deliveries.append(tables.arrivals[t + 1][stock])
        stock += problem.demand[t] - problem.receipts[t] - deliveries[-1]
    return deliveries[::-1]


def _most_bought(problem: _Scaled) -> int:
    """Past this, the last order could lose a pack and keep its price, or be dropped."""
    threshold = max([*problem.minimum, *[max(quantities) for quantities, _ in problem.breaks]])
    return sum(problem.demand) + max(problem.safety) + problem.final + threshold + problem.pack


def _stock_ranges(problem: _Scaled, most_bought: int) -> list[tuple[int, int]]:
    ranges: list[tuple[int, int]] = []
    unaided = problem.opening
    for t in range(len(problem.demand)):
        unaided += problem.receipts[t] - problem.demand[t]
        most = unaided + most_bought
        if problem.capacity[t] >= 0:
            most = min(most, problem.capacity[t] - (problem.demand[t] if problem.hard else 0))
        ranges.append((max(problem.safety[t], unaided), most))
    return ranges


def _refuse_large(ranges: list[tuple[int, int]], pack: int) -> None:
    sizes = [max(0, (most - least) // pack + 1) for least, most in ranges]
    states, transitions = sum(sizes), sum([a * b for a, b in zip([1, *sizes], sizes, strict=False)])
    if states > MAX_NAIVE_STATES or transitions > MAX_NAIVE_TRANSITIONS:
        raise TooLarge(
            f"the naive method would need {states:,} states and {transitions:,} transitions; its limits are "
            f"{MAX_NAIVE_STATES:,} and {MAX_NAIVE_TRANSITIONS:,}. Use another method, or a smaller capacity"
        )


def _next_table(
    problem: _Scaled, t: int, before: dict[int, int], least: int, most: int
) -> tuple[dict[int, int], dict[int, int]]:
    best: dict[int, int] = {}
    chosen: dict[int, int] = {}
    for stock, cost in before.items():
        unaided = stock + problem.receipts[t] - problem.demand[t]
        order = max(0, -((unaided - least) // problem.pack)) * problem.pack
        while unaided + order <= most:
            bill, left = _bill(problem, t - problem.lead_time, order), unaided + order
            total = cost + bill + problem.holding[t] * left
            if bill >= 0 and (left not in best or total < best[left]):
                best[left], chosen[left] = total, order
            order += problem.pack
    return dict(sorted(best.items())), chosen


def _bill(problem: _Scaled, placed: int, order: int) -> int:
    """What an order placed in that period costs, or -1 if it is not allowed."""
    if order == 0:
        return 0
    if placed < 0 or order < problem.minimum[placed] or 0 <= problem.maximum[placed] < order:
        return -1
    price = problem.price[placed]
    for quantities, prices in problem.breaks:
        if 0 <= quantities[placed] <= order:
            price = prices[placed]
    return problem.order_cost[placed] + order * price
