"""Reads price breaks, sorts them by quantity in each period, and refuses ladders that make no sense."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import lcm

from lotsizing.problem.columns import ABSENT, Column, first_greater, from_numerators
from lotsizing.problem.data import Rung
from lotsizing.problem.errors import InvalidInput, TooLarge
from lotsizing.problem.fields import Break
from lotsizing.problem.limits import MAX_BREAK_PERIODS, MAX_BREAKS, MAX_DENOMINATOR_DIGITS
from lotsizing.problem.numbers import describe, exact_text
from lotsizing.problem.reading import Span, read_series, refuse_unknown
from lotsizing.problem.series import as_list


def unpack_breaks(breaks: object) -> list[tuple[object, object]]:
    """Each break's quantity and price: a list for a series, else as given."""
    items = [] if breaks is None else as_list(breaks)
    if items is None:
        example = '[{"quantity": 100, "price": 9.5}]'
        raise InvalidInput(f"breaks: expected a list such as {example}, got {describe(breaks)}", "breaks")
    if len(items) > MAX_BREAKS:
        raise TooLarge(f"breaks: a problem may have at most {MAX_BREAKS} breaks", "breaks")
    return [_unpack(item, number) for number, item in enumerate(items, 1)]


def _unpack(item: object, number: int) -> tuple[object, object]:
    if isinstance(item, Break):
        item = {"quantity": item.quantity, "price": item.price}
    if not isinstance(item, Mapping):
        raise InvalidInput(f"break {number}: expected a quantity and a price, got {describe(item)}", "breaks")
    try:
        refuse_unknown(item, ("quantity", "price"), "key")
    except InvalidInput as error:
        raise InvalidInput(f"break {number}: {error.message}", "breaks") from None
    for key in ("quantity", "price"):
        if item.get(key) is None:
            raise InvalidInput(f"break {number}: {key} is required", "breaks")
    quantities, prices = as_list(item["quantity"]), as_list(item["price"])
    return item["quantity"] if quantities is None else quantities, item["price"] if prices is None else prices


def read_ladder(breaks: Sequence[tuple[object, object]], span: Span) -> tuple[Rung, ...]:
    refuse_too_many_breaks(len(breaks), span.length)
    rungs = [_read_rung(quantity, price, number, span) for number, (quantity, price) in enumerate(breaks, 1)]
    if any(ABSENT in _distinct(column) for rung in rungs for column in rung):
        return _sorted_in_each_period(rungs, span)
    if len(rungs) > 1 and any(rung.quantity.varying is not None for rung in rungs):
        return _sorted_in_each_period(rungs, span)
    return tuple(rungs if len(rungs) < 2 else sorted(rungs, key=lambda rung: rung.quantity.at(0)))


def refuse_too_many_breaks(breaks: int, periods: int) -> None:
    if breaks * periods > MAX_BREAK_PERIODS:
        raise TooLarge(f"breaks: breaks times periods may be at most {MAX_BREAK_PERIODS:,}", "breaks")


def _read_rung(quantity: object, price: object, number: int, span: Span) -> Rung:
    quantities = read_series(quantity, "breaks", span, f"break {number} quantity", optional=True)
    if isinstance(quantity, list) and isinstance(price, list) and len(price) == span.length:
        price = [0 if q is None and p is None else p for q, p in zip(quantity, price, strict=True)]
    return Rung(quantities, read_series(price, "breaks", span, f"break {number} price", optional=False))


def _distinct(column: Column) -> list[int]:
    return [column.first] if column.varying is None else column.varying.tolist()


def _sorted_in_each_period(rungs: list[Rung], span: Span) -> tuple[Rung, ...]:
    ticks = lcm(*(rung.quantity.denominator for rung in rungs))
    cents = lcm(*(rung.price.denominator for rung in rungs))
    quantities = zip(*(rung.quantity.numerators(ticks, 0, span.length) for rung in rungs), strict=True)
    prices = zip(*(rung.price.numerators(cents, 0, span.length) for rung in rungs), strict=True)
    ladders = [
        sorted(pair for pair in zip(q, p, strict=True) if pair[0] != ABSENT)
        for q, p in zip(quantities, prices, strict=True)
    ]
    height = max(map(len, ladders))
    padded = [ladder + [(ABSENT, ABSENT)] * (height - len(ladder)) for ladder in ladders]
    return tuple(
        Rung(from_numerators([q for q, _ in pairs], ticks), from_numerators([p for _, p in pairs], cents))
        for pairs in zip(*padded, strict=True)
    )


def validate_ladder(price: Column, ladder: tuple[Rung, ...], first_period: int) -> None:
    """Raises InvalidInput for one quantity listed twice, or a break dearer than the tier below it."""
    if any(
        lcm(*(c.denominator for c in side)) > 10**MAX_DENOMINATOR_DIGITS for side in zip(*ladder, strict=True)
    ):
        cause = f"the values' common denominator has more than {MAX_DENOMINATOR_DIGITS} digits"
        raise TooLarge(f"breaks: {cause}; round them", "breaks")
    for lower, upper in pairwise(ladder):
        index = first_greater(lower.quantity, upper.quantity, True)
        if index >= 0:
            quantity = upper.quantity.at(index)
            period = _period_if_varying(first_period + index, lower.quantity, upper.quantity)
            message = f"{_place(period)}: quantity {exact_text(quantity)} is listed twice"
            raise InvalidInput(message, "breaks", period, {"quantity": quantity})
    for below, rung in zip([price, *(rung.price for rung in ladder)], ladder, strict=False):
        index = first_greater(rung.price, below, False)
        if index >= 0:
            period = _period_if_varying(first_period + index, rung.price, below)
            raise _dearer(rung.quantity.at(index), rung.price.at(index), below.at(index), period)


def _period_if_varying(period: int, *columns: Column) -> int | None:
    return period if any(column.varying is not None for column in columns) else None


def _place(period: int | None) -> str:
    return "breaks" if period is None else f"breaks, period {period}"


def _dearer(quantity: Fraction, price: Fraction, below: Fraction, period: int | None) -> InvalidInput:
    message = (
        f"{_place(period)}: the break at {exact_text(quantity)} costs {exact_text(price)} a unit, "
        f"more than the {exact_text(below)} of the tier below it"
    )
    # A discount seldom passes nine tenths, and a line total is well above one unit's price.
    if quantity > 1 and price >= below * Fraction(3, 2) and below / 10 <= price / quantity <= below:
        message += f"; if that is the total for {exact_text(quantity)} units, the unit price is "
        message += exact_text(price / quantity)
    return InvalidInput(
        message, "breaks", period, {"quantity": quantity, "price": price, "tier_below": below}
    )
