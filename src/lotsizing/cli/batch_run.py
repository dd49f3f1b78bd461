"""One run of `lotsizing batch`: where the chunks go, and what is kept of them as they come back."""

from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from functools import partial
from typing import Any, NamedTuple, TypeAlias

from lotsizing.batch.chunks import Chunks
from lotsizing.batch.processes import local_pool, usable_cores
from lotsizing.batch.work import Done, Task, work_on
from lotsizing.cli.common import note
from lotsizing.files.writing.formats import FormatName, format_named
from lotsizing.files.writing.outcomes import Failed, Outcome, Totals
from lotsizing.problem.errors import TooLarge
from lotsizing.solving.run import Settings
from lotsizing.views.catalogue_table import ItemRow, item_row

Answer: TypeAlias = Done[tuple[Any, list[ItemRow]]]
"""The part of the exact result, and the rows of the table."""


class Crew(NamedTuple):
    """Who does the work, as the flags say."""

    workers: int | None
    dask: str | None


class Ledger:
    """All that the command keeps of a run. The plans pass through to the output."""

    def __init__(self) -> None:
        self.totals = Totals()
        self.failures: list[Failed] = []
        self.rows: list[ItemRow] = []

    def parts(
        self, answers: Iterator[Answer], advance: Callable[[Totals], None]
    ) -> Iterator[tuple[Any, Totals]]:
        try:
            for (part, rows), totals, failures in answers:
                self.totals = self.totals.plus(totals)
                self.failures += failures
                self.rows += rows
                advance(self.totals)
                yield part, totals
        except BrokenExecutor as error:
            raise TooLarge(f"{error}; try fewer --workers") from None


def answers(
    tasks: Sequence[Task], settings: Settings, exact: FormatName | None, with_rows: bool, crew: Crew
) -> Generator[Answer, None, None]:
    """In the order of the tasks. Closing the generator stops the workers."""
    chunks = Chunks(partial(work_on, settings, partial(_finish, exact, with_rows)), tasks)
    if crew.dask is not None:
        from lotsizing.batch.cluster import cluster_pool

        with cluster_pool(crew.dask, note) as pool:
            yield from chunks.on(pool)
    else:
        yield from _on_this_machine(chunks, crew.workers, len(tasks))


def _on_this_machine(chunks: Chunks[Task, Answer], workers: int | None, tasks: int) -> Iterator[Answer]:
    count = min(workers or usable_cores(), tasks)
    if count <= 1:
        yield from chunks.here()
    elif workers is None:
        yield from chunks.shared_if_it_pays(lambda left: local_pool(min(count, left)))
    else:
        with local_pool(count) as pool:
            yield from chunks.on(pool)


def _finish(
    exact: FormatName | None, with_rows: bool, outcomes: Sequence[Outcome]
) -> tuple[Any, list[ItemRow]]:
    """Runs in the worker."""
    part = None if exact is None else format_named(exact).encode(outcomes)
    return part, [_row(outcome) for outcome in outcomes] if with_rows else []


def _row(outcome: Outcome) -> ItemRow:
    if isinstance(outcome, Failed):
        return ItemRow(outcome.name, total_cost=outcome.status)
    return item_row(outcome.name, outcome.labels, outcome.plan)
