"""The starter workbook: one example item, with a place for every field. The rarer terms are folded away."""

from collections.abc import Mapping, Sequence
from typing import Any, BinaryIO, Final

from lotsizing.files.writing.spreadsheet.cells import TEXT
from lotsizing.files.writing.spreadsheet.sheets import BookWriter, new_book
from lotsizing.problem.fields import FIELDS, Field

_ITEM: Final = "Shipping box"
_MONTHS: Final = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_DEMAND: Final = (420, 380, 510, 460, 540, 610, 350, 330, 580, 720, 940, 860)
_BREAKS: Final = ((1000, 1.7), (2500, 1.58))
_USUAL_TERMS: Final[dict[str, float | None]] = {
    "price": 1.85,
    "holding_cost": 0.04,
    "order_cost": 45,
    "opening_stock": 500,
    "capacity": 3000,
    "safety_stock": None,
    "min_order": None,
    "max_order": None,
    "order_multiple": 50,
    "lead_time": 1,
    "shortage": None,
}
"""With the example's values. Every other field that fits in one cell is a further term."""

_PARTICULARS: Final = {
    "Supplier": "Who sells it. For a choice of suppliers, give each a row, and add this column to Breaks.",
    "Unit": "What demand and stock count, such as kg.",
    "Currency": "Such as EUR. It is shown, and never converted.",
}
"""Columns of text for the order list."""

_BY_PERIOD: Final = ("demand", "receipts")
_STEPS: Final = {
    "Demand": "One row an item, and one column a period. Rename, add or delete periods as you need.",
    "Terms": "One row an item, under the same name. Leave blank what does not apply.",
    "Breaks": "One row a price break: an order of at least that quantity pays that price.",
    "One item": "lotsizing solve FILE -o plan.xlsx",
    "Many items": "lotsizing batch FILE -o plans.xlsx",
}
_AMOUNT: Final[dict[str, object]] = {
    "validate": "decimal",
    "criteria": ">=",
    "value": 0,
    "error_message": "Enter a number, 0 or more.",
}
_LAST_ROW: Final = 1_048_575


def write_template(stream: BinaryIO) -> None:
    usual = [FIELDS[name] for name in _USUAL_TERMS]
    further = [f for f in FIELDS.values() if f.entry is None and f.name not in (*_USUAL_TERMS, *_BY_PERIOD)]
    with new_book(stream) as book:
        _input_sheet(book, "Demand", dict.fromkeys(_MONTHS, _AMOUNT), [_DEMAND])
        texts = {title: {"validate": "any", **_hint(title, help_)} for title, help_ in _PARTICULARS.items()}
        rules = {_title(field): _rule(field) for field in usual + further} | texts
        terms = _input_sheet(book, "Terms", rules, [list(_USUAL_TERMS.values())])
        for column, title in list(enumerate(rules, 1))[len(usual) :]:
            terms.set_column(column, column, _width(title), None, {"level": 1, "hidden": True})
        terms.set_column(1 + len(rules), 1 + len(rules), None, None, {"collapsed": True})
        _input_sheet(book, "Breaks", dict.fromkeys(("Break quantity", "Break price"), _AMOUNT), _BREAKS)
        sections = {
            "Sheets and commands": _STEPS,
            "Columns of Terms": {_title(field): field.help for field in usual},
            "More columns of Terms: click the + above the sheet, after Shortage, to unfold them": (
                {_title(field): field.help for field in further} | _PARTICULARS
            ),
        }
        _help_sheet(book, sections)


def _input_sheet(
    book: BookWriter,
    name: str,
    rules: Mapping[str, Mapping[str, object]],
    rows: Sequence[Sequence[float | None]],
) -> Any:
    """The item's column is formatted as text all the way down, so that a code keeps its zeros."""
    sheet, text = book.sheet(name), book.style(num_format=TEXT)
    sheet.freeze_panes(1, 1)
    sheet.set_column(0, 0, 24, text)
    sheet.write(0, 0, "Item", book.header_style())
    for column, (title, rule) in enumerate(rules.items(), 1):
        sheet.set_column(column, column, _width(title))
        sheet.write(0, column, title, book.header_style(align="right"))
        sheet.data_validation(1, column, _LAST_ROW, column, dict(rule))
    for row, values in enumerate(rows, 1):
        sheet.write(row, 0, _ITEM, text)
        for column, value in enumerate(values, 1):
            sheet.write(row, column, value, None)
    return sheet


def _rule(field: Field) -> dict[str, object]:
    """What a cell accepts, and the hint that it shows. A time or a rate may be typed with its unit."""
    hint = _hint(_title(field), field.help)
    if field.choices:
        return {"validate": "list", "source": list(field.choices), **hint}
    return {
        **({"validate": "any"} if field.signed or field.unit in ("periods", "share") else _AMOUNT),
        **hint,
    }


def _hint(title: str, text: str) -> dict[str, object]:
    return {"input_title": title, "input_message": text}


def _title(field: Field) -> str:
    return field.name.replace("_", " ").capitalize()


def _width(title: str) -> int:
    return max(len(title) + 3, 9)


def _help_sheet(book: BookWriter, sections: dict[str, dict[str, str]]) -> None:
    sheet, row = book.sheet("Help"), 0
    sheet.hide_gridlines(2)
    sheet.set_column(0, 0, 22)
    sheet.set_column(1, 1, 90)
    for heading, entries in sections.items():
        sheet.write(row, 0, heading, book.header_style())
        sheet.write(row, 1, None, book.header_style())
        for offset, (title, text) in enumerate(entries.items(), 1):
            sheet.write(row + offset, 0, title, book.style(bold=True))
            sheet.write(row + offset, 1, text, None)
        row += len(entries) + 2
