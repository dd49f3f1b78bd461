"""The figure of a plan. Floats only place the marks."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, isnan, nan
from typing import Final, NamedTuple

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from lotsizing.display.amounts import counted
from lotsizing.results.plan import Plan
from lotsizing.views.figures.canvas import (
    BLUE,
    GREEN,
    GREY,
    MUTED,
    PALE_BLUE,
    RED,
    VIOLET,
    caption,
    legend,
    tick_text,
    two_panels,
)
from lotsizing.views.labels import plain, shortened
from lotsizing.views.plan_chart import Limit, PlanChart, cost_summary, plan_chart

MOST_MARKS: Final = 500
"""Past this many periods one mark stands for several, and shows the largest of them."""

_ROOMY: Final = 120
"""Up to this many periods, bars stand apart and lines are bold."""

_LABEL_LENGTH: Final = 18
_AXIS_LENGTH: Final = 95
"""In characters of a tick label."""


class _Marks(NamedTuple):
    """The periods, `each` to a mark."""

    periods: int
    each: int

    @property
    def edges(self) -> list[float]:
        return [start + 0.5 for start in (*range(0, self.periods, self.each), self.periods)]

    def peaks(self, values: Iterable[Fraction | None]) -> list[float]:
        """NaN for a mark that has no value."""
        known = [nan if value is None else float(value) for value in values]
        groups = (known[start : start + self.each] for start in range(0, self.periods, self.each))
        return [max((value for value in group if not isnan(value)), default=nan) for group in groups]


def draw_plan(plan: Plan, labels: Sequence[str], title: str) -> Figure:
    periods = plan.problem.periods
    chart, marks = plan_chart(plan, 1, periods), _Marks(periods, ceil(periods / MOST_MARKS))
    count = counted(sum(row.order > 0 for row in chart.rows), "order")
    subtitle = f"{count} in {counted(periods, 'period')}. {cost_summary(plan)}."
    figure, orders, stock = two_panels(title or "Ordering plan", subtitle, (2, 3))
    _draw_orders(orders, chart, marks)
    _draw_stock(stock, chart, marks)
    _name_periods(stock, marks, labels)
    return figure


def _draw_orders(axes: Axes, chart: PlanChart, marks: _Marks) -> None:
    for tier in reversed(chart.tiers):  # where marks are shared, the smaller orders stay in front
        heights = marks.peaks(row.order if row.tier == tier.number else None for row in chart.rows)
        _bars(axes, marks, heights, tier.colour, tier.name)
    for index, limit in enumerate(chart.breaks):
        _limit_line(axes, marks, limit if index == 0 else limit._replace(name=""), MUTED, (0, (1, 2)))
    _stand_on_zero(axes)
    caption(axes, chart.orders_title)
    legend(axes)


def _draw_stock(axes: Axes, chart: PlanChart, marks: _Marks) -> None:
    xs, ys = _stock_outline(chart, marks)
    axes.fill_between(xs, ys, color=PALE_BLUE, linewidth=0)
    axes.plot(xs, ys, color=BLUE, linewidth=1.5 if marks.periods <= _ROOMY else 0.7, label="Stock", zorder=3)
    _bars(axes, marks, marks.peaks(row.demand for row in chart.rows), GREY, "Demand")
    if any(row.receipts for row in chart.rows):
        heights = marks.peaks(row.receipts or None for row in chart.rows)
        axes.plot(marks.edges[:-1], heights, "D", color=VIOLET, ms=5, label="Receipts", clip_on=False)
    for limit, colour in ((chart.capacity, RED), (chart.safety_stock, GREEN)):
        if limit is not None:
            _limit_line(axes, marks, limit, colour, (0, (5, 3)))
    _stand_on_zero(axes)
    caption(axes, "Stock, from delivery to the end of each period" if marks.each == 1 else "Peak stock")
    legend(axes)


def _stock_outline(chart: PlanChart, marks: _Marks) -> tuple[list[float], list[float]]:
    """A sawtooth: each period starts with its delivery, and its demand takes the stock down."""
    starts = marks.peaks(row.end_stock + row.demand for row in chart.rows)
    ends = marks.peaks(row.end_stock for row in chart.rows) if marks.each == 1 else starts
    xs = [edge for edge in marks.edges for _ in range(2)][1:-1]
    return xs, [height for pair in zip(starts, ends, strict=True) for height in pair]


def _bars(axes: Axes, marks: _Marks, heights: list[float], colour: str, name: str) -> None:
    gap = 0.3 if marks.periods <= 15 else 0.18 if marks.periods <= _ROOMY else 0.0
    boxes = [
        [(left + gap, 0), (left + gap, height), (right - gap, height), (right - gap, 0)]
        for left, right, height in zip(marks.edges, marks.edges[1:], heights, strict=False)
        if height > 0
    ]
    outline = 1.0 if gap else 0.0  # it keeps a very small order in sight
    bars = PolyCollection(boxes, color=colour, linewidths=outline, label=name, zorder=2, clip_on=False)
    axes.add_collection(bars)


def _limit_line(
    axes: Axes, marks: _Marks, limit: Limit, colour: str, dashes: tuple[int, tuple[int, int]]
) -> None:
    levels = marks.peaks(limit.levels)
    heights = [*levels, levels[-1]]
    axes.step(marks.edges, heights, where="post", color=colour, ls=dashes, lw=1.1, label=limit.name, zorder=4)


def _stand_on_zero(axes: Axes) -> None:
    highest = axes.dataLim.y1
    axes.set_ylim(0, highest * 1.07 if highest > 0 else 1)


def _name_periods(axes: Axes, marks: _Marks, labels: Sequence[str]) -> None:
    axes.set_xlim(0.5, marks.periods + 0.5)
    if marks.each > 1:
        axes.set_xlabel(f"Period. Each mark shows the largest of {marks.each:,} periods", size=9, color=MUTED)
    elif not labels:
        axes.set_xlabel("Period", size=9, color=MUTED)
    if labels:
        longest = min(max(map(len, labels)), _LABEL_LENGTH)
        named = range(1, marks.periods + 1, ceil(marks.periods * (longest + 3) / _AXIS_LENGTH))
        names = [shortened(plain(labels[period - 1]), _LABEL_LENGTH) for period in named]
        axes.set_xticks(named, names, parse_math=False)
    else:
        axes.xaxis.set_major_locator(MaxNLocator(13, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
        axes.xaxis.set_major_formatter(FuncFormatter(tick_text))
