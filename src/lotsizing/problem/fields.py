"""The one table of a problem's fields.

Validation, the reader, the flags, the JSON schema and the template come from it.
"""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Final, Literal, NamedTuple, TypeAlias, get_args

from lotsizing.problem.keywords import Break as Break  # pickles of version 1 look for it here
from lotsizing.problem.keywords import (
    CapacityMode,
    DiscountType,
    HoldingBreak,
    ListedTerms,
    Shortage,
    Supplier,
)

Kind: TypeAlias = Literal["series", "amount", "count", "choice", "ladder", "suppliers"]
"""A series is one number or one per period. An amount is one number, and a count is a whole one."""

Unit: TypeAlias = Literal["quantity", "price", "money", "share", "periods", ""]
"""A price is money for each unit."""


class Field(NamedTuple):
    name: str
    kind: Kind
    unit: Unit
    help: str
    default: int | str | tuple[()] | None = 0
    gaps: bool = False
    """Whether a series may hold None, for a period that has the default."""
    signed: bool = False
    above_zero: bool = False
    choices: tuple[str, ...] = ()
    entry: type[ListedTerms] | None = None
    """What a list holds. The attributes of that class are the keys of a mapping."""
    of_supplier: bool = False
    """Whether a supplier may have a value of its own."""
    synonyms: tuple[str, ...] = ()
    """Headers that mean it, in lower case and without accents: ranks of rivals, the best rank first."""

    @property
    def flag(self) -> str:
        """The flag of a list gives one entry, so it is in the singular."""
        return "--" + (self.name if self.entry is None else self.name.removesuffix("s")).replace("_", "-")


