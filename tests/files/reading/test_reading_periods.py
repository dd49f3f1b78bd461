"""Period labels: their spellings, their order, and buckets."""

import pytest
from reading_support import assert_says, problem, weeks, workbook

from lotsizing import TooLarge


def down(labels, header="period"):
    return f"{header};demand\n" + "".join(f"{label};{10 + n}\n" for n, label in enumerate(labels))


def across(labels):
    return f"item;{';'.join(labels)}\nBolt;{';'.join(str(10 + n) for n in range(len(labels)))}\n"


@pytest.mark.parametrize("layout", [down, across])
@pytest.mark.parametrize(
    "spelling",
    [
        "%Y-%m-%d",
        "%Y/%m/%d",
        "%Y%m%d",
        "%d/%m/%Y",
        "%m/%d/%Y",
        "%d.%m.%y",
        "%d %b %Y",
        "%d-%b-%y",
        "%B %d, %Y",
        "%a %d %B %Y",
        "w/c %d/%m/%Y",
        "%Y-%m-%dT00:00:00Z",
        "%m/%d/%Y 12:00 AM",
    ],
)
def test_a_date_becomes_iso_whatever_its_spelling(files, layout, spelling):
    item = files.item(layout([day.strftime(spelling) for day in weeks(3)]))
    assert item.labels == ("2026-01-05", "2026-01-12", "2026-01-19")
    assert item.problem().unwrap() == problem([10, 11, 12])


@pytest.mark.parametrize("layout", [down, across])
def test_serial_numbers_are_dates(files, layout):
    assert files.item(layout(["46027", "46034", "46041"])).labels == (
        "2026-01-05",
        "2026-01-12",
        "2026-01-19",
    )


def test_a_workbook_date_is_iso(files):
    assert files.item(workbook(Data=[["item", *weeks(2)], ["Bolt", 1, 2]])).labels == (
        "2026-01-05",
        "2026-01-12",
    )


SEQUENCES = [
    "1 2 3 4",
    "W0 W1 W2 W3",
    "W51 W52 W1 W2",
    "P1 P2 P3 P4",
    "2024 2025 2026 2027",
    "2025-11 2025-12 2026-01 2026-02",
    "11/2025 12/2025 01/2026 02/2026",
    "202511 202512 202601 202602",
    "Nov Dec Jan Feb",
    "Nov-25 Dec-25 Jan-26 Feb-26",
    "Nov/25 Dic/25 Ene/26 Feb/26",
    "Jänner Februar März April",
    "2026-W52 2026-W53 2027-W01 2027-W02",
    "2026-11 2026-12 2026-13 2026-14",
    "2025-Q3 2025-Q4 2026-Q1 2026-Q2",
    "Q3 Q4 Q1 Q2",
    "Thu Fri Mon Tue",
    "2026-01-31 2026-02-28 2026-03-31 2026-04-30",
    "2026-01-01 2026-04-01 2026-07-01 2026-10-01",
    "2026-01-07 2026-01-08 2026-01-09 2026-01-12",
    "2026-01-05 2026-01-19 2026-02-02 2026-02-16",
]


@pytest.mark.parametrize("layout", [down, across])
@pytest.mark.parametrize("sequence", SEQUENCES)
def test_a_sequence_is_carried_and_a_gap_is_told(files, layout, sequence):
    labels = sequence.split()
    assert files.item(layout(labels)).labels == tuple(labels)
    gapped = layout([labels[0], *labels[2:]] if "Thu" not in labels else ["Mon", "Wed", "Thu"])
    assert_says(files.message(gapped), "cell", "a period is missing", "--bucket", "--period-order as-listed")
    assert files.problem(gapped, period_order="as-listed") == problem([10, 11, 12])


def test_buckets_follow_the_turn_of_the_year(files):
    item = files.item(down(["Nov", "Feb", "Feb"]), bucket="month")
    assert (item.labels, item.problem().unwrap()) == (("Nov", "Dec", "Jan", "Feb"), problem([10, 0, 0, 23]))
    assert files.item(down(["W51", "W2"]), bucket="week").labels == ("W51", "W52", "W1", "W2")


def test_a_second_year_without_its_number_may_be_a_second_item(files):
    content = down(["Q1", "Q2", "Q3", "Q4", "Q1"])
    assert_says(
        files.message(content), "cell A6", "repeats cell A2", "--column item=", "--period-order as-listed"
    )


@pytest.mark.parametrize(
    "labels", [["1-01", "1-02", "2-01"], ["Spring", "Summer"], ["Jan 5", "Jan 12", "Jan 19"]]
)
def test_other_labels_are_names(files, labels):
    assert files.item(down(labels)).labels == tuple(labels)
    assert "repeats cell A2" in files.message(down([*labels, labels[0]]))


def test_day_and_month_in_doubt(files):
    content = down(["03/04/2026", "04/04/2026"], "date")
    assert_says(files.message(content), "cell A2", "2026-04-03 with --date-order dmy", "2026-03-04 with")
    assert files.item(content, date_order="dmy").labels == ("2026-04-03", "2026-04-04")
    assert files.item(content, date_order="mdy").labels == ("2026-03-04", "2026-04-04")
    assert_says(files.message(down(["13/01/2026", "01/14/2026"])), "cell A3", "month first")


