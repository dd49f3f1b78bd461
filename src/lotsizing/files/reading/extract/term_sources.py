"""The sheets and files beside the demand's: which of them hold terms, and what they say."""

from collections.abc import Iterable, Mapping
from typing import Final

from lotsizing.files.reading.extract.terms import read_terms
from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.load.book import Book
from lotsizing.files.reading.locate.demand_sheet import Evidence, demand_evidence
from lotsizing.files.reading.locate.scopes import labels_in
from lotsizing.files.reading.options import Qualified, Settings
from lotsizing.files.reading.sheet import Sheet
from lotsizing.files.reading.text.headers import TERM_ROLES, is_demand_name, meaning_of, same_header, words_of
from lotsizing.files.reading.text.numbers import Style, looks_numeric
from lotsizing.files.reading.text.vocabulary import SELLING_WORDS
from lotsizing.files.reading.values.demand_keys import DemandKeys
from lotsizing.files.reading.values.records import Findings
from lotsizing.files.reading.wording import argument, pinning
from lotsizing.problem.errors import InvalidInput

_BUYING_WORDS: Final = frozenset(
    ("cost", "costs", "purchase", "purchasing", "buy", "buying", "supplier", "einkaufspreis")
)


def read_other_sheets(
    sheets: Iterable[Sheet], keys: DemandKeys, settings: Mapping[str, Settings], journal: Journal
) -> list[tuple[str, Findings]]:
    """`settings`, here and below, are by sheet's place."""
    found = []
    for sheet in sheets:
        if is_other_demand(sheet, settings[sheet.place]):
            journal.note(sheet.place, f"ignored; if it holds the demand, add --sheet {argument(sheet.name)}")
            continue
        try:
            own = _without_selling_prices(sheet, settings[sheet.place], journal)
            terms = read_terms(sheet, keys, own, journal, Style())
        except InvalidInput as error:
            raise InvalidInput(
                f"{error.message}; or leave the sheet out with --ignore {argument(sheet.name)}"
            ) from None
        if terms.records or terms.shared:
            found.append((sheet.place, terms))
        elif not _is_guidance(sheet):
            journal.note(sheet.place, "ignored: no terms are found in it")
    return found


def _without_selling_prices(sheet: Sheet, settings: Settings, journal: Journal) -> Settings:
    """On a sheet called 'Selling prices', 'Price' is not what is paid; 'Unit cost' still is."""
    name = set(words_of(sheet.name))
    is_selling = name & SELLING_WORDS and not name & _BUYING_WORDS
    pinned = settings.columns.get("price", "")
    if not is_selling or isinstance(pinned, Qualified):
        return settings
    titles = [
        title
        for title in labels_in(sheet)
        if meaning_of(title).role in ("price", "break_price", "break_quantity", "breaks")
        and not _BUYING_WORDS.intersection(words_of(title))
    ]
    if titles:
        price = min(titles, key=lambda title: meaning_of(title).role != "price")
        paid = pinning("price", price, sheet.prefix)
        journal.note(sheet.place, f"by its name the sheet has selling prices; if they are paid, add {paid}")
    return settings._replace(ignore=(*settings.ignore, *(Qualified.of(title, "") for title in titles)))


def is_other_demand(sheet: Sheet, settings: Settings) -> bool:
    return demand_evidence(sheet, settings) is Evidence.BY_PERIOD and not _has_a_named_term(sheet, settings)


def _has_a_named_term(sheet: Sheet, settings: Settings) -> bool:
    """Whether `--column` names a term for this sheet, or one of its headers while none is demand."""
    named = [header for role, header in settings.columns.items() if role in TERM_ROLES]
    if any(isinstance(header, Qualified) for header in named):
        return True
    cells = [*labels_in(sheet)] if named else []
    others = [cell for cell in cells if not any(same_header(cell, header) for header in named)]
    return len(others) < len(cells) and not any(map(is_demand_name, others))


def _is_guidance(sheet: Sheet) -> bool:
    """A page of help without a number has nothing that could be missed."""
    is_named = sheet.name.casefold() in ("help", "instructions", "readme", "read me")
    return is_named and not any(looks_numeric(cell) for cells in sheet.columns for cell in cells)


def read_terms_file(
    book: Book, keys: DemandKeys, settings: Mapping[str, Settings], journal: Journal
) -> list[tuple[str, Findings]]:
    """A file whose terms the options leave out gives nothing, and is not at fault."""
    if book.findings is not None:
        return [(book.place, _json_terms(book.findings, book.place))]
    set_aside, first = journal.terms_set_aside, book.sheets[0]
    if len(book.sheets) > 1:
        found = read_other_sheets(book.sheets, keys, settings, journal)
    else:
        found = [(book.place, read_terms(first, keys, settings[first.place], journal, Style()))]
    if any(terms.records or terms.shared for _, terms in found):
        return found
    if journal.terms_set_aside == set_aside:
        raise InvalidInput(
            f"{book.place}: --terms: no terms are found; expected headers such as 'item,price,moq' or "
            "'item,quantity,price', or labels beside values; --column FIELD=HEADER names others"
        )
    journal.note(book.place, "the flags leave no terms in this file")
    return []


def _json_terms(findings: Findings, place: str) -> Findings:
    """An object without a name is for all items."""
    for record in findings.records:
        if record.fault or any(field == "demand" for field, _ in record.entries):
            raise InvalidInput(
                str(record.fault or f"{place}: --terms: a file of terms cannot give the demand")
            )
    if len(findings.records) == 1 and not findings.records[0].name:
        return Findings([], findings.records[0].entries)
    return findings
