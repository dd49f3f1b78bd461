"""Which header gives which field, once `--column` and `--ignore` have had their say."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence

from lotsizing.files.reading.journal import Journal
from lotsizing.files.reading.options import Qualified, Settings
from lotsizing.files.reading.remarks import Doubt, fault_of
from lotsizing.files.reading.sheet import Sheet, column_index
from lotsizing.files.reading.text.headers import (
    PINNED,
    TERM_ROLES,
    Meaning,
    meaning_of,
    same_header,
    stated_unit,
    without_brackets,
    words_of,
)
from lotsizing.files.reading.text.tier_bounds import tiers_among
from lotsizing.files.reading.values.term_row import TermPlan, TierKeys
from lotsizing.files.reading.wording import ignoring, pinning, quoted


def read_meanings(
    titles: Mapping[int, str],
    settings: Settings,
    journal: Journal,
    are_columns: bool = False,
    has_demand: bool = True,
) -> dict[int, Meaning]:
    """Keys that `are_columns` may also be named by letter."""
    meanings = {key: meaning_of(title) for key, title in titles.items()}
    for key, bound in tiers_among(titles).items():
        meanings[key] = Meaning("break_price", quantity=bound)
    meanings |= _rivals_of_a_bare_price(meanings, titles)
    for title in titles.values():
        journal.saw(title)
    for role, header in settings.columns.items():
        by_letter = are_columns and may_be_a_letter(header, has_demand)
        keys = matching(titles, header, by_letter) if has_demand or role != "demand" else []
        if not keys and role == "item" and "+" in header:
            parts = [matching(titles, part.strip(), by_letter)[:1] for part in header.split("+")]
            keys = [part[0] for part in parts] if all(parts) else []
        if keys:
            journal.met("--column", header)
            meanings = {key: Meaning() if old.role == role else old for key, old in meanings.items()}
            for position, key in enumerate(keys):
                tier = str(position) if role == "item" else ""
                meanings[key] = Meaning(role, PINNED, tier, unit=stated_unit(role, words_of(titles[key])))
    for header in settings.ignore:
        keys = matching(titles, header, are_columns and may_be_a_letter(header, has_demand))
        keys = [key for key in keys if "=" not in header or "=" in titles[key]]  # HEADER=VALUE is for rows
        for key in keys or [k for k, m in meanings.items() if m.role == header]:
            journal.met("--ignore", header)
            journal.terms_set_aside += meanings[key].role in TERM_ROLES
            meanings[key] = Meaning("ignored")
    return meanings


def _rivals_of_a_bare_price(meanings: Mapping[int, Meaning], titles: Mapping[int, str]) -> dict[int, Meaning]:
    """Beside 'Cost' or 'Net price', 'Price' may be what the item sells or lists for."""
    words = {key: words_of(without_brackets(titles[key])) for key, m in meanings.items() if m.role == "price"}
    if not any(name in (["price"], ["unit", "price"], ["preis"]) for name in words.values()):
        return {}
    return {key: meanings[key]._replace(rank=0) for key, name in words.items() if "list" not in name}


def may_be_a_letter(name: str, has_demand: bool) -> bool:
    """A bare letter is for the demand table."""
    return has_demand or isinstance(name, Qualified)


def matching(titles: Mapping[int, str], header: str, by_letter: bool) -> list[int]:
    keys = [key for key, title in titles.items() if title == header]
    keys = keys or [key for key, title in titles.items() if same_header(title, header)]
    keys = keys or [key for key, title in titles.items() if same_header(without_brackets(title), header)]
    if not keys and by_letter and re.fullmatch("[A-Z]{1,2}", header) and column_index(header) in titles:
        return [column_index(header)]
    return keys


def best_for(role: str, meanings: Mapping[int, Meaning]) -> list[int]:
    """The keys of the role's highest rank; 'cost per unit' outranks 'cost'."""
    ranks = {
        key: (m.rank, not m.per_unit and role == "holding_cost")
        for key, m in meanings.items()
        if m.role == role
    }
    best = min(ranks.values(), default=None)
    return [key for key, rank in ranks.items() if rank == best]


