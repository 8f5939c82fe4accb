"""The options of the command."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from dataclasses import fields
from math import isfinite
from typing import get_args

from finiterank.api.methods import Method
from finiterank.cli.commands import COMMANDS
from finiterank.cli.console import Parser, positive_integer
from finiterank.cli.source import add_reading_options
from finiterank.formats import InputLimits
from finiterank.runtime import Settings
from finiterank.version import __version__


def parse_options(arguments: Sequence[str]) -> Namespace:
    """The options, with the limits on input gathered in ``limits``."""
    parser = Parser(
        prog="finiterank",
        description="Ranks of finitely generated matrix groups, computed exactly.",
        epilog="Exit status: 0 an answer; 2 bad input; 3 a limit reached, or undecided.",
    )
    parser.add_argument("--version", action="version", version=f"finiterank {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, module in COMMANDS.items():
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_options(command)
        if getattr(module, "READS_GROUPS", True):
            _add_common_options(command)
        else:
            command.add_argument("--json", action="store_true", help="answer with one line of JSON")
    options, others = parser.parse_known_args(arguments)
    if "files" not in options:
        return parser.parse_args(arguments)
    # Files may stand on both sides of an option, which argparse does not gather by itself.
    if unknown := [word for word in others if word.startswith("-") and word != "-"]:
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    options.files += others
    if options.command == "index" and not options.each and len(options.files) > 2:
        parser.error("index takes a group and a subgroup; for several groups, add --each")
    options.takes_a_pair = options.command in ("index", "contains")
    options.takes_a_pair &= not getattr(options, "each", False)
    if getattr(options, "certificate", None) and len(options.files) > 1 + options.takes_a_pair:
        parser.error("--certificate takes one group")
    limits = {limit.name: getattr(options, f"max_{limit.name}") for limit in fields(InputLimits)}
    options.limits = InputLimits(**limits)
    return options


def _add_common_options(command: ArgumentParser) -> None:
    add = command.add_argument
    add("--json", action="store_true", help="answer with one line of JSON for each file")
    add("--method", choices=get_args(Method), default="default", help="paper: use no shortcut")
    add("--explain", action="store_true", help="narrate the run in the terms of the paper")
    add("--quiet", action="store_true", help="do not say on standard error what was read")
    add_reading_options(command)
    add(
        "--prime",
        type=positive_integer,
        metavar="P",
        help="use the least admissible prime from P on",
    )
    add(
        "--jobs", type=positive_integer, default=1, metavar="J", help="files at a time (default: 1)"
    )
    add = command.add_argument_group("limits").add_argument
    add("--timeout", type=_seconds, metavar="SECONDS", help="for each file (default: none)")
    limits = [
        ("memory-limit", 4096, "megabytes for each file"),
        ("orbit-limit", Settings.orbit_limit, "points in a stabiliser chain"),
        ("budget", Settings.budget, "steps for a question of membership or an index"),
    ] + [
        (f"max-{limit.name.replace('_', '-')}", limit.default, limit.metadata["help"])
        for limit in fields(InputLimits)
    ]
    for name, default, meaning in limits:
        text = f"{meaning} (default: {default})"
        add(f"--{name}", type=positive_integer, default=default, metavar="N", help=text)


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = 0
    if not (isfinite(seconds) and seconds > 0):
        raise ArgumentTypeError(f"{text!r} is not a positive number of seconds")
    return seconds
