"""The Rich console behind `common.console`. It is apart so that Rich is imported only when needed."""

from typing import Any

from rich.console import Console
from rich.text import Text

from lotsizing.views.printable import printable


class LiteralConsole(Console):
    """Every `str` that Rich shows, in a table's cell or a title too, passes through `render_str`."""

    def render_str(self, text: str, **options: Any) -> Text:
        literal: dict[str, Any] = {**options, "markup": False, "emoji": False}
        return super().render_str(printable(text, keep_newlines=True), **literal)
