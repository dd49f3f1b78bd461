"""Expected failures. Public functions return them inside a `Failure`.

They are exceptions so that `Failure.unwrap()` shows the message in its traceback. Inside the package
they may be raised; `attempt` turns them into values at the public edge.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Self, TypeVar

from returns.result import Failure, Result, Success

from lotsizing.stored import Reduced, stored

_Value = TypeVar("_Value")


class LotSizingError(Exception):
    """Why a call gave no answer, and where."""

    def __init__(
        self,
        message: str,
        field: str | None = None,
        period: int | None = None,
        amounts: Mapping[str, Fraction] | None = None,
    ) -> None:
        super().__init__(message)
        vars(self)["_parts"] = (message, field, period, tuple((amounts or {}).items()))

    _parts: tuple[str, str | None, int | None, tuple[tuple[str, Fraction], ...]]

    @property
    def message(self) -> str:
        """The place and the cause, in words."""
        return self._parts[0]

    @property
    def field(self) -> str | None:
        """The field of the problem that is at fault, where there is one."""
        return self._parts[1]

    @property
    def period(self) -> int | None:
        """The first period that is at fault, counted from 1, where there is one."""
        return self._parts[2]

    @property
    def amounts(self) -> Mapping[str, Fraction]:
        """The amounts that clash, by name."""
        return MappingProxyType(dict(self._parts[3]))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.message!r})"

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._parts == other._parts

    def __hash__(self) -> int:
        return hash(self._parts)

    def __reduce__(self) -> Reduced:
        parts = self.message, self.field, self.period, dict(self.amounts)
        return (
            stored(type(self).__name__, parts) if type(self).__module__ == __name__ else (type(self), parts)
        )

    @classmethod
    def __restore__(cls, version: int, parts: tuple[Any, ...]) -> Self:
        return cls(*parts)

    if not TYPE_CHECKING:

        def __setattr__(self, name, value):
            if not name.startswith("__"):  # Python itself sets __traceback__ and its kin
                raise AttributeError(f"{type(self).__name__} is immutable: cannot set {name!r}")
            super().__setattr__(name, value)

        def __delattr__(self, name):
            raise AttributeError(f"{type(self).__name__} is immutable: cannot delete {name!r}")


class InvalidInput(LotSizingError):
    """A value, a field or a file does not describe a problem."""


class Infeasible(LotSizingError):
    """No plan keeps every rule. `period` is the first that cannot be met."""


class MethodNotApplicable(LotSizingError):
    """The forced method rests on an assumption that fails in `period`."""


class TooLarge(LotSizingError):
    """The input, or the work it needs, is past a stated limit."""


def attempt(compute: Callable[[], _Value]) -> Result[_Value, LotSizingError]:
    """The value of `compute()`, or the expected failure that it raised."""
    try:
        return Success(compute())
    except LotSizingError as error:
        error.__context__ = error.__cause__ = None
        return Failure(error.with_traceback(None))
