"""The words that planners put in headers, in lower case and without accents."""

from typing import Final


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# Each role's names in ranks, best first. Names of one rank are rivals; a lower rank yields to a higher.
# Spaces are ignored in matching, and `qty`, `min` and their kin stand for the full words as well.
SYNONYMS: Final[dict[str, tuple[str, ...]]] = {
    "item": (
        "sku, sku id, sku code, item code, item id, item no, product code, product id, product no, part no, "
        "material no, article no, stock code, artikelnummer, mpn, unique id",
        "item, product, part, material, article, series, component, artikel, produkt, producto, articulo, "
        "produit, prodotto, articolo, produto, item name, product name, part name",
        "name, id, code, description, reference, ref, codigo",
    ),
    "period": (
        "due, due date, delivery date, required date, requested date, need date, need by, requirement date",
        "period, date, day, week, month, quarter, year, time, t, bucket, wk, week no, period no, month no, "
        "week start, week starting, week ending, week commencing, week of, calendar week, iso week, ds, "
        "year month, year week, timestamp, fiscal year, fiscal period, label, order date, ship date, "
        "invoice date, sales date, periodo, periode, datum, fecha, data, dia, jour, tag, semana, semaine, "
        "woche, kw, settimana, mes, mois, monat, mese, maand, trimestre, quartal, ano, annee, jahr, anno",
    ),
    "demand": (
        "demand, forecast, fcst, sales, requirement, requirements, gross requirements, "
        "net requirements, usage, "
        "consumption, units sold, qty sold, sold, qty required, required qty, demanda, demande, "
        "domanda, bedarf, "
        "nachfrage, vraag, prevision, prognose, ventas, ventes, vendas, vendite, absatz, verbrauch, "
        "需求, 需求量, 需要, 수요, спрос, "
        "qty, units, menge, cantidad, quantite, quantita, quantidade, aantal",
        "order qty, qty ordered, ordered, orders, volume, shipments, shipped, actual, actuals, need",
    ),
    "price": (
        "price, unit price, unit cost, purchase price, purchase cost, buy price, cost price, base price, "
        "regular price, standard cost, item cost, unit purchase cost, purchasing cost, production cost, "
        "precio, precio unitario, costo unitario, preis, stuckpreis, einkaufspreis, prix, prix unitaire, "
        "prezzo, preco, prijs, pris, cena, hinta, fiyat, цена, 价格, 单价, 単価, 가격",
        "cost, list price, net price, net cost, net unit price, nettopreis",
    ),
    "holding_cost": (
        "holding cost, holding costs, holding, carrying cost, storage cost, inventory cost, "
        "unit holding cost, "
        "inventory holding cost, inventory carrying cost, lagerkosten, cout de stockage, "
        "costo de almacenamiento",
    ),
    "order_cost": (
        "order cost, ordering cost, setup cost, setup, fixed cost, fixed order cost, fixed ordering cost, "
        "cost per order, order fee, delivery fee, bestellkosten, cout de commande, costo de pedido",
    ),
    "capacity": (
        "capacity, storage capacity, warehouse capacity, inventory capacity, max stock, max inventory, "
        "stock limit, storage limit, kapazitat, lagerkapazitat, capacidad, capacite",
    ),
    "capacity_mode": ("capacity mode",),
    "opening_stock": (
        "opening stock, opening inventory, opening balance, initial stock, initial inventory, "
        "starting stock, "
        "starting inventory, beginning stock, beginning inventory, anfangsbestand, stock inicial, "
        "stock initial, "
        "inventario inicial",
        "on hand, qty on hand, on hand qty, stock on hand, on hand stock, inventory on hand, "
        "on hand inventory, "
        "current stock, current inventory, in stock, soh, qoh, stock, inventory, bestand, lagerbestand",
    ),
    "final_stock": ("final stock, final inventory, target final stock, required final stock",),
    "min_order": (
        "min order, moq, min order qty, min order size, min order amount, min qty, min lot, min lot size, "
        "mindestbestellmenge, pedido minimo",
    ),
    "max_order": ("max order, max order qty, max order size, max qty, max lot, max lot size, order limit",),
    "order_multiple": (
        "order multiple, multiple, pack size, pack, pack qty, case pack, case size, case qty, lot multiple, "
        "order increment, rounding value, spq, units per case, units per pack",
    ),
    "safety_stock": (
        "safety stock, buffer stock, min stock, min inventory, min inventory requirement, min stock level, "
        "sicherheitsbestand, stock de securite, stock de seguridad",
    ),
    "lead_time": ("lead time, supplier lead time, lieferzeit, plazo de entrega, delai de livraison",),
    "receipts": ("receipts, scheduled receipts, on order, qty on order, open orders, in transit, incoming",),
    "breaks": ("breaks, price breaks, price ladder, ladder, tiers, price tiers",),
    "break_quantity": (
        "break qty, break, price break, price break qty, qty break, breakpoint, discount qty, "
        "discount threshold, "
        "threshold, tier qty, from qty, qty from, bulk qty, ab menge, staffelmenge",
    ),
    "break_price": (
        "break price, discount price, discounted price, bulk price, tier price, reduced price, staffelpreis",
        "discount",
    ),
}
SHORT_FORMS: Final = {
    "quantity": "qty",
    "minimum": "min",
    "maximum": "max",
    "number": "no",
    "nr": "no",
    "num": "no",
}

