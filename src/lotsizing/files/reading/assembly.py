"""Joins the demand with the terms of other sheets, other files and flags, into a catalogue."""

from collections.abc import Iterable, Sequence, Set
from typing import Final, NamedTuple

from lotsizing.files.reading.across import read_across
from lotsizing.files.reading.book import Book, open_book
from lotsizing.files.reading.cells import Cells
from lotsizing.files.reading.demand_sheet import Evidence, demand_evidence, demand_frame
from lotsizing.files.reading.down import read_down
from lotsizing.files.reading.draft import Draft
from lotsizing.files.reading.entries import Findings, Record, given_layer
from lotsizing.files.reading.header_row import header_candidates
from lotsizing.files.reading.headers import TERM_ROLES, is_demand_name, same_header
from lotsizing.files.reading.item import Catalogue, Item
from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.matching import match_terms, note_precedence
from lotsizing.files.reading.numbers import Style, looks_numeric
from lotsizing.files.reading.options import FilePath, Settings
from lotsizing.files.reading.sheet import SEPARATOR, Sheet
from lotsizing.files.reading.source import load, place_of
from lotsizing.files.reading.table import Table
from lotsizing.files.reading.terms import read_terms
from lotsizing.files.reading.timeline import Timeline
from lotsizing.files.reading.vocabulary import BLANK_CELLS
from lotsizing.files.reading.wording import argument, counted, flag
from lotsizing.problem.errors import InvalidInput

_FOR_TABLES: Final = ("layout", "header_row", "last_row", "bucket", "period_order", "blanks")


class _Main(NamedTuple):
    stem: str
    demand: Findings
    terms: list[tuple[str, Findings]]
    """From the same file, each with its place."""


def assemble(path: FilePath, settings: Settings) -> Catalogue:
    journal, place = Journal(), place_of(path)
    main = _read_main(path, settings, journal)
    names = [record.name for record in main.demand.records]
    extra = [
        found for file in settings.terms for found in _read_terms_file(file, {*names}, settings, journal)
    ]
    journal.refuse_unmet(place, settings)
    own, given = (
        match_terms(main.terms, names, main.stem, journal),
        match_terms(extra, names, main.stem, journal),
    )
    own = own._replace(shared=main.demand.shared + own.shared)
    note_precedence(main.demand.records, own, given, settings, place, journal)
    overrides, defaults, notes = (
        given_layer(settings.overrides),
        given_layer(settings.defaults),
        journal.notes,
    )

    def item(record: Record) -> Item:
        stated = record.entries + own.by_name.get(record.name, ())
        layers = (overrides, given.by_name.get(record.name), stated, given.shared, own.shared, defaults)
        draft = Draft(place, tuple(filter(None, layers)), record.timeline, settings.blanks, record.fault)
        return Item(record.name or main.stem, _labels(record, settings), notes, draft)

    return Catalogue(tuple(map(item, main.demand.records)), notes)


def _read_main(path: FilePath, settings: Settings, journal: Journal) -> _Main:
    stem, book = _open(path, settings, journal)
    if book.findings is not None:
        for option in filter(lambda name: getattr(settings, name) is not None, _FOR_TABLES):
            journal.note(book.place, f"{flag(option)} is for tables, and does nothing to this file")
        _refuse_common_fault(book.findings.records, book.place)
        return _Main(stem, book.findings, [])
    table = Table(demand_frame(book, settings), settings, journal, has_demand=True)
    demand = read_across(table) if table.frame.periods else read_down(table)
    _refuse_common_fault(demand.records, table.place)
    journal.headline(table.place, _summary(demand.records, settings))
    names, around, for_terms = (
        {record.name for record in demand.records},
        table.finish(),
        settings.for_terms(),
    )
    terms = (
        [] if around is None else [(around.place, read_terms(around, names, for_terms, journal, table.style))]
    )
    others = [sheet for sheet in book.sheets if sheet is not table.sheet]
    return _Main(stem, demand, terms + _read_other_sheets(others, names, for_terms, journal))


