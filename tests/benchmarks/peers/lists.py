"""The paper's algorithm on plain lists, in ordinary Python: O(m) a station, so O(n^2) at worst.

It takes one break, a constant holding cost, hard capacity and prices in whole cents. Like the package,
it keeps every station and recovers the plan. A segment is (start, end, cost, slope, period, source).
"""

from bisect import bisect_right
from fractions import Fraction

from benchmarks.peers.terms import cents, spread


def solve_on_lists(fields):
    demand, (bulk,) = fields["demand"], fields["breaks"]
    n, quantity, rate = len(demand), bulk["quantity"], round(100 * fields.get("holding_cost", 0))
    terms = zip(
        demand, spread(fields["capacity"], n), cents(fields["price"], n), cents(bulk["price"], n), strict=True
    )
    stations, floor, floors = [[(0, 0, 0, 0, 0, 0)]], 0, 0
    for t, (need, capacity, p1, p2) in enumerate(terms):
        ceiling, floor = floor + capacity, floor + need
        floors += floor
        stations.append(_station(stations[-1], t + 1, floor, ceiling, quantity, p1 - t * rate, p2 - t * rate))
    cost, level = min((s[2] + n * rate * s[0], s[0]) for s in stations[-1])
    orders, t = [0] * n, n
    while t:
        segment = stations[t][bisect_right(stations[t], level, key=lambda s: s[0]) - 1]
        if not segment[4]:
            break
        t = segment[4] - 1
        orders[t], level = level - segment[5], segment[5]
    return Fraction(cost - rate * floors, 100), orders


def _station(frontier, period, floor, ceiling, quantity, p1, p2):
    frontier = _prune_at_p1(_below(frontier, ceiling + 1), p1)
    short, frontier = _below(frontier, floor), _from(frontier, floor)
    if not short:
        return frontier
    top_up, source = min(
        (c + b * (u - s) + p1 * (floor - u), u) for s, e, c, b, _, _ in short[-2:] for u in (s, e)
    )
    anchors = [short[0]]
    for segment in short:
        if segment[2] - anchors[-1][2] < p2 * (segment[0] - anchors[-1][0]):
            anchors.append(segment)
    ends = [s[0] + quantity - 1 for s in anchors[1:]] + [max(ceiling, anchors[-1][0] + quantity)]
    moved = [
        (s[0] + quantity, e, s[2] + quantity * p2, p2, period, s[0])
        for s, e in zip(anchors, ends, strict=True)
    ]
    frontier = _merge(frontier, _from(_below(moved, ceiling + 1), floor))
    if not frontier or frontier[0][0] > floor or top_up < frontier[0][2]:
        frontier = [(floor, floor, top_up, p1, period, source), *_from(frontier, floor + 1)]
    return frontier


def _below(frontier, level):
    kept = frontier[: bisect_right(frontier, level - 1, key=lambda s: s[0])]
    if kept and kept[-1][1] >= level:
        kept[-1] = (kept[-1][0], level - 1, *kept[-1][2:])
    return kept


def _from(frontier, level):
    kept = frontier[bisect_right(frontier, level - 1, key=lambda s: s[1]) :]
    if kept and kept[0][0] < level:
        start, end, cost, slope, period, source = kept[0]
        kept[0] = (level, end, cost + slope * (level - start), slope, period, source)
    return kept


def _prune_at_p1(frontier, p1):
    """A segment goes if buying at p1 from the one before matches it at both ends."""
    kept, bar = [], None
    for segment in frontier:
        start, end, cost, slope, _, _ = segment
        at_start = cost - p1 * start
        best = min(at_start, at_start + (slope - p1) * (end - start))
        if bar is None or best < bar:
            kept.append(segment)
            bar = best
    return kept


def _merge(old, new):
    if not new:
        return old
    index = len(new) - 1
    while old and old[-1][1] >= new[0][0]:
        start, end, cost, slope, _, _ = old[-1]
        low = max(start, new[0][0])
        while new[index][0] > low:
            index -= 1
        level = _takeover(new, index, low, end, cost + slope * (low - start), slope)
        if level > start:
            return _below(old, level) + _from(new, level)
        old.pop()
    return old + new


def _takeover(new, index, low, end, cost, slope):
    for start, stop, rival, price, _, _ in new[index:]:
        level = max(start, low)
        if level > end:
            break
        gap = rival + price * (level - start) - cost - slope * (level - low)
        if gap <= 0:
            return level
        if slope > price and level - (-gap // (slope - price)) <= min(stop, end):
            return level - (-gap // (slope - price))
    return end + 1
