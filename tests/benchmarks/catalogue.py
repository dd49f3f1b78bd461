"""Times `lotsizing batch` on large catalogues, from the CSV file to the CSV of plans.

    python tests/benchmarks/catalogue.py [--items 100000] [--format csv] [--turns 5]

It runs the `lotsizing` that this Python imports, and needs Linux, whose /proc gives each worker's memory.
The exit status is 1 if a target is missed.
"""

import argparse
import hashlib
import random
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

COMMAND = (sys.executable, "-m", "lotsizing")
PERIODS = 52
MOST_GROWTH = 11
MOST_MEGABYTES = 1000
LEAST_SPEED_UP = 1.6


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """The sum of every process's own peak, which is at least their peak together."""
    digest: str


def write_catalogue(path, items):
    """One row an item: its own terms, with one break worth about five weeks, and then its demand."""
    rng = random.Random(0)
    terms = ["item", "price", "break quantity", "break price", "holding cost", "capacity"]
    with path.open("w") as file:
        print(*terms, *(f"Week {week + 1}" for week in range(PERIODS)), sep=",", file=file)
        for number in range(items):
            cents, most = rng.randint(200, 5000), rng.choice([20, 200, 2000])
            prices = [cents / 100, 5 * most // 2, cents * 88 // 100 / 100, cents * 3 // 100 / 1000]
            demand = (rng.randint(0, most) for _ in range(PERIODS))
            print(f"SKU-{number:06}", *prices, 8 * most, *demand, sep=",", file=file)


def peaks_in_kilobytes(pid):
    """Of the process and its descendants, by id."""
    peaks = {}
    with suppress(OSError, IndexError):  # it has ended
        peaks[pid] = int(Path(f"/proc/{pid}/status").read_text().split("VmHWM:")[1].split()[0])
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in children.read_text().split():
                peaks |= peaks_in_kilobytes(int(child))
    return peaks


def run_once(source, output, workers):
    peaks, start = {}, time.perf_counter()
    arguments = [*COMMAND, "batch", source, "-o", output, "--workers", str(workers)]
    with tempfile.TemporaryFile("w+") as log, subprocess.Popen(arguments, stdout=log, stderr=log) as process:
        while process.returncode is None:
            peaks |= peaks_in_kilobytes(process.pid)
            with suppress(subprocess.TimeoutExpired):
                process.wait(0.1)
        seconds = time.perf_counter() - start
        log.seek(0)
        if process.returncode:
            sys.exit(log.read())
    with output.open("rb") as file:
        return Run(seconds, sum(peaks.values()) * 1024 / 1e6, hashlib.file_digest(file, "sha256").hexdigest())


def measure(folder, cases, options):
    """The cases take turns, because a shared machine's speed drifts over minutes. Each gets its median."""
    for items in {items for items, _ in cases}:
        write_catalogue(folder / f"{items}.csv", items)
    output = folder / f"plans.{options.format}"
    turns = [
        [run_once(folder / f"{items}.csv", output, workers) for items, workers in cases]
        for _ in range(options.turns)
    ]
    print("\n| Items | Workers | Seconds | Fastest to slowest | Peak MB |\n|---:|---:|---:|---:|---:|")
    for (items, workers), runs in zip(cases, zip(*turns, strict=True), strict=True):
        times = [run.seconds for run in runs]
        run = Run(statistics.median(times), max(run.megabytes for run in runs), runs[0].digest)
        spread = f"{min(times):.1f} to {max(times):.1f}"
        print(f"| {items:,} | {workers} | {run.seconds:.1f} | {spread} | {run.megabytes:.0f} |")
        yield run


def verdicts(small, one, two):
    growth, speed_up = one.seconds / small.seconds, one.seconds / two.seconds
    memory = max(one.megabytes, two.megabytes)
    yield f"Ten times the items: {growth:.1f} times the time (at most {MOST_GROWTH})", growth <= MOST_GROWTH
    yield f"Peak memory: {memory:.0f} MB (under {MOST_MEGABYTES})", memory < MOST_MEGABYTES
    yield f"Two workers: {speed_up:.2f} times one (at least {LEAST_SPEED_UP})", speed_up >= LEAST_SPEED_UP
    yield "One worker and two write the same bytes", one.digest == two.digest


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--items", type=int, default=100_000)
    parser.add_argument("--format", choices=["csv", "json"], default="csv")
    parser.add_argument("--turns", type=int, default=5)
    options = parser.parse_args()
    subprocess.run([*COMMAND, "--version"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        cases = (options.items // 10, 1), (options.items, 1), (options.items, 2)
        results = list(verdicts(*measure(Path(folder), cases, options)))
    print("", *(f"{'met' if met else 'MISSED'}: {claim}" for claim, met in results), sep="\n")
    return not all(met for _, met in results)


if __name__ == "__main__":
    sys.exit(main())
