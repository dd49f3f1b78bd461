"""Terms and price ladders from other tables, and which of two values counts."""

import pytest
from reading_support import EXAMPLES, assert_says, breaks, problem, workbook

from lotsizing.files.reading import read_catalogue, read_item

DEMAND = "sku,Jan,Feb\nA,5,8\nB,1,2\n"
DEMAND_ROWS = [["sku", "Jan", "Feb"], ["A", 5, 8], ["B", 1, 2]]
LADDER = breaks((100, 9), (500, 8))
LADDERED = {"A": problem([5, 8], 10, breaks=LADDER), "B": problem([1, 2], 4)}


def with_terms(files, *tables, demand=DEMAND, name="terms", **options):
    paths = [files.write(table, f"{name}{number or ''}.csv") for number, table in enumerate(tables)]
    return files.outcomes(demand, terms=paths, **options)


@pytest.mark.parametrize(
    "table",
    [
        "sku,quantity,price\nA,1,10\nA,500,8\nB,1,4\nA,100,9\n",
        "Product;Min qty;Unit price\nA;0;10\n;100;9\n;500;8\nB;0;4\n",
        "sku,min qty,max qty,price\nA,1,99,10\nA,100,499,9\nA,500,,8\nB,1,,4\n",
        "item,qty,price\nA,1-99,10\nA,100-499,9\nA,500+,8\nB,1+,4\n",
        "item,price,break qty,break price\nA,10,100,9\nA,10,500,8\nB,4,,\n",
        "item,price,break qty,discount\nA,10,100,10%\nA,,500,20%\nB,4,,\n",
        "item,price,qty 1,price 1,qty 2,price 2\nA,10,100,9,500,8\nB,4,,,,\n",
        "item,price 1,break 2,price 2,break 3,price 3\nA,10,100,9,500,8\nB,4,,,,\n",
        "item,price,price 100+,price @ 500\nA,10,9,8\nB,4,,\n",
        "item,1+,100+,500+\nA,10,9,8\nB,4,,\n",
        "item,1,100,500\nA,10,9,8\nB,4,,\n",
        "item,price,breaks\nA,10,100:9; 500:8\nB,4,\n",
        "Price list 2026\n\nware,quantity,price\na,1,10\na,100,9\na,500,8\nb,1,4\nz,1,7\n",
        "item,price\nA,10\nB,4\n\nitem,quantity,price\nA,100,9\nA,500,8\n",
        '[{"name": "A", "price": 10, "breaks": [{"quantity": 100, "price": 9}, {"quantity": 500, '
        '"price": 8}]}, {"name": "B", "price": 4}]',
    ],
)
def test_every_form_of_ladder(files, table):
    assert with_terms(files, table, name="prices") == LADDERED


@pytest.mark.parametrize(
    "block",
    [
        "Quantity,Price\n1,10\n100,9\n500,8\n",
        "Price,10\n\nBreak quantity,Break price\n100,9\n500,8\n",
        "Quantity,1,100,500\nPrice,10,9,8\n",
        "Discounts\n,minimum order amount\n,1,100,500\nprice per unit,10,9,8\n",
        "Price,10\nBreaks,100:9;500:8\n",
    ],
)
@pytest.mark.parametrize("table", ["Week,Demand\n1,5\n2,8\n", "Week,1,2\nDemand,5,8\n"])
def test_a_ladder_above_below_or_in_another_file(files, block, table):
    assert files.problem(f"{block}\n{table}") == LADDERED["A"]
    assert files.problem(f"{table}\n{block}") == LADDERED["A"]
    assert files.problem(table, terms=files.write(block, "terms.csv")) == LADDERED["A"]


def test_a_ladder_beside_the_table(files):
    rows = ["Week,Demand,{}Break qty,Break price", "1,5,{}100,1.5", "2,8,{}500,1", "3,9,{},"]
    wanted = problem([5, 8, 9], breaks=breaks((100, 1.5), (500, 1)))
    assert files.problem("\n".join(row.format(",") for row in rows)) == wanted
    joined = "\n".join(row.format("") for row in rows)
    assert_says(files.message(joined), "one ladder, or a break for each period", "--column")
    by_period = problem([5, 8, 9], breaks=breaks(([100, 500, None], [1.5, 1, None])))
    assert files.problem(joined, columns={"break_quantity": "Break qty"}) == by_period


