"""From a planner's file to problems.

A file passes through four stages, each in its own modules:

1. bytes to sheets of text: `source`, `decoding`, `delimited`, `workbook`, `json_file`
2. where the table is and what it holds: `demand_sheet`, `header_row`, `roles`, `body`, `calendar`
3. which cells belong to which item: `down`, `across`, `terms`, `blocks`, `matching`
4. cells to numbers, only when an item's problem is asked for: `cells`, `pricing`, `draft`

`assembly` runs the first three. `headers`, `numbers` and `stamps` each read one cell, with the words
in `vocabulary`. Inside, an expected failure is raised; `read` and `item` turn it into a value.
"""

from lotsizing.files.reading.item import Catalogue, Item
from lotsizing.files.reading.options import ReadOptions
from lotsizing.files.reading.read import read_catalogue, read_item

__all__ = ["Catalogue", "Item", "ReadOptions", "read_catalogue", "read_item"]
