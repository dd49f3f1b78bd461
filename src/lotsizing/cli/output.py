"""`--format` and `--output`: where the result of `solve` or `batch` goes."""

import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Annotated, BinaryIO, Final, Literal, NamedTuple, TypeAlias

import typer

from lotsizing.cli.common import fail, note, unwrap_or_exit
from lotsizing.cli.inputs import Inputs
from lotsizing.cli.streams import stopping_cleanly
from lotsizing.files.writing.atomic import check_writable, replacing
from lotsizing.files.writing.formats import FormatName, format_by_suffix, format_named, required_format
from lotsizing.problem.errors import LotSizingError, attempt
from lotsizing.views.text_table import RULE, Line

Shown: TypeAlias = Literal["table", "json", "csv"]

FormatOption: TypeAlias = Annotated[
    Shown | None,
    typer.Option(
        "--format",
        metavar="NAME",
        help="table (the default), json or csv. The last two are exact.",
        rich_help_panel="Output",
    ),
]
OutputOption: TypeAlias = Annotated[
    str | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write the plan to a .xlsx, .csv or .json file, and show only the totals.",
        rich_help_panel="Output",
    ),
]

_CODES: Final = {"plain": "", "strong": "\x1b[1m", "faint": "\x1b[2m"}


class Output(NamedTuple):
    format: FormatName | None
    """Of the exact result; None if there is only the table."""
    path: str | None
    """None for standard output."""
    sources: tuple[str, ...]
    shows_table: bool
    shows_totals: bool


def choose_output(shown: Shown | None, path: str | None, inputs: Inputs) -> Output:
    """Ends the command for a bad name, so that it is known before any long work."""
    sources = (inputs.file, *inputs.paths)
    exact: FormatName | None = None if shown is None or shown == "table" else shown
    if path is None or path == "-":
        return Output(exact, None, sources, shows_table=exact is None, shows_totals=exact is None)
    unwrap_or_exit(check_writable(path, inputs=sources))
    if exact is not None and format_by_suffix(path) not in (None, exact):
        fail(f"--format {exact} does not match the name {path}; leave out --format")
    name = exact or unwrap_or_exit(attempt(lambda: required_format(path)))
    return Output(name, path, sources, shows_table=shown == "table", shows_totals=exact is None)


@contextmanager
def opened(output: Output, texts: Iterable[str]) -> Iterator[BinaryIO]:
    """A stream for the exact result, which will hold these names and labels. A failure ends the command."""
    try:
        if output.path is None or output.format is None:
            yield sys.stdout.buffer
            sys.stdout.buffer.flush()
            return
        with stopping_cleanly(), replacing(output.path, output.sources) as stream:
            stream.write(format_named(output.format).file_start(texts))
            yield stream
    except LotSizingError as error:
        fail(error)
    note(f"Wrote {output.path}")


def terminal_width() -> int:
    return shutil.get_terminal_size().columns


def show(*blocks: list[Line]) -> None:
    """To standard output, with an empty line between blocks. Emphasis is for terminals only."""
    lines = [line for block in blocks if block for line in (Line(), *block)][1:]
    styled = sys.stdout.isatty() and os.environ.get("TERM") != "dumb" and not os.environ.get("NO_COLOR")
    text = "".join(f"{_emphasised(line) if styled else line.text}\n" for line in lines)
    if not (sys.stdout.encoding or "utf").lower().startswith("utf"):
        text = text.replace(RULE, "-")
    typer.echo(text, nl=False, file=sys.stdout)


def _emphasised(line: Line) -> str:
    code = _CODES[line.emphasis]
    return f"{code}{line.text}\x1b[0m" if code else line.text
