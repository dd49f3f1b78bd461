"""Pickles that each hold many of the first release's values equal the same values made today."""

import pickle
from pathlib import Path

from lotsizing import Break, make_problem
from support.public_values import results, values


def load(name):
    return pickle.loads((Path(__file__).parent / "f315dca" / "collections" / f"{name}.pickle").read_bytes())


def test_values_stored_by_the_first_release_still_load():
    stored = load("values")
    assert len(stored) == 14
    for name, value in stored.items():
        fresh, _ = values()[name]
        has_wording = name in ("step", "event", "error")
        assert type(value) is type(fresh) if has_wording else value == fresh


def test_results_stored_by_the_first_release_still_load():
    def facts(table, json, result, report, verdicts):
        """All but the wording."""
        return (
            [(item.name, item.labels, item.problem().unwrap()) for item in (*table, *json)],
            [(item.name, item.plan.value_or(None)) for item in result],
            (result.total_cost, len(result.failures), report.ok, report.finding("optimum").violation_count),
            [(v.plan, v.excess, [violation.witness for violation in v.violations]) for v in verdicts],
        )

    stored = load("results")
    assert facts(**stored) == facts(**results())


def test_items_stored_by_the_first_release_still_load():
    assert {item.name: item.problem() for item in load("term_rows")} == {
        "bolt": make_problem(
            demand=[40, 0, 75], price=4, min_order=10, breaks=[Break(100, "3.5"), Break(500, 3)]
        ),
        "nut": make_problem(demand=[5, 6, 7], price=2, breaks=[Break(500, "1.5")]),
    }
