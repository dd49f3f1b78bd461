"""Runs stages 1 to 6 over all the files of one call, and gives their catalogue."""

import gc
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Final, NamedTuple

from lotsizing.files.reading.implied_minimum import implied_minimums
from lotsizing.files.reading.item import Catalogue, Item, as_warning
from lotsizing.files.reading.join.gaps import lacking_terms
from lotsizing.files.reading.join.horizon import labels_of, order_lines, summary
from lotsizing.files.reading.join.matching import match_terms
from lotsizing.files.reading.join.precedence import fields_stated, layers_of, precedence_notes
from lotsizing.files.reading.layout.roles import Role
from lotsizing.files.reading.load.book import Book, open_book
from lotsizing.files.reading.load.source import load
from lotsizing.files.reading.locate.demand_sheet import demand_frame
from lotsizing.files.reading.locate.frame import TableFrame
from lotsizing.files.reading.locate.ladder_headers import with_ladder_headers
from lotsizing.files.reading.locate.name_clashes import settled_for_demand
from lotsizing.files.reading.locate.scopes import Scopes
from lotsizing.files.reading.locate.stacked_records import as_one_table
from lotsizing.files.reading.options import Readable, ReadSettings
from lotsizing.files.reading.remarks import Doubt, Note, Remarks, refusal
from lotsizing.files.reading.report import doubts_among, notes_in, refuse_unmet
from lotsizing.files.reading.resolve.draft import Draft
from lotsizing.files.reading.tables import read_demand_table
from lotsizing.files.reading.term_sources import (
    TermSource,
    is_other_demand,
    read_other_sheet,
    read_terms,
    read_terms_file,
)
from lotsizing.files.reading.values.demand_keys import DemandKeys
from lotsizing.files.reading.values.records import Findings, Record
from lotsizing.files.reading.wording import flag
from lotsizing.problem.errors import InvalidInput

_FOR_TABLES: Final = ("layout", "header_row", "last_row", "bucket", "period_order", "blanks")


class Files(NamedTuple):
    """The value of stage 1."""

    stem: str
    """The name of an item that the demand's file does not name."""
    books: tuple[Book, ...]
    """The demand's, then those of `--terms`."""


class _Demand(NamedTuple):
    findings: Findings
    keys: DemandKeys
    terms: Sequence[TermSource] = ()
    """From the rest of its file."""
    headline: Remarks = ()


def load_files(path: Readable, settings: ReadSettings) -> Files:
    """All are opened first, since what a name in a flag means depends on every table."""
    stem, main = _open(path, settings)
    return Files(stem, (main, *(_open(file, settings.for_terms())[1] for file in settings.terms)))


def _open(path: Readable, settings: ReadSettings) -> tuple[str, Book]:
    """Lets go of the file's bytes."""
    source = load(path)
    return source.stem, open_book(source, settings)


@contextmanager
def _without_collections() -> Iterator[None]:
    """The stages make millions of small tuples and no cycles, so the collector need not search them."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_collections()
def catalogue_of(files: Files, settings: ReadSettings) -> tuple[Catalogue, tuple[Doubt, ...]]:
    """Also gives the catalogue's warnings as doubts, with all their ways."""
    books = [
        _with_plain_tables(book, settings if book is files.books[0] else settings.for_terms())
        for book in files.books
    ]
    scopes = Scopes(books)
    main, *others = books = scopes.with_prefixes(books)
    scoped = {sheet.place: scopes.settings_for(sheet, settings) for book in books for sheet in book.sheets}
    for_terms = {place: each.for_terms() for place, each in scoped.items()}
    demand = (
        _from_tables(books, scoped)
        if main.findings is None
        else _from_json(main.findings, main.place, settings)
    )
    terms = [source for book in others for source in read_terms_file(book, demand.keys, for_terms)]
    remarks = [
        *demand.headline,
        *(remark for book in books for remark in book.remarks),
        *demand.findings.remarks,
    ]
    remarks += (remark for _, findings in (*demand.terms, *terms) for remark in findings.remarks)
    refuse_unmet(tuple(remarks), settings, main.place)
    return _joined(files, demand, terms, settings, tuple(remarks))


