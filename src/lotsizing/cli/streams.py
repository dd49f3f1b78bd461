"""Standard streams that may be closed, full, or unable to show a character."""

import io
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Final

_SIGNALLED: Final = 128
"""A shell reports death by a signal as this plus the signal's number."""

INTERRUPTED: Final = _SIGNALLED + 2
BROKEN_PIPE: Final = _SIGNALLED + 13


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Turns Ctrl-C, a reader that went away and a full disk into an exit status with no traceback."""
    _prepare()
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        raise SystemExit(INTERRUPTED) from None
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # Typer and Rich would say 1, "an item failed"
            _abandon_output()
            raise SystemExit(BROKEN_PIPE) from None
        raise
    except BrokenPipeError:
        _abandon_output()
        raise SystemExit(BROKEN_PIPE) from None
    except (OSError, MemoryError) as error:
        _abandon_output()
        with suppress(OSError):
            print(f"error: {_cause(error)}", file=sys.stderr)
        raise SystemExit(2) from None


@contextmanager
def stopping_cleanly() -> Iterator[None]:
    """A request to terminate unwinds the block, as Ctrl-C does, so that no draft of a file is left."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(_SIGNALLED + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def _prepare() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # closed before the process began
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def _cause(error: OSError | MemoryError) -> str:
    if isinstance(error, MemoryError):
        return "out of memory"
    return f"{error.filename or 'the output cannot be written'}: {error.strerror or error}"


def _abandon_output() -> None:
    """Python flushes standard output once more as it exits, and would complain."""
    with suppress(OSError, ValueError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
