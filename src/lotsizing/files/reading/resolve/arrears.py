"""What is already due when the plan starts: it is added to the first period."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce

from lotsizing.files.reading.periods.timeline import unpacked
from lotsizing.files.reading.remarks import Doubt, way
from lotsizing.files.reading.resolve.amounts import value_text
from lotsizing.files.reading.resolve.found import Found, ItemTerms
from lotsizing.files.reading.resolve.parsing import read_each
from lotsizing.files.reading.resolve.table_parts import Layers, filled_cells
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.values.entries import Given
from lotsizing.files.reading.wording import quoted
from lotsizing.problem.numbers import exact


def with_arrears(terms: ItemTerms, layers: Layers) -> ItemTerms:
    """A cell in line with the receipts is an overdue order; with the demand, or alone, it is demand."""
    demand = terms.fields.get("demand")
    if demand is None or (isinstance(demand.entry, Given) and not demand.entry.place):
        return terms
    stated = [*filled_cells(layers, "past_due")]
    return reduce(
        _with_cells, [cells for cells in stated if cells.heading.place == stated[0].heading.place], terms
    )


def _with_cells(terms: ItemTerms, cells: Cells) -> ItemTerms:
    for index, field, amount in _amounts(cells, terms):
        if field:
            terms = terms.giving(**{field: _added(terms, field, amount, cells)})
        if field != "demand":
            outcome = "is overdue, and counted as a receipt in the first period" if field else "is not read"
            cause = f"{value_text(amount)} under {quoted(cells.heading.title)} {outcome}"
            mending = way(
                "correct it if it will not come" if field else "if it is stock, give it as 'On hand'"
            )
            terms = terms.doubting(Doubt("past-due", cells.at(index), cause, (mending,)))
    return terms


def _amounts(cells: Cells, terms: ItemTerms) -> Iterator[tuple[int, str, int | Fraction]]:
    """With the field that each adds to. An amount that an item's rows repeat counts once."""
    values, positions = read_each(cells, "past_due", ""), unpacked(cells.positions)
    lines = {
        found.cells.line: field
        for field in ("receipts", "demand")
        if (found := terms.fields.get(field)) and found.cells and _crosses(found.cells, cells)
    }
    amounts = {
        index: value for index, value in enumerate(values) if isinstance(value, int | Fraction) and value
    }
    if "demand" in lines.values():
        yield from ((index, lines.get(positions[index], ""), amount) for index, amount in amounts.items())
    elif len(set(amounts.values())) > 1:
        raise cells.fault(max(amounts), "past_due", f"the item's rows differ; {cells.way_out('past_due')}")
    elif amounts:
        yield min(amounts), "demand", amounts[min(amounts)]


def _crosses(series: Cells, cells: Cells) -> bool:
    return series.heading.place == cells.heading.place and series.heading.down != cells.heading.down


def _added(terms: ItemTerms, field: str, amount: int | Fraction, cells: Cells) -> Found:
    found = terms.fields[field]
    series = found.value if isinstance(found.value, list) else [found.value] * terms.periods
    first = next((slot for slot, value in enumerate(series) if value is not None), 0)
    if amount < 0:
        raise cells.fault(0, "past_due", f"{value_text(amount)} is negative")
    return found._replace(value=[*series[:first], exact(series[first] or 0) + amount, *series[first + 1 :]])
