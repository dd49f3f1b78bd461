"""The meaning of every field, written straight from the model in Fractions, with none of the package."""

from fractions import Fraction


def number(value):
    return None if value is None else Fraction(str(value))


def term(fields, name, t, default=None):
    value = fields.get(name, default)
    value = value[t] if isinstance(value, list | tuple) else value
    return number(default if value is None else value)


def bill(fields, t, order):
    """What an order placed in period t, counted from 0, costs. None if it is not allowed."""
    if order == 0:
        return Fraction(0)
    if t < 0:
        return None
    most, pack = term(fields, "max_order", t), number(fields.get("order_multiple"))
    if order < term(fields, "min_order", t, 0) or (most is not None and order > most):
        return None
    if pack and order % pack:
        return None
    ladder = [(term(b, "quantity", t), term(b, "price", t)) for b in fields.get("breaks", [])]
    reached = [(quantity, price) for quantity, price in ladder if quantity is not None and order >= quantity]
    price = max(reached)[1] if reached else term(fields, "price", t)
    return term(fields, "order_cost", t, 0) + order * price


def end_stock(fields, t, stock, delivery):
    """None if the period breaks a rule."""
    on_hand = stock + delivery + term(fields, "receipts", t, 0)
    left, capacity = on_hand - term(fields, "demand", t), term(fields, "capacity", t)
    held = left if fields.get("capacity_mode") == "end" else on_hand
    fits = left >= term(fields, "safety_stock", t, 0) and (capacity is None or held <= capacity)
    return left if fits else None


def replay_plan(fields, orders):
    """The cost and the last stock of a plan for the first len(orders) periods. Asserts every rule."""
    lead_time, stock, total = fields.get("lead_time", 0), number(fields.get("opening_stock", 0)), 0
    for t, order in enumerate(orders):
        assert order == 0 or t + lead_time < len(orders)
        cost = bill(fields, t, order)
        stock = end_stock(fields, t, stock, orders[t - lead_time] if t >= lead_time else 0)
        assert cost is not None
        assert stock is not None
        total += cost + stock * term(fields, "holding_cost", t, 0)
    return total, stock


def plan_cost(fields, orders):
    assert len(orders) == len(fields["demand"])
    total, stock = replay_plan(fields, orders)
    assert fields.get("final_stock") is None or stock == number(fields["final_stock"])
    return total


def least_costs(fields, most_bought, step=1):
    """Each period's {end stock: least cost}, over plans that buy up to `most_bought`, in steps."""
    states, tables = {0: (number(fields.get("opening_stock", 0)), Fraction(0))}, []
    count = int(most_bought / step)
    for t in range(len(fields["demand"])):
        bills = [bill(fields, t - fields.get("lead_time", 0), x * step) for x in range(count + 1)]
        after, rate = {}, term(fields, "holding_cost", t, 0)
        for level in range(count + 1):
            ways = [
                (c + bills[level - u], u)
                for u, (_, c) in states.items()
                if u <= level and bills[level - u] is not None
            ]
            if ways:
                cost, source = min(ways)
                left = end_stock(fields, t, states[source][0], (level - source) * step)
                if left is not None:
                    after[level] = left, cost + rate * left
        states = after
        tables.append(dict(after.values()))
    return tables
