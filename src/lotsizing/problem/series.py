"""Tells a series from one number, and unpacks the series of other libraries."""

from collections.abc import Iterable, Mapping, Set
from itertools import islice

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
    if str(getattr(value, "dtype", "")).lower() in ("float16", "float32"):
        # Widening 0.1 to a Python float would change its shortest spelling.
        return list(value.to_numpy() if hasattr(value, "to_numpy") else value)
    if hasattr(value, "tolist") and getattr(getattr(value, "dtype", None), "kind", "") not in ("m", "M"):
        return list(value.tolist())
    return list(islice(value, MAX_PERIODS + 1))
