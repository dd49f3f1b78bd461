"""The problem as a mixed-integer program for HiGHS, at zero gap.

One binary and one quantity for each period and tier, each quantity bounded as tightly as capacity,
the next break and the remaining need allow. A tier with no threshold and no order cost needs no binary.
"""

import highspy

INFINITY = highspy.kHighsInf


def _series(fields, name, periods, default=None):
    value = fields.get(name, default)
    values = value if isinstance(value, list) else [value] * periods
    return [default if item is None else float(item) for item in values]


def solve_milp(fields, time_limit=INFINITY):
    """(cost, orders) in floats, or None where it is infeasible. Raises TimeoutError at the limit."""
    model = highspy.Highs()
    for option, value in dict(
        output_flag=False, mip_rel_gap=0.0, mip_abs_gap=0.0, time_limit=time_limit
    ).items():
        model.setOptionValue(option, value)
    if fields.get("order_multiple"):
        # With the general integers that packs need, HiGHS 1.16's presolve can cut off the optimum.
        model.setOptionValue("presolve", "off")
    quantities = _build(model, fields)
    model.run()
    status = model.getModelStatus()
    if status == highspy.HighsModelStatus.kTimeLimit:
        raise TimeoutError
    if status == highspy.HighsModelStatus.kInfeasible:
        return None
    assert status == highspy.HighsModelStatus.kOptimal
    values = model.getSolution().col_value
    return model.getObjectiveValue(), [sum(values[column] for column in tiers) for tiers in quantities]


def _column(model, cost, lower, upper, integer=False):
    model.addCol(cost, lower, upper, 0, [], [])
    column = model.getNumCol() - 1
    if integer:
        model.changeColIntegrality(column, highspy.HighsVarType.kInteger)
    return column


def _row(model, lower, upper, terms):
    model.addRow(lower, upper, len(terms), list(terms), list(terms.values()))


def _build(model, fields):
    n, lead_time = len(fields["demand"]), fields.get("lead_time", 0)
    demand, holding, safety, receipts, fee, least = (
        _series(fields, name, n, 0.0)
        for name in ("demand", "holding_cost", "safety_stock", "receipts", "order_cost", "min_order")
    )
    capacity, most = (_series(fields, name, n, INFINITY) for name in ("capacity", "max_order"))
    breaks = [(_series(b, "quantity", n), _series(b, "price", n)) for b in fields.get("breaks", [])]
    prices, pack, final = _series(fields, "price", n), fields.get("order_multiple"), fields.get("final_stock")
    hard = fields.get("capacity_mode", "hard") == "hard"
    need = sum(demand) + max(safety) + float(final or 0)
    quantities, stock = [], None
    for t in range(n):
        room, delivered, placed = capacity[t] - (demand[t] if hard else 0), [], t - lead_time
        if placed >= 0:
            tiers = sorted([(0.0, prices[placed])] + [(q[placed], p[placed]) for q, p in breaks])
            limits = least[placed], min(most[placed], room + demand[t])
            delivered = _order(model, tiers, fee[placed], limits, need, float(pack or 0))
            quantities.append(delivered)
        before, stock = stock, _column(model, holding[t], safety[t], room)
        inflow = receipts[t] - demand[t] + (float(fields.get("opening_stock", 0)) if t == 0 else 0)
        _row(model, inflow, inflow, {stock: 1} | {x: -1 for x in delivered} | ({before: -1} if t else {}))
        need -= demand[t]
    if final is not None:
        _row(model, float(final), float(final), {stock: 1})
    return quantities + [[]] * (n - len(quantities))


def _order(model, tiers, fee, limits, need, pack):
    quantities, switches = [], []
    for (threshold, price), (above, _) in zip(tiers, [*tiers[1:], (INFINITY, 0)], strict=True):
        lower = max(threshold, limits[0])
        upper = min(above, limits[1], max(lower, need) + pack)
        if lower <= upper:
            quantity = _column(model, price, 0, upper)
            quantities.append(quantity)
            if lower or fee or limits[1] < above:
                switches.append(_column(model, fee, 0, 1, integer=True))
                _row(model, 0, INFINITY, {quantity: 1, switches[-1]: -lower})
                _row(model, -INFINITY, 0, {quantity: 1, switches[-1]: -upper})
    if len(switches) > 1:
        _row(model, 0, 1, dict.fromkeys(switches, 1))
    if len(switches) < len(quantities) and limits[1] < INFINITY:
        _row(model, 0, limits[1], dict.fromkeys(quantities, 1))
    if pack:
        _row(
            model, 0, 0, dict.fromkeys(quantities, 1) | {_column(model, 0, 0, INFINITY, integer=True): -pack}
        )
    return quantities
