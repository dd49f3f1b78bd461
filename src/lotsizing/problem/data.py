"""A valid problem in the form that the methods read."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, Final, NamedTuple, TypeAlias

from lotsizing.problem.columns import ABSENT, Column, filled, is_uniformly, part, plus_product, uniform
from lotsizing.problem.fields import FIELDS, PER_PERIOD_FIELDS
from lotsizing.problem.keywords import CapacityMode, DiscountType, Shortage


class Rung(NamedTuple):
    """The k-th smallest break of each period. All columns are ABSENT where a period has fewer.

    `order_cost` is also ABSENT where it is the tier below's. A holding break's cost is its `price`.
    """

    quantity: Column
    price: Column
    order_cost: Column


Ladder: TypeAlias = tuple[Rung, ...]
Values: TypeAlias = Mapping[str, Any]
"""Valid values by field: a Column for a series, a Ladder, or a single value."""


class OwnTerms(NamedTuple):
    """What a supplier does not take from the problem."""

    name: str
    values: Values


class Data(NamedTuple):
    """`series` has a column for every per-period field. Nothing changes it after construction."""

    series: Mapping[str, Column]
    holding: Column
    """What a unit below every holding break costs to hold: the holding cost and the rate together."""
    breaks: Ladder = ()
    holding_breaks: Ladder = ()
    suppliers: tuple[OwnTerms, ...] = ()
    capacity_mode: CapacityMode = "hard"
    opening_stock: Fraction = Fraction(0)
    final_stock: Fraction | None = None
    order_multiple: Fraction | None = None
    lead_time: int = 0
    shortage: Shortage = "forbid"
    shelf_life: int | None = None
    discount_type: DiscountType = "all-units"
    load_size: Fraction | None = None
    whole_demand: Column | None = None
    """Of the problem that this is the start of, since a shelf life looks ahead. It is no field."""

    @property
    def periods(self) -> int:
        return self.holding.length


_NUMERATORS: Final = {name: ABSENT if FIELDS[name].default is None else 0 for name in PER_PERIOD_FIELDS}
"""Of each series' default."""

_UNSET: Final = [name for name, numerator in _NUMERATORS.items() if numerator == ABSENT]


def data_from(values: Values) -> Data:
    """Fields that are left out have their defaults. Precondition: there is a demand."""
    length = values["demand"].length
    series = dict.fromkeys(_NUMERATORS, uniform(0, 1, length)) | dict.fromkeys(
        _UNSET, uniform(ABSENT, 1, length)
    )
    others: dict[str, Any] = {}
    for name, value in values.items():
        (series if name in series else others)[name] = value
    return Data(series, _holding(series, others.get("breaks", ())), **others)


def _holding(series: Mapping[str, Column], breaks: Ladder) -> Column:
    if is_uniformly(series["holding_rate"], 0):
        return series["holding_cost"]
    return plus_product(series["holding_cost"], series["holding_rate"], unit_values(series, breaks))


def unit_values(series: Mapping[str, Column], breaks: Ladder) -> Column:
    """By default the price of the lowest tier. ABSENT where there is none."""
    values = filled(series["unit_value"], series["price"])
    return filled(values, breaks[0].price) if breaks else values


def value_of(data: Data, name: str) -> Any:
    return data.series[name] if name in data.series else getattr(data, name)


def uses(data: Data, name: str) -> bool:
    """Whether the field departs from its default. O(1)."""
    if name in _NUMERATORS:
        return name == "demand" or not is_uniformly(data.series[name], _NUMERATORS[name])
    return bool(getattr(data, name) != FIELDS[name].default)


def values_of(data: Data) -> dict[str, Any]:
    """The inverse of `data_from`, with no default in it."""
    return {name: value_of(data, name) for name in FIELDS if uses(data, name)}


def fields_used(data: Data) -> set[str]:
    """By the problem or by a supplier."""
    return {name for terms in (data, *vendors_of(data)) for name in FIELDS if uses(terms, name)}


def vendors_of(data: Data) -> list[Data]:
    """The problem as it would be with each supplier alone; or itself, if it names none."""
    return [_with_own(data, own.values) for own in data.suppliers] or [data]


def _with_own(data: Data, own: Values) -> Data:
    series = {name: own.get(name, column) for name, column in data.series.items()}
    others = {name: value for name, value in own.items() if name not in series}
    return data._replace(series=series, suppliers=(), **others)


def excerpt(data: Data, start: int, stop: int) -> Data:
    """Periods start+1..stop alone. The stocks at both ends are left as they are."""
    return data_from(with_columns(values_of(data), lambda column, _: part(column, start, stop)))


def with_columns(values: Values, change: Callable[[Column, str], Column]) -> dict[str, Any]:
    """Changes every column, in ladders and suppliers too. `change` is also told the field."""

    def changed(name: str, value: Any) -> Any:
        match FIELDS[name].kind:
            case "series":
                return change(value, name)
            case "ladder":
                return without_empty_rungs([Rung(*[change(c, name) for c in rung]) for rung in value])
            case "suppliers":
                return tuple(OwnTerms(own.name, with_columns(own.values, change)) for own in value)
        return value

    return {name: changed(name, value) for name, value in values.items()}


def without_empty_rungs(rungs: list[Rung]) -> Ladder:
    return tuple(rung for rung in rungs if not is_uniformly(rung.quantity, ABSENT))
