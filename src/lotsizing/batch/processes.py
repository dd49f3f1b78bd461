"""Worker processes on this machine, which stop at once when asked and do not outlive their parent.

`ProcessPoolExecutor` does neither: it waits for running work, can hang if a worker is killed while it
answers, and leaves its workers behind when the parent is killed. Here each worker is a fresh interpreter
with its own two pipes, whose closing tells either side that the other is gone.
"""

import os
import pickle
import subprocess
import sys
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO, Final, TypeVar, cast

from lotsizing.batch.chunks import Pool

_Answer = TypeVar("_Answer")

_CHUNKS_A_WORKER: Final = 3
_PROGRAM: Final = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


@contextmanager
def local_pool(count: int) -> Iterator[Pool]:
    with closing(_Processes(count)) as processes:
        for _ in range(count):
            processes.add_worker()
        yield Pool(processes.submit, _CHUNKS_A_WORKER * count)


class _Processes:
    """One thread a worker sends it calls and waits for its answers."""

    def __init__(self, count: int) -> None:
        self._threads = ThreadPoolExecutor(count)
        self._workers: list[subprocess.Popen[bytes]] = []
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()

    def add_worker(self) -> None:
        """In a process group of its own, so that Ctrl-C reaches only the parent."""
        try:
            worker = subprocess.Popen(
                [sys.executable, "-c", _PROGRAM, *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        except OSError as error:
            raise BrokenExecutor(f"a worker process could not be started: {error.strerror}") from None
        self._workers.append(worker)
        self._idle.put(worker)

    def submit(self, call: Callable[[], _Answer]) -> Future[_Answer]:
        return self._threads.submit(self._ask, call)

    def close(self) -> None:
        """Abandons any work that is left."""
        for worker in self._workers:
            worker.kill()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:
            with suppress(OSError), worker:  # closes its pipes, and waits for it
                pass

    def _ask(self, call: Callable[[], _Answer]) -> _Answer:
        worker = self._idle.get()
        assert worker.stdin is not None
        assert worker.stdout is not None
        try:
            _send(pickle.dumps(call, pickle.HIGHEST_PROTOCOL), worker.stdin)
            answer, fault = pickle.load(worker.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            raise BrokenExecutor("a worker process ended early, perhaps for lack of memory") from None
        finally:
            self._idle.put(worker)
        if fault is not None:
            raise fault
        return cast("_Answer", answer)


def serve() -> None:
    """A worker's whole life. It ends quietly, even in mid-work, when the parent closes either pipe."""
    calls: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_listen, args=(calls,), daemon=True).start()
    with suppress(OSError), open(sys.stdout.fileno(), "wb") as answers:
        while True:
            _send(_answer(pickle.loads(calls.get())), answers)


def _listen(calls: SimpleQueue[bytes]) -> None:
    """The calls stay pickled, so that no fault in one can be taken for the parent's end."""
    with suppress(EOFError, OSError, pickle.UnpicklingError), open(sys.stdin.fileno(), "rb") as pipe:
        while True:
            calls.put(pickle.load(pipe))
    os._exit(0)


def _send(message: object, pipe: IO[bytes]) -> None:
    pipe.write(pickle.dumps(message, pickle.HIGHEST_PROTOCOL))
    pipe.flush()


def _answer(call: Callable[[], object]) -> tuple[object, Exception | None]:
    try:
        return call(), None
    except Exception as fault:
        fault.add_note(f"In the worker:\n{traceback.format_exc()}")
        return None, fault
