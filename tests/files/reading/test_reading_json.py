"""JSON problems, and the schema that describes them."""

import json
from importlib.resources import files as package_files

import jsonschema
import pytest
from reading_support import EXAMPLES, assert_says, problem
from returns.pipeline import is_successful

from lotsizing import TooLarge
from lotsizing.files.reading import limits, read_catalogue
from lotsizing.files.reading.load.json_file import CATALOGUE_KEYS, ITEM_KEYS
from lotsizing.files.reading.load.schema import problem_schema
from lotsizing.problem.limits import MAX_BREAKS, MAX_PERIODS

SCHEMA = json.loads(package_files("lotsizing.files.reading").joinpath("problem.schema.json").read_text())


def test_numbers_never_pass_through_a_float(files):
    content = '{"demand": [0.1, 9007199254740993.000000000000000001, "1/3"], "price": 1e-1}'
    assert files.problem(content) == problem(["0.1", "9007199254740993.000000000000000001", "1/3"], "0.1")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_name_and_labels(files, encoding):
    item = files.item('{"name": "Café", "labels": ["Jan", 2], "demand": [5, 8]}'.encode(encoding), "in.txt")
    assert (item.name, item.labels) == ("Café", ("Jan", "2"))


def test_flags_override_or_fill_in(files):
    content = '{"demand": [5], "price": 3, "capacity": 9}'
    assert files.problem(content, overrides={"price": 4, "capacity": None}) == problem([5], 4)
    assert files.problem(content, defaults={"price": 4, "order_cost": 1}) == problem(
        [5], 3, capacity=9, order_cost=1
    )


@pytest.mark.parametrize(
    ("content", "parts"),
    [
        ('{"demand": [5], "demand": [6]}', ["'demand' is given twice"]),
        ('{"demand": [5], "holding": 1}', ["unknown field 'holding'", "holding_cost"]),
        ('{"demand": [5, NaN]}', ["demand, period 2", "NaN"]),
        ('{"demand": [5, true]}', ["demand, period 2", "Boolean"]),
        ('{"demand": [5, null]}', ["demand, period 2", "missing"]),
        ('{"demand": [5],\n}', ["line", "comma"]),
        ('// plan\n{"demand": [5]}', ["line 1", "no comments"]),
        ("{'demand': [5]}", ["double quotes"]),
        ('{"demand": [5]}\n{"demand": [6]}', ["line 2", "one list"]),
        ('{"demand": [5], "labels": ["a", "b"]}', ["2 labels for 1 period"]),
        ('{"demand": [5], "breaks": [{"quantity": 9, "price": "5%"}]}', ["not a number"]),
        ('{"price": 2}', ["demand is required"]),
        ("7", ["expected an object"]),
        ("[]", ["one or more"]),
        (" ", ["empty"]),
    ],
)
def test_bad_json_names_the_cause(files, content, parts):
    assert_says(files.message(content, "in.json"), "in.json", *parts)


@pytest.mark.parametrize(
    "value",
    ["1e999999999", "1e" + "9" * 30, "9" * 5000, "[" * 20 + "]" * 20, "[" * 100_000 + "]" * 100_000],
    ids=["exponent", "long exponent", "digits", "deep", "very deep"],
)
def test_past_a_limit(files, value):
    assert isinstance(files.error(f'{{"demand": [{value}]}}'), TooLarge)


def test_past_the_size_limit(files, monkeypatch):
    monkeypatch.setattr(limits, "MAX_JSON_BYTES", 10)
    assert isinstance(files.error('{"demand": [5]}'), TooLarge)


def test_a_list_of_problems_with_shared_terms(files):
    items = [
        {"name": "A", "demand": [5]},
        {"demand": [8], "price": 4},
        {"name": "C", "demand": [1], "prize": 1},
    ]
    outcomes = files.outcomes(json.dumps({"price": 3, "items": items}))
    assert (outcomes["A"], outcomes["item 2"]) == (problem([5], 3), problem([8], 4))
    assert_says(outcomes["C"], "item 3", "unknown field 'prize'")
    assert files.outcomes(json.dumps(items))["A"] == problem([5])


