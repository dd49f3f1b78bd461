"""Sizes past which a file is refused, before the memory for it is taken."""

from typing import Final

MEGABYTE: Final = 1_000_000
MAX_FILE_BYTES: Final = 250 * MEGABYTE
MAX_JSON_BYTES: Final = 100 * MEGABYTE
MAX_JSON_DEPTH: Final = 16
MAX_UNPACKED_BYTES: Final = 500 * MEGABYTE

MAX_LINE_CHARACTERS: Final = 1_000_000
MAX_ROWS: Final = 10_000_000
MAX_COLUMNS: Final = 20_000
MAX_TEXT_CELLS: Final = 50_000_000
"""Rows times the widest row."""

MAX_SHEET_CELLS: Final = 15_000_000
"""Rows times columns of one sheet of a workbook, from A1 to the last cell."""

MAX_ITEMS: Final = 1_000_000
MAX_BUCKETS: Final = 100_000

HEADER_SEARCH_ROWS: Final = 60
"""A header is looked for in this many rows that are not empty."""

HEADER_SEARCH_CELLS: Final = 30_000
