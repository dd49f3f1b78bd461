from decimal import Decimal
from fractions import Fraction
from itertools import count

import numpy as np
import pandas as pd
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from returns.pipeline import is_successful

from lotsizing import Break, InvalidInput, LotSizingError, TooLarge, make_problem, solve
from lotsizing.problem.fields import FIELDS
from lotsizing.problem.numbers import exact_text

TENTH = Fraction(1, 10)


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        "0.1",
        " .10 ",
        "1e-1",
        "1/10",
        Decimal("0.1"),
        TENTH,
        np.float64(0.1),
        np.float32(0.1),
        np.array(0.1),
    ],
    ids=repr,
)
def test_every_spelling_of_a_number_keeps_its_value(tenth):
    problem = make_problem(demand=[tenth, 2], price=tenth, opening_stock=tenth).unwrap()
    assert (problem.demand, problem.price, problem.opening_stock) == ((TENTH, 2), (TENTH, TENTH), TENTH)


@pytest.mark.parametrize(
    "make",
    [
        tuple,
        iter,
        np.array,
        lambda values: np.array(values, dtype="float32"),
        lambda values: pd.Series(values, index=[7, 3]),
        lambda values: pd.Series(values, dtype="float32"),
        lambda values: pd.Series(values, dtype="Float64"),
        pl.Series,
        lambda values: pl.Series(values, dtype=pl.Float32),
    ],
)
def test_any_series_is_read_in_order(make):
    assert make_problem(demand=make([0.1, 3.0]), price=1).unwrap().demand == (TENTH, 3)


def test_large_integers_stay_exact():
    values = [np.uint64(2**64 - 1), np.int8(3), 2**70 + 1]
    assert make_problem(demand=values, price=1).unwrap().demand == (2**64 - 1, 3, 2**70 + 1)


DECIMALS = st.builds(lambda digits, places: digits / 10**places, st.integers(0, 10**17), st.integers(0, 17))
CENTS = st.integers(0, 10**6).map(lambda cents: cents / 100)


@given(
    st.lists(DECIMALS | CENTS | st.floats(1e-20, 1e40) | st.fractions(0, 9, max_denominator=9), min_size=1)
)
def test_a_float_is_its_shortest_decimal_spelling_whatever_its_neighbours(values):
    assert make_problem(demand=values, price=1).unwrap().demand == tuple(Fraction(str(v)) for v in values)


@given(st.fractions())
def test_exact_text_reads_back_as_the_same_number(value):
    assert Fraction(exact_text(value)) == value


def test_exact_text_prefers_a_plain_decimal():
    values = [Fraction(31, 2), Fraction(-1, 8), Fraction(1, 3), Fraction(10**20), Fraction(1, 10**9)]
    assert [exact_text(v) for v in values] == ["15.5", "-0.125", "1/3", "1" + "0" * 20, "0.000000001"]


def ladder(*pairs):
    return dict(breaks=[dict(quantity=quantity, price=price) for quantity, price in pairs])


@pytest.mark.parametrize(
    ("change", "field", "period", "message"),
    [
        (
            dict(holding_costs=1),
            "holding_costs",
            None,
            "unknown field 'holding_costs'; did you mean 'holding_cost'?",
        ),
        (dict(demand=None), "demand", None, "demand is required"),
        (dict(price=None), "price", None, "price is required"),
        (dict(demand=[]), "demand", None, "there are no periods"),
        (dict(demand=5), "demand", None, "expected a list with one number per period"),
        (dict(demand="12"), "demand", None, "expected a list"),
        (dict(demand={1, 2}), "demand", None, "expected a list"),
        (dict(demand=pd.DataFrame({1: [5], 2: [6]})), "demand", None, "expected a list"),
        (dict(demand=np.ones((2, 2))), "demand", 1, "expected a number"),
        (dict(demand=np.array([1, 2], dtype="timedelta64[ns]")), "demand", 1, "expected a number"),
        (dict(demand=[4, -1]), "demand", 2, "demand, period 2: -1 is negative"),
        (dict(demand=[4, -0.5]), "demand", 2, "-0.5 is negative"),
        (dict(demand=[4, None]), "demand", 2, "a value is missing"),
        (dict(demand=[4, float("nan")]), "demand", 2, "nan is not a finite number"),
        (dict(demand=[Decimal("Infinity"), 1]), "demand", 1, "Infinity is not a finite number"),
        (dict(demand=[4, True]), "demand", 2, "True is a Boolean"),
        (dict(demand=[np.False_, 1]), "demand", 1, "False is a Boolean"),
        (dict(demand=["1,5", 1]), "demand", 1, "'1,5' is not a number"),
        (dict(demand=["1/0", 1]), "demand", 1, "'1/0' is not a number"),
        (dict(demand=[1j, 1]), "demand", 1, "expected a number"),
        (dict(price=[1, 2, 3]), "price", None, "price: 3 values for 2 periods"),
        (dict(price={1: 2, 2: 3}), "price", None, "expected a number or a list"),
        (dict(capacity=float("inf")), "capacity", None, "capacity: inf is not a finite number"),
        (dict(opening_stock=[1, 2]), "opening_stock", None, "expected one number"),
        (dict(capacity_mode="soft"), "capacity_mode", None, "expected 'hard' or 'end', got 'soft'"),
        (dict(lead_time=1.5), "lead_time", None, "1.5 is not a whole number"),
        (dict(order_multiple=0), "order_multiple", None, "must be above 0"),
        (dict(breaks=dict(quantity=1, price=1)), "breaks", None, "expected a list such as"),
        (dict(breaks=[5]), "breaks", None, "break 1: expected a quantity and a price"),
        (dict(breaks=[dict(quantity=5)]), "breaks", None, "break 1: price is required"),
        (dict(breaks=[dict(quantiy=5, price=1)]), "breaks", None, "did you mean 'quantity'"),
        (ladder((5, [1, -1])), "breaks", 2, "break 1 price, period 2: -1 is negative"),
        (ladder((5, 2), (5, 1)), "breaks", None, "quantity 5 is listed twice"),
        (ladder(([5, 6], 2), (6, 1)), "breaks", 2, "period 2: quantity 6 is listed twice"),
        (ladder((5, [9, 11])), "breaks", 2, "costs 11 a unit, more than the 10 of the tier below"),
        (ladder((9, 8), (5, 7)), "breaks", None, "the break at 9 costs 8 a unit, more than the 7 of"),
        (ladder((100, 950)), "breaks", None, "if that is the total for 100 units, the unit price is 9.5"),
    ],
)
def test_bad_input_names_the_field_the_period_and_the_cause(change, field, period, message):
    error = make_problem(**dict(demand=[4, 4], price=10) | change).failure()
    assert (type(error), error.field, error.period) == (InvalidInput, field, period)
    assert message in error.message


