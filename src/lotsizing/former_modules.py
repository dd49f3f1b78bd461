"""The modules that pickles of format version 1 name, and that are no longer there.

When `pickle` imports one, it is answered by the module that now stands in for it.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Final

_READER: Final = (
    "cells", "draft", "entries", "heading", "numbers", "roles", "term_row", "timeline",
)  # fmt: skip

STAND_INS: Final = {
    "lotsizing.files.writing.outcome": "lotsizing.released.catalogue",
    "lotsizing.problem.problem": "lotsizing.released.core",
    "lotsizing.solving.plan": "lotsizing.released.core",
    "lotsizing.solving.solution": "lotsizing.released.core",
    "lotsizing.solving.station": "lotsizing.released.core",
    "lotsizing.solving.values": "lotsizing",
    **{f"lotsizing.files.reading.{name}": "lotsizing.released.reader" for name in _READER},
}


class _Finder:
    """It comes last in `sys.meta_path`, so it is asked only for modules that do not exist."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in STAND_INS else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        stand_in = import_module(STAND_INS[module.__name__])
        vars(module)["__getattr__"] = lambda name: getattr(stand_in, name)


def answer_for_old_modules() -> None:
    sys.meta_path.append(_Finder())
