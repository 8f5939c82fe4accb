"""The entry point of ``finiterank-oracle``.

A subcommand is a module of this package with ``add_arguments(parser)`` and ``run(options) -> int``.
It gets ``--json`` from here, and reports bad input by raising a ``FiniteRankError``.
"""

from __future__ import annotations

import json
import sys
from argparse import ArgumentError, ArgumentParser
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module

from finiterank import __version__
from finiterank.cli.console import Parser, guarded
from finiterank.cli.outcome import failure

PROGRAM = "finiterank-oracle"

SUBCOMMANDS = {
    "audit": "test each statement of the paper on groups with known answers",
    "conform": "judge another program by its answers",
    "vectors": "write test vectors, with their JSON Schema",
    "verify": "check a certificate against its group, or make one and check it",
    "checker": "write a checker of certificates that needs only Python",
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    given = list(sys.argv[1:] if arguments is None else arguments)
    return guarded(PROGRAM, partial(_run, given), if_unread=1)


def _run(given: Sequence[str]) -> int:
    try:
        options = _parser(given).parse_args(given)
        return int(options.run(options))
    except OSError:
        raise
    except Exception as error:
        outcome = failure(error)
        # What follows "--" belongs to another program.
        if "--json" in given[: given.index("--") if "--" in given else None]:
            print(json.dumps(outcome.answer))
        else:
            print(f"{PROGRAM}: {outcome.text}", file=sys.stderr)
        return outcome.status


def _parser(given: Sequence[str]) -> ArgumentParser:
    parser = Parser(prog=PROGRAM, description="Test the paper, a certificate or another program.")
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    subparsers = parser.add_subparsers(dest="subcommand", metavar="COMMAND", required=True)
    for name, summary in SUBCOMMANDS.items():
        subparser = subparsers.add_parser(
            name, help=summary, description=summary.capitalize() + ".", allow_abbrev=False
        )
        # Only the chosen subcommand is loaded, so checking a certificate loads no strategies.
        if name in given[:1]:
            module = import_module(f"{__package__}.{name}")
            module.add_arguments(subparser)
            with suppress(ArgumentError):  # The subcommand has described --json itself.
                subparser.add_argument("--json", action="store_true", help="print one JSON object")
            subparser.set_defaults(run=module.run)
    return parser
