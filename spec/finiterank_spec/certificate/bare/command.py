"""Check a finiterank certificate against its group, with nothing but Python."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import fields
from itertools import islice

from . import plain_arithmetic
from .checker import check, sentence
from .format import OfOneGroup
from .group_file import Entries, Ring, rational_matrices, read_group_file
from .meter import CheckerLimits, Meter
from .reading import decode, read
from .refusals import BAD_INPUT, Refusal, require

_GROUP_FILE_SIZE = 10**9


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status 0 if the claim is proved, 1 if it is not, and 2 for bad input."""
    options, answer = _parser().parse_intermixed_args(arguments), dict[str, object]()
    try:
        text = _verdict(options, answer)
    except Refusal as refusal:
        answer |= {"verified": False, "error": refusal.code, "message": str(refusal)}
        text = json.dumps(answer) if options.json else f"not verified: {refusal}"
        print(text, file=sys.stdout if options.json else sys.stderr)
        return 2 if refusal.code == BAD_INPUT else 1
    print(json.dumps(answer) if options.json else text)
    return 0


def _verdict(options: Namespace, answer: dict[str, object]) -> str:
    names = [limit.name for limit in fields(CheckerLimits)]
    limits = CheckerLimits(**{name: getattr(options, "max_certificate_" + name) for name in names})
    meter = Meter(plain_arithmetic, limits)
    file = read_group_file(_content(options.group, _GROUP_FILE_SIZE))
    ring, second = file.ring, file.subgroup
    if options.second:
        other = read_group_file(_content(options.second, _GROUP_FILE_SIZE))
        ring, second = other.ring if ring == Ring() else ring, other.generators
        require(other.ring in (ring, Ring()), "write both files over one field", BAD_INPUT)
        for alone in (file, other):  # Neither file may borrow the other's name.
            rational_matrices(alone.generators, alone.ring, meter)
    matrices = rational_matrices([*file.generators, *second], ring, meter)
    answer["read"] = {"ring": str(ring), "generators": file.generators, "second": second}
    if not options.json:
        print(_described(ring, file.generators, second), flush=True)
    content = _content(options.certificate, limits.size)
    limits.check("size", len(content))
    evidence, count = read(decode(content)), len(file.generators)
    unused = bool(options.second) and isinstance(evidence, OfOneGroup)
    require(not unused, "this certificate is about one group: give one file", BAD_INPUT)
    claim = check(matrices[:count], matrices[count:], evidence, meter)
    answer |= {"verified": True, "claim": claim}
    return sentence(claim)


def _described(ring: Ring, generators: list[Entries], second: list[Entries]) -> str:
    """The matrices in full. Only text that has passed the grammar of entries is shown."""
    lines = [f"read the group G of degree {len(generators[0])} over {ring}, with the generators"]
    for name, matrices in (("g", generators), ("h", second)):
        lines += ["and the matrix, or the generators of H,"] * (name == "h" and bool(second))
        for i, rows in enumerate(matrices, 1):
            lines.append(f"  {name}{i} = [{', '.join('[' + ', '.join(r) + ']' for r in rows)}]")
    return "\n".join(lines).encode("ascii", "backslashreplace").decode()


def _content(name: str, limit: int) -> bytes:
    """A file, cut off soon after the limit."""
    try:
        with open(0 if name == "-" else name, "rb", closefd=name != "-") as file:
            chunks = iter(lambda: file.read(2**20), b"")
            return b"".join(islice(chunks, max(limit, 0) // 2**20 + 1))
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise Refusal(f"cannot read {name!r}: {reason}", BAD_INPUT) from None


def _parser() -> ArgumentParser:
    parser = ArgumentParser(description=__doc__, allow_abbrev=False)
    add = parser.add_argument
    add("group", metavar="GROUP", help="a group file, as finiterank convert --to json writes it")
    add("second", metavar="SECOND", nargs="?", help="another, for the subgroup or the matrix")
    add("certificate", metavar="CERTIFICATE")
    add("--json", action="store_true", help="answer with one line of JSON")
    for limit in fields(CheckerLimits):
        text = f"{limit.metadata['help']} (default: {limit.default})"
        add(
            f"--max-certificate-{limit.name}",
            type=int,
            default=limit.default,
            metavar="N",
            help=text,
        )
    return parser
