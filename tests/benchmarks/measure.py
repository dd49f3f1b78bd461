"""Times one solver on one problem, in a process of its own. Arguments: SOLVER FAMILY PERIODS LIMIT."""

import json
import signal
import sys
from fractions import Fraction
from pathlib import Path
from statistics import median
from time import perf_counter

from support import families, oracle


def ours(compiled):
    from lotsizing import make_problem, solve
    from lotsizing.frontier import avl

    assert avl.__file__.endswith(".py") != compiled, f"the wrong build was imported: {avl.__file__}"

    def run(fields, _):
        solution = solve(make_problem(**fields).unwrap(), max_segments=NO_CAP).unwrap()
        return solution.total_cost, solution.orders, solution

    return run


def highs():
    from support.milp import solve_milp

    return solve_milp


def dense():
    from benchmarks.dense_peer import solve_dense

    return lambda fields, _: solve_dense(fields)


def lists():
    from benchmarks.list_peer import solve_on_lists

    return lambda fields, _: solve_on_lists(fields)


def stockpyl():
    from stockpyl.wagner_whitin import wagner_whitin

    def run(fields, _):
        terms = fields["holding_cost"], fields["order_cost"], fields["demand"], fields["price"]
        orders, cost, *_ = wagner_whitin(len(fields["demand"]), *terms)
        return cost, orders[1:]

    return run


SOLVERS = {
    "compiled": lambda: ours(True),
    "pure": lambda: ours(False),
    "HiGHS": highs,
    "NumPy": dense,
    "lists": lists,
    "stockpyl": stockpyl,
}
ENOUGH_SECONDS, FEWEST_RUNS = 0.5, 3
LONGEST_RECOSTED_PLAN = 10_000
NO_CAP = 10**9


def _time_is_up(*_):
    raise TimeoutError


def peak_megabytes():
    """From Linux's /proc, because getrusage would count what the parent held when it forked."""
    return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6


def measure(solver, family, periods, limit):
    """The median of at least three runs and 0.5 s, or of fewer once they took a third of the limit."""
    run, fields, times = SOLVERS[solver](), getattr(families, family)(periods), []
    signal.signal(signal.SIGALRM, _time_is_up)
    while not times or (sum(times) < ENOUGH_SECONDS or (len(times) < FEWEST_RUNS and sum(times) < limit / 3)):
        answer = None  # frees the last run's trees before the clock starts
        signal.alarm(limit * (1 + len(times)))
        start = perf_counter()
        answer = run(fields, limit)
        times.append(perf_counter() - start)
        signal.alarm(0)
        if len(times) == 1:
            memory = peak_megabytes()
    cost, orders = answer[:2]
    if periods <= LONGEST_RECOSTED_PLAN:  # exactly, whatever arithmetic the solver used
        recosted = oracle.plan_cost(fields, [Fraction(round(order)) for order in orders])
        assert abs(recosted - Fraction(cost)) <= recosted / 10**7, "the plan does not cost what was reported"
        cost = recosted
    return dict(seconds=median(times), runs=len(times), megabytes=memory, cost=str(cost))


def main(solver, family, periods, limit):
    try:
        return measure(solver, family, int(periods), int(limit))
    except TimeoutError:
        return dict(missing=f"> {limit} s", limit=int(limit))
    except MemoryError:
        return dict(missing="> 4 GB")
    except ModuleNotFoundError as error:
        return dict(missing=f"no {error.name}")


if __name__ == "__main__":
    print(json.dumps(main(*sys.argv[1:])))
