import pytest

from lotsizing import InvalidInput, TooLarge
from lotsizing.views.page import explorer_page, size
from support import families
from support.problems import solved


def test_a_year_of_days_makes_a_small_page_that_names_no_address():
    page = explorer_page(solved(families.retail(365))).unwrap()
    assert len(page) < 350_000
    assert page.isascii()
    assert "://" not in page.replace("http://www.w3.org/2000/svg", "")


def test_the_same_solution_gives_the_same_page():
    assert explorer_page(solved(families.retail(5))) == explorer_page(solved(families.retail(5)))


def test_too_many_periods_are_refused_with_a_range():
    solution = solved(families.no_break(1200))
    error = explorer_page(solution, first=101).failure()
    assert isinstance(error, TooLarge)
    assert "at most 1,000 periods" in error.message
    assert error.message.endswith("first=101, last=1100")
    assert explorer_page(solution, first=1199).unwrap().startswith("<!doctype html>")


def test_too_many_segments_are_refused_with_the_longest_range_that_fits(monkeypatch):
    solution = solved(families.ladder(8))
    sizes = [len(solution.station(t).kept) for t in range(1, 9)]
    monkeypatch.setattr(size, "MOST_SEGMENTS", sum(sizes[:3]))
    assert explorer_page(solution).failure().message.endswith("first=1, last=3")
    assert explorer_page(solution, last=3).unwrap()
    monkeypatch.setattr(size, "MOST_SEGMENTS", 1)
    assert explorer_page(solution, first=8).unwrap()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (dict(first=0), "first: there is no period 0; the periods are 1 to 3"),
        (dict(last=4), "last: there is no period 4"),
        (dict(first=3, last=2), "first (3) is after last (2)"),
        (dict(first=1.5), "expected the number of a period"),
        (dict(labels=["a"]), "there are 3 periods, but labels for only 1"),
        (dict(labels="abc"), "one label for each period"),
    ],
)
def test_bad_arguments_are_failures(options, words):
    error = explorer_page(solved(families.retail(3)), **options).failure()
    assert isinstance(error, InvalidInput)
    assert words in error.message
