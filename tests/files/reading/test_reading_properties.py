"""Any table ends in a problem or a message; a table written in any known way reads back the same."""

import csv
import io
import tempfile
from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from reading_support import Files, problem, weeks, workbook
from returns.pipeline import is_successful

from lotsizing import LotSizingError, Problem
from lotsizing.files.reading import read_catalogue


@pytest.fixture(scope="module")
def scratch():
    with tempfile.TemporaryDirectory() as folder:
        yield Files(Path(folder))


HEADERS = [
    *(
        "item",
        "name",
        "period",
        "date",
        "year",
        "month",
        "week",
        "demand",
        "qty",
        "sales",
        "price",
        "moq",
        "stock",
    ),
    *("opening stock", "receipts", "capacity", "capacity mode", "lead time (days)", "holding cost", "breaks"),
    *(
        "break qty",
        "break price",
        "price 2",
        "price 10+",
        "discount",
        "Total",
        "Jan",
        "Feb",
        "W0",
        "W1",
        "x",
        "",
    ),
]
CELLS = [
    *(
        "",
        "",
        "0",
        "1",
        "2",
        "3",
        "1",
        "2",
        "10",
        "2026",
        "46027",
        "-1",
        "2.5",
        "1,234",
        "5%",
        "$3",
        "-",
        "n/a",
        "A",
    ),
    *(
        "B",
        "2026-01-05",
        "2026-01-12",
        "03/04/2026",
        "9999-12-31",
        "0001-01-01",
        "10:2",
        "pcs",
        "1e99",
        '"',
        "²",
    ),
]
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "bucket": st.sampled_from(["day", "week", "month", "period"]),
        "blanks": st.sampled_from(["zero", "skip"]),
        "period_order": st.sampled_from(["sorted", "as-listed"]),
        "layout": st.sampled_from(["down", "across", "item-columns"]),
        "date_order": st.sampled_from(["dmy", "ymd"]),
        "header_row": st.integers(0, 2),
        "last_row": st.integers(1, 5),
        "columns": st.sampled_from([{"demand": "B"}, {"item": "A"}, {"period": "A"}, {"demand": "Jan..Feb"}]),
        "ignore": st.sampled_from([["A"], ["price"]]),
        "where": st.just({"A": "1"}),
    },
).flatmap(
    lambda all_: st.sets(st.sampled_from([*all_, "decimal"]), max_size=2).map(
        lambda keys: {k: all_.get(k) for k in keys}
    )
)


@st.composite
def tables(draw):
    width = draw(st.integers(1, 5))
    header = st.lists(st.sampled_from(HEADERS), min_size=width, max_size=width)
    row = st.lists(st.sampled_from(CELLS), min_size=width, max_size=width)
    rows = [draw(header), *draw(st.lists(row | row | row | header, max_size=5))]
    return [*map(list, zip(*rows, strict=True))] if draw(st.booleans()) else rows


def as_text(rows, delimiter=",", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **dialect).writerows(rows)
    return text.getvalue()


def assert_ends_well(path, **options):
    read = read_catalogue(path, **{"defaults": {"price": 2}, **options})
    for item in read.value_or(()):
        outcome = item.problem()
        if is_successful(outcome):
            assert isinstance(outcome.unwrap(), Problem)
            assert len(item.labels) in (0, outcome.unwrap().periods)
        else:
            assert outcome.failure().message
    assert len(read.unwrap()) > 0 if is_successful(read) else isinstance(read.failure(), LotSizingError)


@given(tables(), OPTIONS)
def test_any_table_ends_in_problems_or_a_message(scratch, rows, options):
    assert_ends_well(scratch.write(as_text(rows)), **options)


@given(tables(), st.booleans())
def test_any_table_of_terms_does_too(scratch, rows, in_the_same_file):
    demand = "item,Jan,Feb\nA,1,2\nB,3,4\n"
    if in_the_same_file:
        assert_ends_well(scratch.write(f"{demand}\n{as_text(rows)}"), defaults={})
    else:
        assert_ends_well(scratch.write(demand), terms=scratch.write(as_text(rows), "prices.csv"))


@given(st.binary(max_size=60) | st.text('01,;"\n\r.demand{}[]:\x00é', max_size=60))
def test_any_bytes_do_too(scratch, content):
    assert_ends_well(scratch.write(content))


@given(st.integers(0, 5000), st.integers(0, 255))
def test_a_workbook_with_a_changed_byte_does_too(scratch, position, byte):
    content = bytearray(WORKBOOK)
    content[position % len(content)] = byte
    assert_ends_well(scratch.write(bytes(content)))


WORKBOOK = workbook(Data=[["week", "demand"], [1, 5], [2, 8]])
SPELLINGS = {
    "plain": lambda text: text.replace(",", ""),
    "grouped": lambda text: text,
    "comma": lambda text: text.replace(",", "").replace(".", ","),
    "points": lambda text: text.translate(str.maketrans(",.", ".,")),
    "spaces": lambda text: text.translate(str.maketrans(",.", "\u00a0,")),
}


def laid_out(layout, names, labels, cells):
    if layout == "across":
        return [["SKU", *labels], *([name, *row] for name, row in zip(names, cells, strict=True))]
    if layout == "item-columns":
        return [["Week", *names], *([label, *(row[t] for row in cells)] for t, label in enumerate(labels))]
    lines = [[name, label, cells[i][t]] for t, label in enumerate(labels) for i, name in enumerate(names)]
    return [
        ["Item", "Date", "Forecast"],
        *(lines if layout == "by period" else sorted(lines, key=lambda row: row[0])),
    ]


@given(
    cents=st.integers(3, 6).flatmap(
        lambda n: st.lists(st.lists(st.integers(0, 10**9), min_size=n, max_size=n), min_size=2, max_size=2)
    ),
    layout=st.sampled_from(["across", "item-columns", "by period", "by item"]),
    spelling=st.sampled_from(sorted(SPELLINGS)),
    dates=st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y", "%d.%m.%Y", "%b %d, %Y"]),
    delimiter=st.sampled_from(",;\t|"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    above=st.sampled_from([[], [["Sales forecast"], []], [["Exported", "2026-01-02"], ["Rows", "12"], []]]),
    below=st.sampled_from([[], [["Total", "", "99"]], [[], ["Source: the planning office"]]]),
    margin=st.integers(0, 2),
)
def test_a_table_reads_back(
    scratch, cents, layout, spelling, dates, delimiter, encoding, above, below, margin
):
    names, days = ["Bügel 8", "Nut, hex"], weeks(len(cents[0]))
    cells = [[SPELLINGS[spelling](f"{value // 100:,}.{value % 100:02}") for value in row] for row in cents]
    rows = [*above, *laid_out(layout, names, [day.strftime(dates) for day in days], cells), *below]
    content = as_text([[""] * margin + row for row in rows], delimiter).encode(encoding)
    wanted = [problem([Fraction(value, 100) for value in row]) for row in cents]
    assert scratch.outcomes(content) == dict(zip(names, wanted, strict=True))
    assert scratch.catalogue(content)[1].labels == tuple(map(str, days))
