"""The peers solve the same problem, so the benchmark compares like with like."""

from functools import partial

import pytest

from benchmarks.peers.dense_numba import solve_dense_numba
from benchmarks.peers.dense_numpy import solve_dense
from benchmarks.peers.jit import interpreted
from benchmarks.peers.lists import solve_on_lists
from benchmarks.peers.wagner_whitin import solve_in_numba, solve_in_python
from support import families, oracle
from support.problems import solved

ONE_BREAK = [families.retail(90), families.retail(40, seed=5), families.truckload(150), families.ring(30)]
OTHERS = [families.order_cost_retail(40), families.no_break(30), families.ladder(30)]
LADDERS = [families.distributor(6, seed) for seed in range(4)]
NO_BREAK = [families.no_break(200), families.no_break(5) | dict(demand=[0, 0, 9, 0, 900, 0, 1, 0])]
SHORT = [families.retail(30), families.ring(12), families.ladder(10), families.limited(14), *OTHERS[:2]]


@pytest.mark.parametrize(
    ("peer", "fields"),
    [(solve_on_lists, fields) for fields in ONE_BREAK]
    + [(solve_dense, fields) for fields in ONE_BREAK + OTHERS]
    + [(partial(solve_dense_numba, jit=interpreted), fields) for fields in SHORT]
    + [(partial(solve_dense_numba, scale=10**5, jit=interpreted), fields) for fields in LADDERS]
    + [(solve_in_python, fields) for fields in NO_BREAK]
    + [(partial(solve_in_numba, jit=interpreted), fields) for fields in NO_BREAK],
)
def test_a_peer_finds_an_optimal_plan(peer, fields):
    cost, orders = peer(fields)
    assert cost == oracle.plan_cost(fields, orders) == solved(fields).total_cost
