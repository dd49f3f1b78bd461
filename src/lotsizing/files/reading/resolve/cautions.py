"""Warnings about terms that are read, but may be meant another way; and terms that lack their other half."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Final

from lotsizing.files.reading.periods.timeline import Timeline
from lotsizing.files.reading.remarks import Doubt, Way, way
from lotsizing.files.reading.resolve.alignment import untimely_receipts
from lotsizing.files.reading.resolve.amounts import value_text
from lotsizing.files.reading.resolve.durations import periods_in
from lotsizing.files.reading.resolve.found import Terms
from lotsizing.files.reading.resolve.tables import first_text
from lotsizing.files.reading.text.headers import meaning_of, span_of, without_span, words_of
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.wording import Flag, quoted

_HALVES: Final = {
    "shortage_cost": "shortage",
    "load_size": "load_cost",
    "load_cost": "load_size",
    "overflow_quantity": "overflow_cost",
    "overflow_cost": "overflow_quantity",
}
WATCHED: Final = frozenset((*_HALVES, "lead_time", "shelf_life", "holding_rate", "receipts"))


def with_cautions(terms: Terms, timeline: Timeline | None, period: str) -> Terms:
    """`period` is the length of one, if it is known."""
    cells = {name: each for name in WATCHED.intersection(terms.fields) if (each := terms.fields[name].cells)}
    lone = [name for name in _HALVES if name in cells and _lacks(terms, _HALVES[name])]
    doubts = [_lone(name, cells[name]) for name in lone if terms.value(name)]
    if "receipts" in cells and timeline:
        doubts += (*untimely_receipts(cells["receipts"], timeline), *_part_received(cells["receipts"]))
    doubts += _times(terms, {name: each for name, each in cells.items() if not each.heading.pinned}, period)
    return _with_overflow(terms.without(*lone) if lone else terms).doubting(*doubts)


def _lacks(terms: Terms, field: str) -> bool:
    return terms.value(field) in (None, "forbid")


def _lone(field: str, cells: Cells) -> Doubt:
    title, half = quoted(cells.heading.title), _HALVES[field]
    ways: list[Way] = [way(f"name that with --column {half}=HEADER")]
    if half == "shortage":
        modes = ("lost", "late") if "lost" in words_of(cells.heading.title) else ("late", "lost")
        ways = [way(f"let demand be {mode} with {{}}", Flag("--shortage", mode)) for mode in modes]
    cause = f"{title} is not used, since " + (
        "no shortage is allowed" if half == "shortage" else f"there is no {half}"
    )
    return Doubt(
        "half-a-term",
        cells.heading.place,
        cause,
        (*ways, way("confirm it with {}", cells.heading.ignoring())),
    )


def _with_overflow(terms: Terms) -> Terms:
    if "overflow_quantity" not in terms.fields:
        return terms
    step = {"quantity": terms.value("overflow_quantity"), "cost": terms.value("overflow_cost")}
    breaks = terms.fields.get("holding_breaks") or terms.fields["overflow_cost"]._replace(value=[step])
    return terms.giving(holding_breaks=breaks).without("overflow_quantity", "overflow_cost")


def _part_received(ordered: Cells) -> Iterator[Doubt]:
    """'Ordered' is the whole order, but 'On order' may be what is left of it."""
    received, title = ordered.less, ordered.heading.title
    if (
        received
        and received.text.strip("0.,\x1f")
        and meaning_of(title).role == "receipts"
        and not received.heading.pinned
    ):
        cause = f"{quoted(received.heading.title)} is subtracted from {quoted(title)}"
        ways = (
            way("confirm it with {}", received.heading.pinning("received")),
            way(f"if {quoted(title)} is what is still to come, add {{}}", received.heading.ignoring()),
        )
        yield Doubt("part-received", received.heading.place, cause, ways)


def _times(terms: Terms, cells: dict[str, Cells], period: str) -> Iterator[Doubt]:
    def stated(field: str) -> str:
        own = cells[field]
        return without_span(first_text(own))[1] or span_of(own.heading.title) or own.heading.unit.strip("%")

    def doubt(field: str, cause: str, *ways: Way) -> Doubt:
        return Doubt(
            "time-unit", cells[field].heading.place, f"{quoted(cells[field].heading.title)} {cause}", ways
        )

    def confirming(field: str) -> Way:
        return way("confirm it with {}", cells[field].heading.pinning(field))

    if "lead_time" in cells and period == "working day" and stated("lead_time") == "day":
        yield doubt(
            "lead_time", "is taken as calendar days", way("say '(working days)' or '(calendar days)' in it")
        )
    life, rate = terms.value("shelf_life"), terms.value("holding_rate")
    if "shelf_life" in cells and not stated("shelf_life") and isinstance(life, int) and life >= terms.periods:
        cause = "is taken as a number of periods, and then sets no limit"
        yield doubt(
            "shelf_life", cause, way("if it is in days, add '(days)' to it"), confirming("shelf_life")
        )
    is_dear = isinstance(rate, Fraction) and rate * periods_in("year", period or "month") > 1
    if "holding_rate" in cells and not stated("holding_rate") and is_dear:
        cause = f"is taken as {value_text(rate)} of the price for each period"
        yield doubt(
            "holding_rate",
            cause,
            way("if it is for a year, add '(per year)' to it"),
            confirming("holding_rate"),
        )
