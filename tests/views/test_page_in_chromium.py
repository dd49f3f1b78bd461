"""The explorer in a real browser. Every test also fails on a console error or a request."""

import json
import os
import re
import shutil
from fractions import Fraction
from pathlib import Path

import pytest
from every_term import PERISHABLE, TWO_SUPPLIERS
from playwright.sync_api import expect, sync_playwright

from lotsizing.views.page import explorer_page
from support import families
from support.problems import rescaled, solved

TUTORIAL = json.loads((Path(__file__).parents[2] / "docs/examples/tutorial.json").read_text())
OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
LOGISTICS = dict(
    lead_time=2, opening_stock=450, safety_stock=30, order_multiple=12, receipts=[0, 70, *[0] * 6]
)
CASES = {
    "paper": (TUTORIAL, "auto"),
    "naive": (TUTORIAL, "naive"),
    "lines, packs, lead time, no capacity": (
        families.order_cost_retail(8) | LOGISTICS | dict(capacity=None),
        "auto",
    ),
    "minimum order": (dict(demand=[3, 0, 9, 2], price=2, min_order=5, holding_cost=0.25), "auto"),
    "ladder": (families.ladder(4) | dict(max_order=800, capacity_mode="end"), "auto"),
    "ring": (families.ring(10), "auto"),
    "thirds": (rescaled(TUTORIAL, Fraction(1, 3), Fraction(1, 7)), "auto"),
    "huge": (rescaled(TUTORIAL, 10**40, 10**50), "auto"),
    "tiny": (rescaled(TUTORIAL, Fraction(1, 10**20), Fraction(1, 10**30)), "auto"),
    "suppliers, late": (TWO_SUPPLIERS | dict(demand=[12, 8, 27, 4]), "auto"),
    "perishable": (PERISHABLE, "auto"),
    "short at first": (TUTORIAL | dict(lead_time=1, shortage="late", opening_stock=-2), "auto"),
    "nothing": (dict(demand=[0], price=0), "auto"),
    "no order can arrive": (dict(demand=[1, 1], price=1, opening_stock=2, lead_time=5), "general"),
}
WALK = """(count) => Array.from({length: count}, () => {
  const all = (selector, root = document) => [...root.querySelectorAll(selector)];
  const texts = (selector, root) => all(selector, root).map((element) => element.textContent);
  for (let more; (more = document.querySelector("#segments button, #events button")); ) more.click();
  const shown = {
    heading: texts("#period-name b, #step-name, #step-summary"),
    sets: all("tbody").map((set) => all("[data-segment]", set).map((row) => texts("td", row))),
    events: all("#events li").map((event) => texts("span", event)),
    nodes: all(".node:not(.beside)").map((n) => [n.matches(".shared"), n.querySelector(".tag") !== null]),
    drawing: all("path").map((path) => path.getAttribute("d")).join(""),
  };
  document.getElementById("next-step").click();
  return shown;
})"""


@pytest.fixture(scope="module")
def tab():
    chromium = shutil.which("chromium")
    if chromium is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no chromium on PATH")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=OFFLINE)
        yield browser.new_page()
        browser.close()


@pytest.fixture
def explore(tab, tmp_path):
    file, faults = tmp_path / "page.html", []
    listeners = {
        "console": lambda message: faults.append(message.text),
        "pageerror": lambda error: faults.append(error.stack),
        "request": lambda request: request.url.startswith(file.as_uri()) or faults.append(request.url),
    }

    def open_page(solution, place="", width=1280, **options):
        file.write_text(explorer_page(solution, **options).unwrap())
        tab.set_viewport_size(dict(width=width, height=1100))
        tab.goto(file.as_uri() + place)
        tab.wait_for_selector("#steps button")
        return tab

    for name, listener in listeners.items():
        tab.on(name, listener)
    yield open_page
    for name, listener in listeners.items():
        tab.remove_listener(name, listener)
    assert faults == []


def number(text):
    return Fraction(text.replace(",", "").replace("\N{MINUS SIGN}", "-"))


def rows(page, name):
    return [row.locator("td").all_inner_texts() for row in page.locator(f"[data-set='{name}'] tr").all()]


def place(page):
    return page.inner_text("#period-name b"), page.inner_text("#step-name")


def in_order(node):
    return [] if node is None else [*in_order(node.left), node, *in_order(node.right)]


def assert_shows(cells, segment):
    anchor, terminus, cost, slope, *of_tree = cells
    assert (number(anchor), number(cost), number(slope or "0")) == (
        segment.anchor,
        segment.cost,
        segment.slope,
    )
    assert (None if terminus == "no end" else number(terminus)) == segment.terminus
    assert of_tree[:1] in ([], [str(segment.ordered_in or "")])
    for text, mv in zip(of_tree[1:], (segment.regular_mv, segment.terminus_mv), strict=False):
        if text.startswith("≈"):
            assert 0 < abs(number(text[1:]) - mv) <= abs(mv) / 10**5
        else:
            assert (number(text) if text else None) == mv


