"""Standard streams that may be closed, full, or unable to show a character; and signals to stop."""

import io
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Final, TextIO

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_ENDINGS: Final = tuple(getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name))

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
    """A request to end unwinds the block, as Ctrl-C does. Use it wherever there is something to tidy.

    Elsewhere such a signal ends the process at once. One that is ignored, as under nohup, stays ignored.
    """
    in_main_thread = threading.current_thread() is threading.main_thread()
    heard = [number for number in _ENDINGS if in_main_thread and signal.getsignal(number) != signal.SIG_IGN]

    def stop(number: int, _: object) -> None:
        for other in heard:  # a terminal that closes sends two, and the second would cut the tidying short
            signal.signal(other, signal.SIG_IGN)
        sys.exit(_SIGNALLED + number)

    before = {number: signal.signal(number, stop) for number in heard}
    try:
        yield
    finally:
        for number, handler in before.items():
            if signal.getsignal(number) is stop:
                signal.signal(number, handler)


class _Unbuffered(io.BufferedWriter):
    """Passes each write on at once, and whole. A raw stream may take a part, and tell only by its count."""

    def write(self, content: "ReadableBuffer", /) -> int:
        count = super().write(content)
        self.flush()
        return count


def _prepare() -> None:
    for name in ("stdout", "stderr"):
        setattr(sys, name, _dependable(getattr(sys, name)))


def _dependable(stream: TextIO | None) -> TextIO:
    if stream is None:  # closed before the process began
        return open(os.devnull, "w", encoding="utf-8")
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(errors="replace")
        if isinstance(stream.buffer, io.FileIO):  # as under PYTHONUNBUFFERED
            whole = _Unbuffered(io.FileIO(stream.fileno(), "w", closefd=False))
            return io.TextIOWrapper(whole, stream.encoding, "replace", write_through=True)
    return stream


def _cause(error: OSError | MemoryError) -> str:
    if isinstance(error, MemoryError):
        return "out of memory"
    return f"{error.filename or 'the output cannot be written'}: {error.strerror or error}"


def _abandon_output() -> None:
    """Python flushes standard output once more as it exits, and would complain."""
    with suppress(OSError, ValueError, AttributeError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
