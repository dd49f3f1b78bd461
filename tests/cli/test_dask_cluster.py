"""`--dask` and the library, on a real cluster of this test's own, on loopback."""

import socket

import pytest
from command_line import run, write_items
from distributed import Client, LocalCluster

from lotsizing.batch import cluster
from lotsizing.batch.catalogue import solve_catalogue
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
        monkeypatch.setattr("lotsizing.cli.batch_run.Ledger.parts", _after_closing(running))
        ran = run("batch", items, "--dask", running.scheduler_address, "-o", tmp_path / "plans.csv")
    assert ran.status == 2
    assert "the cluster was lost" in ran.err
    assert list(tmp_path.iterdir()) == [items]


def _after_closing(running):
    def parts(ledger, answers, advance):
        for (part, _), totals, _ in answers:
            running.close()
            yield part, totals

    return parts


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
