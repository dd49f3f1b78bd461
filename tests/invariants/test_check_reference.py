"""The checkers' own reference, against tables of every level."""

import ast
import inspect
import pkgutil
from importlib import import_module

from hypothesis import given
from hypothesis import strategies as st

from lotsizing import invariants, make_problem
from lotsizing.invariants import lines
from lotsizing.invariants.lines import CostLine
from lotsizing.invariants.paper.reference import OPENING, deliver, hold
from lotsizing.invariants.paper.terms import all_terms
from lotsizing.problem.grid import grid_of
from support.oracle import least_costs
from support.problems import general_problems

MOST_BOUGHT = 14


@st.composite
def costs(draw):
    found, level = [], 0
    for gap, length, base, slope in draw(
        st.lists(st.tuples(*map(st.integers, (0, 0, -6, -2), (1, 5, 6, 2))))
    ):
        found.append(CostLine(level + gap, level + gap + length, base, slope))
        level += gap + length + 1
    return found


def table(function):
    levels = [level for line in function for level in range(line.start, line.end + 1)]
    assert levels == sorted(set(levels))
    return {level: line.at(level) for line in function for level in range(line.start, line.end + 1)}


@given(costs(), costs(), st.integers(0, 20), st.integers(0, 20))
def test_operations_on_lines_agree_with_tables(first, second, low, high):
    a, b = table(first), table(second)
    assert table(lines.lower(first, second)) == {y: min(t[y] for t in (a, b) if y in t) for y in a | b}
    assert table(lines.agreement(first, second)) == dict(a.items() & b.items())
    assert table(lines.between(first, low, high)) == {y: c for y, c in a.items() if low <= y <= high}
    assert table(lines.fused(first)) == a
    assert lines.cheapest(first, low) == min(((c - low * y, y) for y, c in a.items()), default=None)
    differing = (y for y in a | b if a.get(y) != b.get(y))
    assert lines.first_difference(first, second) == min(differing, default=None)


@given(general_problems(max_periods=4))
def test_the_reference_has_the_least_cost_of_every_stock_and_a_way_to_it(fields):
    problem = make_problem(**fields).unwrap()
    grid, before = grid_of(problem._data), OPENING
    for terms, expected in zip(all_terms(problem, grid), least_costs(fields, MOST_BOUGHT), strict=True):
        delivered = lines.between(deliver(before, terms), 0, MOST_BOUGHT // grid.step)
        for line in delivered:
            size = line.end - line.way.source(line.end)
            bills = [terms.order_cost + size * b.price for b in terms.bands if b.least <= size <= b.most]
            assert line.at(line.end) - lines.cost_at(before, line.end - size) == (bills[0] if size else 0)
        before = hold(delivered, terms)
        assert {terms.stock_base + y * grid.step: cost for y, cost in table(before).items()} == expected


def nodes_of_the_package():
    for module in pkgutil.walk_packages(invariants.__path__, "lotsizing.invariants."):
        yield from ast.walk(ast.parse(inspect.getsource(import_module(module.name))))


def test_no_checker_relies_on_assert():
    assert not any(isinstance(node, ast.Assert) for node in nodes_of_the_package())


def test_the_checkers_take_only_types_from_the_tree():
    imports = (node for node in nodes_of_the_package() if isinstance(node, ast.ImportFrom))
    names = {alias.name for node in imports if ".frontier" in node.module for alias in node.names}
    assert names == {"Frontier", "Node", "Piece", "Segment", "Tag", "UNBOUNDED"}
