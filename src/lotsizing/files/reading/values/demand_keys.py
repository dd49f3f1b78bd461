"""What tables of terms are matched by: the demand's items and periods."""

from collections.abc import Iterable, Mapping, Sequence, Set
from functools import cached_property

from lotsizing.files.reading.values.records import Record


def joined_name(parts: Iterable[str]) -> str:
    return " / ".join(filter(None, parts))


class DemandKeys:
    """Nothing is worked out until a table of terms asks for it."""

    def __init__(
        self,
        records: Sequence[Record],
        headers: Sequence[str] = (),
        parts: Mapping[str, tuple[str, ...]] = {},
    ) -> None:
        """Where several columns name an item, these are their `headers`, and each name's `parts`."""
        self.records, self.headers = records, headers
        self.parts = {name: parts[name] for name in self.names if name in parts} if parts else {}

    @cached_property
    def names(self) -> Set[str]:
        return {record.name for record in self.records}

    @cached_property
    def values(self) -> Sequence[Set[str]]:
        """Those under each of the `headers`."""
        return [set(cells) - {""} for cells in zip(*self.parts.values(), strict=True)]

    @cached_property
    def spellings(self) -> Set[str]:
        """The names and their parts."""
        return set(self.names).union(*self.values) if self.parts else self.names

    @cached_property
    def horizons(self) -> Set[tuple[str, ...]]:
        """The items' labels. Most items share one tuple, which is then hashed once."""
        timelines = (record.timeline for record in self.records if record.timeline)
        return set({id(timeline.labels): timeline.labels for timeline in timelines}.values()) - {()}

    @cached_property
    def labels(self) -> Set[str]:
        """In lower case."""
        return set(map(str.casefold, set[str]().union(*self.horizons)))
