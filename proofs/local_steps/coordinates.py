"""Lemmas 2 and 3: `periods_after` keeps the meaning of a period's data."""

from types import SimpleNamespace

from prover.claims import claim
from prover.source import Edit

from local_steps.shapes import bill

_PERIOD = "methods.period"
_ABSENT = -1
_DEFAULTS = dict(
    demand=0, receipts=0, safety_stock=0, capacity=_ABSENT, holding_cost=0,
    price=0, order_cost=0, min_order=0, max_order=_ABSENT,
)  # fmt: skip


def _column(value):
    """Stands in for a `Column` of one whole number."""
    return SimpleNamespace(numerators=lambda scale, start, stop: [value * scale])


def _next_period(case, previous, step, mode="hard", breaks=(), **fields):
    data = SimpleNamespace(
        periods=1,
        lead_time=0,
        capacity_mode=mode,
        series={name: _column(value) for name, value in (_DEFAULTS | fields).items()},
        ladder=[SimpleNamespace(quantity=_column(q), price=_column(p)) for q, p in breaks],
    )
    return case.core.periods_after(previous, data, case.core.Grid(1, 1, step))[0]


def _naturals(case, *names):
    return {name: case.at_least(0, name) for name in names}


def _previous(case):
    floor, consumed, holding, offset = map(case.any, ("floor", "consumed", "holding", "offset"))
    return case.core.Period(0, floor, 0, None, 0, 0, consumed, holding, offset)


@claim(
    Edit(_PERIOD, "capacity[i] - demand[i] if hard else capacity[i]", "capacity[i]"),
    Edit(_PERIOD, "crossing(consumed + safety[i], step)", "(consumed + safety[i]) // step"),
)
def floor_and_ceiling(case):
    previous, step = _previous(case), case.at_least(1, "step")
    mode = "hard" if case.either("hard") else "end"
    fields = _naturals(case, "demand", "receipts", "safety_stock", "capacity")
    now = _next_period(case, previous, step, mode, **fields)
    level = case.at_least(previous.floor, "level")
    on_hand = level * step - previous.consumed + fields["receipts"]
    left = on_hand - fields["demand"]
    fits = left >= fields["safety_stock"] and (on_hand if mode == "hard" else left) <= fields["capacity"]
    return now.floor >= previous.floor and (now.floor <= level <= now.ceiling) == fits


@claim(
    Edit(_PERIOD, "crossing(threshold, self.step)", "threshold // self.step"),
    Edit(_PERIOD, "most // self.step", "crossing(most, self.step)"),
)
def tiers_on_the_grid(case):
    """With a minimum, a maximum and one break, an order of whole steps is allowed and billed as in ticks."""
    previous, step = _previous(case), case.at_least(1, "step")
    fields = _naturals(case, "price", "order_cost", "min_order", "max_order")
    threshold, discounted = case.at_least(0, "threshold"), case.at_least(0, "discounted")
    now = _next_period(case, previous, step, breaks=[(threshold, discounted)], **fields)
    steps = case.at_least(1, "steps")
    stored, ticks = bill(now, steps) if steps <= now.max_order else None, steps * step
    if not fields["min_order"] <= ticks <= fields["max_order"]:
        return stored is None
    real = fields["order_cost"] + ticks * (discounted if ticks >= threshold else fields["price"])
    return stored is not None and stored == real - previous.holding * steps


@claim(
    Edit(_PERIOD, "rates[i] * consumed", "rates[i] * previous.consumed"),
    Edit(_PERIOD, "most, previous.holding)", "most, previous.holding + rates[i] * step)"),
)
def holding_shift(case):
    """One period adds the real bill and the real holding cost to `real_cost`."""
    previous, step = _previous(case), case.at_least(1, "step")
    fields = _naturals(case, "demand", "receipts", "price", "order_cost", "holding_cost")
    now = _next_period(case, previous, step, **fields)
    level, stored, steps = case.any("level"), case.any("stored"), case.at_least(0, "steps")
    stock = (level + steps) * step - previous.consumed + fields["receipts"] - fields["demand"]
    paid = fields["order_cost"] + steps * step * fields["price"] if steps > 0 else 0
    added = now.real_cost(stored + bill(now, steps), level + steps) - previous.real_cost(stored, level)
    return added == paid + fields["holding_cost"] * stock
