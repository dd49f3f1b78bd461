"""The progress bar of `lotsizing batch`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from lotsizing.cli.common import console
from lotsizing.files.writing.totals import Totals


@contextmanager
def progress_bar(items: int, visible: bool) -> Iterator[Callable[[Totals], None]]:
    """Gives a function to call with the totals so far. The bar is on standard error, and leaves no trace."""
    if not visible:
        yield lambda totals: None
        return
    from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn, TimeRemainingColumn

    screen = console(stderr=True)
    spinner = SpinnerColumn("line" if screen.options.ascii_only else "dots")
    columns = spinner, BarColumn(30), TextColumn("{task.description}"), TimeRemainingColumn(compact=True)
    with Progress(
        *columns,
        console=screen,
        transient=True,
        refresh_per_second=5,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task(_status(Totals(), items), total=items + 1)  # the last step is closing the file
        yield lambda done: bar.update(
            task, completed=done.solved + done.failed, description=_status(done, items)
        )


def _status(totals: Totals, items: int) -> str:
    failed = f", {totals.failed:,} failed" if totals.failed else ""
    return f"{totals.solved + totals.failed:,} of {items:,} items{failed}"
