"""The plan that a user brings, in the forms in which people keep one."""

from fractions import Fraction

import pytest
from xlsxwriter import Workbook

from lotsizing import InvalidInput, make_problem
from lotsizing.files.orders.read import read_orders
from lotsizing.files.orders.subject import Subject

WEEKS = ("2026-01-05", "2026-01-12", "2026-01-19")
WANTED = (1200, 0, Fraction(181, 2))


def subject(labels=(), **changes):
    return Subject(make_problem(demand=[1, 1, 1], price=1, **changes).unwrap(), "Bolt", labels)


@pytest.fixture
def read(tmp_path):
    def read_text(text, about=None, column=None, **options):
        path = tmp_path / "plan.txt"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return read_orders(path, about or subject(), column, options)

    return read_text


@pytest.mark.parametrize(
    "text",
    [
        "period,order\n1,1200\n2,0\n3,90.5\n",
        "order\n1200\n0\n90.5\n",
        "order\n1200\n\n90.5\n",
        "1200\n0\n90.5\n",
        "1200,0,90.5\n",
        "period,1,2,3\norder,1200,,90.5\n",
        "Period;Order Quantity (pcs)\r\n1;1.200\r\n2;-\r\n3;90,5\r\n",
        'period,order\n1,"1,200"\n3,90.5\n',
        "period,order\n3,90.5\n1,1200\n2,\n",
        "Orders\n\nweek,order\nW1,1200\nW2,0\nW3,90.5\nTotal,1290.5\n",
        "Orders,\nperiod,qty\n1,1200\n2,0\n3,90.5\n",
        "order,period,order quantity\nPO-17,1,1200 pcs\nPO-18,3,90.5 pcs\n",
        "period,order cost,order value ($),order\n1,5,9,1200\n2,0,0,0\n3,5,9,90.5\n",
        "date,order\n2026-01-19,90.5\n2026-01-05,1200\n2026-01-12,0\n",
        "month,order\nNov,1200\nDec,0\nJan,90.5\n",
        "item,period,order\nNut,1,7\nBOLT,1,1200\n,3,90.5\nWasher,2,8\n",
        "item,period,order\nother name,1,1200\nother name,3,90.5\n",
        "\ufeffperiod\torder\n1\t1200\n3\t181/2\n",
        "period,order\n1,1200\n3,90.5\n".encode("utf-16"),
        '{"total_cost": "1", "orders": ["1200", "0", "181/2"]}',
        "[1200, 0, 90.5]",
        '{"orders": [1200, null, 90.5]}',
        '[{"period": 1, "order": 1200}, {"period": 3, "order": 90.5}]',
        '{"items": [{"item": "Nut", "orders": [1, 1, 1]}, {"item": "Bolt", "orders": [1200, 0, 90.5]}]}',
    ],
)
def test_forms_of_one_plan(read, text):
    assert read(text).unwrap().quantities == WANTED


@pytest.mark.parametrize(
    ("labels", "text"),
    [
        (WEEKS, "date,order\n19 Jan 2026,90.5\n5 Jan 2026,1200\n"),
        (WEEKS, "date,order\n05.01.2026,1200\n19.01.2026,90.5\n"),
        (WEEKS, "period,order\n1,1200\n3,90.5\n"),
        (("2026-01", "2026-02", "2026-03"), "month,order\nJan 2026,1200\nMar 2026,90.5\n"),
        (WEEKS, "week,order\n2026-W04,90.5\n2026-W02,1200\n"),
        (("2", "3", "4"), "week,order\n2,1200\n4,90.5\n"),
        (("3", "4", "5"), "period,label,order\n1,3,1200\n3,5,90.5\n"),
        (("Spring", "Summer", "Autumn"), "period,order\nautumn,90.5\nspring,1200\n"),
    ],
)
def test_rows_find_their_periods_by_label_or_by_number(read, labels, text):
    assert read(text, subject(labels)).unwrap().quantities == WANTED


def test_all_that_was_assumed_is_noted(read):
    notes = read("period,order\n1,1200\n2,\nTotal,1200\n").unwrap().notes
    assert [note.partition(": ")[2] for note in notes] == [
        "the plan's orders are under 'order'",
        "left out row 4: totals or remarks",
        "read 1 blank cell as no order",
        "no order is placed in the 1 period not listed",
    ]


def test_rows_that_can_only_be_taken_in_turn_are_noted(read):
    notes = read("month,order\nNov,1200\nDec,0\nJan,90.5\n").unwrap().notes
    assert notes[-1].endswith("'Nov' to 'Jan' are taken as periods 1 to 3")


def test_a_named_column_is_taken_over_a_known_one(read):
    assert read("order,mine\n1,1200\n1,0\n1,90.5\n", column="Mine").unwrap().quantities == WANTED


def test_the_decimal_mark_is_asked_for_and_then_used(read):
    text = "period;order\n1;1.200\n"
    assert "--decimal" in read(text).failure().message
    assert read(text, decimal="comma").unwrap().quantities == (1200, 0, 0)


