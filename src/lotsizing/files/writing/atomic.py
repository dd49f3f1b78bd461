"""Writing a file whole or not at all."""

import errno
import os
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TypeAlias

from returns.result import Result

from lotsizing.problem.errors import InvalidInput, LotSizingError, attempt

FilePath: TypeAlias = str | os.PathLike[str]


def write_atomically(
    path: FilePath, content: bytes | str | Callable[[BinaryIO], object], *, inputs: Iterable[FilePath] = ()
) -> Result[Path, LotSizingError]:
    """Writes bytes, text as UTF-8, or whatever `content` writes to the stream that it is given.

    After a failure or an interruption, a file that was at `path` is as it was. It is a failure if
    `path` is one of `inputs`, under any name.
    """

    def write() -> Path:
        with replacing(path, inputs) as stream:
            if callable(content):
                content(stream)
            else:
                stream.write(content.encode(errors="replace") if isinstance(content, str) else content)
        return Path(path)

    return attempt(write)


def check_writable(path: FilePath, *, inputs: Iterable[FilePath] = ()) -> Result[Path, LotSizingError]:
    """The failure that writing would meet, as far as it can be foreseen. Ask before long work."""
    return attempt(lambda: _target(path, inputs))


@contextmanager
def replacing(path: FilePath, inputs: Iterable[FilePath] = ()) -> Iterator[BinaryIO]:
    """A stream whose bytes take the place of `path` if the block ends normally. Raises InvalidInput."""
    target = _target(path, inputs)
    try:
        with _draft_of(target) if _is_replaceable(path) else open(path, "wb") as stream:
            yield stream
    except OSError as error:
        if isinstance(error, BrokenPipeError):
            raise
        raise _unwritable(path, _cause(error)) from None


@contextmanager
def _draft_of(target: Path) -> Iterator[BinaryIO]:
    """The draft is in the target's folder, because a rename is atomic only within one file system."""
    draft = target.with_name(f".lotsizing-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            with suppress(OSError):  # there is no earlier file, or the file system has no modes
                os.chmod(draft, stat.S_IMODE(target.stat().st_mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _is_replaceable(path: FilePath) -> bool:
    """A device or a pipe is written in place: a rename would destroy it."""
    return os.path.isfile(path) or not os.path.exists(path)


def _target(path: FilePath, inputs: Iterable[FilePath]) -> Path:
    """The file itself, so that a symbolic link to it stays a link."""
    name = os.fspath(path)
    if not name or "\0" in name:
        raise InvalidInput(f"{name!r} is not a name for a file")
    if os.path.isdir(name) or name.endswith(("/", os.sep)):
        raise _unwritable(path, "it is a folder; add a file name")
    if any(_is_same_file(name, source) for source in inputs):
        raise _unwritable(path, "it is an input of this run; choose another name")
    target = Path(os.path.realpath(name))
    if os.path.exists(name) and not os.access(name, os.W_OK):
        raise _unwritable(path, "it is read-only")
    if _is_replaceable(name) and not os.path.isdir(target.parent):
        raise _unwritable(path, f"there is no folder {os.path.dirname(name) or target.parent}")
    if _is_replaceable(name) and not os.access(target.parent, os.W_OK):
        raise _unwritable(path, "its folder is read-only")
    return target


def _is_same_file(name: str, source: FilePath) -> bool:
    """The input "-" is standard input, which the shell may have opened from this very file."""
    try:
        read = os.fstat(0) if os.fspath(source) == "-" else os.stat(source)
        return stat.S_ISREG(read.st_mode) and os.path.samestat(os.stat(name), read)
    except (OSError, ValueError):
        return False


def _cause(error: OSError) -> str:
    hint = "; if another program has it open, close it there" if error.errno == errno.EACCES else ""
    return f"{error.strerror or error}{hint}"


def _unwritable(path: FilePath, cause: str) -> InvalidInput:
    return InvalidInput(f"{os.fspath(path)}: cannot be written: {cause}")
