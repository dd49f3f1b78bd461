"""What the caller of `solve` may choose."""

from collections.abc import Callable
from numbers import Integral
from typing import Literal, NamedTuple, TypeAlias, get_args

from lotsizing.problem.errors import InvalidInput
from lotsizing.problem.reading import refuse_unknown

Method: TypeAlias = Literal["fast", "general", "naive"]
MethodChoice: TypeAlias = Literal["auto", "fast", "general", "naive"]
Progress: TypeAlias = Callable[[int, int], object]
"""It is told how many periods are done, and how many there are."""

_CHOICES = get_args(MethodChoice)


class Settings(NamedTuple):
    request: MethodChoice
    max_segments: int


def read_settings(method: MethodChoice, max_segments: object) -> Settings:
    refuse_unknown([method], _CHOICES, "method")
    if (
        isinstance(max_segments, bool)
        or not isinstance(max_segments, (int, Integral))
        or int(max_segments) < 1
    ):
        raise InvalidInput("max_segments must be a whole number, at least 1")
    return Settings(method, int(max_segments))
