"""Makes the core's plain classes refuse assignment in the pure build, as they do once compiled."""

from dataclasses import make_dataclass
from inspect import isfunction, signature
from typing import Any


def freeze(kind: Any) -> None:
    """Precondition: `__init__` does nothing but keep each argument under its own name.

    Call it after the class. As a decorator it would stop mypyc from making the class a native one.
    """
    if isfunction(kind.__init__):
        names = list(signature(kind).parameters)
        kind.__init__ = vars(make_dataclass(kind.__name__, names, frozen=True))["__init__"]
        kind.__setattr__ = kind.__delattr__ = _refuse


def _refuse(value: object, name: str, *_: object) -> None:
    raise AttributeError(f"{type(value).__name__} is immutable: cannot change {name!r}")
