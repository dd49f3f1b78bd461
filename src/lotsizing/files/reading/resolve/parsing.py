"""From the text of an item's cells to the values of a field."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import ceil, gcd
from typing import Final, NamedTuple, TypeAlias

from lotsizing.files.reading.periods.timeline import Timeline, unpacked
from lotsizing.files.reading.sheet import SEPARATOR
from lotsizing.files.reading.text.measures import may_be_per_many, priced_units
from lotsizing.files.reading.text.numbers import Amount, is_money, plain_decimals, read_amount
from lotsizing.files.reading.text.tier_bounds import lower_bound
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS, NO_LIMIT_WORDS
from lotsizing.files.reading.values.cells import BY_PERIOD, Cells
from lotsizing.files.reading.values.heading import Heading
from lotsizing.files.reading.wording import quoted
from lotsizing.problem.errors import InvalidInput, LotSizingError
from lotsizing.problem.fields import MONEY_SERIES
from lotsizing.problem.numbers import exact_text

_DIGITS_ONLY: Final = re.compile(r"[0-9]{1,18}(?:\x1f[0-9]{1,18})*+")
_PER_YEAR: Final = {"day": 365, "week": 52, "month": 12, "quarter": 4, "year": 1}
_COUNTS: Final = ("order_multiple", "min_order", "max_order", "lead_time", "safety_stock", "capacity")
BLANK_IS_NONE: Final = ("capacity", "max_order", "break_quantity", "break_price")
BLANK_IS_ZERO: Final = ("min_order", "safety_stock", "receipts")


class Discount(NamedTuple):
    """A break's price, as a percentage off the price."""

    percent: int | Fraction


Value: TypeAlias = int | Fraction | str | Discount | None


def read_demand(cells: Cells, blanks: str | None) -> list[Value]:
    """One value a period; None where a blank is to be skipped."""
    assert cells.timeline is not None
    if cells.heading.doubt:
        raise cells.fault(0, "demand", cells.heading.doubt)
    if _DIGITS_ONLY.fullmatch(cells.text):
        sums = _summed(cells, list(map(int, cells.text.split(SEPARATOR))), cells.timeline)
        return [value or 0 for value in sums] if cells.timeline.summed else sums
    plain = plain_decimals(cells.text, cells.heading.style) if cells.timeline.slots is None else None
    if plain is not None:
        return [*plain.split(SEPARATOR)]
    values = read_each(cells, "demand", "")
    if blanks is None and None in values:
        ways = "--blanks zero reads blanks as no demand, and --blanks skip leaves their periods out"
        raise cells.fault(values.index(None), "demand", f"the cell is blank; {ways}")
    sums = _summed(cells, values, cells.timeline)
    return sums if blanks == "skip" and not cells.timeline.summed else [value or 0 for value in sums]


def read_term(cells: Cells, field: str, period_unit: str) -> Value | list[Value]:
    """One value, or one for each period of the cells' timeline. None where every cell is blank."""
    values = read_each(cells, field, period_unit)
    filled = [index for index, value in enumerate(values) if value is not None]
    timeline = cells.timeline
    if not filled:
        return None
    if field == "receipts":
        if timeline is None and not any(values):
            return None
        if timeline is None:
            raise cells.fault(filled[0], field, f"the period of arrival is not given; {cells.way_out(field)}")
        return [value or 0 for value in _summed(cells, values, timeline)]
    if timeline is None or field not in BY_PERIOD:
        return _single(cells, field, values, filled)
    if is_typed_once(cells, filled):
        return values[0]
    if timeline.summed and len({values[index] for index in filled}) == 1:
        return values[filled[0]]
    return _by_period(cells, field, values, timeline)


def is_typed_once(cells: Cells, filled: list[int]) -> bool:
    """A value in the first cell, and not even a dash in the others."""
    return filled == [0] and SEPARATOR in cells.text and not any(cells.text.split(SEPARATOR)[1:])


