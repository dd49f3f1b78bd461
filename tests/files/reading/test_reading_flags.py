"""The flags that every command with a FILE shares."""

import subprocess
import sys

import pytest
import typer
from reading_support import assert_says, breaks, problem, workbook
from typer.testing import CliRunner

from lotsizing.cli.input_flags import FIELD_FLAGS, READING_FLAGS
from lotsizing.cli.inputs import Inputs, load_catalogue, load_item, with_inputs
from lotsizing.files.reading import Item, ReadOptions
from lotsizing.problem.fields import FIELDS

CONTENT = "week,demand,price\n1,5,3\n2,8,3\n"


def run(content, *flags):
    """What a command loads from standard input, and the run."""
    app, loaded = typer.Typer(), []

    @app.command()
    @with_inputs
    def command(inputs: Inputs, many: bool = False) -> None:
        item = load_catalogue(inputs).map(lambda catalogue: catalogue[0]) if many else load_item(inputs)
        loaded.append(item.bind(Item.problem))

    result = CliRunner().invoke(app, ["-", *flags], input=content, catch_exceptions=False)
    return loaded[0], result


def test_every_field_and_option_has_a_flag():
    assert {flag.name for flag in FIELD_FLAGS} == set(FIELDS)
    assert {flag.name for flag in READING_FLAGS} == {"item", *ReadOptions.__annotations__} - {
        "overrides",
        "defaults",
    }


def test_flags_override_for_one_item_and_are_defaults_for_many():
    flags = ["--price", "4", "--holding-cost", "0.1"]
    assert run(CONTENT, *flags)[0].unwrap() == problem([5, 8], 4, holding_cost="0.1")
    assert run(CONTENT, *flags, "--many")[0].unwrap() == problem([5, 8], 3, holding_cost="0.1")


def test_lists_breaks_and_none():
    flags = ["--capacity", "[20, none]", "--break", "10:2.5", "--break", "50:50%", "--price", "3.5,4.0"]
    wanted = problem([5, 8], [3.5, 4], capacity=[20, None], breaks=breaks((10, 2.5), (50, [1.75, 2])))
    assert run(CONTENT, *flags)[0].unwrap() == wanted
    content = "demand,price,capacity,breaks\n5,3,9,10:2\n"
    assert run(content, "--capacity", "none", "--break", "none")[0].unwrap() == problem([5], 3)


def test_notes_go_to_standard_error():
    _, result = run(CONTENT)
    assert result.stdout == ""
    assert_says(result.stderr, "standard input: 2 periods", "demand from 'demand' (column B)")


@pytest.mark.parametrize(
    "content", [workbook(Data=[["demand", "price"], [5, 3]]), '{"demand": [5], "price": 3}']
)
def test_standard_input_takes_any_format(content):
    assert run(content)[0].unwrap() == problem([5], 3)


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--price", "2,5"], "may be one number or a list"),
        (["--capacity", "1,200.5"], "may be one number or a list"),
        (["--price", "cheap"], "not a number"),
        (["--break", "10"], "QUANTITY:PRICE"),
        (["--break", "10:2,20:1"], "one --break for each"),
        (["--column", "demand"], "FIELD=HEADER"),
        (["--column", "demand=a", "--column", "demand=b"], "given twice"),
        (["--terms", "-"], "standard input"),
    ],
)
def test_a_bad_flag_is_a_failure(flags, cause):
    assert cause in run(CONTENT, *flags)[0].failure().message


def test_reading_text_imports_nothing_for_workbooks(files):
    script = (
        "import sys, lotsizing, lotsizing.cli.inputs\n"
        "lotsizing.read_catalogue(sys.argv[1]).unwrap()\n"
        "print([name for name in ('python_calamine', 'xml.etree') if name in sys.modules])"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, files.write(CONTENT)], capture_output=True, text=True
    )
    assert done.stdout == "[]\n", done.stderr


def test_flags_give_ladders_of_order_costs_and_of_holding_costs():
    flags = ["--order-cost", "9", "--break", "10:3:0", "--holding-break", "20:0.5", "--shortage", "late"]
    ladder, overflow = [{"quantity": 10, "price": 3, "order_cost": 0}], [{"quantity": 20, "cost": "0.5"}]
    wanted = problem([5, 8], 3, order_cost=9, breaks=ladder, holding_breaks=overflow, shortage="late")
    assert run(CONTENT, *flags)[0].unwrap() == wanted


def test_a_flag_gives_each_supplier():
    flags = ["--supplier", "Acme; price=2.5; break=10:2; break=20:1; lead-time=1", "--supplier", "Near"]
    acme = {"name": "Acme", "price": "2.5", "breaks": breaks((10, 2), (20, 1)), "lead_time": 1}
    assert run(CONTENT, *flags)[0].unwrap() == problem([5, 8], 3, suppliers=[acme, {"name": "Near"}])


@pytest.mark.parametrize("text", ["price=2", "Acme; capacity=9", "Acme; price", "Acme; price=2; price=3"])
def test_a_bad_supplier_is_a_failure(text):
    assert run(CONTENT, "--supplier", text)[0].failure().message.startswith("--supplier: ")
