"""One field's values over the periods, as integers over a common denominator."""

from fractions import Fraction
from math import gcd, lcm
from typing import Final, cast

from pyrsistent import PVector, pvector

from lotsizing.problem.errors import InvalidInput, LotSizingError, TooLarge
from lotsizing.problem.limits import MAX_DENOMINATOR_DIGITS
from lotsizing.problem.numbers import decimal_places, exact_ratio, multiple_of, ratio_text

ABSENT: Final = -1
"""The numerator of a period with no value, such as no capacity. Real values are never negative."""

_LARGEST_DENOMINATOR: Final[int] = 10**MAX_DENOMINATOR_DIGITS
_FLOAT_DIGITS: Final = 15
_SMALL_WHOLE: Final[dict[int, Fraction]] = {}
_MILLION: Final = 1_000_000
_FLOAT_LIMIT: Final = 1_000_000_000_000_000


class Column:
    """Canonical: the denominator is the least, and `varying` is None exactly when all values are `first`.

    The values are in a persistent vector, so that appending a period does not copy the others.
    """

    def __init__(self, length: int, denominator: int, first: int, varying: "PVector[int] | None") -> None:
        self.length: Final = length
        self.denominator: Final = denominator
        self.first: Final = first
        self.varying: Final = varying

    def numerators(self, scale: int, start: int, stop: int) -> list[int]:
        """Values start..stop-1, counted from 0, times `scale`, a multiple of the denominator."""
        factor = scale // self.denominator
        if self.varying is None:
            return [_times(self.first, factor)] * (stop - start)
        whole = start == 0 and stop == self.length
        values: list[int] = (self.varying if whole else self.varying[start:stop]).tolist()
        return values if factor == 1 else [_times(value, factor) for value in values]

    def optional_at(self, index: int) -> Fraction | None:
        value = self.first if self.varying is None else self.varying[index]
        return None if value == ABSENT else Fraction(value, self.denominator)

    def at(self, index: int) -> Fraction:
        """Precondition: the value is not absent."""
        return Fraction(self.first if self.varying is None else self.varying[index], self.denominator)

    def key(self) -> tuple[int, int, int, tuple[int, ...]]:
        """Plain data that is equal for equal columns. `from_key` is its inverse."""
        values = () if self.varying is None else tuple(self.varying.tolist())
        return self.length, self.denominator, self.first, values


def _times(value: int, factor: int) -> int:
    return ABSENT if value == ABSENT else value * factor


def from_key(key: tuple[int, int, int, tuple[int, ...]]) -> Column:
    length, denominator, first, values = key
    return Column(length, denominator, first, pvector(values) if values else None)


def uniform(numerator: int, denominator: int, length: int) -> Column:
    """Precondition: the ratio is in lowest terms, or is ABSENT over 1."""
    return Column(length, denominator, numerator, None)


