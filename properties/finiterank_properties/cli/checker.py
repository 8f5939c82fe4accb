"""``finiterank-oracle checker``: write the checker as one file that needs only Python."""

import hashlib
import json
import re
from argparse import ArgumentParser, Namespace

from finiterank.cli.output_files import add_force_option, marked_kind, write_file
from finiterank_spec.certificate.archive import MARK, archive

CHECKER = marked_kind("a checker", re.escape(MARK))


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options of the command."""
    text = "the file to write (default: check.pyz)"
    parser.add_argument("--out", metavar="FILE", default="check.pyz", help=text)
    add_force_option(parser)


def run(options: Namespace) -> int:
    """Write the file, and give the digest by which a reader can know it."""
    content = archive()
    write_file(options.out, content, CHECKER, force=options.force)
    digest = hashlib.sha256(content).hexdigest()
    if options.json:
        print(json.dumps({"file": options.out, "sha256": digest}))
    else:
        print(f"wrote {options.out}, with SHA-256 {digest}")
        print(f"run it as: python -I -S {options.out} GROUP.json CERTIFICATE.json")
    return 0
