"""One station of the paper's Algorithm 1."""

from lotsizing.frontier.frontier import Frontier, join, split
from lotsizing.frontier.search import REGULAR, TERMINUS
from lotsizing.methods.period import Period, Tier
from lotsizing.methods.steps import bulk_update, line_merge, prune, settle_floor, top_up, trim


def paper_station(frontier: Frontier | None, period: Period, regular: int, bulk: Tier) -> Frontier | None:
    """The next frontier, in amortised O(log m). `regular` is p1, and `bulk` holds Q and p2."""
    frontier = trim(frontier, period)
    frontier = prune(frontier, regular, TERMINUS)
    short, reaching = split(frontier, period.floor)
    to_floor = top_up(short, period, regular)
    short = prune(short, bulk.price, REGULAR)
    moved = bulk_update(short, period, bulk)
    reaching, moved = line_merge(reaching, moved)
    frontier = join(reaching, moved)
    frontier = settle_floor(frontier, to_floor, period)
    return prune(frontier, regular, TERMINUS)
