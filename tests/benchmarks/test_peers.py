"""The peers solve the same problem, so the benchmark compares like with like."""

import pytest

from benchmarks.dense_peer import solve_dense
from benchmarks.list_peer import solve_on_lists
from support import families, oracle
from support.problems import solved

ONE_BREAK = [families.retail(90), families.retail(40, seed=5), families.truckload(150), families.ring(30)]
OTHERS = [families.order_cost_retail(40), families.no_break(30), families.ladder(30)]


@pytest.mark.parametrize(
    ("peer", "fields"),
    [(solve_on_lists, fields) for fields in ONE_BREAK]
    + [(solve_dense, fields) for fields in ONE_BREAK + OTHERS],
)
def test_a_peer_finds_an_optimal_plan(peer, fields):
    cost, orders = peer(fields)
    assert cost == oracle.plan_cost(fields, orders) == solved(fields).total_cost
