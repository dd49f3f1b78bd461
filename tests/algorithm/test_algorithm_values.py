"""Segments and frontiers are values, in whichever build the tests run on."""

import copy
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lotsizing import InvalidInput
from lotsizing.algorithm import (
    UNBOUNDED,
    Segment,
    StationTerms,
    bulk_update,
    frontier_of,
    join,
    segments,
    split,
)

TERMS = dict(period=2, floor=100, regular_price=9, bulk_price=5, quantity=100)


def tagged(count=20):
    """A frontier under a pending tag, whose last segment has no end."""
    return bulk_update(
        frontier_of(Segment(3 * k, 3 * k + 1, k, 0, 1, 0) for k in range(count)), StationTerms(**TERMS)
    )


VALUES = {
    "segment": (lambda: Segment(2, 5, -7, 3, 1, 0), "cost"),
    "segment of a tree": (lambda: segments(tagged())[3], "start"),
    "endless segment": (lambda: segments(tagged())[-1], "end"),
    "frontier": (tagged, "last"),
    "frontier of one segment": (lambda: tagged(1), "last"),
    "terms": (lambda: StationTerms(**TERMS), "floor"),
}


@pytest.mark.parametrize("name", VALUES)
def test_a_value_compares_hashes_pickles_and_copies(name):
    make = VALUES[name][0]
    value = make()
    for other in (make(), pickle.loads(pickle.dumps(value)), copy.copy(value), copy.deepcopy(value)):
        assert (other == value, other != value, hash(other), repr(other)) == (
            True,
            False,
            hash(value),
            repr(value),
        )
    assert all(value != other() for key, (other, _) in VALUES.items() if key != name)
    assert value not in (None, 0, ())
    assert len(repr(value)) < 400


@pytest.mark.parametrize("name", VALUES)
def test_a_value_cannot_be_changed(name):
    make, attribute = VALUES[name]
    value = make()
    for change in (
        lambda: setattr(value, attribute, getattr(value, attribute)),
        lambda: setattr(value, "new", 0),
        lambda: delattr(value, attribute),
    ):
        with pytest.raises(AttributeError):
            change()
    assert value == make()


def test_nothing_inside_a_frontier_can_be_changed_either():
    root = tagged().tree
    for part, attribute in ((root, "height"), (root.pending, "levels"), (root.entry, "regular_mv")):
        with pytest.raises(AttributeError):
            setattr(part, attribute, 0)


def test_neither_the_shape_nor_a_pending_tag_counts():
    lazy = tagged()
    plain, leaning = frontier_of(segments(lazy)), None
    for segment in segments(lazy):
        leaning = join(leaning, frontier_of([segment]))
    assert (lazy.tree.pending is None, plain.tree.pending is None) == (False, True)
    assert leaning.tree.entry != plain.tree.entry
    assert len({lazy, plain, leaning}) == 1
    assert pickle.dumps(lazy) == pickle.dumps(plain) == pickle.dumps(leaning)


@pytest.mark.parametrize("index", range(6))
def test_every_field_of_a_segment_counts(index):
    fields = [1, 5, 7, 3, 1, 0]
    changed = [value + (place == index) for place, value in enumerate(fields)]
    assert Segment(*fields) != Segment(*changed)
    assert frontier_of([Segment(*fields)]) != frontier_of([Segment(*changed)])


@given(st.integers(95, 165))
def test_a_join_undoes_a_split_at_an_anchor_and_keeps_any_other_cut(level):
    frontier = tagged()
    is_cut = any(segment.start < level <= segment.end for segment in segments(frontier))
    assert split(frontier, level) == split(tagged(), level)
    assert (join(*split(frontier, level)) == frontier) != is_cut


def test_a_large_frontier_pickles_without_deep_recursion():
    frontier = frontier_of(Segment(k, k, -k, 0, 1, 0) for k in range(5000))
    assert pickle.loads(pickle.dumps(frontier)) == frontier
    assert repr(frontier).endswith("[7..7: -7 at slope 0], ... 4,992 more)")


def test_a_segment_takes_keywords_and_prints_as_it_is_written():
    text = "Segment(start=0, end=UNBOUNDED, cost=4, slope=2, period=1, source=0)"
    assert repr(Segment(start=0, end=UNBOUNDED, cost=4, slope=2, period=1, source=0)) == text


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        (dict(floor=2.5), "floor: expected an int"),
        (dict(ceiling="9"), "ceiling: expected an int"),
        (dict(quantity=0), "at least 1"),
        (dict(period=0), "at least 1"),
        (dict(bulk_price=10), "bulk_price 10 is above regular_price 9"),
    ],
)
def test_terms_outside_the_model_are_refused(changes, cause):
    with pytest.raises(InvalidInput, match=cause):
        StationTerms(**TERMS | changes)
