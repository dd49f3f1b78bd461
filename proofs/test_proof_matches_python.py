"""The definitions that Coq proves things of are the Python's, node for node. -rP prints the counts."""

import sys
from collections import Counter

import pytest

from harness.problems import SEEDS, seeded_problems
from harness.transcript import asking, difference
from lotsizing import make_problem, solve
from support.families import ring


def test_every_tree_and_answer_is_the_same(driver):
    seen = Counter()
    with asking(driver) as ask:
        for fields in seeded_problems():
            transcript, _ = ask(fields)
            assert difference(fields, transcript) is None
            for line in transcript:
                kind = line.partition(" ")[0]
                seen.update({kind: 1, f"{kind} nodes": line.count("("), f"{kind} tags": line.count("tag")})
    print(dict(+seen))
    assert seen["solved"] > SEEDS * 2 // 3
    assert min(seen["infeasible"], seen["breach"]) > 100
    assert min(seen["frontier tags"], seen["lines nodes"]) > 1000


@pytest.mark.parametrize("order_cost", [0, 7])
@pytest.mark.parametrize("periods", [32, 512])
def test_python_does_no_more_than_coq_counts(driver, periods, order_cost):
    """Equal trees could still be built slowly. So every call in the stations is counted, at two sizes."""
    fields, calls = ring(periods) | dict(order_cost=order_cost), Counter()
    problem = make_problem(**fields).unwrap()
    sys.setprofile(lambda frame, event, _: calls.update([(event, frame.f_globals.get("__name__", ""))]))
    try:
        solve(problem, method="fast").unwrap()
    finally:
        sys.setprofile(None)
    made = sum(n for (event, module), n in calls.items() if event == "call" and ".frontier." in module)
    with asking(driver) as ask:
        _, operations = ask(fields)
    print(f"{made} calls for {operations} operations")
    assert operations <= made <= 8 * operations
