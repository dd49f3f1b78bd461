"""The claims about a whole solve: its plan keeps every rule, costs what it says, and is the best; or there
is no plan, from the period that it names."""

from dataclasses import replace
from fractions import Fraction

from lotsizing.invariants.findings import SOLVER_FAULTS, Verdict, Verdicts, violation
from lotsizing.invariants.model.recurrence import Truth
from lotsizing.invariants.model.rules import Score
from lotsizing.invariants.model.walk import Decisions, Walk, walk
from lotsizing.problem.errors import Infeasible
from lotsizing.problem.model import Problem
from lotsizing.results.plan import Plan
from lotsizing.results.solution import Solution


def decisions_of(plan: Plan) -> Decisions:
    return Decisions([*plan.orders_by_supplier.values()] or [plan.orders], plan.resold)


def walk_own_plan(solution: Solution) -> Walk:
    problem = solution.problem
    try:
        decisions = decisions_of(solution.plan)
    except SOLVER_FAULTS as error:
        return Walk(
            Score(), [violation("", problem.periods, "order", f"the plan cannot be recovered: {error}")]
        )
    return walk(problem, decisions, problem.final_stock)


def feasible_plan(walked: Walk, periods: int) -> Verdicts:
    """An instance is a period."""
    first_broken = {fault.period: fault for fault in reversed(walked.broken)}
    for period in range(1, periods + 1):
        yield replace(first_broken[period], claim="plan-feasible") if period in first_broken else None


def plan_cost(walked: Walk, solution: Solution) -> Verdicts:
    """The solution's total and the plan's own are both what the orders cost. Only a feasible plan has one."""
    cost, message = walked.score.money, "the stated total is not what the orders cost"
    for stated in () if walked.broken else (solution.total_cost, solution.plan.total_cost):
        wrong = violation("plan-cost", solution.problem.periods, "order", message, cost=stated, expected=cost)
        yield None if stated == cost else wrong


def optimum(last: Truth, walked: Walk, solution: Solution) -> Verdicts:
    """The plan's shortfalls and the stated total are the least of any allowed final stock."""
    least = last.best(solution.problem.final_stock)
    shortfalls = least if walked.broken and least is not None else walked.score
    yield unless_least("optimum", last.number, shortfalls._replace(money=solution.total_cost), least)


def unless_least(claim: str, period: int, found: Score, least: Score | None, **witness: Fraction) -> Verdict:
    if least is None:
        return violation(
            claim, period, "hold", "there is no such plan", **witness, cost=found.money, expected=None
        )
    names = ("demand shortfall", "units"), ("shortfall of safety stock", "units"), ("total", "cost")
    for (words, name), amount, expected in zip(names, found, least, strict=True):
        if amount != expected:
            amounts = {**witness, name: amount, "expected": expected}
            return violation(claim, period, "hold", f"the {words} is not the least", **amounts)
    return None


def no_plan(truth: Truth, problem: Problem, error: Infeasible) -> Verdict:
    """One period's part in "infeasible": some plan meets it, unless it is the one named."""
    is_last = truth.number == problem.periods
    best = truth.best(problem.final_stock if is_last else None)
    if best is None and truth.number != error.period:
        message = "this is the first period that no plan meets"
        return violation("infeasible", truth.number, "hold", message, named=error.period)
    if best is not None and (is_last or truth.number == error.period):
        return violation("infeasible", truth.number, "hold", "a plan meets this period", cost=best.money)
    return None
