"""Notes which value counts where several are given, and what stands in for a missing price."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Final

from lotsizing.files.reading.join.matching import Terms
from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.options import Settings
from lotsizing.files.reading.sheet import SEPARATOR
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.values.entries import Entry, Ladder, Layer
from lotsizing.files.reading.values.records import Record
from lotsizing.files.reading.wording import counted, flag, quoted_list

_IMPLIED_MINIMUM: Final = "with no price below a ladder's lowest quantity, that quantity is the minimum order"
_LOW_START: Final = re.compile(r"(?i)(^|\x1f)([01](?![0-9.,' ]?[0-9])|[<≤]|up to|under|below|less|bis)")


def note_precedence(
    records: Sequence[Record], own: Terms, given: Terms, settings: Settings, place: str, journal: Journal
) -> None:
    """Precondition: the records are of one table, so any row of deferred terms has the fields of all."""
    deferred = next((record.terms.layer() for record in records if record.terms), ())
    by_item = [*(record.entries for record in records), deferred, *own.by_name.values()]
    specific, supplied = _fields_in(by_item), _fields_in(given.by_name.values())
    general = _fields_in([own.shared, given.shared])
    stated = specific | supplied | general
    for field in sorted(stated):
        if field in settings.overrides:
            journal.note(place, f"{flag(field)} replaces the file's {field}")
        elif field in settings.defaults:
            journal.note(place, f"{flag(field)} applies only where no file gives the {field}")
    for field in sorted(specific & supplied):
        journal.note(place, f"an item's {field} from --terms replaces the one here")
    for field in sorted((specific | supplied) & general - set(settings.overrides)):
        journal.note(place, f"an item's own {field} comes before the one that is given for all")
    if "breaks" not in stated or "price" in {*settings.overrides, *settings.defaults}:
        return
    unpriced = _unpriced_below_ladder(records, own, given)
    if "price" not in stated:
        if next(unpriced, None) is not None:
            journal.note(place, _IMPLIED_MINIMUM)
    elif names := list(unpriced):
        which = f", for {counted(len(names), 'item')}: {quoted_list(names, 4)}" * any(names)
        journal.note(place, _IMPLIED_MINIMUM + which)


def _fields_in(layers: Iterable[Layer]) -> set[str]:
    return {field for layer in layers for field, _ in layer}


def _unpriced_below_ladder(records: Sequence[Record], own: Terms, given: Terms) -> Iterator[str]:
    """The items' names. A row that has a price is passed over without making its entries."""
    for record in records:
        if record.terms and not _is_blank(record.terms.text_of("price")):
            continue
        entries = record.entries + (record.terms.layer() if record.terms else ())
        for terms in (own, given):
            entries += terms.by_name.get(record.name, ()) + terms.shared
        prices = (entry for field, entry in entries if field == "price")
        is_unpriced = all(isinstance(price, Cells) and _is_blank(price.text) for price in prices)
        if is_unpriced and any(_starts_high(entry) for _, entry in entries):
            yield record.name


def _is_blank(text: str) -> bool:
    return all(cell in BLANK_CELLS for cell in text.split(SEPARATOR))


def _starts_high(entry: Entry) -> bool:
    if not isinstance(entry, Ladder):
        return False
    offered = [quantities.text for quantities, prices in entry.tiers if not _is_blank(prices.text)]
    return bool(offered) and not any(map(_LOW_START.search, offered))
