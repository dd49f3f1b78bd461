"""The general method: the unrestricted step, repeated. Exact for any terms, with no polynomial bound."""

from lotsizing.frontier.segment import Piece
from lotsizing.methods.period import Period
from lotsizing.methods.stage import SetStage, Stage
from lotsizing.methods.unrestricted import unrestricted_step
from lotsizing.problem.errors import TooLarge
from lotsizing.problem.limits import SETS_AT_THE_CAP


def opening_set(period: Period) -> SetStage:
    return SetStage(period, (Piece(0, 0, 0, 0),), 0)


def run_sets(start: SetStage, periods: list[Period], max_segments: int) -> list[Stage]:
    """One stage a period, stopping before the first that no plan meets. Raises TooLarge past the cap."""
    stages: list[Stage] = []
    pieces, total = list(start.pieces), start.total
    for period in periods:
        pieces = unrestricted_step(pieces, period)
        total += len(pieces)
        if not pieces:
            break
        if len(pieces) > max_segments:
            raise _past_the_cap(period, f"{len(pieces):,} segments, past its cap of {max_segments:,}")
        if total > max_segments * SETS_AT_THE_CAP:
            limit = f"{SETS_AT_THE_CAP} times its cap of {max_segments:,}"
            raise _past_the_cap(period, f"{total:,} segments so far, past {limit}")
        stages.append(SetStage(period, tuple(pieces), total))
    return stages


def _past_the_cap(period: Period, need: str) -> TooLarge:
    advice = (
        "set a capacity or a pack size (order_multiple), widen the range from min_order to max_order, "
        "use fewer breaks or periods, or raise max_segments"
    )
    return TooLarge(f"period {period.number}: the general method needs {need}; {advice}", None, period.number)
