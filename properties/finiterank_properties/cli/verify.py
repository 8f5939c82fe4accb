"""``finiterank-oracle verify``: check a certificate against a group, or make one and check it."""

import json
import sys
from argparse import ArgumentParser, Namespace
from dataclasses import fields, replace
from typing import get_args

import finiterank as fr
from finiterank.api.methods import Method
from finiterank.cli.console import positive_integer
from finiterank.cli.outcome import failure
from finiterank.cli.source import Source, add_reading_options, reading_of
from finiterank.formats import GroupFile, InputLimits
from finiterank.formats.reading import file_content
from finiterank_spec.certificate import CertificateError, CheckerLimits, verify
from finiterank_spec.certificate.bare.checker import Claim, sentence
from finiterank_spec.certificate.verification import is_about_membership

FILES = {
    "FILE": "a group file; any one file may be - for standard input",
    "SECOND_FILE": "the subgroup or the matrix, if the certificate is about one",
    "CERTIFICATE": "from --certificate; if there is none, one is made",
}
PREFIXES = {CheckerLimits: "max_certificate_", InputLimits: "max_"}


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options of the command."""
    parser.usage = "%(prog)s [options] FILE [[SECOND_FILE] CERTIFICATE]"
    add = parser.add_argument
    # Each is taken as it comes. With nargs, argparse would refuse an option between two files.
    for name, text in FILES.items():
        add("files", action="append", metavar=name, help=text).required = name == "FILE"
    add("--json", action="store_true", help="answer with one line of JSON")
    add("--quiet", action="store_true", help="do not say on standard error what was read")
    add_reading_options(parser)
    add = parser.add_argument_group("where no certificate is given").add_argument
    add("--index", action="store_true", help="certify the subgroup in the file, not the ranks")
    add("--method", choices=get_args(Method), default="default", help="paper: use no shortcut")
    add = parser.add_argument_group("limits").add_argument
    for kind, prefix in PREFIXES.items():
        for limit in fields(kind):
            option = "--" + (prefix + limit.name).replace("_", "-")
            text = f"{limit.metadata['help']} (default: {limit.default})"
            add(option, type=positive_integer, default=limit.default, metavar="N", help=text)


def run(options: Namespace) -> int:
    """Exit status 0 if the claim is proved, 1 if not, 2 for bad input, 3 for a limit reached."""
    read: dict[str, object] = {}
    try:
        claim = _proved(options, read)
    except fr.FiniteRankError as error:
        outcome = failure(error)
        if options.json:
            print(
                json.dumps({"verified": False} | outcome.answer | ({"read": read} if read else {}))
            )
        else:
            print(f"not verified: {outcome.text}", file=sys.stderr)
        return 1 if isinstance(error, CertificateError) else outcome.status
    answer = {"verified": True, "claim": claim, "read": read}
    print(json.dumps(answer) if options.json else sentence(claim))
    return 0


def _proved(options: Namespace, read: dict[str, object]) -> Claim:
    names, limits = options.files, CheckerLimits(**_limits(CheckerLimits, options))
    options.limits = InputLimits(**_limits(InputLimits, options))
    if names.count("-") > 1:
        raise fr.InputError("standard input can be read only once")
    sources = [Source.of(name, options.limits) for name in names[:-1] or names]
    certificate = _content(names[-1], limits.size) if names[1:] else None
    membership = bool(
        sources[1:] and certificate and is_about_membership(certificate[: limits.size])
    )
    file, element = _read(sources, options, membership)
    reading = reading_of(file)
    read |= reading.keys
    if element is not None:
        read["element"] = {"field": str(element.field), "degree": element.height}
        reading.lines.append(f"read a matrix: degree {element.height}, over {element.field}")
    for line in [] if options.quiet else reading.lines:
        print(f"finiterank-oracle: {line}", file=sys.stderr)

    if options.index and file.subgroup is None:
        raise fr.InputError('no subgroup: --index needs a "subgroup" key in the file')
    if certificate is None:
        subgroup = file.subgroup if options.index else None
        made = fr.certificate(file.group, method=options.method, subgroup=subgroup)
        return verify(file.group, made, subgroup=subgroup, limits=limits)
    claim = verify(file.group, certificate, subgroup=file.subgroup, element=element, limits=limits)
    if (sources[1:] or options.index) and "finite_rank" in claim:
        raise fr.InputError("this certificate is about the ranks of one group, and no subgroup")
    return claim


def _read(
    sources: list[Source], options: Namespace, membership: bool
) -> tuple[GroupFile, fr.Matrix | None]:
    """The group with any subgroup, and any matrix. ``--subgroup`` speaks of the last file."""
    if not sources[1:]:
        return sources[0].read(options), None
    alone = vars(options) | {"subgroup": None}
    file = replace(sources[0].read(Namespace(**alone)), subgroup=None)
    if membership:
        return file, sources[1].read_matrix(options, file.group)
    other = sources[1].read(Namespace(**alone | {"group": options.subgroup}))
    notes = (*file.notes, *other.notes)
    return replace(file, subgroup=other.group, subgroup_origin=other.origin, notes=notes), None


def _content(name: str, limit: int) -> bytes:
    """A file, cut off soon after the limit, where the checker will refuse it."""
    limits = InputLimits(file_size=limit)
    return Source.of(name, limits).content or (b"" if name == "-" else file_content(name, limits))


def _limits(kind: type[CheckerLimits | InputLimits], options: Namespace) -> dict[str, int]:
    return {limit.name: getattr(options, PREFIXES[kind] + limit.name) for limit in fields(kind)}
