"""Gives a command its FILE and the flags that go with it, and loads what they name.

@app.command()
@with_inputs
def solve(inputs: Inputs, output: Annotated[str | None, typer.Option("-o")] = None) -> None:
    problem = load_item(inputs).bind(Item.problem)
"""

from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from inspect import Parameter, signature
from typing import Any, Concatenate, NamedTuple, ParamSpec, TypeVar

from returns.result import Result

from lotsizing.cli.common import note
from lotsizing.cli.flag_values import pairs, problem_fields
from lotsizing.cli.input_flags import FIELD_FLAGS, FILE, READING_FLAGS
from lotsizing.files.reading.item import Catalogue, Item
from lotsizing.files.reading.load.source import place_of
from lotsizing.files.reading.options import ReadOptions
from lotsizing.files.reading.read import pick_item, read_catalogue
from lotsizing.problem.errors import LotSizingError, attempt

_Own = ParamSpec("_Own")
_Value = TypeVar("_Value")


class Inputs(NamedTuple):
    """The FILE and the shared flags, as they were typed."""

    file: str
    flags: Mapping[str, Any]

    @property
    def paths(self) -> tuple[str, ...]:
        """Every file that is read, and that an output must not replace."""
        return tuple(path for path in (self.file, *(self.flags["terms"] or ())) if path != "-")


def with_inputs(command: Callable[Concatenate[Inputs, _Own], _Value]) -> Callable[..., _Value]:
    """Replaces the command's first parameter, for Typer, by FILE and the shared flags."""
    shared = (*FIELD_FLAGS, *READING_FLAGS)
    own = list(signature(command, eval_str=True).parameters.values())[1:]
    parameters = [FILE, *(parameter.replace(kind=Parameter.KEYWORD_ONLY) for parameter in own), *shared]
    call: Callable[..., _Value] = command

    @wraps(command)
    def run(file: str, **arguments: object) -> _Value:
        flags = {parameter.name: arguments.pop(parameter.name) for parameter in shared}
        return call(Inputs(file, flags), **arguments)

    vars(run)["__signature__"] = signature(command).replace(parameters=parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def load_item(inputs: Inputs) -> Result[Item, LotSizingError]:
    """The file's one item, or the one that --item names. A flag overrides the file."""
    return _load(inputs, as_defaults=False).bind(lambda catalogue: _pick(catalogue, inputs))


def load_catalogue(inputs: Inputs) -> Result[Catalogue, LotSizingError]:
    """All the file's items, or the one that --item names. Flags are defaults."""
    loaded = _load(inputs, as_defaults=True)
    if inputs.flags["item"] is None:
        return loaded
    return loaded.bind(lambda catalogue: _pick(catalogue, inputs)).map(
        lambda item: Catalogue((item,), item.notes)
    )


def _pick(catalogue: Catalogue, inputs: Inputs) -> Result[Item, LotSizingError]:
    return attempt(lambda: pick_item(catalogue, inputs.flags["item"], place_of(inputs.file)))


def _load(inputs: Inputs, as_defaults: bool) -> Result[Catalogue, LotSizingError]:
    """Prints the notes to standard error."""
    options = attempt(lambda: _options(inputs.flags, as_defaults))
    return options.bind(lambda chosen: read_catalogue(inputs.file, **chosen)).map(_announced)


def _options(flags: Mapping[str, Any], as_defaults: bool) -> ReadOptions:
    fields = problem_fields({parameter.name: flags[parameter.name] for parameter in FIELD_FLAGS})
    return ReadOptions(
        overrides=None if as_defaults else fields,
        defaults=fields if as_defaults else None,
        terms=flags["terms"],
        sheet=flags["sheet"],
        columns=pairs(flags["columns"], "--column", "FIELD=HEADER"),
        ignore=flags["ignore"],
        where=pairs(flags["where"], "--where", "HEADER=VALUE"),
        layout=flags["layout"],
        header_row=flags["header_row"],
        last_row=flags["last_row"],
        bucket=flags["bucket"],
        period_order=flags["period_order"],
        blanks=flags["blanks"],
        decimal=flags["decimal"],
        date_order=flags["date_order"],
        delimiter=flags["delimiter"],
        encoding=flags["encoding"],
    )


def _announced(catalogue: Catalogue) -> Catalogue:
    for line in _grouped(catalogue.notes):
        note(line)
    return catalogue


def _grouped(notes: Iterable[str]) -> Iterable[str]:
    """A place that starts several notes in a row is printed once."""
    last = None
    for line in notes:
        place, _, text = line.partition(": ")
        yield f"  {text}" if place == last else line
        last = place
