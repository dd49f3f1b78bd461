"""How a table of terms is matched with the demand's periods and items."""

import pytest
from reading_support import advised, assert_says, breaks, problem

DEMAND = "SKU,2026-01,2026-02,2026-03\nA,60,60,60\nB,10,10,10\n"
A, B = [60, 60, 60], [10, 10, 10]
SITES = "SKU,Site,Jan,Feb\nA,N,5,6\nA,S,7,8\nB,N,1,2\n"
BY_SITE = {"columns": {"item": "SKU+Site"}}


def with_terms(files, table, demand=DEMAND, **options):
    return files.outcomes(demand, terms=files.write(table, "p.csv"), **options)


@pytest.mark.parametrize("bucket", [None, "month"])
@pytest.mark.parametrize(
    ("table", "fields"),
    [
        ("SKU,Month,Safety stock\nA,2026-03,100\n", {"safety_stock": [0, 0, 100]}),
        ("Code,Period,Safety stock\nA,Mar 2026,100\n", {"safety_stock": [0, 0, 100]}),
        ("SKU,Year,Month,Safety stock\nA,2026,3,100\n", {"safety_stock": [0, 0, 100]}),
        ("SKU,Month,Max order\nA,2026-02,0\n", {"max_order": [None, 0, None]}),
        ("SKU,Month,MOQ,Pack size\nA,2026-01,20,5\n", {"min_order": [20, 0, 0], "order_multiple": 5}),
        (
            "SKU,Month,Break qty,Break price\nA,2026-03,50,1\n",
            {"breaks": breaks(([None, None, 50], [None, None, 1]))},
        ),
        (
            "SKU,Month,MOQ,Capacity\nA,2026-02,20,\nA,2026-03,,90\n",
            {"min_order": [0, 20, 0], "capacity": [None, None, 90]},
        ),
        ("SKU,Month,Safety stock\nA,2026-03,100\nB,2026-07,5\n", {"safety_stock": [0, 0, 100]}),
    ],
)
def test_a_row_holds_for_its_own_period(files, table, fields, bucket):
    assert with_terms(files, table, bucket=bucket) == {"A": problem(A, **fields), "B": problem(B)}


def test_a_missing_row_is_like_a_blank_cell(files):
    assert with_terms(files, "Month,Safety stock\n2026-03,100\n")["B"] == problem(B, safety_stock=[0, 0, 100])


def test_a_row_without_a_period_holds_for_all(files):
    outcomes = with_terms(files, "SKU,Month,Safety stock\nA,2026-03,100\nB,,5\n")
    assert outcomes["B"] == problem(B, safety_stock=5)


@pytest.mark.parametrize("bucket", [None, "month"])
@pytest.mark.parametrize(
    ("table", "fields"),
    [
        ("SKU,Month,Price\nA,2026-03,3\n", {"price": 3}),
        ("SKU,Month,Safety stock\nA,2025-11,9\n", {"safety_stock": 9}),
        ("SKU,Month,Safety stock\nA,Mar,9\n", {"safety_stock": 9}),
        ("SKU,Date,Safety stock\nA,2026-03-01,9\n", {"safety_stock": 9}),
        ("SKU,Month,On hand\nA,2026-03,9\n", {"opening_stock": 9}),
        ("SKU,Month,Qty,Price\nA,2026-03,1,3\nA,2026-03,50,1\n", {"price": 3, "breaks": breaks((50, 1))}),
    ],
)
def test_a_period_that_cannot_be_heeded_is_refused_for_its_item(files, table, fields, bucket):
    outcomes = with_terms(files, table, bucket=bucket)
    assert outcomes["B"] == problem(B)
    assert "p.csv, cell" in outcomes["A"]
    offer = next(offer for offer in advised(outcomes["A"]) if "ignore" in offer)
    assert with_terms(files, table, bucket=bucket, **offer)["A"] == problem(A, **fields)


def test_a_named_column_gives_periods(files):
    table, columns = "SKU,When,Max order\nA,2026-02-10,0\n", {"period": "When"}
    assert "--bucket month" in with_terms(files, table, columns=columns)["A"]
    assert with_terms(files, table, columns=columns, bucket="month")["A"] == problem(
        A, max_order=[None, 0, None]
    )


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("Valid from", "2025-03-01"),
        ("Last updated", "2026-02-11"),
        ("Date", "2025-12-18"),
        ("Date", "2026-01-05"),
        ("Year", "2026"),
    ],
)
def test_a_date_beside_terms_is_ignored(files, header, cell):
    assert with_terms(files, f"SKU,{header},Price\nA,{cell},3\n")["A"] == problem(A, 3)


def test_the_price_on_orders_holds_beyond_their_dates(files):
    table = "SKU,Due date,On order,Price\nA,2026-02-15,50,3\n"
    assert with_terms(files, table, bucket="month")["A"] == problem(A, 3, receipts=[0, 50, 0])


def test_a_due_date_among_weeks_points_to_their_bucket(files):
    table, demand = "SKU,Due date,On order\nA,2026-01-14,50\n", "SKU,2026-W02,2026-W03\nA,5,6\n"
    assert_says(with_terms(files, table, demand)["A"], "no period '2026-01-14'", "--bucket week")
    assert with_terms(files, table, demand, bucket="week")["A"] == problem([5, 6], receipts=[0, 50])


@pytest.mark.parametrize(
    ("table", "prices"),
    [
        ("SKU,Price\nA,3\nB,4\n", [3, 3, 4]),
        ("Item,Description,Price\nA,Bolt,3\n", [3, 3, 2]),
        ("SKU,Qty,Price\nA,1,3\nB,1,4\n", [3, 3, 4]),
        ("SKU,Month,Price\nA,Jan,3\nA,Feb,3\n", [3, 3, 2]),
        ("Site,Price\nN,3\nS,4\n", [3, 4, 3]),
        ("Site,SKU,Price\nN,A,3\nS,A,4\n", [3, 4, 2]),
        ("Item,Plant,Price\nA,N,3\nB,West,4\n", [3, 2, 2]),
        ("Item,Price\nA / S,3\n", [2, 3, 2]),
        ('[{"name": "A", "price": 3}, {"name": "B", "price": 4}]', [3, 3, 4]),
    ],
)
def test_a_list_is_matched_by_the_columns_that_it_has(files, table, prices):
    assert [each.price[0] for each in with_terms(files, table, SITES, **BY_SITE).values()] == prices


def test_stock_is_not_counted_at_each_site(files):
    table = "SKU,Price,On hand\nA,3,50\nB,4,9\n"
    outcomes = with_terms(files, table, SITES, **BY_SITE)
    assert_says(outcomes["A / S"], "cell C2", "'A / N', 'A / S'")
    assert outcomes["B / N"] == problem([1, 2], 4, opening_stock=9)
    assert with_terms(files, table, SITES, **BY_SITE, **advised(outcomes["A / S"])[0])["A / S"] == problem(
        [7, 8], 3
    )
