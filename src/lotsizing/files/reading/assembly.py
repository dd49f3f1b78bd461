"""Joins the demand with the terms of other sheets, other files and flags, into a catalogue."""

from collections.abc import Mapping, Sequence, Set
from typing import Final, NamedTuple

from lotsizing.files.reading.extract.across import read_across
from lotsizing.files.reading.extract.down import read_down
from lotsizing.files.reading.extract.term_sources import is_other_demand, read_other_sheets, read_terms_file
from lotsizing.files.reading.extract.terms import read_terms
from lotsizing.files.reading.item import Catalogue, Item
from lotsizing.files.reading.join.matching import match_terms
from lotsizing.files.reading.join.precedence import note_precedence
from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.layout.table import Table
from lotsizing.files.reading.load.book import Book, open_book
from lotsizing.files.reading.load.source import load, place_of
from lotsizing.files.reading.locate.demand_sheet import demand_frame
from lotsizing.files.reading.locate.name_doubts import settled_for_demand
from lotsizing.files.reading.locate.scopes import Scopes
from lotsizing.files.reading.options import Readable, Settings
from lotsizing.files.reading.periods.timeline import Timeline
from lotsizing.files.reading.resolve.draft import Draft
from lotsizing.files.reading.sheet import SEPARATOR
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.values.demand_keys import DemandKeys
from lotsizing.files.reading.values.entries import given_layer
from lotsizing.files.reading.values.records import Findings, Record
from lotsizing.files.reading.values.term_row import DeferredLayer
from lotsizing.files.reading.wording import counted, flag
from lotsizing.problem.errors import InvalidInput

_FOR_TABLES: Final = ("layout", "header_row", "last_row", "bucket", "period_order", "blanks")


class _Reading(NamedTuple):
    stem: str
    demand: Findings
    keys: DemandKeys
    own: list[tuple[str, Findings]]
    """Terms from the demand's file, each with its place."""
    given: list[tuple[str, Findings]]
    """From `--terms`."""


def assemble(path: Readable, settings: Settings) -> Catalogue:
    journal, place = Journal(), place_of(path)
    main = _read_files(path, settings, journal)
    journal.refuse_unmet(place, settings)
    own, given = (
        match_terms(main.own, main.keys, main.stem, journal),
        match_terms(main.given, main.keys, main.stem, journal),
    )
    own = own._replace(shared=main.demand.shared + own.shared)
    note_precedence(main.demand.records, own, given, settings, place, journal)
    overrides, defaults, notes = (
        given_layer(settings.overrides),
        given_layer(settings.defaults),
        journal.notes,
    )

    def item(record: Record) -> Item:
        more = own.by_name.get(record.name, ())
        stated = DeferredLayer(record.entries, record.terms, more) if record.terms else record.entries + more
        layers = (overrides, given.by_name.get(record.name), stated, given.shared, own.shared, defaults)
        draft = Draft(place, tuple(filter(None, layers)), record.timeline, settings.blanks, record.fault)
        return Item(record.name or main.stem, _labels(record, settings), notes, draft)

    return Catalogue(tuple(map(item, main.demand.records)), notes)


def _read_files(path: Readable, settings: Settings, journal: Journal) -> _Reading:
    """All are opened first, since what a name in a flag means depends on every table."""
    stem, main = _open(path, settings, journal)
    books = [main, *(_open(file, settings.for_terms(), journal)[1] for file in settings.terms)]
    scopes = Scopes(books)
    main, *extra = books = scopes.with_prefixes(books)
    scoped = {sheet.place: scopes.settings_for(sheet, settings) for book in books for sheet in book.sheets}
    for_terms = {place: each.for_terms() for place, each in scoped.items()}
    own: list[tuple[str, Findings]] = []
    if main.findings is not None:
        for option in filter(lambda name: getattr(settings, name) is not None, _FOR_TABLES):
            journal.note(main.place, f"{flag(option)} is for tables, and does nothing to this file")
        _refuse_common_fault(main.findings.records, main.place)
        demand, keys = main.findings, DemandKeys(main.findings.records)
    else:
        table = _demand_table(books, scoped, journal)
        demand = read_across(table) if table.frame.periods else read_down(table)
        _refuse_common_fault(demand.records, table.place)
        journal.headline(table.place, _summary(demand.records, settings))
        keys = DemandKeys(demand.records, table.name_headers, table.name_parts)
        if (around := table.finish()) is not None:
            own.append(
                (around.place, read_terms(around, keys, for_terms[around.place], journal, table.style))
            )
        own += read_other_sheets([s for s in main.sheets if s is not table.sheet], keys, for_terms, journal)
    given = [found for book in extra for found in read_terms_file(book, keys, for_terms, journal)]
    return _Reading(stem, demand, keys, own, given)


