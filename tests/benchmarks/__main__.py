"""Runs every benchmark, and writes results.md and scaling.png. Needs the compiled build installed."""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path

from benchmarks.chart import draw
from benchmarks.interactive import start_up_ratio, time_travel_shares
from benchmarks.report import report

ROOT = Path(__file__).parents[2]
SIZES = (12, 52, 100, 365, 1_000, 10_000, 100_000, 1_000_000)
EVERY_PROBLEM = ("compiled", "pure", "NumPy", "HiGHS")
COMPARED = {"retail": 1_000_000, "fine_retail": 1_000_000, "ring": 100_000}
TURNS = 5
FAMILIES = {
    "retail": (*EVERY_PROBLEM, "lists"),
    "truckload": (*EVERY_PROBLEM, "lists"),
    "ring": (*EVERY_PROBLEM, "lists"),
    "fine_retail": (*EVERY_PROBLEM, "lists"),
    "order_cost_retail": EVERY_PROBLEM,
    "no_break": (*EVERY_PROBLEM, "stockpyl"),
    "ladder": EVERY_PROBLEM,
}


def measure(solver, family, periods, limit):
    paths = [ROOT / "tests", *([ROOT / "src"] if solver == "pure" else []), os.environ.get("PYTHONPATH", "")]
    finished = subprocess.run(
        [sys.executable, "-m", "benchmarks.measure", solver, family, str(periods), str(limit)],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, paths))},
        stdout=subprocess.PIPE,
        check=True,
    )
    return json.loads(finished.stdout)


def measure_family(family, sizes, limit):
    """A solver is left out of a size that it cannot finish even if its time is only linear."""
    for solver in FAMILIES[family]:
        previous, previous_size = dict(seconds=0), 1
        for periods in sizes:
            if "seconds" not in previous or previous["seconds"] * periods / previous_size > limit * (
                2 if solver == "compiled" else 1
            ):
                break
            previous, previous_size = measure(solver, family, periods, limit), periods
            print(family, periods, solver, previous, file=sys.stderr)
            yield (family, periods, solver), previous


def steadied(results, limit):
    """Measures again, in turns, the cases that are compared with one another, and keeps the median turn.

    A shared machine's speed drifts over minutes, which would otherwise show up in their ratios.
    """
    keys = [key for key, result in results.items() if _is_compared(*key) and "seconds" in result]
    keys.sort(key=lambda key: key[1])
    turns = [{key: measure("compiled", *key[:2], limit) for key in keys} for _ in range(TURNS)]
    return results | {
        key: sorted((turn[key] for turn in turns), key=lambda r: r["seconds"])[TURNS // 2] for key in turns[0]
    }


def _is_compared(family, periods, solver):
    return solver == "compiled" and periods <= COMPARED.get(family, 0)


def refuse_disagreement(results):
    for (family, periods, solver), result in results.items():
        expected = results.get((family, periods, "compiled"), {}).get("cost")
        if expected and result.get("cost", expected) != expected:
            sys.exit(f"{family} {periods}: {solver} found {result['cost']}, but the optimum is {expected}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=int, default=30, help="seconds allowed for one solve")
    parser.add_argument("--most-periods", type=int, default=SIZES[-1])
    parser.add_argument("--output", type=Path, default=ROOT / "build" / "benchmarks")
    options = parser.parse_args()
    sizes = [periods for periods in SIZES if periods <= options.most_periods]
    results = {
        key: result for family in FAMILIES for key, result in measure_family(family, sizes, options.limit)
    }
    results = steadied(results, options.limit)
    options.output.mkdir(parents=True, exist_ok=True)
    (options.output / "results.json").write_text(json.dumps(list(results.items())))
    refuse_disagreement(results)
    text = report(results, start_up_ratio(ROOT), time_travel_shares())
    (options.output / "results.md").write_text(text, encoding="utf-8")
    draw(results, options.output / "scaling.png")
    print(text)


if __name__ == "__main__":
    main()
