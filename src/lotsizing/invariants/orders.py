"""One order on top of a piecewise linear cost."""

from collections.abc import Iterator
from typing import NamedTuple

from lotsizing.invariants.lines import BULK, REGULAR, CostLine, Costs, Route, lower, lowest


class OrderRange(NamedTuple):
    """An order of least..most steps costs `fixed`, and `price` a step."""

    least: int
    most: int
    price: int
    fixed: int


def ordered(band: OrderRange, buyers: Costs, floor: int, ceiling: int, bulk_in: int = 0) -> Costs:
    """The least cost of every level of floor..ceiling by one order in the band, and the way. O(m log m).

    `bulk_in` is the period of a bulk order, and 0 for any other.
    """
    smallest: list[CostLine] = []
    largest: list[CostLine] = []
    from_one_level: list[Costs] = []
    for buyer in buyers:
        for line in _from_one_line(buyer, band, floor, ceiling, bulk_in):
            if not line.way.slides:
                from_one_level.append([line])
            else:
                (smallest if line.way.amount == band.least else largest).append(line)
    return lower(lower(smallest, largest), lowest(from_one_level))


def _from_one_line(
    buyer: CostLine, band: OrderRange, floor: int, ceiling: int, bulk_in: int
) -> Iterator[CostLine]:
    """Where the buyer's line rises no faster than the price, the best order is the smallest that
    reaches a level. Otherwise it is the largest."""
    if buyer.slope <= band.price:
        size, source = band.least, buyer.end
        sliding = buyer.start + size, buyer.end + size - 1
    else:
        size, source = band.most, buyer.start
        sliding = buyer.start + size + 1, buyer.end + size
    kind, last_bulk = (BULK, bulk_in) if bulk_in else (REGULAR, buyer.way.last_bulk)
    start, end = max(sliding[0], floor), min(sliding[1], ceiling)
    if start <= end:
        base = buyer.base + band.fixed + size * (band.price - buyer.slope)
        yield CostLine(start, end, base, buyer.slope, Route(kind, buyer.start, True, size, last_bulk))
    start, end = max(source + band.least, floor), min(source + band.most, ceiling)
    if start <= end:
        base = buyer.at(source) + band.fixed - source * band.price
        yield CostLine(start, end, base, band.price, Route(kind, buyer.start, False, source, last_bulk))
