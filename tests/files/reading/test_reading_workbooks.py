"""What only a workbook can hold, and the limits on size."""

import io
import zipfile

import openpyxl
import pytest
from reading_support import assert_says, problem, workbook

from lotsizing import TooLarge
from lotsizing.files.reading import limits

ROWS = [["week", "demand"], [1, 5], [2, 8]]


def edited(edit, rows=ROWS):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    edit(book.active)
    book.save(buffer)
    return buffer.getvalue()


def test_cells_keep_their_names_in_a_table_away_from_the_corner(files):
    content = workbook(Data=[[], [], *([None, None, *row] for row in [*ROWS, [3, "x"]])])
    assert "cell D6" in files.message(content)


def test_the_content_counts_and_not_the_extension(files):
    assert files.problem(workbook(Data=ROWS), "in.csv") == problem([5, 8])
    assert files.problem("week\tdemand\n1\t5\n2\t8\n", "in.xls") == problem([5, 8])


@pytest.mark.parametrize(
    ("value", "cause"), [("#N/A", "'#N/A'"), ("=B2*2", "formula saved without its value"), (True, "'TRUE'")]
)
def test_an_error_is_not_a_blank(files, value, cause):
    content = edited(lambda sheet: sheet.append([3, value]))
    assert_says(files.message(content, blanks="zero"), "cell B4", cause)


def test_an_error_is_not_a_missing_limit(files):
    content = edited(lambda sheet: None, [["demand", "capacity"], [5, "#REF!"]])
    assert_says(files.message(content), "cell B2", "#REF!")


def test_a_percentage_is_not_its_fraction(files):
    def as_percentage(sheet):
        sheet["C2"].number_format = "0.0%"

    holding = edited(as_percentage, [["week", "demand", "holding cost"], [1, 5, 0.2]])
    assert_says(files.message(holding), "cell C2", "'20%' is a percentage")
    discount = edited(as_percentage, [["demand", "break qty", "discount"], [5, 10, 0.07]])
    assert files.problem(discount) == problem([5], breaks=[{"quantity": 10, "price": "1.86"}])


def test_a_discount_without_its_sign_is_in_doubt(files):
    assert_says(files.message("demand,break qty,discount\n5,10,0.07\n"), "cell C2", "write 5%")


def test_two_sheets_of_demand_need_a_choice(files):
    content = workbook(North=ROWS, South=[["week", "demand"], [1, 6]])
    assert_says(files.message(content), "'North', 'South'", "--sheet North")
    assert files.problem(content, sheet="south") == files.problem(content, sheet="2") == problem([6])
    assert "did you mean 'South'" in files.message(content, sheet="Soth")
    assert "--sheet is for workbooks" in files.message("demand\n5\n", sheet="North")


def test_a_sheet_named_for_demand_is_chosen_and_the_other_noted(files):
    content = workbook(History=[["week", "demand"], [1, 6]], Forecast=ROWS)
    assert files.problem(content) == problem([5, 8])
    assert "--sheet History" in files.notes(content)


def test_a_hidden_sheet_is_read_only_by_name(files):
    def add_hidden(sheet):
        hidden = sheet.parent.create_sheet("Old")
        hidden.sheet_state = "hidden"
        for row in (["price", 9], [], ["week", "demand"], [1, 6]):
            hidden.append(row)

    assert files.problem(edited(add_hidden)) == problem([5, 8])
    assert files.problem(edited(add_hidden), sheet="Old") == problem([6], 9)


@pytest.mark.parametrize("part", ["content.xml", "xl/workbook.bin"])
def test_other_kinds_of_workbook_are_named(files, part):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as package:
        package.writestr(part, "")
    assert "save it as xlsx" in files.message(buffer.getvalue())


def test_one_long_text_in_many_cells_counts_each_time(files, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    header, remark = ["demand", "remark"], "x" * 20_000
    assert isinstance(files.error(workbook(Data=[header, *[[5, remark]] * 60])), TooLarge)
    assert files.problem(workbook(Data=[header, [5, remark], *[[5, "x"]] * 59])) == problem([5] * 60)


@pytest.mark.parametrize(
    "content", [workbook(Data=ROWS)[:900], b"PK\x03\x04", b"\xd0\xcf\x11\xe0" + bytes(600)]
)
def test_a_damaged_workbook_is_a_message(files, content):
    assert "not a workbook that can be read" in files.message(content)


def test_a_stray_cell_far_away_is_refused_before_it_is_allocated(files):
    error = files.error(edited(lambda sheet: sheet.cell(900_000, 100, 1)))
    assert isinstance(error, TooLarge)
    assert "900,000 rows and 100 columns" in error.message


def test_a_format_far_away_is_no_cell(files):
    def far_format(sheet):
        sheet.cell(900_000, 100).number_format = "0%"

    assert files.problem(edited(far_format)) == problem([5, 8])


def padded_workbook(size):
    buffer = io.BytesIO(workbook(Data=ROWS))
    with zipfile.ZipFile(buffer, "a", zipfile.ZIP_DEFLATED) as package:
        package.writestr("xl/padding.xml", bytes(size))
    return buffer.getvalue()


def test_a_workbook_that_unpacks_too_far_is_refused(files, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1_000_000)
    content = padded_workbook(1_234_567)
    assert isinstance(files.error(content), TooLarge)
    lying = content.replace((1_234_567).to_bytes(4, "little"), (1000).to_bytes(4, "little"))
    assert "not a workbook that can be read" in files.message(lying)


@pytest.mark.parametrize(
    ("limit", "most"),
    [
        ("MAX_FILE_BYTES", 20),
        ("MAX_LINE_CHARACTERS", 8),
        ("MAX_ROWS", 3),
        ("MAX_COLUMNS", 2),
        ("MAX_TEXT_CELLS", 11),
        ("MAX_ITEMS", 2),
    ],
)
def test_each_limit_on_a_text_file(files, monkeypatch, limit, most):
    monkeypatch.setattr(limits, limit, most)
    assert isinstance(files.error("sku,Jan,Feb\nA,1,2\nB,1,2\nC,1,2\n"), TooLarge)
