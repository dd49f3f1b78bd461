"""Exact numbers in and out: any accepted value to a ratio of integers, and a ratio to text."""

import re
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from numbers import Integral, Rational, Real
from typing import Any, Final, cast

from lotsizing.problem.errors import InvalidInput, TooLarge
from lotsizing.problem.limits import MAX_DIGITS, MAX_NUMBER_TEXT

LARGEST: Final[int] = 10**MAX_DIGITS
_DECIMAL: Final = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?(?:[eE]([+-]?[0-9]+))?")
_RATIO: Final = re.compile(r"([+-]?[0-9]+) */ *([0-9]+)")


def exact_ratio(value: object) -> tuple[int, int]:
    """The value in lowest terms, sign included. A float means its shortest decimal spelling.

    Raises InvalidInput or TooLarge with the cause alone: the caller knows the place.
    """
    numerator, denominator = _ratio(value)
    common = gcd(numerator, denominator)
    numerator, denominator = numerator // common, denominator // common
    if denominator > LARGEST or abs(numerator) >= LARGEST * denominator:
        raise _past_the_limit()
    return numerator, denominator


def exact(value: object) -> Fraction:
    """`exact_ratio` as a Fraction."""
    numerator, denominator = exact_ratio(value)
    return Fraction(numerator, denominator)


def _ratio(value: object) -> tuple[int, int]:
    if isinstance(value, str):
        return _text_ratio(value)
    if isinstance(value, bool) or type(value).__name__ in ("bool", "bool_"):
        raise InvalidInput(f"{value} is a Boolean, not a number")
    if isinstance(value, float):
        return _text_ratio(repr(float(value)))
    if type(value).__name__ == "timedelta64":  # NumPy registers durations as integers
        raise InvalidInput(f"expected a number, got {describe(value)}")
    if isinstance(value, (Integral, Rational)):
        return int(value.numerator), int(value.denominator)
    if isinstance(value, (Decimal, Real)):  # a narrow NumPy float prints its own shortest spelling
        return _text_ratio(str(value))
    if type(value).__name__ == "ndarray" and getattr(value, "shape", None) == ():
        return _ratio(cast(Any, value)[()])
    raise InvalidInput("a value is missing" if value is None else f"expected a number, got {describe(value)}")


def _text_ratio(spelling: str) -> tuple[int, int]:
    text = spelling.strip()
    if len(text) > MAX_NUMBER_TEXT:
        raise TooLarge(f"a number may have at most {MAX_NUMBER_TEXT} characters, not {len(text):,}")
    decimal = _DECIMAL.fullmatch(text)
    if decimal is not None and (decimal[2] or decimal[3]):
        places: str = decimal[3] or ""
        return _scaled(int(decimal[1] + decimal[2] + places), int(decimal[4] or "0") - len(places))
    ratio = _RATIO.fullmatch(text)
    if ratio is not None and int(ratio[2]) != 0:
        return int(ratio[1]), int(ratio[2])
    if text.lower().lstrip("+-") in ("nan", "snan", "inf", "infinity"):
        raise InvalidInput(f"{text} is not a finite number")
    raise InvalidInput(f"{describe(spelling)} is not a number")


def _scaled(digits: int, exponent: int) -> tuple[int, int]:
    if digits == 0:
        return 0, 1
    if abs(exponent) > MAX_DIGITS + MAX_NUMBER_TEXT:  # before the power, which could take hours
        raise _past_the_limit()
    power: int = 10 ** abs(exponent)
    return (digits * power, 1) if exponent >= 0 else (digits, power)


def _past_the_limit() -> TooLarge:
    return TooLarge(f"a number must be below 1e{MAX_DIGITS} and have at most {MAX_DIGITS} decimal places")


def multiple_of(first: int, second: int) -> int:
    """`lcm`, without a call where the first will do."""
    return first if first % second == 0 else lcm(first, second)


def describe(value: object) -> str:
    """A short name for a value that was not expected."""
    if isinstance(value, str):
        return repr(value if len(value) <= 40 else value[:37] + "...")
    return "nothing" if value is None else f"a value of type {type(value).__name__}"


def decimal_places(denominator: int) -> int:
    """How many places write every multiple of 1/denominator exactly; -1 if no number of them does."""
    twos = fives = 0
    while denominator % 2 == 0:
        denominator, twos = denominator // 2, twos + 1
    while denominator % 5 == 0:
        denominator, fives = denominator // 5, fives + 1
    return max(twos, fives) if denominator == 1 else -1


def ratio_text(numerator: int, denominator: int) -> str:
    """The exact value as a plain decimal, or as "a/b" where no decimal is exact. denominator > 0."""
    if numerator % denominator == 0:
        return str(numerator // denominator)
    common = gcd(numerator, denominator)
    numerator, denominator = numerator // common, denominator // common
    places = decimal_places(denominator)
    if places < 0:
        return f"{numerator}/{denominator}"
    power: int = 10**places
    digits = str(abs(numerator) * (power // denominator)).rjust(places + 1, "0")
    return ("-" if numerator < 0 else "") + digits[:-places] + "." + digits[-places:]


def exact_text(value: Fraction) -> str:
    """`ratio_text` of a Fraction."""
    return ratio_text(value.numerator, value.denominator)
