"""What the commands share: the solver's options, exit statuses, and safe printing."""

import sys
from collections.abc import Sequence
from contextvars import ContextVar
from typing import TYPE_CHECKING, Annotated, Final, Literal, NoReturn, TypeAlias, TypeVar

import typer
from returns.result import Failure, Result

from lotsizing.problem.errors import Infeasible, LotSizingError
from lotsizing.problem.limits import MAX_SEGMENTS
from lotsizing.views.printable import printable

if TYPE_CHECKING:
    from rich.console import Console

__all__ = [
    "BAD_INPUT",
    "FAULTS_FOUND",
    "MAX_SEGMENTS",
    "NO_FEASIBLE_PLAN",
    "TYPED",
    "MaxSegmentsOption",
    "MethodOption",
    "console",
    "fail",
    "note",
    "printable",
    "unwrap_or_exit",
]

FAULTS_FOUND: Final = 1
BAD_INPUT: Final = 2
NO_FEASIBLE_PLAN: Final = 3

TYPED: Final = ContextVar[Sequence[str]]("typed", default=())
"""The command line, so that advice can give it back with more flags."""

_Value = TypeVar("_Value")

MethodOption: TypeAlias = Annotated[
    Literal["auto", "fast", "general", "naive"],
    typer.Option(
        "--method",
        metavar="NAME",
        help="auto takes the fastest that is valid: fast is O(n log n), general takes any terms. "
        "naive is the baseline, for small problems.",
        rich_help_panel="Method",
    ),
]
"""Declare it as `method: MethodOption = "auto"`."""

MaxSegmentsOption: TypeAlias = Annotated[
    int,
    typer.Option(
        "--max-segments",
        min=1,
        metavar="N",
        help="The general method's cap on one solution set.",
        rich_help_panel="Method",
    ),
]
"""Declare it as `max_segments: MaxSegmentsOption = MAX_SEGMENTS`."""


def unwrap_or_exit(result: Result[_Value, LotSizingError]) -> _Value:
    """The value; or else the message goes to standard error and the command ends."""
    if isinstance(result, Failure):
        fail(result.failure())
    return result.unwrap()


def fail(error: LotSizingError | str) -> NoReturn:
    """Ends the command with the message: status 3 for an infeasible problem, and 2 for all else."""
    note(f"error: {error if isinstance(error, str) else error.message}")
    raise typer.Exit(NO_FEASIBLE_PLAN if isinstance(error, Infeasible) else BAD_INPUT)


def note(message: str) -> None:
    """One message on standard error. It is not wrapped, so that a flag in it can be copied."""
    print(printable(message, keep_newlines=True), file=sys.stderr, flush=True)


def console(*, stderr: bool = False) -> "Console":
    """A Rich console that shows every `str` as it is: no markup, no emoji codes, no control characters.

    Pass users' text through `printable` before putting it in a `Text`.
    """
    from lotsizing.cli.literal_console import LiteralConsole

    return LiteralConsole(stderr=stderr, markup=False, emoji=False, highlight=False)
