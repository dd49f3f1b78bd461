"""The problem as a mixed-integer program for HiGHS, at zero gap.

One binary and one quantity for each period, supplier and tier, each quantity bounded as tightly as
capacity, the next break and the remaining need allow. A tier with no threshold and no order cost needs no
binary. Shortfalls are made least in turn, each by a solve of its own.
"""

from itertools import pairwise
from typing import NamedTuple

import highspy

from support import oracle

INFINITY = highspy.kHighsInf


class Answer(NamedTuple):
    """In floats. `orders` has a list for each of `oracle.sellers`."""

    score: oracle.Score
    orders: dict
    resold: list


def solve_milp(fields, time_limit=INFINITY):
    """(cost, orders) in floats, or None where it is infeasible. Raises TimeoutError at the limit."""
    answer = best_answer(fields, time_limit)
    return answer and (answer.score.money, [*map(sum, zip(*answer.orders.values(), strict=True))])


def best_answer(fields, time_limit=INFINITY):
    program = _Program(fields, time_limit)
    least = []
    for goal in program.goals:
        least.append(program.minimise(goal) if goal or goal is program.goals.money else 0.0)
        if least[-1] is None:
            return None
        if goal and goal is not program.goals.money:
            program.row(-INFINITY, least[-1] + 1e-7, goal)
    values = program.values
    orders = {
        name: [sum(values[column] for column in tiers) for tiers in row]
        for name, row in program.orders.items()
    }
    return Answer(
        oracle.Score(*least), orders, [sum(values[column] for column in sale) for sale in program.sales]
    )


def _at(fields, name, t, default=None):
    value = fields.get(name)
    value = value[t] if isinstance(value, list) else value
    return default if value is None else float(value)


