"""Which rows and which tables `--where`, `--ignore` and `--column` act on."""

import pytest
from reading_support import advised, assert_says, breaks, problem, workbook

DEMAND = "SKU,Jan,Feb\nA,5,8\nB,1,2\n"
PLAIN = {"A": problem([5, 8]), "B": problem([1, 2])}
LONG = "SKU,Month,Qty\nA,Jan,10\nA,Feb,20\n"
WITH_ACTUALS = "SKU,Month,Qty,Actual\nA,Jan,10,7\nA,Feb,20,8\n"
LINES = "Month,Qty,Status\n2026-01,5,Open\n2026-01,30,Cancelled\n2026-02,8,Shipped\n"


@pytest.mark.parametrize(
    "table",
    [
        "SKU,Supplier,Price,MOQ\nA,X,3,500\n",
        "SKU,Supplier,On hand\nA,X,4\n",
        "SKU,Supplier,On hand\nA,X,4\nB,X,\n",
        "SKU,Supplier,Month,Receipts\nA,X,Feb,4\n",
        "Supplier,Price,MOQ\nX,3,500\n",
        "Supplier,Quantity,Price\nX,1,3\nX,100,2.5\n",
    ],
)
@pytest.mark.parametrize(
    "flags", [{"where": {"Supplier": "Y"}}, {"ignore": ["Supplier=X"]}, {"ignore": ["X"]}]
)
def test_a_dropped_row_gives_nothing(files, table, flags):
    assert files.outcomes(DEMAND, terms=files.write(table, "p.csv"), **flags) == PLAIN


def test_what_surrounds_dropped_rows_is_still_read(files):
    path = files.write("Order cost,7\n\nSKU,Supplier,Price\nA,X,3\n", "p.csv")
    assert files.outcomes(DEMAND, terms=path, where={"Supplier": "Y"})["B"] == problem([1, 2], order_cost=7)


def test_a_dropped_row_still_names_the_item_below_it(files):
    path = files.write("SKU,Supplier,Qty,Price\nA,Y,1,3\nB,X,1,4\n,Y,10,1.5\n", "p.csv")
    assert files.outcomes(DEMAND, terms=path, where={"Supplier": "Y"}) == {
        "A": problem([5, 8], 3),
        "B": problem([1, 2], breaks=breaks((10, 1.5))),
    }


@pytest.mark.parametrize(
    "where", [{"Month>": "2026-02"}, {"Month <": "2026-02"}, {"Month": ">2026-01"}, {"Status~": "Open"}]
)
def test_where_knows_no_operators(files, where):
    assert "only = is known" in files.refusal(LINES, where=where, bucket="month")


@pytest.mark.parametrize("content", [LINES, "SKU,Status,Jan,Feb\nA,Open,5,8\nB,Cancelled,1,2\n"])
def test_not_equal_points_to_ignore(files, content):
    message = files.refusal(content, where={"Status!": "cancelled"}, bucket="month")
    assert advised(message)[-1] == {"ignore": ["Cancelled"]}
    assert files.problem(content, ignore=["Cancelled"], bucket="month") == problem([5, 8])


def test_a_header_or_a_cell_may_have_the_sign_of_an_operator(files):
    content = "Month,Qty,Rush!\nJan,5,<1\nJan,6,>1\n"
    assert files.problem(content, where={"Rush!": "<1"}) == problem([5])


@pytest.mark.parametrize("demand", [LONG, WITH_ACTUALS])
def test_advice_for_a_terms_file_leaves_the_demand_alone(files, demand):
    path = files.write("SKU,Price,Qty\nA,1.5,500\n", "p.csv")
    pinning, ignoring = advised(files.refusal(demand, terms=path))
    assert ignoring == {"ignore": ["p.csv:Qty"]}
    assert files.problem(demand, terms=path, **ignoring) == problem([10, 20], 1.5)
    assert files.problem(demand, terms=path, **pinning) == problem([10, 20], breaks=breaks((500, 1.5)))
    message = files.refusal(demand, terms=path, ignore=["Qty"])
    assert advised(message) == [ignoring, {"ignore": ["in.csv:Qty"]}]


@pytest.mark.parametrize(
    "columns",
    [
        {"p.csv:receipts": "Qty"},
        {"receipts": "p.csv:Qty"},
        {"p.csv:receipts": "C"},
        {"receipts": "Qty", "demand": "Qty"},
    ],
)
def test_open_orders_may_share_the_header_of_the_demand(files, columns):
    path = files.write("SKU,Month,Qty\nA,Feb,6\n", "p.csv")
    assert files.problem(LONG, terms=path, columns=columns) == problem([10, 20], receipts=[0, 6])
    assert "--column p.csv:receipts=Qty" in files.refusal(LONG, terms=path, columns={"receipts": "Qty"})


def test_a_sheet_qualifies_a_name(files):
    head = ["SKU", "Month", "Qty"]
    content = workbook(Demand=[head, ["A", "Jan", 10], ["A", "Feb", 20]], Open_POs=[head, ["A", "Feb", 6]])
    offer = advised(files.refusal(content, columns={"receipts": "Qty"}))[0]
    assert offer == {"columns": {"Open POs:receipts": "Qty"}}
    assert files.problem(content, **offer) == problem([10, 20], receipts=[0, 6])


def test_a_letter_that_fits_two_tables_is_refused(files):
    path = files.write("SKU,Price,Cost\nA,4,3\n", "p.csv")
    offer = advised(files.refusal(DEMAND, terms=path, columns={"price": "C"}))[0]
    assert files.outcomes(DEMAND, terms=path, **offer) == PLAIN | {"A": problem([5, 8], 3)}
    assert "p.csv:C" in files.refusal(DEMAND, terms=path, ignore=["C"])
    assert files.outcomes(DEMAND, terms=path, ignore=["p.csv:B", "p.csv:C"]) == PLAIN


def test_one_of_two_price_lists_can_be_left_out(files):
    paths = [files.write(f"SKU,Price\nA,{price}\n", f"p{price}.csv") for price in (3, 4)]
    offers = advised(files.outcomes(DEMAND, terms=paths)["A"])
    assert [files.outcomes(DEMAND, terms=paths, **offer) for offer in offers] == [
        PLAIN | {"A": problem([5, 8], price)} for price in (3, 4)
    ]


def test_a_name_that_means_the_same_everywhere_needs_no_file(files):
    paths = [files.write(f"SKU,EK,Note\n{row},x\n", f"{row[0]}.csv") for row in ("A,3", "B,4")]
    demand = "SKU,Note,Jan,Feb\nA,x,5,8\nB,y,1,2\n"
    outcomes = files.outcomes(demand, terms=paths, columns={"price": "EK"}, ignore=["Note"])
    assert outcomes == {"A": problem([5, 8], 3), "B": problem([1, 2], 4)}


@pytest.mark.parametrize(
    "flags", [{"ignore": ["q.csv:Price"]}, {"columns": {"q.csv:price": "Price"}}, {"ignore": ["p.csv:Jan"]}]
)
def test_a_qualified_name_has_to_be_met(files, flags):
    path = files.write("SKU,Price\nA,3\n", "p.csv")
    assert_says(files.refusal(DEMAND, terms=path, **flags), "no header is named", "before ':'")
