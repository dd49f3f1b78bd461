"""`lotsizing check`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from time import monotonic
from typing import Annotated, Final, Literal, NoReturn, TypeAlias

import typer
from returns.result import Failure

from lotsizing.cli.common import (
    FAULTS_FOUND,
    MAX_SEGMENTS,
    NO_FEASIBLE_PLAN,
    MaxSegmentsOption,
    MethodOption,
    console,
    fail,
    note,
    unwrap_or_exit,
)
from lotsizing.cli.inputs import Inputs, load_item, with_inputs
from lotsizing.cli.output import show, terminal_width
from lotsizing.cli.progress import solve_in_view
from lotsizing.files.orders.read import read_orders
from lotsizing.files.orders.subject import Orders, Subject
from lotsizing.files.reading.options import ReadOptions
from lotsizing.invariants.audit import MAX_WORK, check, check_infeasible
from lotsizing.invariants.plans import check_plan
from lotsizing.invariants.report import Finding
from lotsizing.problem.errors import Infeasible
from lotsizing.views.check_report import (
    infeasible_json,
    infeasible_text,
    report_blocks,
    report_json,
    verdict_lines,
)

_SECONDS_BETWEEN_NOTES: Final = 10

_Format: TypeAlias = Annotated[
    Literal["table", "json"],
    typer.Option("--format", metavar="NAME", help="table or json.", rich_help_panel="Output"),
]
_Plan: TypeAlias = Annotated[
    str | None,
    typer.Option(
        "--plan",
        metavar="FILE",
        help="Also cost and judge this plan: a table with an order column, or a file that solve wrote.",
        rich_help_panel="Your plan",
    ),
]
_PlanColumn: TypeAlias = Annotated[
    str | None,
    typer.Option(
        "--plan-column", metavar="HEADER", help="The header of its orders.", rich_help_panel="Your plan"
    ),
]
_PlanSheet: TypeAlias = Annotated[
    str | None,
    typer.Option(
        "--plan-sheet", metavar="NAME", help="The sheet that holds it.", rich_help_panel="Your plan"
    ),
]
_MaxWork: TypeAlias = Annotated[
    int,
    typer.Option(
        "--max-work",
        min=1,
        metavar="N",
        help="Begin no further period after examining this many segments. The report then says so.",
        rich_help_panel="Method",
    ),
]


@with_inputs
def command(
    inputs: Inputs,
    shown: _Format = "table",
    plan: _Plan = None,
    plan_column: _PlanColumn = None,
    plan_sheet: _PlanSheet = None,
    method: MethodOption = "auto",
    max_segments: MaxSegmentsOption = MAX_SEGMENTS,
    max_work: _MaxWork = MAX_WORK,
) -> None:
    """Check the paper's claims on one item, and judge a plan of your own.

    Each claim is reported as held, violated, partial or skipped. The exit
    status is 1 if one is violated, or if your plan breaks a rule. Where there
    is no feasible plan, that is checked instead, and the status is 3. For example:

    \b
      lotsizing check problem.json
      lotsizing check items.xlsx --item Bolt --plan my_orders.csv
    """
    _refuse_odd_plan_flags(inputs, plan, plan_column, plan_sheet)
    item = unwrap_or_exit(load_item(inputs))
    problem = unwrap_or_exit(item.problem())
    subject = Subject(problem, item.name, item.labels)
    orders = None if plan is None else _load_orders(plan, subject, plan_column, plan_sheet, inputs)
    outcome = solve_in_view(problem, method, max_segments)
    if isinstance(outcome, Failure) and isinstance(error := outcome.failure(), Infeasible):
        with _progress(problem.periods) as progress:
            finding = check_infeasible(problem, error, max_work=max_work, progress=progress)
        _end_without_a_plan(error, finding, shown == "json")
    solution = unwrap_or_exit(outcome)
    verdict = (
        None
        if orders is None
        else unwrap_or_exit(check_plan(solution, orders.quantities, resold=orders.resold))
    )
    with _progress(problem.periods) as progress:
        report = check(solution, max_work=max_work, progress=progress)
    if shown == "json":
        print(report_json(report, verdict))
    else:
        width = terminal_width()
        show(
            *report_blocks(report, width),
            [] if verdict is None else verdict_lines(verdict, item.labels, width),
        )
    if not report.ok or (verdict is not None and verdict.violations):
        raise typer.Exit(FAULTS_FOUND)


def _end_without_a_plan(error: Infeasible, finding: Finding, as_json: bool) -> NoReturn:
    if as_json:
        print(infeasible_json(error, finding))
    note(f"error: {error.message}")
    note(infeasible_text(error, finding))
    raise typer.Exit(FAULTS_FOUND if finding.violations else NO_FEASIBLE_PLAN)


def _refuse_odd_plan_flags(inputs: Inputs, plan: str | None, column: str | None, sheet: str | None) -> None:
    if plan is None and (column, sheet) != (None, None):
        fail(f"--plan-{'sheet' if column is None else 'column'} describes a plan; give it with --plan FILE")
    if plan == "-" and "-" in (inputs.file, *(inputs.flags["terms"] or ())):
        fail("standard input can hold the problem or the plan, but not both")


def _load_orders(
    path: str, subject: Subject, column: str | None, sheet: str | None, inputs: Inputs
) -> Orders:
    """How the user writes numbers, dates and text holds for both files."""
    flags = inputs.flags
    options = ReadOptions(
        sheet=sheet, decimal=flags["decimal"], date_order=flags["date_order"], encoding=flags["encoding"]
    )
    orders = unwrap_or_exit(read_orders(path, subject, column, options))
    for line in orders.notes:
        note(line)
    return orders


def _progress(periods: int) -> AbstractContextManager[Callable[[int, int], None]]:
    return _progress_bar(periods) if sys.stderr.isatty() else _progress_notes()


@contextmanager
def _progress_bar(periods: int) -> Iterator[Callable[[int, int], None]]:
    """On standard error. It leaves no trace."""
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (
        BarColumn(30),
        TextColumn("checked {task.completed:,} of {task.total:,} periods"),
        TimeElapsedColumn(),
    )
    with Progress(
        *columns,
        console=console(stderr=True),
        transient=True,
        refresh_per_second=5,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task("", total=periods)
        yield lambda done, _: bar.update(task, completed=done)


@contextmanager
def _progress_notes() -> Iterator[Callable[[int, int], None]]:
    """For a log: a line now and then, and none in a short run."""
    last = monotonic()

    def tell(done: int, periods: int) -> None:
        nonlocal last
        if monotonic() - last >= _SECONDS_BETWEEN_NOTES:
            note(f"checked {done:,} of {periods:,} periods")
            last = monotonic()

    yield tell
