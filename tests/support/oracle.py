"""The meaning of every field, written straight from the model in Fractions, with none of the package.

Periods are counted from 0. A plan's orders are one list, or a list for each supplier's name.
"""

from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from math import ceil
from typing import NamedTuple


class Score(NamedTuple):
    """The best plan has the least."""

    unmet: Fraction = Fraction(0)
    unsafe: Fraction = Fraction(0)
    money: Fraction = Fraction(0)

    def plus(self, unmet=0, unsafe=0, money=0):
        return Score(self.unmet + unmet, self.unsafe + unsafe, self.money + money)


def number(value):
    return None if value is None else Fraction(str(value))


def term(fields, name, t, default=None):
    value = fields.get(name, default)
    value = value[t] if isinstance(value, list | tuple) else value
    return number(default if value is None else value)


def sellers(fields):
    """By name, with the problem's own terms wherever a supplier states none."""
    return {own.get("name"): {**fields, **own} for own in fields.get("suppliers") or [{}]}


def ladder(seller, t):
    """(quantity, unit price, order cost) from the smallest quantity up."""
    listed = [(term(b, "quantity", t), b) for b in seller.get("breaks", [])]
    rungs = sorted((rung for rung in listed if rung[0] is not None), key=lambda rung: rung[0])
    found, fee = [], term(seller, "order_cost", t, 0)
    for quantity, rung in [(0, seller)] * (seller.get("price") is not None) + rungs:
        fee = term(rung, "order_cost", t, fee)
        found.append((quantity, term(rung, "price", t), fee))
    return found


def graduated(amount, rates):
    """Each unit pays the first rate, and the change of rate at every quantity that it is above."""
    changes = ((quantity, new - old) for (_, old, *_), (quantity, new, *_) in pairwise([(0, 0), *rates]))
    return sum(change * (amount - quantity) for quantity, change in changes if amount > quantity)


def bill(seller, t, order):
    """What an order placed in period t costs. None if it is not allowed."""
    if order == 0:
        return Fraction(0)
    if t < 0:
        return None
    most, pack = term(seller, "max_order", t), number(seller.get("order_multiple"))
    reached = [rung for rung in ladder(seller, t) if rung[0] <= order]
    if not reached or order < term(seller, "min_order", t, 0) or (most is not None and order > most):
        return None
    if pack and order % pack:
        return None
    _, price, cost = reached[-1]
    cost += graduated(order, reached) if seller.get("discount_type") == "incremental" else order * price
    load = term(seller, "load_size", t)
    return cost + (ceil(order / load) * term(seller, "load_cost", t, 0) if load else 0)


def holding(fields, t, stock):
    rate = term(fields, "holding_cost", t, 0)
    if share := term(fields, "holding_rate", t, 0):
        value = term(fields, "unit_value", t)
        rate += share * (ladder(fields, t)[0][1] if value is None else value)
    above = sorted((term(b, "quantity", t), term(b, "cost", t)) for b in fields.get("holding_breaks", []))
    return graduated(stock, [(0, rate), *above])


def meet_demand(fields, t, on_hand):
    """The stock after demand, and the score of what it lacks. None if that breaks a rule."""
    mode, capacity = fields.get("shortage", "forbid"), term(fields, "capacity", t)
    if capacity is not None and fields.get("capacity_mode") != "end" and on_hand > capacity:
        return None
    left, penalty = on_hand - term(fields, "demand", t), term(fields, "shortage_cost", t)
    if left >= 0:
        return left, Score()
    if mode == "forbid":
        return None
    is_never_met = mode == "late" and t + 1 == len(fields["demand"])
    score = Score(-left if penalty is None or is_never_met else 0, 0, -left * (penalty or 0))
    return (left if mode == "late" else Fraction(0)), score


def keep(fields, t, stock):
    """The score of ending the period with this stock. None if that breaks a rule."""
    limits, life = [], fields.get("shelf_life")
    if fields.get("capacity_mode") == "end":
        limits.append(term(fields, "capacity", t))
    if life is not None and t + life <= len(fields["demand"]):
        limits.append(sum(term(fields, "demand", t + later) for later in range(1, life)))
    unsafe = max(term(fields, "safety_stock", t, 0) - max(stock, 0), 0)
    if any(limit is not None and stock > limit for limit in limits):
        return None
    if unsafe and fields.get("shortage", "forbid") == "forbid":
        return None
    return Score(0, unsafe, holding(fields, t, stock))