def test_an_impossible_date_is_named(files):
    assert_says(files.message(down(["2026-02-27", "2026-02-28", "2026-02-29"])), "cell A4", "'2026-02-29'")


def test_a_repeat_names_both_cells(files):
    content = down(["2026-01-05", "2026-01-12", "2026-01-05"])
    assert_says(files.message(content), "cell A4", "repeats cell A2", "--bucket")
    assert files.problem(content, bucket="week") == problem([22, 11])


def test_disorder_is_sorted_on_request(files):
    content = "month,demand,price\n2026-03,3,30\n2026-01,1,10\n2026-02,-2,20\n"
    assert_says(files.message(content), "cell A3", "out of order", "--period-order sorted")
    assert "cell B4 (2026-02)" in files.message(content, period_order="sorted")
    item = files.item(content.replace("-2,", "2,"), period_order="sorted")
    assert item.labels == ("2026-01", "2026-02", "2026-03")
    assert item.problem().unwrap() == problem([1, 2, 3], [10, 20, 30])


LINES = """order,item,order date,due date,qty,unit cost
1,Bolt,2025-12-01,2026-02-01,1,3
2,Nut,2025-12-02,2026-01-31,2,4
3,Bolt,2025-12-02,2026-01-30,4,3
4,Bolt,2025-12-03,2026-02-02,8.5,3
5,Bolt,2025-12-03,2026-02-01,16,3
"""


@pytest.mark.parametrize(
    ("bucket", "labels", "bolts", "nuts"),
    [
        ("day", ("2026-01-30", "2026-01-31", "2026-02-01", "2026-02-02"), [4, 0, 17, 8.5], [0, 2, 0, 0]),
        ("week", ("2026-01-26", "2026-02-02"), [21, 8.5], [2, 0]),
        ("month", ("2026-01", "2026-02"), [4, 25.5], [2, 0]),
    ],
)
def test_order_lines_share_one_horizon_of_buckets(files, bucket, labels, bolts, nuts):
    assert {item.labels for item in files.catalogue(LINES, bucket=bucket)} == {labels}
    assert files.outcomes(LINES, bucket=bucket) == {"Bolt": problem(bolts, 3), "Nut": problem(nuts, 4)}


def test_a_price_that_varies_in_a_bucket_is_refused(files):
    content = LINES.replace("16,3", "16,5")
    assert_says(files.outcomes(content, bucket="month")["Bolt"], "cell F6", "differs", "--ignore")
    assert files.outcomes(content, bucket="month", ignore=["unit cost"])["Bolt"] == problem([4, 25.5])


def test_returns_are_netted_and_noted(files):
    content = "date,qty\n2026-01-05,9\n2026-01-06,-2\n"
    assert files.problem(content, bucket="week") == problem([7])
    assert "negative" in files.notes(content, bucket="week")
    assert_says(files.message(content, bucket="day"), "cell B3", "negative")


def test_numbered_periods_are_summed_and_filled(files):
    assert files.problem(down(["4", "1", "4"]), bucket="period") == problem([11, 0, 0, 22])
    assert files.problem(across(["2026-01-30", "2026-01-31", "2026-03-01"]), bucket="month") == problem(
        [21, 0, 12]
    )


def test_a_bucket_that_does_not_fit_is_refused(files):
    assert "--bucket period" in files.message(down(["2026-01", "2026-02"]), bucket="week")
    assert "--column period=HEADER" in files.message("demand\n5\n", bucket="week")
    assert isinstance(files.error(down(["2026-01-05", "9026-01-05"]), bucket="day"), TooLarge)


@pytest.mark.parametrize(
    ("content", "labels"),
    [
        ("Year,Month,Demand\n2025,12,5\n2026,1,8\n", ("2025-12", "2026-01")),
        ("Year,Month,Demand\n2025,Dec,5\n2026,Jan,8\n", ("2025-12", "2026-01")),
        ("Year,Week,Demand\n2025,52,5\n2026,1,8\n", ("2025-W52", "2026-W01")),
        ("Year,Month,Day,Demand\n2025,12,31,5\n2026,1,1,8\n", ("2025-12-31", "2026-01-01")),
        ("Week,Date,Demand\n2,2026-01-05,5\n3,2026-01-12,8\n", ("2026-01-05", "2026-01-12")),
        ("When,Demand\n2026-01-05,5\n2026-01-12,8\n", ("2026-01-05", "2026-01-12")),
        (",2025,2026\nItem,Dec,Jan\nBolt,5,8\n", ("Dec 2025", "Jan 2026")),
    ],
)
def test_periods_from_several_columns(files, content, labels):
    item = files.item(content)
    assert (item.labels, item.problem().unwrap()) == (labels, problem([5, 8]))


def test_two_columns_of_dates_are_in_doubt(files):
    content = "order date,ship date,qty\n2026-01-05,2026-02-05,5\n"
    assert_says(files.message(content), "'order date'", "'ship date'", "--column")
    assert files.item(content, columns={"period": "ship date"}).labels == ("2026-02-05",)


@pytest.mark.parametrize("labels", [["2026-01", "2026-04"], ["2026-01-01", "2026-01-03"]])
def test_two_periods_do_not_set_an_odd_step(files, labels):
    assert "a period is missing" in files.message(down(labels))
