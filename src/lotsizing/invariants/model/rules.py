"""The meaning of every field, in Fractions: what an order costs, and what a period does with its stock."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise
from math import ceil, floor
from typing import Any, Final, NamedTuple, Protocol, cast

from lotsizing.problem.model import Problem

ZERO: Final = Fraction(0)


class Score(NamedTuple):
    """The best plan is the least by these in turn."""

    unmet: Fraction = ZERO
    unsafe: Fraction = ZERO
    money: Fraction = ZERO


def total(scores: Sequence[Score]) -> Score:
    return Score(*(sum(filter(None, parts), ZERO) for parts in zip(*scores, strict=True)))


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


class Seller(Protocol):
    """A problem, or one of its suppliers as the problem spells it out."""

    @property
    def price(self) -> Sequence[Fraction]: ...
    @property
    def breaks(self) -> Sequence[Any]: ...
    @property
    def discount_type(self) -> str: ...
    @property
    def order_cost(self) -> Sequence[Fraction]: ...
    @property
    def min_order(self) -> Sequence[Fraction]: ...
    @property
    def max_order(self) -> Sequence[Fraction | None]: ...
    @property
    def order_multiple(self) -> Fraction | None: ...
    @property
    def lead_time(self) -> int: ...
    @property
    def load_size(self) -> Fraction | None: ...
    @property
    def load_cost(self) -> Sequence[Fraction]: ...


def sellers(problem: Problem) -> Sequence[Seller]:
    return cast("Sequence[Seller]", problem.suppliers) or (problem,)


def quote(seller: Seller, index: int) -> Quote:
    """For an order placed in period index + 1."""
    brackets = _ladder(seller, index)
    return Quote(
        _graduated(brackets) if seller.discount_type == "incremental" else brackets,
        seller.min_order[index],
        seller.max_order[index],
        seller.order_multiple,
        seller.load_size,
        seller.load_cost[index] if seller.load_cost else ZERO,
    )


def _ladder(seller: Seller, index: int) -> tuple[Bracket, ...]:
    fee = seller.order_cost[index]
    brackets = [Bracket(ZERO, seller.price[index], fee)] if seller.price else []
    for rung in seller.breaks:
        if rung.quantity[index] is not None:
            fee = fee if rung.order_cost is None or rung.order_cost[index] is None else rung.order_cost[index]
            brackets.append(Bracket(rung.quantity[index], rung.price[index], fee))
    return tuple(brackets)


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
        held = stock if stock > 0 else ZERO
        return Score(ZERO, self.safety - held if held < self.safety else ZERO, _charge(self.holding, held))


def stockrooms(problem: Problem) -> Iterator[Stockroom]:
    is_hard, penalties, last = problem.capacity_mode == "hard", problem.shortage_cost, problem.periods - 1
    for index, usable in enumerate(_usable(problem.demand, problem.shelf_life)):
        capacity = problem.capacity[index]
        yield Stockroom(
            number=index + 1,
            receipts=problem.receipts[index],
            demand=problem.demand[index],
            delivery_capacity=capacity if is_hard else None,
            end_capacity=None if is_hard else capacity,
            usable=usable,
            safety=problem.safety_stock[index],
            holding=_holding(problem, index),
            shortage=problem.shortage,
            shortage_cost=penalties[index] if penalties else ZERO,
            counts_shortage=not penalties or (problem.shortage == "late" and index == last),
            resale_price=problem.resale_price[index],
        )


def _usable(demand: Sequence[Fraction], life: int | None) -> list[Fraction | None]:
    """The demand of the next life - 1 periods, where the horizon holds them all."""
    totals = [] if life is None else list(accumulate(demand))
    limits = [later - now for now, later in zip(totals, totals[(life or 1) - 1 :], strict=False)]
    return [*limits, *[None] * (len(demand) - len(limits))]


def _holding(problem: Problem, index: int) -> tuple[Bracket, ...]:
    rate = problem.holding_cost[index]
    if share := problem.holding_rate[index]:
        rate += share * (
            problem.unit_value[index] if problem.unit_value else _ladder(problem, index)[0].price
        )
    rungs = ((rung.quantity[index], rung.cost[index]) for rung in problem.holding_breaks)
    above = [
        Bracket(quantity, cost, ZERO) for quantity, cost in rungs if quantity is not None and cost is not None
    ]
    return _graduated([Bracket(ZERO, rate, ZERO), *above]) if above else (Bracket(ZERO, rate, ZERO),)
