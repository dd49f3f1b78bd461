"""Every column, row and sheet is read, harmless or in doubt; and advice leads to the right problem."""

import json
import pickle
import re
import shlex
from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from reading_support import EXAMPLES, Files, assert_says, breaks, problem, weeks, workbook
from typer.testing import CliRunner

from lotsizing import InputWarning, InvalidInput, read_catalogue, read_item
from lotsizing.cli.main import application, main

DEMAND = "item,Jan,Feb\nA,5,6\nB,7,8\n"


def warnings(files, content, terms=None, **options):
    more = {"terms": files.write(terms, "t.csv")} if terms else {}
    catalogue = files.catalogue(content, **more, **options)
    return [*catalogue.warnings, *(warning for item in catalogue for warning in item.warnings)]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("cartons_weekly.csv", {}),
        ("coffee.csv", {"defaults": {"price": 2}}),
        ("order_lines.csv", {"bucket": "week", "defaults": {"price": 2}}),
        ("resin.json", {}),
        (
            "workshop_demand.csv",
            {"terms": [EXAMPLES / "workshop_terms.csv", EXAMPLES / "workshop_prices.csv"]},
        ),
    ],
)
def test_the_examples_give_no_warning(name, options):
    catalogue = read_catalogue(EXAMPLES / name, strict=True, **options).unwrap()
    assert all(item.problem().unwrap() for item in catalogue)


def test_the_template_gives_no_warning(tmp_path):
    assert CliRunner().invoke(application(), ["template", str(tmp_path / "t.xlsx")]).exit_code == 0
    assert read_catalogue(tmp_path / "t.xlsx", strict=True).unwrap()


@pytest.mark.parametrize(
    ("content", "terms", "options"),
    [
        ("item,Description,Group,Jan,Feb,Total\nA,Bolt M8 x 20,Tools,5,6,11\n", None, {}),
        ("item,Jan,Feb,Yhteensä\nA,5,6,11\nB,1,2,3\n", None, {}),
        (DEMAND, "item,EAN,price,Retail price,Last updated\nA,4006381333931,3,9,2026-01-05\nB,,4,,\n", {}),
        (DEMAND, "item,quantity,price,Comment\nA,1,3,list\nA,10,2,agreed\n", {"overrides": {"price": 3}}),
        (DEMAND, "item,price,Zorb\nA,3,1\nB,4,2\n", {"ignore": ["Zorb"]}),
        ("item,Price,Cost,Jan,Feb\nA,10,9,5,6\n", None, {"columns": {"price": "Cost"}}),
        ("Week,1,2\nDemand,5,6\nProjected on hand,1,2\nPlanned order releases,6,7\n", None, {}),
        ("Printed,2026-01-05\nRows:,2\n\nmonth,demand\nJan,5\nFeb,6\n", None, {}),
        ("demand\n120\n80\n270\n470\n", None, {"last_row": 4}),
    ],
)
def test_what_is_harmless_gives_no_warning(files, content, terms, options):
    assert warnings(files, content, terms, **options) == []


