"""Measures of this package alone: memory, the pure build, the command's start, and time travel."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path
from statistics import median
from time import perf_counter

from lotsizing import make_problem, solve
from support import families

ROOT = Path(__file__).parents[2]
BARE_IMPORTS = "import typer, rich.console, returns.result, pyrsistent"
# From Linux's /proc, because getrusage would count what the parent held when it forked.
SOLVE_AND_REPORT = """
import time, timeit
from lotsizing import make_problem, solve
from support import families
fields = families.retail({periods})
plan = lambda: make_problem(**fields).bind(solve).unwrap().orders
runs = timeit.repeat(plan, timer=time.process_time, repeat={runs}, number=1)
kilobytes = int(open("/proc/self/status").read().split("VmHWM:")[1].split()[0])
print(sorted(runs)[{runs} // 2], kilobytes * 1024 / 1e6)
"""


def seconds(action, *arguments, **options):
    start = perf_counter()
    _kept_until_the_clock_stops = action(*arguments, **options)
    return perf_counter() - start


def _in_a_new_process(periods, runs, *paths):
    """The seconds and the peak megabytes of solving `retail`."""
    path = os.pathsep.join(map(str, [*paths, ROOT / "tests", os.environ.get("PYTHONPATH", "")]))
    program = SOLVE_AND_REPORT.format(periods=periods, runs=runs)
    shown = subprocess.check_output([sys.executable, "-c", program], env=os.environ | {"PYTHONPATH": path})
    return [float(word) for word in shown.split()]


def peak_megabytes(periods):
    return _in_a_new_process(periods, 1)[1]


def pure_over_compiled(periods):
    return _in_a_new_process(periods, 21, ROOT / "src")[0] / _in_a_new_process(periods, 21)[0]


def start_up_ratio():
    """The README's example as a whole process, over importing its libraries. The two take turns."""
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    example = re.search(r"^\$ lotsizing (solve .*)$", readme, re.MULTILINE)
    commands = [
        [sys.executable, "-m", "lotsizing", *shlex.split(example[1])],
        [sys.executable, "-c", BARE_IMPORTS],
    ]
    rounds = [
        [seconds(subprocess.run, c, cwd=ROOT, capture_output=True, check=True) for c in commands]
        for _ in range(21)
    ]
    ours, bare = map(median, zip(*rounds, strict=True))
    return ours / bare


def _solved(family, periods):
    return make_problem(**getattr(families, family)(periods)).bind(solve).unwrap()


def query_seconds(family, periods):
    """To open a station and ask for the cost of one stock."""
    solution, stations = _solved(family, periods), range(1, periods, 1 + periods // 200)
    return median(seconds(lambda t=t: solution.station(t).cost_at(300)) for t in stations)


def extend_seconds(family, periods):
    """To append one period and read the new total."""
    solution = _solved(family, periods)
    return median(seconds(lambda d=d: solution.extend(demand=[d]).unwrap().total_cost) for d in range(200))
