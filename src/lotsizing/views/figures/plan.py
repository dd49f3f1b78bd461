"""The figure of a plan. Floats only place the marks."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil
from typing import Final

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure

from lotsizing.results.plan import Plan
from lotsizing.views.figures.canvas import (
    BLUE,
    GREEN,
    GREY,
    MUTED,
    ORANGE,
    PALE_BLUE,
    RED,
    VIOLET,
    caption,
    legend,
    two_panels,
)
from lotsizing.views.figures.periods import Marks, name_periods
from lotsizing.views.plan_chart import Bars, Limit, PlanChart, plan_chart, plan_summary

MOST_MARKS: Final = 500
"""Past this many periods one mark stands for several, and shows the largest of them."""

_ROOMY: Final = 120
"""Up to this many periods, bars stand apart and lines are bold."""


_TINTS: Final = {"red": RED, "orange": ORANGE, "green": GREEN, "violet": VIOLET, "muted": MUTED}


def draw_plan(plan: Plan, labels: Sequence[str], title: str) -> Figure:
    periods = plan.problem.periods
    chart, marks = plan_chart(plan, 1, periods), Marks(periods, ceil(periods / MOST_MARKS))
    figure, orders, stock = two_panels(title or "Ordering plan", plan_summary(plan), (2, 3))
    _draw_orders(orders, chart, marks)
    _draw_stock(stock, chart, marks)
    name_periods(stock, marks, labels, 95)
    return figure


def _draw_orders(axes: Axes, chart: PlanChart, marks: Marks) -> None:
    for bars in reversed(chart.orders):  # where marks are shared, the smaller orders stay in front
        _bars(axes, marks, bars)
    for limit in chart.breaks:
        _limit_line(axes, marks, limit, (0, (1, 2)))
    _fit_heights(axes)
    caption(axes, chart.orders_title)
    legend(axes)


def _draw_stock(axes: Axes, chart: PlanChart, marks: Marks) -> None:
    xs, ys = _stock_outline(chart, marks)
    axes.fill_between(xs, [max(y, 0) for y in ys], color=PALE_BLUE, linewidth=0)
    axes.plot(xs, ys, color=BLUE, linewidth=1.5 if marks.periods <= _ROOMY else 0.7, label="Stock", zorder=3)
    _bars(axes, marks, Bars("Demand", GREY, tuple((Fraction(0), row.demand) for row in chart.rows)))
    for bars in chart.troubles:
        _bars(axes, marks, bars._replace(colour=_TINTS[bars.colour]), at_the_end=True)
    if any(row.receipts for row in chart.rows):
        heights = marks.peaks(row.receipts or None for row in chart.rows)
        axes.plot(marks.edges[:-1], heights, "D", color=VIOLET, ms=5, label="Receipts", clip_on=False)
    for limit in chart.limits:
        _limit_line(axes, marks, limit, (0, (5, 3)))
    _fit_heights(axes)
    caption(axes, "Stock, from delivery to the end of each period" if marks.each == 1 else "Peak stock")
    legend(axes)


def _stock_outline(chart: PlanChart, marks: Marks) -> tuple[list[float], list[float]]:
    """A sawtooth: each period starts with its delivery, and its demand takes the stock down."""
    starts = marks.peaks(before for _, before in chart.stock)
    ends = marks.peaks(after for after, _ in chart.stock) if marks.each == 1 else starts
    xs = [edge for edge in marks.edges for _ in range(2)][1:-1]
    return xs, [height for pair in zip(starts, ends, strict=True) for height in pair]


def _bars(axes: Axes, marks: Marks, bars: Bars, at_the_end: bool = False) -> None:
    """In the middle of each period; or at its end, beside those, if there is room."""
    gap = 0.3 if marks.periods <= 15 else 0.18 if marks.periods <= _ROOMY else 0.0
    before, after = (0.74 if marks.periods <= 15 else 0.5, 0.0) if at_the_end and gap else (gap, gap)
    lows = (-depth for depth in marks.peaks(span and -span[0] for span in bars.spans))
    highs = marks.peaks(span and span[1] for span in bars.spans)
    boxes = [
        [(left + before, low), (left + before, high), (right - after, high), (right - after, low)]
        for left, right, low, high in zip(marks.edges, marks.edges[1:], lows, highs, strict=False)
        if high > low
    ]
    outline = 1.0 if gap else 0.0  # it keeps a very small bar in sight
    axes.add_collection(
        PolyCollection(boxes, color=bars.colour, linewidths=outline, label=bars.name, zorder=2, clip_on=False)
    )


def _limit_line(axes: Axes, marks: Marks, limit: Limit, dashes: tuple[int, tuple[int, int]]) -> None:
    levels, colour = marks.peaks(limit.levels), _TINTS[limit.tint]
    heights = [*levels, levels[-1]]
    axes.step(marks.edges, heights, where="post", color=colour, ls=dashes, lw=1.1, label=limit.name, zorder=4)


def _fit_heights(axes: Axes) -> None:
    """The panel stands on zero, unless something hangs below it."""
    lowest, highest = min(axes.dataLim.y0, 0), max(axes.dataLim.y1, 0)
    margin = (highest - lowest) * 0.07 or 1
    axes.set_ylim(lowest and lowest - margin, highest + margin)
    if lowest:
        axes.axhline(0, color=MUTED, linewidth=0.8)
