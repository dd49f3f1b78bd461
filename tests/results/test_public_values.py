import copy
import doctest
import pickle
import traceback
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

import pytest
from returns.primitives.exceptions import UnwrapFailedError

import lotsizing
from lotsizing import (
    Break,
    InvalidInput,
    check,
    check_plan,
    make_problem,
    read_catalogue,
    solve,
    solve_catalogue,
)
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
        "row": (solution.plan.rows[0], "order"),
        "station": (station, "kept"),
        "segment": (station.kept[0], "cost"),
        "tree": (station.tree, "left"),
        "step": (station.steps[3], "events"),
        "part": (station.steps[3].parts[0], "name"),
        "event": (events[0], "reason"),
        "error": (make_problem(demand=[8], price=1, capacity=5).bind(solve).failure(), "message"),
    }


@pytest.mark.parametrize("name", values())
def test_a_public_value_compares_hashes_pickles_and_cannot_be_changed(name):
    (value, attribute), (twin, _) = values()[name], values()[name]
    for other in (twin, pickle.loads(pickle.dumps(value)), copy.deepcopy(value)):
        assert (other, hash(other), getattr(other, attribute)) == (
            value,
            hash(value),
            getattr(value, attribute),
        )
    assert all(value != other for key, (other, _) in values().items() if key != name)
    for change in (
        lambda: setattr(value, attribute, 0),
        lambda: setattr(value, "new", 0),
        lambda: delattr(value, attribute),
    ):
        with pytest.raises(AttributeError):
            change()
    assert "object at" not in repr(value)
    assert "Fraction(" not in repr(value)


def test_a_problem_is_its_values_however_they_were_given():
    demand = [5, 5]
    problem = make_problem(demand=demand, price=[2.0, "2"], capacity=[None, None], min_order=None).unwrap()
    demand[0] = 9
    assert problem == make_problem(demand=(5.0, "10/2"), price=2).unwrap()
    assert problem != make_problem(demand=[5, 5], price=2, final_stock=0).unwrap()


def test_reprs_are_short_and_in_decimals():
    solution = solved(families.retail(1000) | dict(final_stock=0))
    assert repr(solution.problem).startswith(
        "Problem(periods=1000, demand=[98, 194, 107, 10, 66, 130, ...], price=[11.2"
    )
    assert repr(solution.problem).endswith("holding_cost=0.03, capacity=1500, final_stock=0)")
    assert repr(solution).endswith("... 988 more], method='fast')")


def test_unwrapping_a_failure_shows_its_message():
    with pytest.raises(UnwrapFailedError) as caught:
        make_problem(demand=[4, -1], price=2).bind(solve).unwrap()
    assert "demand, period 2: -1 is negative" in "".join(traceback.format_exception(caught.value))


def test_an_error_can_be_raised_through_a_context_manager():
    with pytest.raises(InvalidInput, match="cause"), contextmanager(lambda: (yield))():
        raise InvalidInput("cause")


def test_every_public_name_resolves_and_no_other_does():
    assert all(getattr(lotsizing, name) for name in lotsizing.__all__)
    assert not hasattr(lotsizing, "parse_problem")


@pytest.mark.parametrize("module", ["lotsizing.problem.parse", "lotsizing.results.solution"])
def test_docstring_examples(module):
    failed, attempted = doctest.testmod(import_module(module))
    assert (failed, attempted > 0) == (0, True)


def test_values_stored_by_the_first_release_still_load():
    stored = pickle.loads((Path(__file__).parents[1] / "core" / "stored.pickle").read_bytes())
    assert len(stored) == 14
    for name, value in stored.items():
        fresh, _ = values()[name]
        has_wording = name in ("step", "event", "error")
        assert type(value) is type(fresh) if has_wording else value == fresh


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


def test_results_stored_by_the_first_release_still_load():
    def facts(table, json, result, report, verdicts):
        """All but the wording."""
        return (
            [(item.name, item.labels, item.problem().unwrap()) for item in (*table, *json)],
            [(item.name, item.plan.value_or(None)) for item in result],
            (result.total_cost, len(result.failures), report.ok, report.finding("optimum").violation_count),
            [(v.plan, v.excess, [violation.witness for violation in v.violations]) for v in verdicts],
        )

    stored = pickle.loads((Path(__file__).parents[1] / "core" / "stored_results.pickle").read_bytes())
    assert facts(**stored) == facts(**results())


def test_reprs_stay_short_however_long_the_horizon():
    solution = solved(families.retail(2000))
    verdicts = [check_plan(solution, orders).unwrap() for orders in (solution.orders, [0] * 2000)]
    assert repr(verdicts[0]).startswith("PlanVerdict(feasible=True, total_cost=")
    assert repr(verdicts[1]).startswith("PlanVerdict(feasible=False, Violation('demand', period 1")
    assert max(len(repr(value)) for value in (*verdicts, *solution.problem.breaks, solution.problem)) < 700
