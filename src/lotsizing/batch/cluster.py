"""An existing Dask cluster as a pool. Dask is an extra, so it is imported only here, and late."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, Final

import lotsizing
from lotsizing.batch.chunks import Pool
from lotsizing.batch.watch import LOST, Watch
from lotsizing.problem.errors import InvalidInput

CONNECT_SECONDS = 10

_CHUNKS_A_THREAD: Final = 4
_LAST_PORT: Final = 65_535


@contextmanager
def cluster_pool(address: str, say: Callable[[str], object]) -> Iterator[Pool]:
    """The cluster is left running. Raises InvalidInput if it cannot do the work, or is lost.

    `say` is told when the run begins to wait for a cluster whose workers have gone.
    """
    distributed = _distributed()
    with _without_dask_logs(), _connect(distributed, address) as client:
        try:
            _check_installations(client, address)
            threads = max(1, sum(client.nthreads().values()))
            yield Pool(Watch(client, say).submit, _CHUNKS_A_THREAD * threads)
        except BrokenExecutor as error:
            raise _unusable(address, str(error)) from None
        except Exception as error:  # what a closed client raises differs between Dask's versions
            dropped = isinstance(error, CancelledError | OSError | distributed.KilledWorker)
            if dropped or client.status != "running":
                raise _unusable(address, LOST) from None
            raise


def _distributed() -> Any:
    try:
        return import_module("distributed")
    except ImportError:
        install = 'run pip install ".[dask]" in your clone of lotsizing'
        raise InvalidInput(f"--dask needs Dask, which is not installed: {install}") from None


def _connect(distributed: Any, address: str) -> Any:
    if not _is_address(distributed, address):
        raise _unusable(address, "expected a scheduler's address, such as tcp://127.0.0.1:8786")
    try:
        return _client(distributed, address)
    except OSError:
        raise _unusable(address, f"no scheduler answered within {CONNECT_SECONDS} seconds") from None
    except (ValueError, TypeError, RuntimeError) as error:  # such as TLS without its certificates
        raise _unusable(address, str(error)) from None


def _client(distributed: Any, address: str) -> Any:
    """Built in two steps, so that one that fails can be closed. Left open, it hangs the process's exit."""
    client = object.__new__(distributed.Client)
    try:
        client.__init__(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except BaseException:
        with suppress(Exception):
            client.close(timeout=1)
        raise
    return client


def _is_address(distributed: Any, address: str) -> bool:
    try:
        host, port = distributed.comm.get_address_host_port(address)
    except (ValueError, ImportError, RuntimeError):
        return False
    return bool(host) and 0 < port <= _LAST_PORT


def _check_installations(client: Any, address: str) -> None:
    """What is sent is private to one version, and the scheduler unpickles it as well as the workers."""
    workers = client.run(installed_version, on_error="return")
    if not workers:
        raise _unusable(address, "the cluster has no workers")
    versions = {f"worker {worker}": version for worker, version in workers.items()}
    try:
        versions["the scheduler"] = client.run_on_scheduler(installed_version)
    except (ImportError, AttributeError) as error:
        versions["the scheduler"] = error
    for member, version in versions.items():
        if version != installed_version():
            found = f"has lotsizing {version}" if isinstance(version, str) else "cannot import lotsizing"
            raise _unusable(address, f"{member} {found}; install lotsizing {installed_version()} there")


def installed_version() -> str:
    """It is pickled by name, so a process without the package fails to load it."""
    return lotsizing.__version__


@contextmanager
def _without_dask_logs() -> Iterator[None]:
    """Dask logs, through many loggers, a traceback for each fault that is reported here in one line."""
    before = logging.root.manager.disable
    logging.disable()
    try:
        yield
    finally:
        logging.disable(before)


def _unusable(address: str, cause: str) -> InvalidInput:
    return InvalidInput(f"--dask {address}: {cause}")
