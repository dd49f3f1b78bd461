"""Binds a plain, correct command line to a callback without building its Typer command.

Building one imports Pydantic, which takes longer than all the rest of a small solve. The shortcut reads
the same declarations as Typer, and gives up on anything but text, choices and whole numbers that are
plainly right. So help, every usage message, and any option with a callback are still Typer's.
"""

from collections.abc import Callable, Iterator, Sequence
from inspect import Parameter, signature
from types import NoneType, UnionType
from typing import Annotated, Final, Literal, NamedTuple, Union, get_args, get_origin

from typer.models import ArgumentInfo, ParameterInfo

_MOST_DIGITS: Final = 18
_POSITIONAL: Final = ""


class _NotPlain(Exception):
    pass


class _Declared(NamedTuple):
    name: str
    spellings: tuple[str, ...]
    kind: object
    """The annotation, without None."""
    default: object
    info: ParameterInfo


def plain_arguments(command: Callable[..., object], words: Sequence[str]) -> dict[str, object] | None:
    """What Typer would pass to the command; None to leave the words to Typer.

    Precondition: the command has one positional argument, and each option names its own spellings.
    """
    declared = [_declared(parameter) for parameter in signature(command).parameters.values()]
    by_spelling = {spelling: one for one in declared for spelling in one.spellings}
    texts: dict[str, list[str]] = {}
    try:
        for spelling, text in _pairs(words):
            if spelling not in by_spelling:
                raise _NotPlain
            texts.setdefault(by_spelling[spelling].name, []).append(text)
        return {one.name: _value(one, texts.get(one.name, [])) for one in declared}
    except _NotPlain:
        return None


def _declared(parameter: Parameter) -> _Declared:
    if get_origin(parameter.annotation) is Annotated:
        kind, info = get_args(parameter.annotation)
        default, spellings = parameter.default, (info.default, *info.param_decls)
    else:
        kind, info = parameter.annotation, parameter.default
        default, spellings = info.default, info.param_decls
    if get_origin(kind) in (Union, UnionType):
        (kind,) = (member for member in get_args(kind) if member is not NoneType)
    return _Declared(
        parameter.name, (_POSITIONAL,) if isinstance(info, ArgumentInfo) else spellings, kind, default, info
    )


def _pairs(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each option's spelling and its value."""
    rest = iter(words)
    for word in rest:
        if not _is_option(word):
            yield _POSITIONAL, word
        elif word.startswith("--") and "=" in word:
            spelling, _, text = word.partition("=")
            yield spelling, text
        elif (value := next(rest, None)) is not None and not _is_option(value):
            yield word, value
        else:
            raise _NotPlain


def _is_option(word: str) -> bool:
    return word.startswith("-") and word != "-"


def _value(declared: _Declared, texts: list[str]) -> object:
    kind, info = declared.kind, declared.info
    if not texts and declared.default is not ...:
        return declared.default
    if info.callback is None and texts and kind == list[str]:
        return texts
    if info.callback is not None or len(texts) != 1:
        raise _NotPlain
    (text,) = texts
    if kind is str or (get_origin(kind) is Literal and text in get_args(kind)):
        return text
    if kind is int and _is_count_within(text, info):
        return int(text)
    raise _NotPlain


def _is_count_within(text: str, info: ParameterInfo) -> bool:
    if not (text.isascii() and text.isdigit() and len(text) <= _MOST_DIGITS):
        return False
    return (info.min is None or int(text) >= info.min) and (info.max is None or int(text) <= info.max)
