"""The public readers."""

from collections.abc import Iterator
from typing import Unpack

from returns.result import Result

from lotsizing.files.reading.item import Catalogue, Item, as_error
from lotsizing.files.reading.load.source import place_of
from lotsizing.files.reading.options import Readable, ReadOptions, Settings, settle
from lotsizing.files.reading.pipeline import catalogue_of, load_files
from lotsizing.files.reading.sheet import tidy
from lotsizing.files.reading.wording import argument, counted, quoted, quoted_list, suggestion
from lotsizing.problem.errors import InvalidInput, LotSizingError, attempt


def read_catalogue(path: Readable, **options: Unpack[ReadOptions]) -> Result[Catalogue, LotSizingError]:
    """Every item of a CSV, TSV, JSON or workbook file, or of a pandas or polars frame.

    The path "-" is standard input.

    It fails only where the file as a whole cannot be read. A bad cell is the failure of its own
    item's `problem()`. Time and memory are proportional to the cells. See `ReadOptions`.
    """
    return attempt(lambda: _catalogue(path, settle(options))).alt(as_error)


def read_item(
    path: Readable, *, item: str | None = None, **options: Unpack[ReadOptions]
) -> Result[Item, LotSizingError]:
    """The only item of a file, or the one named `item`. Otherwise as `read_catalogue`."""
    return attempt(lambda: pick_item(_catalogue(path, settle(options)), item, place_of(path))).alt(as_error)


def _catalogue(path: Readable, settings: Settings) -> Catalogue:
    return catalogue_of(load_files(path, settings), settings)


def pick_item(catalogue: Catalogue, name: str | None, place: str) -> Item:
    names = [item.name for item in catalogue]
    if name is None and len(names) > 1:
        raise InvalidInput(
            f"{place}: there are {counted(len(names), 'item')}: {quoted_list(names)}; pick one, as in "
            f"--item {argument(names[0])}, or plan them all with `lotsizing batch`"
        )
    if name is None:
        return catalogue[0]
    wanted = tidy(str(name))
    matches = [*_named(catalogue, wanted, exactly=True)] or [*_named(catalogue, wanted, exactly=False)]
    if not matches:
        raise InvalidInput(f"{place}: no item is named {quoted(wanted)}; {suggestion(wanted, names)}")
    if len(matches) > 1:
        raise InvalidInput(f"{place}: {len(matches):,} items are named {quoted(wanted)}; rename all but one")
    return matches[0]


def _named(catalogue: Catalogue, name: str, exactly: bool) -> Iterator[Item]:
    return (
        item
        for item in catalogue
        if (item.name == name if exactly else item.name.casefold() == name.casefold())
    )
