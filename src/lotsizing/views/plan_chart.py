"""What a chart of a plan shows, exactly. The figure and the page both draw it."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Final, NamedTuple

from lotsizing.display.amounts import counted, grouped_text, money_text
from lotsizing.problem.keywords import CapacityMode
from lotsizing.results.plan import Plan
from lotsizing.results.rows import PlanRow

_BASE_PRICE: Final = "#e0952b"
_BREAK_COLOURS: Final = ((143, 184, 62), (43, 166, 140), (47, 111, 208), (150, 84, 200))
_HEADROOM: Final = 3
"""A limit is drawn up to this many times the height of all else."""


class TierKey(NamedTuple):
    number: int
    name: str
    colour: str


class Limit(NamedTuple):
    """A line across the chart. None in a period where it does not hold, or is far above all else."""

    name: str
    levels: tuple[Fraction | None, ...]


class PlanChart(NamedTuple):
    """`tiers` lists those that the rows use. A break or a safety stock that would not show is left out."""

    rows: tuple[PlanRow, ...]
    tiers: tuple[TierKey, ...]
    breaks: tuple[Limit, ...]
    capacity: Limit | None
    safety_stock: Limit | None
    orders_title: str


def plan_chart(plan: Plan, first: int, last: int) -> PlanChart:
    """Precondition: 1 <= first <= last <= the number of periods."""
    problem, span = plan.problem, slice(first - 1, last)
    rows = plan.rows[span]
    largest_order = max(row.order for row in rows)
    fullest = max(row.end_stock + row.demand for row in rows)
    breaks = (_limit("Break quantity", rung.quantity[span], largest_order) for rung in problem.breaks)
    lead = f" (each arrives {counted(problem.lead_time, 'period')} later)" if problem.lead_time else ""
    return PlanChart(
        rows=rows,
        tiers=tuple(_tier_key(plan, n, span) for n in sorted({r.tier for r in rows if r.tier is not None})),
        breaks=tuple(limit for limit in breaks if limit is not None),
        capacity=_capacity(problem.capacity[span], problem.capacity_mode, fullest),
        safety_stock=_limit("Safety stock", problem.safety_stock[span], fullest),
        orders_title=f"Orders placed{lead}",
    )


def cost_summary(plan: Plan) -> str:
    """The total, and its parts where there are several."""
    parts = {"purchases": plan.purchase_cost, "order costs": plan.order_cost, "holding": plan.holding_cost}
    paid = [f"{name} {money_text(cost)}" for name, cost in parts.items() if cost]
    total = f"Total cost {money_text(plan.total_cost)}"
    return f"{total}: {', '.join(paid)}" if len(paid) > 1 else total


def _limit(name: str, levels: Sequence[Fraction | None], highest_drawn: Fraction) -> Limit | None:
    top = highest_drawn * _HEADROOM
    shown = tuple(None if level is None or level > top else level for level in levels)
    return Limit(name, shown) if any(shown) else None


def _capacity(levels: Sequence[Fraction | None], mode: CapacityMode, fullest: Fraction) -> Limit | None:
    """One that is too high to draw still has its place in the legend."""
    drawn = _limit("Capacity" if mode == "hard" else "Capacity, after demand", levels, fullest)
    if drawn is not None or not any(levels):
        return drawn
    name = " ".join(filter(None, ("Capacity", _constant(levels, grouped_text))))
    return Limit(f"{name}, off the chart", (None,) * len(levels))


def _tier_key(plan: Plan, number: int, span: slice) -> TierKey:
    problem = plan.problem
    if number == 0:
        name, colour = "Base price", _BASE_PRICE if problem.breaks else _break_colour(1, 1)
        price = _constant(problem.price[span], money_text)
        return TierKey(0, name if price is None else f"{name}, {price}", colour)
    rung = problem.breaks[number - 1]
    quantity, price = _constant(rung.quantity[span], grouped_text), _constant(rung.price[span], money_text)
    name = f"Break {number}" if quantity is None else f"{quantity} or more"
    colour = _break_colour(number, len(problem.breaks))
    return TierKey(number, name if price is None else f"{name} at {price}", colour)


def _constant(values: Sequence[Fraction | None], text: Callable[[Fraction], str]) -> str | None:
    first = values[0]
    return text(first) if first is not None and all(value == first for value in values) else None


def _break_colour(number: int, count: int) -> str:
    """From green to violet as the price falls. One or two breaks end at blue."""
    last = len(_BREAK_COLOURS) - 1
    place = number - count + 2 if count <= 2 else (number - 1) * last / (count - 1)
    low = min(int(place), last - 1)
    blend = zip(_BREAK_COLOURS[low], _BREAK_COLOURS[low + 1], strict=True)
    return "#" + "".join(f"{round(a + (b - a) * (place - low)):02x}" for a, b in blend)
