"""When two labels, from two tables, are one period."""

from functools import lru_cache
from typing import NamedTuple

from lotsizing.files.reading.text.stamps import stamp_of


class Moment(NamedTuple):
    """Equal for two spellings of one period. A name is its own `kind`."""

    kind: str
    ordinal: int = 0

    @property
    def is_name(self) -> bool:
        return self.kind.startswith("'")


@lru_cache(maxsize=1 << 14)
def moment_named(label: str) -> Moment:
    """A week is its Monday, as a bucket's label is. The kind of 'W3' is 'numberweek', and of '3' 'number'."""
    stamp = stamp_of(label)
    if stamp is None or stamp.kind in ("slashed", "yearless"):
        return Moment("'" + label.casefold())
    if stamp.kind == "week":
        return Moment("day", 7 * stamp.ordinal + 1)
    return Moment(stamp.kind + stamp.unit.replace("period", ""), stamp.ordinal)
