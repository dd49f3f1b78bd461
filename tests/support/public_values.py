"""Public values of every kind, made afresh."""

from pathlib import Path

from lotsizing import Break, check, check_plan, compare, make_problem, read_catalogue, solve, solve_catalogue
from support import families
from support.problems import solved


def values():
    solution = solved(families.retail(12))
    station = solution.station(9)
    events = [event for step in station.steps for event in step.events]
    return {
        "problem": (solution.problem, "demand"),
        "break": (Break([1, 2], 3), "price"),
        "solution": (solution, "total_cost"),
        "general solution": (solved(families.ladder(6)), "method"),
        "plan": (solution.plan, "orders"),
        "plan to a stock off the grid": (station.plan_to("7/3"), "rows"),
        "comparison": (compare(solution).unwrap(), "plan"),
        "row": (solution.plan.rows[0], "order"),
        "station": (station, "kept"),
        "segment": (station.kept[0], "cost"),
        "tree": (station.tree, "left"),
        "step": (station.steps[3], "events"),
        "part": (station.steps[3].parts[0], "name"),
        "event": (events[0], "reason"),
        "error": (make_problem(demand=[8], price=1, capacity=5).bind(solve).failure(), "message"),
    }


def results():
    """One of each kind that the readers, the batch and the checks return."""
    examples = Path(__file__).parents[2] / "docs" / "examples"
    terms = [examples / "workshop_terms.csv", examples / "workshop_prices.csv"]
    table = read_catalogue(examples / "workshop_demand.csv", terms=terms, defaults={"capacity": 900}).unwrap()
    solution = solved(families.retail(6))
    return {
        "table": table,
        "json": read_catalogue(examples / "resin.json").unwrap(),
        "result": solve_catalogue(table).unwrap(),
        "report": check(solution),
        "verdicts": [check_plan(solution, orders).unwrap() for orders in (solution.orders, [0] * 6)],
    }
