"""The meaning of every field, in Fractions: what an order costs, and what a period does with its stock."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor
from typing import Final, NamedTuple

from lotsizing.problem.model import Problem

ZERO: Final = Fraction(0)


class Score(NamedTuple):
    """The best plan is the least by these in turn."""

    unmet: Fraction = ZERO
    unsafe: Fraction = ZERO
    money: Fraction = ZERO

    def plus(self, other: "Score") -> "Score":
        return Score(self.unmet + other.unmet, self.unsafe + other.unsafe, self.money + other.money)


class Bracket(NamedTuple):
    """An amount from `quantity` up to the next bracket costs fixed + price * amount."""

    quantity: Fraction
    price: Fraction
    fixed: Fraction


def _charge(brackets: Sequence[Bracket], amount: Fraction) -> Fraction:
    reached = (bracket for bracket in reversed(brackets) if bracket.quantity <= amount)
    return next((bracket.fixed + bracket.price * amount for bracket in reached), ZERO)


def _graduated(brackets: Sequence[Bracket]) -> tuple[Bracket, ...]:
    """The same prices, each paid only by the units above its quantity."""
    found, below, price = [], ZERO, ZERO
    for bracket in brackets:
        below, price = below + bracket.quantity * (price - bracket.price), bracket.price
        found.append(bracket._replace(fixed=bracket.fixed + below))
    return tuple(found)


class Quote(NamedTuple):
    """One supplier's terms for an order placed in one period. Nothing is sold below the first bracket."""

    brackets: tuple[Bracket, ...]
    least: Fraction
    most: Fraction | None
    pack: Fraction | None
    load_size: Fraction | None
    load_cost: Fraction

    def bill(self, order: Fraction) -> Fraction:
        """Precondition: the order is allowed, and not empty."""
        loads = 0 if self.load_size is None else ceil(order / self.load_size)
        return _charge(self.brackets, order) + loads * self.load_cost

    def sizes(self, step: Fraction, room: int) -> Iterator[tuple[Bracket, int, int]]:
        """Each bracket that an order of at most `room` steps can fall in, with its least and most steps."""
        least = max(1, ceil(self.least / step))
        most = room if self.most is None else min(room, floor(self.most / step))
        starts = [ceil(bracket.quantity / step) for bracket in self.brackets]
        for bracket, (start, following) in zip(self.brackets, pairwise([*starts, most + 1]), strict=True):
            if max(start, least) <= min(following - 1, most):
                yield bracket, max(start, least), min(following - 1, most)


def sellers(problem: Problem) -> Sequence[Problem]:
    return (problem,)


def quote(seller: Problem, index: int) -> Quote:
    """For an order placed in period index + 1."""
    fee = seller.order_cost[index]
    rungs = ((rung.quantity[index], rung.price[index]) for rung in seller.breaks)
    brackets = sorted(Bracket(q, p, fee) for q, p in rungs if q is not None and p is not None)
    limits = seller.min_order[index], seller.max_order[index], seller.order_multiple
    return Quote((Bracket(ZERO, seller.price[index], fee), *brackets), *limits, None, ZERO)


def arriving(problem: Problem, index: int) -> list[Quote]:
    """The terms of every order that can arrive in period index + 1."""
    return [
        quote(seller, index - seller.lead_time) for seller in sellers(problem) if index >= seller.lead_time
    ]


class Stockroom(NamedTuple):
    """One period's rules. Deliveries arrive, demand is met, stock is resold, and the rest is held."""

    number: int
    receipts: Fraction
    demand: Fraction
    delivery_capacity: Fraction | None
    end_capacity: Fraction | None
    usable: Fraction | None
    """The most end stock that can be used within its shelf life."""
    safety: Fraction
    holding: tuple[Bracket, ...]
    shortage: str
    shortage_cost: Fraction
    counts_shortage: bool
    """Whether the units short come before money."""
    resale_price: Fraction | None

    def lacking(self, stock: Fraction) -> Score:
        """The score of having this stock after demand."""
        short = max(-stock, ZERO)
        return Score(short if self.counts_shortage else ZERO, ZERO, short * self.shortage_cost)

    def keeping(self, stock: Fraction) -> Score:
        """The score of ending the period with this stock."""
        held = max(stock, ZERO)
        return Score(ZERO, max(self.safety - held, ZERO), _charge(self.holding, held))


def stockrooms(problem: Problem) -> Iterator[Stockroom]:
    is_hard = problem.capacity_mode == "hard"
    for index, demand in enumerate(problem.demand):
        capacity = problem.capacity[index]
        yield Stockroom(
            number=index + 1,
            receipts=problem.receipts[index],
            demand=demand,
            delivery_capacity=capacity if is_hard else None,
            end_capacity=None if is_hard else capacity,
            usable=None,
            safety=problem.safety_stock[index],
            holding=_graduated([Bracket(ZERO, problem.holding_cost[index], ZERO)]),
            shortage="forbid",
            shortage_cost=ZERO,
            counts_shortage=True,
            resale_price=None,
        )
