"""The claims about a whole solution: its plan keeps every rule, costs what it says, and is the cheapest."""

from dataclasses import replace
from fractions import Fraction

from lotsizing.invariants.lines import cheapest, cost_at
from lotsizing.invariants.plans import Walk, walk
from lotsizing.invariants.reference import hold
from lotsizing.invariants.report import Violation
from lotsizing.invariants.scene import Scene
from lotsizing.invariants.verdicts import Place, Verdicts
from lotsizing.results.solution import Solution


def walk_own_plan(solution: Solution) -> Walk:
    """A broken history may make the recovery raise. That is a finding, and must not end the check."""
    try:
        orders = solution.orders
    except AssertionError as error:
        message = f"the plan cannot be recovered: {error}"
        return Walk(Fraction(0), [Violation("", solution.problem.periods, "order", message, ())])
    return walk(solution.problem, orders)


def feasible_plan(walked: Walk, periods: int) -> Verdicts:
    """An instance is a period."""
    first_broken = {violation.period: violation for violation in reversed(walked.broken)}
    for period in range(1, periods + 1):
        yield replace(first_broken[period], claim="plan-feasible") if period in first_broken else None


def plan_cost(walked: Walk, solution: Solution) -> Verdicts:
    """The solution's total and the plan's own are both what the orders cost. Only a feasible plan has one."""
    for stated in () if walked.broken else (solution.total_cost, solution.plan.total_cost):
        witness = ("cost", stated), ("expected", walked.cost)
        message = "the stated total is not what the orders cost"
        wrong = Violation("plan-cost", solution.problem.periods, "order", message, witness)
        yield None if stated == walked.cost else wrong


def optimum(last: Scene, solution: Solution) -> Verdicts:
    """The total is the least cost of any allowed final stock. Precondition: `last` is the last period's."""
    final, wanted = hold(last.delivered, last.terms), solution.problem.final_stock
    if wanted is None:
        state = cheapest(final)
        least = None if state is None else state[0]
    else:
        level = (wanted - last.terms.stock_base) / last.quantity(1)
        least = cost_at(final, level.numerator) if level.denominator == 1 else None
    cost, expected = solution.total_cost, last.money(least)
    place = Place("optimum", last, "hold")
    yield (
        None if cost == expected else place.fails("the total is not the least", cost=cost, expected=expected)
    )
