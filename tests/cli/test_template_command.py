import json

import openpyxl
import pytest
from command_line import run

from lotsizing.files.reading import read_item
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


def test_every_blank_column_is_read_once_it_is_filled(template):
    book = openpyxl.load_workbook(template)
    more = dict(safety_stock=10, final_stock=50, min_order=100, max_order=2600)
    for title, cell in zip(*book["Terms"]["1:2"], strict=True):
        cell.value = cell.value or more[title.value.lower().replace(" ", "_")]
    book.save(template)
    assert read_item(template).unwrap().problem().unwrap() == solved(EXAMPLE | more).problem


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