def from_numerators(values: list[int], denominator: int) -> Column:
    """Precondition: there is at least one value."""
    common = denominator
    for value in values:
        if common == 1:
            break
        if value != ABSENT and value % common:
            common = gcd(common, value)
    if common > 1:
        values = [ABSENT if value == ABSENT else value // common for value in values]
    varies = _share_repeats(values)
    return Column(len(values), denominator // common, values[0], pvector(values) if varies else None)


def _share_repeats(values: list[int]) -> bool:
    """Makes each run of equal values one object, at a fifth of the memory. Says if there are several runs."""
    objects, varies, previous = cast("list[object]", values), False, values[0]
    for index in range(1, len(values)):
        value = values[index]
        if value == previous:
            objects[index] = objects[index - 1]
        else:
            varies, previous = True, value
    return varies


def part(column: Column, start: int, stop: int) -> Column:
    """Values start..stop-1. Precondition: start < stop. O(1) for a uniform or a whole column."""
    if start == 0 and stop == column.length:
        return column
    if column.varying is None:
        return uniform(column.first, column.denominator, stop - start)
    return from_numerators(column.numerators(column.denominator, start, stop), column.denominator)


def repeat_last(column: Column, length: int) -> Column:
    last = part(column, column.length - 1, column.length)
    return uniform(last.first, last.denominator, length)


def concatenate(head: Column, tail: Column, field: str) -> Column:
    """O(len(tail) log n), unless `head` must be rescaled or stops being uniform."""
    length, scale = head.length + tail.length, _common(head.denominator, tail.denominator, field)
    same_start = head.first == tail.first and head.denominator == tail.denominator
    if head.varying is None and tail.varying is None and same_start:
        return uniform(head.first, scale, length)
    added = tail.numerators(scale, 0, tail.length)
    if head.varying is not None and scale == head.denominator:
        return Column(length, scale, head.first, head.varying.extend(added))
    return from_numerators(head.numerators(scale, 0, head.length) + added, scale)


def is_uniformly(column: Column, numerator: int) -> bool:
    """For the numerators 0 and ABSENT. O(1)."""
    return column.varying is None and column.first == numerator


def largest(column: Column, scale: int) -> int:
    """Times `scale`; ABSENT if no period has a value."""
    return max(column.numerators(scale, 0, 1 if column.varying is None else column.length))


def first_absent(column: Column) -> int:
    """The index of the first period with no value; -1 if there is none."""
    if column.first == ABSENT or column.varying is None:
        return 0 if column.first == ABSENT else -1
    values = column.numerators(column.denominator, 0, column.length)
    return values.index(ABSENT) if ABSENT in values else -1


def filled(column: Column, fallback: Column) -> Column:
    """`column`, with the fallback's value in each period where it has none."""
    if column.varying is None:
        return fallback if column.first == ABSENT else column
    scale, length = lcm(column.denominator, fallback.denominator), column.length
    own, others = column.numerators(scale, 0, length), fallback.numerators(scale, 0, length)
    return from_numerators([others[t] if own[t] == ABSENT else own[t] for t in range(length)], scale)


def plus_product(base: Column, rate: Column, value: Column) -> Column:
    """base + rate * value, in which an absent value counts as 0."""
    scale = lcm(base.denominator, rate.denominator * value.denominator)
    stop = 1 if base.varying is None and rate.varying is None and value.varying is None else base.length
    bases, values = base.numerators(scale, 0, stop), value.numerators(value.denominator, 0, stop)
    rates = rate.numerators(scale // value.denominator, 0, stop)
    sums = from_numerators([bases[t] + rates[t] * max(values[t], 0) for t in range(stop)], scale)
    return Column(base.length, sums.denominator, sums.first, sums.varying)


def read_number(
    value: object, field: str, period: int | None, label: str, signed: bool = False
) -> tuple[int, int]:
    """A ratio in lowest terms. Raises an error that names `label` and the period."""
    if type(value) is int and 0 <= value < _FLOAT_LIMIT:
        return value, 1
    millionths = _quick_numerator(value, _MILLION, 1e6) if type(value) is float else ABSENT
    if millionths != ABSENT:
        common: int = gcd(millionths, _MILLION)
        return millionths // common, _MILLION // common
    place = label if period is None else f"{label}, period {period}"
    try:
        numerator, denominator = exact_ratio(value)
    except LotSizingError as error:
        raise type(error)(f"{place}: {error.message}", field, period) from None
    if numerator < 0 and not signed:
        raise InvalidInput(f"{place}: {ratio_text(numerator, denominator)} is negative", field, period)
    return numerator, denominator


def read_column(values: list[object], field: str, first_period: int, label: str, optional: bool) -> Column:
    """Reads at least one value, in O(n). None is accepted, as ABSENT, only where `optional`."""
    numerators: list[int] = []
    scale, decimal_scale = 1, 1.0
    for value in values:
        numerator = _quick_numerator(value, scale, decimal_scale)
        if numerator == ABSENT and not (optional and value is None):
            numerator, denominator = read_number(value, field, first_period + len(numerators), label)
            if scale % denominator:
                finer, decimal_scale = _finer_scale(_common(scale, denominator, field))
                numerators, scale = [_times(earlier, finer // scale) for earlier in numerators], finer
            numerator *= scale // denominator
        numerators.append(numerator)
    return from_numerators(numerators, scale)


def _quick_numerator(value: object, scale: int, decimal_scale: float) -> int:
    """value * scale for everyday ints and floats, without spelling them out; otherwise ABSENT.

    The float product is only a guess, which the division then proves. `decimal_scale` is a power of
    ten, or 0 for none. Both operands are exact and division rounds correctly, so equality says that the
    decimal guess/scale rounds to the float. No two decimals of at most 15 digits round to the same
    float, so this one is its shortest spelling.
    """
    if type(value) is int:
        return value * scale if 0 <= value < _FLOAT_LIMIT else ABSENT
    if type(value) is float and decimal_scale > 0.0 and 0.0 <= value * decimal_scale < 1e15 - 1.0:
        guess = int(value * decimal_scale + 0.5)
        if float(guess) / decimal_scale == value:
            return guess
    return ABSENT


def _finer_scale(denominator: int) -> tuple[int, float]:
    """A power of ten where one serves, to keep `_quick_numerator` in use."""
    places = decimal_places(denominator)
    if 0 <= places <= _FLOAT_DIGITS:
        power: int = 10**places
        return power, float(power)
    return denominator, 0.0


def _common(first: int, second: int, field: str) -> int:
    common = lcm(first, second)
    if common > _LARGEST_DENOMINATOR:
        cause = f"the values' common denominator has more than {MAX_DENOMINATOR_DIGITS} digits"
        raise TooLarge(f"{field}: {cause}; round them", field)
    return common


def first_greater(left: Column, right: Column, or_equal: bool) -> int:
    """The first index where both are present and left > right (or >=); -1 if there is none."""
    if is_uniformly(left, ABSENT):
        return -1
    stop = 1 if left.varying is None and right.varying is None else left.length
    scale = multiple_of(left.denominator, right.denominator)
    lefts, rights = left.numerators(scale, 0, stop), right.numerators(scale, 0, stop)
    for index in range(stop):
        a, b = lefts[index], rights[index]
        if b != ABSENT and (a > b or (or_equal and a == b)):
            return index
    return -1


def fractions(numerators: list[int], denominator: int) -> tuple[Fraction, ...]:
    """Builds each distinct value once, and a small whole one once for good: one costs half a station."""
    built: dict[int, Fraction] = {}
    values: list[Fraction] = []
    for numerator in numerators:
        known = _SMALL_WHOLE if denominator == 1 and 0 <= numerator < 4096 else built
        value = known.get(numerator)
        if value is None:
            value = Fraction(numerator) if denominator == 1 else Fraction(numerator, denominator)
            known[numerator] = value
        values.append(value)
    return tuple(values)
