"""Sizes past which input is refused. Each is far above real use and keeps hostile numbers cheap."""

from typing import Final

MAX_PERIODS: Final = 5_000_000
MAX_BREAKS: Final = 100
MAX_BREAK_PERIODS: Final = 20_000_000
"""Breaks times periods."""

MAX_SUPPLIERS: Final = 20
MAX_LOADS: Final = 10_000
"""Loads in the largest order that can be of use: all demand, and the largest break on top."""

MAX_DIGITS: Final = 60
"""A number is below 10^60, and its denominator is at most 10^60: 60 decimal places."""

MAX_NUMBER_TEXT: Final = 200
"""Characters in a number given as text."""

MAX_DENOMINATOR_DIGITS: Final = 120
"""Digits in the common denominator of one field."""

MAX_SEGMENTS: Final = 50_000
"""The general method's default cap on the segments of one solution set."""

SETS_AT_THE_CAP: Final = 100
"""All periods together may hold this many times the cap."""

MAX_NAIVE_STATES: Final = 2_000_000
MAX_NAIVE_TRANSITIONS: Final = 100_000_000
