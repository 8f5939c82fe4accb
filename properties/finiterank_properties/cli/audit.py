"""``finiterank-oracle audit``: test the statements of the paper, our own, or a user's."""

from __future__ import annotations

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from contextlib import redirect_stdout
from math import isfinite
from pathlib import Path

from finiterank import InputError
from finiterank.cli.output_files import add_force_option, check_writable, marked_kind, write_file
from finiterank_properties.audit.conjectures import load, require_distinct_ids
from finiterank_properties.audit.page import as_html
from finiterank_properties.audit.results import Status
from finiterank_properties.audit.run import DEFAULT_EXAMPLES, DEFAULT_TIMEOUT, run_audit
from finiterank_properties.audit.text import as_json, as_text
from finiterank_spec.implementation import reference
from finiterank_spec.statement import Statement
from finiterank_spec.statements import select

EXIT_STATUS = {Status.PASSED: 0, Status.FAILED: 1, Status.UNDECIDED: 3}
MOST_JOBS_BY_DEFAULT = 4
PAGE = marked_kind("the page of an audit", rb"<title>finiterank audit</title>")


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    add = parser.add_argument
    add(
        "statements",
        nargs="*",
        metavar="STATEMENT",
        help='such as "Lemma 3.9" or 2.10, or a FILE.py of conjectures; default all',
    )
    add(
        "--examples",
        type=int,
        default=DEFAULT_EXAMPLES,
        metavar="N",
        help="instances to generate in each family, beside the catalogue (default %(default)s)",
    )
    add("--seed", type=int, default=0, metavar="S", help="which instances (default %(default)s)")
    add(
        "--jobs",
        type=int,
        default=min(os.cpu_count() or 1, MOST_JOBS_BY_DEFAULT),
        metavar="J",
        help="processes to use (default %(default)s)",
    )
    add("--method", choices=("default", "paper"), default="default", help="paper: no shortcuts")
    add(
        "--timeout",
        type=float,
        default=DEFAULT_TIMEOUT,
        metavar="SECONDS",
        help="processor time for one claim on one instance; 0 for no limit (default %(default)g)",
    )
    add("--html", type=Path, metavar="FILE", help="also write the report as one page")
    add_force_option(parser)
    add("--list", action="store_true", help="show the statements, and test nothing")


def run(options: Namespace) -> int:
    """Exit status 0 unless a statement failed or was left undecided, or a conjecture is false."""
    # What a user's file prints must not get into the report.
    with redirect_stdout(sys.stderr):
        statements = _statements(options.statements)
    if options.list:
        print(_listing(statements, options.json))
        return 0
    if not (isfinite(options.timeout) and 0 <= options.timeout <= 10**6):
        raise InputError("--timeout must be a number of seconds, at most a million")
    if options.html:
        check_writable(options.html, PAGE, force=options.force)
    with redirect_stdout(sys.stderr):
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
        write_file(options.html, as_html(report), PAGE, force=options.force)
    print(json.dumps(as_json(report)) if options.json else as_text(report))
    return EXIT_STATUS[report.outcome]


def _statements(arguments: Sequence[str]) -> list[Statement]:
    files = dict.fromkeys(name for name in arguments if name.lower().endswith(".py"))
    names = [name for name in arguments if name not in files]
    statements = list(select(names)) if names or not files else []
    statements += [statement for name in files for statement in load(Path(name))]
    require_distinct_ids(statements)
    return statements


def _listing(statements: Sequence[Statement], as_one_object: bool) -> str:
    if as_one_object:
        rows = [{"id": s.id, "says": s.says, "needs": sorted(s.needs)} for s in statements]
        return json.dumps({"statements": rows})
    return "\n".join(f"{statement.id}: {statement.says}" for statement in statements)


def _show_progress(done: int, total: int) -> None:
    if sys.stderr.isatty():
        line = f"instance {done} of {total}" if done < total else ""
        print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)