_TABLE: Final = (
    Field(
        "demand",
        "series",
        "quantity",
        "One number for each period.",
        synonyms=(
            "demand, forecast, fcst, sales, requirement, requirements, gross requirements, "
            "usage, consumption, units sold, qty sold, sold, qty required, required qty, "
            "demanda, demande, domanda, bedarf, nachfrage, vraag, prevision, prognose, ventas, ventes, "
            "vendas, vendite, absatz, verbrauch, 需求, 需求量, "
            "需要, 수요, спрос, qty, units, menge, cantidad, "
            "quantite, quantita, quantidade, aantal",
            "order qty, qty ordered, ordered, orders, volume, shipments, shipped, actual, actuals, need, "
            "net requirements, net requirement",
        ),
    ),
    Field(
        "price",
        "series",
        "price",
        "Unit price below every break. Without it, nothing is sold below the lowest break.",
        default=None,
        of_supplier=True,
        synonyms=(
            "price, unit price, unit cost, purchase price, purchase cost, buy price, cost price, base "
            "price, regular price, standard cost, item cost, unit purchase cost, purchasing cost, "
            "production cost, precio, precio unitario, costo unitario, preis, stuckpreis, einkaufspreis, "
            "prix, prix unitaire, prezzo, preco, prijs, pris, cena, hinta, fiyat, цена, "
            "价格, 单价, 単価, 가격",
            "cost, list price, net price, net cost, net unit price, nettopreis",
        ),
    ),
    Field(
        "breaks",
        "ladder",
        "price",
        "An order of at least a break's quantity pays its price.",
        default=(),
        entry=Break,
        of_supplier=True,
        synonyms=("breaks, price breaks, price ladder, ladder, tiers, price tiers",),
    ),
    Field(
        "holding_cost",
        "series",
        "price",
        "Cost of one unit in stock at the end of a period.",
        synonyms=(
            "holding cost, holding costs, holding, carrying cost, storage cost, inventory cost, unit "
            "holding cost, inventory holding cost, inventory carrying cost, lagerkosten, cout de "
            "stockage, costo de almacenamiento",
        ),
    ),
    Field(
        "capacity",
        "series",
        "quantity",
        "Most stock allowed.",
        default=None,
        gaps=True,
        synonyms=(
            "capacity, storage capacity, warehouse capacity, inventory capacity, max stock, max "
            "inventory, stock limit, storage limit, kapazitat, lagerkapazitat, capacidad, capacite",
        ),
    ),
    Field(
        "capacity_mode",
        "choice",
        "",
        "Capacity holds right after delivery (hard), or after demand (end).",
        default="hard",
        choices=get_args(CapacityMode),
        synonyms=("capacity mode",),
    ),
    Field(
        "opening_stock",
        "amount",
        "quantity",
        "Stock before the first period. Negative for demand that is already late.",
        signed=True,
        synonyms=(
            "opening stock, opening inventory, opening balance, initial stock, initial inventory, "
            "starting stock, starting inventory, beginning stock, beginning inventory, anfangsbestand, "
            "stock inicial, stock initial, inventario inicial",
            "on hand, qty on hand, on hand qty, stock on hand, on hand stock, inventory on hand, on hand "
            "inventory, current stock, current inventory, in stock, soh, qoh, stock, inventory, bestand, "
            "lagerbestand",
        ),
    ),
    Field(
        "final_stock",
        "amount",
        "quantity",
        "Exact stock after the last period.",
        default=None,
        synonyms=("final stock, final inventory, target final stock, required final stock",),
    ),
    Field(
        "order_cost",
        "series",
        "money",
        "Fixed cost of each order.",
        of_supplier=True,
        synonyms=(
            "order cost, ordering cost, setup cost, setup, fixed cost, fixed order cost, fixed ordering "
            "cost, cost per order, order fee, delivery fee, bestellkosten, cout de commande, costo de "
            "pedido",
        ),
    ),
    Field(
        "min_order",
        "series",
        "quantity",
        "Smallest order.",
        gaps=True,
        of_supplier=True,
        synonyms=(
            "min order, moq, min order qty, min order size, min order amount, min qty, min lot, min lot "
            "size, size min, min purchase qty, mindestbestellmenge, mindestmenge, mindestabnahme, "
            "pedido minimo, cantidad minima, quantidade minima, quantite min, quantite minimale",
        ),
    ),
    Field(
        "max_order",
        "series",
        "quantity",
        "Largest order.",
        default=None,
        gaps=True,
        of_supplier=True,
        synonyms=("max order, max order qty, max order size, max qty, max lot, max lot size, order limit",),
    ),
    Field(
        "order_multiple",
        "amount",
        "quantity",
        "Pack size; 1 means whole units.",
        default=None,
        above_zero=True,
        of_supplier=True,
        synonyms=(
            "order multiple, multiple, pack size, pack, pack qty, case pack, case size, case qty, lot "
            "multiple, order increment, rounding value, spq, units per case, units per pack, "
            "size multiple, rundungswert, multiplo, multiple de commande",
        ),
    ),
    Field(
        "safety_stock",
        "series",
        "quantity",
        "Least stock at the end of a period. A target, where shortages are allowed.",
        synonyms=(
            "safety stock, buffer stock, min stock, min inventory, min inventory requirement, min stock "
            "level, sicherheitsbestand, stock de securite, stock de seguridad",
        ),
    ),
    Field(
        "lead_time",
        "count",
        "periods",
        "Whole periods from an order to its arrival.",
        of_supplier=True,
        synonyms=(
            "lead time, supplier lead time, vendor lead time, purchase lead time, delivery lead time, "
            "quoted lead time, delivery time, planned delivery time, lieferzeit, planlieferzeit, "
            "wiederbeschaffungszeit, plazo de entrega, tiempo de entrega, delai de livraison, delai, "
            "prazo de entrega, tempo di consegna, levertijd",
        ),
    ),
    Field(
        "receipts",
        "series",
        "quantity",
        "Deliveries already on order, at the start of a period.",
        synonyms=("receipts, scheduled receipts, on order, qty on order, open orders, in transit, incoming",),
    ),
    Field(
        "shortage",
        "choice",
        "",
        "Demand that cannot be met is an error (forbid), waits (late) or is gone (lost).",
        default="forbid",
        choices=get_args(Shortage),
        synonyms=("shortage, shortage policy",),
    ),
    Field(
        "shortage_cost",
        "series",
        "price",
        "Cost of a unit late for a period, or of a unit lost. Without it, the least is short.",
        default=None,
        synonyms=("shortage cost, stockout cost, backorder cost, backlog cost, lost sales cost",),
    ),
    Field(
        "holding_rate",
        "series",
        "share",
        "Further holding cost of a period, as a share of a unit's value.",
        synonyms=(
            "holding rate, carrying rate, holding cost rate, carrying cost rate, carrying charge, "
            "lagerkostensatz, lagerhaltungskostensatz, lagerzins, lagerzinssatz, taux de possession, "
            "taux de stockage, tasa de almacenamiento, tasa de mantenimiento, taxa de estocagem",
        ),
    ),
    Field(
        "unit_value",
        "series",
        "price",
        "The value that the holding rate applies to. By default the price.",
        default=None,
        synonyms=("unit value",),
    ),
    Field(
        "holding_breaks",
        "ladder",
        "price",
        "Each unit of stock above a break's quantity pays its cost to be held.",
        default=(),
        entry=HoldingBreak,
        synonyms=("holding breaks",),
    ),
    Field(
        "shelf_life",
        "count",
        "periods",
        "Periods in which a unit can be used, that of its arrival included.",
        default=None,
        above_zero=True,
        synonyms=(
            "shelf life, total shelf life, max shelf life, "
            "storage life, expires after, haltbarkeit, "
            "mindesthaltbarkeit, duree de vie, duree de conservation, vida util, prazo de validade, "
            "houdbaarheid",
        ),
    ),
    Field(
        "discount_type",
        "choice",
        "",
        "A break's price holds for all units, or only for those above it (incremental).",
        default="all-units",
        choices=get_args(DiscountType),
        of_supplier=True,
        synonyms=(
            "discount type, tier type, pricing type, rabattart, staffelart, "
            "type de remise, tipo de descuento",
        ),
    ),
    Field(
        "load_size",
        "amount",
        "quantity",
        "Units in one truck, pallet or container.",
        default=None,
        above_zero=True,
        of_supplier=True,
        synonyms=(
            "load size, truck size, truck capacity, container size, truckload, "
            "units per truck, units per load",
        ),
    ),
    Field(
        "load_cost",
        "series",
        "money",
        "Cost of each load that an order starts.",
        default=None,
        of_supplier=True,
        synonyms=(
            "load cost, cost per load, cost per truck, cost per container, truck cost, freight per truck",
        ),
    ),
    Field(
        "resale_price",
        "series",
        "price",
        "Price at which stock may be sold at the end of a period; 0 writes it off.",
        default=None,
        gaps=True,
        synonyms=("resale price, salvage value, salvage price",),
    ),
    Field(
        "suppliers",
        "suppliers",
        "",
        "Several sources, each with a name and terms of its own.",
        default=(),
        entry=Supplier,
    ),
)

FIELDS: Final[Mapping[str, Field]] = MappingProxyType({field.name: field for field in _TABLE})
PER_PERIOD_FIELDS: Final = tuple(field.name for field in _TABLE if field.kind == "series")
"""The fields that take one number or one per period. Ladders do too, inside each break."""

QUANTITY_SERIES: Final = tuple(name for name in PER_PERIOD_FIELDS if FIELDS[name].unit == "quantity")
MONEY_SERIES: Final = tuple(name for name in PER_PERIOD_FIELDS if FIELDS[name].unit in ("price", "money"))
