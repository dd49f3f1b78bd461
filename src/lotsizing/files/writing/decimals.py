"""A column of exact numbers as text. It is compiled with the core, being most of the work of a CSV."""

from collections.abc import Sequence

from lotsizing.problem.numbers import decimal_places, ratio_text


def ratio_texts(numerators: Sequence[int | None], denominator: int) -> list[str]:
    """`ratio_text` of each, and "" for None. What depends on the denominator alone is worked out once."""
    places = decimal_places(denominator)
    power: int = 10 ** max(places, 0)
    factor = power // denominator
    texts: list[str] = []
    for numerator in numerators:
        if numerator is None:
            texts.append("")
        elif numerator == 0:
            texts.append("0")
        elif numerator % denominator == 0:
            texts.append(str(numerator // denominator))
        elif places < 0 or numerator < 0:
            texts.append(ratio_text(numerator, denominator))
        else:
            digits = str(power + numerator % denominator * factor)[1:].rstrip("0")
            texts.append(f"{numerator // denominator}.{digits}")
    return texts
