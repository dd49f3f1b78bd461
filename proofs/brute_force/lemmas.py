"""The statements of stations.md, each as a predicate on one station of a real run.

A predicate returns None where the station does not exercise it.
"""

from itertools import pairwise

from local_steps.shapes import bill

from brute_force.tables import after_any_order, least


def origin(station):
    """Invariant O."""
    kept = station.core.segments(station.trace.last_prune.kept) + station.core.segments(station.trace.lines)
    ordered = [segment for segment in kept if segment.period > 0]
    return all(_has_its_origin(station, segment) for segment in ordered) if ordered else None


def _has_its_origin(station, segment):
    stages = station.stages
    period, source = stages[segment.period].period, segment.source
    before = station.core.search(stages[segment.period - 1].frontier, source)
    is_bulk = segment.slope == period.tier.price and segment.start - source >= period.tier.quantity
    is_regular = segment.slope == station.core.regular_price(period.tier) and bill(period, 1) is not None
    return (
        before is not None
        and source < period.floor
        and (is_bulk or is_regular)
        and segment.at(source) == before.at(source) + period.order_cost
        and all(
            s.period.floor <= segment.start <= segment.end <= s.period.ceiling
            for s in stages[period.number :]
        )
    )


def cover(station):
    """Invariant C. By O and Lemma 5 no cover is cheaper than the true state, so the tables are equal."""
    return after_any_order(_kept(station), station.period, station.top) == station.true


def _kept(station):
    return least(station.table(station.trace.last_prune.kept), station.table(station.trace.lines))


def lines(station):
    """Invariant L."""
    table, floor = station.table(station.trace.lines), station.period.floor
    if not table:
        return None
    return (
        list(table) == list(range(floor, floor + len(table)))
        and all(high - low >= station.regular for low, high in pairwise(table.values()))
        and station.table(station.trace.settled)[floor] <= table[floor]
    )


def regular_prune_keeps_a_cover(station):
    """Lemma 8."""
    trace, period = station.trace, station.period
    prunes = [(trace.trimmed, trace.first_prune), (trace.settled, trace.last_prune)]
    checks = [
        after_any_order(station.table(before), period, station.top)
        == after_any_order(station.table(after.kept), period, station.top)
        for before, after in prunes
        if after.removals
    ]
    return all(checks) if checks else None


def bulk_update_is_least(station):
    """Lemma 9: against every level of X as it was before the bulk prune."""
    short, fixed = station.table(station.trace.short), station.period.order_cost
    ways = {
        y: [cost + fixed + (y - u) * station.bulk for u, cost in short.items() if y - u >= station.quantity]
        for y in station.levels()
    }
    best = {y: min(costs) for y, costs in ways.items() if costs}
    return station.table(station.trace.moved) == best if short else None


def top_up_is_least(station):
    """Lemma 10: against every level of X."""
    short, period = station.table(station.trace.short), station.period
    if not short or (station.trace.lumpy and period.tier.below is None):
        return None
    best = min(cost + (period.floor - u) * station.regular for u, cost in short.items())
    return station.trace.to_floor.cost == period.order_cost + best


def merge_drops_only_beaten_old_states(station):
    """Lemma 11, part 1."""
    old, joined = station.table(station.trace.reaching), station.table(station.trace.joined)
    dropped = old.keys() - station.table(station.trace.merged_reaching).keys()
    return all(y in joined and joined[y] <= old[y] for y in dropped) if dropped else None


def merge_drops_only_dear_new_states(station):
    """Lemma 11, part 2."""
    new = station.table(station.trace.moved)
    dropped = new.keys() - station.table(station.trace.merged_moved).keys()
    return all(station.true[y] < new[y] for y in dropped) if dropped else None


def merge_drops_only_dear_states_in_gaps(station):
    """Lemma 11, part 2, at the levels that the merge leaves empty, where it is no pointwise minimum."""
    new = station.table(station.trace.moved)
    emptied = new.keys() - station.table(station.trace.joined).keys()
    return all(station.true[y] < new[y] for y in emptied) if emptied else None


def takeover_is_single(station):
    """The remark after Lemma 11: new - old never rises, from one segment to the next included."""
    old, new = station.table(station.trace.reaching), station.table(station.trace.moved)
    leads = [new[y] - old[y] for y in old if y in new]
    return all(low >= high for low, high in pairwise(leads)) if len(leads) > 1 else None


def lines_are_least(station):
    """Lemma 12."""
    trace, floor = station.trace, station.period.floor
    if not trace.lumpy or trace.to_floor is None:
        return None
    older = {y: cost for y, cost in station.table(trace.trimmed_lines).items() if y >= floor}
    return station.table(trace.lines) == least(older, {y: trace.to_floor.at(y) for y in station.levels()})


def recovery(station):
    """Theorem C, part 4, from every kept level."""
    return all(_plan_reaches(station, level, cost) for level, cost in _kept(station).items())


def _plan_reaches(station, level, cost):
    bought = paid = 0
    arrivals = station.core.trace_back(station.stages, station.period.number, level)
    for stage, quantity in zip(station.stages[1:], arrivals, strict=True):
        bought, price = bought + quantity, bill(stage.period, quantity)
        if price is None or not stage.period.floor <= bought <= stage.period.ceiling:
            return False
        paid += price
    return bought == level and paid <= cost


def stored_thresholds_are_current(station):
    """Lemma 13: each entry, read through its pending tags, has the MVs of its pair."""
    trace = station.trace
    frontiers = [trace.trimmed, trace.short, trace.reaching, trace.moved, trace.settled, trace.lines]
    checks = [
        (left.next_start, left.regular_mv, left.terminus_mv)
        == (right.start, station.core.regular_mv(left, right), station.core.terminus_mv(left, right))
        for frontier in frontiers
        if frontier is not None
        for left, right in zip(
            station.core.entries(frontier.tree), station.core.segments(frontier)[1:], strict=True
        )
    ]
    return all(checks) if checks else None


def growth_pays_for_removals(station):
    """Theorem D: two new segments and one new line a station, counting those removed one at a time."""
    trace = station.trace
    removed = sum(len(prune.removals) for prune in (trace.first_prune, trace.bulk_prune, trace.last_prune))
    removed += _count(station, trace.reaching) - _count(station, trace.merged_reaching)
    return (
        _count(station, trace.last_prune.kept) + removed <= _count(station, trace.start) + 2
        and _count(station, trace.lines) <= _count(station, trace.start_lines) + 1
    )


def _count(station, frontier):
    return len(station.core.segments(frontier))
