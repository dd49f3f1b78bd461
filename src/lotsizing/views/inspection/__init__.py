"""What `lotsizing inspect` reports of a station: `lines` for a terminal, and `json_text` for a program."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lotsizing.problem.model import Problem
from lotsizing.results.plan import Plan
from lotsizing.results.station import Station
from lotsizing.solving.settings import Method


class Query(NamedTuple):
    """A stock that was asked about, and the cheapest plan that ends with it, if any does."""

    stock: Fraction
    plan: Plan | None


class Inspection(NamedTuple):
    name: str
    labels: Sequence[str]
    problem: Problem
    method: Method
    station: Station
    query: Query | None
    with_steps: bool
