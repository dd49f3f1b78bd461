"""Which cells are the demand, and which the terms."""

import pytest
from reading_support import assert_says, breaks, problem

TWO = {"Bolt": problem([5, 8, 13], 3), "Nut": problem([1, 0, 2], 3)}


@pytest.mark.parametrize(
    "content",
    [
        "SKU,Jan,Feb,Mar,Unit cost\nBolt,5,8,13,3\nNut,1,0,2,3\n",
        "Price,Name,1,2,3\n3,Bolt,5,8,13\n3,Nut,1,0,2\n",
        ",Jan,Feb,Mar\nBolt,5,8,13\nNut,1,0,2\nPrice,3,3,3\nRevenue,18,24,45\n",
        "Forecast,1,2,3\nBolt,5,8,13\nNut,1,0,2\n\nPrice,3\n",
        "Item,Jan,Feb,Mar,Q1,Total,Price\nBolt,5,8,13,26,26,3\nNut,1,0,2,3,3,3\nTotal,6,8,15,29,29,\n",
        "Item,Jan,Feb,Mar,Price\nBolt,5,8,13,3\nNut,1,0,2,3\n,6,8,15,\n",
        "Item,Jan,Feb,Mar,Price\nBolt,5,8,13,3\nNut,1,0,2,3\nEverything,6,8,15,\n",
        "Item,W0,W1,W2,MIN,MAX,Norm 0,Norm 1,price\nBolt,5,8,13,5,13,0,.4,3\nNut,1,0,2,0,2,.5,0,3\n",
        ",Forecast,,,Revenue,,,\nItem,Jan,Feb,Mar,Jan,Feb,Mar,Price\nBolt,5,8,13,9,9,9,3\nNut,1,0,2,9,9,9,3\n",
        "Item,Figure,Jan,Feb,Mar\nBolt,Demand,5,8,13\nBolt,Price,3,3,3\nNut,Price,3,,\nNut,Demand,1,0,2\n",
        "Item,Figure,Jan,Feb,Mar\nBolt,Demand,5,8,13\n,Price,3,3,3\nNut,Demand,1,0,2\n,Price,3,3,3\n",
        "item,month,qty,price\nBolt,1,5,3\nBolt,2,8,3\nBolt,3,13,3\nNut,1,1,3\nNut,2,0,3\nNut,3,2,3\n",
        "month,item,qty,price\n1,Bolt,5,3\n1,Nut,1,3\n2,Bolt,8,\n2,Nut,0,\n3,Bolt,13,\n3,Nut,2,\n",
        "item,month,qty,price\nBolt,1,5,3\n,2,8,\n,3,13,\nBolt Total,,26,\nNut,1,1,3\n,2,0,\n,3,2,\n",
        "name,month,qty,price\nBolt,1,5,3\nBolt,2,8,3\nBolt,3,13,3\nNut,1,1,3\nNut,2,0,3\nNut,3,2,3\n",
        "Mes,Bolt,Nut,Total,Precio\nEne,5,1,6,3\nFeb,8,0,8,3\nMar,13,2,15,3\n",
        "Month,Bolt,Nut,Both,Price\nJan,5,1,6,3\nFeb,8,0,8,3\nMar,13,2,15,3\n",
        "Price:,3\n\nWeek,Bolt,Nut,Turnover,Takings\n1,5,1,18,$18\n2,8,0,24,$24\n3,13,2,45,$45\n",
    ],
)
def test_every_layout_gives_the_same_items(files, content):
    assert list(files.outcomes(content).items()) == list(TWO.items())


@pytest.mark.parametrize(
    "content",
    [
        "Period,1,2,3,Total\nDemand,5,8,13,26\nPrice,3,3,4,\nHolding cost,0.5\n",
        "Season,Spring,Summer,Autumn,Total\nPrice,3,3,4,\nDemand,5,8,13,26\nHolding cost,0.5,0.5,0.5,\n",
        "price,3,3,4\ndemand,5,8,13\nholding_cost,0.5\n",
        "Week,Unit,W1,W2,W3\nGross requirements,pcs,5,8,13\nUnit cost,EUR,3,3,4\nHolding cost,EUR,.5,.5,.5\n",
        "Demand (units),unitPrice [€],Holding-Cost per unit\n5,3,0.5\n8,3,\n13,4,\n",
        "Week,Demand,Price,,Holding cost,0.5\n1,5,3,,Planner,JB\n2,8,3,,,\n3,13,4,,,\n",
        "Week,Demand,,Price\n1,5,,3\n2,8,,3\n3,13,,4\nHolding cost,0.5\n",
        "Holding cost: 0.5\nWeek,Demand,Price\n1,5,3\n2,8,3\n3,13,4\n",
        "Holding cost,Order cost\n0.5,0\n\nWeek,Demand,Price\n1,5,3\n2,8,3\n3,13,4\n",
    ],
)
def test_one_item_with_its_terms(files, content):
    assert files.problem(content) == problem([5, 8, 13], [3, 3, 4], holding_cost="0.5")


