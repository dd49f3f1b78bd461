"""Plans that are written out by hand, so that the writers are tested apart from any solver."""

from datetime import date
from fractions import Fraction

from returns.result import Failure, Success

from lotsizing import CatalogueResult, InputWarning, InvalidInput, ItemResult, Particulars, make_problem
from lotsizing.results.plan import plan_of

WEEKS = tuple(date(2027, 1, day) for day in (4, 11, 18, 25))
DOUBT = InputWarning("unread", "items.csv, column F", "'Backlog' is not read")


def item(name, placed, resold=(), about=None, warnings=(), **fields):
    exact = [[Fraction(amount) for amount in row] for row in (*placed, resold)]
    plan = plan_of(make_problem(**fields).unwrap(), exact[:-1], exact[-1])
    labels = tuple(f"W{week}" for week in range(1, 5))
    return ItemResult(name, labels, Success(plan), "general", "why", warnings, about or Particulars())


FLOUR = item(
    "Flour",
    [[6000, 0, 0, 0], [500, 500, 0, 0]],
    about=Particulars("kg", "EUR", "sack", Fraction(25), dates=WEEKS),
    demand=[1000, 1000, 3000, 2000],
    shortage="late",
    shortage_cost=1,
    holding_cost="0.01",
    suppliers=[
        dict(
            name="Mill",
            price=2,
            breaks=[dict(quantity=5000, price="1.5")],
            lead_time=2,
            load_size=4000,
            load_cost=90,
        ),
        dict(name="Corner shop", price=3, order_cost=5),
    ],
)
YEAST = item(
    "Yeast",
    [[0, 20, 0, 0]],
    resold=[0, 2, 0, 0],
    about=Particulars("kg", "USD", supplier="Labs", dates=WEEKS),
    warnings=(InputWarning("overdue", "", "an order is past due"),),
    demand=[4, 5, 5, 5],
    price=10,
    resale_price=1,
    safety_stock=4,
    shortage="lost",
)
SALT = item(
    "Salt", [[3, 0, 0, 0]], about=Particulars(currency="EUR", dates=WEEKS), demand=[1, 1, 1, 0], price="1/3"
)
BAD = ItemResult("Sugar", (), Failure(InvalidInput("cell C5 is not a number")))
BAKERY = CatalogueResult((YEAST, FLOUR, BAD, SALT), (DOUBT,))
