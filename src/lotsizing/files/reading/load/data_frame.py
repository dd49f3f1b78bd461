"""A pandas or polars frame, to the sheet that it would be if it were saved. Neither library is imported."""

import struct
from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import isfinite
from typing import Any

from lotsizing.files.reading.load.cell_text import cell_text
from lotsizing.files.reading.load.gathering import Gatherer, as_tuples
from lotsizing.files.reading.sheet import Sheet, shown
from lotsizing.files.reading.wording import listed
from lotsizing.problem.errors import InvalidInput


def frame_place(frame: object) -> str:
    """Its first headers tell it from the other frames of a call."""
    return f"data frame [{listed([shown(_text(name))[:20] for name in _table(frame).columns], 4)}]"


def read_frame(frame: object, place: str, name: str) -> Sheet:
    """The headers are row 1. O(cells)."""
    table = _table(frame)
    headers, series = _pandas_parts(table) if hasattr(table, "iloc") else _polars_parts(table)
    gathered = Gatherer[str](place, str)
    if series:
        gathered.add_rows([*map(_text, row)] for row in headers)
    if series and len(series[0]):
        gathered.add_columns([*map(_texts, series)], are_tidy=True)
    return Sheet(place, name, as_tuples(gathered.columns))


def _table(frame: Any) -> Any:
    """A series is a frame of one column."""
    if hasattr(frame, "iloc") or hasattr(frame, "get_columns") or hasattr(frame, "to_frame"):
        return frame if len(frame.shape) == 2 else frame.to_frame()
    advice = "; call its collect()" * hasattr(frame, "collect")
    raise InvalidInput(f"expected a path, or a pandas or polars frame; got {type(frame).__name__}{advice}")


def _polars_parts(table: Any) -> tuple[list[Sequence[object]], list[Any]]:
    return [table.columns], table.get_columns()


def _pandas_parts(table: Any) -> tuple[list[Sequence[object]], list[Any]]:
    """An index is a column unless it only numbers the rows. Headers that only number are none."""
    levels = map(table.index.get_level_values, range(table.index.nlevels))
    keys = [level for level in levels if level.name is not None or level.dtype.kind not in "iu"]
    series = keys + [column for _, column in table.items()]
    names = table.columns
    if names.nlevels == 1 and [*names] == [*range(len(names))] and all(key.name is None for key in keys):
        return [], series
    rows = [[*names.get_level_values(level)] for level in range(names.nlevels)]
    above = [[None] * len(keys) + row for row in rows[:-1]]
    return [*above, [key.name for key in keys] + rows[-1]], series


def _texts(series: Any) -> list[str]:
    values: Iterable[object] = series.to_list()
    if str(series.dtype).lower().startswith("float32"):
        values = (_as_typed(value) if isinstance(value, float) else value for value in values)
    return [*map(_text, values)]


@lru_cache(maxsize=1 << 14)
def _as_typed(single: float) -> float:
    """The shortest decimal with this single-precision value: 0.1, and not 0.100000001490116."""
    decimals = (float(f"{single:.{digits}g}") for digits in range(6, 10)) if isfinite(single) else ()
    return next(
        (each for each in decimals if struct.unpack("f", struct.pack("f", each))[0] == single), single
    )


def _text(value: Any) -> str:
    """NaN, NaT and NA are blanks. A pandas period of a week is its first day."""
    if value is None or type(value).__name__ == "NAType" or (value != value) is True:
        return ""
    if type(value).__name__ == "Period" and "/" in str(value):
        return cell_text(value.start_time)
    return cell_text(value)
