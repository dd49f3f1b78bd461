"""Lemmas 5 and 6, and the exchanges in Lemma 11 and Theorems B and C."""

from prover.claims import Without, claim
from prover.source import Edit

from local_steps.shapes import allowed_order, at_most, bill, terms

_ASSUMPTIONS = "methods.assumptions"


def _admitted_pair(case):
    """Any two periods that the product's own test lets follow one another."""
    now, later = terms(case), terms(case, "later")
    case.given(case.core.first_breach(now, [later]) is None)
    return now, later


@claim(
    Edit(_ASSUMPTIONS, "regular_price(tier) > regular_price(earlier)", "False"),
    Edit(_ASSUMPTIONS, "tier.price > earlier.price", "False"),
    Edit(_ASSUMPTIONS, "period.order_cost > previous.order_cost", "False"),
    Edit(_ASSUMPTIONS, "tier.quantity != earlier.quantity", "False"),
    Edit(_ASSUMPTIONS, "(tier.below is None) != (earlier.below is None)", "False"),
)
def postponing(case):
    now, later = _admitted_pair(case)
    quantity = allowed_order(case, now, "quantity")
    return at_most(bill(later, quantity), bill(now, quantity))


@claim(Without("a break is no dearer"), Without("no negative order cost"))
def merging(case):
    now = terms(case)
    first, second = allowed_order(case, now, "first"), allowed_order(case, now, "second")
    return at_most(bill(now, first + second), bill(now, first) + bill(now, second))


@claim(Without("there is an order"))
def enlarging(case):
    now, quantity, extra = terms(case), case.at_least(0, "quantity"), case.at_least(0, "extra")
    case.given(bill(now, 1) is not None)
    case.given(quantity > 0, "there is an order")
    return bill(now, quantity + extra) <= bill(now, quantity) + extra * case.core.regular_price(now.tier)


@claim(Edit(_ASSUMPTIONS, "tier.price > earlier.price", "False"))
def covering_is_transitive(case):
    """The first cover is in one period, and the second in that or the next."""
    now, later = _admitted_pair(case)
    first, second = allowed_order(case, now, "first"), allowed_order(case, later, "second")
    low = case.any("cost")
    middle = case.at_least(low + bill(now, first), "first_slack")
    high = case.at_least(middle + bill(later, second), "second_slack")
    return at_most(bill(later, first + second), high - low)


@claim(Without("it stays a bulk order"))
def shrinking(case):
    """An earlier order, stored at either of its prices, is cut down."""
    earlier, now = _admitted_pair(case)
    slope = earlier.tier.price if case.either("bulk") else case.core.regular_price(earlier.tier)
    kept, cut = allowed_order(case, earlier, "kept", 1), case.at_least(0, "cut")
    case.given(kept >= now.tier.quantity, "it stays a bulk order")
    return bill(earlier, kept) <= earlier.order_cost + slope * (kept + cut) - now.tier.price * cut


@claim(Without("no order cost"))
def top_up_covers(case):
    """A regular order that passes the floor is one to the floor, and one from there."""
    now, short, beyond = terms(case), case.at_least(1, "short"), case.at_least(0, "beyond")
    case.given(now.order_cost == 0, "no order cost")
    case.given(now.tier.below is not None and short + beyond < now.tier.quantity)
    return now.order_cost + short * now.tier.below.price + bill(now, beyond) <= bill(now, short + beyond)


@claim(Without("the lines are steep"))
def lines_are_no_source(case):
    """An order from `height` levels up the lines is no cheaper than one from the old floor."""
    earlier, now = _admitted_pair(case)
    case.given(earlier.tier.below is not None)
    height, rise, quantity = case.at_least(0, "height"), case.any("rise"), case.at_least(1, "quantity")
    case.given(rise >= earlier.tier.below.price * height, "the lines are steep")
    return bill(now, height + quantity) <= rise + bill(now, quantity)


@claim(Without("no negative real price"))
def cover_is_no_dearer(case):
    now, level, cost = terms(case), case.any("level"), case.any("cost")
    paid = case.core.Period(1, 0, 0, None, 0, 0, 0, case.any("holding"), case.any("offset"))
    case.given(now.tier.price + paid.holding >= 0, "no negative real price")
    quantity = allowed_order(case, now, "quantity")
    covered = case.at_least(cost + bill(now, quantity), "slack")
    return paid.real_cost(cost, level) <= paid.real_cost(covered, level + quantity)
