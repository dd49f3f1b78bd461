"""From fields to a valid `Problem`."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Unpack

from returns.result import Result

from lotsizing.problem.data import Data
from lotsizing.problem.errors import InvalidInput, LotSizingError, attempt
from lotsizing.problem.fields import FIELDS, PER_PERIOD_FIELDS, CapacityMode, ProblemFields
from lotsizing.problem.ladder import read_ladder, unpack_breaks, validate_ladder
from lotsizing.problem.model import Problem
from lotsizing.problem.numbers import describe, exact_text
from lotsizing.problem.reading import Span, read_amount, read_field, refuse_too_many_periods, refuse_unknown
from lotsizing.problem.series import as_list


def make_problem(**fields: Unpack[ProblemFields]) -> Result[Problem, LotSizingError]:
    """A valid problem, or the field and the period that are at fault.

    A field marked * is one number or one per period. Numbers are exact: 0.1 is one tenth.

    demand          One number per period. Required.
    price *         Unit price below every break. Required.
    breaks          A list of `Break(quantity*, price*)`, or of mappings with those two keys. An order
                    of at least `quantity` pays that price on all units.
    holding_cost *  Per unit of stock at the end of a period, the last included. Default 0.
    capacity *      Most stock allowed. Default none.
    capacity_mode   "hard" (default): right after delivery. "end": after demand.
    opening_stock   Free, but pays holding cost. Default 0.
    final_stock     Exact stock after the last period. By default it is free.
    order_cost *    Fixed cost of each non-empty order. Default 0.
    min_order *     Least non-empty order. Default none.
    max_order *     Largest order. Default none.
    order_multiple  Pack size; 1 means whole units. Default none.
    safety_stock *  Least stock at the end of a period. Default 0.
    lead_time       An order placed in t, on t's terms, arrives at the start of t + lead_time.
    receipts *      Deliveries already on order, free, at the start of a period. Default 0.

    >>> make_problem(demand=[5, 5], price=2, breaks=[{"quantity": 10, "price": 1.5}]).unwrap()
    Problem(periods=2, demand=5, price=2, breaks=[Break(10, 1.5)])
    >>> make_problem(demand=[4, -1], price=2).failure()
    InvalidInput('demand, period 2: -1 is negative')
    """
    return parse_problem(fields)


def parse_problem(fields: Mapping[str, object]) -> Result[Problem, LotSizingError]:
    """`make_problem` for fields of unknown type. None stands for a field's default."""
    return attempt(lambda: Problem(_read(fields)))


def _read(fields: Mapping[str, object]) -> Data:
    refuse_unknown(fields, FIELDS)
    demand = _demand(fields.get("demand"))
    span, given = Span(1, len(demand)), {**fields, "demand": demand}
    series = {name: read_field(given.get(name), name, span) for name in PER_PERIOD_FIELDS}
    ladder = read_ladder(unpack_breaks(fields.get("breaks")), span)
    validate_ladder(series["price"], ladder, span.first)
    return Data(
        series,
        ladder,
        _capacity_mode(fields.get("capacity_mode")),
        optional_amount(fields, "opening_stock") or Fraction(0),
        optional_amount(fields, "final_stock"),
        _order_multiple(optional_amount(fields, "order_multiple")),
        _lead_time(optional_amount(fields, "lead_time")),
    )


def optional_amount(fields: Mapping[str, object], name: str) -> Fraction | None:
    value = fields.get(name)
    return None if value is None else read_amount(value, name)


def _demand(value: object) -> list[object]:
    if value is None:
        raise InvalidInput("demand is required", "demand")
    values = as_list(value)
    if values is None:
        raise InvalidInput(
            f"demand: expected a list with one number per period, got {describe(value)}", "demand"
        )
    if not values:
        raise InvalidInput("demand: there are no periods", "demand")
    refuse_too_many_periods(len(values), "demand")
    return values


def _capacity_mode(value: object) -> CapacityMode:
    if value is not None and not (isinstance(value, str) and value in ("hard", "end")):
        raise InvalidInput(f"capacity_mode: expected 'hard' or 'end', got {describe(value)}", "capacity_mode")
    return "end" if value == "end" else "hard"


def _order_multiple(pack: Fraction | None) -> Fraction | None:
    if pack == 0:
        raise InvalidInput("order_multiple: must be above 0; leave it out for no packs", "order_multiple")
    return pack


def _lead_time(periods: Fraction | None) -> int:
    if periods is not None and periods.denominator != 1:
        raise InvalidInput(f"lead_time: {exact_text(periods)} is not a whole number of periods", "lead_time")
    return int(periods or 0)
