"""Every problem of each box, against the naive program. Run with -rP to see the counts."""

from itertools import islice

import pytest
from brute_force.boxes import BOXES, general
from brute_force.comparison import compare
from brute_force.depth import DEEP

from lotsizing import make_problem, solve
from lotsizing.methods.naive import naive_tables

SHARES = 2
"""Each box is cut into this many tests, for pytest-xdist."""


@pytest.mark.parametrize("share", range(SHARES))
@pytest.mark.parametrize("box", BOXES)
def test_every_problem_in_the_box(box, share):
    counts = []
    for fields in islice(box(DEEP), share, None, SHARES):
        problem = make_problem(**fields).unwrap()
        result = solve(problem, method="general" if box is general else "fast")
        try:
            counts.append(compare(fields, result, naive_tables(problem._data)))
        except Exception as error:
            error.add_note(f"problem: {fields}")
            raise
    print(f"{box.__name__}: {len(counts)} problems, {counts.count(0)} infeasible, {sum(counts)} stocks")
    assert any(counts)


def test_the_comparison_sees_a_wrong_cost_off_the_optimal_plan():
    fields = dict(demand=[1], price=2, breaks=[dict(quantity=3, price=1)])
    other = make_problem(**fields | dict(breaks=[dict(quantity=3, price=2)])).bind(solve)
    with pytest.raises(AssertionError, match="station 1, stock 2"):
        compare(fields, other, naive_tables(make_problem(**fields).unwrap()._data))
