"""Times solvers on the same problem, in turns, and refuses a result that is not the optimum.

A result is seconds of processor time, or a few words that say why there is none.
"""

import signal
import sys
from fractions import Fraction
from functools import partial
from statistics import median
from time import process_time

from returns.primitives.exceptions import UnwrapFailedError

from benchmarks.peers.dense_numba import solve_dense_numba
from benchmarks.solvers import OURS, PEERS, ours, solvers
from lotsizing import TooLarge
from support import families, oracle

TURNS, SECONDS_A_TURN = 5, 0.04
LONGEST_RECOSTED_PLAN = 1_000
HOPELESS = 50
"""A peer that is this many times slower than the best peer, and slow enough to cost time, goes no further."""


def race_family(family, sizes, limit):
    """Each size with its results. A solver stops where even a linear time would pass the limit."""
    make, every = getattr(families, family), solvers(limit)
    running = {name: every[name] for name in (OURS, *PEERS[family])}
    for solver in running.values():
        _once(solver, make(8), 60)  # imports, and Numba's compilation
    for periods, following in zip(sizes, (*sizes[1:], 0), strict=True):
        results = race(running, make(periods), limit)
        print(family, periods, results, file=sys.stderr)
        yield periods, results
        running = {name: running[name] for name in _staying(results, limit * periods / (following or 1))}
        if not running:
            return


def _staying(results, most):
    times = {name: result for name, result in results.items() if isinstance(result, float)}
    best = min((seconds for name, seconds in times.items() if name != OURS), default=0)
    for name, seconds in times.items():
        if seconds <= most and (name == OURS or seconds <= max(HOPELESS * best, 0.3)):
            yield name


def race_distributors(count, periods=52):
    """Our time and the Numba peer's on each of `count` ladders."""
    pair = {OURS: ours, "Numba": partial(solve_dense_numba, scale=10**5)}
    race(pair, families.distributor(8), 60)
    return [race(pair, families.distributor(periods, seed), 60, 0) for seed in range(count)]


def race(named, fields, limit, seconds_a_turn=SECONDS_A_TURN):
    """Each solver's median run. One whose runs have taken half the limit sits out the later turns."""
    times, missing, answers = {name: [] for name in named}, {}, {}
    for _ in range(TURNS):
        for name, solver in named.items():
            spent = sum(times[name])
            while name not in missing and spent < limit / 2 and sum(times[name]) <= spent + seconds_a_turn:
                result, answers[name] = _once(solver, fields, limit)
                if isinstance(result, str):
                    missing[name] = result
                else:
                    times[name].append(result)
    _refuse_disagreement(fields, {name: answers[name] for name in named if name not in missing})
    return {name: missing.get(name) or median(times[name]) for name in named}


def _once(solver, fields, limit):
    signal.signal(signal.SIGALRM, _time_is_up)
    signal.setitimer(signal.ITIMER_REAL, limit)
    try:
        start = process_time()
        answer = solver(fields)
        return process_time() - start, answer
    except (TimeoutError, SystemError) as error:  # Numba wraps what a signal raises as it returns
        if isinstance(error, SystemError) and signal.getitimer(signal.ITIMER_REAL)[0] > 0:
            raise
        return f"over {limit} s", None
    except MemoryError:
        return "over 4 GB", None
    except ModuleNotFoundError:
        return "not installed", None
    except UnwrapFailedError as error:
        if not isinstance(error.__cause__, TooLarge):
            raise
        return "past its cap", None
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def _time_is_up(*_):
    raise TimeoutError


def _refuse_disagreement(fields, answers):
    """A short plan is costed again exactly, whatever arithmetic its solver used."""
    costs = {}
    for name, (cost, orders) in answers.items():
        costs[name] = cost
        if len(orders) <= LONGEST_RECOSTED_PLAN:
            costs[name] = oracle.plan_cost(fields, [Fraction(round(order)) for order in orders])
            if costs[name] is None or abs(costs[name] - Fraction(cost)) > costs[name] / 10**7:
                raise AssertionError(f"{name} reported {cost} for a plan that costs {costs[name]}")
    if len(set(costs.values())) > 1:
        raise AssertionError(f"the solvers disagree: {costs}")
