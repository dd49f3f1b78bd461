"""Tells a series from one number, and unpacks the series of other libraries."""

from collections.abc import Iterable, Mapping, Set
from itertools import islice
from typing import Any

from lotsizing.problem.limits import MAX_PERIODS


def as_list(value: object) -> list[object] | None:
    """The items of an ordered collection, or None for anything else.

    Reads at most one item past the limit on periods, so an endless iterator ends.
    """
    if type(value) is list:
        return value
    if value is None or isinstance(value, (int, float, str, bytes, bytearray, Mapping, Set)):
        return None
    if not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0 or hasattr(value, "columns"):
        return None
    dtype = getattr(value, "dtype", None)
    if not hasattr(value, "__array__") or getattr(dtype, "kind", "") in ("m", "M"):
        return list(islice(value, MAX_PERIODS + 1))
    return _column_items(value, is_narrow=str(dtype).lower() in ("float16", "float32"))


def _column_items(column: Any, is_narrow: bool) -> list[object]:
    """Of a NumPy array, or a pandas or polars column. Their nulls become None; NaN is not a null."""
    items = column.tolist() if hasattr(column, "tolist") else list(column)
    if not isinstance(getattr(getattr(column, "dtype", None), "na_value", 0.0), float):
        items = [None if item is column.dtype.na_value else item for item in items]
    if is_narrow:  # widened to a Python float, 0.1 has lost its shortest spelling
        exact = column.__array__().dtype.type
        return [None if item is None else exact(item) for item in items]
    return list(items)


def listed(value: object) -> object:
    """A series as a list, which can be read twice; anything else as it is."""
    values = as_list(value)
    return value if values is None else values
