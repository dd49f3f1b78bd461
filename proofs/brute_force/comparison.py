"""Compares a result of `solve` with the naive program's tables."""

from lotsizing import Infeasible
from support.oracle import plan_cost


def compare(fields, result, tables):
    """Asserts that they agree, and returns how many (station, stock) pairs it compared.

    Precondition: the data are whole numbers, so the tables are in the problem's own units.
    """
    assert (tables.unit, tables.cost_unit) == (1, 1)
    periods, optimum = len(fields["demand"]), _optimum(fields, tables)
    if optimum is None:
        assert isinstance(result.failure(), Infeasible)
        assert result.failure().period == min(len(tables.costs), periods)
        return 0
    solution = result.unwrap()
    assert solution.total_cost == optimum == plan_cost(fields, solution.orders)
    return sum(_compare_station(solution.station(t), tables, fields) for t in range(1, periods + 1))


def _optimum(fields, tables):
    if len(tables.costs) <= len(fields["demand"]):
        return None
    last, final = tables.costs[-1], fields.get("final_stock")
    return min(last.values()) if final is None else last.get(final)


def _compare_station(station, tables, fields):
    """Every stock from 0 to the highest that the tables speak for, reachable or not."""
    t, receipts = station.period, fields.get("receipts") or ()
    unaided = fields.get("opening_stock", 0) + sum(receipts[:t]) - sum(fields["demand"][:t])
    stocks = range(unaided + tables.most_bought + 1)
    for stock in stocks:
        assert station.cost_at(stock) == tables.costs[t].get(stock), f"station {t}, stock {stock}"
    return len(stocks)