def test_every_field_has_a_column(files):
    fields = {
        "price": [3, 4],
        "holding_cost": [1, 2],
        "capacity": [50, None],
        "capacity_mode": "end",
        "opening_stock": 6,
        "final_stock": 7,
        "order_cost": [9, 8],
        "min_order": [2, 0],
        "max_order": [None, 40],
        "order_multiple": 2,
        "safety_stock": [0, 1],
        "lead_time": 1,
        "receipts": [4, 0],
    }
    content = (
        f"demand,{','.join(fields)},breaks\n"
        "5,3,1,50,End,6,7,9,2,,2,,1,4,10:2.5; 20:2\n"
        "8,4,2,none,,,,8,0,40,2,1,1,,\n"
    )
    assert files.problem(content) == problem([5, 8], **fields, breaks=breaks((10, 2.5), (20, 2)))


@pytest.mark.parametrize(
    ("header", "field"),
    [
        ("UNIT COST", "price"),
        ("Price per unit (USD)", "price"),
        ("MOQ", "min_order"),
        ("Minimum order quantity (MOQ)", "min_order"),
        ("quantity_on_hand", "opening_stock"),
        ("Setup cost (K)", "order_cost"),
        ("Pack size", "order_multiple"),
        ("leadTime", "lead_time"),
        ("Kapazität", "capacity"),
    ],
)
def test_synonyms(files, header, field):
    assert files.problem(f"Forecast,{header}\n5,7\n") == problem([5], **{field: 7})


@pytest.mark.parametrize(
    "header",
    [
        "Retail price",
        "Price (retail)",
        "Total cost",
        "Price per case",
        "Backlog",
    ],
)
def test_a_header_that_means_something_else_is_ignored_and_noted(files, header):
    content = f"week,demand,{header}\n1,5,7\n"
    assert files.problem(content) == problem([5])
    assert f"ignored '{header}'" in files.notes(content)


def test_a_misspelt_header_gets_a_hint(files):
    assert "--column holding_cost=holdng_cost" in files.notes("demand,holdng_cost\n5,1\n")


@pytest.mark.parametrize(
    "header",
    ["Total", "Total demand", "Cumulative sales", "Unit cost", "Sales ($)", "Sales value", "Revenue"],
)
def test_a_total_or_a_price_is_never_the_demand(files, header):
    content = f"month,{header}\nJan,5\nFeb,8\n"
    assert_says(files.message(content), "no demand column", header, "--column demand=HEADER")
    assert files.problem(content, columns={"demand": header}) == problem([5, 8])


@pytest.mark.parametrize(
    ("content", "choice"),
    [
        ("week,forecast,sales\n1,5,6\n2,8,9\n", "forecast"),
        ("week,demand,demand\n1,5,6\n2,8,9\n", "B"),
        ("north,south\n5,6\n8,9\n", "north"),
        ("week,1,2\nForecast,5,8\nSales,6,9\n", "Forecast"),
        ("sku,Sales Jan,Sales Feb,Forecast Jan,Forecast Feb\nA,5,8,6,9\n", "Sales Jan..Sales Feb"),
        (",Forecast,,Sales,\nsku,Jan,Feb,Jan,Feb\nA,5,8,6,9\n", "Forecast"),
    ],
)
def test_two_candidates_for_the_demand(files, content, choice):
    assert_says(files.message(content), "--column", f"demand={choice}")
    assert files.problem(content, columns={"demand": choice}) == problem([5, 8])


def test_rows_of_different_measures_are_not_summed(files):
    content = "date,figure,qty\n2026-01-05,Demand,5\n2026-01-05,Price,3\n"
    assert "--where figure=Demand" in files.message(content, bucket="week")
    assert files.problem(content, where={"figure": "demand"}) == problem([5])


