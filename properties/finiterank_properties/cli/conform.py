"""``finiterank-oracle conform``: judge a program that speaks the conformance protocol."""

from __future__ import annotations

import gc
import json
import shutil
import sys
from argparse import REMAINDER, ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from finiterank import InputError
from finiterank.cli.output_files import add_force_option, check_writable, marked_kind, write_file
from finiterank_properties.conformance import saved, summaries
from finiterank_properties.conformance.cases import Stage
from finiterank_properties.conformance.outcomes import Outcome, Report
from finiterank_properties.conformance.run import Options, conform, replay
from finiterank_properties.conformance.server import RARE_COLLECTIONS
from finiterank_properties.conformance.wire import Json
from finiterank_spec.implementation import OPERATIONS

MOST_EXAMPLES = 10**6
_JUNIT = marked_kind("a JUnit report", rb"<testsuite")


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    parser.usage = "%(prog)s [options] -- COMMAND [ARGUMENT ...]"
    parser.epilog = f"The operations are {', '.join(OPERATIONS)}."
    add = parser.add_argument
    add(
        "--operation",
        action="append",
        choices=OPERATIONS,
        metavar="NAME",
        help="ask only for this operation; may be repeated",
    )
    add(
        "--examples",
        type=int,
        default=Options.examples,
        metavar="N",
        help="groups and pairs to generate, beside the catalogue (default %(default)s)",
    )
    add("--seed", type=int, default=0, metavar="S", help="which groups (default %(default)s)")
    add("--jobs", type=int, default=1, metavar="J", help="copies of the program to run at once")
    add(
        "--timeout",
        type=float,
        default=Options.timeout,
        metavar="SECONDS",
        help="time for one reply, the program's start included (default %(default)g)",
    )
    add(
        "--stage",
        action="append",
        choices=[stage.value for stage in Stage],
        help="run only this stage; may be repeated",
    )
    add("--keep-going", action="store_true", help="never drop an operation, nor stop early")
    add(
        "--out",
        type=Path,
        default=Path("conformance-failures"),
        metavar="DIR",
        help="where failures are saved (default %(default)s)",
    )
    add("--junit", type=Path, metavar="FILE", help="also write the report as JUnit XML")
    add_force_option(parser)
    add(
        "--replay",
        type=Path,
        action="append",
        metavar="FILE",
        help="ask just what a saved failure or a file of vectors holds; may be repeated",
    )
    add("command", nargs=REMAINDER, metavar="COMMAND", help="the program, with its arguments")


def run(options: Namespace) -> int:
    """Exit status 0 if the run passed."""
    gc.set_threshold(*RARE_COLLECTIONS)
    command = options.command[1:] if options.command[:1] == ["--"] else options.command
    _require_sense(options, command)
    chosen = Options(
        options.operation or OPERATIONS,
        [Stage(name) for name in options.stage or Stage],
        options.examples,
        options.seed,
        options.jobs,
        options.timeout,
        options.keep_going,
    )
    if options.replay:
        report = replay(command, chosen, [x for path in options.replay for x in saved.load(path)])
        files = [saved.as_group_file(failure) for failure in report.findings]
    else:
        try:
            report = conform(command, chosen, _show_progress)
        finally:
            _show_progress("")
        files = [_save(failure, report, options, command) for failure in report.findings]
    if options.junit:
        try:
            junit = summaries.as_junit(report, files)
            write_file(options.junit, junit, _JUNIT, force=options.force)
        except InputError as error:
            report.notes.append(str(error))
    answer = summaries.as_json(report, files) | {"seed": options.seed, "examples": options.examples}
    print(json.dumps(answer) if options.json else summaries.as_text(report, files))
    return 0 if report.passed else 1


def _require_sense(options: Namespace, command: Sequence[str]) -> None:
    """Refuse before the run, which can be long."""
    if not command:
        raise InputError("name the program to judge, as in: conform -- python my_program.py")
    if not shutil.which(command[0]):
        raise InputError(f"cannot run {command[0]!r}: there is no such executable")
    if not 0 <= options.examples <= MOST_EXAMPLES:
        raise InputError(f"--examples must be from 0 to {MOST_EXAMPLES}")
    if options.jobs < 1:
        raise InputError("--jobs must be at least 1")
    if not 0 < options.timeout <= 10**6:
        raise InputError("--timeout must be a positive number of seconds, at most a million")
    if options.out.exists() and not options.out.is_dir():
        raise InputError(f"--out needs a folder, and {options.out} is not one")
    if options.replay and (options.stage or options.jobs > 1):
        raise InputError("--replay does not go with --stage or --jobs")
    if options.junit:
        check_writable(options.junit, _JUNIT, force=options.force)


def _save(failure: Outcome, report: Report, options: Namespace, command: Sequence[str]) -> Json:
    """The group file. If it cannot be saved, the report still shows it."""
    try:
        return saved.save(failure, options.out, command, options.timeout)
    except (OSError, InputError) as error:
        if (note := f"cannot write to {options.out}: {error}") not in report.notes:
            report.notes.append(note)
        return saved.as_group_file(failure)


def _show_progress(line: str) -> None:
    if sys.stderr.isatty():
        print(f"\r\x1b[K{line}", end="", file=sys.stderr, flush=True)
