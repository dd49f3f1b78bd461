import shutil
from pathlib import Path

import pytest

from harness import build


@pytest.fixture(scope="session")
def checked():
    """The folder in which Coq has checked every file."""
    if shutil.which("coqc") is None or shutil.which("ocamlfind") is None:
        pytest.exit("the proof needs Coq 8.16 and OCaml: apt-get install coq", returncode=1)
    folder = Path(__file__).parents[1] / "build" / "proof"
    build.prepare(folder)
    build.check(folder)
    return folder


@pytest.fixture(scope="session")
def driver(checked):
    return build.driver(checked)
