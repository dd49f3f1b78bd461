from fractions import Fraction
from itertools import pairwise

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from returns.pipeline import is_successful

from lotsizing import InvalidInput, make_problem, solve
from support import families, oracle
from support.problems import any_problems, fast_problems, solved

DEARER_IN_THE_TREE = dict(demand=[1, 1], price=5, breaks=[dict(quantity=3, price=[2, 1])])


def feasible(fields, method="auto"):
    result = solve(make_problem(**fields).unwrap(), method=method)
    assume(is_successful(result))
    return result.unwrap()


def value(segments, stock):
    covering = [s for s in segments if s.anchor <= stock and (s.terminus is None or stock <= s.terminus)]
    return min((s.cost + s.slope * (stock - s.anchor) for s in covering), default=None)


def stocks_bought_within(fields, t, most_bought, step=1):
    """From one below zero, every stock on the step that buying at most that much could leave after t."""
    supplied = fields.get("opening_stock", 0) + sum(oracle.term(fields, "receipts", s, 0) for s in range(t))
    return [k * step for k in range(-1, int((supplied - sum(fields["demand"][:t]) + most_bought) / step) + 1)]


def assert_matches(fields, solution, most_bought, step):
    for t, table in enumerate(oracle.least_costs(fields, most_bought, step), 1):
        station = solution.station(t)
        for stock in stocks_bought_within(fields, t, most_bought, step):
            plan = station.plan_to(stock)
            assert station.cost_at(stock) == table.get(stock)
            assert (plan is None) == (stock not in table)
            if plan is not None:
                assert oracle.replay_plan(fields, plan.orders) == (table[stock], stock)
                assert (plan.total_cost, plan.problem.final_stock, len(plan.rows)) == (table[stock], stock, t)


@given(any_problems(5), st.sampled_from(["auto", "auto", "general", "naive"]))
def test_cost_at_and_plan_to_equal_the_model_at_every_period_and_stock(fields, method):
    assert_matches(fields, feasible(fields, method), sum(fields["demand"]) + 22, 1)


@given(any_problems(3))
def test_stocks_off_the_grid_are_exact_too(fields):
    assert_matches(fields, feasible(fields), min(sum(fields["demand"]), 12) + 6, Fraction(1, 2))


@given(any_problems(6))
def test_the_true_sets_are_cost_at_and_the_kept_ones_are_never_cheaper(fields):
    solution = feasible(fields)
    previous = None
    for station in map(solution.station, range(1, len(fields["demand"]) + 1)):
        true, kept = station.true_after, station.kept + station.kept_lines
        for stock in (true[0].anchor + k * station.stock_step for k in range(25)):
            assert value(true, stock) == station.cost_at(stock)
            assert value(kept, stock) is None or value(kept, stock) >= station.cost_at(stock)
        assert kept[0].cost == true[0].cost
        assert previous is None or station.true_before == previous
        previous = true
    (opening,) = solution.station(1).true_before
    assert (opening.anchor, opening.terminus, opening.cost) == (*[fields.get("opening_stock", 0)] * 2, 0)


def test_the_true_cost_can_be_below_the_kept_one():
    station = solved(DEARER_IN_THE_TREE).station(2)
    assert (station.cost_at(4), value(station.kept, 4)) == (9, 10)
    assert station.plan_to(4).orders == (3, 3)


def test_a_stock_far_above_the_break_with_no_capacity():
    assert solved(DEARER_IN_THE_TREE).station(2).cost_at(10**30) == 6 + (10**30 - 1)


def test_a_station_does_not_depend_on_final_stock():
    assert solved(DEARER_IN_THE_TREE | dict(final_stock=0)).station(2).cost_at(4) == 9


def test_a_period_or_a_stock_that_is_none_raises():
    solution = solved(DEARER_IN_THE_TREE)
    for period in (0, 3, -1):
        with pytest.raises(IndexError, match="periods are 1 to 2"):
            solution.station(period)
    with pytest.raises(InvalidInput, match="stock: 'many' is not a number"):
        solution.station(1).cost_at("many")


def in_order(node):
    return [] if node is None else [*in_order(node.left), node, *in_order(node.right)]


@given(fast_problems(8))
def test_kept_segments_have_their_order_and_both_mvs(fields):
    solution = feasible(fields)
    for station in map(solution.station, range(1, len(fields["demand"]) + 1)):
        assert [node.segment for node in in_order(station.tree)] == list(station.kept[:-1])
        assert (station.kept[-1].regular_mv, station.kept[-1].terminus_mv) == (None, None)
        for left, right in pairwise(station.kept):
            assert left.regular_mv == (right.cost - left.cost) / (right.anchor - left.anchor)
            far = right.anchor + 50 if right.terminus is None else right.terminus
            assert any(
                all(
                    value([left], u) + left.terminus_mv * (y - u) <= value([right], y)
                    for y in (right.anchor, far)
                )
                for u in (left.anchor, left.terminus)
            )
        assert all(s.ordered_in is None or 1 <= s.ordered_in <= station.period for s in station.kept)


def test_most_nodes_of_a_large_tree_are_shared_with_the_station_before():
    nodes = in_order(solved(families.ring(400)).station(300).tree)
    assert len(nodes) > 150
    assert 0 < sum(not node.shared for node in nodes) < 50
    assert any(node.has_pending_tag for node in nodes)


@given(any_problems(8), st.sampled_from(["auto", "auto", "naive"]))
def test_a_replay_ends_at_the_kept_frontier_and_each_prune_met_its_price(fields, method):
    solution = feasible(fields, method)
    for station in map(solution.station, range(1, len(fields["demand"]) + 1)):
        assert (station.steps[0].name, station.steps[-1].name) == ("start", "hold")
        assert station.steps[-1].parts[0].segments == station.kept
        for before, step in pairwise(station.steps):
            if step.name == "prune":
                assert len(before.parts[0].segments) - len(step.parts[0].segments) == len(step.events)
                assert all(event.kind == "removed" and event.mv >= event.price for event in step.events)


def test_a_replay_names_the_steps_and_uses_the_real_prices():
    steps = solved(families.retail(12)).station(9).steps
    names = "start trim prune split top-up prune bulk-update line-merge join prune hold"
    assert [step.name for step in steps] == names.split()
    fields = families.retail(12)
    assert f"p1 = {fields['price'][8]} " in steps[2].summary
    assert f"p2 = {fields['breaks'][0]['price'][8]} " in steps[5].summary
    assert f"needs {fields['demand'][8]} on hand" in steps[3].summary