def test_a_break_that_is_only_a_little_dearer_is_not_taken_for_a_total():
    assert "total" not in make_problem(demand=[1], price=10, **ladder((2, 11))).failure().message


@pytest.mark.parametrize(
    "change",
    [
        dict(price="1e999999999"),
        dict(price="1e-999999999"),
        dict(price=Decimal("1e999999999")),
        dict(price="9" * 100_000),
        dict(price=10**60),
        dict(price=1 << 100_000),
        dict(price=1e-300),
        dict(demand=[Fraction(1, 10**9 + k) for k in range(100)]),
        ladder(*((k, 1) for k in range(101))),
        ladder(*((Fraction(1, 10**9 + k), 1) for k in range(50))),
    ],
    ids=count(),
)
def test_input_past_a_limit_is_refused(change):
    assert type(make_problem(**dict(demand=[4], price=10) | change).failure()) is TooLarge


def test_an_endless_series_is_refused():
    assert "at most 5,000,000 periods" in make_problem(demand=count(), price=1).failure().message


def test_the_largest_and_the_smallest_numbers_solve():
    huge, tiny = 10**60 - 1, Fraction(1, 10**60)
    solution = make_problem(demand=[huge, tiny], price=huge, breaks=[Break(huge, tiny)]).bind(solve).unwrap()
    assert solution.total_cost == (huge + tiny) * tiny


def test_breaks_are_sorted_in_each_period_and_may_be_typed():
    problem = make_problem(
        demand=[1, 1, 1], price=9, breaks=[Break([8, 2, None], [5, 7, None]), Break(4, 6)]
    ).unwrap()
    assert problem.breaks == (Break((4, 2, 4), (6, 7, 6)), Break((8, 4, None), (5, 6, None)))
    assert make_problem(demand=problem.demand, price=problem.price, breaks=problem.breaks).unwrap() == problem


JUNK = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 9) | st.floats() | st.text(max_size=3) | st.decimals(),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["quantity", "price", 1]), inner)
    ),
    max_leaves=6,
)


@given(st.dictionaries(st.sampled_from(list(FIELDS)), JUNK, max_size=2))
def test_any_input_ends_in_a_solution_or_a_message(fields):
    result = make_problem(**dict(demand=[3, 4], price=9) | fields).bind(solve)
    assert (
        result.unwrap().plan.rows if is_successful(result) else isinstance(result.failure(), LotSizingError)
    )


@pytest.mark.parametrize(
    "capacity",
    [
        pl.Series([0.3, None]),
        pl.Series([0.3, None], dtype=pl.Float32),
        pd.Series([0.3, None], dtype="Float64"),
        pd.Series([0.3, None], dtype="Float32"),
    ],
)
def test_a_null_in_a_column_means_none_in_that_period(capacity):
    assert make_problem(demand=[0, 2], price=1, capacity=capacity).unwrap().capacity == (3 * TENTH, None)
    assert "period 2: a value is missing" in make_problem(demand=capacity, price=1).failure().message
