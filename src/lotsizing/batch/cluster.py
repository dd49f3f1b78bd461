"""An existing Dask cluster as a pool. Dask is an extra, so it is imported only here, and late."""

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib import import_module
from typing import Any, Final

import lotsizing
from lotsizing.batch.chunks import Pool
from lotsizing.problem.errors import InvalidInput

CONNECT_SECONDS = 10

_CHUNKS_A_THREAD: Final = 4


@contextmanager
def cluster_pool(address: str) -> Iterator[Pool]:
    """The cluster is left running. Raises InvalidInput if it cannot do the work, or is lost."""
    distributed = _distributed()
    lost = (CancelledError, OSError, distributed.KilledWorker, distributed.client.ClosedClientError)
    with _without_dask_logs(), _connect(distributed, address) as client:
        try:
            _check_installations(client, address)
            threads = max(1, sum(client.nthreads().values()))
            yield Pool(client.get_executor(pure=False), _CHUNKS_A_THREAD * threads)
        except lost:
            raise _unusable(address, "the cluster dropped the work; see its logs") from None


def _distributed() -> Any:
    try:
        return import_module("distributed")
    except ImportError:
        install = 'run pip install ".[dask]" in your clone of lotsizing'
        raise InvalidInput(f"--dask needs Dask, which is not installed: {install}") from None


def _connect(distributed: Any, address: str) -> Any:
    if not address.strip():  # Dask would start a cluster of its own
        raise InvalidInput("--dask: expected a scheduler's address, such as tcp://127.0.0.1:8786")
    try:
        return distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise _unusable(address, f"no scheduler answered within {CONNECT_SECONDS} seconds") from None
    except (ValueError, TypeError, RuntimeError, OverflowError) as error:
        raise _unusable(address, f"{error}; expected an address such as tcp://127.0.0.1:8786") from None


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
    """Dask logs a traceback for each fault that is reported here in one line."""
    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        logger.setLevel(level)


def _unusable(address: str, cause: str) -> InvalidInput:
    return InvalidInput(f"--dask {address}: {cause}")
