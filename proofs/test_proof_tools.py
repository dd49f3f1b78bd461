"""The prover itself: symbols act as ints do, no path is lost, and nothing doubtful counts as a proof."""

import sys
from itertools import product
from math import prod

import pytest
import z3
from prover.claims import example, open_path
from prover.paths import paths
from prover.solver import Solver
from prover.source import Edit, load_core
from prover.symbol import polynomial

PROGRAMS = {
    "ring": lambda x, y: (3 - x) * (y + 2) - -x * x + 2 * y - (1 + y),
    "order": lambda x, y: (x < y) + 2 * (x <= 1) + 4 * (y > 0) + 8 * (x * y >= 2) + 16 * (x != -y),
    "builtins": lambda x, y: max(x, y, 1) - min(x, 2 * y) if x else y,
    "division": lambda x, y: x // y if y > 0 else 5 // (1 - y),
}


def _evaluate(terms, values):
    return sum(coefficient * prod(values[name] for name in monomial) for monomial, coefficient in terms)


@pytest.mark.parametrize("name", PROGRAMS)
def test_each_input_takes_one_path_and_gets_pythons_result(name):
    program = PROGRAMS[name]
    found = list(paths(lambda path: program(path.unknown("x"), path.unknown("y")), Solver().may_hold))
    for x, y in product(range(-3, 4), repeat=2):
        results = {
            (number, _evaluate(polynomial(result), values))
            for values in [dict(x=x, y=y, quotient0=quotient) for quotient in range(-6, 7)]
            for number, (facts, result) in enumerate(found)
            if all(_evaluate(fact, values) >= 0 for fact in facts)
        }
        assert [value for _, value in results] == [program(x, y)]


@pytest.mark.parametrize(
    "statement",
    [
        lambda case: case.any("x") != 10**30,
        lambda case: case.any("x") * case.any("y") >= 0,
        lambda case: 0 // case.any("x") == 0,
        lambda case: case.any("x") % 1 == 0,
        lambda case: case.any("x") == case.any("x"),
        lambda case: case.any("x") + 0.0 is not None,
        lambda case: None,
    ],
    ids=["far away", "product", "divisor", "no such operation", "name twice", "float", "no verdict"],
)
def test_what_is_false_or_doubtful_is_not_proved(statement):
    assert open_path(statement) is not None


def test_unknown_is_no_proof(monkeypatch):
    def statement(case):
        return case.at_least(0, "x") * case.at_least(0, "y") >= 0

    assert open_path(statement) is None
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    assert open_path(statement) is not None


def test_contradictory_premises_have_no_example():
    assert example(lambda case: case.given(case.at_least(0, "x") < 0) or True) is None


def test_an_edit_touches_only_its_own_copy():
    load_core()
    before = dict(sys.modules)
    edited = load_core(Edit("frontier.segment", "-(-gap // closing)", "0"))
    assert (edited.crossing(3, 2), load_core().crossing(3, 2)) == (0, 2)
    assert sys.modules == before


def test_an_edit_that_no_longer_applies_is_refused():
    with pytest.raises(LookupError, match="update this Edit"):
        load_core(Edit("frontier.segment", "no such text", ""))
