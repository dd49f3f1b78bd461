"""Each local step is proved, is not vacuous, and fails once it is made wrong."""

import re
from pathlib import Path

import pytest
from local_steps import CLAIMS
from prover.claims import counterexample, example, open_path

FAULTS = {
    f"{name}-{number}": (claim.statement, fault)
    for name, claim in CLAIMS.items()
    for number, fault in enumerate(claim.faults, 1)
}


@pytest.mark.parametrize("name", CLAIMS)
def test_step_is_proved(name):
    statement = CLAIMS[name].statement
    assert open_path(statement) is None, f"not proved; counterexample: {counterexample(statement)}"


@pytest.mark.parametrize("name", CLAIMS)
def test_premises_are_satisfiable(name):
    assert example(CLAIMS[name].statement) is not None


@pytest.mark.parametrize("name", FAULTS)
def test_wrong_variant_is_refuted(name):
    assert counterexample(*FAULTS[name]) is not None
    assert open_path(*FAULTS[name]) is not None


def test_every_step_has_a_wrong_variant():
    assert [name for name, claim in CLAIMS.items() if not claim.faults] == []


def test_the_pages_cite_exactly_the_proved_steps():
    text = "".join((Path(__file__).parent / page).read_text("utf-8") for page in ("model.md", "stations.md"))
    citations = re.findall(r"\[(`[\w`,\s]+`)\](?!\()", text)
    assert set(re.findall(r"\w+", " ".join(citations))) == set(CLAIMS)
