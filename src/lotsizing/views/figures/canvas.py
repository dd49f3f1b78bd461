"""The look that the figures share, and their bytes."""

import warnings
from io import BytesIO
from typing import Any, Final, NamedTuple

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from lotsizing.views.labels import plain, shortened

INK: Final = "#1c2430"
MUTED: Final = "#5d6878"
FAINT: Final = "#e6e9ee"
BLUE: Final = "#2f6fd0"
PALE_BLUE: Final = "#dbe7f8"
GREY: Final = "#a9b2bf"
PALE_GREY: Final = "#d3d9e1"
RED: Final = "#c8453b"
ORANGE: Final = "#e0952b"
GREEN: Final = "#1f9177"
VIOLET: Final = "#9654c8"

_WIDTH: Final = 10.0
_HEIGHT: Final = 6.0
_HEADING: Final = 0.69
"""The inches that the title and the line under it take."""


class Image(NamedTuple):
    content: bytes
    lacks_glyphs: bool
    """Whether some character is drawn as a box. An SVG leaves its text to the viewer's fonts."""


class NotebookFigure(Figure):
    """A notebook shows a plain Figure only once pyplot has been set up."""

    def _repr_png_(self) -> bytes:
        return render(self, "png", 96).content


def headed(title: str, subtitle: str, height: float = _HEIGHT) -> Figure:
    """A figure with no panel yet."""
    figure = NotebookFigure(figsize=(_WIDTH, height), facecolor="white")
    figure.set_layout_engine(
        "constrained", rect=(0.008, 0.008, 0.984, 0.992 - _HEADING / height), hspace=0.06
    )
    for text, down, size, weight, colour in (
        (shortened(plain(title), 80), 0.312, 14, "bold", INK),
        (shortened(subtitle, 160), 0.564, 10 if len(subtitle) <= 125 else 8, "normal", MUTED),
    ):
        figure.text(0.014, 1 - down / height, text, size=size, weight=weight, color=colour, parse_math=False)
    return figure


def two_panels(title: str, subtitle: str, heights: tuple[int, int]) -> tuple[Figure, Axes, Axes]:
    figure = headed(title, subtitle)
    upper, lower = figure.subplots(2, 1, sharex=True, height_ratios=heights)
    for axes in (upper, lower):
        quieten(axes)
        axes.yaxis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
        axes.yaxis.set_major_formatter(FuncFormatter(tick_text))
    return figure, upper, lower


def caption(axes: Axes, title: str) -> None:
    axes.set_title(title, loc="left", size=10, weight="bold", color=INK)


def legend(axes: Axes) -> None:
    """Beside the panel, for all that has been drawn with a label."""
    handles, names = axes.get_legend_handles_labels()
    if handles:
        style: dict[str, Any] = {"frameon": False, "fontsize": 9 if len(names) <= 8 else 7, "labelcolor": INK}
        for text in axes.legend(loc="upper left", bbox_to_anchor=(1, 1), **style).get_texts():
            text.set_parse_math(False)


def tick_text(value: float, _position: object = None) -> str:
    return f"{value + 0.0:,.12g}"


def render(figure: Figure, kind: str, dots_per_inch: int = 130) -> Image:
    """`kind` is "png" or "svg". The same figure always gives the same bytes."""
    stream = BytesIO()
    stamps = {"Date": None, "Creator": None} if kind == "svg" else {"Software": None}
    with (
        rc_context({"svg.hashsalt": "lotsizing", "svg.fonttype": "none"}),
        warnings.catch_warnings(record=True) as caught,
    ):
        warnings.simplefilter("always")
        figure.savefig(stream, format=kind, dpi=dots_per_inch, metadata=stamps)
    return Image(stream.getvalue(), kind == "png" and any("Glyph" in str(w.message) for w in caught))


def quieten(axes: Axes) -> None:
    axes.set_facecolor("white")
    axes.spines[["top", "right", "left"]].set_visible(False)
    axes.spines["bottom"].set_color(GREY)
    axes.set_axisbelow(True)
    axes.grid(axis="y", color=FAINT, linewidth=0.8)
    axes.tick_params(colors=GREY, labelcolor=MUTED, labelsize=9)
    axes.tick_params(axis="y", length=0)
