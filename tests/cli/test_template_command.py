import json

import openpyxl
import pytest
from command_line import run

from lotsizing import make_problem
from lotsizing.files.reading import read_item
from lotsizing.problem.fields import FIELDS
from support.problems import solved

EXAMPLE = dict(
    demand=[420, 380, 510, 460, 540, 610, 350, 330, 580, 720, 940, 860],
    price=1.85,
    breaks=[dict(quantity=1000, price=1.7), dict(quantity=2500, price=1.58)],
    holding_cost=0.04,
    order_cost=45,
    opening_stock=500,
    capacity=3000,
    order_multiple=50,
    lead_time=1,
)


@pytest.fixture
def template(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("template").status == 0
    return tmp_path / "lotsizing.xlsx"


def test_solve_and_batch_take_it_as_it_is(template):
    assert read_item(template).unwrap().problem().unwrap() == solved(EXAMPLE).problem
    assert (run("solve", template).status, run("batch", template).status) == (0, 0)


@pytest.mark.parametrize(
    "more",
    [
        dict(safety_stock=10, final_stock=50, min_order=100, max_order=2600),
        dict(capacity_mode="end", shortage="late", shortage_cost=2, holding_rate=0.01, unit_value=3),
        dict(shelf_life=4, discount_type="incremental", load_size=900, load_cost=70, resale_price=0.5),
    ],
)
def test_every_blank_column_is_read_once_it_is_filled(more, template):
    book = openpyxl.load_workbook(template)
    for title, cell in zip(*book["Terms"]["1:2"], strict=True):
        cell.value = cell.value or more.get(title.value.lower().replace(" ", "_"))
    book.save(template)
    assert read_item(template).unwrap().problem().unwrap() == make_problem(**EXAMPLE | more).unwrap()


def test_every_field_is_explained_and_only_the_usual_terms_are_in_sight(template):
    book = openpyxl.load_workbook(template)
    explained = {text for _, text in book["Help"].values}
    assert [name for name, field in FIELDS.items() if field.help not in explained] == [
        "demand", "breaks", "receipts", "holding_breaks", "suppliers",
    ]  # fmt: skip
    folded = {key for key, column in book["Terms"].column_dimensions.items() if column.hidden}
    assert min(folded) == "M"


def test_a_second_supplier_is_a_second_row_as_the_help_says(template):
    book = openpyxl.load_workbook(template)
    terms, breaks = book["Terms"], book["Breaks"]
    titles = [cell.value for cell in terms[1]]
    near = {"Item": "Shipping box", "Supplier": "Near", "Price": 2, "Lead time": 0}
    terms.append([near.get(title) for title in titles])
    for title, text in {"Supplier": "Far", "Unit": "box", "Currency": "EUR"}.items():
        terms.cell(2, titles.index(title) + 1, text)
    for row, text in enumerate(("Supplier", "Far", "Far"), 1):
        breaks.cell(row, 4, text)
    book.save(template)
    item = read_item(template).unwrap()
    offers = [(one.name, len(one.breaks), one.lead_time) for one in item.problem().unwrap().suppliers]
    assert offers == [("Far", 2, 1), ("Near", 0, 0)]
    assert (item.particulars.unit, item.particulars.currency, item.warnings) == ("box", "EUR", ())


def test_a_second_item_needs_only_demand_and_a_price(template):
    book = openpyxl.load_workbook(template)
    book["Demand"].append(["00123", *[1] * 12])
    book["Terms"].append(["00123", 3])
    book.save(template)
    second = json.loads(run("batch", template, "--format", "json").out)["items"][1]
    assert (second["item"], second["total_cost"]) == ("00123", "36")


def test_it_replaces_a_file_only_by_force(template):
    template.write_text("my figures")
    assert (run("template").status, template.read_text()) == (2, "my figures")
    assert run("template", "--force").status == 0
    assert openpyxl.load_workbook(template).sheetnames == ["Demand", "Terms", "Breaks", "Help"]


@pytest.mark.parametrize(("name", "cause"), [("items.csv", "must end in .xlsx"), ("no/a.xlsx", "no folder")])
def test_a_bad_name_is_refused(name, cause, tmp_path):
    ran = run("template", tmp_path / name)
    assert ran.status == 2
    assert cause in ran.err
