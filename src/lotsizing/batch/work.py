"""What a worker does with a chunk of items. Pure, and all that goes in or comes out pickles."""

from collections.abc import Callable, Sequence
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from returns.result import Failure, Result, Success

from lotsizing.files.reading.item import Item
from lotsizing.files.writing.outcomes import Failed, Outcome, Totals, solved, totals_of
from lotsizing.problem.errors import LotSizingError, TooLarge
from lotsizing.problem.model import Problem
from lotsizing.results.solution import solve
from lotsizing.solving.run import Settings

_Part = TypeVar("_Part")


class NamedProblem(NamedTuple):
    """An item that came from no file."""

    name: str
    given: Problem | LotSizingError
    labels: tuple[str, ...] = ()

    def problem(self) -> Result[Problem, LotSizingError]:
        return Success(self.given) if isinstance(self.given, Problem) else Failure(self.given)


Task: TypeAlias = Item | NamedProblem


class Done(NamedTuple, Generic[_Part]):
    part: _Part
    totals: Totals
    failures: tuple[Failed, ...]


def work_on(
    settings: Settings, finish: Callable[[Sequence[Outcome]], _Part], tasks: Sequence[Task]
) -> Done[_Part]:
    """Validates, solves and sums; `finish` then makes whatever the caller wants back, such as CSV."""
    outcomes = [_outcome(task, settings) for task in tasks]
    failures = tuple(outcome for outcome in outcomes if isinstance(outcome, Failed))
    return Done(finish(outcomes), totals_of(outcomes), failures)


def _outcome(task: Task, settings: Settings) -> Outcome:
    try:
        result = task.problem().bind(
            lambda problem: solve(problem, method=settings.request, max_segments=settings.max_segments)
        )
        if isinstance(result, Failure):
            return Failed(task.name, result.failure())
        return solved(result.unwrap(), task.name, task.labels)
    except MemoryError:
        return Failed(task.name, TooLarge("there is not enough memory to solve this item"))
