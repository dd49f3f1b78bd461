"""What `solve_catalogue` returns."""

from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field
from fractions import Fraction
from typing import overload

from returns.result import Failure, Result, Success

from lotsizing.display.amounts import counted, money_text
from lotsizing.display.excerpt import Excerpt, abridged, with_cents
from lotsizing.display.markup import MOST_ROWS, block, headline, html_table
from lotsizing.display.places import MONEY, amount_text
from lotsizing.files.writing.columns import Column, Words, columns_of
from lotsizing.files.writing.outcomes import Failed, Outcome, Solved, Totals
from lotsizing.problem.errors import LotSizingError
from lotsizing.results.plan import Plan
from lotsizing.solving.run import Method


@dataclass(frozen=True, repr=False)
class ItemResult:
    """One item's plan, or why it has none."""

    name: str
    labels: tuple[str, ...]
    """One for each period; empty where the item has none."""
    plan: Result[Plan, LotSizingError]
    method: Method | None = None
    """As in `Solution`. None, like `method_reason`, for an item that failed."""
    method_reason: str | None = None

    def __repr__(self) -> str:
        held = self.plan.failure() if isinstance(self.plan, Failure) else self.plan.unwrap()
        return f"ItemResult({self.name!r}, {held!r})"


@dataclass(frozen=True, repr=False)
class CatalogueResult:
    """Every item's result, in the order given. From `solve_catalogue`."""

    items: tuple[ItemResult, ...]
    _totals: Totals = field(compare=False)

    @property
    def failures(self) -> tuple[ItemResult, ...]:
        """The items that have no plan."""
        return tuple(item for item in self.items if item.method is None)

    @property
    def total_cost(self) -> Fraction:
        """Of the items that have a plan."""
        return self._totals.total_cost

    @property
    def saving(self) -> Fraction | None:
        """The sum of the plans' savings over lot-for-lot. None if no plan has one to show."""
        return self._totals.amounts()["saving"]

    def to_records(self) -> list[dict[str, int | float | str]]:
        """`Plan.to_records` of every plan, with each row's "item" and "label". A failed item has no rows."""
        outcomes = map(outcome_of, self.items)
        return [row for outcome in outcomes if isinstance(outcome, Solved) for row in _records(outcome)]

    @overload
    def __getitem__(self, index: int) -> ItemResult: ...

    @overload
    def __getitem__(self, index: slice) -> tuple[ItemResult, ...]: ...

    def __getitem__(self, index: int | slice) -> ItemResult | tuple[ItemResult, ...]:
        return self.items[index]

    def __iter__(self) -> Iterator[ItemResult]:
        return iter(self.items)

    def __len__(self) -> int:
        return len(self.items)

    def __repr__(self) -> str:
        cost = amount_text(self.total_cost, MONEY.for_amount(self.total_cost))
        return f"CatalogueResult({self._totals.solved:,} solved, {self._totals.failed:,} failed, cost {cost})"

    def _repr_html_(self) -> str:
        shown, omitted = abridged(self.items, MOST_ROWS)
        rows = with_cents([None if item is None else _cells(item) for item in shown], (1, 2))
        table = Excerpt(("Item", "Total cost", "Saving", "Why it failed"), rows, omitted)
        solved = f"Solved {self._totals.solved:,} of {counted(len(self), 'item')}"
        cost = f". Total cost {amount_text(self.total_cost, MONEY.for_amount(self.total_cost))}."
        return block(headline(solved, cost), html_table(table, ("Item", "Why it failed")))


def _cells(item: ItemResult) -> tuple[str, ...]:
    outcome = outcome_of(item)
    if isinstance(outcome, Failed):
        return item.name, "", "", outcome.error.message
    saving = outcome.plan.saving
    return item.name, money_text(outcome.plan.total_cost), "" if saving is None else money_text(saving), ""


def bare(outcomes: Sequence[Outcome]) -> list[Outcome]:
    """A copy of a plan has none of its worked-out details, which take ten times its memory."""
    return [o._replace(plan=copy(o.plan)) if isinstance(o, Solved) else o for o in outcomes]


def result_of(outcome: Outcome, labels: tuple[str, ...]) -> ItemResult:
    """The labels are the caller's own, which its items share."""
    if isinstance(outcome, Failed):
        return ItemResult(outcome.name, labels, Failure(outcome.error))
    return ItemResult(outcome.name, labels, Success(outcome.plan), outcome.method, outcome.method_reason)


def outcome_of(item: ItemResult) -> Outcome:
    """On a copy of the plan, so that details that are worked out for writing are not kept."""
    if item.method is None:
        return Failed(item.name, item.plan.failure())
    return Solved(item.name, item.labels, copy(item.plan.unwrap()), item.method, item.method_reason)


def _records(item: Solved) -> Iterator[dict[str, int | float | str]]:
    columns = columns_of(item)
    names = ("item", *columns)
    for row in zip(*map(_plain, columns, columns.values()), strict=True):
        yield dict(zip(names, (item.name, *row), strict=True))


def _plain(name: str, column: Column) -> Sequence[int | float | str]:
    if isinstance(column, Words):
        return column.texts
    if column.kind == "count":
        return column.cells(lambda count, _: count, -1 if name == "tier" else 0)
    return column.cells(lambda numerator, denominator: numerator / denominator, 0.0)
