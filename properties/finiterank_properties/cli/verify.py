"""``finiterank-oracle verify``: check a certificate against a group."""

import json
import sys
from argparse import ArgumentParser, Namespace
from contextlib import nullcontext
from dataclasses import fields

from finiterank import FiniteRankError, InputError, LimitReachedError, MatrixGroup
from finiterank.cli.console import positive_integer
from finiterank.formats import FORMATS, InputLimits, parse_file
from finiterank_spec.certificate import CertificateError, CheckerLimits, verify

PREFIXES = {CheckerLimits: "max_certificate_", InputLimits: "max_"}


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options of the command."""
    add = parser.add_argument
    add("file", metavar="FILE", help="a group file, or - for standard input")
    add("certificate", metavar="CERTIFICATE", help="from finiterank rank --certificate, or -")
    add("--json", action="store_true", help="answer with one line of JSON")
    add("--format", choices=FORMATS, help="the form of the group (default: recognise it)")
    add = parser.add_argument_group("limits").add_argument
    for kind, prefix in PREFIXES.items():
        for limit in fields(kind):
            option = "--" + (prefix + limit.name).replace("_", "-")
            text = f"{limit.metadata['help']} (default: {limit.default})"
            add(option, type=positive_integer, default=limit.default, metavar="N", help=text)


def run(options: Namespace) -> int:
    """Exit status 0 if the claim is proved, 1 if not, 2 for bad input, 3 for too large a group."""
    limits = CheckerLimits(**_limits(CheckerLimits, options))
    try:
        if options.file == options.certificate == "-":
            raise InputError("standard input can be read only once")
        claim = verify(_group(options), _content(options.certificate, limits.size), limits=limits)
    except FiniteRankError as error:
        if options.json:
            print(json.dumps({"verified": False, "error": error.code, "message": str(error)}))
        else:
            print(f"not verified: {error}", file=sys.stderr)
        if isinstance(error, CertificateError):
            return 1
        return 3 if isinstance(error, LimitReachedError) else 2
    print(json.dumps({"verified": True, "claim": claim}) if options.json else _sentence(claim))
    return 0


def _group(options: Namespace) -> MatrixGroup:
    limits = InputLimits(**_limits(InputLimits, options))
    content = _content(options.file, limits.file_size)
    return parse_file(content, format=options.format, limits=limits).group


def _content(name: str, limit: int) -> bytes:
    """A file, cut off soon after the limit, where its reader will refuse it."""
    content = bytearray()
    try:
        with nullcontext(sys.stdin.buffer) if name == "-" else open(name, "rb") as file:
            while len(content) <= limit and (chunk := file.read(1 << 20)):
                content += chunk
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read {name!r}: {reason}") from None
    return bytes(content)


def _sentence(claim: dict[str, bool | int]) -> str:
    if not claim["finite_rank"]:
        return "verified: the group is not of finite rank"
    return (
        "verified: finite rank, Hirsch number {hirsch_number} (completely reducible part "
        "{completely_reducible_rank}, unipotent radical {unipotent_radical_rank})"
    ).format(**claim)


def _limits(kind: type[CheckerLimits | InputLimits], options: Namespace) -> dict[str, int]:
    return {limit.name: getattr(options, PREFIXES[kind] + limit.name) for limit in fields(kind)}
