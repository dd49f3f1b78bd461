"""`lotsizing solve`."""

from lotsizing.cli.common import MAX_SEGMENTS, MaxSegmentsOption, MethodOption, unwrap_or_exit
from lotsizing.cli.inputs import Inputs, load_item, with_inputs
from lotsizing.cli.output import (
    FormatOption,
    Output,
    OutputOption,
    choose_output,
    opened,
    show,
    terminal_width,
)
from lotsizing.cli.plotting import PlotOption, save_plan_plot
from lotsizing.files.writing.atomic import check_writable
from lotsizing.files.writing.formats import format_named
from lotsizing.files.writing.outcomes import Solved, solved
from lotsizing.results.solution import solve
from lotsizing.views.plan_table import plan_summary, plan_table


@with_inputs
def command(
    inputs: Inputs,
    shown: FormatOption = None,
    path: OutputOption = None,
    plot: PlotOption = None,
    method: MethodOption = "auto",
    max_segments: MaxSegmentsOption = MAX_SEGMENTS,
) -> None:
    """Find the cheapest ordering plan for one item.

    A flag overrides the file. For example:

    \b
      lotsizing solve demand.csv --price 4.20 --break 500:3.80 \\
          --holding-cost 0.05 --capacity 1200
      lotsizing solve items.xlsx --item Bolt -o plan.xlsx
      lotsizing solve problem.json --format json
    """
    output = choose_output(shown, path, inputs)
    if plot is not None:
        unwrap_or_exit(check_writable(plot, inputs=output.sources))
    item = unwrap_or_exit(load_item(inputs))
    outcome = unwrap_or_exit(
        item.problem()
        .bind(lambda problem: solve(problem, method=method, max_segments=max_segments))
        .map(lambda solution: solved(solution, item.name, item.labels))
    )
    if plot is not None:
        save_plan_plot(plot, outcome.plan, labels=item.labels, title=item.name, inputs=output.sources)
    _report(outcome, output)


def _report(item: Solved, output: Output) -> None:
    if output.format is not None:
        with opened(output, item.labels) as stream:
            format_named(output.format).write_plan(stream, item)
    if output.shows_totals:
        width = terminal_width()
        table = plan_table(item.plan, item.labels, width) if output.shows_table else []
        show(table, plan_summary(item.plan, item.method, item.method_reason, width))
