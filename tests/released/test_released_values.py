"""Pickles that release f315dca stored open whole. The fixtures are never made again.

values.json says what each showed in that release: every public attribute, down to numbers and text, but
for wording and trees that are worked out after loading. Attributes that came later are not compared.
"""

import json
import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import lotsizing

RELEASE = Path(__file__).with_name("f315dca")
SHOWN = json.loads((RELEASE / "values.json").read_text())


def stored(name):
    return pickle.loads((RELEASE / "values" / f"{name}.pickle").read_bytes())


def assert_shows(value, shown, place):
    """`shown` is a list for a tuple, {kind: contents} for any other value with parts, or the value itself."""
    if isinstance(shown, list):
        assert (type(value), len(value)) == (tuple, len(shown)), place
        for index, part in enumerate(shown):
            assert_shows(value[index], part, f"{place}[{index}]")
    elif isinstance(shown, dict):
        assert_is_of_kind(value, *next(iter(shown.items())), place)
    else:
        assert (type(value), value) == (type(shown), shown), place


def assert_is_of_kind(value, kind, contents, place):
    if kind == "Fraction":
        assert (type(value), value) == (Fraction, Fraction(contents)), place
    elif kind in ("Success", "Failure"):
        assert_shows(value.unwrap() if kind == "Success" else value.failure(), contents, place)
    elif kind == "Mapping":
        assert list(value) == list(contents), place
        assert_shows(tuple(value.values()), list(contents.values()), place)
    else:
        assert type(value) is getattr(lotsizing, kind), place
        for name, part in contents.items():
            assert_shows(getattr(value, name), part, f"{place}.{name}")


@pytest.mark.parametrize("name", SHOWN)
def test_a_stored_value_shows_all_that_it_showed(name):
    assert_shows(stored(name), SHOWN[name], name)


@pytest.mark.parametrize("name", SHOWN)
def test_a_stored_value_is_whole_and_can_be_stored_again(name):
    value = stored(name)
    for attribute in dir(value):
        if not attribute.startswith("_"):
            getattr(value, attribute)
    again = pickle.loads(pickle.dumps(value))
    assert (again, hash(again), repr(again)) == (value, hash(value), repr(value))


def test_stored_values_still_answer_questions():
    assert stored("station").cost_at(2) == Fraction("195.5")
    assert stored("solution").what_if(4, demand=[12]).unwrap() == stored("solution_what_if")
    assert lotsizing.solve(stored("problem")).unwrap().total_cost == stored("plan").total_cost
    assert len(stored("catalogue_result").to_records()) == 6 + 5


def test_a_changed_value_would_be_noticed():
    with pytest.raises(AssertionError, match=r"solution\.orders\[\d\]|solution\.problem"):
        assert_shows(stored("solution_what_if"), SHOWN["solution"], "solution")