def test_a_ladder_without_a_price_below_sets_the_minimum(files):
    table = "sku,quantity,price\nA,100,9\nA,500,8\n"
    wanted = problem([5, 8], 9, breaks=breaks((500, 8)), min_order=100)
    assert with_terms(files, table, defaults={})["A"] == wanted
    assert with_terms(files, table, defaults={"price": 10})["A"] == LADDERED["A"]
    assert_says(with_terms(files, table, defaults={"min_order": 5})["A"], "cell C2", "starts at 100")
    assert_says(with_terms(files, table, defaults={})["B"], "price is required", "--price")


def test_a_bad_ladder_fails_its_item_at_its_cell(files):
    table = "sku,quantity,price\nA,1,10\nA,100,9\nA,500,{}\nB,1,4\n"
    for price, cause in (("9.5", "more than"), ("", "blank"), ("ask", "not a number")):
        outcomes = with_terms(files, table.format(price))
        assert_says(outcomes["A"], "terms.csv, cell C4", cause)
        assert outcomes["B"] == LADDERED["B"]


def test_a_break_needs_both_columns(files):
    assert_says(files.message("demand,break qty\n5,10\n"), "'break qty' has no break price")


@pytest.mark.parametrize(
    "table",
    [
        "sku,description,moq,on hand,remark\nA,Bolt,10,3,x\nB,Nut,,4,\n",
        "name,sku,moq,on hand\nBolt,A,10,3\nNut,B,,4\n",
        "sku,valid from date,moq,on hand\nA,2026-01-01,10,3\nB,2026-01-01,,4\n",
        "term,A,B\nmoq,10,\non hand,3,4\n",
    ],
)
def test_terms_by_item_with_defaults_for_blanks(files, table):
    assert with_terms(files, table, defaults={"price": 2, "min_order": 7}) == {
        "A": problem([5, 8], min_order=10, opening_stock=3),
        "B": problem([1, 2], min_order=7, opening_stock=4),
    }


def test_terms_by_period_are_matched_by_label(files):
    prices = "month,price\nMar,9\nFeb,4\nJan,3\n"
    receipts = "sku,month,receipts\nB,Feb,6\n"
    assert with_terms(files, prices, receipts) == {
        "A": problem([5, 8], [3, 4]),
        "B": problem([1, 2], [3, 4], receipts=[0, 6]),
    }
    assert "no price for the period 'Jan'" in with_terms(files, "month,price\nFeb,4\nMar,9\n")["A"]
    assert "no price for the period 'Jan'" in with_terms(files, "month,price\nFeb,4\nMar,4\n")["A"]
    assert "no period 'Mar'" in with_terms(files, "month,receipts\nMar,9\n")["A"]
    assert "terms.csv, cell B4" in with_terms(files, prices.replace(",3", ",-3"))["A"]


def test_the_order_of_precedence(files):
    demand = "Price,5\nsku,Jan,Feb,price\nA,5,8,3\nB,1,2,3\nC,1,2,\n"
    prices = {n: p.price[0] for n, p in with_terms(files, "sku,price\nA,4\n", demand=demand).items()}
    assert prices == {"A": 4, "B": 3, "C": 5}
    assert {p.price[0] for p in files.outcomes(demand, overrides={"price": 9}).values()} == {9}


def test_an_override_gets_past_a_bad_cell(files):
    content = "demand,price\n5,ask\n"
    assert "cell B2" in files.message(content)
    assert files.problem(content, overrides={"price": 3}) == problem([5], 3)
    assert "in.csv" not in files.message(content, overrides={"price": -3})


def test_another_demand_has_to_fit_the_labels(files):
    content = "month,demand\nJan,5\nFeb,8\n"
    assert files.problem(content, overrides={"demand": [1, 2]}) == problem([1, 2])
    assert "3 values for 2 labelled periods" in files.message(content, overrides={"demand": [1, 2, 3]})


def test_overriding_one_half_of_a_ladder_keeps_the_other(files):
    content = "Quantity,Price\n1,10\n100,9\n500,8\n\nWeek,Demand\n1,5\n"
    assert files.problem(content, overrides={"price": 11}) == problem([5], 11, breaks=LADDER)
    assert files.problem(content, overrides={"breaks": []}) == problem([5], 10)
    discount = {"breaks": breaks((50, "5%"))}
    assert files.problem(content, overrides=discount) == problem([5], 10, breaks=breaks((50, "9.5")))


def test_two_tables_of_equal_standing_must_agree(files):
    outcomes = with_terms(files, "sku,price\nA,3\nB,4\n", "sku,unit cost\nA,3\nB,5\n")
    assert outcomes["A"] == problem([5, 8], 3)
    assert_says(outcomes["B"], "terms1.csv, cell B3", "5 here, but 4", "terms.csv, cell B3", "--ignore")


