"""Follows one plan through the rules."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from lotsizing.invariants.model.rules import ZERO, Quote, Score, Stockroom, quote, sellers, stockrooms, total
from lotsizing.invariants.report import Violation
from lotsizing.problem.model import Problem
from lotsizing.problem.numbers import exact_text


class Decisions(NamedTuple):
    """A plan for the first periods, or for all. Every series has one amount for each of them."""

    orders: Sequence[Sequence[Fraction]]
    """For each of `sellers`, by the period of placing."""
    resold: Sequence[Fraction]


class Walk(NamedTuple):
    """`score` means something only where no rule is broken."""

    score: Score
    broken: list[Violation]


def walk(problem: Problem, decisions: Decisions, final_stock: Fraction | None) -> Walk:
    """A shortage that is forbidden is carried on as negative stock. O(n) a supplier."""
    arrivals, money, broken = _place(problem, decisions)
    stock, scores = problem.opening_stock, [Score(money=money)]
    for room, arrived, sold in zip(stockrooms(problem), arrivals, decisions.resold, strict=False):
        on_hand = stock + room.receipts + arrived
        left = on_hand - room.demand
        stock = (max(left, ZERO) if room.shortage == "lost" else left) - sold
        broken += _stock_rules(room, on_hand, sold, stock)
        scores.append(room.keeping(stock))
        if left < 0 or sold:
            scores += room.lacking(left), Score(money=-sold * (room.resale_price or 0))
    if final_stock is not None and stock != final_stock:
        cause = "the plan ends with a stock of {}, and must end with {}"
        broken.append(_stock_fault("final_stock", len(arrivals), cause, stock, final_stock))
    return Walk(total(scores), sorted(broken, key=lambda violation: violation.period))


def _place(problem: Problem, decisions: Decisions) -> tuple[list[Fraction], Fraction, list[Violation]]:
    """What arrives in each period, what all the orders cost, and the rules that they break."""
    periods = len(decisions.resold)
    arrivals, money, broken = [ZERO] * periods, ZERO, []
    names = [f" from {supplier.name}" for supplier in problem.suppliers] or [""]
    for seller, whose, orders in zip(sellers(problem), names, decisions.orders, strict=True):
        for index, order in enumerate(orders):
            if not order:
                continue
            terms, due = quote(seller, index), index + seller.lead_time
            money += terms.bill(order)
            faults = list(_order_rules(terms, order))
            if due < periods:
                arrivals[due] += order
            else:
                cause = "arrives after the last period, with a lead time of {}"
                faults.append(("lead_time", cause, Fraction(seller.lead_time)))
            for rule, cause, limit in faults:
                message = f"the order of {exact_text(order)}{whose} {cause.format(exact_text(limit))}"
                broken.append(Violation(rule, index + 1, "order", message, (("order", order), (rule, limit))))
    return arrivals, money, broken


def _order_rules(terms: Quote, order: Fraction) -> Iterator[tuple[str, str, Fraction]]:
    """For each rule that the order breaks: its field, the cause, and the limit."""
    if order < terms.least:
        yield "min_order", "is below the minimum order of {}", terms.least
    elif not terms.brackets:
        yield "breaks", "has no price: no break is offered in this period", ZERO
    elif order < terms.brackets[0].quantity:
        yield "breaks", "has no price: the lowest break is {}", terms.brackets[0].quantity
    if terms.most is not None and order > terms.most:
        yield "max_order", "is above the maximum order of {}", terms.most
    if terms.pack is not None and order % terms.pack:
        yield "order_multiple", "is not a multiple of {}", terms.pack


def _stock_rules(room: Stockroom, on_hand: Fraction, sold: Fraction, stock: Fraction) -> Iterator[Violation]:
    number, left = room.number, on_hand - room.demand
    for rule, amount, limit, cause in (
        ("capacity", on_hand, room.delivery_capacity, "after delivery is above the capacity of {}"),
        ("capacity", stock, room.end_capacity, "at its end is above the capacity of {}"),
        (
            "shelf_life",
            stock,
            room.usable,
            "at its end is more than the {} that can be used in its shelf life",
        ),
    ):
        if limit is not None and amount > limit:
            yield _stock_fault(rule, number, f"the stock of {{}} {cause}", amount, limit)
    if sold and room.resale_price is None:
        yield _stock_fault(
            "resale_price", number, "a resale of {1} is made in a period with no resale price", left, sold
        )
    elif sold > max(left, ZERO) or sold < 0:
        yield _stock_fault(
            "resale_price", number, "a resale of {1} is more than the stock of {0}", left, sold
        )
    elif room.shortage == "forbid" and left < 0:
        cause = f"the demand of {{1}} is not met: stock is {exact_text(-left)} short"
        yield _stock_fault("demand", number, cause, on_hand, room.demand)
    elif room.shortage == "forbid" and stock < room.safety:
        cause = "the stock of {} left is below the safety stock of {}"
        yield _stock_fault("safety_stock", number, cause, stock, room.safety)


def _stock_fault(rule: str, period: int, cause: str, stock: Fraction, limit: Fraction) -> Violation:
    message = cause.format(exact_text(stock), exact_text(limit))
    name = "resold" if rule == "resale_price" else rule
    return Violation(rule, period, "stock", message, (("stock", stock), (name, limit)))
