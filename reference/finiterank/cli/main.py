"""The entry point: read the options, answer each file in a worker, print the outcomes."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import closing
from functools import partial

from finiterank.cli.commands import COMMANDS
from finiterank.cli.console import guarded
from finiterank.cli.options import parse_options
from finiterank.cli.outcome import Outcome, failure
from finiterank.cli.progress import Progress
from finiterank.cli.source import Source
from finiterank.cli.workers import Task, run_tasks
from finiterank.errors import FiniteRankError, InputError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit status."""
    given = list(sys.argv[1:] if arguments is None else arguments)
    return guarded("finiterank", partial(_run, given), if_unread=0)


def _run(given: Sequence[str]) -> int:
    try:
        options = parse_options(given)
        if "files" in options:
            return _answer_all(options)
        return _report(COMMANDS[options.command].run(options), None, options.json)
    except FiniteRankError as error:
        return _report(failure(error), None, "--json" in given)


def _answer_all(options: Namespace) -> int:
    tasks = _tasks(options)
    progress = Progress(sys.stderr, sys.stderr if options.json else sys.stdout, len(tasks))
    status = 0
    with closing(progress), closing(run_tasks(tasks, options, progress)) as outcomes:
        for task, outcome in zip(tasks, outcomes, strict=True):
            progress.clear()
            status = max(status, _report(outcome, task.name if tasks[1:] else None, options.json))
    return status


def _tasks(options: Namespace) -> list[Task]:
    if options.files.count("-") > 1:
        raise InputError("standard input can be read only once")
    sources = [Source.of(name, options.limits) for name in options.files]
    groups = [sources] if options.takes_a_pair else [[source] for source in sources]
    command = COMMANDS[options.command].run
    return [Task(group[0].name, partial(command, group, options)) for group in groups]


def _report(outcome: Outcome, name: str | None, as_json: bool) -> int:
    if as_json:
        print(json.dumps(({"file": name} if name else {}) | outcome.answer), flush=True)
    elif outcome.status:
        print(f"finiterank: {name + ': ' if name else ''}{outcome.text}", file=sys.stderr)
    elif name or outcome.text:
        print(f"{name}:\n{outcome.text}\n" if name else outcome.text, flush=True)
    return outcome.status