def _open(path: FilePath, settings: Settings, journal: Journal) -> tuple[str, Book]:
    """Lets go of the file's bytes."""
    source = load(path)
    return source.stem, open_book(source, settings, journal)


def _refuse_common_fault(records: Sequence[Record], place: str) -> None:
    """What is wrong with every item is wrong with the file."""
    if not records:
        raise InvalidInput(f"{place}: no row holds an item's demand")
    if all(record.fault for record in records):
        raise InvalidInput(records[0].fault)


def _summary(records: Sequence[Record], settings: Settings) -> str:
    timelines = [record.timeline for record in records if record.timeline is not None]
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
    )


def _read_other_sheets(
    sheets: Iterable[Sheet], names: Set[str], settings: Settings, journal: Journal
) -> list[tuple[str, Findings]]:
    found = []
    for sheet in sheets:
        if demand_evidence(sheet, settings) is Evidence.BY_PERIOD and not _has_a_named_term(sheet, settings):
            journal.note(sheet.place, f"ignored; if it holds the demand, add --sheet {argument(sheet.name)}")
            continue
        try:
            terms = read_terms(sheet, names, settings, journal, Style())
        except InvalidInput as error:
            raise InvalidInput(
                f"{error.message}; or leave the sheet out with --ignore {argument(sheet.name)}"
            ) from None
        if terms.records or terms.shared:
            found.append((sheet.place, terms))
        elif not _is_guidance(sheet):
            journal.note(sheet.place, "ignored: no terms are found in it")
    return found


def _has_a_named_term(sheet: Sheet, settings: Settings) -> bool:
    """Whether `--column` names one of its headers as a term, and nothing in it is called demand."""
    named = [header for role, header in settings.columns.items() if role in TERM_ROLES]
    cells = [cell for row in header_candidates(sheet) for cell in sheet.row(row)] if named else []
    others = [cell for cell in cells if not any(same_header(cell, header) for header in named)]
    return len(others) < len(cells) and not any(map(is_demand_name, others))


def _is_guidance(sheet: Sheet) -> bool:
    """A page of help without a number has nothing that could be missed."""
    is_named = sheet.name.casefold() in ("help", "instructions", "readme", "read me")
    return is_named and not any(looks_numeric(cell) for cells in sheet.columns for cell in cells)


def _read_terms_file(
    path: FilePath, names: Set[str], settings: Settings, journal: Journal
) -> list[tuple[str, Findings]]:
    settings = settings.for_terms()
    _, book = _open(path, settings, journal)
    if book.findings is not None:
        return [(book.place, _json_terms(book.findings, book.place))]
    if len(book.sheets) > 1:
        found = _read_other_sheets(book.sheets, names, settings, journal)
    else:
        found = [(book.place, read_terms(book.sheets[0], names, settings, journal, Style()))]
    if not any(terms.records or terms.shared for _, terms in found):
        raise InvalidInput(
            f"{book.place}: --terms: no terms are found; expected headers such as 'item,price,moq' or "
            "'item,quantity,price', or labels beside values; --column FIELD=HEADER names others"
        )
    return found


def _json_terms(findings: Findings, place: str) -> Findings:
    """An object without a name is for all items."""
    for record in findings.records:
        if record.fault or any(field == "demand" for field, _ in record.entries):
            raise InvalidInput(record.fault or f"{place}: --terms: a file of terms cannot give the demand")
    if len(findings.records) == 1 and not findings.records[0].name:
        return Findings([], findings.records[0].entries)
    return findings


def _labels(record: Record, settings: Settings) -> tuple[str, ...]:
    timeline: Timeline | None = record.timeline
    if timeline is None:
        return ()
    demand = record.entries[0][1] if record.entries else None
    if (
        settings.blanks != "skip"
        or timeline.summed
        or not isinstance(demand, Cells)
        or "demand" in settings.overrides
    ):
        return timeline.labels
    blank = {
        demand.slot(index) for index, text in enumerate(demand.text.split(SEPARATOR)) if text in BLANK_CELLS
    }
    return (
        tuple(label for slot, label in enumerate(timeline.labels) if slot not in blank)
        if blank
        else timeline.labels
    )