@pytest.mark.parametrize(
    ("text", "about", "message"),
    [
        ("", None, "the file is empty"),
        ("period,order\n", None, "there are no rows under 'order'"),
        ("period,demand\n1,5\n", None, "no column is headed 'order'; name it with --plan-column"),
        ("order\n1\n2\n", None, "2 orders for 3 periods"),
        ("order,purchase\n1,1\n1,1\n1,1\n", None, "'order', 'purchase' may each be the orders"),
        ("period,order\n1,5\n2,many\n", None, "cell B3: order: 'many' is not a number"),
        ("period,order\n1,-5\n", None, "cell B2: order: '-5' is negative"),
        ("period,order\n1,$5\n", None, "cell B2: order: '$5' is not a quantity"),
        ("period,order\n1,5\n1,6\n", None, "cell A3: the period '1' repeats cell A2"),
        ("period,order\n1,5\n4,6\n", None, "cell A3: '4' is not a period of the problem"),
        ("period,order\n0,5\n1,6\n2,7\n", None, "cell A2: '0' is not a period of the problem"),
        ("date,order\n2026-01-05,5\n", None, "its periods are 1 to 3"),
        (
            "date,order\n2027-01-04,5\n2027-01-11,5\n2027-01-18,5\n",
            subject(WEEKS),
            "'2027-01-04' is not a period",
        ),
        (
            "week,order\n1,5\n2,6\n3,7\n",
            subject(("2", "3", "4")),
            "cell A2: '1' is not a period of the problem",
        ),
        ("due date,order\n2026-01-12,5\n", subject(WEEKS, lead_time=1), "is when an order arrives"),
        ("item,order\nNut,1\nBolts,1\n", None, "no plan is for 'Bolt'; did you mean 'Bolts'?"),
        ('{"demand": [1, 1, 1]}', None, "expected a list of orders"),
        ('{"items": []}', None, "no plan is for 'Bolt'"),
        ('{"orders": [1, 1]}', None, "2 orders for 3 periods"),
        ('{"orders": [1, true, 1]}', None, "orders, period 2: True is a Boolean"),
        ('{"orders": [1, 1, 1],}', None, "not valid JSON"),
    ],
)
def test_a_fault_names_its_place_and_cause(read, text, about, message):
    error = read(text, about).failure()
    assert isinstance(error, InvalidInput)
    assert "plan.txt" in error.message
    assert message in error.message


def test_a_workbook_with_two_plans_needs_its_sheet_named(tmp_path):
    path = tmp_path / "plans.xlsx"
    with Workbook(path) as book:
        book.add_worksheet("Notes").write(0, 0, "Nothing here")
        for name, orders in (("Old", [1, 1, 1]), ("New", [1200, 0, 90.5])):
            book.add_worksheet(name).write_column(2, 1, ["Order", *orders])
    assert "as in --plan-sheet Old" in read_orders(path, subject()).failure().message
    assert read_orders(path, subject(), None, dict(sheet="New")).unwrap().quantities == WANTED


def test_an_items_code_is_matched_without_its_leading_zeros(read):
    text = "item,period,order\n416,1,7\n417,1,1200\n417,3,90.5\n"
    assert read(text, subject()._replace(name="00417")).unwrap().quantities == WANTED


SHARED = subject(suppliers=[dict(name="Acme"), dict(name="B + B: Ltd")], resale_price=0)


@pytest.mark.parametrize(
    "text",
    [
        "period,supplier,order,resold\n1,Acme,30,\n1,B + B: Ltd,20.5,\n2,,,4\n3,acme,7,\n",
        "period,order,resold,supplier\n1,50.5,0,Acme: 30 + B + B: Ltd: 20.5\n2,0,4,\n3,7,0,Acme\n",
        "month,Vendor,qty,Written off (kg)\nNov,B + B: Ltd,20.5,\nNov,Acme,30,\nDec,,0,4\nJan,Acme,7,\n",
        '{"orders": {"Acme": [30, 0, 7], "B + B: Ltd": [20.5, 0, 0]}, "resold": [0, 4, null]}',
        '{"orders": [50.5, 0, 7], "orders_by_supplier": {"Acme": [30, 0, 7], "B + B: Ltd": ["41/2", 0, 0]},'
        ' "plan": {"resold": [0, 4, 0]}}',
    ],
)
def test_orders_by_supplier_and_resales(read, text):
    quantities, resold, _ = read(text, SHARED).unwrap()
    placed = {name: list(row) for name, row in quantities.items()}
    assert (placed, list(resold)) == ({"Acme": [30, 0, 7], "B + B: Ltd": [20.5, 0, 0]}, [0, 4, 0])


def test_the_only_supplier_need_not_be_named(read):
    orders = read("order\n1200\n0\n90.5\n", subject(suppliers=[dict(name="Acme")])).unwrap()
    assert orders.quantities == {"Acme": list(WANTED)}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("period,order\n1,5\n", "add a column 'supplier' with 'Acme'"),
        ("period,order,supplier\n1,5,\n", "cell C2: the order has no supplier"),
        ("period,order,supplier\n1,5,Acne\n", "cell C2: there is no supplier 'Acne'"),
        ("period,order,supplier\n1,5,Acme\n1,6,Acme\n", "a period has one order with 'Acme'"),
        ("period,order,supplier\n1,5,Acme: 1 + B + B: Ltd: 2\n", "does not add up"),
        ("period,order,resold\n1,0,-2\n", "cell C2: resold: '-2' is negative"),
        ("[1, 1, 1]", 'as in {"orders_by_supplier"'),
        ('{"orders": {"Acme": [1, 1]}}', "Acme: 2 orders for 3 periods"),
        ('{"orders": {"Acme": [1, 1, 1], "ACME": [2, 2, 2]}}', "listed twice"),
        ('{"orders": {"Acme": [1, 1, 1]}, "resold": [1]}', "1 resale for 3 periods"),
    ],
)
def test_a_fault_about_suppliers_or_resale(read, text, message):
    assert message in read(text, SHARED).failure().message