def test_two_candidates_for_a_term(files):
    content = "demand,price,unit cost\n5,9,3\n"
    assert_says(files.message(content), "'price' (column B)", "'unit cost' (column C)", "--column price=")
    assert files.problem(content, columns={"price": "unit cost"}) == problem([5], 3)
    assert files.problem(content, ignore=["B"]) == problem([5], 3)
    assert files.problem(content, overrides={"price": 4}) == problem([5], 4)


def test_a_layout_can_be_named(files):
    content = "Item,Spring,Summer\nBolt,5,8\n"
    assert "--layout across" in files.message(content)
    assert files.item(content, layout="across").labels == ("Spring", "Summer")
    content = "week,demand A,demand B\n1,5,6\n2,8,9\n"
    wanted = {"demand A": problem([5, 8]), "demand B": problem([6, 9])}
    assert files.outcomes(content, layout="item-columns") == wanted


@pytest.mark.parametrize("names", [["P1", "P2", "P3"], ["1001", "1002", "1003"], ["00123", "00124", "=1+1"]])
def test_codes_over_columns_are_items_where_periods_run_down(files, names):
    outcomes = files.outcomes(f"Month,{','.join(names)}\nJan,1,2,9\nFeb,4,5,6\n")
    assert outcomes == dict(zip(names, map(problem, [[1, 4], [2, 5], [9, 6]]), strict=True))


def test_an_item_may_have_a_telling_name(files):
    names = ["Total Care Shampoo", "Sales kit", "Price tag", "Pack", "Stock", "May", "Sum 41 poster"]
    content = "SKU,Jan,Feb\n" + "".join(f"{name},1,2\n" for name in names)
    assert list(files.outcomes(content)) == names


def test_an_item_may_happen_to_be_the_sum_of_the_others(files):
    assert list(files.outcomes("SKU,1,2,3\nA,1,2,3\nB,2,4,6\nC,3,6,9\n")) == ["A", "B", "C"]
    assert list(files.outcomes("Week,Part A,Part B,Part C\n1,1,2,3\n2,2,4,6\n")) == [
        "Part A",
        "Part B",
        "Part C",
    ]


def test_one_bad_item_fails_alone(files):
    outcomes = files.outcomes("sku,Jan,Feb,moq\nA,1,2,\nB,1,,\nC,1,2,lots\nD,1,2,\nD,3,4,\nE,,,\n")
    assert outcomes["A"] == problem([1, 2])
    assert_says(outcomes["B"], "cell C3 (Feb)", "blank")
    assert_says(outcomes["C"], "cell D4", "'lots' is not a number")
    assert_says(outcomes["D"], "row 6", "also in row 5")
    assert_says(outcomes["E"], "cell B7", "blank")
    outcomes = files.outcomes("sku,week,qty\nA,1,5\nA,2,8\nB,1,5\nB,3,8\n,1,4\n")
    assert outcomes["A"] == problem([5, 8])
    assert_says(outcomes["B"], "cell B5", "missing")
    assert "name is blank" in outcomes["row 6"]


def test_items_by_two_columns_or_by_a_choice_of_rows(files):
    content = "sku,site,1,2\nA,North,1,2\nA,South,3,4\n"
    wanted = {"A / North": problem([1, 2]), "A / South": problem([3, 4])}
    assert files.outcomes(content, columns={"item": "sku+site"}) == wanted
    assert files.problem(content, where={"site": "south"}) == problem([3, 4])
    assert "'North', 'South'" in files.message(content, where={"site": "East"})


def test_row_numbers_and_remarks_are_not_items(files):
    assert files.problem("id,description,week,demand\n1,a,1,5\n2,b,2,8\n") == problem([5, 8])


@pytest.mark.parametrize(
    "content",
    [
        "Week,Demand,Inventory at end of week\n0,,20\n1,5,15\n2,8,7\n",
        "Week,Demand,On hand\nOpening,,20\n1,5,15\n2,8,7\n",
        "Week,Demand,Opening stock\n1,5,20\n2,8,15\n",
        "Week,Demand\nOpening stock,20\n1,5\n2,8\n",
        "Week,0,1,2\nGross requirements,,5,8\nProjected on hand,20,15,7\n",
        "Week,1,2\nDemand,5,8\nOpening stock,20,15\n",
    ],
)
def test_the_stock_at_the_start(files, content):
    assert files.problem(content) == problem([5, 8], opening_stock=20)


def test_a_stock_that_varies_is_in_doubt(files):
    assert_says(
        files.message("Week,Demand,On hand\n1,5,15\n2,8,7\n"), "cell C3", "differs", "--opening-stock"
    )
    assert_says(files.message("Week,Demand,On hand\n1,5,\n2,8,7\n"), "cell C3", "not the first period")


