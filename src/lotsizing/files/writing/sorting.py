"""Sorting more rows than memory should hold."""

import heapq
import pickle
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from operator import itemgetter
from typing import IO, Any, Final, Generic, TypeAlias, TypeVar

_Row = TypeVar("_Row")

Keyed: TypeAlias = tuple[tuple[Any, ...], _Row]

MOST_IN_MEMORY = 50_000
_ROWS_A_BLOCK: Final = 200
_key: Final = itemgetter(0)


class Sorter(Generic[_Row]):
    """A stable merge sort. Each full run goes to a scratch file, which `scratch_files` closes."""

    def __init__(self, scratch_files: ExitStack) -> None:
        self._scratch_files = scratch_files
        self._runs: list[IO[bytes]] = []
        self._held: list[Keyed[_Row]] = []

    def add(self, rows: Iterable[Keyed[_Row]]) -> None:
        self._held += rows
        if len(self._held) >= MOST_IN_MEMORY:
            self._spill()

    def in_order(self) -> Iterator[Keyed[_Row]]:
        self._held.sort(key=_key)
        return heapq.merge(*map(self._read, self._runs), self._held, key=_key)

    def _spill(self) -> None:
        self._held.sort(key=_key)
        run = self._scratch_files.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
        for start in range(0, len(self._held), _ROWS_A_BLOCK):
            pickle.dump(self._held[start : start + _ROWS_A_BLOCK], run)
        pickle.dump([], run)
        self._runs.append(run)
        self._held = []

    def _read(self, run: IO[bytes]) -> Iterator[Keyed[_Row]]:
        run.seek(0)
        while block := pickle.load(run):
            yield from block
