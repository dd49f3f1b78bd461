"""The benchmarks' results as Markdown tables. Every ratio is of two figures from the same run."""

import os
import platform
import re
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from statistics import median, quantiles

from benchmarks.solvers import OURS


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def figure(value):
    return f"{value:,.0f}" if value >= 99.5 else f"{value:#.2g}".rstrip(".")


def duration(result):
    if isinstance(result, str):
        return result
    return f"{figure(result)} s" if result >= 0.995 else f"{figure(1000 * result)} ms"


def verdict(lead):
    """`lead` is the peer's time over ours."""
    if max(lead, 1 / lead) < 1.05:
        return "level"
    return f"{figure(lead)} times faster" if lead > 1 else f"**{figure(1 / lead)} times slower**"


def race_row(results):
    """Ours, the best peer that finished, how the two compare, and the other peers."""
    own, peers = results.get(OURS, "not run"), {name: r for name, r in results.items() if name != OURS}
    names = sorted(peers, key=lambda name: (isinstance(peers[name], str), peers[name]))
    shown = [f"{name} {duration(peers[name])}" for name in names]
    if not names or isinstance(peers[names[0]], str):
        return duration(own), "", "", ", ".join(shown)
    outcome = "**lost**" if isinstance(own, str) else verdict(peers[names[0]] / own)
    return duration(own), shown[0], outcome, ", ".join(shown[1:])


def races_table(races):
    rows = (
        (f"`{family}`", f"{periods:,}", *race_row(results))
        for family, sizes in races.items()
        for periods, results in sizes
    )
    return table(["Family", "Periods", OURS, "Best peer", f"{OURS} is", "Other peers"], rows)


def distributors_table(races):
    leads = [results["Numba"] / results[OURS] for results in races]
    won, deciles = sum(lead > 1 for lead in leads), quantiles(leads, n=10)
    rows = [
        (f"Median time of {OURS}", duration(median(results[OURS] for results in races))),
        ("Median time of Numba", duration(median(results["Numba"] for results in races))),
        (f"Ladders on which {OURS} is faster", f"{won} of {len(leads)}"),
        ("At the median ladder it is", verdict(median(leads))),
        ("A tenth of the way from its worst ladder", verdict(deciles[0])),
        ("On its worst ladder", verdict(min(leads))),
        ("On its best ladder", verdict(max(leads))),
    ]
    return table(["Measure", "Result"], rows)


def catalogue_table(runs):
    rows = (
        (
            case.terms,
            f"{case.items:,}",
            case.suffix,
            case.workers,
            duration(run.seconds),
            f"{run.megabytes:,.0f} MB",
        )
        for case, run in runs
    )
    return table(["Terms", "Items", "Output", "Workers", "Time", "Peak memory"], rows)


def machine_text():
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    versions = ", ".join(filter(None, map(_named_version, ("numba", "numpy", "highspy", "stockpyl"))))
    processor = model[1] if model else platform.machine()
    python = f"Python {platform.python_version()}"
    return f"Measured on {os.cpu_count()} cores of {processor}, with {python}, {versions}.\n"


def _named_version(package):
    try:
        return f"{package} {version(package)}"
    except PackageNotFoundError:
        return None


def published(page, sections):
    """The page with each section put between its two marks."""
    for name, text in sections.items():
        start, end = f"<!-- {name} -->\n", f"<!-- end of {name} -->"
        page = f"{page[: page.index(start)]}{start}\n{text}\n{page[page.index(end) :]}"
    return page
