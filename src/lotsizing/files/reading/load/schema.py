"""The JSON Schema of a problem file, from the table of fields.

To renew the shipped copy: python -m lotsizing.files.reading.load.schema
"""

import json
from pathlib import Path
from typing import Final, TypeAlias

from lotsizing.problem import limits
from lotsizing.problem.fields import FIELDS, Field

Schema: TypeAlias = dict[str, object]

SHIPPED: Final = Path(__file__).parents[1] / "problem.schema.json"
_NULL: Final[Schema] = {"type": "null"}
_BELOW: Final = float(10**limits.MAX_DIGITS)
_UNSIGNED: Final = r"(([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?|[0-9]+ */ *0*[1-9][0-9]*)"
_NAME: Final[Schema] = {"description": "The item's name.", "type": ["string", "number", "null"]}


def problem_schema() -> Schema:
    """It cannot state the rules between fields, such as equal lengths."""
    own: Schema = {"$schema": {"type": "string"}}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "lotsizing problem file",
        "description": 'One problem, a list of problems, or problems under "items" beside the terms they '
        "share. The price may also come from a flag or a file of terms.",
        "anyOf": [
            _fields_and(own | {"name": _NAME}) | {"required": ["demand"]},
            _ref("items"),
            _fields_and(own | {"items": _ref("items")}) | {"required": ["items"]},
        ],
        "$defs": _problem_parts() | _entries() | _numbers(),
    }


def _problem_parts() -> Schema:
    labels = _either({"type": "array", "items": {"type": ["string", "number"]}}, _NULL)
    properties = {name: _property(field, name not in ("demand", "price")) for name, field in FIELDS.items()}
    properties["labels"] = {"description": "A name for each period, carried to the output."} | labels
    return {
        "fields": {"type": "object", "properties": properties},
        "items": {"type": "array", "minItems": 1, "items": _fields_and({"name": _NAME})},
    }


def _entries() -> Schema:
    series = _ref("per_period_or_none")
    quantity = {"description": "null in a period withdraws the break."} | series
    order_cost = {"description": "By default that of the tier below."} | _either(series, _NULL)
    terms = {name: _property(field, True) for name, field in FIELDS.items() if field.of_supplier}
    return {
        "break": _object({"quantity": quantity, "price": series}, {"order_cost": order_cost}),
        "holding_break": _object({"quantity": quantity, "cost": series}, {}),
        "supplier": _object({"name": {"type": "string", "pattern": r"\S"}}, {**terms}),
    }


def _numbers() -> Schema:
    def text(sign: str) -> Schema:
        return {
            "description": 'An exact decimal or ratio, such as "12.5" or "1/3".',
            "type": "string",
            "maxLength": limits.MAX_NUMBER_TEXT,
            "pattern": rf"^\s*{sign}?{_UNSIGNED}\s*$",
        }

    def one_or_each(item: Schema) -> Schema:
        return _either(_ref("number"), {"type": "array", "minItems": 1, "items": item})

    below: Schema = {"type": "number", "exclusiveMaximum": _BELOW}
    return {
        "number_text": text(r"\+"),
        "number": _either(below | {"minimum": 0}, _ref("number_text")),
        "signed_number": _either(below | {"exclusiveMinimum": -_BELOW}, text("[-+]")),
        "per_period": one_or_each(_ref("number")),
        "per_period_or_none": one_or_each(_either(_ref("number"), _NULL)),
    }


def _property(field: Field, may_be_null: bool) -> Schema:
    has_default = field.default not in (None, ()) and field.name != "demand"
    about: Schema = {"description": field.help} | ({"default": field.default} if has_default else {})
    return about | (_either(_value(field), _NULL) if may_be_null else _value(field))


def _value(field: Field) -> Schema:
    if field.name == "demand":
        return {"type": "array", "minItems": 1, "maxItems": limits.MAX_PERIODS, "items": _ref("number")}
    match field.kind:
        case "series":
            return _ref("per_period_or_none" if field.gaps else "per_period")
        case "amount":
            number = _ref("signed_number" if field.signed else "number")
            return number | {"not": {"const": 0}} if field.above_zero else number
        case "count":
            whole: Schema = {"type": "integer", "minimum": int(field.above_zero), "exclusiveMaximum": _BELOW}
            return _either(whole, _ref("number_text"))
        case "choice":
            return {"enum": [*field.choices]}
    most = limits.MAX_BREAKS if field.kind == "ladder" else limits.MAX_SUPPLIERS
    return {"type": "array", "maxItems": most, "items": _ref(field.name.removesuffix("s"))}


def _fields_and(properties: Schema) -> Schema:
    return _ref("fields") | {"properties": properties, "unevaluatedProperties": False}


def _object(required: Schema, optional: Schema) -> Schema:
    properties = required | optional
    return {
        "type": "object",
        "properties": properties,
        "required": [*required],
        "additionalProperties": False,
    }


def _either(*schemas: Schema) -> Schema:
    return {"anyOf": [*schemas]}


def _ref(name: str) -> Schema:
    return {"$ref": f"#/$defs/{name}"}


if __name__ == "__main__":
    SHIPPED.write_text(json.dumps(problem_schema(), indent=2) + "\n", encoding="utf-8")