def rivalry(field: str, places: Sequence[str], choice: str, prefix: str = "") -> str:
    """The cause and the way out where two headers name one field."""
    example = pinning(field, choice, prefix)
    return f"both {places[0]} and {places[1]} may be the {field}; say which, as in {example}"


def plan_terms(
    meanings: Mapping[int, Meaning], titles: Mapping[int, str], sheet: Sheet, name_of: Callable[[int], str]
) -> TermPlan:
    """`name_of` gives a key as a message names it."""
    fields: list[tuple[str, int]] = []
    faults: list[tuple[str, Doubt]] = []
    meanings = _with_first_tier_as_price(meanings)
    for field in dict.fromkeys(m.role for m in meanings.values() if m.role in TERM_ROLES):
        keys = best_for(field, meanings)
        if field in ("break_quantity", "break_price"):
            continue
        if len(keys) == 1:
            fields.append((field, keys[0]))
        else:
            choice = titles[keys[0]] if titles[keys[0]] != titles[keys[1]] else "LETTER"
            prefix = sheet.prefix if choice == "LETTER" else sheet.prefix_for(choice)
            cause = rivalry(field, [*map(name_of, keys)], choice, prefix)
            other = f" or {pinning(field, titles[keys[1]], sheet.prefix_for(titles[keys[1]]))}"
            faults.append((field, fault_of(f"{sheet.place}: {cause}{other * (choice != 'LETTER')}")))
    tiers, unpaired = _plan_tiers(meanings, titles, sheet)
    return TermPlan(tuple(fields), tuple(tiers), (*faults, *unpaired))


def _with_first_tier_as_price(meanings: Mapping[int, Meaning]) -> Mapping[int, Meaning]:
    """'Price 1' is the price where only 'Price 2' has a quantity."""
    roles = {(meaning.role, meaning.tier) for meaning in meanings.values()}
    if roles & {("price", ""), ("break_quantity", "1")}:
        return meanings
    return {key: Meaning("price") if m[:3] == ("break_price", 0, "1") else m for key, m in meanings.items()}


def _plan_tiers(
    meanings: Mapping[int, Meaning], titles: Mapping[int, str], sheet: Sheet
) -> tuple[list[TierKeys], list[tuple[str, Doubt]]]:
    """Pairs quantities with prices by their number, and in order where they have none."""
    tiers: list[TierKeys] = []
    unpaired: list[tuple[str, Doubt]] = []
    quantities: dict[str, list[int]] = defaultdict(list)
    prices: dict[str, list[int]] = defaultdict(list)
    for key, meaning in meanings.items():
        if meaning.quantity:
            tiers.append((meaning.quantity, key))
        elif meaning.role in ("break_quantity", "break_price"):
            (quantities if meaning.role == "break_quantity" else prices)[meaning.tier].append(key)
    if len(quantities) == len(prices) == 1:  # 'Break' goes with 'Price 2'
        quantities, prices = {"": next(iter(quantities.values()))}, {"": next(iter(prices.values()))}
    for tier in {**quantities, **prices}:
        froms, offers = quantities.get(tier, []), prices.get(tier, [])
        offers = offers if len(offers) == len(froms) else [key for key in offers if meanings[key].rank <= 0]
        tiers.extend(zip(froms, offers, strict=False))
        for key in froms[len(offers) :] + offers[len(froms) :]:
            lacking = "break_price" if key in froms else "break_quantity"
            ways = (
                f"name it with --column {lacking}=HEADER, "
                f"or leave it out with {ignoring(titles[key], sheet.prefix_for(titles[key]))}"
            )
            cause = f"{quoted(titles[key])} has no {lacking.replace('_', ' ')} to go with it"
            unpaired.append(("breaks", fault_of(f"{sheet.place}: {cause}; {ways}")))
    return tiers, unpaired
