"""Coq accepts every file, and the theorems assume nothing."""

import re

from harness import build


def test_the_theorems_and_examples_rest_on_no_axiom(checked):
    assert build.assumptions(checked, "Theorems", "Examples") == build.CLOSED


def test_no_file_takes_anything_on_trust():
    """Not even a lemma that no theorem uses, or an extraction to code of OCaml's."""
    words = re.compile(
        r"\b(Admitted|admit|Axioms?|Parameters?|Conjecture|Extract (Constant|Inductive|Inlined))\b"
    )
    assert [path.name for path in build.SOURCES.rglob("*.v") if words.search(path.read_text("utf-8"))] == []


def test_every_loop_of_the_method_is_counted():
    """But for the fuel, and for the one pass that makes and tests the periods before the stations run."""
    code = "".join(path.read_text("utf-8") for path in (build.SOURCES / "code").glob("*.v"))
    loops = re.findall(r"^Fixpoint (\w+)(.*?\.)$", code, re.MULTILINE | re.DOTALL)
    uncounted = {name for name, body in loops if "tick ;;" not in body}
    assert uncounted == {"size", "tiers_loop", "periods_after", "first_breach"}


def test_the_pages_cite_statements_that_exist():
    code = "".join(path.read_text("utf-8") for path in build.SOURCES.rglob("*.v"))
    stated = set(
        re.findall(r"^(?:Lemma|Theorem|Example|Definition|Fixpoint|Record) (\w+)", code, re.MULTILINE)
    )
    pages = "".join((build.SOURCES.parent / page).read_text("utf-8") for page in ("model.md", "stations.md"))
    cited = set(re.findall(r"\w+", " ".join(re.findall(r"\[(`[^\]]+`)\]", pages))))
    assert len(cited) > 40
    assert cited <= stated