def read_each(cells: Cells, field: str, period_unit: str) -> list[Value]:
    """One value a cell; None for a blank. Each distinct text is read once."""
    texts = cells.text.split(SEPARATOR)
    if cells.heading.doubt and (any(texts) or cells.heading.is_merged):
        raise cells.fault(0, field, cells.heading.doubt)
    values: dict[str, Value] = {}
    units: dict[str, str] = {}
    for text in dict.fromkeys(texts):
        try:
            values[text] = _value(text, cells, field, period_unit, units)
        except LotSizingError as error:
            raise cells.fault(texts.index(text), field, error.message, type(error)) from None
    return list(map(values.__getitem__, texts))


def _value(text: str, cells: Cells, field: str, period_unit: str, units: dict[str, str]) -> Value:
    """`units` collects the units that the cells have shown, each with a cell."""
    if text in BLANK_CELLS or (field in ("capacity", "max_order") and text.casefold() in NO_LIMIT_WORDS):
        return None
    if field == "capacity_mode":
        return text.casefold()
    amount = read_amount(lower_bound(text) if field == "break_quantity" else text, cells.heading.style)
    if "/" in text and field in _COUNTS and not cells.heading.pinned:
        _refuse_two_numbers(text, field, cells)
    if amount.unit and amount.unit != "%" and field != "lead_time":
        units.setdefault(amount.unit, text)
        if len(units) > 1:
            raise InvalidInput(
                f"{' and '.join(map(quoted, units.values()))} are in different units; convert one"
            )
    if field in ("price", "break_price", "holding_cost") and "%" not in (amount.unit, cells.heading.unit):
        amount = _for_one_unit(amount, text, cells.heading, field)
    return _in_problem_units(amount, text, cells, field, period_unit)


def _refuse_two_numbers(text: str, field: str, cells: Cells) -> None:
    """Nobody writes a fraction as 24/12, and a pack of 6/5 is six bags of five."""
    if not (parts := re.fullmatch("([0-9]+) ?/ ?([0-9]+)", text)):
        return
    above, below = int(parts[1]), int(parts[2])
    is_pack = field == "order_multiple" and above > 1 and re.search("(?i)pack|case|spq", cells.heading.title)
    if is_pack or below == 1 or gcd(above, below) > 1:
        raise InvalidInput(
            f"{quoted(text)} may be two numbers, and not a fraction; write the one that counts, "
            f"take it as a fraction with {cells.heading.pinning(field)}, or {cells.way_out(field)}"
        )


def _for_one_unit(amount: Amount, text: str, heading: Heading, field: str) -> Amount:
    if may_be_per_many(text) or (may_be_per_many(heading.title) and not heading.pinned):
        where = text if may_be_per_many(text) else heading.title
        raise InvalidInput(
            f"{quoted(where)} may be for a thousand or a hundred; give the {field.replace('_', ' ')} of "
            "one unit, or say how many in the header, as in 'Price per 1000'"
        )
    counts = {heading.per, priced_units(heading.title)} - {1}
    if len(counts) > 1:
        raise InvalidInput(
            f"it is said to be for {min(counts):,} units, and for {max(counts):,}; correct one"
        )
    return amount._replace(value=Fraction(amount.value, counts.pop())) if counts else amount


def _in_problem_units(amount: Amount, text: str, cells: Cells, field: str, period_unit: str) -> Value:
    heading = cells.heading
    if field == "break_price" and amount.unit == "%":
        return Discount(amount.value)
    if field == "break_price" and heading.unit == "%":
        # Under 'Discount %', 0.05 may still be a share of one.
        if not amount.unit and (amount.value == 0 or ("%" in heading.title and amount.value >= 1)):
            return Discount(amount.value)
        raise InvalidInput(
            f"{quoted(text)} may be a percentage or an amount; write 5% for a discount, or the price"
        )
    if "%" in (amount.unit, heading.unit):
        what = "money per unit and period" if field == "holding_cost" else "an amount"
        way = "" if field == "demand" else f"; {cells.way_out(field)}"
        raise InvalidInput(f"{quoted(text)} is a percentage, not {what}{way}")
    if is_money(amount.unit) and field not in (*MONEY_SERIES, "break_price"):
        raise InvalidInput(
            f"{quoted(text)} is money, not a quantity; name the right column with --column {field}=HEADER, "
            "or take the currency off the cell"
        )
    stated = amount.unit if amount.unit in _PER_YEAR else heading.unit
    if not stated or (stated == period_unit and field in ("lead_time", "holding_cost")):
        return amount.value
    return _converted(amount.value, stated, cells, field, period_unit, in_cell=stated == amount.unit)


