"""The periods that each item is planned for, and the line that sums them up."""

from collections import Counter
from collections.abc import Sequence, Set

from lotsizing.files.reading.options import ReadSettings
from lotsizing.files.reading.periods.timeline import Timeline
from lotsizing.files.reading.remarks import Doubt
from lotsizing.files.reading.sheet import SEPARATOR
from lotsizing.files.reading.text.vocabulary import BLANK_CELLS
from lotsizing.files.reading.values.cells import Cells
from lotsizing.files.reading.values.records import Record
from lotsizing.files.reading.wording import counted


def summary(records: Sequence[Record], settings: ReadSettings) -> str:
    """Counts the periods that --blanks skip leaves, where it leaves all items the same."""
    timelines = [record.timeline for record in records if record.timeline is not None]
    skipped = _skipped(records[0], settings)
    skipped = skipped if skipped and all(_skipped(each, settings) == skipped for each in records) else set()
    if skipped:
        timelines = [
            Timeline(each.length - len(skipped), _without(each.labels, skipped)) for each in timelines
        ]
    spans = {(timeline.length, timeline.labels[:1] + timeline.labels[-1:]) for timeline in timelines}
    items = f"{counted(len(records), 'item')} of " * (len(records) > 1)
    if len(spans) > 1:
        lengths = sorted({length for length, _ in spans})
        sizes = f"{lengths[0]:,} to " * (len(lengths) > 1) + counted(lengths[-1], "period")
        return f"{items}{sizes}; they do not all start and end together (--bucket gives them one horizon)"
    length, ends = spans.pop()
    summed = f", summed by {settings.bucket} with empty ones as zero" if settings.bucket else ""
    return (
        items
        + counted(length, "period")
        + (f" ({' to '.join(dict.fromkeys(ends))})" if ends else "")
        + summed
        + f", without {counted(len(skipped), 'period')} of blank demand" * bool(skipped)
    )


def labels_of(record: Record, settings: ReadSettings) -> tuple[str, ...]:
    labels = () if record.timeline is None else record.timeline.labels
    return _without(labels, _skipped(record, settings)) if settings.blanks == "skip" else labels


def _without(labels: tuple[str, ...], skipped: Set[int]) -> tuple[str, ...]:
    return tuple(label for slot, label in enumerate(labels) if slot not in skipped) if skipped else labels


def _skipped(record: Record, settings: ReadSettings) -> Set[int]:
    """The periods that --blanks skip leaves out."""
    if settings.blanks != "skip" or record.timeline is None or record.timeline.summed:
        return frozenset()
    demand = record.entries[0][1] if record.entries else None
    if not isinstance(demand, Cells) or "demand" in settings.overrides:
        return frozenset()
    return {
        demand.slot(index) for index, text in enumerate(demand.text.split(SEPARATOR)) if text in BLANK_CELLS
    }


def order_lines(records: Sequence[Record]) -> Doubt | None:
    """Where items' periods repeat or leave gaps, and the others share no horizon, the rows are order lines.

    An item whose lines happen to be in sequence would then be planned for periods of its own.
    """
    faults = [record.fault for record in records if record.fault and record.fault.kind == "period-sequence"]
    if len(faults) < 2:
        return None
    horizons = Counter(
        record.timeline.labels for record in records if record.timeline and record.timeline.length > 1
    )
    if 2 * max(horizons.values(), default=0) >= len(records) - len(faults) and 2 * len(faults) <= len(
        records
    ):
        return None
    fault = min(faults, key=lambda fault: not any(flag.option == "--bucket" for flag in fault.flags))
    return fault._replace(
        cause=f"{fault.cause}, and {len(faults):,} of the {len(records):,} items are out of sequence"
    )
