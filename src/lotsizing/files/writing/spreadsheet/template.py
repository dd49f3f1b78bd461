"""The starter workbook: one example item, with a place for every field."""

from collections.abc import Sequence
from typing import Any, BinaryIO, Final

from lotsizing.files.writing.spreadsheet.cells import TEXT
from lotsizing.files.writing.spreadsheet.sheets import BookWriter, new_book

_ITEM: Final = "Shipping box"
_MONTHS: Final = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_DEMAND: Final = (420, 380, 510, 460, 540, 610, 350, 330, 580, 720, 940, 860)
_BREAKS: Final = ((1000, 1.7), (2500, 1.58))
_TERMS: Final[dict[str, tuple[float | None, str]]] = {
    "Price": (1.85, "The unit price below every break. Required."),
    "Holding cost": (0.04, "The cost of one unit in stock at the end of one period."),
    "Order cost": (45, "The fixed cost of each order."),
    "Opening stock": (500, "Stock before the first period."),
    "Capacity": (3000, "The most stock allowed, right after a delivery. Blank for no limit."),
    "Safety stock": (None, "The least stock at the end of a period."),
    "Final stock": (None, "The exact stock after the last period. Blank leaves it free."),
    "Min order": (None, "The smallest order that the supplier takes."),
    "Max order": (None, "The largest order that the supplier takes."),
    "Order multiple": (50, "The pack size; 1 for whole units. Blank allows fractions."),
    "Lead time": (1, "Whole periods from placing an order to its arrival."),
}
_STEPS: Final = {
    "Demand": "One row an item, and one column a period. Rename, add or delete periods as you need.",
    "Terms": "One row an item, under the same name. Leave blank what does not apply.",
    "Breaks": "One row a price break: an order of at least that quantity pays that price on all units.",
    "One item": "lotsizing solve FILE -o plan.xlsx",
    "Many items": "lotsizing batch FILE -o plans.xlsx",
}
_LAST_ROW: Final = 1_048_575


def write_template(stream: BinaryIO) -> None:
    with new_book(stream) as book:
        _input_sheet(book, "Demand", dict.fromkeys(_MONTHS, ""), [_DEMAND])
        meanings = {title: meaning for title, (_, meaning) in _TERMS.items()}
        _input_sheet(book, "Terms", meanings, [[value for value, _ in _TERMS.values()]])
        _input_sheet(book, "Breaks", {"Break quantity": "", "Break price": ""}, _BREAKS)
        _help_sheet(book, {"Sheets and commands": _STEPS, "Columns of Terms": meanings})


def _input_sheet(
    book: BookWriter, name: str, prompts: dict[str, str], rows: Sequence[Sequence[float | None]]
) -> None:
    """The item's column is formatted as text all the way down, so that a code keeps its zeros."""
    sheet, text = book.sheet(name), book.style(num_format=TEXT)
    sheet.freeze_panes(1, 1)
    sheet.set_column(0, 0, 24, text)
    sheet.write(0, 0, "Item", book.header_style())
    for column, (title, prompt) in enumerate(prompts.items(), 1):
        sheet.set_column(column, column, max(len(title) + 3, 9))
        sheet.write(0, column, title, book.header_style(align="right"))
        _accept_amounts(sheet, column, title, prompt)
    for row, values in enumerate(rows, 1):
        sheet.write(row, 0, _ITEM, text)
        for column, value in enumerate(values, 1):
            sheet.write(row, column, value, None)


def _accept_amounts(sheet: Any, column: int, title: str, prompt: str) -> None:
    rule = {
        "validate": "decimal",
        "criteria": ">=",
        "value": 0,
        "error_message": "Enter a number, 0 or more.",
    }
    hint = {"input_title": title, "input_message": prompt} if prompt else {}
    sheet.data_validation(1, column, _LAST_ROW, column, rule | hint)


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
