"""Terms in other languages, in the words of ERP systems, and in free text."""

import pytest
from reading_support import advised, breaks, problem

MONTHS = "2027-01;2027-02"
DEMAND = f"Item;{MONTHS}\nA1;100;120\n"


def read(files, terms, demand=DEMAND, **options):
    more = {"terms": files.write(terms, "t.csv")} if terms else {}
    return files.item(demand, **more, **options)


@pytest.mark.parametrize(
    ("terms", "fields"),
    [
        ("Référence;Prix unitaire HT\nA1;10,00\n", {}),
        ("Código;Precio de compra;Coste de almacenamiento (% anual)\nA1;10;12\n", {"holding_rate": "0.01"}),
        ("Produto;Preço;Custo de estocagem (% a.a.)\nA1;10;12\n", {"holding_rate": "0.01"}),
        (
            "Indeks;Cena netto;Ważna od;Ważna do\nA1;10;2026-01-01;2027-01-31\nA1;11;2027-02-01;\n",
            {"price": [10, 11]},
        ),
        ("Towar;Cena netto;Rabat %\nA1;10;10\n", {"price": 9}),
        ("Artikel;Listenpreis;Rabatt %;Nettopreis\nA1;12,50;20;10\n", {}),
        ("Articolo;Prezzo;Ordine minimo (€)\nA1;10;2000\n", {"min_order": 200}),
        ("Article;Prix;Minimum de commande HT\nA1;10;2000\n", {"min_order": 200}),
        ("Artículo;Precio por millar\nA1;10000\n", {}),
        ("Artikel;Preis;Preisbasis\nA1;1000;je 100 Stück\n", {}),
        ("Item,Price,Price basis\nA1,1000,per hundred\n", {}),
        ("Item,Sold per,Price\nA1,dozen,120\n", {"order_multiple": 12}),
        ("Item,Purchase UOM,Conversion factor,Direct Unit Cost\nA1,BOX,50,500\n", {"order_multiple": 50}),
        ("Item,Purchase UOM,Conversion factor,Price per unit (EUR)\nA1,BOX,50,500\n", {"order_multiple": 50}),
        (
            "Artikelnummer;Inkoopprijs;Besteleenheid;Minimale afname\nA1;10;50;200\n",
            {"order_multiple": 50, "min_order": 200},
        ),
        ("Référence;1 à 299;300 et plus\nA1;10;9\n", {"breaks": breaks((300, 9))}),
        (
            "Artículo;Cantidad;Precio;Tarifa\nA1;0;10;Tramos (incremental)\nA1;200;9;Tramos (incremental)\n",
            {"breaks": breaks((200, 9)), "discount_type": "incremental"},
        ),
    ],
)
def test_terms_are_read_under_their_local_names(files, terms, fields):
    assert read(files, terms).problem().unwrap() == problem([100, 120], **{"price": 10, **fields})


@pytest.mark.parametrize(
    "labels",
    [
        ("Bruttobedarf", "Geplante Zugänge", "Nettobedarf"),
        ("Necesidades brutas", "Recepciones programadas", "Necesidades netas"),
        ("Besoins bruts", "Réceptions prévues", "Besoins nets"),
    ],
)
def test_the_rows_of_an_mrp_record_are_no_items(files, labels):
    record = ";{};\n{};100;120\n{};0;50\n{};100;70\n".format(MONTHS, *labels)
    assert files.problem(record) == problem([100, 120], receipts=[0, 50])


