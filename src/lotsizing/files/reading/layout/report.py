"""The notes that say what was read from where."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from lotsizing.files.reading.sheet import Sheet
from lotsizing.files.reading.text.headers import Meaning, known_names, stated_unit, words_of
from lotsizing.files.reading.text.measures import PACKAGES, is_scaled, measure_in, priced_units
from lotsizing.files.reading.text.numbers import Style, is_money
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS, TOTAL_WORDS
from lotsizing.files.reading.wording import ignoring, listed, pinning, quoted
from lotsizing.problem.fields import FIELDS, MONEY_SERIES


def note_style(style: Style, note: Callable[[str], None]) -> None:
    if style.mark == "," and not style.chosen:
        note("numbers have a decimal comma")


def note_columns(
    taken: Mapping[int, str],
    ignored: Sequence[int],
    titles: Mapping[int, str],
    meanings: Mapping[int, Meaning],
    name_of: Callable[[int], str],
    note: Callable[[str], None],
    sheet: Sheet,
) -> None:
    """The keys are columns, rows or labelled cells."""
    by_role: dict[str, list[int]] = defaultdict(list)
    for key in sorted(taken):
        by_role[taken[key]].append(key)
    if taken:
        note("read " + ", ".join(f"{role} from {_span(keys, name_of)}" for role, keys in by_role.items()))
    for key, role in taken.items():
        if caution := _caution(role, titles[key], meanings[key], sheet.prefix_for(titles[key])):
            note(caution)
    if ignored:
        note(
            "ignored " + listed([quoted(titles[key]) if titles[key] else name_of(key) for key in ignored], 8)
        )
    for key in ignored[:50]:
        field = "" if meanings[key].role else _resembled_field(titles[key])
        if field and field not in by_role:
            note(_hint(titles[key], field, sheet.prefix_for(titles[key])))


def _hint(title: str, field: str, prefix: str) -> str:
    """`--column` takes numbers as they stand, so it is no way to read those in another unit."""
    if field not in MONEY_SERIES and any(map(is_money, words_of(title))):
        return f"{quoted(title)} is money, and the {field} is a quantity; the plan does not heed it"
    if measure_in(title) in PACKAGES or is_scaled(title):
        return f"{quoted(title)} is not in single units; the plan does not heed it until it is converted"
    return f"if {quoted(title)} is the {field}, add {pinning(field, title, prefix)}"


def note_bare_lead_time(title: str, cells: Iterable[str], note: Callable[[str], None], sheet: Sheet) -> None:
    """Cells that have a unit are converted, and 0 or 1 is hardly meant as days."""
    texts = set(cells) - {"0", "1", *BLANK_CELLS}
    if stated_unit("lead_time", words_of(title)):
        return
    if any(text[-1].isalpha() for text in texts):
        note(f"{quoted(title)}: a time with a unit is rounded up to whole periods")
    if any(text[-1].isdigit() for text in texts):
        leaving = f"{ignoring(title, sheet.prefix_for(title))} leaves it out"
        note(f"{quoted(title)} is taken as a number of periods, not days; {leaving}")


def _span(keys: Sequence[int], name_of: Callable[[int], str]) -> str:
    return (
        " and ".join(map(name_of, keys)) if len(keys) <= 2 else f"{name_of(keys[0])} to {name_of(keys[-1])}"
    )


def _caution(role: str, title: str, meaning: Meaning, prefix: str) -> str:
    """For headers that often mean something else."""
    leaving = f"{ignoring(title, prefix)} leaves it out"
    if role == "lead_time" and meaning.unit:
        return f"{quoted(title)} is in {meaning.unit}s, and is rounded up to whole periods; {leaving}"
    if role in ("price", "break price", "holding_cost") and priced_units(title) > 1:
        return f"{quoted(title)} is divided by {priced_units(title):,}, to give the amount for one unit"
    if role == "demand" and {"thousands", "millions"} & set(words_of(title)):
        return f"the numbers under {quoted(title)} are taken as they stand, and not multiplied"
    if role == "holding_cost" and meaning.unit not in ("", "%"):
        return (
            f"{quoted(title)} is for a {meaning.unit}, and is scaled to one period if that is another length"
        )
    if role == "price" and meaning.rank > 0:
        return f"{quoted(title)} is taken as the price paid for one unit; {leaving}"
    return ""


def _resembled_field(title: str) -> str:
    """The field that an unknown header nearly names: by a slip of the keys, or with more words."""
    from difflib import get_close_matches

    words = words_of(title)
    if TOTAL_WORDS & set(words) or {"retail", "selling", "sales"} & set(words):
        return ""
    phrases = [
        "".join(words[start : start + length])
        for length in (3, 2)
        for start in range(len(words) - length + 1)
    ]
    roles = [known_names()[phrase][0] for phrase in phrases if phrase in known_names()]
    roles += ["price"] * ("price" in words)
    spelling = "".join(words)
    slips = get_close_matches(spelling, known_names(), 1, 0.85)
    roles += [known_names()[name][0] for name in slips if len(name) - len(spelling) < 3]  # not a word short
    return next((role for role in roles if role in FIELDS and role != "demand"), "")
