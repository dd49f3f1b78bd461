"""Waiting for a Dask cluster, but not for ever.

Dask holds a task until some worker comes, however long that takes. A long item looks the same from here,
so the scheduler is asked whenever an answer is slow. The futures are the client's own: those of its
executor never end once the cluster has closed, and can garble an answer whose worker has just gone.
"""

import logging
import sys
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, CancelledError, Executor
from contextlib import suppress
from functools import partial
from importlib import import_module
from time import monotonic
from typing import Any, Final, NamedTuple

from lotsizing.batch.chunks import Pending, Pool

LOST: Final = "the cluster was lost, or dropped the work; see its logs"

_GLANCE_SECONDS: Final = 1
_PATIENCE_SETTING: Final = "distributed.comm.timeouts.connect"
"""How long Dask itself waits for a peer: 30 seconds, unless its configuration says otherwise."""


def executor_pool(executor: Executor, window: int) -> Pool:
    """Any executor as a pool. One from Dask is watched, and its troubles are logged as warnings."""
    dask_executors = sys.modules.get("distributed.cfexecutor")
    if dask_executors is None or not isinstance(executor, dask_executors.ClientExecutor):
        return Pool(executor.submit, window)
    client, options = executor._client, executor._kwargs  # Dask has no public way to these
    return Pool(Watch(client, logging.getLogger("lotsizing").warning, **options).submit, window)


class Watch:
    """Submits to a client, with these options. Raises BrokenExecutor if the cluster is lost or stays empty.

    A cluster that has not had a worker yet may be starting, as in a job queue, and has no time limit.
    """

    def __init__(self, client: Any, say: Callable[[str], object], **options: object) -> None:
        self._client, self._say = client, say
        self._submit = partial(client.submit, **options | {"pure": False})
        setting = import_module("dask.config").get(_PATIENCE_SETTING)
        self._patience: float = import_module("dask.utils").parse_timedelta(setting)
        self._has_started = False
        self._has_workers()

    def submit(self, call: Callable[[], object]) -> Pending:
        self._require_link()
        future = self._submit(call)
        return _Task(self, future)

    def result(self, future: Any) -> object:
        empty_since = None
        while True:
            self._require_link()
            try:
                with suppress(TimeoutError):  # an answer that is ready may be slow to fetch
                    return future.result(self._patience if future.done() else _GLANCE_SECONDS)
            except CancelledError:
                raise BrokenExecutor(LOST) from None
            empty_since = None if self._has_workers() else self._bear_with(empty_since)

    def _bear_with(self, empty_since: float | None) -> float:
        limit = f"{self._patience:g} seconds"
        if empty_since is None:
            waiting = f"up to {limit}" if self._has_started else "for its first"
            self._say(f"the cluster has no workers; waiting {waiting}")
            return monotonic()
        if self._has_started and monotonic() - empty_since >= self._patience:
            raise BrokenExecutor(f"the cluster has no workers; gave up after {limit}")
        return empty_since

    def _has_workers(self) -> bool:
        self._require_link()
        try:
            found = bool(self._client.nthreads(callback_timeout=self._patience))
        except TimeoutError:
            raise BrokenExecutor(
                f"the cluster's scheduler was silent for {self._patience:g} seconds"
            ) from None
        except OSError:
            raise BrokenExecutor(LOST) from None
        self._has_started |= found
        return found

    def _require_link(self) -> None:
        if self._client.status != "running":
            raise BrokenExecutor(LOST)


class _Task(NamedTuple):
    watch: Watch
    future: Any

    def result(self) -> object:
        return self.watch.result(self.future)

    def cancel(self) -> None:
        self.future.release()
