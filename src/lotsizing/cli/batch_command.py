"""`lotsizing batch`."""

import sys
from collections import deque
from collections.abc import Sequence
from contextlib import closing
from itertools import chain, islice
from typing import Annotated, Final, TypeAlias

import typer

from lotsizing.batch.catalogue import texts_of
from lotsizing.cli.batch_run import Crew, Ledger, answers
from lotsizing.cli.common import (
    FAULTS_FOUND,
    MAX_SEGMENTS,
    MaxSegmentsOption,
    MethodOption,
    fail,
    note,
    printable,
    unwrap_or_exit,
)
from lotsizing.cli.inputs import Inputs, load_catalogue, with_inputs
from lotsizing.cli.output import (
    FormatOption,
    Output,
    OutputOption,
    choose_output,
    opened,
    show,
    terminal_width,
)
from lotsizing.cli.progress import progress_bar
from lotsizing.display.amounts import counted
from lotsizing.files.reading.item import Item
from lotsizing.files.writing.formats import format_named
from lotsizing.files.writing.outcomes import Failed, Totals
from lotsizing.solving.run import Settings
from lotsizing.views.catalogue_table import catalogue_table
from lotsizing.views.cost_summary import Costs, cost_lines
from lotsizing.views.text_table import Line, paragraph

_MOST_WORKERS: Final = 256
_FAILURES_ON_A_SCREEN: Final = 20

WorkersOption: TypeAlias = Annotated[
    int | None,
    typer.Option(
        "--workers",
        min=1,
        max=_MOST_WORKERS,
        metavar="N",
        help="Processes to solve in. By default all cores, if the work is long enough for that to pay.",
        rich_help_panel="Workers",
    ),
]
DaskOption: TypeAlias = Annotated[
    str | None,
    typer.Option(
        "--dask",
        metavar="ADDRESS",
        help="Hand the work to the running Dask cluster that has this scheduler.",
        rich_help_panel="Workers",
    ),
]


@with_inputs
def command(
    inputs: Inputs,
    shown: FormatOption = None,
    path: OutputOption = None,
    workers: WorkersOption = None,
    dask: DaskOption = None,
    method: MethodOption = "auto",
    max_segments: MaxSegmentsOption = MAX_SEGMENTS,
) -> None:
    """Find the cheapest plan for every item of a catalogue.

    A flag is the default for items to which the files give no value. An item that fails is reported, does not stop the others, and makes the exit status 1. For example:

    \b
      lotsizing batch items.xlsx -o plans.xlsx
      lotsizing batch demand.csv --terms prices.csv --holding-cost 0.05
    """  # noqa: E501 (Typer would keep a line break)
    if workers is not None and dask is not None:
        fail("--workers and --dask exclude each other: a cluster has its own workers")
    output, ledger = choose_output(shown, path, inputs), Ledger()
    items = unwrap_or_exit(load_catalogue(inputs)).items
    try:
        _run(items, Settings(method, max_segments), Crew(workers, dask), output, ledger)
    except KeyboardInterrupt:
        _report_stop(ledger, len(items), output)
        raise
    _report(ledger, output)
    raise typer.Exit(FAULTS_FOUND if ledger.failures else 0)


def _run(items: Sequence[Item], settings: Settings, crew: Crew, output: Output, ledger: Ledger) -> None:
    streams_to_screen = output.format is not None and output.path is None and sys.stdout.isatty()
    with (
        opened(output, texts_of(items)) as stream,
        progress_bar(len(items), visible=sys.stderr.isatty() and not streams_to_screen) as advance,
        closing(answers(items, settings, output.format, output.shows_table, crew)) as chunks,
    ):
        parts = ledger.parts(chunks, advance)
        if output.format is None:
            deque(parts, maxlen=0)
        else:
            first = list(islice(parts, 1))  # so that nothing is printed if the workers cannot start
            format_named(output.format).write_catalogue(stream, chain(first, parts))


def _report(ledger: Ledger, output: Output) -> None:
    width = terminal_width()
    summary = _summary(ledger.totals, width)
    if output.shows_totals:
        show(catalogue_table(ledger.rows, width) if ledger.rows else [], summary)
    else:
        note("\n".join(line.text for line in summary))
    _report_failures(ledger.failures)


def _report_stop(ledger: Ledger, items: int, output: Output) -> None:
    _report_failures(ledger.failures)
    unwritten = f"; {output.path} was not written" if output.path else ""
    note(f"Stopped after {ledger.totals.solved + ledger.totals.failed:,} of {items:,} items{unwritten}")


def _summary(totals: Totals, width: int) -> list[Line]:
    items = totals.solved + totals.failed
    failed = f"; {totals.failed:,} failed" if totals.failed else ""
    heading = Line(f"Solved {totals.solved:,} of {counted(items, 'item')}{failed}")
    if not totals.solved:
        return [heading]
    comparison = (totals.lot_for_lot_cost, totals.saving) if totals.compared else (None, None)
    costs = Costs(totals.purchase_cost, totals.order_cost, totals.holding_cost, *comparison)
    partly = f"The saving covers {totals.compared:,} of them: for the rest, lot-for-lot would break a rule."
    remark = paragraph(partly, width) if 0 < totals.compared < totals.solved else []
    return [heading, *cost_lines(costs, totals.orders, width), *remark]


def _report_failures(failures: Sequence[Failed]) -> None:
    """A terminal gets the first few, so that the summary stays in sight. A log gets them all."""
    shown = failures[:_FAILURES_ON_A_SCREEN] if sys.stderr.isatty() else failures
    for failure in shown:
        note(f"{failure.status}: {printable(failure.name)}: {failure.error.message}")
    if len(shown) < len(failures):
        note(
            f"... and {len(failures) - len(shown):,} more; a .xlsx or .json output lists all, as does 2> FILE"
        )
