"""Runs Coq and OCaml on a copy of proofs/coq, so that nothing is written beside the sources."""

import os
import re
import shutil
import subprocess
from pathlib import Path

SOURCES = Path(__file__).parents[1] / "coq"
_LIBRARY = ("-R", ".", "LotSizing")
CLOSED = "Closed under the global context"
"""What `Print Assumptions` says where there is no axiom, admitted lemma or switched-off check."""


class Refused(Exception):
    """A tool failed. The message is its output."""


def _run(folder, *command):
    done = subprocess.run(command, cwd=folder, text=True, capture_output=True)
    if done.returncode:
        raise Refused(done.stdout + done.stderr)
    return done.stdout


def prepare(folder):
    """Brings the copy up to date. Unchanged files keep their times, so only what changed is checked again."""
    shutil.copytree(SOURCES, folder, dirs_exist_ok=True)
    files = sorted(str(path.relative_to(SOURCES)) for path in SOURCES.rglob("*.v"))
    _run(folder, "coq_makefile", *_LIBRARY, *files, "-o", "Makefile")


def check(folder, *targets):
    """Has Coq check the named .vo files and all that they need, or else every file."""
    _run(folder, "make", f"-j{os.cpu_count()}", *targets)


def assumptions(folder, *modules):
    """What `Print Assumptions` says of all the theorems and examples of those modules together."""
    text = "".join((folder / f"{module}.v").read_text(encoding="utf-8") for module in modules)
    names = re.findall(r"^(?:Theorem|Example) (\w+)", text, re.MULTILINE)
    (folder / "Audit.v").write_text(
        f"From LotSizing Require Import {' '.join(modules)}.\n"
        f"Definition everything := ({', '.join(names)}).\n"
        "Print Assumptions everything.\n",
        encoding="utf-8",
    )
    return _run(folder, "coqc", *_LIBRARY, "Audit.v").strip()


def driver(folder):
    """The program that runs the extracted definitions."""
    check(folder, "Extract.vo")
    _run(folder, "ocamlfind", "ocamlopt", "model.mli", "model.ml", "driver.ml", "-o", "driver")
    return folder / "driver"
