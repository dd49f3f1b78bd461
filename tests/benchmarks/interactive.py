"""What a person waits for: the command's start, and questions put to a finished solution."""

import re
import shlex
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

from support import families

BARE_IMPORTS = "import typer, rich.console, returns.result, pyrsistent"


def seconds(action, *arguments, **options):
    start = perf_counter()
    _kept_until_the_clock_stops = action(*arguments, **options)
    return perf_counter() - start


def start_up_ratio(root):
    """The README's example as a whole process, over importing its libraries. The two take turns."""
    example = re.search(
        r"^\$ lotsizing (solve .*)$", (root / "README.md").read_text(encoding="utf-8"), re.MULTILINE
    )
    commands = [
        [Path(sys.executable).with_name("lotsizing"), *shlex.split(example[1])],
        [sys.executable, "-c", BARE_IMPORTS],
    ]
    rounds = [
        [seconds(subprocess.run, c, cwd=root, capture_output=True, check=True) for c in commands]
        for _ in range(41)
    ]
    ours, bare = map(median, zip(*rounds, strict=True))
    return ours / bare


def time_travel_shares(periods=100_000):
    """How many times longer a solve takes than a query of a station, and than appending a period."""
    from lotsizing import make_problem, solve

    problem = make_problem(**families.retail(periods)).unwrap()
    whole = median(seconds(solve, problem) for _ in range(5))
    solution = solve(problem).unwrap()
    query = median(seconds(lambda t=t: solution.station(t).cost_at(300)) for t in range(1, periods, 499))
    append = median(seconds(lambda d=d: solution.extend(demand=[d]).unwrap().total_cost) for d in range(200))
    return whole / query, whole / append