def score_plan(fields, orders, resold=()):
    """The score and the last stock of a plan for as many periods as it has. Asserts every rule."""
    placed = orders if isinstance(orders, Mapping) else dict.fromkeys(sellers(fields), orders)
    assert list(placed) == list(sellers(fields))
    (periods,) = {len(row) for row in placed.values()}
    arriving, score = [term(fields, "receipts", t, 0) for t in range(periods)], Score()
    for name, seller in sellers(fields).items():
        for t, order in enumerate(placed[name]):
            if order:
                due, cost = t + seller.get("lead_time", 0), bill(seller, t, order)
                assert due < periods
                assert cost is not None
                arriving[due] += order
                score = score.plus(money=cost)
    stock = number(fields.get("opening_stock", 0))
    for t, sold in enumerate(resold or [0] * periods):
        met, price = meet_demand(fields, t, stock + arriving[t]), term(fields, "resale_price", t)
        assert met is not None
        assert sold == 0 or (price is not None and 0 < sold <= met[0])
        stock = met[0] - sold
        kept = keep(fields, t, stock)
        assert kept is not None
        score = score.plus(*met[1]).plus(*kept).plus(money=-sold * (price or 0))
    return score, stock


def replay_plan(fields, orders, resold=()):
    score, stock = score_plan(fields, orders, resold)
    return score.money, stock


def plan_cost(fields, orders, resold=()):
    rows = orders.values() if isinstance(orders, Mapping) else [orders]
    assert {len(row) for row in rows} == {len(fields["demand"])}
    total, stock = replay_plan(fields, orders, resold)
    assert fields.get("final_stock") is None or stock == number(fields["final_stock"])
    return total


def _best(pairs):
    table = {}
    for stock, score in pairs:
        if stock not in table or score < table[stock]:
            table[stock] = score
    return table


def _moved(table, moves, allowed):
    """`moves` pairs a change of stock with what it costs."""
    return _best(
        (stock + change, score.plus(money=cost))
        for stock, score in table.items()
        for change, cost in moves
        if cost is not None and (change == 0 or allowed(stock + change))
    )


def best_scores(fields, most_bought, step=1):
    """Each period's {end stock: least score}, over plans that buy and resell in steps, and whose stock is
    never more than `most_bought` above what it would be if nothing were bought or lost."""
    unaided = number(fields.get("opening_stock", 0))
    table, tables = {unaided: Score()}, []
    for t in range(len(fields["demand"])):
        receipts, price = term(fields, "receipts", t, 0), term(fields, "resale_price", t)
        table = {stock + receipts: score for stock, score in table.items()}
        top = unaided + receipts + most_bought
        sizes = [k * step for k in range(int((top - min(table, default=top)) / step) + 1)]
        for seller in sellers(fields).values():
            bills = [(size, bill(seller, t - seller.get("lead_time", 0), size)) for size in sizes]
            table = _moved(table, bills, top.__ge__)
        met = ((meet_demand(fields, t, stock), score) for stock, score in table.items())
        table = _best((found[0], score.plus(*found[1])) for found, score in met if found)
        if price is not None:
            sales = [(-k * step, -k * step * price) for k in range(max(int(top / step), 0) + 1)]
            table = _moved(table, sales, lambda stock: stock >= 0)
        kept = ((stock, score, keep(fields, t, stock)) for stock, score in table.items())
        table = {stock: score.plus(*more) for stock, score, more in kept if more}
        tables.append(table)
        unaided += receipts - term(fields, "demand", t)
    return tables


def least_costs(fields, most_bought, step=1):
    """The money of `best_scores`."""
    tables = best_scores(fields, most_bought, step)
    return [{stock: score.money for stock, score in table.items()} for table in tables]


def verdict(fields, tables):
    """The least score of `best_scores`; or else the first period, counted from 1, that no plan meets."""
    final = number(fields.get("final_stock"))
    allowed = [score for stock, score in tables[-1].items() if final in (None, stock)]
    return (
        min(allowed) if allowed else next((t for t, table in enumerate(tables, 1) if not table), len(tables))
    )
