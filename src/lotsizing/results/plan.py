"""An ordering plan and its costs. It holds no trees, so it is cheap to keep and to send."""

from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Literal, TypeAlias, cast

from lotsizing.display.reprs import record_text, series_text, value_text
from lotsizing.methods.tally import Tally, lot_for_lot, placed_orders, surpluses
from lotsizing.problem.columns import fractions
from lotsizing.problem.data import Grid, grid_of
from lotsizing.problem.immutable import Immutable
from lotsizing.problem.model import Problem
from lotsizing.stored import Reduced, StoredByField, stored

SurplusReason: TypeAlias = Literal["break", "minimum", "pack"]


@dataclass(frozen=True, repr=False)
class PlanRow(StoredByField):
    """One period of a plan. An order, with its price and costs, stands in the period of its placing."""

    period: int
    demand: Fraction
    order: Fraction
    arrives: int | None
    """The period at whose start the order arrives. None, like `tier` and `unit_price`, for no order."""
    tier: int | None
    """0 below every break, and k at the k-th break."""
    unit_price: Fraction | None
    delivery: Fraction
    """What arrives in this period from the plan's orders."""
    receipts: Fraction
    end_stock: Fraction
    purchase_cost: Fraction
    order_cost: Fraction
    holding_cost: Fraction
    surplus: Fraction
    """The part of the order that is not needed before the next delivery, but had to be bought to reach
    a break, the minimum order or a whole pack: `surplus_reason` says which."""
    surplus_reason: SurplusReason | None

    def __repr__(self) -> str:
        return record_text(self)


class Plan(Immutable):
    """A feasible plan for `problem`. Its details are worked out when they are first read."""

    _problem: Problem
    _ticks: tuple[int, ...]
    _scale: int

    def __init__(self, _problem: Problem, _ticks: tuple[int, ...], _scale: int) -> None:
        vars(self).update(_problem=_problem, _ticks=_ticks, _scale=_scale)

    @property
    def problem(self) -> Problem:
        return self._problem

    @property
    def orders(self) -> tuple[Fraction, ...]:
        """The quantity placed in each period."""
        return self._orders

    @property
    def rows(self) -> tuple[PlanRow, ...]:
        return self._rows

    @property
    def total_cost(self) -> Fraction:
        return Fraction(self._tally.total(), self._grid.cost)

    @property
    def purchase_cost(self) -> Fraction:
        return Fraction(sum(self._tally.purchase_costs), self._grid.cost)

    @property
    def order_cost(self) -> Fraction:
        return Fraction(sum(self._tally.order_costs), self._grid.cost)

    @property
    def holding_cost(self) -> Fraction:
        return Fraction(sum(self._tally.holding_costs), self._grid.cost)

    @property
    def lot_for_lot_cost(self) -> Fraction | None:
        """The cost of buying each period's need as it comes, rounded up to the minimum order and the pack.

        None where that would break a rule, such as capacity or the maximum order.
        """
        return self._lot_for_lot_cost

    @property
    def saving(self) -> Fraction | None:
        """`lot_for_lot_cost` less `total_cost`."""
        return None if self.lot_for_lot_cost is None else self.lot_for_lot_cost - self.total_cost

    def to_records(self) -> list[dict[str, int | float | str]]:
        """The rows as plain dicts that `pandas.DataFrame` and `polars.DataFrame` take directly.

        Amounts are floats here; `rows` has them exactly. polars infers types from the first rows, so no
        value is None: a period with no order has 0 for `arrives` and `unit_price`, and -1 for `tier`.
        """
        empty: dict[str, int | float | str] = {"tier": -1, "unit_price": 0.0, "surplus_reason": ""}
        names = [field.name for field in fields(PlanRow)]
        return [{name: _plain(getattr(row, name), empty.get(name, 0)) for name in names} for row in self.rows]

    @cached_property
    def _grid(self) -> Grid:
        return grid_of(self._problem._data, self._scale)

    @cached_property
    def _tally(self) -> Tally:
        factor = self._grid.quantity // self._scale
        orders = list(self._ticks) if factor == 1 else [order * factor for order in self._ticks]
        return Tally(self._problem._data, self._grid, orders)

    @cached_property
    def _orders(self) -> tuple[Fraction, ...]:
        return fractions(list(self._ticks), self._scale)

    @cached_property
    def _lot_for_lot_cost(self) -> Fraction | None:
        data, grid = self._problem._data, self._grid
        arrivals = lot_for_lot(data, grid)
        if arrivals is None:
            return None
        return Fraction(
            Tally(data, grid, placed_orders(arrivals, data.lead_time, grid.step)).total(), grid.cost
        )

    @cached_property
    def _rows(self) -> tuple[PlanRow, ...]:
        tally, grid, problem = self._tally, self._grid, self._problem
        spare, reasons = surpluses(problem._data, grid, tally)
        prices = fractions(tally.unit_prices, grid.money)
        deliveries, stocks, surplus = (
            fractions(c, grid.quantity) for c in (tally.deliveries, tally.end_stocks, spare)
        )
        costs = [
            fractions(c, grid.cost) for c in (tally.purchase_costs, tally.order_costs, tally.holding_costs)
        ]
        demand, receipts, orders, lead_time = problem.demand, problem.receipts, self.orders, problem.lead_time
        return tuple(
            PlanRow(
                period=t + 1,
                demand=demand[t],
                order=orders[t],
                arrives=t + 1 + lead_time if ordered else None,
                tier=tally.tiers[t] if ordered else None,
                unit_price=prices[t] if ordered else None,
                delivery=deliveries[t],
                receipts=receipts[t],
                end_stock=stocks[t],
                purchase_cost=costs[0][t],
                order_cost=costs[1][t],
                holding_cost=costs[2][t],
                surplus=surplus[t],
                surplus_reason=cast("SurplusReason | None", reasons[t] or None),
            )
            for t, ordered in enumerate(self._ticks)
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Plan) and (self.problem, self.orders) == (other.problem, other.orders)

    def __hash__(self) -> int:
        return hash((self.problem, self.orders))

    def __reduce__(self) -> Reduced:
        return stored("Plan", (self._problem, self._ticks, self._scale))

    @classmethod
    def __restore__(cls, version: int, data: tuple[Problem, tuple[int, ...], int]) -> "Plan":
        return Plan(*data)

    def __repr__(self) -> str:
        return f"Plan(total_cost={value_text(self.total_cost)}, orders={series_text(self.orders)})"

    def _repr_html_(self) -> str:
        from lotsizing.results.notebook import plan_html

        return plan_html(self)


def plan_from_arrivals(problem: Problem, grid: Grid, arrivals: list[int]) -> Plan:
    return Plan(problem, tuple(placed_orders(arrivals, problem.lead_time, grid.step)), grid.quantity)


def _plain(value: Fraction | int | str | None, empty: int | float | str) -> int | float | str:
    if value is None:
        return empty
    return float(value) if isinstance(value, Fraction) else value
