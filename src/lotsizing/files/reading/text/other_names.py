"""What other languages and ERP systems call each role, written and ranked as in `vocabulary`.

A name belongs here only if it has one meaning in purchasing. Any other costs a warning, and never a plan.
"""

from typing import Final

OTHER_NAMES: Final[dict[str, tuple[str, ...]]] = {
    "item": (
        "artikelnr, artikel no, art no, artikelcode, materialnummer, materialnr, teilenummer, sachnummer, "
        "matnr, code article, code produit, reference article, codigo articulo, codigo producto, "
        "codigo produto, codice articolo, codice prodotto, cod articolo, kod towaru, kod produktu, indeks, "
        "indeks towaru",
        "towar, artykuł, artigo, materiał, materiale",
        "referencia, codice",
    ),
    "period": (
        "lieferdatum, bedarfsdatum, bedarfstermin, date livraison, fecha entrega, data entrega, "
        "data consegna, leverdatum, data dostawy",
        "miesiac, tydzien, okres, dzien, giorno",
    ),
    "demand": (
        "bruttobedarf, besoin, besoins, besoins bruts, besoin brut, necesidades brutas, necessidades brutas, "
        "fabbisogno, fabbisogno lordo, behoefte, brutobehoefte, zapotrzebowanie, zapotrzebowanie brutto, "
        "popyt, prognoza, previsao, previsione, previsions, ilosc, qte, qta, qtd, qtde",
        "nettobedarf, besoins nets, besoin net, necesidades netas, necessidades liquidas, fabbisogno netto, "
        "nettobehoefte, zapotrzebowanie netto, bestellmenge, bestellte menge, qte commandee, "
        "quantite commandee, cantidad pedida, quantidade pedida, quantita ordinata, qta ordinata, "
        "besteld aantal, aantal besteld, ilosc zamowiona",
    ),
    "price": (
        "direct unit cost, vendor price, supplier price, einzelpreis, ek preis, prix achat, "
        "prix unitaire achat, precio compra, coste unitario, preco unitario, preco compra, custo unitario, "
        "prezzo unitario, prezzo acquisto, inkoopprijs, stukprijs, eenheidsprijs, cena jednostkowa, "
        "cena zakupu",
        "netpr, prix net, precio neto, preco liquido, prezzo netto, nettoprijs, cena netto, "
        "cena zakupu netto",
        "listenpreis, precio lista, prezzo listino",
    ),
    "holding_cost": (
        "lagerhaltungskosten, cout possession, coste almacenamiento, costo mantenimiento, "
        "coste mantenimiento, custo estocagem, custo armazenagem, costo giacenza, costo stoccaggio, "
        "voorraadkosten, opslagkosten, koszt magazynowania, koszt utrzymania zapasu",
    ),
    "order_cost": (
        "bestellfixkosten, cout passation, coste pedido, custo pedido, costo ordine, costo ordinazione, "
        "koszt zamowienia",
    ),
    "opening_stock": (
        "estoque inicial, giacenza iniziale, beginvoorraad, stan poczatkowy, existencias iniciales",
        "frei verwendbar, labst, unrestricted stock, existencias, existencia, stock actual, stock actuel, "
        "estoque, estoque atual, giacenza, voorraad, stan magazynowy",
    ),
    "safety_stock": (
        "eisbe, estoque seguranca, scorta sicurezza, veiligheidsvoorraad, zapas bezpieczenstwa",
    ),
    "min_order": (
        "mindestlosgrosse, bstmi, min commande, commande min, quantite min commande, qte min, qte mini, "
        "cantidad minima pedido, lote minimo, ordine minimo, minimo ordine, quantita minima, lotto minimo, "
        "minimale afname, min afname, minimale bestelhoeveelheid, min bestelhoeveelheid, ilosc minimalna, "
        "minimalna ilosc, minimalne zamowienie",
    ),
    "max_order": ("maximale losgrosse, hochstbestellmenge, bstma, cantidad maxima, quantite maximale",),
    "order_multiple": ("bstrf, colisage, multiplo compra, multiplo pedido, veelvoud, wielokrotnosc",),
    "lead_time": (
        "lead time calculation, plifz, delai approvisionnement, delai fournisseur, tempo entrega, "
        "tempi consegna, czas dostawy, czas realizacji",
    ),
    "shelf_life": (
        "expiration calculation, expiration time, gesamthaltbarkeit, vita utile, termin przydatnosci, "
        "okres przydatnosci",
    ),
    "receipts": (
        "geplante zugange, offene bestellungen, bestellbestand, receptions prevues, receptions programmees, "
        "recepciones programadas, recebimentos programados, ordini aperti, geplande ontvangsten, "
        "planowane przyjecia",
    ),
    "discount_type": ("scale type, calculate qty discounts, tipo sconto, tipo desconto, rodzaj rabatu",),
    "break_quantity": ("scale qty, kstbm, vanaf aantal, staffelaantal, od ilosci",),
    "break_price": ("", "rabat, upust"),
    "purchase_unit": (
        "um acquisto, um compra, udm compra, jednostka zakupu, bstme, sold in, sold per, vendu par",
    ),
    "purchase_factor": ("przelicznik",),
    "min_order_value": ("vendor min spend, supplier min spend, minimalna wartosc zamowienia",),
}
