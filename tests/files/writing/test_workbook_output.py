import errno
import gc
import io
import re
from decimal import Decimal
from fractions import Fraction

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from python_calamine import CalamineWorkbook

from lotsizing import make_problem
from lotsizing.batch.catalogue import solve_catalogue, write_catalogue
from lotsizing.files.writing.spreadsheet import sheets, tables
from lotsizing.files.writing.spreadsheet.cells import amount_strip
from lotsizing.files.writing.write import write_plan
from support.families import retail
from support.problems import solved

FIELDS = dict(
    demand=[2, 1500, 400],
    price=2,
    breaks=[dict(quantity=2000, price=1.125)],
    holding_cost=0.1,
    lead_time=1,
    opening_stock=2,
)


@pytest.fixture
def book_of(tmp_path):
    def write(fields, **options):
        return openpyxl.load_workbook(write_plan(solved(fields), tmp_path / "plan.xlsx", **options).unwrap())

    return write


def records(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_it_has_the_plan_the_orders_and_the_summary(book_of):
    book = book_of(FIELDS, name="Bolt", labels=["Jan", "Feb", "Mar"])
    assert book.sheetnames == ["Plan", "Orders", "Summary", "What to order", "Needs attention"]
    assert [row["End stock"] for row in records(book["Plan"])] == [0, 500, 100]
    assert records(book["Orders"]) == [
        {
            "Period": 1, "Label": "Jan", "Order": 2000, "Arrives": 2, "Arrival label": "Feb", "Tier": 1,
            "Unit price": 1.125, "Purchase cost": 2250, "Order cost": 0, "Surplus": 100,
            "Surplus reason": "break",
        }
    ]  # fmt: skip
    summary = {title: value for title, value, _ in book["Summary"].values}
    assert [summary[title] for title in ("Item", "Total cost", "Saving", "Method")] == [
        "Bolt",
        2310,
        1490,
        "fast",
    ]


def test_it_is_formatted(book_of):
    plan = book_of(FIELDS | dict(price=10**9, breaks=[]))["Plan"]
    assert (plan.freeze_panes, plan.auto_filter.ref, plan["A1"].font.b) == ("A2", "A1:O4", True)
    assert [plan[cell].number_format for cell in ("A2", "D2", "K2")] == ["0", "#,##0", "#,##0.00"]
    assert plan.column_dimensions["K"].width > len("1,500,000,000,000.00")
    assert plan.column_dimensions["B"].hidden  # there are no labels
    assert book_of(FIELDS)["Plan"]["G2"].number_format == "#,##0.000"


def test_a_plan_with_no_order_is_written(book_of):
    assert records(book_of(dict(demand=[0], price=1))["Orders"]) == []


def test_text_stays_text(tmp_path):
    names = ["=1+1", "00123", "{=A1}", "1e5", "TRUE", "mailto:a", "<r>a & b</r>", "_x0041_", "螺丝"]
    result = solve_catalogue(dict.fromkeys(names, make_problem(demand=[1], price=1))).unwrap()
    path = write_catalogue(result, tmp_path / "plans.xlsx").unwrap()
    for sheet in ("Plan", "Orders", "Items"):
        assert [
            row[0] for row in CalamineWorkbook.from_path(path).get_sheet_by_name(sheet).to_python()[1:]
        ] == names
        assert {cell.data_type for cell in openpyxl.load_workbook(path)[sheet]["A"]} == {"s"}


def test_text_that_xml_cannot_hold_does_not_spoil_the_file(book_of):
    book = book_of(FIELDS, labels=["a\x00b", "\ud800", "\uffff"])
    assert [row["Demand"] for row in records(book["Plan"])] == FIELDS["demand"]


@given(st.integers(1, 10**40), st.sampled_from([1, 3, 7, 8, 10**5, 10**20, 3**40, 10**60]))
def test_an_order_is_never_held_or_shown_below_its_exact_value(numerator, denominator):
    order = Fraction(numerator, denominator)
    (cell,), number_format, _ = amount_strip("order", order)
    held = Decimal(f"{float(re.split('</?v>', cell)[1]):.15g}")
    assert order <= Fraction(held) < order * (1 + Fraction(1, 10**14))
    assert (
        "E" in number_format or len(number_format.partition(".")[2]) >= -held.normalize().as_tuple().exponent
    )


def test_an_order_at_a_minimum_with_no_decimal_is_rounded_up(book_of):
    cell = book_of(dict(demand=[1], price=1, min_order="100/3"))["Orders"]["C2"]
    assert (cell.value, cell.number_format) == (33.3333333333334, "#,##0." + "0" * 13)


@pytest.mark.parametrize(("periods", "names"), [(8, ["Plan", "Plan 2"]), (9, ["Plan", "Plan 2", "Plan 3"])])
def test_rows_past_the_limit_go_on_in_further_sheets(book_of, monkeypatch, periods, names):
    monkeypatch.setattr(tables, "MAX_SHEET_ROWS", 5)
    book = book_of(retail(periods))
    assert [name for name in book.sheetnames if name.startswith("Plan")] == names
    assert [row["Period"] for name in names for row in records(book[name])] == [*range(1, periods + 1)]


@pytest.mark.filterwarnings("error::pytest.PytestUnraisableExceptionWarning", "ignore::ResourceWarning")
def test_a_full_disk_is_an_os_error_and_leaves_no_scratch(tmp_path, monkeypatch):
    class Full(io.BytesIO):
        def write(self, data):
            raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    with pytest.raises(OSError, match="No space left"), sheets.new_book(Full()) as book:
        book.sheet("Plan")
    gc.collect()
    assert not list(tmp_path.iterdir())


def test_the_summary_of_a_bare_plan_names_no_method(tmp_path):
    solution = solved(dict(demand=[5, 5], price=2))
    whole, bare = (
        [*openpyxl.load_workbook(write_plan(plan, tmp_path / "plan.xlsx").unwrap())["Summary"].values]
        for plan in (solution, solution.plan)
    )
    assert (bare, [row[0] for row in whole[-2:]]) == (whole[:-2], ["Method", "Method reason"])
