"""The cost split and the saving, of one plan or of a catalogue."""

from fractions import Fraction
from typing import NamedTuple

from lotsizing.display.amounts import counted
from lotsizing.display.places import MONEY, amount_text, share_text
from lotsizing.views.text_table import Line, TextColumn, aligned, paragraph, width_of


class Costs(NamedTuple):
    purchase: Fraction
    ordering: Fraction
    holding: Fraction
    lot_for_lot: Fraction | None
    saving: Fraction | None


def cost_lines(costs: Costs, orders: int, width: int) -> list[Line]:
    total = costs.purchase + costs.ordering + costs.holding
    rows = [
        ("Purchases", costs.purchase, f"in {counted(orders, 'order')}"),
        *([("Order costs", costs.ordering, "")] if costs.ordering else []),
        ("Holding", costs.holding, ""),
        ("Total cost", total, ""),
        *_comparison(costs),
    ]
    titles, amounts, remarks = zip(*rows, strict=True)
    figures = [amount_text(amount, MONEY.for_amount(total)) for amount in amounts]
    starts = aligned([TextColumn("", titles, left=True), TextColumn("", figures)])
    lines = [
        Line(_with_remark(start, remark, width), "strong" if title in ("Total cost", "Saving") else "plain")
        for title, start, remark in zip(titles, starts, remarks, strict=True)
    ]
    unfit = "No saving is shown: buying each period's need as it comes would break a rule."
    return lines if costs.saving is not None else lines + paragraph(unfit, width)


def _comparison(costs: Costs) -> list[tuple[str, Fraction, str]]:
    if costs.lot_for_lot is None or costs.saving is None:
        return []
    return [
        ("Lot-for-lot", costs.lot_for_lot, "buying each period's need as it comes"),
        ("Saving", costs.saving, share_text(costs.saving, costs.lot_for_lot)),
    ]


def _with_remark(start: str, remark: str, width: int) -> str:
    return f"{start}  {remark}" if remark and width_of(start) + 2 + len(remark) <= width else start