def test_names_that_do_not_match_are_noted(files):
    notes = files.notes(DEMAND, terms=files.write("sku,price\nA,3\nZ,4\n", "terms.csv"))
    assert_says(notes, "no terms here for 1 item: 'B'", "1 item without demand: 'Z'")


def test_a_file_without_terms_is_refused(files):
    assert "no terms are found" in files.message("demand\n5\n", terms=files.write("a,b\n1,2\n", "terms.csv"))


def test_the_sheets_of_one_workbook_are_joined(files):
    content = workbook(
        Read_me=[["Prepared for the spring review"], ["Version", 3]],
        Items=[["SKU", "MOQ", "Avg demand"], ["A", 10, 6.5], ["B", None, 1.5]],
        Plan=DEMAND_ROWS,
        Price_breaks=[["SKU", "Qty", "Price"], ["A", 1, 10], ["A", 100, 9], ["A", 500, 8], ["B", 1, 4]],
        Capacity=[["SKU", "Jan", "Feb"], ["B", 30, 40]],
        Settings=[["Setting", "Value"], ["Holding cost", 0.25], ["Capacity mode", "end"]],
    )
    shared = {"holding_cost": "0.25", "capacity_mode": "end"}
    assert files.outcomes(content) == {
        "A": problem([5, 8], 10, breaks=LADDER, min_order=10, **shared),
        "B": problem([1, 2], 4, capacity=[30, 40], **shared),
    }
    assert "sheet 'Read me': ignored" in files.notes(content)
    assert files.outcomes(content, ignore=["settings", "Items"])["A"] == LADDERED["A"]


def test_the_examples_read_as_they_look():
    cartons = read_item(EXAMPLES / "cartons_weekly.csv").unwrap().problem().unwrap()
    assert cartons == problem(
        [640, 710, 1180, 1260, 520, 580, 730, 760],
        "0.84",
        breaks=breaks((2000, "0.79"), (5000, "0.72")),
        holding_cost="0.006",
        order_cost=45,
        opening_stock=900,
        order_multiple=25,
    )
    terms = [EXAMPLES / "workshop_terms.csv", EXAMPLES / "workshop_prices.csv"]
    workshop = read_catalogue(EXAMPLES / "workshop_demand.csv", terms=terms).unwrap()
    assert [item.name for item in workshop] == ["00417", "00583", "01102", "01266"]
    assert workshop[3].problem().unwrap() == problem(
        [0, 20, 35, 60, 70, 65], "7.25", opening_stock=35, holding_cost="0.11", order_cost=12
    )


def test_one_quantity_an_item_may_not_be_a_ladder(files):
    path = files.write("sku,quantity,price\nA,100,1.5\nB,50,1\n", "terms.csv")
    assert_says(files.message(DEMAND, terms=path), "--column break_quantity=quantity", "--ignore quantity")
    as_ladder = files.outcomes(DEMAND, terms=path, columns={"break_quantity": "quantity"})
    assert as_ladder["A"] == problem([5, 8], breaks=breaks((100, 1.5)))
    assert files.outcomes(DEMAND, terms=path, ignore=["quantity"])["A"] == problem([5, 8], 1.5)


def test_the_ladders_of_two_suppliers_are_not_merged(files):
    table = "sku,vendor,qty,price\nA,North,1,10\nA,South,50,9.5\nA,North,100,9\nA,North,500,8\nB,North,1,4\n"
    north, south = with_terms(files, table)["A"].suppliers
    assert (north.name, len(north.breaks), south.name, south.min_order) == ("North", 2, "South", (50, 50))
    assert with_terms(files, table, where={"vendor": "North"}) == LADDERED


def test_a_default_price_is_not_needed_below_the_minimum_order(files):
    outcomes = with_terms(files, "sku,quantity,price,moq\nA,100,9,100\nA,500,8,100\n")
    assert outcomes == {"A": problem([5, 8], 9, breaks=breaks((500, 8)), min_order=100), "B": problem([1, 2])}


def test_overridden_breaks_are_not_read(files):
    for content in ("demand,price,break price\n5,3,1\n", "demand,price,break qty,break price\n5,3,x,1\n"):
        assert files.problem(content, overrides={"breaks": []}) == problem([5], 3)


def test_a_code_that_lost_its_zeros_is_matched_and_noted(files):
    path, demand = files.write("sku,price\n123,5\n", "terms.csv"), "sku,Jan,Feb\n00123,1,2\n"
    assert files.problem(demand, terms=path) == problem([1, 2], 5)
    assert "'123' as '00123'" in files.notes(demand, terms=path)
    assert files.outcomes(demand + "0123,1,2\n", terms=path)["00123"] == problem([1, 2])
