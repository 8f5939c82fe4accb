"""``finiterank-oracle audit``: test the statements of the paper, and our own."""

from __future__ import annotations

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from math import isfinite
from pathlib import Path

from finiterank import InputError
from finiterank_properties.audit.page import as_html
from finiterank_properties.audit.run import DEFAULT_EXAMPLES, DEFAULT_TIMEOUT, run_audit
from finiterank_properties.audit.text import as_json, as_text
from finiterank_spec.implementation import reference
from finiterank_spec.statement import Statement
from finiterank_spec.statements import select


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    add = parser.add_argument
    add(
        "statements",
        nargs="*",
        metavar="STATEMENT",
        help='such as "Lemma 3.9" or 2.10; default all',
    )
    add(
        "--examples",
        type=int,
        default=DEFAULT_EXAMPLES,
        metavar="N",
        help="instances to generate in each family, beside the catalogue (default %(default)s)",
    )
    add("--seed", type=int, default=0, metavar="S", help="which instances (default %(default)s)")
    add("--jobs", type=int, default=1, metavar="J", help="processes to use (default %(default)s)")
    add("--method", choices=("default", "paper"), default="default", help="paper: no shortcuts")
    add(
        "--timeout",
        type=float,
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help="processor time for one claim on one instance; 0 for no limit (default %(default)g)",
    )
    add("--html", type=Path, metavar="FILE", help="also write the report as one page")
    add("--list", action="store_true", help="show the statements, and test nothing")


def run(options: Namespace) -> int:
    """Exit status 0 unless a statement failed."""
    statements = select(options.statements)
    if options.list:
        print(_listing(statements, options.json))
        return 0
    if not (isfinite(options.timeout) and 0 <= options.timeout <= 10**6):
        raise InputError("--timeout must be a number of seconds, at most a million")
    if options.html:
        _require_writable(options.html)
    report = run_audit(
        statements,
        reference(options.method),
        examples=options.examples,
        seed=options.seed,
        jobs=options.jobs,
        timeout=options.timeout,
        progress=_show_progress,
    )
    if options.html:
        try:
            options.html.write_text(as_html(report), encoding="utf-8")
        except OSError as error:
            raise InputError(f"cannot write {options.html}: {error.strerror}") from error
    print(json.dumps(as_json(report)) if options.json else as_text(report))
    return 0 if report.passed else 1


def _require_writable(path: Path) -> None:
    """Refuse before the run, which can be long."""
    target = path if path.exists() else path.parent
    if path.is_dir() or not path.parent.is_dir() or not os.access(target, os.W_OK):
        raise InputError(f"cannot write {path}")


def _listing(statements: Sequence[Statement], as_one_object: bool) -> str:
    if as_one_object:
        rows = [{"id": s.id, "says": s.says, "needs": sorted(s.needs)} for s in statements]
        return json.dumps({"statements": rows})
    return "\n".join(f"{statement.id}: {statement.says}" for statement in statements)


def _show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        line = f"instance {done} of {total}" if done < total else ""
        print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)