def _demand_table(books: Sequence[Book], scoped: Mapping[str, Settings], journal: Journal) -> Table:
    frame = demand_frame(books[0], scoped)
    settings = scoped[frame.sheet.place]
    others = [
        (sheet, scoped[sheet.place])
        for book in (books if settings.columns or settings.ignore else ())
        for sheet in book.sheets
        if sheet is not frame.sheet
        and not (len(book.sheets) > 1 and is_other_demand(sheet, scoped[sheet.place].for_terms()))
    ]
    return Table(frame, settled_for_demand(frame, settings, others), journal, has_demand=True)


def _open(path: Readable, settings: Settings, journal: Journal) -> tuple[str, Book]:
    """Lets go of the file's bytes."""
    source = load(path)
    book = open_book(source, settings)
    journal.opened(book.remarks)
    return source.stem, book


def _refuse_common_fault(records: Sequence[Record], place: str) -> None:
    """What is wrong with every item is wrong with the file."""
    if not records:
        raise InvalidInput(f"{place}: no row holds an item's demand")
    if all(record.fault for record in records):
        raise InvalidInput(str(records[0].fault))


def _summary(records: Sequence[Record], settings: Settings) -> str:
    """Counts the periods that --blanks skip leaves, where it leaves all items the same."""
    timelines = [record.timeline for record in records if record.timeline is not None]
    skipped = _skipped(records[0], settings)
    skipped = skipped if skipped and all(_skipped(each, settings) == skipped for each in records) else set()
    if skipped:
        timelines = [
            Timeline(each.length - len(skipped), _without(each.labels, skipped)) for each in timelines
        ]
    spans = {(timeline.length, timeline.labels[:1] + timeline.labels[-1:]) for timeline in timelines}
    items = f"{counted(len(records), 'item')} of " * (len(records) > 1)
    if len(spans) > 1:
        lengths = sorted({length for length, _ in spans})
        sizes = f"{lengths[0]:,} to " * (len(lengths) > 1) + counted(lengths[-1], "period")
        return f"{items}{sizes}; they do not all start and end together (--bucket gives them one horizon)"
    length, ends = spans.pop()
    summed = f", summed by {settings.bucket} with empty ones as zero" if settings.bucket else ""
    return (
        items
        + counted(length, "period")
        + (f" ({' to '.join(dict.fromkeys(ends))})" if ends else "")
        + summed
        + f", without {counted(len(skipped), 'period')} of blank demand" * bool(skipped)
    )


def _labels(record: Record, settings: Settings) -> tuple[str, ...]:
    labels = () if record.timeline is None else record.timeline.labels
    return _without(labels, _skipped(record, settings)) if settings.blanks == "skip" else labels


def _without(labels: tuple[str, ...], skipped: Set[int]) -> tuple[str, ...]:
    return tuple(label for slot, label in enumerate(labels) if slot not in skipped) if skipped else labels


def _skipped(record: Record, settings: Settings) -> Set[int]:
    """The periods that --blanks skip leaves out."""
    if settings.blanks != "skip" or record.timeline is None or record.timeline.summed:
        return frozenset()
    demand = record.entries[0][1] if record.entries else None
    if not isinstance(demand, Cells) or "demand" in settings.overrides:
        return frozenset()
    return {
        demand.slot(index) for index, text in enumerate(demand.text.split(SEPARATOR)) if text in BLANK_CELLS
    }
