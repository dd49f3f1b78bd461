"""An item's terms as one string, so that the worker who solves the item makes its entries.

Reading a catalogue is serial. Making, collecting and pickling a dozen small values for each item would
be about a third of that time.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

from lotsizing.files.reading.periods.timeline import packed
from lotsizing.files.reading.remarks import Doubt
from lotsizing.files.reading.sheet import SEPARATOR
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.values.entries import Entry, Ladder, Layer
from lotsizing.files.reading.values.heading import Heading

TierKeys: TypeAlias = tuple[int | str, int]
"""The key of a quantity, or the quantity that a header states; and the key of its price."""


class TermPlan(NamedTuple):
    """How to make an item's entries from its cells under each key."""

    fields: tuple[tuple[str, int], ...]
    tiers: tuple[TierKeys, ...]
    faults: tuple[tuple[str, Doubt], ...]

    def roles(self) -> dict[int, str]:
        quantities = {key: "break quantity" for key, _ in self.tiers if isinstance(key, int)}
        return (
            {key: field for field, key in self.fields}
            | quantities
            | {key: "break price" for _, key in self.tiers}
        )

    def layer(self, cells_of: Callable[[int], Cells], listed: bool = False) -> Layer:
        entries: list[tuple[str, Entry]] = [(field, cells_of(key)) for field, key in self.fields]
        if self.tiers:
            tiers = tuple(
                _tier(quantity, cells_of(price), cells_of, listed) for quantity, price in self.tiers
            )
            entries.append(("breaks", Ladder(tiers, listed)))
        return (*entries, *self.faults)


def _tier(
    quantity: int | str, prices: Cells, cells_of: Callable[[int], Cells], listed: bool
) -> tuple[Cells, Cells]:
    if isinstance(quantity, int):
        return cells_of(quantity), prices
    copies = prices.text.count(SEPARATOR) + 1 if listed else 1
    return prices._replace(text=SEPARATOR.join([quantity] * copies), timeline=None), prices


class RowForm(NamedTuple):
    """What the rows of a table share: its plan, and each column that the plan reads."""

    plan: TermPlan
    columns: tuple[int, ...]
    headings: tuple[Heading, ...]


class TermRow(NamedTuple):
    form: RowForm
    row: int
    text: str
    """A cell for each of the form's columns."""

    def text_of(self, field: str) -> str:
        """Empty if no column gives the field."""
        column = dict(self.form.plan.fields).get(field)
        return "" if column is None else self.text.split(SEPARATOR)[self.form.columns.index(column)]

    def layer(self) -> Layer:
        form, positions, texts = self.form, packed([self.row]), self.text.split(SEPARATOR)
        cells = {
            column: Cells(heading, column, positions, text)
            for column, heading, text in zip(form.columns, form.headings, texts, strict=True)
        }
        return form.plan.layer(cells.__getitem__)


class DeferredLayer(NamedTuple):
    """Entries of equal standing, in this order."""

    before: Layer
    terms: TermRow
    after: Layer


def entries_of(layer: Layer | DeferredLayer) -> Layer:
    return layer.before + layer.terms.layer() + layer.after if isinstance(layer, DeferredLayer) else layer


def terms_by_row(
    plan: TermPlan, heading_of: Callable[[int], Heading], sheet_columns: Sequence[Sequence[str]]
) -> Callable[[int], TermRow]:
    """By row. Precondition: the plan reads a column, and no heading depends on the row."""
    columns = tuple(plan.roles())
    form = RowForm(plan, columns, tuple(map(heading_of, columns)))
    read = [sheet_columns[column] for column in columns]
    return lambda row: TermRow(form, row, SEPARATOR.join([cells[row] for cells in read]))
