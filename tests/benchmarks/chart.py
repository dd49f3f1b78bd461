"""Time against periods on log-log axes, one panel a family."""

from matplotlib.figure import Figure

from benchmarks.solvers import OURS

STYLES = {
    OURS: ("#0072b2", "o"),
    "Numba": ("#d55e00", "s"),
    "NumPy": ("#e69f00", "D"),
    "lists": ("#009e73", "v"),
    "HiGHS": ("#666666", "^"),
    "Numba WW": ("#cc79a7", "P"),
    "Python WW": ("#56b4e9", "X"),
    "stockpyl": ("#000000", "*"),
}


def draw(races, path):
    figure, lines = Figure(figsize=(12, 6.6), layout="constrained"), {}
    panels = figure.subplots(2, 4, sharex=True, sharey=True)
    for panel, (family, sizes) in zip(panels.flat, races.items(), strict=True):
        for name, (colour, marker) in STYLES.items():
            points = [
                (periods, times[name]) for periods, times in sizes if isinstance(times.get(name), float)
            ]
            if points:
                style = dict(
                    color=colour, marker=marker, markersize=4, linewidth=2.6 if name == OURS else 1.1
                )
                (lines[name],) = panel.loglog(*zip(*points, strict=True), **style)
        panel.set_title(family)
        panel.grid(alpha=0.25)
    for panel in panels[-1]:
        panel.set_xlabel("periods")
    for panel in panels[:, 0]:
        panel.set_ylabel("seconds")
    figure.legend(lines.values(), lines, loc="outside upper center", ncols=len(lines), frameon=False)
    figure.savefig(path, dpi=90)
