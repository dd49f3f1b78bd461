"""Users' text, made safe to show on a terminal."""

from typing import Final

_CONTROLS: Final = (*range(0x20), *range(0x7F, 0xA0))
_SEPARATORS_AND_OVERRIDES: Final = (*range(0x2028, 0x202F), *range(0x2066, 0x206A))
_ONE_LINE: Final = {code: ascii(chr(code))[1:-1] for code in (*_CONTROLS, *_SEPARATORS_AND_OVERRIDES)}
_MANY_LINES: Final = {code: escape for code, escape in _ONE_LINE.items() if chr(code) != "\n"}


def printable(text: str, *, keep_newlines: bool = False) -> str:
    """The text with its control characters spelled out, so that it cannot move the cursor or recolour."""
    return text if text.isprintable() else text.translate(_MANY_LINES if keep_newlines else _ONE_LINE)
