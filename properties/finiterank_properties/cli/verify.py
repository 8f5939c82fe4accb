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
from finiterank.formats import InputLimits
from finiterank.formats.reading import file_content
from finiterank_spec.certificate import CertificateError, CheckerLimits, verify
from finiterank_spec.certificate.bare.checker import Claim, sentence
from finiterank_spec.certificate.verification import is_about_membership

PREFIXES = {CheckerLimits: "max_certificate_", InputLimits: "max_"}


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options of the command."""
    parser.usage = "%(prog)s [options] FILE [[SECOND_FILE] CERTIFICATE]"
    add = parser.add_argument
    files = "a group file; the file of the subgroup or the matrix, if the certificate needs one; "
    files += "and the certificate, without which one is made. One may be - for standard input"
    add("files", nargs="+", metavar="FILE", help=files)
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
    if len(names) > 3:
        raise fr.InputError("verify takes at most a group, a second file and a certificate")
    if names.count("-") > 1:
        raise fr.InputError("standard input can be read only once")
    first, *second = (Source.of(name, options.limits) for name in names[:-1] or names)
    # With a second file, --subgroup speaks of that one.
    file = first.read(Namespace(**vars(options) | {"subgroup": None}) if second else options)
    certificate = _content(names[-1], limits.size) if names[1:] else None
    element, lines = None, []
    if second and certificate and is_about_membership(certificate[: limits.size]):
        file, element = replace(file, subgroup=None), second[0].read_matrix(options, file.group)
        read["element"] = {"field": str(element.field), "degree": element.height}
        lines.append(f"read a matrix: degree {element.height}, over {element.field}")
    elif second:
        other = second[0].read(
            Namespace(**vars(options) | {"group": options.subgroup, "subgroup": None})
        )
        file = replace(file, subgroup=other.group, subgroup_origin=other.origin)
        lines += other.notes
    reading = reading_of(file)
    read |= reading.keys
    for line in [] if options.quiet else [*reading.lines, *lines]:
        print(f"finiterank-oracle: {line}", file=sys.stderr)

    if options.index and file.subgroup is None:
        raise fr.InputError('no subgroup: --index needs a "subgroup" key in the file')
    if certificate is None:
        subgroup = file.subgroup if options.index else None
        made = fr.certificate(file.group, method=options.method, subgroup=subgroup)
        return verify(file.group, made, subgroup=subgroup, limits=limits)
    claim = verify(file.group, certificate, subgroup=file.subgroup, element=element, limits=limits)
    if (second or options.index) and "finite_rank" in claim:
        raise fr.InputError("this certificate is about the ranks of one group, and no subgroup")
    return claim


def _content(name: str, limit: int) -> bytes:
    """A file, cut off soon after the limit, where the checker will refuse it."""
    limits = InputLimits(file_size=limit)
    return Source.of(name, limits).content or (b"" if name == "-" else file_content(name, limits))


def _limits(kind: type[CheckerLimits | InputLimits], options: Namespace) -> dict[str, int]:
    return {limit.name: getattr(options, PREFIXES[kind] + limit.name) for limit in fields(kind)}
