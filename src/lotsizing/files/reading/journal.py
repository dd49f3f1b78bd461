"""What one call of a reader has to tell, collected as it goes."""

from lotsizing.files.reading.options import Qualified, Settings
from lotsizing.files.reading.remarks import Met, Note, Remarks, Seen
from lotsizing.files.reading.wording import quoted, suggestion
from lotsizing.problem.errors import InvalidInput


def typed_column(key: str, header: str) -> str:
    """'p.csv:Qty' for `--column p.csv:receipts=Qty`."""
    return "".join(key.rpartition(":")[:2]) + header


class Journal:
    """The notes, and which of the headers that the options name have been met."""

    def __init__(self) -> None:
        self._notes: dict[str, None] = {}
        self._headers: dict[str, None] = {}
        self._met: set[tuple[str, str]] = set()
        self.terms_set_aside = 0
        """How often an option has left out a column or rows of terms."""

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self._notes)

    def note(self, place: str, text: str) -> None:
        self._notes[f"{place}: {text}"] = None

    def opened(self, remarks: Remarks) -> None:
        for remark in remarks:
            if isinstance(remark, Seen):
                self._headers |= dict.fromkeys(remark.names)
            elif isinstance(remark, Met):
                self.met(remark.option, remark.name)
            else:
                self.note(remark.place, remark.text if isinstance(remark, Note) else remark.message)

    def headline(self, place: str, text: str) -> None:
        """A note that goes before all others."""
        self._notes = {f"{place}: {text}": None, **self._notes}

    def saw(self, header: str) -> None:
        if header:
            self._headers[header] = None

    def met(self, option: str, header: str) -> None:
        self._met.add((option, header.typed if isinstance(header, Qualified) else header))

    def refuse_unmet(self, place: str, settings: Settings) -> None:
        """A misspelt header must not pass as an option that had nothing to do."""
        named = {
            "--column": [typed_column(*pair) for pair in settings.columns.items()],
            "--ignore": settings.ignore,
            "--where": settings.where,
        }
        for option, headers in named.items():
            for header in headers:
                if (option, header) not in self._met:
                    raise self.unknown_header(place, option, header)

    def unknown_header(self, place: str, option: str, header: str) -> InvalidInput:
        hint = suggestion(header, list(self._headers))
        if ":" in header:
            hint += "; a file or a sheet before ':' has to be one that is read, and to have the header"
        return InvalidInput(f"{place}: {option}: no header is named {quoted(header)}; {hint}")
