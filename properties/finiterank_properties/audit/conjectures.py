"""Reads the statements that a user's Python file declares."""

from __future__ import annotations

import sys
from collections import Counter
from pathlib import Path
from runpy import run_path
from traceback import extract_tb

from finiterank import InputError
from finiterank_spec.conjecture import collecting
from finiterank_spec.statement import Statement
from finiterank_spec.statements import STATEMENTS


def load(path: Path) -> list[Statement]:
    """Run the file, and return its conjectures and any other statements that it names."""
    if not path.is_file():
        raise InputError(f"cannot read {path}: there is no such file")
    # As for ``python FILE``, the modules beside it can be imported.
    sys.path.append(str(path.resolve().parent))
    try:
        with collecting() as conjectures:
            names = run_path(str(path), run_name="conjectures")
    except (Exception, SystemExit) as error:
        raise InputError(_problem(path, error)) from error
    named = (x for x in names.values() if isinstance(x, Statement) and x not in STATEMENTS)
    statements = list(dict.fromkeys([*conjectures, *named]))
    if not statements:
        raise InputError(f"{path} declares nothing: put @conjecture above a function")
    if empty := [statement.id for statement in statements if not statement.claims]:
        raise InputError(f"{path}: {empty[0]} has no claim")
    return statements


def require_distinct_ids(statements: list[Statement]) -> None:
    """A report tells statements apart by their ids."""
    if repeated := [name for name, n in Counter(s.id for s in statements).items() if n > 1]:
        raise InputError(f"two statements are called {repeated[0]}")


def _problem(path: Path, error: BaseException) -> str:
    lines = [f.lineno for f in extract_tb(error.__traceback__) if f.filename == str(path)]
    if isinstance(error, SyntaxError) and error.filename == str(path):
        return f"{path}, line {error.lineno}: {error.msg}"
    place = f"{path}, line {lines[-1]}" if lines else str(path)
    return f"{place}: {type(error).__name__}: {error}"
