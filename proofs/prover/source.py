"""A private copy of the core, run from the source files of the installed package.

Compiled functions take only real ints, but a wheel ships each module's source beside its extension.
The copy never enters `sys.modules`, so other tests do not see it.
"""

import builtins
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import NamedTuple

import lotsizing

_COPIED = ("lotsizing.frontier.", "lotsizing.methods.")
_MODULES = (
    *(f"frontier.{name}" for name in ("segment", "thresholds", "tag", "avl", "frontier", "search")),
    *(f"methods.{name}" for name in ("period", "assumptions", "steps", "lumpy", "envelope", "unrestricted")),
    *(f"methods.{name}" for name in ("fast", "replay")),
)


class Edit(NamedTuple):
    """A deliberate fault: `old`, which must occur once in the module, becomes `new`."""

    module: str
    old: str
    new: str


@cache
def load_core(edit=None):
    """Every name of the core's modules in one namespace, and the modules themselves as `modules`."""
    loaded = {}

    def load(name):
        if name not in loaded:
            loaded[name] = ModuleType(name)
            vars(loaded[name])["__builtins__"] = vars(builtins) | {"__import__": import_copy}
            module = name.removeprefix("lotsizing.")
            exec(_code(module, edit if edit and edit.module == module else None), vars(loaded[name]))
        return loaded[name]

    def import_copy(name, *context):
        return load(name) if name.startswith(_COPIED) else builtins.__import__(name, *context)

    modules = [load(f"lotsizing.{module}") for module in _MODULES]
    names = {name: value for module in modules for name, value in vars(module).items()}
    return SimpleNamespace(modules=modules, **names)


@contextmanager
def replaced(core, name, function):
    """For the while, every module of the copy calls `function` in the place of the named one."""
    original = getattr(core, name)
    users = [module for module in core.modules if hasattr(module, name)]
    for module in users:
        setattr(module, name, function)
    try:
        yield
    finally:
        for module in users:
            setattr(module, name, original)


@cache
def _code(module, edit):
    path = Path(lotsizing.__file__).parent.joinpath(*module.split(".")).with_suffix(".py")
    text = path.read_text(encoding="utf-8")
    if edit is not None:
        if text.count(edit.old) != 1:
            raise LookupError(f"{path.name} no longer has {edit.old!r} exactly once: update this Edit")
        text = text.replace(edit.old, edit.new)
    # Under its own file name, so that coverage tools do not count the copy as the package.
    return compile(text, f"<copy of {module}>", "exec")
