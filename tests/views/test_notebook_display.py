from xml.etree import ElementTree

from lotsizing import check, make_problem, solve_catalogue
from support import families
from support.problems import solved

TWO = dict(demand=[5, 5], price=2, breaks=[dict(quantity=10, price=1.5)], holding_cost=0.1)


def shown(value):
    """The text, and each table as rows of cells. Parsing it also shows that it is well formed."""
    root = ElementTree.fromstring(value._repr_html_())
    tables = [[[cell.text or "" for cell in row] for row in table.iter("tr")] for table in root.iter("table")]
    return "".join(root.itertext()), tables


def test_a_solution_shows_its_totals_its_method_and_only_the_columns_in_use():
    text, [table] = shown(solved(TWO))
    assert text.startswith(
        "Total cost 15.50 (purchases 15, holding 0.50). 1 order in 2 periods. That is 4.50 less"
    )
    assert "Method fast" in text
    assert table == [
        ["Period", "Demand", "Order", "Unit price", "End stock", "Purchase cost", "Holding cost"],
        ["1", "5", "10", "1.50", "5", "15", "0.50"],
        ["2", "5", "", "", "0", "", ""],
    ]


def test_a_plan_with_a_lead_time_shows_arrivals():
    _, [table] = shown(solved(dict(demand=[0, 3], price=2, lead_time=1, order_cost=4)).plan)
    first = dict(zip(table[0], table[1], strict=True))
    assert (first["Order"], first["Arrives in"], first["Order cost"]) == ("3", "2", "4")


def test_a_column_of_money_lines_up():
    _, [table] = shown(solved(dict(demand=[1, 2], price=[1.5, 1])).plan)
    assert [row[table[0].index("Purchase cost")] for row in table[1:]] == ["1.50", "2.00"]


def test_a_station_tells_the_true_set_from_the_kept_one():
    fields = dict(demand=[1, 1], price=5, breaks=[dict(quantity=3, price=[2, 1])])
    station = solved(fields).station(2)
    text, (true, kept) = shown(station)
    assert f"True, {len(station.true_after)} segments" in text
    assert true[-1] == ["4", "no end", "9", "1"]
    assert (len(kept) - 1, kept[0][-2:]) == (len(station.kept), ["Regular MV", "Terminus MV"])
    assert len(shown(solved(fields, method="general").station(2))[1]) == 1
    assert "Kept lines" in shown(solved(fields | dict(order_cost=1)).station(2))[0]


def test_long_tables_show_their_two_ends():
    text, [table] = shown(solved(families.no_break(2000)))
    assert (len(table), table[1][0], table[-1][0]) == (42, "1", "2000")
    assert "1,960 more rows" in text
    assert [len(table) for table in shown(solved(families.ring(200)).station(150))[1]] == [42, 42]


def test_a_station_says_which_stocks_its_segments_hold():
    assert "25 apart" in shown(solved(dict(demand=[40, 60], price=10, order_multiple=25)).station(1))[0]
    assert "only the stocks in its table" in shown(solved(TWO, method="naive").station(1))[0]
    assert "only the stocks in its table" not in shown(solved(TWO).station(1))[0]


def test_a_step_shows_its_events_and_its_sets():
    step = next(step for step in solved(TWO).station(1).steps if step.name == "bulk-update")
    text, (events, *sets) = shown(step)
    assert text.startswith(f"bulk-update (d), (e). {step.summary}")
    assert events[1:] == [["moved", "0", step.events[0].reason]]
    assert [table[1][0] for table in sets] == ["10", "5"]


def test_a_report_shows_every_claim():
    report = check(solved(TWO))
    text, [table] = shown(report)
    assert text.startswith("No violation: ")
    assert [(row[0], row[2]) for row in table[1:]] == [(f.claim, f.status) for f in report.findings]


def test_a_catalogue_shows_costs_and_causes_and_its_names_stay_text():
    problems = {"<b>&": make_problem(**TWO), "Nut": make_problem(demand=[5], price=1, capacity=3)}
    text, [table] = shown(solve_catalogue(problems).unwrap())
    assert text.startswith("Solved 1 of 2 items. Total cost 15.50.")
    hint = "to plan on with demand late, set shortage to 'late' (--shortage late)"
    assert table[1:] == [
        ["<b>&", "15.50", "4.50", ""],
        ["Nut", "", "", f"period 1: demand 5 exceeds capacity 3; {hint}"],
    ]
