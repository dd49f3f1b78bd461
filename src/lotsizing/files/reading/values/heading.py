"""What a header, and the columns beside it, say about the cells of a field."""

from typing import NamedTuple

from lotsizing.files.reading.text.numbers import Style
from lotsizing.files.reading.wording import Flag, ignoring, pinning


class Uom(NamedTuple):
    """An item's cell in a column of units of measure."""

    measure: str
    is_known: bool
    """Otherwise `measure` is the cell's own word."""
    title: str
    leaving: str
    """The flag that does without the column."""


class Heading(NamedTuple):
    """What the cells of one column, or one row, have in common."""

    place: str
    title: str
    style: Style
    down: bool = True
    unit: str = ""
    """The unit of time that the title states, or '%'."""
    pinned: bool = False
    prefix: str = ""
    """Keeps advice about the title to its own file or sheet."""
    per: int = 1
    """How many units a price is for, and `measure` what they are, where another column says so."""
    measure: str = ""
    uom: Uom | None = None
    doubt: str = ""
    """Why the cells cannot be read, where another column gives cause."""
    is_merged: bool = False
    """The doubt is about a merged cell, which looks blank in all its rows but the first."""

    def ignoring(self) -> Flag:
        return ignoring(self.title or "breaks", self.prefix)

    def pinning(self, role: str) -> Flag:
        return pinning(role, self.title, self.prefix)
