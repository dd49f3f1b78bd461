"""Follows a list of orders through the model's rules, in Fractions and with none of the solver."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from returns.result import Result

from lotsizing.invariants.report import PlanVerdict, Violation
from lotsizing.invariants.terms import price_ladder
from lotsizing.problem.columns import fractions, read_column
from lotsizing.problem.errors import InvalidInput, LotSizingError, attempt
from lotsizing.problem.fields import Number
from lotsizing.problem.model import Problem
from lotsizing.problem.numbers import describe, exact_text
from lotsizing.problem.series import as_list
from lotsizing.results.plan import Plan
from lotsizing.results.solution import Solution


class Walk(NamedTuple):
    """`cost` means something only where no rule is broken."""

    cost: Fraction
    broken: list[Violation]


def check_plan(solution: Solution, orders: Iterable[Number]) -> Result[PlanVerdict, LotSizingError]:
    """Costs a plan of your own for the solution's problem, or says which rules it breaks. O(n).

    `orders` is the quantity placed in each period. A plan that breaks a rule is still a Success: a
    Failure means that `orders` is not one number for each period.

    >>> from lotsizing import make_problem, solve
    >>> problem = make_problem(demand=[5, 5], price=2, breaks=[{"quantity": 10, "price": 1.5}])
    >>> check_plan(problem.bind(solve).unwrap(), [5, 5]).unwrap().excess
    Fraction(5, 1)
    """
    return attempt(lambda: _judge(require_solution(solution), orders))


def require_solution(solution: object) -> Solution:
    if not isinstance(solution, Solution):
        hint = "; unwrap it first" if isinstance(solution, Result) else ""
        raise InvalidInput(f"expected a Solution, got {describe(solution)}{hint}")
    return solution


def _judge(solution: Solution, orders: object) -> PlanVerdict:
    problem, least = solution.problem, solution.total_cost
    ticks, scale = _read_orders(orders, problem.periods)
    cost, broken = walk(problem, fractions(ticks, scale))
    if broken:
        return PlanVerdict(None, None, least, tuple(broken))
    message = "this plan keeps every rule and costs less than the solution"
    beats = Violation("optimum", problem.periods, "hold", message, (("cost", cost), ("optimum", least)))
    return PlanVerdict(Plan(problem, tuple(ticks), scale), cost, least, (beats,) if cost < least else ())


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


def walk(problem: Problem, orders: Sequence[Fraction]) -> Walk:
    """A shortage is carried on as negative stock. Precondition: there is one order for each period."""
    stock, cost, lead_time = problem.opening_stock, Fraction(0), problem.lead_time
    broken: list[Violation] = []
    for index, (order, demand) in enumerate(zip(orders, problem.demand, strict=True)):
        if order:
            broken += _order_rules(problem, index, order)
            prices = [price for quantity, price in price_ladder(problem, index) if quantity <= order]
            cost += problem.order_cost[index] + order * (prices[-1] if prices else 0)
        on_hand = stock + problem.receipts[index] + (orders[index - lead_time] if index >= lead_time else 0)
        stock = on_hand - demand
        broken += _stock_rules(problem, index, on_hand, stock)
        cost += problem.holding_cost[index] * stock
    return Walk(cost, broken)


def _order_rules(problem: Problem, index: int, order: Fraction) -> Iterator[Violation]:
    def breaks(rule: str, cause: str, limit: Fraction) -> Violation:
        message = f"the order of {exact_text(order)} {cause.format(exact_text(limit))}"
        return Violation(rule, index + 1, "order", message, (("order", order), (rule, limit)))

    least, most, pack = problem.min_order[index], problem.max_order[index], problem.order_multiple
    if order < least:
        yield breaks("min_order", "is below the minimum order of {}", least)
    if most is not None and order > most:
        yield breaks("max_order", "is above the maximum order of {}", most)
    if pack is not None and order % pack:
        yield breaks("order_multiple", "is not a multiple of {}", pack)
    if index + problem.lead_time >= problem.periods:
        cause = "arrives after the last period, with a lead time of {}"
        yield breaks("lead_time", cause, Fraction(problem.lead_time))


def _stock_rules(problem: Problem, index: int, on_hand: Fraction, left: Fraction) -> Iterator[Violation]:
    def breaks(rule: str, cause: str, stock: Fraction, limit: Fraction) -> Violation:
        message = cause.format(exact_text(stock), exact_text(limit))
        return Violation(rule, index + 1, "stock", message, (("stock", stock), (rule, limit)))

    capacity, safety, final = problem.capacity[index], problem.safety_stock[index], problem.final_stock
    held, when = (on_hand, "after delivery") if problem.capacity_mode == "hard" else (left, "at its end")
    if capacity is not None and held > capacity:
        yield breaks("capacity", f"the stock of {{}} {when} is above the capacity of {{}}", held, capacity)
    if left < 0:
        cause = f"the demand of {{1}} is not met: stock is {exact_text(-left)} short"
        yield breaks("demand", cause, on_hand, problem.demand[index])
    elif left < safety:
        yield breaks("safety_stock", "the stock of {} left is below the safety stock of {}", left, safety)
    if index == problem.periods - 1 and final is not None and left != final:
        yield breaks("final_stock", "the plan ends with a stock of {}, and must end with {}", left, final)
