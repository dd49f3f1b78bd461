"""All doubts about one table's layout."""

from collections.abc import Mapping
from typing import NamedTuple

from lotsizing.files.reading.doubts.bare_totals import total_at_the_foot, total_at_the_side
from lotsizing.files.reading.doubts.line_marks import marked_lines
from lotsizing.files.reading.doubts.mixed_rows import (
    mixed_fields,
    stacked_blocks,
    years_as_columns,
    years_as_rows,
)
from lotsizing.files.reading.doubts.offers import several_offers
from lotsizing.files.reading.doubts.other_periods import other_periods
from lotsizing.files.reading.doubts.shifted_rows import overlong_rows
from lotsizing.files.reading.doubts.term_periods import dated_terms
from lotsizing.files.reading.layout.roles import Layout
from lotsizing.files.reading.remarks import Doubt
from lotsizing.files.reading.values.demand_keys import DemandKeys


class Doubts(NamedTuple):
    grave: tuple[Doubt, ...]
    """They leave no safe reading of the table."""
    by_row: Mapping[int, Doubt]
    """Each leaves none of the item that has the row."""


def doubts_about(layout: Layout, keys: DemandKeys | None) -> Doubts:
    """`keys` are the demand's, for a table of terms."""
    if not layout.rows:
        return Doubts((), {})
    if layout.frame.periods:
        grave = (other_periods, years_as_rows, total_at_the_side) if layout.has_demand else ()
        return Doubts(tuple(doubt for find in grave for doubt in find(layout)), overlong_rows(layout))
    if keys is not None and layout.period is None:
        return Doubts((), dated_terms(layout, keys) | several_offers(layout) | overlong_rows(layout))
    finders = (
        mixed_fields,
        *((stacked_blocks, total_at_the_foot, years_as_columns) if layout.has_demand else ()),
    )
    return Doubts(
        tuple(doubt for find in finders for doubt in find(layout)),
        marked_lines(layout) | overlong_rows(layout),
    )
