"""The table of fields, what is refused for contradicting itself, and how a problem reads back."""

import pickle
from dataclasses import fields
from typing import get_type_hints

import pytest

from lotsizing import (
    Break,
    HoldingBreak,
    InvalidInput,
    Problem,
    ProblemFields,
    Supplier,
    TooLarge,
    make_problem,
)
from lotsizing.problem.data import Data
from lotsizing.problem.fields import FIELDS, PER_PERIOD_FIELDS
from support.problems import solved

EVERYTHING = dict(
    demand=[4, 6],
    breaks=[Break(2, 5), Break([8, None], [4, None], order_cost=1)],
    order_cost=3,
    shortage="late",
    shortage_cost=[1, 2],
    opening_stock=-2,
    holding_rate="1/50",
    holding_breaks=[HoldingBreak(5, 0.5)],
    shelf_life=3,
    load_size=4,
    load_cost=2,
    resale_price=[None, 1],
    suppliers=[
        Supplier("A"),
        dict(name="B", price=6, breaks=[], discount_type="incremental", load_size=None),
    ],
)


def test_every_list_of_fields_is_the_tables():
    assert set(get_type_hints(ProblemFields)) == set(FIELDS)
    assert {name for name in vars(Problem) if name[0] != "_"} == {*FIELDS, "periods"}
    assert set(FIELDS) - set(PER_PERIOD_FIELDS) <= set(Data._fields)
    assert {key.name for key in fields(Supplier)} == {
        "name",
        *(n for n, f in FIELDS.items() if f.of_supplier),
    }
    assert [name for name in FIELDS if name not in make_problem.__doc__] == []


def test_a_problem_reads_back_as_keywords_for_one_that_means_the_same():
    problem = make_problem(**EVERYTHING).unwrap()
    again = make_problem(**{name: getattr(problem, name) for name in FIELDS}).unwrap()
    assert [getattr(again, name) for name in FIELDS] == [getattr(problem, name) for name in FIELDS]
    assert (problem.price, problem.unit_value, problem.resale_price) == ((), (), (None, 1))
    assert problem.breaks[1] == Break((8, None), (4, None), (1, None))
    assert [(one.price, one.order_cost, one.load_size) for one in problem.suppliers] == [
        ((), (3, 3), 4),
        ((6, 6), (3, 3), None),
    ]
    assert pickle.loads(pickle.dumps(problem)) == problem
    assert pickle.loads(pickle.dumps(Supplier("A", max_order=None))) == Supplier("A", max_order=None)
    assert "suppliers=[Supplier('A'), Supplier('B', price=6, breaks=[]," in repr(problem)


@pytest.mark.parametrize(
    ("change", "field", "period", "message"),
    [
        (dict(shortage="soon"), "shortage", None, "expected 'forbid', 'late' or 'lost', got 'soon'"),
        (dict(shortage_cost=1), "shortage_cost", None, "no shortage is allowed"),
        (
            dict(shortage="lost", shortage_cost=1, safety_stock=[0, 1]),
            "shortage_cost",
            None,
            "a safety stock",
        ),
        (dict(shortage="lost", shortage_cost=[1, None]), "shortage_cost", 2, "a value is missing"),
        (dict(shortage="lost", opening_stock=-1), "opening_stock", None, "-1 is negative"),
        (dict(shelf_life=0), "shelf_life", None, "must be above 0"),
        (dict(shelf_life=1.5), "shelf_life", None, "not a whole number"),
        (dict(load_size=5), "load_cost", None, "load_cost is required"),
        (dict(load_cost=5), "load_size", None, "load_size is required"),
        (dict(load_cost=5, suppliers=[dict(name="A")]), "load_size", None, "load_size is required"),
        (dict(breaks=[Break(5, 9, [0, 3])], order_cost=2), "breaks", 2, "order cost of 3, more than the 2"),
        (
            dict(breaks=[Break(5, 9, 0), Break(7, 9), Break(8, 9, 1)], order_cost=2),
            "breaks",
            None,
            "than the 0",
        ),
        (dict(price=None, breaks=[Break(5, 9)], discount_type="incremental"), "price", None, "units below"),
        (dict(holding_breaks=[HoldingBreak(5, 1)] * 2), "holding_breaks", None, "5 is listed twice"),
        (
            dict(holding_breaks=[dict(quantity=5)]),
            "holding_breaks",
            None,
            "holding break 1: cost is required",
        ),
        (
            dict(resale_price=[10, 11.5], holding_cost=1, price=[10, 20]),
            "resale_price",
            2,
            "more than the 11",
        ),
        (dict(resale_price=9.5, breaks=[Break(50, 9)]), "resale_price", 1, "buying to resell would pay"),
        (dict(suppliers=[dict(name="A")] * 2), "suppliers", None, "'A' is listed twice"),
        (dict(suppliers=[dict(price=1)]), "suppliers", None, "supplier 1: name is required"),
        (dict(suppliers=[dict(name=7)]), "suppliers", None, "expected text"),
        (dict(suppliers=[dict(name="A", capacity=1)]), "suppliers", None, "unknown key 'capacity'"),
        (dict(suppliers=[dict(name="A", price=[1, -1])]), "price", 2, "supplier 'A': price, period 2"),
        (dict(suppliers=[dict(name="A", price=8)], breaks=[Break(5, 9)]), "breaks", None, "supplier 'A': br"),
        (dict(price=None, suppliers=[dict(name="A")]), "price", None, "supplier 'A': price is required"),
        (dict(price=None, holding_rate=0.1, suppliers=[Supplier("A", 1)]), "unit_value", None, "is required"),
    ],
)
def test_contradictions_are_refused_with_the_field_and_the_period(change, field, period, message):
    error = make_problem(**dict(demand=[4, 4], price=10) | change).failure()
    assert (type(error), error.field, error.period) == (InvalidInput, field, period)
    assert message in error.message


def test_resale_is_judged_only_by_prices_that_an_order_can_get():
    terms = dict(demand=[0, 4], price=10, breaks=[Break(50, 1)], max_order=20, lead_time=1, opening_stock=3)
    assert solved(terms | dict(resale_price=[99, 10])).plan.resold == (3, 0)


def test_too_many_suppliers_are_refused():
    error = make_problem(demand=[1], price=1, suppliers=[Supplier(str(k)) for k in range(21)]).failure()
    assert (type(error), error.message) == (TooLarge, "suppliers: a problem may have at most 20 suppliers")


def test_a_what_if_changes_the_suppliers_that_it_names():
    old = solved(dict(demand=[4, 4, 4], price=5, holding_cost=9, suppliers=[Supplier("A"), Supplier("B", 6)]))
    new = old.what_if(2, suppliers=[Supplier("A", max_order=[0])]).unwrap()
    assert dict(new.plan.orders_by_supplier) == {"A": (4, 0, 4), "B": (0, 4, 0)}
    assert old.what_if(3, price=7).unwrap().plan.orders_by_supplier["B"] == (0, 0, 4)
    assert "unknown supplier 'C'" in old.what_if(2, suppliers=[Supplier("C")]).failure().message
    assert "whole horizon" in old.what_if(2, suppliers=[Supplier("A", lead_time=1)]).failure().message