class _Program:
    def __init__(self, fields, time_limit):
        self.fields, self.model, self.periods = fields, highspy.Highs(), len(fields["demand"])
        self.goals, self.values = oracle.Score({}, {}, {}), []
        sellers = oracle.sellers(fields)
        self.orders, self.sales = {name: [[] for _ in range(self.periods)] for name in sellers}, []
        options = dict(output_flag=False, mip_rel_gap=0.0, mip_abs_gap=0.0, time_limit=time_limit)
        if any(seller.get("order_multiple") or seller.get("load_size") for seller in sellers.values()):
            # With the general integers that packs need, HiGHS 1.16's presolve can cut off the optimum.
            options["presolve"] = "off"
        for option, value in options.items():
            self.model.setOptionValue(option, value)
        self._build(sellers)

    def minimise(self, goal):
        count = self.model.getNumCol()
        self.model.changeColsCost(count, range(count), [goal.get(column, 0.0) for column in range(count)])
        self.model.run()
        status = self.model.getModelStatus()
        if status == highspy.HighsModelStatus.kTimeLimit:
            raise TimeoutError
        if status == highspy.HighsModelStatus.kInfeasible:
            return None
        assert status == highspy.HighsModelStatus.kOptimal
        self.values = self.model.getSolution().col_value
        return self.model.getObjectiveValue()

    def column(self, cost, lower, upper, integer=False):
        self.model.addCol(0, lower, upper, 0, [], [])
        column = self.model.getNumCol() - 1
        self.goals.money[column] = cost
        if integer:
            self.model.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        return column

    def row(self, lower, upper, terms):
        self.model.addRow(lower, upper, len(terms), list(terms), list(terms.values()))

    def _build(self, sellers):
        fields, periods = self.fields, range(self.periods)
        demand, opening = [_at(fields, "demand", t) for t in periods], float(fields.get("opening_stock", 0))
        is_late, final = fields.get("shortage") == "late", fields.get("final_stock")
        need = sum(demand) + max(_at(fields, "safety_stock", t, 0) for t in periods) + float(final or 0)
        need -= min(opening, 0)
        # With what each tier may force on top, no stock of some optimal plan is higher.
        self.most = self.needed = need + max(opening, 0) + sum(_at(fields, "receipts", t, 0) for t in periods)
        before = {}
        for t in periods:
            room = _at(fields, "capacity", t, INFINITY) + demand[t] * (fields.get("capacity_mode") == "end")
            is_elastic = is_late or _at(fields, "resale_price", t) is not None
            flow = dict(before)
            for name, seller in sellers.items():
                if (placed := t - seller.get("lead_time", 0)) >= 0:
                    tiers = self._order(seller, placed, INFINITY if is_elastic else room, need)
                    self.orders[name][placed] = tiers
                    flow |= dict.fromkeys(tiers, 1)
            given = _at(fields, "receipts", t, 0) + opening * (t == 0)
            before, lost, sold = self._stock(t, room - demand[t])
            if sold and fields.get("capacity_mode") != "end":
                self.row(-INFINITY, room - given, flow)
            flow |= {column: -sign for column, sign in before.items()} | dict.fromkeys(lost, 1)
            self.row(demand[t] - given, demand[t] - given, flow | dict.fromkeys(sold, -1))
            need -= 0 if is_late else demand[t]
        if final is not None:
            self.row(float(final), float(final), before)

    def _order(self, seller, t, room, need):
        least, most = _at(seller, "min_order", t, 0), min(_at(seller, "max_order", t, INFINITY), room)
        pack, load = _at(seller, "order_multiple", t, 0), _at(seller, "load_size", t)
        tiers, quantities, switches = oracle.ladder(seller, t), [], []
        is_incremental = seller.get("discount_type") == "incremental"
        for (threshold, price, fee), (above, *_) in pairwise([*tiers, (INFINITY,)]):
            lower = max(float(threshold), least)
            upper = min(float(above), most, max(lower, need) + pack)
            fee += oracle.graduated(threshold, tiers) - threshold * price if is_incremental else 0
            if lower <= upper:
                self.most = max(self.most, self.needed + lower + pack)
                quantities.append(quantity := self.column(float(price), 0, upper))
                if lower or fee or most < above or is_incremental:
                    switches.append(self.column(float(fee), 0, 1, integer=True))
                    self.row(0, INFINITY, {quantity: 1, switches[-1]: -lower})
                    self.row(-INFINITY, 0, {quantity: 1, switches[-1]: -upper})
        total = dict.fromkeys(quantities, 1)
        if len(switches) > 1:
            self.row(0, 1, dict.fromkeys(switches, 1))
        if len(switches) < len(quantities) and most < INFINITY:
            self.row(0, most, total)
        if pack:
            self.row(0, 0, total | {self.column(0, 0, INFINITY, integer=True): -pack})
        if load:
            loads = self.column(_at(seller, "load_cost", t, 0), 0, INFINITY, integer=True)
            self.row(-INFINITY, 0, total | {loads: -load})
        return quantities

    def _stock(self, t, room):
        """The end stock as signed columns, and the columns of what is lost and of what is resold."""
        fields, mode = self.fields, self.fields.get("shortage", "forbid")
        life, safety = fields.get("shelf_life"), _at(fields, "safety_stock", t, 0)
        if life is not None and t + life <= self.periods:
            room = min(room, sum(_at(fields, "demand", t + later) for later in range(1, life)))
        held = self._held(t, safety if mode == "forbid" else 0, room if mode != "late" else max(room, 0))
        price = _at(fields, "resale_price", t)
        sold = [] if price is None else [self.column(-price, 0, INFINITY)]
        self.sales.append(sold)
        if mode == "forbid":
            return {held: 1}, [], sold
        penalty = _at(fields, "shortage_cost", t)
        short = self.column(penalty or 0, max(-room, 0) * (mode == "late"), INFINITY)
        if penalty is None or (mode == "late" and t + 1 == self.periods):
            self.goals.unmet[short] = 1
        is_short = self.column(0, 0, 1, integer=True)
        self.row(-INFINITY, 0, {short: 1, is_short: -self.most})
        self.row(-INFINITY, self.most, {held: 1, is_short: self.most} | dict.fromkeys(sold, 1))
        if safety:
            self.goals.unsafe[unsafe := self.column(0, 0, INFINITY)] = 1
            self.row(safety, INFINITY, {held: 1, unsafe: 1})
        return ({held: 1, short: -1}, [], sold) if mode == "late" else ({held: 1}, [short], sold)

    def _held(self, t, least, room):
        """Each holding break adds its change of rate on the stock above it."""
        rungs = self.fields.get("holding_breaks", [])
        rate = float(oracle.holding(self.fields | dict(holding_breaks=[]), t, 1))
        held = self.column(rate, least, room)
        for quantity, cost in sorted((_at(rung, "quantity", t), _at(rung, "cost", t)) for rung in rungs):
            above = self.column(cost - rate, 0, INFINITY)
            self.row(-quantity, INFINITY, {above: 1, held: -1})
            if cost < rate:
                is_above = self.column(0, 0, 1, integer=True)
                self.row(-INFINITY, 0, {above: 1, is_above: -self.most})
                self.row(-INFINITY, 0, {above: 1, held: -1, is_above: quantity})
            rate = cost
        return held
