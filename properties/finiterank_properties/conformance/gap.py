"""Where GAP is, for the Polenta adapter and the benchmarks."""

import os
import shlex
import shutil
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path


def gap_command() -> list[str] | None:
    """The command that starts GAP, or None if there is none.

    It is the command line in ``FINITERANK_GAP``, else the GAP of the installed package
    passagemath-gap, else ``gap`` on the path.
    """
    if given := shlex.split(os.environ.get("FINITERANK_GAP", "")):
        return given
    try:
        root = Path(str(distribution("passagemath-gap").locate_file("gap")))
    except PackageNotFoundError:
        root = None
    if root and (root / "gap").is_file():
        return [str(root / "gap"), "-l", str(root)]
    found = shutil.which("gap")
    return [found] if found else None


def missing_for_polenta() -> str | None:
    """What must be installed before Polenta can run, or None if nothing is missing."""
    command = gap_command()
    if not command or not shutil.which(command[0]):
        return "GAP was not found: pip install passagemath-gap, or set FINITERANK_GAP"
    if not shutil.which("gp"):
        return "Polenta needs PARI's gp on the path: install pari-gp"
    return None
