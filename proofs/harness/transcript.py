"""Asks the extracted definitions and the Python about one problem, in the words of coq/driver.ml."""

import subprocess
from contextlib import contextmanager

from harness.problems import seeded_problems
from lotsizing import Infeasible, MethodNotApplicable, make_problem, solve
from lotsizing.algorithm import UNBOUNDED, segments
from lotsizing.results.solution import run_of

_AMOUNTS = ("demand", "receipts", "price", "order_cost", "holding_cost", "min_order", "safety_stock")
_LIMITS = ("max_order", "capacity")


def _word(value):
    if isinstance(value, str):
        return value
    return "none" if value is None else "UNBOUNDED" if value == UNBOUNDED else f"{_whole(value):b}"


def _whole(amount):
    assert amount.denominator == 1
    return amount.numerator


def _line(*values):
    return " ".join(map(_word, values))


def _question(fields):
    periods = len(fields["demand"])

    def series(value):
        return value if isinstance(value, list) else [value] * periods

    words = [periods, fields.get("lead_time", 0), int(fields.get("capacity_mode", "hard") == "hard")]
    words += [fields.get("opening_stock", 0), fields.get("order_multiple", 1)]
    for name in _AMOUNTS + _LIMITS:
        words += series(fields.get(name, 0 if name in _AMOUNTS else None))
    ladder = [(series(rung["quantity"]), series(rung["price"])) for rung in fields.get("breaks", ())]
    for t in range(periods):
        words += [len(ladder), *[column[t] for rung in ladder for column in rung]]
    return _line(*words)


@contextmanager
def asking(driver):
    """Gives a function from a problem to Coq's transcript, and its count of operations if it has a plan."""
    with subprocess.Popen(driver, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def ask(fields):
            print(_question(fields), file=process.stdin, flush=True)
            lines = list(iter(lambda: process.stdout.readline().strip(), ""))
            assert lines, "the driver stopped"
            is_counted = lines[-1].startswith("operations")
            return (lines[:-1], int(lines[-1].split()[1], 2)) if is_counted else (lines, None)

        yield ask


def _segment(segment):
    return [segment.start, segment.end, segment.cost, segment.slope, segment.period, segment.source]


def _node(node):
    """As it is stored: no pending tag is pushed down."""
    if node is None:
        return [None]
    entry, tag = node.entry, node.pending
    own = [*_segment(entry), entry.next_start, entry.regular_mv, entry.terminus_mv]
    own += [node.height, node.max_regular_mv, node.max_terminus_mv]
    own += [None] if tag is None else ["tag", tag.levels, tag.cost, tag.slope, tag.period, tag.quantity]
    return ["(", *_node(node.left), *own, *_node(node.right), ")"]


def _frontier(frontier):
    return [None] if frontier is None else [*_node(frontier.tree), *_segment(frontier.last)]


def _tiers(tier):
    return [] if tier is None else [tier.quantity, tier.price, *_tiers(tier.below)]


def _period(period):
    bounds = [period.number, period.floor, period.ceiling]
    return [*bounds, period.order_cost, period.consumed, period.holding, period.offset, *_tiers(period.tier)]


def python_transcript(fields):
    result = solve(make_problem(**fields).unwrap(), method="fast")
    solution = result.value_or(None)
    if solution is None:
        failure = result.failure()
        assert isinstance(failure, Infeasible | MethodNotApplicable), failure
        return [_line("infeasible", failure.period) if isinstance(failure, Infeasible) else "breach"]
    lines, periods = [], len(fields["demand"])
    for t in range(1, periods + 1):
        frontier, stage = solution.station(t).frontier, run_of(solution).stages[t]
        lines += [_line("period", *_period(stage.period)), _line("frontier", *_frontier(frontier))]
        lines += [_line("lines", *_frontier(stage.lines))]
        lines += [_line("segments", *[value for kept in segments(frontier) for value in _segment(kept)])]
    deliveries = [*[0] * fields.get("lead_time", 0), *solution.orders][:periods]
    return [*lines, _line("solved", solution.total_cost, *deliveries)]


def difference(fields, coq):
    """In words, the first line on which the Python departs from that transcript; None if it does not."""
    for number, (ours, theirs) in enumerate(zip(python_transcript(fields), coq, strict=False)):
        if ours != theirs:
            return f"station {number // 4 + 1} of {fields}, in binary:\nPython: {ours}\nCoq:    {theirs}"
    return None


def first_difference(driver):
    with asking(driver) as ask:
        return next(filter(None, (difference(fields, ask(fields)[0]) for fields in seeded_problems())), None)
