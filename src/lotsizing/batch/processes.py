"""Worker processes on this machine, which stop at once when asked and never outlive their parent.

`ProcessPoolExecutor` does neither: it waits for running work, can hang if a worker is killed while it
answers, and leaves its workers behind when the parent is killed. Here each worker has its own pipe,
whose closing tells either side that the other is gone.
"""

import multiprocessing
import os
import signal
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from queue import SimpleQueue
from typing import Final, ParamSpec, TypeVar, cast

from lotsizing.batch.chunks import Pool

_Arguments = ParamSpec("_Arguments")
_Answer = TypeVar("_Answer")

_CHUNKS_A_WORKER: Final = 3


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


@contextmanager
def local_pool(count: int) -> Iterator[Pool]:
    with Processes(count) as processes:
        processes.start()
        yield Pool(processes, _CHUNKS_A_WORKER * count)


class Processes(Executor):
    """Workers are spawned, not forked: a fork would copy the whole catalogue, and is unsafe with threads."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._threads = ThreadPoolExecutor(count)
        self._workers: list[tuple[BaseProcess, Connection]] = []
        self._idle: SimpleQueue[Connection] = SimpleQueue()

    def start(self) -> None:
        context = multiprocessing.get_context("spawn")
        with _interrupts_held():
            for _ in range(self._count):
                ours, theirs = context.Pipe()
                with theirs:
                    worker = context.Process(target=_serve, args=(theirs,), daemon=True)
                    worker.start()
                self._workers.append((worker, ours))
                self._idle.put(ours)

    def submit(
        self, fn: Callable[_Arguments, _Answer], /, *args: _Arguments.args, **kwargs: _Arguments.kwargs
    ) -> Future[_Answer]:
        return self._threads.submit(self._ask, partial(fn, *args, **kwargs))

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Abandons any work that is left."""
        for worker, _ in self._workers:
            worker.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker, pipe in self._workers:
            worker.join()
            pipe.close()

    def _ask(self, call: Callable[[], _Answer]) -> _Answer:
        pipe = self._idle.get()
        try:
            pipe.send(call)
            answer, fault = pipe.recv()
        except (EOFError, OSError):
            raise BrokenExecutor(
                "a worker process was ended from outside, perhaps for lack of memory"
            ) from None
        finally:
            self._idle.put(pipe)
        if fault is not None:
            raise fault
        return cast("_Answer", answer)


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        while True:
            pipe.send(_answer(pipe.recv()))


def _answer(call: Callable[[], object]) -> tuple[object, Exception | None]:
    try:
        return call(), None
    except Exception as fault:
        fault.add_note(f"In the worker:\n{traceback.format_exc()}")
        return None, fault


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Ctrl-C reaches every process of the terminal. Workers inherit this mask, and so start in peace."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    resource_tracker.ensure_running()  # the first spawn would start it, and that clears the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
