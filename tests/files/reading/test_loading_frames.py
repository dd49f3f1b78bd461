"""A pandas or polars frame reads as the file that it would be."""

import datetime
import subprocess
import sys
from decimal import Decimal

import pandas as pd
import polars as pl
import pytest
from reading_support import assert_says, breaks, problem, weeks

from lotsizing import read_catalogue, read_item

BOTH = pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame])


def problems(source, **options):
    catalogue = read_catalogue(source, defaults={"price": 2}, **options).unwrap()
    return {item.name: item.problem().unwrap() for item in catalogue}


@BOTH
def test_demand_and_terms_may_both_be_frames(frame):
    demand = frame({"sku": [7, 7], "week": weeks(2), "demand": [5.0, 1.234], "capacity": [None, 90.0]})
    ladder = frame({"sku": [7, 7], "quantity": [1, 50], "price": [Decimal("1.500"), Decimal("1.250")]})
    stock = frame({"sku": [7], "lead time": [datetime.timedelta(days=6)], "on hand": [5]})
    terms = {"capacity": [None, 90], "breaks": breaks((50, "1.25"))}
    assert problems(demand, terms=ladder) == {"7": problem([5, "1.234"], "1.5", **terms)}
    both = problems(demand, terms=[ladder, stock])
    assert both == {"7": problem([5, "1.234"], "1.5", lead_time=1, opening_stock=5, **terms)}


@BOTH
def test_a_missing_value_is_a_blank_cell(frame):
    item = read_item(frame({"demand": [5.0, float("nan")], "price": [2, 2]})).unwrap()
    assert_says(item.problem().failure().message, "data frame [demand, price], cell A3", "--blanks")


def test_single_precision_is_read_as_it_was_typed():
    series = pd.Series([0.1, 7], dtype="float32", name="demand"), pl.Series("demand", [0.1, 7], pl.Float32)
    assert [problems(each) for each in series] == [{"item": problem(["0.1", 7])}] * 2


def test_an_index_is_a_column_unless_it_numbers_the_rows():
    long = pd.DataFrame({"sku": [*"AABB"], "month": [*pd.period_range("2027-01", periods=2, freq="M")] * 2})
    long["demand"] = pd.array([1, 2, 3, 4], dtype="Int64")
    expected = {"A": problem([1, 2]), "B": problem([3, 4])}
    assert problems(long.set_index(["sku", "month"])) == expected
    assert problems(long.pivot(index="sku", columns="month", values="demand")) == expected
    assert problems(long.pivot(index="month", columns="sku", values="demand")) == expected
    assert problems(long.pivot(index="sku", columns="month")) == expected
    assert problems(long[long.sku == "B"]) == {"B": problem([3, 4])}
    assert problems(pd.Series([5, 6])) == {"item": problem([5, 6])}


@pytest.mark.parametrize(
    ("source", "cause"),
    [(pd.DataFrame(), "is empty"), (pl.LazyFrame({"demand": [1]}), "collect()"), ([5], "got list")],
)
def test_anything_else_is_a_failure(source, cause):
    assert cause in read_catalogue(source).failure().message


def test_neither_library_is_imported(files):
    path = files.write("demand\n5\n")
    code = f"import sys, lotsizing; lotsizing.read_item({str(path)!r}).unwrap(); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert {"pandas", "polars", "xlrd"}.isdisjoint(modules.split())
