"""Opens a file of any kind, and picks the sheet that holds the demand."""

from typing import NamedTuple

from lotsizing.files.reading.decoding import find_encoding
from lotsizing.files.reading.delimited import read_delimited
from lotsizing.files.reading.entries import Findings
from lotsizing.files.reading.frame import Frame, find_frame, names_a_term
from lotsizing.files.reading.headers import (
    TERM_ROLES,
    is_plain_quantity,
    may_be_demand,
    meaning_of,
    same_header,
)
from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.json_file import as_sheet, is_json, parse_json, read_json
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.sheet import Sheet, tidy
from lotsizing.files.reading.source import Source
from lotsizing.files.reading.wording import argument, quoted, quoted_list, suggestion
from lotsizing.problem.errors import InvalidInput, TooLarge


class Book(NamedTuple):
    """A file's sheets that are not empty, or what its JSON says."""

    place: str
    sheets: list[Sheet]
    findings: Findings | None = None


def open_book(source: Source, settings: Settings, journal: Journal) -> Book:
    book = (
        _open_workbook(source, settings, journal)
        if source.is_workbook
        else _open_text(source, settings, journal)
    )
    sheets = [sheet for sheet in book.sheets if any(map(any, sheet.columns))]
    if not sheets and book.findings is None:
        raise InvalidInput(f"{source.place}: the file is empty")
    return book._replace(sheets=sheets)


def _open_text(source: Source, settings: Settings, journal: Journal) -> Book:
    if settings.sheet is not None:
        raise InvalidInput(f"{source.place}: --sheet is for workbooks, and this is a text file")
    encoding = find_encoding(source, settings.encoding, journal)
    if not is_json(source, encoding):
        return Book(source.place, [read_delimited(source, encoding, settings.delimiter)])
    document = parse_json(source, encoding)
    sheet = as_sheet(document, source)
    return Book(source.place, [sheet]) if sheet else Book(source.place, [], read_json(document, source.place))


def _open_workbook(source: Source, settings: Settings, journal: Journal) -> Book:
    from lotsizing.files.reading.workbook import Workbook

    workbook, sheets = Workbook(source), []
    chosen = None if settings.sheet is None else _sheet_named(settings.sheet, workbook.names, source.place)
    for name in sorted(workbook.names, key=lambda name: name != chosen):
        journal.saw(name)
        ignoring = [header for header in settings.ignore if same_header(header, name)]
        for header in ignoring:
            journal.met("--ignore", header)
        if name != chosen and (ignoring or name in workbook.hidden):
            journal.note(source.place, f"ignored the {'hidden ' * (not ignoring)}sheet {quoted(tidy(name))}")
            continue
        try:
            sheets.append(workbook.sheet(name))
        except TooLarge as error:
            leaving = f"; or leave it out with --ignore {argument(name)}" * (len(workbook.names) > 1)
            raise TooLarge(error.message + leaving) from None
        if name == chosen and not any(map(any, sheets[0].columns)):
            raise InvalidInput(f"{sheets[0].place}: the sheet is empty")
    return Book(source.place, sheets)


def _sheet_named(wanted: str, names: list[str], place: str) -> str:
    """By name, else by number from 1."""
    numbered = [name for number, name in enumerate(names, 1) if str(number) == str(wanted)]
    matches = (
        [n for n in names if n == wanted] or [n for n in names if same_header(n, str(wanted))] or numbered
    )
    if not matches:
        raise InvalidInput(
            f"{place}: no sheet is named {quoted(str(wanted))}; {suggestion(str(wanted), names)}"
        )
    return matches[0]


def demand_frame(book: Book, settings: Settings) -> Frame:
    """Precondition: the sheet that `settings` name, if any, is the book's first."""
    if len(book.sheets) == 1 or settings.sheet is not None:
        return _frame_of(book.sheets[0], settings)
    evidence = {sheet.name: demand_evidence(sheet, settings) for sheet in book.sheets}
    likely = [sheet for sheet in book.sheets if evidence[sheet.name] == max(evidence.values())]
    named = [
        sheet for sheet in book.sheets if evidence[sheet.name] and meaning_of(sheet.name).role == "demand"
    ]
    rivals = named if named and (len(named) > 1 or named[0] in likely) else likely
    if len(rivals) > 1:
        names = [sheet.name for sheet in rivals]
        cause = "may each hold the demand" if evidence[names[0]] else "show no demand under a known header"
        raise InvalidInput(
            f"{book.place}: the sheets {quoted_list(names)} {cause}; say which, "
            f"as in --sheet {argument(names[0])}"
        )
    return _frame_of(rivals[0], settings)


def _frame_of(sheet: Sheet, settings: Settings) -> Frame:
    frame = find_frame(sheet, settings)
    if frame is None:
        first = next(sheet.filled_rows())
        start = quoted_list([cell for cell in sheet.row(first) if cell])
        raise InvalidInput(
            f"{sheet.place}: no table of numbers is found; "
            f"row {first + 1} has {start}. Expected a header such as "
            "'period,demand' over the rows; --delimiter and --header-row say how the file is laid out"
        )
    return frame


def demand_evidence(sheet: Sheet, settings: Settings) -> int:
    """2 for quantities by period, 1 for a column named as demand, else 0."""
    try:
        frame = find_frame(sheet, settings._replace(header_row=None))
    except InvalidInput:  # two runs of periods, either of which may be the demand
        return 2
    if frame is None or (names_a_term(sheet) and not _names_demand(frame)):
        return 0
    if frame.periods:
        labels = [frame.sample(column) for column in range(frame.periods[0])]
        are_terms = any(cells and all(meaning_of(c).role in TERM_ROLES for c in cells) for cells in labels)
        return 0 if are_terms else 2
    roles = [meaning_of(title).role for title in frame.titles]
    dated = [c for c, role in enumerate(roles) if role == "period" or (not role and frame.holds_dates(c))]
    free = [
        c for c, role in enumerate(roles) if not role and c not in dated and may_be_demand(frame.titles[c])
    ]
    has_terms = "item" in roles and any(role in TERM_ROLES for role in roles)
    if dated and (
        _names_demand(frame) or "demand" in roles or (any(map(frame.holds_numbers, free)) and not has_terms)
    ):
        return (
            2
            if _names_demand(frame)
            or not has_terms
            or any(meaning_of(frame.titles[c]).rank < 2 for c in dated)
            else 0
        )
    return int(_names_demand(frame))


def _names_demand(frame: Frame) -> bool:
    return any(meaning_of(title).role == "demand" and not is_plain_quantity(title) for title in frame.titles)
