"""``finiterank-oracle vectors``: write the test vectors and their schema."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from pathlib import Path

from finiterank import InputError
from finiterank.cli.output_files import FileKind, check_writable, write_file
from finiterank_properties.conformance.saved import VECTORS_VERSION
from finiterank_properties.vectors import build

MOST_EXAMPLES = 100_000


def add_arguments(parser: ArgumentParser) -> None:
    """Declare the options."""
    add = parser.add_argument
    add("--out", type=Path, required=True, metavar="DIR", help="the folder to write to")
    add(
        "--examples",
        type=int,
        default=build.DEFAULT_EXAMPLES,
        metavar="N",
        help="groups and pairs to generate, beside the catalogue (default %(default)s)",
    )
    add("--seed", type=int, default=0, metavar="S", help="which groups (default %(default)s)")
    add("--force", action="store_true", help="replace files of the same names that differ")


def run(options: Namespace) -> int:
    """Write ``vectors.json`` and its schema."""
    if not 0 <= options.examples <= MOST_EXAMPLES:
        raise InputError(f"--examples must be from 0 to {MOST_EXAMPLES}")
    listed = list(build.vectors(options.examples, options.seed))
    path, schema = options.out / "vectors.json", options.out / build.SCHEMA_NAME
    contents = {
        path: build.file_text(listed, options.examples, options.seed).encode(),
        schema: build.schema_text().encode(),
    }
    kinds = {file: FileKind("the same file", text.__eq__) for file, text in contents.items()}
    try:
        options.out.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot write to {options.out}: {error.strerror}") from error
    for file, kind in kinds.items():
        check_writable(file, kind, force=options.force)
    for file, content in contents.items():
        write_file(file, content, kinds[file], force=options.force)
    answer: dict[str, object] = {"vectors": len(listed), "version": VECTORS_VERSION}
    answer |= {"file": str(path), "schema": str(schema)}
    print(json.dumps(answer) if options.json else f"wrote {len(listed)} vectors to {path}")
    return 0
