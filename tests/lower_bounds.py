"""`lower_bounds.py build|run` prints the lower bounds of pyproject.toml as exact pins, for pip."""

import re
import sys
import tomllib
from pathlib import Path

PROJECT = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))
FOR_DEVELOPERS = ("test", "bench")
NOT_NEEDED = ("lotsizing", "highspy", "import-linter", "mypy", "playwright", "ruff")


def pin(requirement):
    bounded = re.fullmatch(r"([\w.\[\]-]+)>=([\d.]+)(,.*)?", requirement)
    if bounded is None:
        sys.exit(f"pyproject.toml: give {requirement} a lower bound, as NAME>=VERSION")
    return f"{bounded[1]}=={bounded[2]}"


def for_the_build():
    """It has an environment of its own, so its bounds need not agree with the others."""
    return map(pin, PROJECT["build-system"]["requires"])


def for_the_run():
    """All that a user's install can bring in; and the tools of the tests, at any version."""
    extras = PROJECT["project"]["optional-dependencies"]
    optional = [one for extra, listed in extras.items() if extra not in FOR_DEVELOPERS for one in listed]
    tools = [tool for tool in extras["test"] if not tool.startswith(NOT_NEEDED)]
    return [*map(pin, PROJECT["project"]["dependencies"] + optional), *tools]


if __name__ == "__main__":
    print(*dict(build=for_the_build, run=for_the_run)[sys.argv[1]](), sep="\n")
