"""The base of public values that are not frozen dataclasses."""

from typing import TYPE_CHECKING


class Immutable:
    """Refuses assignment. Constructors fill `vars(self)`, where `cached_property` also writes."""

    if not TYPE_CHECKING:  # a visible __setattr__ would make mypy accept any assignment

        def __setattr__(self, name, value):
            raise AttributeError(f"{type(self).__name__} is immutable: cannot set {name!r}")

        def __delattr__(self, name):
            raise AttributeError(f"{type(self).__name__} is immutable: cannot delete {name!r}")
