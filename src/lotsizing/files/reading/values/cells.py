"""The cells that give one field of one item, kept as text until the item's problem is asked for."""

from typing import Final, NamedTuple

from lotsizing.files.reading.periods.timeline import Timeline, unpacked
from lotsizing.files.reading.remarks import Doubt, WayOut, refusal
from lotsizing.files.reading.sheet import SEPARATOR, cell_name
from lotsizing.files.reading.values.heading import Heading
from lotsizing.problem.errors import InvalidInput, LotSizingError
from lotsizing.problem.fields import PER_PERIOD_FIELDS

BY_PERIOD: Final = frozenset((*PER_PERIOD_FIELDS, "break_quantity", "break_price", "discount", "freight"))


class Cells(NamedTuple):
    heading: Heading
    line: int
    """The column of cells that run down; else the row."""
    positions: bytes
    text: str
    timeline: Timeline | None = None
    """None where the cells are not periods; several of them must then agree."""
    less: "Cells | None" = None
    """What comes off each: the discount beside a price, or what was received of an order."""

    def name(self, index: int) -> str:
        position = unpacked(self.positions)[index]
        return cell_name(position, self.line) if self.heading.down else cell_name(self.line, position)

    def at(self, index: int) -> str:
        """The start of a message about one of the cells."""
        timeline, place = self.timeline, f"{self.heading.place}, cell {self.name(index)}"
        if timeline is None or not timeline.labels:
            return place
        label = timeline.labels[self.slot(index)]
        return f"{place} ({'period ' * label.isdigit()}{label})"

    def slot(self, index: int) -> int:
        return (
            index
            if self.timeline is None or self.timeline.slots is None
            else unpacked(self.timeline.slots)[index]
        )

    def at_period(self, slot: int | None) -> str:
        """The place of a period's cell, or of the first cell that is filled."""
        texts = self.text.split(SEPARATOR)
        matches = (i for i, text in enumerate(texts) if (text if slot is None else self.slot(i) == slot))
        return self.at(next(matches, 0))

    def fault(
        self, index: int, field: str, cause: str, kind: type[LotSizingError] = InvalidInput
    ) -> LotSizingError:
        period = None if self.timeline is None else self.slot(index) + 1
        name = "breaks" if field.startswith("break") else field
        return kind(f"{self.at(index)}: {field.replace('break_', 'break ')}: {cause}", name, period)

    def doubt(self, index: int, field: str, kind: str, cause: str, *ways: WayOut) -> Doubt:
        return Doubt(kind, self.at(index), f"{field.replace('break_', 'break ')}: {cause}", ways)

    def refusal(self, index: int, field: str, kind: str, cause: str, *ways: WayOut) -> InvalidInput:
        """As `fault`, where a flag can settle it."""
        period = None if self.timeline is None else self.slot(index) + 1
        name = "breaks" if field.startswith("break") else field
        return refusal(self.doubt(index, field, kind, cause, *ways), field=name, period=period)

    def way_out(self, field: str) -> str:
        return str(self.heading.way_out(field))
