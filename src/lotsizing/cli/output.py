"""`--format`, `--output` and `--orders`: where the result of `solve` or `batch` goes."""

import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext
from typing import Annotated, BinaryIO, Final, Literal, NamedTuple, TypeAlias

import typer

from lotsizing.cli.common import fail, note, unwrap_or_exit
from lotsizing.cli.inputs import Inputs
from lotsizing.cli.streams import stopping_cleanly
from lotsizing.files.writing.atomic import check_writable, replacing
from lotsizing.files.writing.formats import FormatName, format_by_suffix, format_named, required_format
from lotsizing.files.writing.order_csv import OrderFile
from lotsizing.problem.errors import LotSizingError, attempt
from lotsizing.views.text_table import RULE, Line

Shown: TypeAlias = Literal["table", "orders", "json", "csv"]

FormatOption: TypeAlias = Annotated[
    Shown | None,
    typer.Option(
        "--format",
        metavar="NAME",
        help="table (the default), orders for the order list, or the exact plan as json or csv.",
        rich_help_panel="Output",
    ),
]
OutputOption: TypeAlias = Annotated[
    str | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write the plan to a .xlsx, .csv or .json file, and show only the summary.",
        rich_help_panel="Output",
    ),
]

OrdersOption: TypeAlias = Annotated[
    str | None,
    typer.Option(
        "--orders",
        metavar="FILE",
        help="Also write the order list as CSV, for an ERP to import; - for standard output.",
        rich_help_panel="Output",
    ),
]

_CODES: Final = {"plain": "", "strong": "\x1b[1m", "faint": "\x1b[2m"}


class Output(NamedTuple):
    format: FormatName | None
    """Of the exact result; None if there is only the table."""
    path: str | None
    """None for standard output."""
    orders: str | None
    """Where the order list goes as CSV."""
    sources: tuple[str, ...]
    table: Literal["table", "orders"] | None
    shows_summary: bool
    """Whether standard output is free for people to read."""


def choose_output(shown: Shown | None, path: str | None, orders: str | None, inputs: Inputs) -> Output:
    """Ends the command for a bad name, so that it is known before any long work."""
    sources, path = (inputs.file, *inputs.paths), None if path == "-" else path
    exact: FormatName | None = shown if shown == "json" or shown == "csv" else None
    table = shown if shown == "table" or shown == "orders" else None
    is_free = exact is None and orders != "-"
    if orders is not None:
        _check_orders(orders, path, sources, shown if table or path is None else None)
    if path is None:
        return Output(exact, None, orders, sources, (table or "table") if is_free else None, is_free)
    unwrap_or_exit(check_writable(path, inputs=sources))
    if exact is not None and format_by_suffix(path) not in (None, exact):
        fail(f"--format {exact} does not match the name {path}; leave out --format")
    name = exact or unwrap_or_exit(attempt(lambda: required_format(path)))
    if table == "orders" and name == "csv" and orders is None:
        fail(f"-o writes the plan; for the order list as CSV, give --orders {path}")
    return Output(name, path, orders, sources, table, is_free)


def _check_orders(orders: str, path: str | None, sources: tuple[str, ...], printed: Shown | None) -> None:
    if orders == "-":
        if printed is not None:
            fail(f"--orders - and --format {printed} both need standard output; give --orders a file")
        return
    unwrap_or_exit(check_writable(orders, inputs=sources))
    if format_by_suffix(orders) not in (None, "csv"):
        fail(f"--orders {orders}: it writes CSV; a workbook from -o FILE.xlsx has the order list already")
    if path is not None and os.path.realpath(path) == os.path.realpath(orders):
        fail(f"--orders and -o both name {path}; choose another name for one")


@contextmanager
def opened(output: Output, texts: Iterable[str]) -> Iterator[tuple[BinaryIO, OrderFile]]:
    """A stream for the exact result, which will hold these names and labels, and the place for the orders.

    The result takes its place only once the orders are written too. A failure ends the command.
    """
    order_path = None if output.orders == "-" else output.orders
    try:
        with (
            stopping_cleanly(),
            _stream_to(output.path, output.sources) as stream,
            ExitStack() as scratch_files,
        ):
            if output.path is not None and output.format is not None:
                stream.write(format_named(output.format).file_start(texts))
            orders = OrderFile(scratch_files)
            yield stream, orders
            stream.flush()
            if output.orders is not None:
                with _stream_to(order_path, output.sources) as order_stream:
                    orders.write(order_stream, is_file=order_path is not None)
                    order_stream.flush()
    except LotSizingError as error:
        fail(error)
    for path in filter(None, (output.path, order_path)):
        note(f"Wrote {path}")
    for loss in format_named(output.format).losses(texts) if output.format else ():
        note(f"warning: {output.path}: {loss}")


def _stream_to(path: str | None, sources: tuple[str, ...]) -> AbstractContextManager[BinaryIO]:
    return nullcontext(sys.stdout.buffer) if path is None else replacing(path, sources)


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
