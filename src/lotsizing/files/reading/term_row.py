"""An item's terms as one string, so that the worker who solves the item makes its entries.

Reading a catalogue is serial. Making, collecting and pickling a dozen small values for each item would
be about a third of that time.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from lotsizing.files.reading.cells import Cells
from lotsizing.files.reading.entries import Layer
from lotsizing.files.reading.heading import Heading
from lotsizing.files.reading.layout.roles import TermPlan
from lotsizing.files.reading.periods.timeline import packed
from lotsizing.files.reading.sheet import SEPARATOR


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
