"""What the readers return."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import overload

from returns.result import Result

from lotsizing.files.reading.resolve.draft import Draft, problem_of
from lotsizing.files.reading.wording import counted
from lotsizing.problem.errors import LotSizingError, attempt
from lotsizing.problem.model import Problem


@dataclass(frozen=True, repr=False)
class Item:
    """One item of a file. It is cheap to hold and to pickle, because its cells are still text."""

    name: str
    """As the file spells it; the file's own name where it names no item."""
    labels: tuple[str, ...]
    """One for each period; empty where the file has none."""
    notes: tuple[str, ...]
    """What was read from where, and what was ignored. The items of one file share them."""
    _draft: Draft

    def problem(self) -> Result[Problem, LotSizingError]:
        """The valid problem, or the cell that is at fault. Each call validates anew."""
        return attempt(lambda: problem_of(self._draft))

    def __repr__(self) -> str:
        span = f", {self.labels[0]!r} to {self.labels[-1]!r}" if self.labels else ""
        return f"Item({self.name!r}{span})"


@dataclass(frozen=True, repr=False)
class Catalogue(Sequence[Item]):
    """The items of a file, in its order."""

    items: tuple[Item, ...]
    notes: tuple[str, ...]
    """What was read from where, and what was ignored."""

    @overload
    def __getitem__(self, index: int) -> Item: ...

    @overload
    def __getitem__(self, index: slice) -> "Catalogue": ...

    def __getitem__(self, index: int | slice) -> "Item | Catalogue":
        return Catalogue(self.items[index], self.notes) if isinstance(index, slice) else self.items[index]

    def __iter__(self) -> Iterator[Item]:
        return iter(self.items)

    def __len__(self) -> int:
        return len(self.items)

    def __repr__(self) -> str:
        return f"Catalogue({counted(len(self), 'item')})"
