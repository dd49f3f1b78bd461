"""Encodings, delimiters, and what people put around a table."""

import codecs

import pytest
from reading_support import assert_says, problem

CLEAN = "item,period,demand\nCafé,1,1200\nCafé,2,30\nCafé,3,45\n"
WANTED = problem([1200, 30, 45])


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-32"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("é", "e\u0301"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.rstrip(),
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", "|"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("0\n", "0,\n").replace("5\n", "5,\n"),
        CLEAN.replace("Café", '"Café"').replace(",30", ', "30"'),
        CLEAN.replace("Café,2", "\x1b[1mCafé\x1b[0m\x00,2"),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "```csv\n" + CLEAN + "```\n",
        "Demand forecast, by week\n\n" + CLEAN,
        "Report,Demand\nDate,2026-01-05\nRows,3\n\n" + CLEAN,
        CLEAN.replace("demand\n", "demand\n,,-\n"),
        "Keys,,Figures\n" + CLEAN,
        CLEAN.replace("demand\n", "demand\n,(no.),pcs\n"),
        CLEAN.replace("1200\n", "1200\n\n  \n,,\n"),
        CLEAN.replace("1200\n", "1200\nitem,period,demand\n"),
        CLEAN + "Total,,1275\n",
        CLEAN + ",Grand total,1275\n",
        CLEAN + "Café total,,1275\n",
        CLEAN + ",,1275\n",
        CLEAN + "\nSource: planning office\nPage 1 of 1\n",
        CLEAN + "\nRows exported,,3\n",
    ],
)
def test_a_resaved_file_reads_as_the_clean_one(files, content):
    item = files.item(content)
    assert (item.name, item.labels, item.problem().unwrap()) == ("Café", ("1", "2", "3"), WANTED)


@pytest.mark.parametrize(
    ("name", "encoding"), [("Болты", "cp1251"), ("螺栓", "gbk"), ("ボルト", "cp932"), ("볼트", "cp949")]
)
def test_another_code_page_has_to_be_named(files, name, encoding):
    content = CLEAN.replace("Café", name).encode(encoding)
    assert_says(files.message(content), "line 2", "--encoding")
    assert files.item(content, encoding=encoding).name == name


def test_the_western_code_page_is_noted(files):
    assert "Windows-1252" in files.notes(CLEAN.encode("cp1252"))


def test_mixed_encodings_are_refused(files):
    assert_says(files.message(CLEAN.encode().replace(b"\xc3\xa9,3", b"\xe9,3")), "line 4", "--encoding")


@pytest.mark.parametrize(
    ("content", "demand"),
    [
        ("demand\n5\n8\n13\n", [5, 8, 13]),
        ("Bolts\n5\n8\n", [5, 8]),
        ("5\n8\n13\n", [5, 8, 13]),
        ("5,8,13\n", [5, 8, 13]),
        ("demand,5,8,13\n", [5, 8, 13]),
        ("demand,1,2,3\n", [1, 2, 3]),
        ("1,5\n2,8\n3,13\n", [5, 8, 13]),
        ("period  demand\n1 200\n2 150\n", [200, 150]),
        ("| week | demand |\n|---|---|\n| 1 | 5 |\n| 2 | 8 |\n", [5, 8]),
        ("Jan,5\nFeb,8\n", [5, 8]),
        ("demand\n5\n8\n\nTotal\n", [5, 8]),
        (",demand\n0,5\n1,8\n", [5, 8]),
        ("demand,price\n1,2\n2,2\n", [1, 2]),
        ("qty,price\n1,2\n2,2\n", [1, 2]),
        ("period,demand\n1,5\n", [5]),
        ("season,demand\nSpring,5\nSummer,8\nTotal,13\n", [5, 8]),
    ],
)
def test_the_smallest_tables(files, content, demand):
    assert files.problem(content) == problem(demand)


@pytest.mark.parametrize(
    ("content", "parts"),
    [
        ("", ["is empty"]),
        (",,\n\n", ["is empty"]),
        ("period,demand\n", ["no rows of data"]),
        ("hello\nworld\n", ["no table of numbers", "'hello'"]),
        ('period,demand\n1,"5\n2,8\n', ["row 2", "never closed"]),
        ("period,demand\n1,5\n2,1,234\n3,7\n", ["row 3", "3 cells", "quotes"]),
        ("period,demand,note\n1,5,\n2,1,234,\n3,7,\n", ["row 3", "4 cells"]),
        ("demand\n1,5\n2,5\n", ["row 2", "--delimiter"]),
        ("demand\n5\n\n8\n", ["cell A3", "blank", "--blanks"]),
        ("demand\n\n5\n8\n", ["cell A2", "blank", "--blanks"]),
        ("sku,unit,Jan,Feb\nA,pcs,-,-\n", ["cell C2", "blank", "--blanks"]),
        ("demand,price\n-,\n5,2\n", ["cell A2", "blank", "--blanks"]),
        ("week,demand\n1,-\n2,5\n", ["cell B2", "blank", "--blanks"]),
        ("demand\n5\n8\nn/a\n", ["cell A4", "'n/a' is not a number"]),
        ("demand\nn/a\n5\n8\n", ["cell A2", "'n/a' is not a number"]),
        ("period,demand\n1,5\n2,\n", ["cell B3", "blank"]),
        ("period,demand\n1,5\n2,8\nlater,4\n", ["cell A4", "'later' is not a period", "--last-row"]),
        ("period,demand\n1,5\n2,8\n,4\n", ["cell A4", "period is blank"]),
        ("<html><table>", ["HTML"]),
        (b"%PDF-1.7", ["PDF"]),
        (bytes(range(1, 32)) * 9, ["not text"]),
    ],
)
def test_a_doubtful_file_is_refused_with_its_place(files, content, parts):
    assert_says(files.message(content), "in.csv", *parts)


def test_rows_can_be_named(files):
    content = "period,demand\n1,5\n2,8\n\nperiod,demand\n1,6\n2,9\nlater,4\n"
    assert files.problem(content, last_row=3) == problem([5, 8])
    assert files.problem(content, header_row=5, last_row=7) == problem([6, 9])
    assert files.problem("7,1\n9,2\n", header_row=0, columns={"demand": "A"}) == problem([7, 9])


def test_a_quoted_cell_may_run_over_blocks(files):
    rows = [
        f'{n},{n % 7},"a\nb"' if n % 1000 in (0, 201) else f"{n},{n % 7},{'x' * 40}" for n in range(1, 6001)
    ]
    assert files.problem("period,demand,note\n" + "\n".join(rows)) == problem([n % 7 for n in range(1, 6001)])


def test_a_missing_file_is_a_failure(files):
    from lotsizing.files.reading import read_item

    assert_says(read_item(files.folder / "none.csv").failure().message, "none.csv", "No such file")
    assert "cannot be read" in read_item(files.folder).failure().message