@pytest.mark.parametrize(
    ("terms", "kind", "named"),
    [
        ("Item,Price,Delivery terms\nA1,10,Free over $2000\n", "term-in-text", "Free over $2000"),
        ("Item,Price,Availability\nA1,10,ships in 6 weeks\n", "term-in-text", "Availability"),
        ("Item,Price,Remarks\nA1,10,promo ended 30 Nov 2026\n", "term-in-text", "Remarks"),
        ("Item,Price,Order in\nA1,10,full cases of 24\n", "term-in-text", "cases of 24"),
        ("Item,Price,Full pallets only\nA1,10,Yes\n", "term-in-text", "pallets"),
        ("Artikel;Preis;Angebot\nA1;8;bis 30.11.2026\n", "term-in-text", "Angebot"),
        ("Mengen in Tausend\n\nArtikel;Bestand\nA1;8\n", "term-in-text", "Tausend"),
        ("Artikel;Preis;Frachtfrei ab (kg)\nA1;8;500\n", "unread", "Frachtfrei"),
        ("Towar;Jednostka;Cena\nA1;karton;500\n", "term-in-text", "karton"),
        ("Item,Status,On hand\nA1,Quarantine,500\n", "term-in-text", "Quarantine"),
        ("Item,Qty,Price,Pricing model\nA1,0,10,Tiered\nA1,200,9,Tiered\n", "term-in-text", "Tiered"),
        ("Prices per 100 pieces\n\nItem,Price\nA1,1000\n", "term-in-text", "row 1"),
        ("Artikel;Preis\nA1;10\n\nMindestbestellwert 2.000 EUR\n", "term-in-text", "row 4"),
        ("Item,Qty,Price\nA1,0,10\nA1,200,9\n\nDiscount only on units above it\n", "term-in-text", "row 5"),
        ("Articolo;UM acquisto;Prezzo\nA1;CT;500\n", "purchase-unit", "CT"),
        ("Artikel;ME;Preis\nA1;KAR;500\n", "purchase-unit", "KAR"),
        *(
            (f"Item,Price,{title}\nA1,10,200\n", "unread", title)
            for title in ("Batch size", "Qty warehouse", "Owed to customer", "Open PO")
        ),
        ("Item,Price,Zorb\nA1,10,2M\n", "unread", "Zorb"),
    ],
)
def test_a_term_that_is_not_read_gives_a_warning_that_its_flag_settles(files, terms, kind, named):
    (warning,) = read(files, terms).warnings
    assert (warning.kind, named in warning.message) == (kind, True)
    assert not read(files, terms, **advised(warning.message)[-1]).warnings


@pytest.mark.parametrize(
    ("terms", "fields"),
    [
        ("Article;Conditionnement;Prix\nA1;Carton de 50;500\n", {"order_multiple": 50}),
        ("Item,Sold by,Price\nA1,dozen,120\n", {"order_multiple": 12}),
        ("Item,U/M,Price\nA1,100 EA,1000\n", {}),
        ("Item,UOM,Price\nA1,Thousand,10000\n", {}),
    ],
)
def test_the_advice_on_a_price_for_many_leads_to_the_price_of_one(files, terms, fields):
    (warning,) = read(files, terms).warnings
    item = read(files, terms, **advised(warning.message)[0])
    assert (item.problem().unwrap(), item.warnings) == (problem([100, 120], price=10, **fields), ())


@pytest.mark.parametrize("title", ["Prix le cent", "Prezzo a cartone", "Price of additional pieces"])
def test_a_price_for_many_is_not_offered_as_the_price(files, title):
    (warning,) = read(files, f"Item;MOQ;{title}\nA1;5;1000\n").warnings
    assert "price=" not in warning.message


def test_tiers_that_are_named_in_a_currency_start_at_a_value(files):
    terms, options = "Article;Seuil (€);Remise\nA1;200;5%\nA1;400;10%\n", {"break_quantity": "Seuil (€)"}
    found = read(files, terms, columns=options).problem().unwrap()
    assert found == problem([100, 120], breaks=breaks((100, "1.9"), (200, "1.8")))


@pytest.mark.parametrize(
    "terms",
    [
        "Código;Descrição;Preço unitário;Unidade;Observações\nA1;Leite 3,5% 1L;10;UN;entregar de manhã\n",
        "Item,Item text,Category,Price,Status,Payment terms\nA1,Timer 60 min,Bags,10,Active,net 30 days\n",
        "Price list 2027\n\nItem,Price,Bin,Ship-to customer\nA1,10,204,88121\n",
        "Min/Max planning report page 1\n\nItem,Price\nA1,10\n",
        "Item,Packaging,Unit price\nA1,Box of 50,10\n",
    ],
)
def test_text_that_states_no_term_gives_no_warning(files, terms):
    assert read(files, terms).warnings == ()


def lines(title, first, second):
    return f"Item;Date;Qty;{title}\nA1;2027-01-14;5;{first}\nA1;2027-02-14;7;{second}\n"


@pytest.mark.parametrize(
    ("title", "first", "second", "kinds"),
    [
        ("Status", "Bekräftad", "Makulerad", ["line-status"]),
        ("Status", "Open", "Draft", ["line-status"]),
        ("Deletion indicator", "", "L", ["line-status"]),
        ("Einh.", "Stk", "Karton", ["line-units"]),
        ("Status", "Open", "Shipped", []),
        ("Einh.", "Stk", "pcs", []),
    ],
)
def test_unlike_order_lines_are_not_added_up_in_silence(files, title, first, second, kinds):
    item = files.item(lines(title, first, second), bucket="month")
    assert [warning.kind for warning in item.warnings] == kinds


@pytest.mark.parametrize("mark", ["Annullato", "Geannuleerd", "Anulowane", "Cancelled by customer"])
def test_a_cancelled_line_is_refused(files, mark):
    assert f"marked {mark!r}" in files.message(lines("Stato", "Aperto", mark), bucket="month")
