"""Give a block triangular form and the completely reducible part."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

import finiterank as fr
from finiterank.cli.outcome import Outcome
from finiterank.cli.source import GROUP_FILE, Source
from finiterank.entries.display import json_matrices, matrix_text
from finiterank.formats import (
    to_json_object,
)


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help=GROUP_FILE)


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """A change of basis, its block sizes, and the completely reducible part as a group file."""
    group, method = sources[0].read(options).group, options.method
    form = fr.completely_reducible_form(group, method=method)
    part = fr.completely_reducible_part(group, method=method)
    (basis,) = json_matrices([form.change_of_basis])
    answer = {"change_of_basis": basis, "block_sizes": form.block_sizes} | to_json_object(part)
    text = (
        f"block sizes: {', '.join(map(str, form.block_sizes))}\n\n"
        f"change of basis x, for which x⁻¹Gx is block upper triangular:\n"
        f"{matrix_text(form.change_of_basis)}\n\ncompletely reducible part:\n{part}"
    )
    return Outcome(answer, text)
