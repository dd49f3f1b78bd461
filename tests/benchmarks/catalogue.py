"""Times `lotsizing batch` on made-up catalogues, from the CSV file to the file of plans.

It runs the `lotsizing` that this Python imports, and needs Linux, whose /proc gives each worker's memory.
"""

import hashlib
import random
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from support import families

COMMAND = (sys.executable, "-m", "lotsizing")
PERIODS = 52
WEEKS = [f"Week {week + 1}" for week in range(PERIODS)]


class Case(NamedTuple):
    terms: str
    items: int
    suffix: str
    workers: int


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """The sum of every process's own peak, which is at least their peak together."""
    digest: str


def write_one_break(path, items):
    """One row an item: its own terms, with one break worth about five weeks, and then its demand."""
    rng = random.Random(0)
    terms = ["item", "price", "break quantity", "break price", "holding cost", "capacity"]
    with path.open("w") as file:
        print(*terms, *WEEKS, sep=",", file=file)
        for number in range(items):
            cents, most = rng.randint(200, 5000), rng.choice([20, 200, 2000])
            prices = [cents / 100, 5 * most // 2, cents * 88 // 100 / 100, cents * 3 // 100 / 1000]
            demand = (rng.randint(0, most) for _ in range(PERIODS))
            print(f"SKU-{number:06}", *prices, 8 * most, *demand, sep=",", file=file)


def write_ladders(path, items, draw=lambda number: families.distributor(PERIODS, number)):
    """One row an item, with its ladder in one cell."""
    names = ["price", "min_order", "holding_cost", "order_cost"]
    with path.open("w") as file:
        print("item", "breaks", *names, *WEEKS, sep=",", file=file)
        for number in range(items):
            fields = draw(number)
            ladder = "; ".join(f"{rung['quantity']}:{rung['price']:.5f}" for rung in fields["breaks"])
            terms = (f"{fields[name]:.5f}".rstrip("0").rstrip(".") for name in names)
            print(f"SKU-{number:06}", ladder, *terms, *fields["demand"], sep=",", file=file)


WRITERS = {"One break": write_one_break, "`distributor`": write_ladders}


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
                process.wait(0.05)
        seconds = time.perf_counter() - start
        log.seek(0)
        if process.returncode:
            sys.exit(log.read())
    with output.open("rb") as file:
        return Run(seconds, sum(peaks.values()) * 1024 / 1e6, hashlib.file_digest(file, "sha256").hexdigest())


def measure(cases):
    """Each case with its run. The number of workers must not change a byte of a CSV file."""
    digests = {}
    with tempfile.TemporaryDirectory() as folder:
        for case in cases:
            source = Path(folder, f"{case.terms} {case.items}.csv")
            if not source.exists():
                WRITERS[case.terms](source, case.items)
            run = run_once(source, Path(folder, f"plans.{case.suffix}"), case.workers)
            if case.suffix == "csv" and digests.setdefault(source, run.digest) != run.digest:
                raise AssertionError(f"{case}: the output depends on the number of workers")
            print(case, run.seconds, file=sys.stderr)
            yield case, run
