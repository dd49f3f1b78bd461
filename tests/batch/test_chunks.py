"""The clock is the test's own: a task is the number of milliseconds that it takes."""

from concurrent.futures import Future
from contextlib import closing, nullcontext
from functools import partial
from itertools import chain

import pytest

from lotsizing.batch.chunks import Chunks, Pool
from lotsizing.batch.processes import local_pool


@pytest.fixture
def chunks_of(monkeypatch):
    now = [0]

    def work(tasks):
        now[0] += sum(tasks) * 1_000_000
        return list(tasks)

    monkeypatch.setattr("lotsizing.batch.chunks.perf_counter_ns", lambda: now[0])
    return partial(Chunks, work)


class Lazy(Future):
    """It runs when its result is asked for."""

    def __init__(self, call):
        super().__init__()
        self._call = call

    def result(self):
        self.set_result(self._call())
        return super().result()


def recording_pool(window):
    futures = []
    return Pool(lambda call: futures.append(Lazy(call)) or futures[-1], window), futures


@pytest.mark.parametrize(("cost", "largest"), [(0, 500), (1, 100), (30, 3), (5000, 1)])
def test_chunks_are_sized_by_their_time(chunks_of, cost, largest):
    assert max(map(len, chunks_of([cost] * 2000).here())) == largest


def test_answers_come_in_order_and_only_a_window_is_out(chunks_of):
    tasks, (pool, futures), answers = [n % 7 for n in range(3000)], recording_pool(5), []
    for answer in chunks_of(tasks).on(pool):
        answers.append(answer)
        assert len(futures) - len(answers) < 5
    assert [*chain(*answers)] == tasks
    assert len(futures) < 150


def test_stopping_cancels_what_is_out(chunks_of):
    pool, futures = recording_pool(4)
    with closing(chunks_of([1] * 100).on(pool)) as answers:
        next(answers)
    assert [future.cancelled() for future in futures] == [False, True, True, True]


@pytest.mark.parametrize(
    ("tasks", "shared"), [([1] * 1000, False), ([1] * 5000, True), ([9000] * 3, True), ([9000] * 2, False)]
)
def test_work_is_shared_only_where_that_pays(chunks_of, tasks, shared):
    pool, futures = recording_pool(4)
    assert [*chain(*chunks_of(tasks).shared_if_it_pays(lambda left: nullcontext(pool)))] == tasks
    assert bool(futures) == shared


def test_a_worker_returns_answers_and_passes_on_its_faults():
    with local_pool(1) as pool:
        with pytest.raises(ZeroDivisionError):
            pool.submit(partial(divmod, 1, 0)).result()
        assert pool.submit(partial(bytes, 300_000)).result() == bytes(300_000)
