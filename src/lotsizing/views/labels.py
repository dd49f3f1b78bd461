"""The names that a user gave to the periods."""

from collections.abc import Iterable, Sequence

from lotsizing.problem.errors import InvalidInput
from lotsizing.views.printable import printable


def read_labels(labels: Iterable[object], periods: int) -> tuple[str, ...]:
    """One for each period, or none. More are allowed, so that a plan to a station can use them too."""
    if isinstance(labels, str) or not isinstance(labels, Iterable):
        raise InvalidInput("labels: expected one label for each period")
    names = tuple(map(str, labels))
    if 0 < len(names) < periods:
        raise InvalidInput(f"labels: there are {periods:,} periods, but labels for only {len(names):,}")
    return names


def plain(text: str) -> str:
    """Users' text on one line, with what no file can hold spelled out."""
    spelled = printable(text).encode(errors="backslashreplace").decode()
    return spelled.replace("\ufffe", r"\ufffe").replace("\uffff", r"\uffff")


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + "…"


def period_name(period: int, labels: Sequence[str]) -> str:
    """Such as "period 3", or "period 3 (March)"."""
    label = plain(labels[period - 1]) if labels else ""
    return f"period {period}" if label in ("", str(period)) else f"period {period} ({shortened(label, 40)})"
