"""A plan in JSON: a list of orders, or an object such as `solve` and `batch` write."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

from lotsizing.files.orders.subject import (
    Orders,
    Subject,
    item_named,
    names_of,
    refuse_other_count,
    supplier_named,
)
from lotsizing.problem.columns import read_number
from lotsizing.problem.errors import InvalidInput


def from_json(document: object, place: str, subject: Subject) -> Orders:
    if isinstance(document, dict) and isinstance(items := document.get("items"), list):
        named = {str(item.get("item")): item for item in items if isinstance(item, dict)}
        document = named[item_named(subject, list(named), place)]
    keys: dict[str, Any] = document if isinstance(document, dict) else {"orders": document}
    columns = keys["plan"] if isinstance(keys.get("plan"), dict) else {}
    resold = keys.get("resold", columns.get("resold"))
    sold = None if resold is None else _series(resold, "resold", place, subject)
    by_name = keys.get("orders_by_supplier", keys.get("orders"))
    if isinstance(by_name, dict) and names_of(subject):
        placed = {
            supplier_named(name, subject, place): _series(row, "orders", f"{place}: {name}", subject)
            for name, row in by_name.items()
        }
        if len(placed) < len(by_name):
            raise InvalidInput(f"{place}: a supplier is listed twice", "orders")
        return Orders(placed, sold)
    if len(names := names_of(subject)) > 1:
        form = f'{{"orders_by_supplier": {{"{names[0]}": [10, 0]}}}}'
        raise InvalidInput(f"{place}: there are several suppliers, so give the orders as in {form}", "orders")
    return Orders(_series(keys.get("orders"), "orders", place, subject), sold)


def _series(values: object, key: str, place: str, subject: Subject) -> tuple[Fraction, ...]:
    if not isinstance(values, list):
        raise InvalidInput(f'{place}: expected a list of {key}, as in {{"{key}": [10, 0]}}', key)
    noun = "order" if key == "orders" else "resale"
    refuse_other_count(len(values), noun, subject, place, f"give one for each period, and 0 for no {noun}")
    cells = (0 if value is None else str(value) if isinstance(value, Decimal) else value for value in values)
    return tuple(Fraction(*read_number(cell, key, t, f"{place}: {key}")) for t, cell in enumerate(cells, 1))