def _converted(
    value: int | Fraction, stated: str, cells: Cells, field: str, period_unit: str, in_cell: bool
) -> Value:
    """A lead time in days to whole periods, rounded up; a holding cost a year to one a period."""
    if period_unit and field == "lead_time":
        return ceil(value * _periods_in(stated, period_unit))
    if period_unit and field == "holding_cost":
        return value / _periods_in(stated, period_unit)
    is_rate = field in ("holding_cost", "max_order", "receipts") and not in_cell
    if cells.heading.pinned or (
        is_rate and (stated == period_unit or (not period_unit and stated != "year"))
    ):
        return value
    if field not in ("lead_time", "holding_cost"):
        raise InvalidInput(
            f"it is stated in {stated}s, not as an amount for one period; {cells.way_out(field)}"
        )
    taking = f"{cells.heading.pinning(field)} takes it as it stands"
    raise InvalidInput(
        f"it is stated by the {stated}, and the file does not say how long a period is; {taking}, "
        f"or {cells.way_out(field)}"
    )


def _periods_in(unit: str, period_unit: str) -> Fraction:
    if {unit, period_unit} == {"day", "week"}:
        return Fraction(1, 7) if unit == "day" else Fraction(7)
    return Fraction(_PER_YEAR[period_unit], _PER_YEAR[unit])


def _summed(cells: Cells, values: list[Value], timeline: Timeline) -> list[Value]:
    if timeline.slots is None:
        return values
    sums: list[Value] = [None] * timeline.length
    for slot, value in zip(unpacked(timeline.slots), values, strict=True):
        if isinstance(value, int | Fraction):
            so_far = sums[slot]
            sums[slot] = value + so_far if isinstance(so_far, int | Fraction) else value
    return sums


def _single(cells: Cells, field: str, values: Sequence[Value], filled: list[int]) -> Value:
    """The one value of a field that has no periods."""
    if field == "opening_stock" and cells.timeline is not None:
        first = min(filled, key=cells.slot)
        if cells.slot(first) != 0 and not cells.timeline.summed:
            raise cells.fault(first, field, f"this is not the first period; {cells.way_out(field)}")
    for index in filled:
        if values[index] != values[filled[0]]:
            raise disagreement(cells, field, values, filled[0], index, "an item has one value")
    return values[filled[0]]


def disagreement(
    cells: Cells, field: str, values: Sequence[Value], one: int, other: int, rule: str
) -> LotSizingError:
    cause = f"{value_text(values[other])} differs from the {value_text(values[one])} in {cells.name(one)}"
    return cells.fault(other, field, f"{cause}, and {rule}; {cells.way_out(field)}")


def value_text(value: object) -> str:
    if isinstance(value, Discount):
        return f"{value_text(value.percent)}%"
    if isinstance(value, list):
        return "a value for each period"
    return exact_text(Fraction(value)) if isinstance(value, int | Fraction) else str(value)


def _by_period(cells: Cells, field: str, values: list[Value], timeline: Timeline) -> list[Value]:
    if timeline.slots is None and all(value is not None for value in values):
        return values
    givers: dict[int, int] = {}
    for index, slot in enumerate(range(len(values)) if timeline.slots is None else unpacked(timeline.slots)):
        if values[index] is not None and values[givers.setdefault(slot, index)] != values[index]:
            raise disagreement(cells, field, values, givers[slot], index, "a period has one value")
    if len(givers) < timeline.length and field not in BLANK_IS_NONE + BLANK_IS_ZERO:
        slot = next(slot for slot in range(timeline.length) if slot not in givers)
        if not timeline.summed:
            index = next(index for index in range(len(values)) if cells.slot(index) == slot)
            raise cells.fault(index, field, f"the cell is blank; fill it, or {cells.way_out(field)}")
        cause = f"{field} varies, and no row gives it for {timeline.labels[slot]}; {cells.way_out(field)}"
        raise InvalidInput(f"{cells.heading.place}, {quoted(cells.heading.title)}: {cause}", field, slot + 1)
    blank = 0 if field in BLANK_IS_ZERO else None
    return [values[givers[slot]] if slot in givers else blank for slot in range(timeline.length)]
