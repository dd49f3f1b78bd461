"""The public writer of one plan."""

from collections.abc import Iterable
from pathlib import Path

from returns.result import Result

from lotsizing.display.reprs import label_text
from lotsizing.files.writing.atomic import FilePath, replacing
from lotsizing.files.writing.formats import FormatName, format_named, required_format
from lotsizing.files.writing.outcomes import Solved, solved
from lotsizing.problem.errors import InvalidInput, LotSizingError, attempt
from lotsizing.problem.numbers import describe
from lotsizing.results.plan import Plan
from lotsizing.results.solution import Solution


def write_plan(
    plan: Solution | Plan, path: FilePath, *, name: str = "", labels: Iterable[object] = ()
) -> Result[Path, LotSizingError]:
    """Writes what `lotsizing solve -o` writes: CSV, JSON or a workbook, by the suffix of `path`.

    `name` is the item's, and `labels` has one for each period. The file is written whole or not at all.
    A bare Plan does not know what found it, so its file names no method.
    """
    return attempt(lambda: save_plan(_checked(plan, name, labels), path, required_format(path)))


def save_plan(item: Solved, path: FilePath, name: FormatName, inputs: Iterable[FilePath] = ()) -> Path:
    """Raises InvalidInput."""
    chosen = format_named(name)
    with replacing(path, inputs) as stream:
        stream.write(chosen.file_start(item.labels))
        chosen.write_plan(stream, item)
    return Path(path)


def _checked(plan: object, name: str, labels: Iterable[object]) -> Solved:
    if not isinstance(plan, Solution | Plan):
        raise InvalidInput(f"expected a Solution or a Plan, got {describe(plan)}")
    texts, periods = tuple(map(label_text, labels)), plan.problem.periods
    if texts and len(texts) != periods:
        raise InvalidInput(f"labels: expected one for each of the {periods:,} periods, got {len(texts):,}")
    return solved(plan, str(name), texts) if isinstance(plan, Solution) else Solved(str(name), texts, plan)
