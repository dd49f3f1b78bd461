from fractions import Fraction
from random import Random

import pytest

from lotsizing import make_problem, solve
from support import families, oracle
from support.milp import best_answer, solve_milp
from support.problems import random_mixed_problem, solved

LOGISTICS = dict(
    lead_time=2, opening_stock=400, safety_stock=30, order_multiple=25, receipts=[0, 0, 90] + [0] * 17
)
PROBLEMS = {
    "retail": families.retail(26),
    "another retail": families.retail(26, seed=1) | dict(capacity=700, capacity_mode="end", final_stock=40),
    "truckload": families.truckload(60),
    "fine units": families.fine_retail(20),
    "ring": families.ring(16) | dict(price=5000),
    "order cost": families.order_cost_retail(24),
    "no break": families.no_break(30),
    "minimum order": families.no_break(24, seed=2) | dict(min_order=450, capacity=700),
    "logistics": families.retail(20, seed=3) | LOGISTICS,
    "ladder": families.ladder(16),
    "order limits": families.ladder(14, seed=4) | dict(min_order=150, max_order=600, order_cost=35),
}


@pytest.mark.parametrize("name", PROBLEMS)
def test_highs_finds_the_same_optimum(name):
    fields = PROBLEMS[name]
    solution, (objective, orders) = solved(fields), solve_milp(fields)
    assert oracle.plan_cost(fields, solution.orders) == solution.total_cost
    assert objective == pytest.approx(float(solution.total_cost), rel=1e-7)
    # A solver's tolerances can leak, so its plan is costed again exactly.
    assert oracle.plan_cost(fields, [Fraction(round(order)) for order in orders]) == solution.total_cost


@pytest.mark.parametrize("seed", range(24))
def test_highs_agrees_on_a_mix_of_all_terms(seed):
    fields = random_mixed_problem(Random(seed), 12, 40)
    solution, answer = solve(make_problem(**fields).unwrap()).value_or(None), best_answer(fields)
    assert (solution is None) == (answer is None)
    if solution is not None:
        plan = solution.plan
        score, _ = oracle.score_plan(fields, plan.orders_by_supplier or plan.orders, plan.resold)
        assert score.money == solution.total_cost
        assert tuple(answer.score) == pytest.approx(tuple(map(float, score)), abs=0.01)
