"""Lines with more cells than the header, where a comma in a number may have shifted them."""

import re
from itertools import compress, count

from lotsizing.files.reading.layout.roles import Layout
from lotsizing.files.reading.remarks import Doubt, way
from lotsizing.files.reading.sheet import SEPARATOR
from lotsizing.files.reading.text.numbers import looks_numeric


def overlong_rows(layout: Layout) -> dict[int, Doubt]:
    frame, sheet, widths = layout.frame, layout.sheet, layout.sheet.row_widths
    if not widths or not any(frame.titles) or layout.beside or widths[frame.header] == len(sheet.columns):
        return {}
    width = widths[frame.header]
    longer = list(compress(count(), map(width.__lt__, widths)))
    is_rare = 2 * len(longer) <= len(layout.rows)
    ways = (way('put a number such as "1,234" in quotes'), way("name another --delimiter"))
    return {
        row: Doubt(
            "long-row",
            f"{layout.place}, row {row + 1}",
            f"{widths[row]} cells under a header of {width}",
            ways,
        )
        for row in longer
        if _may_be_shifted(sheet.row(row), width, sheet.delimiter, is_rare)
    }


def _may_be_shifted(cells: list[str], width: int, delimiter: str, is_rare: bool) -> bool:
    if any(map(looks_numeric, cells[width:])):
        return True
    splits_a_number = re.search(r"(?:^|\x1f)[0-9]{1,3}\x1f[0-9]{3}(?:$|[.\x1f])", SEPARATOR.join(cells))
    return delimiter == "," and splits_a_number is not None and (is_rare or any(cells[width:]))
