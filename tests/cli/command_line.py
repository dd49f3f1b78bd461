"""Runs the command, in this process or in its own."""

import io
import random
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple

import pytest

from lotsizing.cli.main import main

PROCESS = (sys.executable, "-m", "lotsizing")


class Ran(NamedTuple):
    status: int
    out: str
    err: str


class Stream(io.TextIOWrapper):
    def __init__(self, encoding="utf-8", terminal=False):
        super().__init__(io.BytesIO(), encoding=encoding, write_through=True)
        self._terminal = terminal

    def isatty(self):
        return self._terminal

    def text(self):
        return self.buffer.getvalue().decode()


def run(*words, out=None, err=None, columns=80):
    out, err = out or Stream(), err or Stream()
    with pytest.MonkeyPatch.context() as patch, redirect_stdout(out), redirect_stderr(err):
        patch.setenv("COLUMNS", str(columns))
        patch.setenv("TERM", "xterm")
        patch.delenv("NO_COLOR", raising=False)
        with pytest.raises(SystemExit) as stop:
            main([str(word) for word in words])
    return Ran(stop.value.code, out.text(), err.text())


def start(*words, **options):
    pipes = dict(stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    return subprocess.Popen([*PROCESS, *map(str, words)], **pipes | options)


def write_items(path, items, periods=6):
    """A catalogue in which every item solves."""
    rng = random.Random(0)
    header = ["item,price,breaks,holding cost", *(f"Week {week + 1}" for week in range(periods))]
    rows = (
        [f"A{number:05},{rng.randint(5, 9)},200:4.5,0.05", *(str(rng.randint(0, 99)) for _ in range(periods))]
        for number in range(items)
    )
    path.write_text("".join(",".join(row) + "\n" for row in (header, *rows)))
    return path
