"""The words that planners put in headers, in lower case and without accents."""

from typing import Final


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# The names of each role that is no field; a field has its own in the table of fields. They stand in ranks,
# best first. Names of one rank are rivals; a lower rank yields to a higher.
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
    "break_quantity": (
        "break qty, break, price break, price break qty, qty break, breakpoint, discount qty, "
        "discount threshold, "
        "threshold, tier qty, from qty, qty from, bulk qty, ab menge, staffelmenge",
    ),
    "break_price": (
        "break price, discount price, discounted price, bulk price, tier price, reduced price, staffelpreis",
        "discount, line discount, disc, rabatt, remise, descuento, desconto, sconto, korting",
    ),
}
SHORT_FORMS: Final = {
    "quantity": "qty",
    "minimum": "min",
    "maximum": "max",
    "number": "no",
    "nr": "no",
    "num": "no",
    **dict.fromkeys(("percent", "percentage", "pct", "prozent"), "%"),
}

LINKING_WORDS: Final = words("de d du des del di da do della")
"""A name is also known with these between its words."""

DEMAND_WORDS: Final = words(
    "demand forecast fcst sales requirement requirements usage consumption sold demanda demande bedarf ventas"
)
"""A longer header with one of these may be the demand, unless it also has one of the next."""

EXTREME_WORDS: Final = words("low high optimistic pessimistic")
"""A forecast with one of these yields to one without."""

NOT_DEMAND_WORDS: Final = words(
    "price prices cost costs value revenue amount margin profit turnover spend tax rate percent pct % share "
    "cumulative cum ytd running annual average avg mean median min max std stdev deviation variance error "
    "accuracy bias lower upper normalized normalised growth rank order "
    "stock inventory capacity hand backlog lead unmet lost discount weight unnamed "
    "precio costo coste importe preis kosten umsatz wert prix cout montant prezzo preco valor"
)
IDENTIFIER_WORDS: Final = words("id no code index row line type date year rep region")
"""A header that ends in one of these is not a quantity."""

STOCK_WORDS: Final = words("stock inventory hand balance")
TOTAL_WORDS: Final = words(
    "total totals subtotal subtotals sum totale totales totaal totaux summe gesamt gesamtsumme "
    "gesamtergebnis ergebnis teilergebnis "
    "zwischensumme suma soma somme razem итого всего 合计 合計 总计 합계 average avg mean ytd "
    "mittelwert durchschnitt moyenne promedio gemiddelde srednia ogołem łacznie"
)
BESIDE_TOTAL_WORDS: Final = words(
    "grand sub general overall all of the for items products cost costs demand forecast sales qty units year "
    "annual yearly monthly weekly running result q h fy"
)
OFFER_WORDS: Final = words("supplier vendor distributor currency lieferant proveedor fournisseur")
PRICE_UNIT_HEADERS: Final = words(
    "per priceunit priceper pricebasis priceuom costper preiseinheit priceqty pricingqty pricerelatedqty "
    "priceunitqty pe unitedeprix unidaddeprecio unidadedepreco prijseenheid peinh kpein "
    "preisbasis"
)
LEAD_TIME_UNIT_HEADERS: Final = words("leadtimeunit leadtimeunits leadtimeuom")
SHELF_LIFE_UNIT_HEADERS: Final = words("shelflifeunit shelflifeuom")
MEASURE_HEADERS: Final = words(
    "uom um unit unitofmeasure qtyunit salesunit baseunit einheit mengeneinheit me "
    "stockuom stockunit baseuom baseunitofmeasure inventoryuom inventoryunit basismengeneinheit lagereinheit "
    "unitedemesure unidaddemedida unidadedemedida unitadimisura udm jednostkamiary jm meins"
)
CURRENCY_HEADERS: Final = words(
    "currency currencycode pricecurrency curr ccy wahrung devise moneda valuta moeda waluta waers"
)
SITE_WORDS: Final = words(
    "location warehouse site plant bin store depot branch lot batch lager lagerort werk"
)
OTHER_DEMAND_WORDS: Final = words("budget plan planned open outstanding remaining offen")
"""A column with one of these rivals a vague header for the demand, such as 'Actual' or 'Qty ordered'."""

SELLING_WORDS: Final = words(
    "selling sell sale sales retail resale customer rrp msrp "
    "verkaufspreis verkaufspreise vk venta vente vendita"
)
"""In the name of a sheet of prices."""

OPENING_LABELS: Final = words("opening initial start beginning")

TIME_UNITS: Final = {
    word: unit
    for unit, text in {
        "day": "day days daily d dia dias jour jours tage tagen giorni gg dagen dni",
        "week": "week weeks weekly wk wks w cw kw semana semanas sem semaine woche wochen settimana "
        "semaines settimane weken tygodnie tygodni",
        "month": "month months monthly mo m mes meses mois monat monate mese maand "
        "monaten mesi maanden mensual mensuel miesiac miesiace miesiecy",
        "quarter": "quarter quarters quarterly q qtr trimestre quartal",
        "year": "year years yearly annual annum yr fy ano annee jahr anno anos annees ans jahre anni jaar "
        "anual annuel annuo jahrlich rocznie",
        "period": "period periods p t periodo periode",
    }.items()
    for word in text.split()
}
DAY_KINDS: Final = {
    word: kind
    for kind, text in {
        "working day": "working work business workday workdays wd bd at wt arbeitstage arbeitstagen werktage "
        "werktagen ouvres ouvrables habiles laborables uteis lavorativi werkdagen "
        "robocze roboczych",
        "calendar day": "calendar kalendertage kalendertagen kt calendaires naturales corridos kalenderdagen "
        "kalendarzowe",
    }.items()
    for word in text.split()
}
QUANTITY_UNITS: Final = words(
    "unit units u pc pcs piece pieces ea each item items stk st stuck stück uds szt stuk stuks "
    "kg g t lb lbs l ml m ton tons tonne tonnes litre litres liter liters box boxes case cases pallet pallets"
)
CURRENCY_SIGNS: Final = "$€£¥₹₩₽₺₪₫฿₴₦₱"
CURRENCIES: Final = words(
    "usd eur gbp chf jpy cny rmb inr cad aud nzd sek nok dkk pln czk huf brl mxn zar krw sgd hkd "
    "kr zł kč fr rs euro 円 元"
)
NO_LIMIT_WORDS: Final = words("none unlimited inf infinite ∞")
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
