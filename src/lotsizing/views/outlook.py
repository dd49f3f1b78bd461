"""A station's terms, and the choices that make a chart of its sets readable."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

from lotsizing.frontier.segment import UNBOUNDED
from lotsizing.methods.period import tiers_of
from lotsizing.narration.segments import Segment
from lotsizing.narration.units import at_delivery
from lotsizing.results.station import Station


class Offer(NamedTuple):
    """An order of at least `quantity`, which is rounded up to whole packs, pays `price`."""

    quantity: Fraction
    price: Fraction


class Outlook(NamedTuple):
    """What a station works under. `need` and `room` bound the stock after delivery, before demand.

    `offers` are those for an order that arrives in this period, by rising quantity. Raw cost is nearly a
    straight line, so a chart takes `tilt` times stock from it: the best price within reach, p2 in the
    paper's model.
    """

    demand: Fraction
    holding_cost: Fraction
    need: Fraction
    room: Fraction | None
    offers: tuple[Offer, ...]
    order_cost: Fraction
    tilt: Fraction

    @property
    def tilt_at_end(self) -> Fraction:
        """For stock at the end of the period, which has paid to be held: the chart keeps its shape."""
        return self.tilt + self.holding_cost


def outlook_of(station: Station) -> Outlook:
    """O(number of breaks). It reads the stored period, so it agrees with the steps on every rounding."""
    run, period = station._run, station._stage.period
    units = at_delivery(run.frame, station._previous.period, period)
    offers = tuple(Offer(t.quantity * station.stock_step, units.price(t.price)) for t in tiers_of(period))
    room = None if period.ceiling == UNBOUNDED else units.stock(period.ceiling)
    demand, holding_cost, list_price = (
        run.data.series[name].at(station.period - 1) for name in ("demand", "holding_cost", "price")
    )
    in_reach = [offer.price for offer in offers if room is None or offer.quantity <= room]
    order_cost = Fraction(period.order_cost, run.grid.cost)
    tilt = min(in_reach, default=list_price)
    return Outlook(demand, holding_cost, units.stock(period.floor), room, offers, order_cost, tilt)


def widest_stock(segments: Iterable[Segment], outlook: Outlook, step: Fraction) -> Fraction:
    """Where a chart should end: at the last terminus, unless that is far beyond all that happens."""
    shown = list(segments)
    lowest = min(segment.anchor for segment in shown)
    busy = max(max(segment.anchor for segment in shown) - lowest, outlook.demand, 4 * step)
    ends = [segment.terminus for segment in shown if segment.terminus is not None]
    if len(ends) == len(shown) and max(ends) <= lowest + 3 * busy:
        return max(*ends, lowest + step)
    return lowest + step * -(-busy * Fraction(13, 10) // step)


def cost_on(segment: Segment, stock: Fraction) -> Fraction:
    return segment.cost + segment.slope * (stock - segment.anchor)
