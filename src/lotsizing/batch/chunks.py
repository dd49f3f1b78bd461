"""Hands out tasks in chunks, and yields the answers in order.

Items may differ a millionfold in cost, and the cost is not known beforehand, so each chunk is sized by
how long the one before it took. The clock decides only where chunks are cut, never an answer.
"""

from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import AbstractContextManager
from functools import partial
from time import perf_counter_ns
from typing import Any, Final, Generic, NamedTuple, Protocol, TypeVar

_Task = TypeVar("_Task")
_Answer = TypeVar("_Answer")

_MILLISECOND: Final = 1_000_000
_CHUNK_TIME: Final = 100 * _MILLISECOND
"""Long enough to hide the cost of sending, and short enough to keep progress smooth and memory small."""

_MOST_TASKS: Final = 500
_GROWTH: Final = 8
_TRIAL_TIME: Final = 50 * _MILLISECOND
_WORTH_SHARING: Final = 1500 * _MILLISECOND
"""A few times what it takes to start worker processes."""


class Pending(Protocol):
    """A future."""

    def result(self) -> Any: ...

    def cancel(self) -> object: ...


class Pool(NamedTuple):
    submit: Callable[[Callable[[], object]], Pending]
    window: int
    """The most chunks that are out at once. It bounds memory."""


class Chunks(Generic[_Task, _Answer]):
    """One pass over the tasks. Each method goes on from where the last stopped."""

    def __init__(self, work: Callable[[Sequence[_Task]], _Answer], tasks: Sequence[_Task]) -> None:
        self._work, self._tasks = work, tasks
        self._taken, self._size = 0, 1

    def here(self) -> Generator[_Answer, None, None]:
        """In this process."""
        while self._left():
            yield self._learn(*_timed(self._work, self._take()))

    def on(self, pool: Pool) -> Generator[_Answer, None, None]:
        """The window opens gradually, so that few chunks go out before any has been timed.

        Closing the generator cancels the chunks that have not begun.
        """
        out: deque[Pending] = deque()
        window = min(pool.window, _GROWTH)
        try:
            while out or self._left():
                while self._left() and len(out) < window:
                    # One callable, because Dask would search arguments for tasks, value by value.
                    out.append(pool.submit(partial(_timed, self._work, self._take())))
                timed = out[0].result()
                out.popleft()
                window = min(pool.window, window + _GROWTH)
                yield self._learn(*timed)
        finally:
            for future in out:
                future.cancel()

    def shared_if_it_pays(
        self, start_pool: Callable[[int], AbstractContextManager[Pool]]
    ) -> Generator[_Answer, None, None]:
        """In this process until the rest looks long. `start_pool` is told how many tasks are left."""
        spent = 0
        while self._left():
            answer, count, elapsed = _timed(self._work, self._take())
            spent += elapsed
            yield self._learn(answer, count, elapsed)
            if (
                spent >= _TRIAL_TIME
                and self._left() > 1
                and spent * self._left() >= _WORTH_SHARING * self._taken
            ):
                with start_pool(self._left()) as pool:
                    yield from self.on(pool)

    def _left(self) -> int:
        return len(self._tasks) - self._taken

    def _take(self) -> Sequence[_Task]:
        chunk = self._tasks[self._taken : self._taken + self._size]
        self._taken += len(chunk)
        return chunk

    def _learn(self, answer: _Answer, count: int, elapsed: int) -> _Answer:
        fitting = count * _CHUNK_TIME // max(elapsed, 1)
        self._size = max(1, min(fitting, _GROWTH * self._size, _MOST_TASKS))
        return answer


def _timed(work: Callable[[Sequence[_Task]], _Answer], tasks: Sequence[_Task]) -> tuple[_Answer, int, int]:
    start = perf_counter_ns()
    return work(tasks), len(tasks), perf_counter_ns() - start
