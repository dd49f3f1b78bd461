"""`--plot`, for every command that has it. Nothing here loads a chart until one is asked for."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Final, TypeAlias

import typer

from lotsizing.cli.common import fail, note, unwrap_or_exit
from lotsizing.cli.streams import stopping_cleanly
from lotsizing.problem.errors import attempt

if TYPE_CHECKING:
    from fractions import Fraction

    from matplotlib.figure import Figure

    from lotsizing.files.writing.atomic import FilePath
    from lotsizing.results.plan import Plan
    from lotsizing.results.station import Station

_KINDS: Final = {".png": "png", ".svg": "svg"}


def _checked(path: Path | None) -> Path | None:
    """Runs as the option is parsed, so that a plot that cannot be made is refused before any solving."""
    if path is None:
        return None
    from lotsizing.files.writing.atomic import check_writable
    from lotsizing.views.figures import require_matplotlib

    if path.suffix.lower() not in _KINDS:
        fail(f"--plot {path}: the name must end in {' or '.join(_KINDS)}")
    unwrap_or_exit(attempt(require_matplotlib))
    return unwrap_or_exit(check_writable(path).map(lambda _: path))


PlotOption: TypeAlias = Annotated[
    Path | None,
    typer.Option(
        "--plot",
        metavar="FILE",
        callback=_checked,
        help="Also draw a chart, as .png or .svg. It needs matplotlib.",
        rich_help_panel="Output",
    ),
]
"""Declare it as `plot: PlotOption = None`."""


def save_plan_plot(
    path: Path,
    plan: "Plan",
    *,
    labels: Sequence[str] = (),
    title: str = "",
    inputs: Iterable["FilePath"] = (),
) -> None:
    """Writes the chart whole, or ends the command. `inputs` are the files that it must not replace."""
    from lotsizing.views.figures import plan_figure

    save_figure(path, unwrap_or_exit(plan_figure(plan, labels=labels, title=title)), inputs)


def save_station_plot(
    path: Path,
    station: "Station",
    *,
    stock: "Fraction | None" = None,
    labels: Sequence[str] = (),
    title: str = "",
    inputs: Iterable["FilePath"] = (),
) -> None:
    """`save_plan_plot` for a station."""
    from lotsizing.views.figures import station_figure

    save_figure(
        path, unwrap_or_exit(station_figure(station, stock=stock, labels=labels, title=title)), inputs
    )


def save_figure(path: Path, figure: "Figure", inputs: Iterable["FilePath"]) -> None:
    from lotsizing.files.writing.atomic import write_atomically
    from lotsizing.views.figures.canvas import render

    image = render(figure, _KINDS[path.suffix.lower()])
    with stopping_cleanly():
        unwrap_or_exit(write_atomically(path, image.content, inputs=inputs))
    if image.lacks_glyphs:
        note(f"note: the font lacks some characters, which {path} shows as boxes; an .svg keeps them")
