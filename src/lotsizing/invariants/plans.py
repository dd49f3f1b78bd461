"""`check_plan`: a user's own plan, costed and judged."""

from collections.abc import Iterable
from typing import TypeVar

from returns.result import Result

from lotsizing.invariants.findings import violation
from lotsizing.invariants.model.rules import ZERO
from lotsizing.invariants.model.walk import Decisions, walk
from lotsizing.invariants.report import PlanVerdict
from lotsizing.problem.columns import fractions, read_column
from lotsizing.problem.errors import InvalidInput, LotSizingError, attempt
from lotsizing.problem.keywords import Number
from lotsizing.problem.numbers import describe
from lotsizing.problem.series import as_list
from lotsizing.results.plan import Plan
from lotsizing.results.solution import Solution

_Value = TypeVar("_Value")


def check_plan(solution: Solution, orders: Iterable[Number]) -> Result[PlanVerdict, LotSizingError]:
    """Costs a plan of your own for the solution's problem, or says which rules it breaks. O(n).

    `orders` is the quantity placed in each period. A plan that breaks a rule is still a Success: a
    Failure means that `orders` is not one number for each period.

    >>> from lotsizing import make_problem, solve
    >>> problem = make_problem(demand=[5, 5], price=2, breaks=[{"quantity": 10, "price": 1.5}])
    >>> check_plan(problem.bind(solve).unwrap(), [5, 5]).unwrap().excess
    Fraction(5, 1)
    """
    return attempt(lambda: _judge(require(solution, Solution), orders))


def require(value: object, kind: type[_Value]) -> _Value:
    if not isinstance(value, kind):
        hint = "; unwrap it first" if isinstance(value, Result) else ""
        article = "an" if kind.__name__[0] in "AEIOU" else "a"
        raise InvalidInput(f"expected {article} {kind.__name__}, got {describe(value)}{hint}")
    return value


def _judge(solution: Solution, orders: object) -> PlanVerdict:
    problem, least = solution.problem, solution.total_cost
    ticks, scale = _read_orders(orders, problem.periods)
    (_, _, cost), broken = walk(
        problem, Decisions([fractions(ticks, scale)], [ZERO] * len(ticks)), problem.final_stock
    )
    if broken:
        return PlanVerdict(None, None, least, tuple(broken))
    message = "this plan keeps every rule and costs less than the solution"
    beats = violation("optimum", problem.periods, "hold", message, cost=cost, optimum=least)
    return PlanVerdict(
        Plan(problem, (tuple(ticks),), (), scale), cost, least, (beats,) if cost < least else ()
    )


def _read_orders(orders: object, periods: int) -> tuple[list[int], int]:
    values = as_list(orders)
    if values is None:
        raise InvalidInput(f"orders: expected one number for each period, got {describe(orders)}", "orders")
    if len(values) != periods:
        counts = (
            f"{len(values):,} value{'s' * (len(values) != 1)} for {periods:,} period{'s' * (periods != 1)}"
        )
        raise InvalidInput(f"orders: {counts}; give one for each period, and 0 for no order", "orders")
    column = read_column(values, "orders", 1, "orders", False)
    return column.numerators(column.denominator, 0, periods), column.denominator