@pytest.mark.parametrize(
    ("header", "written", "periods", "fields"),
    [
        ("Lead time (days)", "10", "W1,W2", {"lead_time": 2}),
        ("Lead time", "14 days", "2026-01-05,2026-01-12", {"lead_time": 2}),
        ("lead_time_days", "30", "Jan,Feb", {"lead_time": 1}),
        ("Lead time in weeks", "1", "2026-01-05,2026-01-06", {"lead_time": 7}),
        ("Annual holding cost", "6", "Jan,Feb", {"holding_cost": "0.5"}),
        ("Holding cost per unit per month", "6", "Jan,Feb", {"holding_cost": 6}),
    ],
)
def test_units_of_time_become_periods(files, header, written, periods, fields):
    assert files.problem(f"sku,{periods},{header}\nA,5,8,{written}\n") == problem([5, 8], **fields)


def test_a_unit_of_time_needs_the_length_of_a_period(files):
    content = "sku,1,2,Lead time (days)\nA,5,8,10\n"
    assert_says(files.message(content), "cell D2", "how long a period is", "--lead-time", "--ignore")
    assert files.problem(content, ignore=["lead_time"]) == problem([5, 8])
    assert files.problem(content, columns={"lead_time": "Lead time (days)"}) == problem([5, 8], lead_time=10)


def test_a_bare_lead_time_is_noted(files):
    assert "periods, not days; --ignore lead-time" in files.notes("sku,Jan,Feb,lead-time\nA,5,8,2\n")


@pytest.mark.parametrize("content", ["demand,Holding cost\n5,20%\n", "demand,Holding cost %\n5,20\n"])
def test_a_rate_is_not_a_holding_cost(files, content):
    assert_says(files.message(content), "cell B2", "percentage", "--holding-cost")


def test_a_blank_among_prices_is_refused(files):
    assert_says(files.message("week,demand,price\n1,5,3\n2,8,\n3,1,3\n"), "cell C3 (period 2)", "blank")


def test_receipts_need_a_period(files):
    assert_says(files.message("sku,Jan,Feb,On order\nA,5,8,40\n"), "cell D2", "period of arrival", "--ignore")
    assert files.problem("sku,Jan,Feb,On order\nA,5,8,0\n") == problem([5, 8])


def test_an_option_that_names_no_header_is_refused(files):
    content = "week,forecast,moq\n1,5,2\n"
    assert "did you mean 'forecast'" in files.message(content, columns={"demand": "forcast"})
    assert "did you mean 'moq'" in files.message(content, ignore=["moqq"])
    assert "--where" in files.message(content, where={"site": "x"})
    assert "did you mean 'demand'" in files.message(content, columns={"demnd": "forecast"})


@pytest.mark.parametrize(
    "content",
    [
        "sku,demand_1,demand_2,price_1,price_2\nA,5,8,3,4\n",
        "sku,Jan Qty,Jan Unit cost,Feb Qty,Feb Unit cost\nA,5,3,8,4\n",
        ",Forecast,,Price,\nsku,Jan,Feb,Jan,Feb\nA,5,8,3,4\n",
    ],
)
def test_a_term_for_each_period_across(files, content):
    assert files.problem(content) == problem([5, 8], [3, 4])
    assert files.problem(content, ignore=["price"]) == problem([5, 8])


@pytest.mark.parametrize(
    "content",
    ["Month,Bolts,Nuts,Price\n,-,-,$\nJan,1,2,3\nFeb,3,4,3\n", "sku,Jan,Feb\n,-,-\nBolts,1,2\nNuts,3,4\n"],
)
def test_a_row_of_units_is_neither_header_nor_item(files, content):
    assert list(files.outcomes(content)) == ["Bolts", "Nuts"]


def test_rows_are_ignored_by_their_label(files):
    content = "Month,Demand\nFeb,5\nMar,8\nQ1,20\nApr,2\n"
    assert_says(files.message(content), "cell A4", "--ignore Q1")
    assert files.problem(content, ignore=["Q1"]) == problem([5, 8, 2])
    assert files.problem("Item,Jan,Feb\nFasteners,,\nBolt,5,8\n", ignore=["Fasteners"]) == problem([5, 8])