def test_flat_records_are_a_table(files):
    item = files.item('[{"month": "Jan", "qty": 1.234}, {"month": "Feb", "qty": 8}]')
    assert (item.labels, item.problem().unwrap()) == (("Jan", "Feb"), problem(["1.234", 8]))


def test_the_shipped_schema_is_the_one_that_the_fields_give():
    assert problem_schema() == SCHEMA


def test_every_field_is_read(files):
    offer = {
        "name": "A",
        "breaks": [{"quantity": 9, "price": 1, "order_cost": 0}],
        "load_size": 4,
        "load_cost": 3,
    }
    fields = {"holding_rate": 0.01, "holding_breaks": [{"quantity": 9, "cost": 1}], "shelf_life": 2}
    fields |= {"shortage": "late", "shortage_cost": 3, "opening_stock": -2, "resale_price": [None, 0]}
    fields |= {"suppliers": [offer, {"name": "B", "discount_type": "incremental"}], "unit_value": 3}
    assert files.problem(json.dumps({"demand": [5, 8], **fields})) == problem([5, 8], **fields)


def test_the_schema_has_the_readers_keys_and_limits():
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    fields = SCHEMA["$defs"]["fields"]["properties"]
    one, _, many = SCHEMA["anyOf"]
    assert {*fields, *one["properties"]} == {*ITEM_KEYS, "$schema"}
    assert {*fields, *many["properties"]} == {*CATALOGUE_KEYS, "$schema"}
    assert (fields["demand"]["maxItems"], fields["breaks"]["anyOf"][0]["maxItems"]) == (
        MAX_PERIODS,
        MAX_BREAKS,
    )


VALUES = [
    *(None, True, 0, 1, 1.5, -1, 1e61, "1", " 2 ", "1e1", "4/2", "1/0", "-1", "one", "", "end", {}),
    *([], [1, 2], ["1/3", 0.5], [1, None], [1, -1], [[1], [2]], [True, 1]),
    *([{"quantity": 9, "price": 0}], [{"quantity": [9, None], "price": [0, None]}], [{"quantity": 9}]),
    *([{"quantity": None, "price": 0}], [{"quantity": 9, "price": 0, "unit": "kg"}]),
    *(
        [{"quantity": 9, "price": 0, "order_cost": 0}],
        [{"quantity": 9, "cost": [1, 2]}],
        "lost",
        "incremental",
    ),
    *([{"name": "A", "price": 1, "max_order": None}], [{"name": " "}], [{"name": "A", "capacity": 1}]),
]
BESIDE = {
    "opening_stock": {"shortage": "late"},
    "shortage_cost": {"shortage": "late"},
    "load_size": {"load_cost": 1},
    "load_cost": {"load_size": 1},
    "resale_price": {"price": 99},
}
"""What keeps a rule between fields out of the way."""


@pytest.mark.parametrize("key", [*ITEM_KEYS, "colour"])
def test_the_schema_and_the_reader_accept_the_same(files, key):
    """But for rules between fields, which a schema cannot state: here, the number of labels."""
    validator = jsonschema.Draft202012Validator(SCHEMA)
    for value in VALUES:
        if key == "labels" and value == []:
            continue
        if key in ("load_size", "load_cost") and value is None:
            continue
        one = {"demand": [5, 8], "price": 2, **BESIDE.get(key, {}), key: value}
        for document in (one, [one, {"demand": [1], "price": 1}], {"items": [one]}):
            read = read_catalogue(files.write(json.dumps(document), "in.json"))
            accepted = is_successful(read.bind(lambda catalogue: catalogue[0].problem()))
            assert validator.is_valid(document) == accepted, document


def test_the_example_fits_the_schema():
    jsonschema.validate(json.loads((EXAMPLES / "resin.json").read_text()), SCHEMA)


def test_an_option_for_tables_is_noted(files):
    assert "--bucket is for tables" in files.notes('{"demand": [5]}', bucket="week")


def test_a_rule_of_slashes_is_not_json(files):
    assert files.problem("/" * 200 + "\ndemand\n5\n") == problem([5])


def test_a_list_of_other_things_is_refused_once(files):
    content = '[{"part": "A", "tiers": []}, {"part": "B", "tiers": []}]'
    assert "unknown field 'part'" in read_catalogue(files.write(content)).failure().message