@pytest.mark.parametrize("case", CASES)
def test_every_step_of_every_period_shows_the_library_s_values(explore, case):
    fields, method = CASES[case]
    solution = solved(fields, method=method)
    stations = map(solution.station, range(1, solution.problem.periods + 1))
    steps = [(station, step) for station in stations for step in station.steps]
    walked = explore(solution, "#period=1&step=1").evaluate(WALK, len(steps))
    for (station, step), shown in zip(steps, walked, strict=True):
        heading = [text.replace("\xa0", " ") for text in shown["heading"]]
        assert heading == [f"Period {station.period}", step.name, step.summary]
        true = [station.true_after] if step.name == "hold" and solution.method == "fast" else []
        for table, segments in zip(shown["sets"], [part.segments for part in step.parts] + true, strict=True):
            for cells, segment in zip(table, segments, strict=True):
                assert_shows(cells, segment)
        for (kind, span, reason), event in zip(shown["events"], step.events, strict=True):
            assert (kind, reason.replace("\xa0", " ")) == (event.kind, event.reason)
            assert number(span.split()[1]) == event.segment.anchor
        nodes = [node for part in step.parts for node in in_order(part.tree)]
        assert shown["nodes"] == [[node.shared, node.has_pending_tag] for node in nodes]
        assert not re.search(r"NaN|Infinity|\d{5}", shown["drawing"])


def test_the_slider_and_the_step_buttons(explore):
    page = explore(solved(TUTORIAL))
    assert place(page) == ("Period 1", "hold")
    slider = page.locator("#period").bounding_box()
    page.mouse.move(slider["x"] + 8, slider["y"] + slider["height"] / 2)
    page.mouse.down()
    page.mouse.move(slider["x"] + slider["width"] * 0.75, slider["y"] + slider["height"] / 2)
    page.mouse.up()
    assert place(page) == ("Period 4", "hold")
    assert rows(page, "frontier") == [
        ["0", "0", "180.50", "", "4", "8.75", "7.25"],
        ["2", "6", "198.00", "6.50", "4", "5", "5"],
        ["7", "16", "223.00", "6.50", "4", "", ""],
    ]
    assert page.inner_text("#decision") == "The optimal plan orders 3 at 6 and ends with 0 in stock."
    page.get_by_role("button", name="bulk-update").click()
    assert [row[:3] for row in rows(page, "X")] == [["10", "14", "195.00"], ["15", "24", "212.50"]]
    page.click("#next-step")
    assert page.inner_text("#step-summary").startswith("X takes over at 10")
    page.click("#previous-period")
    assert place(page) == ("Period 3", "line-merge")


def test_the_keyboard_moves_through_periods_and_steps_and_stops_at_the_ends(explore):
    page = explore(solved(TUTORIAL))
    page.focus("#period")
    for key, expected in [
        ("ArrowLeft", ("Period 1", "hold")),
        ("ArrowRight", ("Period 2", "hold")),
        ("n", ("Period 3", "start")),
        ("Shift+ArrowRight", ("Period 3", "trim")),
        ("p", ("Period 3", "start")),
        ("Shift+ArrowLeft", ("Period 2", "hold")),
        ("End", ("Period 5", "hold")),
        ("n", ("Period 5", "hold")),
    ]:
        page.keyboard.press(key)
        assert place(page) == expected
    expect(page).to_have_url(re.compile(r"#period=5$"))
    assert page.inner_text("#set-title") == "Cost so far \N{MINUS SIGN} 5.50 \N{MULTIPLICATION SIGN} stock"
    page.keyboard.press("v")
    assert page.inner_text("#set-title") == "Cost so far"


def test_labels_and_the_title_stay_text(explore):
    labels = ["</script><b>", "<img src=x onerror=alert(1)>", "{{script}} &amp; $x$", "三月 \ud800", "a\nb"]
    page = explore(solved(TUTORIAL), labels=labels, title="</title><i>{{data}} é")
    assert page.title() == page.inner_text("h1") == "</title><i>{{data}} é"
    for shown in [*labels[:3], r"三月 \ud800", r"a\nb"]:
        assert page.text_content("#period-label").strip() == shown
        page.keyboard.press("ArrowRight")
    assert "</script><b>" in page.text_content("#stock-chart")
    assert page.locator("img, i, #period-label *, #stock-chart b").count() == 0


@pytest.mark.parametrize(
    "case",
    [
        "paper",
        "lines, packs, lead time, no capacity",
        "thirds",
        "naive",
        "suppliers, late",
        "perishable",
        "short at first",
    ],
)
def test_the_answer_about_a_stock_is_cost_at(explore, case):
    fields, method = CASES[case]
    solution = solved(fields, method=method)
    page, station = explore(solution, "#period=4&step=2"), solution.station(4)
    lowest = station.true_after[0].anchor
    for stock in (*(lowest + k * station.stock_step for k in (-1, 0, 1, 9)), lowest + 4):
        page.fill("#stock", str(stock))
        cost = re.fullmatch(
            r"Ending period 4 with .* costs (.*) in all\.|No plan ends .*", page.inner_text("#answer")
        )[1]
        assert (cost and number(cost)) == station.cost_at(stock)