def test_a_row_of_data_that_counts_up_is_not_the_header(files):
    content = "Ware,Spring,Summer,Autumn\nBolt,5,8,9\nNut,1,2,3\nPin,4,4,4\n"
    assert "--layout across" in files.message(content)
    wanted = {"Bolt": problem([5, 8, 9]), "Nut": problem([1, 2, 3]), "Pin": problem([4, 4, 4])}
    assert files.outcomes(content, layout="across") == wanted


@pytest.mark.parametrize(
    ("header", "first"), [("period", "{week}"), ("remark", ""), ("period", "Season {week}")]
)
def test_totals_and_gaps_deep_inside_a_long_table(files, header, first):
    def rows(name, start):
        return "".join(f"{first.format(week=week)},{name},{week}\n" for week in range(start, start + 100))

    content = f"{header},item,demand\n{rows('A', 1)}Total,,5050\n\n{header},item,demand\n{rows('B', 7)}"
    assert files.outcomes(content) == {"A": problem(range(1, 101)), "B": problem(range(7, 107))}


@pytest.mark.parametrize(
    "content",
    [
        "Lead time,14,days\nHolding cost,26,EUR/unit/year\nWeek,Demand\n1,5\n2,8\n",
        "Lead time,Holding cost\n14,26\ndays,per year\n\nWeek,Demand\n1,5\n2,8\n",
        "Week,Demand,Sales,Lead time,Holding cost\n,pcs,EUR,days,[$/year]\n1,5,50,14,26\n2,8,80,14,26\n",
    ],
)
def test_a_unit_in_a_cell_of_its_own_counts(files, content):
    assert files.problem(content) == problem([5, 8], lead_time=2, holding_cost="0.5")
    assert files.problem(content, ignore=["Lead time"]) == problem([5, 8], holding_cost="0.5")


def test_a_unit_in_a_cell_of_its_own_can_rule_a_value_out(files):
    assert "percentage" in files.message("Holding cost,20,%\nWeek,Demand\n1,5\n")
    assert "no demand column" in files.message("Week,Sales\n,EUR\n1,5\n2,6\n")


@pytest.mark.parametrize(
    "content", ["sku,1,2,All\nA,1,2,3\nB,3,4,7\nAll,4,6,10\n", "week,A,B,All\n1,1,3,4\n2,2,4,6\nAll,3,7,10\n"]
)
def test_the_margins_of_a_pivot_table(files, content):
    assert files.outcomes(content) == {"A": problem([1, 2]), "B": problem([3, 4])}


@pytest.mark.parametrize("name", ["**Nut**", "# 8 screw", "Nut:"])
def test_a_last_item_is_not_a_footnote(files, name):
    assert list(files.outcomes(f"sku,Jan,Feb\nBolt,1,2\n{name},3,4\n* estimated\n")) == ["Bolt", name]


@pytest.mark.parametrize("span", ["Feb..Mar", "C..D", "C .. Z"])
def test_a_span_picks_periods_by_header_or_by_letter(files, span):
    assert files.problem("sku,Jan,Feb,Mar\nA,1,2,4\n", columns={"demand": span}) == problem([2, 4])


@pytest.mark.parametrize("span", ["Foo..Bar", "Mar..Jan", "Jan..Dec", "D..B", "X..Z"])
def test_a_span_that_picks_no_period_is_refused(files, span):
    message = files.message("sku,Jan,Feb,Mar\nA,1,2,4\n", columns={"demand": span})
    assert_says(message, f"no header is named '{span}'")


def test_rows_without_a_header_run_across_as_the_message_advises(files):
    content = "A,7,2,4\nB,3,5,9\n"
    assert_says(files.message(content), "--layout across --header-row 0")
    read = files.outcomes(content, layout="across", header_row=0)
    assert read == {"A": problem([7, 2, 4]), "B": problem([3, 5, 9])}


def test_a_layout_that_does_not_fit_is_refused(files):
    assert_says(files.message("month,demand\nJan,1\nFeb,2\n", layout="across"), "finds no header of periods")


def test_a_column_that_is_named_for_a_field_is_no_period(files):
    columns = {"item": "A", "price": "E"}
    read = files.outcomes("1001,7,2,4,8\n1002,3,5,9,6\n", layout="across", header_row=0, columns=columns)
    assert read == {"1001": problem([7, 2, 4], price=8), "1002": problem([3, 5, 9], price=6)}


def test_items_in_columns_without_a_header_are_named_by_letter(files):
    read = files.outcomes("7,2\n3,5\n", layout="item-columns")
    assert read == {"column A": problem([7, 3]), "column B": problem([2, 5])}
