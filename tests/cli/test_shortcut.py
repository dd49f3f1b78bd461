"""The shortcut must never disagree with Typer."""

import subprocess
import sys
from functools import wraps

import typer
from hypothesis import given
from hypothesis import strategies as st

from lotsizing.cli import solve_command
from lotsizing.cli.shortcut import plain_arguments


@wraps(solve_command.command)
def echo(**arguments):
    return arguments


APP = typer.Typer(add_completion=False)
APP.command()(echo)
BY_TYPER = typer.main.get_command(APP)
SPELLINGS = [spelling for option in BY_TYPER.params for spelling in option.opts if spelling.startswith("-")]
VALUES = (
    "1",
    "0",
    "007",
    "-1",
    "1.5",
    "1_0",
    " 2",
    "٣",
    "",
    "-",
    "--",
    "a=b",
    "json",
    "JSON",
    "fast",
    "zero",
    "dmy",
)


def by_typer(words):
    return BY_TYPER.main(words, "solve", standalone_mode=False)


@st.composite
def command_lines(draw):
    spelling, value = st.sampled_from([*SPELLINGS, "--pri", "--", "-"]), st.sampled_from(VALUES)
    option = st.tuples(spelling, value) | st.builds(lambda s, v: (f"{s}={v}",), spelling, value)
    pieces = draw(st.lists(option | st.tuples(spelling), max_size=3))
    return [word for piece in draw(st.permutations([*pieces, ("demand.csv",)])) for word in piece]


@given(command_lines())
def test_what_the_shortcut_binds_is_what_typer_binds(words):
    bound = plain_arguments(echo, words)
    assert bound is None or bound == by_typer(words)


def test_each_option_with_each_value_is_bound_alike_or_left_to_typer():
    lines = [["demand.csv", spelling, value] for spelling in SPELLINGS for value in VALUES]
    bound = [(words, arguments) for words in lines if (arguments := plain_arguments(echo, words))]
    assert len(bound) > len(lines) // 3
    assert all(arguments == by_typer(words) for words, arguments in bound)


def test_help_mistakes_and_callbacks_are_left_to_typer():
    lines = [], ["a", "b"], ["a", "--help"], ["a", "--price"], ["a", "--plot", "p.png"], ["a", "-oplan.csv"]
    assert [plain_arguments(echo, words) for words in lines] == [None] * len(lines)


def test_a_plain_solve_imports_nothing_heavy(tmp_path):
    (tmp_path / "demand.csv").write_text("demand\n5\n")
    words = ["solve", "demand.csv", "--price=2", "--break", "9:1", "--break", "20:0.5", "--method", "auto"]
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "lotsizing", *words],
        cwd=tmp_path,
        capture_output=True,
        check=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in ran.stderr.decode().splitlines()}
    heavy = {"pydantic", "rich", "xlsxwriter", "python_calamine", "matplotlib", "lotsizing.batch"}
    assert "lotsizing.cli.output" in imported
    assert not heavy & imported
