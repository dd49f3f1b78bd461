"""A problem's periods on the integer grid, with all that the methods need folded in.

A level is all that was bought, in grid steps. Demand, receipts, opening and safety stock and capacity
become a floor and a ceiling on the level. Lead time only decides whose terms a period has. Holding
cost becomes a shift of the prices (Lemma 5.11), so it never touches a tree. No period depends on a
later one, nor on `final_stock`.
"""

from typing import Final

from mypy_extensions import mypyc_attr

from lotsizing.frontier.segment import UNBOUNDED, crossing
from lotsizing.problem.columns import ABSENT, Column
from lotsizing.problem.data import Data
from lotsizing.problem.grid import Grid, ticks


@mypyc_attr(acyclic=True)
class Tier:
    """An order of at least `quantity` steps pays `price` a step. Tiers are listed from the largest down.

    The price is net of the holding cost before this period, so it may be negative. A lower tier is
    never cheaper, so no tier needs an upper end.
    """

    def __init__(self, quantity: int, price: int, below: "Tier | None") -> None:
        self.quantity: Final = quantity
        self.price: Final = price
        self.below: Final = below


@mypyc_attr(acyclic=True)
class Period:
    """The period in which an order arrives, numbered from 1. `tier` is None where none can.

    Ending it at level y leaves y * step - consumed ticks in stock. A stored cost c of that level
    stands for the real cost c + holding * y - offset.
    """

    def __init__(
        self,
        number: int,
        floor: int,
        ceiling: int,
        tier: Tier | None,
        order_cost: int,
        max_order: int,
        consumed: int,
        holding: int,
        offset: int,
    ) -> None:
        self.number: Final = number
        self.floor: Final = floor
        self.ceiling: Final = ceiling
        self.tier: Final = tier
        self.order_cost: Final = order_cost
        self.max_order: Final = max_order
        self.consumed: Final = consumed
        self.holding: Final = holding
        self.offset: Final = offset

    def real_cost(self, stored: int, level: int) -> int:
        return stored + self.holding * level - self.offset


def opening_period(data: Data, grid: Grid) -> Period:
    return Period(0, 0, 0, None, 0, UNBOUNDED, -ticks(data.opening_stock, grid.quantity), 0, 0)


def periods_after(previous: Period, data: Data, grid: Grid) -> list[Period]:
    """Every period that follows `previous`, in time proportional to their number."""
    start, stop, step, lead_time = previous.number, data.periods, grid.step, data.lead_time
    demand, receipts, safety, capacity = [
        data.series[name].numerators(grid.quantity, start, stop)
        for name in ("demand", "receipts", "safety_stock", "capacity")
    ]
    rates = data.series["holding_cost"].numerators(grid.money, start, stop)
    terms = _Terms(data, grid, max(start - lead_time, 0), max(stop - lead_time, 0))
    closed, hard = max(lead_time - start, 0), data.capacity_mode == "hard"
    periods: list[Period] = []
    for i in range(stop - start):
        consumed = previous.consumed + demand[i] - receipts[i]
        room = capacity[i] - demand[i] if hard else capacity[i]
        most = UNBOUNDED if i < closed else terms.max_order(i - closed)
        previous = Period(
            previous.number + 1,
            max(previous.floor, crossing(consumed + safety[i], step)),
            UNBOUNDED if capacity[i] == ABSENT else (consumed + room) // step,
            None if i < closed else terms.tiers(i - closed, most, previous.holding),
            0 if i < closed else terms.order_costs[i - closed],
            most,
            consumed,
            previous.holding + rates[i] * step,
            previous.offset + rates[i] * consumed,
        )
        periods.append(previous)
    return periods


class _Terms:
    """The supplier's terms for orders placed in periods start+1..stop."""

    def __init__(self, data: Data, grid: Grid, start: int, stop: int) -> None:
        def quantities(column: Column) -> list[int]:
            return column.numerators(grid.quantity, start, stop)

        def prices(column: Column) -> list[int]:
            return column.numerators(grid.money * grid.step, start, stop)

        self.step: Final = grid.step
        self.order_costs: Final = data.series["order_cost"].numerators(grid.cost, start, stop)
        self.maxima: Final = quantities(data.series["max_order"])
        self.minima: Final = quantities(data.series["min_order"])
        self.prices: Final = prices(data.series["price"])
        self.break_quantities: Final = [quantities(rung.quantity) for rung in data.breaks]
        self.break_prices: Final = [prices(rung.price) for rung in data.breaks]

    def max_order(self, index: int) -> int:
        most = self.maxima[index]
        return UNBOUNDED if most == ABSENT else most // self.step

    def tiers(self, index: int, most: int, shift: int) -> Tier | None:
        """Only the tiers that some allowed order falls in."""
        tier = Tier(max(1, crossing(self.minima[index], self.step)), self.prices[index] - shift, None)
        for rung in range(len(self.break_quantities)):
            threshold = self.break_quantities[rung][index]
            quantity, price = crossing(threshold, self.step), self.break_prices[rung][index] - shift
            if threshold == ABSENT or quantity > most:
                break
            if quantity > tier.quantity:
                tier = Tier(quantity, price, tier)
            else:
                tier = Tier(tier.quantity, price, tier.below)
        return tier if tier.quantity <= most else None


def tiers_of(period: Period) -> list[Tier]:
    """From the smallest quantity up."""
    tiers: list[Tier] = []
    tier = period.tier
    while tier is not None:
        tiers.append(tier)
        tier = tier.below
    tiers.reverse()
    return tiers
