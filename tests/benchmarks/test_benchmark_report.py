"""The benchmark refuses a wrong answer, and its tables hide no loss."""

from pathlib import Path

import pytest

from benchmarks.peers.wagner_whitin import solve_in_python
from benchmarks.race import race
from benchmarks.report import published, race_row
from benchmarks.solvers import OURS, ours
from support import families, oracle

FIELDS = families.no_break(9)


def out_of_memory(_):
    raise MemoryError


def test_a_race_gives_each_solver_a_time_or_a_reason():
    results = race({OURS: ours, "peer": solve_in_python, "large": out_of_memory}, FIELDS, 60, 0)
    assert (results[OURS] > 0, results["peer"] > 0, results["large"]) == (True, True, "over 4 GB")


@pytest.mark.parametrize(
    ("cost", "cause"),
    [(oracle.plan_cost(FIELDS, FIELDS["demand"]), "disagree"), (1, "reported 1 for a plan")],
)
def test_a_race_refuses_a_dear_plan_and_a_false_cost(cost, cause):
    with pytest.raises(AssertionError, match=cause):
        race({OURS: ours, "peer": lambda fields: (cost, fields["demand"])}, FIELDS, 60, 0)


@pytest.mark.parametrize(
    ("results", "row"),
    [
        ({OURS: 0.002, "A": 0.5, "B": 0.006}, ("2.0 ms", "B 6.0 ms", "3.0 times faster", "A 500 ms")),
        ({OURS: 2.0, "A": "over 6 s", "B": 0.1}, ("2.0 s", "B 100 ms", "**20 times slower**", "A over 6 s")),
        ({OURS: "past its cap", "A": 1.5}, ("past its cap", "A 1.5 s", "**lost**", "")),
        ({"A": 1.5}, ("not run", "A 1.5 s", "**lost**", "")),
        ({OURS: 3.0, "A": "over 4 GB"}, ("3.0 s", "", "", "A over 4 GB")),
    ],
)
def test_a_row_sets_us_beside_the_best_peer(results, row):
    assert race_row(results) == row


def test_the_page_has_a_place_for_each_table_and_loses_its_old_one():
    page = (Path(__file__).parents[2] / "docs" / "benchmarks.md").read_text(encoding="utf-8")
    names = ("machine", "families", "ladders", "alone", "catalogue")
    again = published(published(page, dict.fromkeys(names, "OLD\n")), dict.fromkeys(names, "NEW\n"))
    assert (again.count("NEW"), again.count("OLD")) == (5, 0)