def _with_plain_tables(book: Book, settings: ReadSettings) -> Book:
    """Each table gets one row of headers, unless the options say where it is."""
    if settings.header_row is not None or settings.last_row is not None:
        return book
    return book._replace(sheets=tuple(as_one_table(with_ladder_headers(sheet)) for sheet in book.sheets))


def _from_json(findings: Findings, place: str, settings: ReadSettings) -> _Demand:
    _refuse_common_fault(findings.records, place)
    idle = [option for option in _FOR_TABLES if getattr(settings, option) is not None]
    notes = tuple(
        Note(place, f"{flag(option)} is for tables, and does nothing to this file") for option in idle
    )
    return _Demand(findings._replace(remarks=findings.remarks + notes), DemandKeys(findings.records))


def _from_tables(books: Sequence[Book], scoped: Mapping[str, ReadSettings]) -> _Demand:
    frame = demand_frame(books[0], scoped)
    place, settings = frame.sheet.place, scoped[frame.sheet.place]
    layout, findings, around = read_demand_table(frame, _demand_settings(frame, books, scoped))
    _refuse_common_fault(findings.records, place)
    keys = DemandKeys(
        findings.records, [layout.titles[c] for c in layout.columns(Role.ITEM)], layout.names.parts
    )
    within = range(max(0, (settings.header_row or 1) - 1), settings.last_row or frame.sheet.height)
    terms = [(place, read_terms(around, keys, settings.for_terms(), layout.style, within))] if around else []
    terms += [
        (sheet.place, read_other_sheet(sheet, keys, scoped[sheet.place].for_terms()))
        for sheet in books[0].sheets
        if sheet is not frame.sheet
    ]
    headline = Note(place, summary(findings.records, settings))
    return _Demand(findings, keys, terms, (headline,))


def _demand_settings(
    frame: TableFrame, books: Sequence[Book], scoped: Mapping[str, ReadSettings]
) -> ReadSettings:
    settings = scoped[frame.sheet.place]
    others = [
        (sheet, scoped[sheet.place])
        for book in (books if settings.columns or settings.ignore else ())
        for sheet in book.sheets
        if sheet is not frame.sheet
        and not (len(book.sheets) > 1 and is_other_demand(sheet, scoped[sheet.place].for_terms()))
    ]
    return settled_for_demand(frame, settings, others)


def _refuse_common_fault(records: Sequence[Record], place: str) -> None:
    """What is wrong with every item is wrong with the file."""
    if not records:
        raise InvalidInput(f"{place}: no row holds an item's demand")
    if records[0].fault and all(record.fault for record in records):
        raise refusal(records[0].fault)
    if fault := order_lines(records):
        raise refusal(fault)


def _joined(
    files: Files, demand: _Demand, terms: Sequence[TermSource], settings: ReadSettings, remarks: Remarks
) -> tuple[Catalogue, tuple[Doubt, ...]]:
    """Stage 6."""
    place, records = files.books[0].place, demand.findings.records
    own, given = (match_terms(sources, demand.keys, files.stem) for sources in (demand.terms, terms))
    own = own._replace(shared=demand.findings.shared + own.shared)
    layers = layers_of(own, given, settings)
    blanks, dates, is_alone = (
        settings.blanks,
        settings.date_order,
        len(records) == 1 or bool(settings.thresholds),
    )
    drafts = [
        Draft(place, layers(record), record.timeline, blanks, record.fault, dates, is_alone)
        for record in records
    ]
    remarks += own.remarks + given.remarks + tuple(lacking_terms(own, given))
    stated = fields_stated(records, own, given)
    remarks += tuple(Note(place, text) for text in precedence_notes(stated, settings))
    if any("breaks" in fields for fields in stated) and "price" not in {
        *settings.overrides,
        *settings.defaults,
    }:
        remarks += implied_minimums([record.name or files.stem for record in records], drafts, place)
    doubts = doubts_among(remarks)
    notes = notes_in(remarks) + tuple(map(str, doubts))
    items = (
        Item(record.name or files.stem, labels_of(record, settings), notes, draft)
        for record, draft in zip(records, drafts, strict=True)
    )
    return Catalogue(tuple(items), notes, tuple(map(as_warning, doubts))), doubts
