"""`--dask` and the library, on a real cluster of this test's own, on loopback."""

import socket
import threading
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager

import dask
import pytest
from command_line import run, write_items
from distributed import Client, LocalCluster

from lotsizing.batch import cluster
from lotsizing.batch.catalogue import solve_catalogue
from lotsizing.batch.chunks import Chunks
from lotsizing.files.reading import read_catalogue

LOOPBACK = dict(host="127.0.0.1", protocol="tcp", dashboard_address=None, threads_per_worker=1)
LOOPBACK |= dict(scheduler_kwargs=dict(dashboard=False, dashboard_address="127.0.0.1:0"))


@pytest.fixture
def items(tmp_path):
    return write_items(tmp_path / "items.csv", 60)


def test_a_cluster_gives_what_one_process_gives(items):
    with LocalCluster(n_workers=2, **LOOPBACK) as running, Client(running, set_as_default=False) as client:
        on_cluster = run("batch", items, "--format", "json", "--dask", running.scheduler_address)
        assert running.scheduler.n_tasks > 1
        catalogue = read_catalogue(items).unwrap()
        assert solve_catalogue(catalogue, executor=client.get_executor()) == solve_catalogue(catalogue)
    assert on_cluster[:2] == run("batch", items, "--format", "json", "--workers", 1)[:2]
    assert on_cluster.status == 0


def test_a_cluster_without_workers_is_refused(items):
    with LocalCluster(n_workers=0, **LOOPBACK) as running:
        ran = run("batch", items, "--dask", running.scheduler_address)
    assert ran.status == 2
    assert "the cluster has no workers" in ran.err


def test_a_worker_of_another_version_is_refused(items, monkeypatch):
    with LocalCluster(n_workers=1, **LOOPBACK) as running:
        monkeypatch.setattr("lotsizing.__version__", "99.0")
        ran = run("batch", items, "--dask", running.scheduler_address)
    assert ran.status == 2
    assert "install lotsizing 99.0 there" in ran.err


def test_a_cluster_that_is_lost_ends_the_run(items, tmp_path, monkeypatch):
    with LocalCluster(n_workers=1, processes=False, **LOOPBACK) as running:
        _after_the_first_chunk(monkeypatch, running.close)
        ran = run("batch", items, "--dask", running.scheduler_address, "-o", tmp_path / "plans.csv")
    assert ran.status == 2
    assert "the cluster was lost" in ran.err
    assert list(tmp_path.iterdir()) == [items]


@pytest.fixture
def impatient():
    with dask.config.set({"distributed.comm.timeouts.connect": "2s"}):
        yield


def _after_the_first_chunk(monkeypatch, act):
    take = Chunks._learn

    def learn(chunks, *timed):
        monkeypatch.setattr(Chunks, "_learn", take)
        act()
        return take(chunks, *timed)

    monkeypatch.setattr(Chunks, "_learn", learn)


def _lose_workers(running):
    running.scale(0)
    running.sync(running._correct_state)


def test_workers_that_go_are_reported_and_given_up_on(items, tmp_path, monkeypatch, impatient):
    with LocalCluster(n_workers=1, processes=False, **LOOPBACK) as running:
        _after_the_first_chunk(monkeypatch, lambda: _lose_workers(running))
        ran = run("batch", items, "--dask", running.scheduler_address, "-o", tmp_path / "plans.csv")
    assert ran.status == 2
    assert "the cluster has no workers; waiting up to 2 seconds" in ran.err
    assert "the cluster has no workers; gave up after 2 seconds" in ran.err
    assert list(tmp_path.iterdir()) == [items]


def test_workers_that_come_back_finish_the_run(items, monkeypatch):
    with LocalCluster(n_workers=1, processes=False, **LOOPBACK) as running:
        _after_the_first_chunk(monkeypatch, lambda: _lose_workers(running))
        monkeypatch.setattr("lotsizing.cli.batch_run.note", lambda message: running.scale(1))
        ran = run("batch", items, "--dask", running.scheduler_address, "--format", "csv")
    assert ran[:2] == run("batch", items, "--format", "csv", "--workers", 1)[:2]


@contextmanager
def _executor(workers, attached=False):
    """A client that is given the cluster itself, and not its address, shares its event loop."""
    with (
        LocalCluster(n_workers=workers, processes=False, **LOOPBACK) as running,
        Client(running if attached else running.scheduler_address, set_as_default=False) as client,
    ):
        yield running, client.get_executor()


@pytest.mark.parametrize("attached", [False, True])
@pytest.mark.parametrize("lose", [LocalCluster.close, _lose_workers], ids=["closed", "no workers"])
def test_the_library_gives_up_on_a_lost_cluster(items, lose, attached, monkeypatch, impatient):
    with _executor(1, attached) as (running, executor):
        _after_the_first_chunk(monkeypatch, lambda: lose(running))
        with pytest.raises(BrokenExecutor, match="the cluster"):
            solve_catalogue(read_catalogue(items).unwrap(), executor=executor)


@pytest.mark.parametrize("attached", [False, True])
def test_the_library_gives_up_on_a_cluster_that_has_closed(items, attached, impatient):
    with _executor(1, attached) as (running, executor):
        running.close()
        with pytest.raises(BrokenExecutor, match="the cluster"):
            solve_catalogue(read_catalogue(items).unwrap(), executor=executor)


def test_the_library_waits_for_a_cluster_that_is_starting(items, caplog, impatient):
    catalogue = read_catalogue(items).unwrap()
    with _executor(0) as (running, executor):
        threading.Timer(5, running.scale, [1]).start()
        assert solve_catalogue(catalogue, executor=executor) == solve_catalogue(catalogue)
    assert "the cluster has no workers; waiting for its first" in caplog.text


def test_a_scheduler_that_does_not_answer_is_reported(items, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        ran = run("batch", items, "--dask", f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert ran.status == 2
    assert "no scheduler answered" in ran.err


@pytest.mark.parametrize("address", ["", "nonsense://x", "127.0.0.1", "tcp://127.0.0.1:port"])
def test_what_is_no_address_is_refused_before_connecting(items, address):
    ran = run("batch", items, "--dask", address)
    assert ran.status == 2
    assert "expected a scheduler's address" in ran.err
