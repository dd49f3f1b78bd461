"""The axis of time."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import ceil, isnan, nan
from typing import Final, NamedTuple

from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from lotsizing.views.figures.canvas import MUTED, tick_text
from lotsizing.views.labels import plain, shortened

_LABEL_LENGTH: Final = 18


class Marks(NamedTuple):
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


def name_periods(axes: Axes, marks: Marks, labels: Sequence[str], length: int) -> None:
    """`length` is that of the axis, in characters of a tick label."""
    axes.set_xlim(0.5, marks.periods + 0.5)
    if marks.each > 1:
        axes.set_xlabel(f"Period. Each mark shows the largest of {marks.each:,} periods", size=9, color=MUTED)
    elif not labels:
        axes.set_xlabel("Period", size=9, color=MUTED)
    if labels:
        longest = min(max(map(len, labels)), _LABEL_LENGTH)
        named = range(1, marks.periods + 1, ceil(marks.periods * (longest + 3) / length))
        names = [shortened(plain(labels[period - 1]), _LABEL_LENGTH) for period in named]
        axes.set_xticks(named, names, parse_math=False)
    else:
        axes.xaxis.set_major_locator(
            MaxNLocator(length // 7, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])
        )
        axes.xaxis.set_major_formatter(FuncFormatter(tick_text))
