"""Time against periods on log-log axes, one panel a family."""

from matplotlib.figure import Figure

from benchmarks.report import SOLVERS

COLOURS = dict(zip(SOLVERS, ["#0072b2", "#56b4e9", "#009e73", "#e69f00", "#d55e00", "#cc79a7"], strict=True))
MARKERS = dict(zip(SOLVERS, "oosD^v", strict=True))


def draw(results, path):
    figure = Figure(figsize=(12, 6.4), layout="constrained")
    panels = list(figure.subplots(2, 4, sharey=True).flat)
    lines = {}
    for panel, family in zip(panels, dict.fromkeys(key[0] for key in results), strict=False):
        for solver in SOLVERS:
            points = [
                (n, r["seconds"])
                for (f, n, s), r in results.items()
                if (f, s) == (family, solver) and "seconds" in r
            ]
            if points:
                style = dict(color=COLOURS[solver], marker=MARKERS[solver], markersize=4)
                (lines[solver],) = panel.loglog(
                    *zip(*points, strict=True), **style, linewidth=2.4 if solver == "compiled" else 1.2
                )
        panel.set(title=family, xlabel="periods", xlim=(7, 2e6))
        panel.grid(alpha=0.25)
    for panel in panels[::4]:
        panel.set_ylabel("seconds")
    names = [f"lotsizing, {solver}" if solver in ("compiled", "pure") else solver for solver in lines]
    panels[-1].axis("off")
    panels[-1].legend(lines.values(), names, loc="center", frameon=False)
    figure.savefig(path, dpi=90)
