"""What one table, sheet or file says about its items."""

from collections.abc import Sequence
from typing import NamedTuple

from lotsizing.files.reading.periods.timeline import Timeline
from lotsizing.files.reading.remarks import Doubt, Remarks
from lotsizing.files.reading.values.entries import Layer
from lotsizing.files.reading.values.term_row import TermRow


class Record(NamedTuple):
    """What one table says about one item. The name is empty where the table gives none."""

    name: str
    entries: Layer
    timeline: Timeline | None = None
    fault: Doubt | None = None
    """Why the item cannot be read, whatever the flags."""
    parts: tuple[int, ...] = ()
    """Which of the columns that name the demand's items this name is made of; none for all."""
    terms: TermRow | None = None
    """Entries that follow `entries`. Only a table of demand leaves any for later."""


class Findings(NamedTuple):
    records: Sequence[Record]
    shared: Layer = ()
    """For every item that has no value of its own."""
    remarks: Remarks = ()

    @property
    def is_empty(self) -> bool:
        return not self.records and not self.shared

    def joined(self, other: "Findings") -> "Findings":
        return Findings(
            (*self.records, *other.records), self.shared + other.shared, self.remarks + other.remarks
        )
