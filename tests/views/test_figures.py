import subprocess
import sys
from math import isnan
from xml.etree import ElementTree

import pytest

from lotsizing import InvalidInput
from lotsizing.views.figures import plan_figure, station_figure
from lotsizing.views.figures.canvas import render
from support import families
from support.problems import rescaled, solved

SMALL = dict(
    demand=[6, 6, 5, 8, 4],
    price=[12, 10, 8, 6, 6],
    breaks=[dict(quantity=10, price=[8, 6, 5, 5, 4])],
    holding_cost=1.5,
    capacity=24,
)


def drawn(axes):
    handles, names = axes.get_legend_handles_labels()
    return dict(zip(names, handles, strict=True))


def bars(collection):
    """Heights by period."""
    return {round(box.vertices[:4, 0].mean()): box.vertices[:, 1].max() for box in collection.get_paths()}


def texts(figure):
    root = ElementTree.fromstring(render(figure, "svg").content)
    return [element.text for element in root.iter("{http://www.w3.org/2000/svg}text")]


def test_a_plan_s_figure_has_orders_by_tier_stock_demand_and_capacity():
    orders, stock = map(drawn, plan_figure(solved(SMALL).plan).unwrap().axes)
    assert (bars(orders["10 or more"]), bars(orders["Base price"])) == ({1: 12, 3: 10}, {4: 3, 5: 4})
    assert list(stock["Stock"].get_ydata()) == [12, 6, 6, 0, 10, 5, 8, 0, 4, 0]
    assert list(bars(stock["Demand"]).values()) == SMALL["demand"]
    assert set(stock["Capacity"].get_ydata()) == {24}


def test_a_capacity_far_above_the_stock_is_named_and_does_not_flatten_it():
    stock = plan_figure(solved(SMALL | dict(capacity=10**6)).plan).unwrap().axes[1]
    assert "Capacity 1,000,000, off the chart" in drawn(stock)
    assert stock.get_ylim()[1] < 20


def test_a_long_plan_has_a_bounded_number_of_marks_and_loses_no_peak():
    plan = solved(families.no_break(2001)).plan
    orders, stock = plan_figure(plan).unwrap().axes
    heights = bars(drawn(orders)["Base price, 10"])
    assert len(heights) <= 500
    assert max(heights.values()) == max(plan.orders)
    assert "largest of 5 periods" in stock.get_xlabel()


def test_a_station_s_figure_has_both_views_of_both_sets():
    station = solved(SMALL).station(4)
    raw, tilted = map(drawn, station_figure(station, stock=9).unwrap().axes)
    points = [(x, y) for x, y in raw["True cost"].get_xydata() if not isnan(x)]
    assert points == [(x, station.cost_at(x)) for x in (0, 4, 5, 6, 7, 16)]
    assert [y for y in tilted["Kept"].get_ydata() if not isnan(y)] == [180.5, 180.5, 185, 185, 177.5, 177.5]
    assert raw["The stock asked for"].get_xydata().tolist() == [[9, 236]]


def test_users_text_is_not_mathtext_and_cannot_break_an_svg():
    labels = ["$1 or $2", r"$\nope{$", "<b>&", "\x00\ud800", "三月"]
    solution = solved(SMALL)
    found = texts(plan_figure(solution.plan, labels=labels, title="$a^$").unwrap())
    assert {"$a^$", *labels[:3], r"\x00\ud800", "三月"} <= set(found)
    found = texts(station_figure(solution.station(2), stock=99, labels=labels).unwrap())
    assert r"The end of period 2 ($\nope{$)" in found
    assert any(text.startswith("No plan ends with 99.") for text in found)


@pytest.mark.parametrize(
    "fields",
    [
        dict(demand=[0], price=0),
        rescaled(SMALL, 10**50, 10**50),
        SMALL | dict(capacity=None, lead_time=1, opening_stock=7, receipts=1, safety_stock=1, order_cost=3),
    ],
)
def test_odd_problems_draw_with_no_warning(fields, recwarn):
    solution = solved(fields)
    for figure in (plan_figure(solution.plan), station_figure(solution.station(len(fields["demand"])))):
        figure.unwrap().draw_without_rendering()
    assert [str(warning.message) for warning in recwarn] == []


def test_bad_arguments_are_failures():
    solution = solved(SMALL)
    assert "such as solution.plan" in plan_figure(solution.problem).failure().message
    assert station_figure(solution.station(1), stock="x").failure() == InvalidInput(
        "stock: 'x' is not a number"
    )


def test_matplotlib_loads_only_to_draw_and_pyplot_never():
    script = """
import sys, lotsizing.cli.plotting, lotsizing.cli.inspect_command
from lotsizing import make_problem, solve
from lotsizing.views.figures import plan_figure
print("matplotlib" in sys.modules)
figure = plan_figure(make_problem(demand=[1], price=1).bind(solve).unwrap().plan).unwrap()
print("matplotlib.pyplot" in sys.modules, figure._repr_png_()[1:4])
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert run.stdout.split() == ["False", "False", "b'PNG'"]


def test_a_solution_is_drawn_as_its_plan_is():
    solution = solved(SMALL)
    whole, bare = (render(plan_figure(plan).unwrap(), "png").content for plan in (solution, solution.plan))
    assert whole == bare
