"""The benchmark's results as Markdown tables. Every ratio is of two medians from the same run."""

from itertools import pairwise

SOLVERS = ("compiled", "pure", "lists", "NumPy", "HiGHS", "stockpyl")
SPEED_UPS = [
    ("retail", 52, "HiGHS", 1000),
    ("retail", 365, "NumPy", 2),
    ("retail", 365, "lists", 2),
    ("retail", 10_000, "NumPy", 2),
    ("retail", 10_000, "lists", 2),
    ("ring", 10_000, "lists", 100),
    ("no_break", 365, "stockpyl", 100),
    ("ladder", 52, "HiGHS", 20),
]


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def figure(value):
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(result):
    if "seconds" not in result:
        return result.get("missing", "")
    seconds = result["seconds"]
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(1000 * seconds)} ms"


def _ratio(results, over, under):
    above, below = (results.get(key, {}).get("seconds") for key in (over, under))
    return above / below if above and below else None


def _target(measure, value, at_least=None, at_most=None, unit="x", prefix=""):
    goal = f"at least {at_least:,}{unit}" if at_least else f"at most {at_most:,}{unit}"
    if value is None:
        return measure, goal, "not measured", ""
    met = value >= at_least if at_least else value <= at_most
    return measure, goal, prefix + figure(value) + unit, "met" if met else "**missed**"


def _worst(values):
    return max((value for value in values if value is not None), default=None)


def targets(results, start_up, time_travel):
    def ours(family, periods):
        return family, periods, "compiled"

    for family, periods, peer, goal in SPEED_UPS:
        theirs = family, periods, peer
        limit = results.get(theirs, {}).get("limit")  # a peer that was stopped gives a lower bound
        ratio = _ratio(
            results | {theirs: dict(seconds=limit)} if limit else results, theirs, ours(family, periods)
        )
        measure = f"`{family}` {periods:,}: faster than {peer} by"
        yield _target(measure, ratio, at_least=goal, prefix="over " if limit else "")
    sizes = sorted({periods for _, periods, _ in results})
    finer = _worst(_ratio(results, ours("fine_retail", n), ours("retail", n)) for n in sizes)
    yield _target("`fine_retail` over `retail`, worst size", finer, at_most=1.3)
    for family, top in (("retail", 6), ("ring", 5)):
        steps = pairwise(10**power for power in range(2, top + 1))
        growth = _worst(_ratio(results, ours(family, more), ours(family, n)) for n, more in steps)
        yield _target(f"`{family}`, ten times the periods, worst step up to {10**top:,}", growth, at_most=14)
    memory = results.get(ours("retail", 1_000_000), {}).get("megabytes")
    yield _target("`retail` 1,000,000, peak memory", memory, at_most=1500, unit=" MB")
    yield _target("The README's example, over importing its libraries", start_up, at_most=2)
    yield _target(
        "`retail` 100,000: a solve, over opening and querying a station", time_travel[0], at_least=1000
    )
    yield _target("`retail` 100,000: a solve, over appending a period", time_travel[1], at_least=1000)


def losses(results):
    """Each case in which a peer beats the compiled build, or finishes where it does not."""
    for (family, periods, solver), result in results.items():
        ours = results.get((family, periods, "compiled"), {})
        if "seconds" in result and result["seconds"] < ours.get("seconds", float("inf")):
            yield f"`{family}`", f"{periods:,}", solver, duration(result), duration(ours)


def times(results):
    for family, periods in dict.fromkeys(key[:2] for key in results):
        row = [results.get((family, periods, solver), {}) for solver in SOLVERS]
        memory = f"{row[0]['megabytes']:,.0f} MB" if "megabytes" in row[0] else ""
        yield f"`{family}`", f"{periods:,}", *map(duration, row), memory


def report(results, start_up, time_travel):
    lost = list(losses(results))
    sections = {
        "Targets": table(["Measure", "Target", "Measured", ""], targets(results, start_up, time_travel)),
        "Cases lost": table(["Family", "Periods", "To", "Its time", "Ours"], lost) if lost else "None.\n",
        "Times": table(["Family", "Periods", *SOLVERS, "Peak memory, compiled"], times(results)),
    }
    return "\n".join(f"## {title}\n\n{body}" for title, body in sections.items())
