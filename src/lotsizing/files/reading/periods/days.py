"""The days that periods, and dates in cells, stand for."""

from datetime import date, timedelta
from functools import lru_cache
from itertools import pairwise

from lotsizing.files.reading.text import stamps
from lotsizing.files.reading.text.stamps import Stamp, stamp_of


@lru_cache(maxsize=1024)
def first_days(labels: tuple[str, ...], unit: str) -> tuple[date, ...]:
    """The day on which each period starts; none unless the labels fix them all, in order."""
    days: list[date] = []
    for label in labels:
        if (span := days_of(label, unit=unit)) is None or (days and span[0] <= days[-1]):
            return ()
        days.append(span[0])
    return tuple(days)


@lru_cache(maxsize=1024)
def period_length(labels: tuple[str, ...], unit: str) -> str:
    """The unit of a timeline, or else one that its dates show; empty if neither is known."""
    gaps = set() if unit else {(later - day).days for day, later in pairwise(first_days(labels, unit))}
    steps = {"day": {1}, "working day": {1, 3}, "week": {7}, "fortnight": {14}, "month": {28, 29, 30, 31}}
    return unit or next((name for name, step in steps.items() if gaps and gaps <= step), "")


def days_of(text: str, date_order: str = "", unit: str = "") -> tuple[date, date] | None:
    """The first day and the last of a date, week, month or quarter; of a year, if that is the `unit`."""
    stamp = stamp_of(text)
    try:
        stamp = stamp and _dated(stamp, text, date_order, unit)
        return stamp and _span(stamp)
    except (ValueError, OverflowError):  # 31 February
        return None


def _dated(stamp: Stamp, text: str, date_order: str, unit: str) -> Stamp:
    """Settles 03/04/2026, 20260403, 202604, 2026-04 as a week, and serial numbers."""
    number = stamp.ordinal
    if stamp.kind == "slashed" and (order := date_order or order_shown_by(text)):
        parts = dict(zip(order, stamp.parts, strict=True))
        return stamps.day_stamp(parts["y"], parts["m"], parts["d"])
    if stamp.kind == "month" and unit == "week" and not any(map(str.isalpha, text)):
        return stamps.week_stamp(number // 12, number % 12 + 1)
    if stamp.kind != "number" or stamp.unit not in ("", "year"):
        return stamp
    if 1900_01_01 <= number <= 9999_12_31:
        return stamps.day_stamp(number // 10_000, number // 100 % 100, number % 100)
    if 1900_01 <= number <= 2199_53:
        return (stamps.week_stamp if unit == "week" else stamps.month_stamp)(*divmod(number, 100))
    if 1900 <= number <= 2199 and unit == "year":
        return Stamp("year", number)
    return stamps.serial_stamp(number) if number in stamps.SERIALS else stamp


def order_shown_by(text: str) -> str:
    """'dmy' or 'mdy', where a date such as 31/01/2026 has one reading."""
    stamp = stamp_of(text)
    if stamp is None or stamp.kind != "slashed":
        return ""
    return "dmy" if stamp.parts[0] > 12 or stamp.unit == "dmy" else "mdy" * (stamp.parts[1] > 12)


def _span(stamp: Stamp) -> tuple[date, date] | None:
    if stamp.kind == "day":
        return date.fromordinal(stamp.ordinal), date.fromordinal(stamp.ordinal)
    if stamp.kind == "week":
        return date.fromordinal(7 * stamp.ordinal + 1), date.fromordinal(7 * stamp.ordinal + 7)
    if months := {"month": 1, "quarter": 3, "year": 12}.get(stamp.kind):
        first, after = (date(n // 12, n % 12 + 1, 1) for n in (months * (stamp.ordinal + k) for k in (0, 1)))
        return first, after - timedelta(1)
    return None