def test_a_stock_that_the_page_cannot_price_is_not_called_unreachable(explore):
    page = explore(solved(TUTORIAL | dict(capacity=None), method="naive"), "#period=2")
    for typed, words in [
        ("3.5", "inspect --period 2 --stock 3.5"),
        ("5000", "past the naive"),
        ("1,5", "plain"),
    ]:
        page.fill("#stock", typed)
        assert words in page.inner_text("#answer")


def terms(page):
    return dict(zip(*(page.locator(f"#terms {tag}").all_inner_texts() for tag in ("dt", "dd")), strict=True))


def test_a_period_s_terms_are_those_that_the_problem_uses(explore):
    assert terms(explore(solved(TUTORIAL), "#period=4")) == {
        "Demand": "8", "Price (p1)": "6", "Price from 10 (p2)": "5", "Holding cost": "1.50",
    }  # fmt: skip


def test_the_page_tells_of_loads_lost_sales_and_resale(explore):
    page = explore(solved(PERISHABLE), "#period=4")
    assert terms(page) == {
        "Demand": "4", "Receipts": "40", "Price": "4", "Price of further units from 20": "3",
        "Order cost": "2", "Order cost from 20": "0", "Each load of 30": "4", "Holding cost": "0.10",
        "Holding cost above 10": "0.20", "Cost of a unit lost": "9", "Resale price": "1",
    }  # fmt: skip
    assert "resells 14 and ends with 22 in stock" in page.inner_text("#decision")
    assert {"Lost", "Resold"} <= set(page.locator("#stock-legend li").all_inner_texts())


def test_the_page_tells_of_suppliers_and_late_demand(explore):
    page = explore(solved(TWO_SUPPLIERS))
    decision = page.inner_text("#decision")
    assert decision.startswith("The optimal plan orders 20 at 3.50 from $Near$ for period 2 and ")
    assert decision.endswith(
        r'from <i>"Far"\x1b for period 4 and ends with 6 late, 5 under the safety stock.'
    )
    assert page.locator("i").count() == 0
    late, demand = (page.locator(f"#stock-chart .solid.{name}").bounding_box() for name in ("red", "demand"))
    assert late["y"] + late["height"] > demand["y"] + demand["height"] + 2


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_pointing_reads_exact_costs_and_dragging_zooms(explore):
    page = explore(solved(TUTORIAL), "#period=4&step=7")
    x, y = centre(page.locator("#set-chart .top-up"))
    page.mouse.move(x, y)
    assert page.inner_text("#readout") == "Stock 8 costs: R 182 · top-up 180.50"
    assert page.locator("tr.lit td").first.inner_text() == "8"
    page.mouse.down()
    page.mouse.move(x + 200, y)
    page.mouse.up()
    assert centre(page.locator("#set-chart .top-up"))[0] < x - 100
    page.click("#reset-zoom")
    assert centre(page.locator("#set-chart .top-up")) == (x, y)


def test_the_jumps_view_lays_a_bulk_order_flat(explore):
    page = explore(solved(TUTORIAL), "#period=4&step=7")

    def rises():
        ends = re.findall(r"M\S+ ([\d.]+)L\S+ ([\d.]+)", page.get_attribute("#set-chart .stroke.X", "d"))
        return [float(start) > float(end) for start, end in ends]

    assert rises() == [False, False]
    page.click("#view-raw")
    assert rises() == [True, True]


def test_the_drawn_tree_has_the_edges_of_the_real_one(explore):
    solution = solved(families.ring(40))
    page, nodes = explore(solution, first=30, last=30), in_order(solution.station(30).tree)
    drawn = re.findall(r"M([\d.]+) [\d.]+L([\d.]+)", page.get_attribute("#tree-chart .edge", "d"))
    columns = sorted({float(x) for edge in drawn for x in edge})
    edges = {tuple(nodes[columns.index(float(x))].segment for x in edge) for edge in drawn}
    assert edges == {
        (node.segment, child.segment) for node in nodes for child in (node.left, node.right) if child
    }
    shared = sum(node.shared for node in nodes)
    assert 0 < shared < len(nodes)
    assert page.inner_text("#tree-count") == f"{len(nodes)} nodes, {shared} shared with period 29"


def test_a_range_on_a_narrow_screen(explore):
    labels = [f"A label that is far too long, {t}" for t in range(1, 61)]
    page = explore(solved(families.retail(60)), "#period=3", width=360, first=41, last=50, labels=labels)
    assert place(page) == ("Period 41", "hold")
    assert "periods 41 to 50" in page.inner_text("#summary")
    chart = page.locator("#stock-chart")
    chart.click(position=dict(x=chart.bounding_box()["width"] - 3, y=40))
    assert page.text_content("#period-label").strip() == labels[49]
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
