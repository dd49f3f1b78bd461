"""Every solver of the benchmarks as a function of a problem's fields, and the families that each takes."""

from functools import partial

from benchmarks.peers.dense_numba import solve_dense_numba
from benchmarks.peers.dense_numpy import solve_dense
from benchmarks.peers.lists import solve_on_lists
from benchmarks.peers.wagner_whitin import solve_in_numba, solve_in_python

OURS = "lotsizing"
_DENSE = ("Numba", "NumPy", "HiGHS")
PEERS = {
    "retail": (*_DENSE, "lists"),
    "truckload": (*_DENSE, "lists"),
    "fine_retail": (*_DENSE, "lists"),
    "ring": (*_DENSE, "lists"),
    "order_cost_retail": _DENSE,
    "no_break": (*_DENSE, "Numba WW", "Python WW", "stockpyl"),
    "ladder": _DENSE,
    "limited": ("Numba", "HiGHS"),
}


def ours(fields):
    from lotsizing import make_problem, solve

    solution = make_problem(**fields).bind(solve).unwrap()
    return solution.total_cost, solution.orders


def stockpyl(fields):
    from stockpyl.wagner_whitin import wagner_whitin

    terms = fields["holding_cost"], fields["order_cost"], fields["demand"], fields["price"]
    orders, cost, *_ = wagner_whitin(len(fields["demand"]), *terms)
    return cost, orders[1:]


def highs(fields, limit):
    from support.milp import solve_milp

    return solve_milp(fields, limit)


def solvers(limit):
    """HiGHS does not notice signals, so it is told the limit in seconds."""
    return {
        OURS: ours,
        "Numba": solve_dense_numba,
        "NumPy": solve_dense,
        "lists": solve_on_lists,
        "HiGHS": partial(highs, limit=limit),
        "Numba WW": solve_in_numba,
        "Python WW": solve_in_python,
        "stockpyl": stockpyl,
    }
