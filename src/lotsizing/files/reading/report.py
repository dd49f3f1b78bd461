"""The edge of the pipeline, where the stages' remarks become the notes and warnings that users get."""

from lotsizing.files.reading.options import Qualified, Settings, typed_column
from lotsizing.files.reading.remarks import Met, Note, Remarks, Seen, unknown_name


def notes_in(remarks: Remarks) -> tuple[str, ...]:
    return tuple(dict.fromkeys(f"{note.place}: {note.text}" for note in remarks if isinstance(note, Note)))


def refuse_unmet(remarks: Remarks, settings: Settings, place: str) -> None:
    """Every name in an option has to be found in some table."""
    met = {
        (each.option, each.name.typed if isinstance(each.name, Qualified) else each.name)
        for each in remarks
        if isinstance(each, Met)
    }
    named = {
        "--column": [typed_column(*pair) for pair in settings.columns.items()],
        "--ignore": settings.ignore,
        "--where": settings.where,
    }
    for option, names in named.items():
        for name in (name for name in names if (option, name) not in met):
            seen = (header for each in remarks if isinstance(each, Seen) for header in each.names if header)
            raise unknown_name(place, option, name, [*dict.fromkeys(seen)])
