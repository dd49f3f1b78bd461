import copy
import doctest
import pickle
import traceback
from contextlib import contextmanager
from importlib import import_module

import pytest
from returns.primitives.exceptions import UnwrapFailedError

import lotsizing
from lotsizing import (
    InvalidInput,
    check_plan,
    make_problem,
    solve,
)
from support import families
from support.problems import solved
from support.public_values import values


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


def test_reprs_stay_short_however_long_the_horizon():
    solution = solved(families.retail(2000))
    verdicts = [check_plan(solution, orders).unwrap() for orders in (solution.orders, [0] * 2000)]
    assert repr(verdicts[0]).startswith("PlanVerdict(feasible=True, total_cost=")
    assert repr(verdicts[1]).startswith("PlanVerdict(feasible=False, Violation('demand', period 1")
    assert max(len(repr(value)) for value in (*verdicts, *solution.problem.breaks, solution.problem)) < 700