DEMAND_WORDS: Final = _words(
    "demand forecast fcst sales requirement requirements usage consumption sold demanda demande bedarf ventas"
)
"""A longer header with one of these may be the demand, unless it also has one of the next."""

NOT_DEMAND_WORDS: Final = _words(
    "price prices cost costs value revenue amount margin profit turnover spend tax rate percent pct % share "
    "cumulative cum ytd running annual average avg mean median min max std stdev deviation variance error "
    "accuracy bias lower upper normalized normalised growth rank order "
    "stock inventory capacity hand backlog lead unmet lost discount weight unnamed "
    "precio costo coste importe preis kosten umsatz wert prix cout montant prezzo preco valor"
)
IDENTIFIER_WORDS: Final = _words("id no code index row line type date year rep region")
"""A header that ends in one of these is not a quantity."""

STOCK_WORDS: Final = _words("stock inventory hand balance")
TOTAL_WORDS: Final = _words(
    "total totals subtotal subtotals sum totale totales totaal totaux summe gesamt gesamtsumme "
    "gesamtergebnis ergebnis teilergebnis "
    "zwischensumme suma soma somme razem итого всего 合计 合計 总计 합계 average avg mean ytd"
)
BESIDE_TOTAL_WORDS: Final = _words(
    "grand sub general overall all of the for items products cost costs demand forecast sales qty units year "
    "annual yearly monthly weekly running result q h fy"
)
OFFER_WORDS: Final = _words("supplier vendor distributor currency lieferant proveedor fournisseur")
PRICE_UNIT_HEADERS: Final = _words("per priceunit priceper pricebasis priceuom costper preiseinheit")
LEAD_TIME_UNIT_HEADERS: Final = _words("leadtimeunit leadtimeunits leadtimeuom")
MEASURE_HEADERS: Final = _words(
    "uom um unit unitofmeasure qtyunit salesunit baseunit einheit mengeneinheit me"
)
CURRENCY_HEADERS: Final = _words(
    "currency currencycode pricecurrency curr ccy wahrung devise moneda valuta moeda"
)
SITE_WORDS: Final = _words(
    "location warehouse site plant bin store depot branch lot batch lager lagerort werk"
)
OTHER_DEMAND_WORDS: Final = _words("budget plan planned open outstanding remaining offen")
"""A column with one of these rivals a vague header for the demand, such as 'Actual' or 'Qty ordered'."""

SELLING_WORDS: Final = _words(
    "selling sell sale sales retail resale customer rrp msrp "
    "verkaufspreis verkaufspreise vk venta vente vendita"
)
"""In the name of a sheet of prices."""

OPENING_LABELS: Final = _words("opening initial start beginning")

TIME_UNITS: Final = {
    word: unit
    for unit, words in {
        "day": "day days daily d dia dias jour jours tage",
        "week": "week weeks weekly wk wks w cw kw semana semanas sem semaine woche wochen settimana",
        "month": "month months monthly mo m mes meses mois monat monate mese maand",
        "quarter": "quarter quarters quarterly q qtr trimestre quartal",
        "year": "year years yearly annual annum yr fy ano annee jahr anno",
        "period": "period periods p t periodo periode",
    }.items()
    for word in words.split()
}
QUANTITY_UNITS: Final = _words(
    "unit units u pc pcs piece pieces ea each item items stk st stuck stück uds kg g t lb lbs l ml m "
    "ton tons tonne tonnes litre litres liter liters box boxes case cases pallet pallets"
)
CURRENCY_SIGNS: Final = "$€£¥₹₩₽₺₪₫฿₴₦₱"
CURRENCIES: Final = _words(
    "usd eur gbp chf jpy cny rmb inr cad aud nzd sek nok dkk pln czk huf brl mxn zar krw sgd hkd "
    "kr zł kč fr rs euro 円 元"
)
NO_LIMIT_WORDS: Final = _words("none unlimited inf infinite ∞")
BLANK_CELLS: Final = frozenset(("", "-", "--", "\u2013", "\u2014"))
"""A dash is how the accounting format shows zero, and how people mark a gap."""

MONTHS: Final = {
    name: number
    for number, names in enumerate(
        (
            "jan january ene enero janv janvier januar janner gen gennaio janeiro januari",
            "feb february febrero fev fevr fevrier februar febbraio fevereiro februari",
            "mar march marzo mars marz mrz marco maart mrt",
            "apr april abr abril avr avril aprile",
            "may mayo mai mag maggio maio mei",
            "jun june junio juin juni giu giugno junho",
            "jul july julio juil juillet juli lug luglio julho",
            "aug august ago agosto aou aout augustus",
            "sep sept september septiembre septembre set settembre setembro",
            "oct october octubre octobre okt oktober ott ottobre out outubro",
            "nov november noviembre novembre novembro",
            "dec december dic diciembre decembre dez dezember dicembre dezembro",
        ),
        1,
    )
    for name in names.split()
}
WEEKDAYS: Final = {
    name: number
    for number, day in enumerate(
        ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
    )
    for name in (day, day[:3])
}
