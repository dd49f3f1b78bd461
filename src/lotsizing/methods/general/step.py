"""One period of the general method, forward on all states and backward from one.

With no cuts it is the unrestricted step, the paper's 6.5: from S(t-1), or from the fast method's kept
frontier, it gives the true solution set S(t).
"""

from lotsizing.frontier.segment import UNBOUNDED, Piece
from lotsizing.methods.envelope import lower_envelope, lowered, plus, within
from lotsizing.methods.general.budget import Budget
from lotsizing.methods.general.cuts import Cut
from lotsizing.methods.general.lanes import Lane, by_residue, cost_at, in_lane, place_from, place_up_to, up_to
from lotsizing.methods.general.market import Market, Move
from lotsizing.methods.general.offers import Band
from lotsizing.methods.general.sweep import best_source, by_band


def advance(lanes: list[Lane], market: Market, cuts: list[Cut], top: int, budget: Budget) -> list[Lane]:
    """The least cost of every end level up to `top`. O(m) for one lane and a fixed number of bands."""
    for k in range(len(cuts)):
        lanes = moved(lanes, market.moves[k], cuts[k], top, budget)
    stock_cost = market.stock_cost
    return lanes if stock_cost is None else [_charged(lane, stock_cost) for lane in lanes]


def moved(lanes: list[Lane], move: Move, cut: Cut, top: int, budget: Budget) -> list[Lane]:
    ceiling, stride = _lesser(move.ceiling, top), move.offer.stride
    highest = _lesser(cut.reach, _lesser(move.highest, top))
    if stride == 1 and len(lanes) == 1 and lanes[0].stride == 1:
        pieces = lanes[0].pieces
        dealt = deals(
            up_to(pieces, cut.last_source), move.offer.bands, move.shift, move.lowest, highest, budget
        )
        pieces = lower_envelope(within(pieces, move.floor, ceiling), dealt)
        return [Lane(1, 0, pieces)] if pieces else []
    new = dealt_lanes(lanes, move, move.offer.bands, cut.last_source, highest, budget)
    after: list[Lane] = []
    for lane in lanes:
        own, residue = lane.stride, lane.residue
        pieces = within(lane.pieces, place_from(move.floor, own, residue), place_up_to(ceiling, own, residue))
        if own == stride and residue in new:
            pieces = lower_envelope(pieces, new.pop(residue))
        if pieces:
            after.append(Lane(own, residue, pieces))
    return after + [Lane(stride, residue, pieces) for residue, pieces in new.items() if pieces]


def dealt_lanes(
    lanes: list[Lane], move: Move, bands: list[Band], last_source: int, highest: int, budget: Budget
) -> dict[int, list[Piece]]:
    """What a deal in those bands reaches, by residue of the offer's stride."""
    stride, found = move.offer.stride, {}
    if bands:
        last_source = _lesser(
            last_source, UNBOUNDED if highest == UNBOUNDED else highest - bands[0].least * stride
        )
        for residue, sources in by_residue(lanes, stride, last_source, budget).items():
            first, last = place_from(move.lowest, stride, residue), place_up_to(highest, stride, residue)
            found[residue] = deals(sources, bands, move.shift, first, last, budget)
    return found


def deals(
    sources: list[Piece], bands: list[Band], shift: int, lowest: int, highest: int, budget: Budget
) -> list[Piece]:
    """The least cost of every level of lowest..highest, by one deal."""
    best: list[Piece] = []
    for band in bands:
        if not sources or sources[0].start + band.least > highest:
            break
        budget.spend(len(sources))
        best = lowered(best, by_band(sources, band, shift, lowest, highest))
        budget.hold(len(best))
    return best


def _lesser(first: int, second: int) -> int:
    """`min`, without the slow comparison that compiled code makes with UNBOUNDED."""
    return second if first == UNBOUNDED else first if second == UNBOUNDED else min(first, second)


def _charged(lane: Lane, stock_cost: list[Piece]) -> Lane:
    if lane.stride > 1:
        parts = [in_lane(piece, lane.stride, lane.residue) for piece in stock_cost]
        stock_cost = [part for part in parts if part is not None]
    return Lane(lane.stride, lane.residue, plus(lane.pieces, stock_cost))


def retrace(
    lanes: list[Lane], market: Market, cuts: list[Cut], top: int, level: int, budget: Budget
) -> list[int]:
    """The levels that each move adds on a cheapest way to an end level. Precondition: `advance` has it."""
    starts = [lanes]
    for k in range(len(cuts) - 1):
        starts.append(moved(starts[k], market.moves[k], cuts[k], top, budget))
    added = [0] * len(cuts)
    for k in range(len(cuts) - 1, -1, -1):
        added[k] = level - _source(starts[k], market.moves[k], cuts[k], level, budget)
        level -= added[k]
    return added


def _source(lanes: list[Lane], move: Move, cut: Cut, level: int, budget: Budget) -> int:
    """The level from which the move reaches `level` most cheaply; the lowest on a tie."""
    carried, stride, residue = cost_at(lanes, level), move.offer.stride, level % move.offer.stride
    if not move.offer.bands or level < move.lowest or _lesser(level, move.highest) < level:
        return level
    last_source = _lesser(cut.last_source, level - move.offer.bands[0].least * stride)
    if stride == 1 and len(lanes) == 1 and lanes[0].stride == 1:
        sources = up_to(lanes[0].pieces, last_source)
    else:
        sources = by_residue(lanes, stride, last_source, budget).get(residue, [])
    budget.spend(len(sources) * len(move.offer.bands))
    deal = best_source(sources, move.offer.bands, move.shift, level // stride)
    if deal is None:
        return level
    source = residue + deal[1] * stride
    return (
        source if carried is None or deal[0] < carried or (deal[0] == carried and source < level) else level
    )
