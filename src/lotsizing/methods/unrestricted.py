"""The unrestricted step: every state may place any allowed order.

From the kept frontier of t-1 it gives the true solution set S(t), which is the paper's 6.5. Repeated,
it is the general method. Its time depends on the number of pieces and not on their lengths.
"""

from lotsizing.frontier.segment import UNBOUNDED, Piece, cheapest_level, price_of
from lotsizing.methods.envelope import Outline, covering, lower_envelope, within
from lotsizing.methods.period import Period, Tier, tiers_of


def unrestricted_step(pieces: list[Piece], period: Period) -> list[Piece]:
    """The least cost of every level of floor..ceiling. O(m) for a fixed number of tiers."""
    bought: list[Piece] = []
    for tier in tiers_of(period):
        bought = lower_envelope(bought, buy(pieces, period, tier))
    return lower_envelope(within(pieces, period.floor, period.ceiling), bought)


def buy(pieces: list[Piece], period: Period, tier: Tier) -> list[Piece]:
    """The least cost of every level, by one order at the tier's price. O(m).

    The best order from a piece starts at its cheapest end, if that is within reach. Otherwise it is
    the smallest allowed, where the piece rises more slowly than the price, or else the largest.
    """
    best = lower_envelope(_from_ends(pieces, period, tier), _fixed_order(pieces, period, tier, True))
    if period.max_order == UNBOUNDED:
        return best
    return lower_envelope(best, _fixed_order(pieces, period, tier, False))


def _fixed_order(pieces: list[Piece], period: Period, tier: Tier, smallest: bool) -> list[Piece]:
    quantity = tier.quantity if smallest else period.max_order
    lump = period.order_cost + price_of(quantity, tier.price)
    moved: list[Piece] = []
    for piece in pieces:
        if piece.start < piece.end and (piece.slope < tier.price) == smallest:
            start, end = max(piece.start + quantity, period.floor), min(piece.end + quantity, period.ceiling)
            if start <= end:
                moved.append(Piece(start, end, piece.at(start - quantity) + lump, piece.slope))
    return moved


def _from_ends(pieces: list[Piece], period: Period, tier: Tier) -> list[Piece]:
    """The envelope of parallel lines whose starts and ends both rise: a sliding-window minimum.

    `window[head:]` holds the lines that may still be lowest, cheapest first.
    """
    outline, head, level = Outline(), 0, period.floor
    window: list[Piece] = []
    for piece in pieces:
        source = cheapest_level(piece, piece.start, piece.end, tier.price)
        start, end = max(source + tier.quantity, period.floor), _reach(source, period)
        if start > end:
            continue
        cost = piece.at(source) + period.order_cost + price_of(start - source, tier.price)
        if head < len(window) and window[-1].end == end and window[-1].at(start) <= cost:
            continue
        head, level = _add_window(outline, window, head, level, start - 1), start
        while head < len(window) and window[-1].at(start) >= cost:
            window.pop()
        window.append(Piece(start, end, cost, tier.price))
    _add_window(outline, window, head, level, period.ceiling)
    return outline.finish()


def _reach(source: int, period: Period) -> int:
    return period.ceiling if period.max_order == UNBOUNDED else min(source + period.max_order, period.ceiling)


def _add_window(outline: Outline, window: list[Piece], head: int, level: int, last: int) -> int:
    """Adds the window's lowest lines over level..last, and returns the first that goes on beyond."""
    while head < len(window):
        line = window[head]
        outline.add(line, level, min(line.end, last))
        if line.end > last:
            break
        head, level = head + 1, line.end + 1
    return head


def best_source(pieces: list[Piece], period: Period, level: int) -> int:
    """The level from which the step reaches `level` most cheaply; the lowest on a tie. O(m) a tier.

    Precondition: the step reaches it.
    """
    carried = covering(pieces, level)
    found = carried is not None
    best, least = level, 0 if carried is None else carried.at(level)
    lowest = 0 if period.max_order == UNBOUNDED else level - period.max_order
    for tier in tiers_of(period):
        for piece in pieces:
            start, end = max(piece.start, lowest), min(piece.end, level - tier.quantity)
            if piece.start > end:
                break
            if start <= end:
                source = cheapest_level(piece, start, end, tier.price)
                cost = piece.at(source) + period.order_cost + price_of(level - source, tier.price)
                if not found or cost < least or (cost == least and source < best):
                    found, best, least = True, source, cost
    if not found:
        raise AssertionError("best_source: the level cannot be reached")
    return best
