"""What the writers are given: each item's plan or failure, and the sums over many."""

from collections.abc import Iterable
from fractions import Fraction
from operator import add
from typing import NamedTuple, TypeAlias

from lotsizing.problem.errors import Infeasible, LotSizingError
from lotsizing.results.plan import Plan
from lotsizing.results.solution import Solution
from lotsizing.solving.run import Method


class Solved(NamedTuple):
    name: str
    labels: tuple[str, ...]
    """One for each period, or none at all."""
    plan: Plan
    method: Method | None = None
    """None, like `method_reason`, for a plan that came without its solution."""
    method_reason: str | None = None


class Failed(NamedTuple):
    name: str
    error: LotSizingError

    @property
    def status(self) -> str:
        return "infeasible" if isinstance(self.error, Infeasible) else "refused"


Outcome: TypeAlias = Solved | Failed


def solved(solution: Solution, name: str, labels: tuple[str, ...]) -> Solved:
    """It refers to no tree, so the solution's memory can be freed before the plan is written."""
    return Solved(name, labels, solution.plan, solution.method, solution.method_reason)


class Totals(NamedTuple):
    """Sums over items. Only the `compared` items, where lot-for-lot keeps the rules, are in the last two."""

    solved: int = 0
    failed: int = 0
    compared: int = 0
    orders: int = 0
    purchase_cost: Fraction = Fraction(0)
    order_cost: Fraction = Fraction(0)
    holding_cost: Fraction = Fraction(0)
    lot_for_lot_cost: Fraction = Fraction(0)
    saving: Fraction = Fraction(0)

    @property
    def total_cost(self) -> Fraction:
        return self.purchase_cost + self.order_cost + self.holding_cost

    def plus(self, other: "Totals") -> "Totals":
        return Totals._make(map(add, self, other))

    def amounts(self) -> dict[str, Fraction | None]:
        """The money, by the names and in the order that every format uses."""
        return {
            "total_cost": self.total_cost,
            "purchase_cost": self.purchase_cost,
            "order_cost": self.order_cost,
            "holding_cost": self.holding_cost,
            "lot_for_lot_cost": self.lot_for_lot_cost if self.compared else None,
            "saving": self.saving if self.compared else None,
        }


def totals_of(outcomes: Iterable[Outcome]) -> Totals:
    """Sums in integers for each scale of cost: a sum of Fractions costs a good part of a solve."""
    by_scale: dict[int, list[tuple[int, ...]]] = {}
    failed = 0
    for outcome in outcomes:
        if isinstance(outcome, Failed):
            failed += 1
        else:
            by_scale.setdefault(outcome.plan._tally.grid.cost, []).append(_in_integers(outcome.plan))
    totals = Totals(failed=failed)
    for scale, rows in by_scale.items():
        compared, orders, *costs = (sum(column) for column in zip(*rows, strict=True))
        totals = totals.plus(Totals(len(rows), 0, compared, orders, *(Fraction(c, scale) for c in costs)))
    return totals


def _in_integers(plan: Plan) -> tuple[int, ...]:
    tally, baseline = plan._tally, plan.lot_for_lot_cost
    orders = len(tally.orders) - tally.orders.count(0)
    costs = sum(tally.purchase_costs), sum(tally.order_costs), sum(tally.holding_costs)
    if baseline is None:
        return 0, orders, *costs, 0, 0
    lot_for_lot = baseline.numerator * (plan._tally.grid.cost // baseline.denominator)
    return 1, orders, *costs, lot_for_lot, lot_for_lot - sum(costs)
