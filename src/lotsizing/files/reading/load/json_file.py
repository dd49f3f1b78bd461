"""JSON: one problem, a list of problems, or a table as a list of records."""

import json
import re
from decimal import Decimal
from functools import lru_cache
from typing import Final

from lotsizing.files.reading import limits
from lotsizing.files.reading.load.gathering import Gatherer, as_tuples
from lotsizing.files.reading.load.source import Source
from lotsizing.files.reading.periods.timeline import Timeline
from lotsizing.files.reading.remarks import Doubt
from lotsizing.files.reading.sheet import TRUE_NUMBER, Sheet, tidy
from lotsizing.files.reading.values.entries import given_layer
from lotsizing.files.reading.values.records import Findings, Record
from lotsizing.files.reading.wording import counted, quoted
from lotsizing.problem.errors import InvalidInput, LotSizingError, TooLarge
from lotsizing.problem.fields import FIELDS
from lotsizing.problem.limits import MAX_NUMBER_TEXT
from lotsizing.problem.numbers import describe
from lotsizing.problem.reading import refuse_unknown

ITEM_KEYS: Final = (*FIELDS, "name", "labels")
CATALOGUE_KEYS: Final = (*FIELDS, "labels", "items")

_FENCE: Final = r"(?m)^```.*$"
_START: Final = (
    r'\s*+(?:(?:```|//).*+\s*+)*+(?:\{\s*["}\'/]|\[\s*(?:[\[\]{"]|[-0-9.]+\s*[,\]]\s*(?:[-0-9]|$)))'
)


def is_json(source: Source, encoding: str) -> bool:
    start = source.data[:4000].decode(encoding, errors="ignore")
    return source.suffix == ".json" or re.match(_START, start) is not None


def parse_json(source: Source, encoding: str) -> object:
    """Every number is an int or a Decimal; a key given twice is refused."""
    if len(source.data) > limits.MAX_JSON_BYTES:
        most = limits.MAX_JSON_BYTES // limits.MEGABYTE
        raise TooLarge(f"{source.place}: a JSON file may have at most {most} MB; split it, or use CSV")
    text = source.data.decode(encoding)
    text = re.sub(_FENCE, "", text) if text.lstrip().startswith("```") else text
    if not text.strip():
        raise InvalidInput(f"{source.place}: the file is empty")
    try:
        return json.loads(text, parse_float=_decimal, parse_constant=str, object_pairs_hook=_object)
    except json.JSONDecodeError as error:
        place = f"{source.place}, line {error.lineno}, column {error.colno}"
        raise InvalidInput(f"{place}: not valid JSON: {_cause(error)}") from None
    except RecursionError:
        raise TooLarge(f"{source.place}: values may be nested at most {limits.MAX_JSON_DEPTH} deep") from None
    except ValueError:  # Python's own limit on the digits of an int
        raise TooLarge(f"{source.place}: a number may have at most {MAX_NUMBER_TEXT} characters") from None
    except InvalidInput as error:
        raise InvalidInput(f"{source.place}: {error.message}", error.field) from None


@lru_cache(maxsize=1 << 14)
def _decimal(spelling: str) -> Decimal | str:
    """An exponent too long for a Decimal stays text, which validation refuses with its field."""
    return spelling if len(spelling.lower().partition("e")[2]) > 6 else Decimal(spelling)


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    members = dict(pairs)
    if len(members) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InvalidInput(f"the key {quoted(key)} is given twice", key if key in FIELDS else None)
            seen.add(key)
    return members


def _cause(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip()[-1:], error.doc[error.pos : error.pos + 2]
    if rest in ("//", "/*") or rest.startswith("#"):
        return "it has no comments; remove this one"
    if before == "," and rest.startswith(("]", "}")):
        return "remove the comma after the last value"
    if rest.startswith("'"):
        return "write double quotes, not single"
    if error.msg == "Extra data":
        return "there is more after the first value; put several problems in one list"
    return error.msg[0].lower() + error.msg[1:].removesuffix(" at")


def as_sheet(document: object, source: Source) -> Sheet | None:
    """A list of flat records, as pandas writes a table. The keys are row 1."""
    if not isinstance(document, list) or not document or not all(isinstance(row, dict) for row in document):
        return None
    if any(isinstance(value, list | dict) for row in document for value in row.values()):
        return None
    keys = list(dict.fromkeys(key for row in document for key in row))
    rows = ([_cell(row.get(key)) for key in keys] for row in [dict(zip(keys, keys, strict=True)), *document])
    gathered = Gatherer[str](source.place, str)
    gathered.add_rows(rows)
    return Sheet(source.place, source.stem, as_tuples(gathered.columns))


def _cell(value: object) -> str:
    if isinstance(value, Decimal):
        return f"{TRUE_NUMBER}{value}"
    return "" if value is None else tidy(str(value))


def read_json(document: object, place: str) -> Findings:
    """In a list, one problem's fault is that item's alone."""
    if isinstance(document, list):
        is_demand = document and not any(isinstance(value, dict | list) for value in document)
        document = {"demand": document} if is_demand else {"items": document}
    if not isinstance(document, dict):
        raise InvalidInput(f'{place}: expected an object such as {{"demand": [5, 5], "price": 2}}')
    members = {key: value for key, value in document.items() if key != "$schema"}
    try:
        if "items" not in members:
            return Findings((_record(members, "", place, None),))
        return _catalogue(members, place)
    except LotSizingError as error:
        raise type(error)(f"{place}: {error.message}", error.field) from None


def _catalogue(members: dict[str, object], place: str) -> Findings:
    refuse_unknown(members, CATALOGUE_KEYS)
    items = members["items"]
    if not isinstance(items, list) or not items:
        raise InvalidInput("expected a list of one or more problems")
    records = [_listed_record(item, number, place, members) for number, item in enumerate(items, 1)]
    return Findings(
        tuple(records), given_layer({key: members[key] for key in FIELDS if key in members}, place)
    )


def _listed_record(item: object, number: int, place: str, shared: dict[str, object]) -> Record:
    name, place = f"item {number}", f"{place}, item {number}"
    try:
        if not isinstance(item, dict):
            raise InvalidInput(f"expected an object, got {describe(item)}")
        name = _name(item.get("name")) or name
        return _record(item, name, place, shared.get("labels"))
    except LotSizingError as error:
        return Record(name, (), fault=Doubt("invalid", place, error.message))


def _record(members: dict[str, object], name: str, place: str, shared_labels: object) -> Record:
    refuse_unknown(members, ITEM_KEYS)
    fields = {
        key: value for key, value in members.items() if key in FIELDS and (key, value) != ("price", None)
    }
    labels = shared_labels if members.get("labels") is None else members["labels"]
    timeline = None if labels is None else _timeline(labels, fields.get("demand"))
    return Record(_name(members.get("name")) or name, given_layer(fields, place), timeline)


def _name(value: object) -> str:
    if value is not None and type(value) not in (str, int, Decimal):
        raise InvalidInput(f"name: expected text, got {describe(value)}")
    return "" if value is None else tidy(str(value))


def _timeline(labels: object, demand: object) -> Timeline:
    if not isinstance(labels, list) or not set(map(type, labels)) <= {str, int, Decimal}:
        raise InvalidInput("labels: expected a list of texts, one for each period")
    if isinstance(demand, list) and len(demand) != len(labels):
        raise InvalidInput(f"labels: {counted(len(labels), 'label')} for {counted(len(demand), 'period')}")
    return Timeline(len(labels), tuple(tidy(str(label)) for label in labels))