@pytest.mark.parametrize(
    ("content", "terms", "kind", "named"),
    [
        (DEMAND, "item,price,Reserved\nA,3,130\nB,3,0\n", "unread", "'Reserved' (column C)"),
        (DEMAND, "item,price,DLUO\nA,3,2027-05-01\nB,3,\n", "unread", "dates"),
        (DEMAND, "item,price,Zorb\nA,3,5%\nB,3,\n", "unread", "per cents"),
        (DEMAND, "item,price,Zorb\nA,3,box of 12\nB,3,12pk\n", "unread", "'Zorb'"),
        (DEMAND, "item,price,Revision fee\nA,3,20\nB,3,20\n", "unread", "'Revision fee'"),
        (DEMAND, "Price,3\nZorb,500\n", "unread", "'Zorb' (cell B2)"),
        ("item,Zorb,Jan,Feb\nA,70,5,6\n", None, "unread", "'Zorb' (column B)"),
        ("Week,1,2\nDemand,5,6\nZorb,0,4\n", None, "unread", "'Zorb' (row 3)"),
        ("month,demand,Zorb\nJan,5,3.1\nFeb,6,3.4\n", None, "unread", "'Zorb'"),
        ("some,more,text\n3,9,5\n7,9,2\n\nmonth,demand\nJan,5\nFeb,6\n", None, "unread", "rows 2-3"),
        (DEMAND, "item,quantity,price,Zorb\nA,1,3,tape\nA,10,2,reel\n", "mixed-ladder", "'Zorb'"),
        (DEMAND, "item,moq\nA,3\nb-,4\n", "missing-item", "if 'b-' is 'B'"),
        (DEMAND, "item,moq\nA,3\nB,4\n,9\n", "nameless", "row 4"),
        ("item,Jan,Feb\nBolt,1,2\nSetup cost,4,5\nNut,3,3\n", None, "row-taken-out", "'Setup cost'"),
        ("item,Jan,Feb\nBolt,10,20\nNut,1,2\nPaste Total,1,2\n", None, "total", "'Paste Total'"),
        ("item,price,break qty,break price,Jan,Feb\nA,14,9,0.14,5,6\n", None, "implausible", "14 to 0.14"),
        ("item,price,holding cost,Jan,Feb\nA,2,18,5,6\n", None, "implausible", "18 to hold"),
        ("item,price,Jan,Feb\nA,0,5,6\n", None, "implausible", "price is 0"),
        ("month,demand,price\nJan,5,2.5\nFeb,6,250\n", None, "implausible", "2.5 to 250"),
        ("item,moq,Jan,Feb\nA,5000,5,6\n", None, "implausible", "whole demand is 11"),
        (
            "lead time,7\nmonth,demand\n" + "".join(f"2026-{m:02},5\n" for m in range(1, 13)),
            None,
            "time-unit",
            "number of months",
        ),
        (
            workbook(Demand=[["month", "demand"], ["Jan", 5]], Misc=[["a", "b"], [1, 2]]),
            None,
            "unread-sheet",
            "Misc",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_in_doubt_gives_one_warning_that_names_it(files, content, terms, kind, named):
    (warning,) = warnings(files, content, terms)
    assert warning.kind == kind
    assert named in str(warning)
    if warning.flags[:1] == ("--ignore",):
        assert warnings(files, content, terms, ignore=warning.flags[1::2]) == []


def test_a_lowest_tier_that_becomes_the_minimum_is_told_exactly_when_it_does(files):
    content = "item,breaks,Jan,Feb\nA,100:4; 500:3,5,5\nB,1.0:4; 500:3,5,5\n"
    assert files.outcomes(content, defaults={}) == {
        "A": problem([5, 5], 4, min_order=100, breaks=breaks((500, 3))),
        "B": problem([5, 5], 4, breaks=breaks((500, 3))),
    }
    (warning,) = warnings(files, content, defaults={})
    assert_says(warning.message, "minimum order, for 1 item: 'A'")
    assert files.item(content, item="A", defaults={}).warnings == (warning,)
    assert files.item(content, item="B", defaults={}).warnings == ()


def test_warnings_are_values_and_strict_refuses_them(files):
    path = files.write("item,price,Zorb,Jan,Feb\nA,2,70,5,6\n")
    item = read_item(path).unwrap()
    (warning,) = item.warnings
    assert isinstance(warning, InputWarning)
    assert pickle.loads(pickle.dumps(item)).warnings == (warning,)
    error = read_item(path, strict=True).failure()
    assert type(error) is InvalidInput
    assert str(warning) in error.message
    assert read_catalogue(files.write("item,price,Jan,Feb\nA,0,5,6\n"), strict=True).failure()


TABLES = [
    [["item", "price", "moq"], ["A", "3", "10"], ["B", "4", "20"]],
    [["item", "quantity", "price"], ["A", "1", "3"], ["A", "50", "2.5"], ["B", "1", "4"]],
    [["item", "month", "price"], ["A", "Jan", "3"], ["A", "Feb", "4"], ["B", "Jan", "2"], ["B", "Feb", "2"]],
    [["item", "month", "receipts"], ["A", "Feb", "30"]],
    [["sku", "price", "break qty", "break price"], ["A", "3", "10", "2"], ["B", "4", "", ""]],
]
MADE_UP = st.lists(st.from_regex(r"[jqxz][aeiou][jkqvxz][a-z]{1,4}", fullmatch=True), min_size=1, max_size=3)
NUMBERS = st.one_of(st.integers(-5, 10**6), st.decimals(0, 999, places=2)).map(str)


@settings(max_examples=120, derandomize=True, deadline=None)
@given(st.sampled_from(TABLES), MADE_UP.map(" ".join), st.data())
def test_a_column_of_numbers_under_a_made_up_header_is_always_named(tmp_path_factory, table, header, data):
    files, at = Files(tmp_path_factory.getbasetemp()), data.draw(st.integers(0, len(table[0])))
    cells = [header, *(data.draw(NUMBERS) for _ in table[1:])]
    assert warnings(files, DEMAND, "\n".join(map(",".join, table))) == []
    text = "\n".join(",".join([*row[:at], cell, *row[at:]]) for row, cell in zip(table, cells, strict=True))
    assert any(repr(header) in warning.message for warning in warnings(files, DEMAND, text))


def command_line(capsys, words):
    """The status, the total cost, and standard error."""
    with pytest.raises(SystemExit) as stop:
        main([*words, *["--format", "json"] * ("--format" not in words)])
    out, err = capsys.readouterr()
    answer = json.loads(out) if stop.value.code == 0 else {"total_cost": 0}
    return stop.value.code, Fraction(answer.get("summary", answer)["total_cost"]), err


WEEKS = [day.isoformat() for day in weeks(3)]
LINES = "".join(f"{code},{week},{n}\n" for code, n in (("ZX-10", 60), ("QP-77", 50)) for week in WEEKS)
SHOP = (
    "Name,Created at,Lineitem quantity,Lineitem sku\n#1,2027-02-01,2,CANDLE\n#1,2027-02-01,3,SOAP\n"
    "#2,2027-02-02,5,CANDLE\n#2,2027-02-02,1,SOAP\n"
)
CODES = "Data,{},Qtd\n2027-01-01,711,40\n2027-01-01,712,7\n2027-02-01,711,50\n2027-02-01,712,8\n"
NOV_TO_FEB = [date(2026, 11, 26), date(2026, 12, 26), date(2026, 1, 27), date(2026, 2, 27)]
UPPER_NAMES = [["Mã", "Kho", "Xuất", "", "Nhập"], ["", "", *["2027-01", "2027-02"] * 2]]

# The demand, the terms, the flags, and the right cost.
SITUATIONS = {
    "items summed by a bucket": (
        LINES,
        None,
        "--price 10 --break 100:8 --holding-cost 3 --bucket week",
        3170,
    ),
    "codes as demand": (CODES.format("ID_Produto"), None, "--price 2 --bucket month", 210),
    "codes as demand, and no bucket": (CODES.format("Stok Kodu"), None, "--price 2", 210),
    "codes with no header": (LINES.replace("ZX-", "7").replace("QP-", "7"), None, "--price 2", 660),
    "order numbers as items": (SHOP, None, "--price 4 --bucket day --break 5:3", 36),
    "order lines": (
        "Material,Date,Qty\nM1,2027-03-09,5\nM2,2027-03-09,8\nM1,2027-03-02,4\nM3,2027-03-20,9\n"
        "M2,2027-03-09,1\n",
        None,
        "--price 2",
        54,
    ),
    "an item at two sites": ("Item,Magazyn,Jan,Feb\nA,N,1,2\nA,S,3,4\n", None, "--price 2", 20),
    "a row under the total": ("Item,Jan,Feb\nA,1,2\nB,4,5\nTOTAL,5,7\n3 WOS,9,9\n", None, "--price 2", 24),
    "a total in another language": (
        "Towar,Jan,Feb\nA,1,2\nB,4,5\nOgółem,5,7\nZapas,2,3\n",
        None,
        "--price 2",
        24,
    ),
    "a period called Setup": ("period,demand\nPilot,5\nSetup,12\nRamp,33\n", None, "--price 2", 100),
    "calendar columns": (
        "Week of the month;Day of the week;Target (Total orders)\n1;4;310\n1;5;280\n1;6;190\n2;2;405\n",
        None,
        "--price 2",
        2370,
    ),
    "week numbers in another language": (
        "Vecka,Antal\n31,310\n32,280\n33,190\n34,405\n",
        None,
        "--price 2",
        2370,
    ),
    "the bounds of a forecast": (
        "month,low forecast,base forecast\nJan,1,5\nFeb,2,6\n",
        None,
        "--price 2",
        22,
    ),
    "tiers under an unknown header": (
        "item,Jan,Feb\nR7,300,400\n",
        "item,Zorb,price\nR7,0,14\nR7,500,13\n",
        "",
        9100,
    ),
    "codes of digits in the terms": (
        "Mes,Kodu,Demanda\nJan,711,40\nJan,712,7\nFeb,711,50\nFeb,712,8\n",
        "Kodu,price\n711,3.5\n712,9\n",
        "--column item=Kodu",
        450,
    ),
    "months stored as days": (
        workbook(Plan=[["Item", *NOV_TO_FEB], ["Gasket", 10, 20, 30, 40]]),
        None,
        "--price 2 --holding-cost 0.1 --order-cost 35 --bucket month",
        255,
    ),
    "names in the upper header": (
        workbook(S=[*UPPER_NAMES, ["V1", "Bắc", 10, 20, 1, 1], ["V1", "Nam", 1, 2, 1, 1]]),
        None,
        "--price 2",
        66,
    ),
    "four doubts at once": (
        "Item;Status;Date;Qty\nA;Open;03/04/2026;1.200\nA;Cancelled;04/05/2026;7\nA;Open;03/04/2026;5\n",
        None,
        "--price 2",
        2410,
    ),
}


@pytest.mark.parametrize("name", SITUATIONS)
def test_the_line_to_paste_gives_the_right_plan_at_the_second_try(files, capsys, name):
    demand, terms, flags, right = SITUATIONS[name]
    words = ["batch", str(files.write(demand)), *shlex.split(flags)]
    words += ["--terms", str(files.write(terms, "t.csv"))] if terms else []
    status, total, said = command_line(capsys, words)
    if (status, total) != (0, right):
        program, *words = shlex.split(said.splitlines()[-1])
        assert program == "lotsizing", said
        status, total, said = command_line(capsys, words)
    assert (status, total) == (0, right), said


@pytest.mark.parametrize("name", SITUATIONS)
def test_no_hint_to_read_a_column_leads_to_a_wrong_plan_in_silence(files, capsys, name):
    """Every --column, --bucket and --blanks that is offered, to any depth."""
    demand, terms, flags, right = SITUATIONS[name]
    start = ["batch", str(files.write(demand)), *shlex.split(flags)]
    start += ["--terms", str(files.write(terms, "t.csv"))] if terms else []
    tries, seen = [()], set()
    for more in tries:
        status, total, said = command_line(capsys, start + [word for flag in more for word in flag])
        assert status != 0 or total == right or "warning:" in said, more
        for option, quoted, bare in re.findall(
            r'(--column|--bucket|--blanks) (?:"([^"]+)"|([^\s,;]+))', said
        ):
            flag = (option, quoted or bare)
            if (
                "HEADER" not in flag[1]
                and flag[1] not in start
                and frozenset((*more, flag)) not in seen
                and flag not in more
            ):
                seen.add(frozenset((*more, flag)))
                tries.append((*more, flag))


def test_all_doubts_are_told_in_one_run_and_one_cause_once(files, capsys):
    status, _, said = command_line(
        capsys, ["solve", str(files.write(SITUATIONS["four doubts at once"][0])), "--price", "2"]
    )
    assert status == 2
    assert_says(said, "--date-order dmy", "--bucket", "--ignore Cancelled", "--decimal comma")
    _, _, said = command_line(
        capsys, ["batch", str(files.write("Item,Jan,Feb\nA,,1\nB,2,\nC,,3\n")), "--price", "2"]
    )
    assert said.count("the cell is blank") == 1


def test_warnings_come_last_and_strict_makes_them_status_2(files, capsys):
    words = ["solve", str(files.write("item,price,Zorb,Jan,Feb\nA,2,70,5,6\n"))]
    status, _, said = command_line(capsys, words)
    assert (status, said.splitlines()[-1][:8], said.count("holds numbers")) == (0, "warning:", 1)
    assert command_line(capsys, [*words, "--strict"])[0] == 2
    assert command_line(capsys, [*words, "--strict", "--ignore", "Zorb"])[:2] == (0, 22)
