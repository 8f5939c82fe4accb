"""Test for finite, solvable, polycyclic-by-finite and more."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

import finiterank as fr
from finiterank.cli.outcome import Outcome, table
from finiterank.cli.source import GROUP_FILE, Source

STRUCTURE_TESTS = {
    "solvable": fr.is_solvable,
    "polycyclic_by_finite": fr.is_polycyclic_by_finite,
    "nilpotent_by_finite": fr.is_nilpotent_by_finite,
    "abelian_by_finite": fr.is_abelian_by_finite,
    "central_by_finite": fr.is_central_by_finite,
    "completely_reducible": fr.is_completely_reducible,
}


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help=GROUP_FILE)


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """The structure tests; None for those that need a number field where there is none."""
    group, method = sources[0].read(options).group, options.method
    answer: dict[str, object] = {
        "solvable_by_finite": fr.is_solvable_by_finite(group, method=method),
        "finite_rank": fr.is_finite_rank(group, method=method),
        "finite": (order := fr.order(group, method=method)) is not None,
        "order": order,
        "unipotent": fr.is_unipotent(group),
    }
    for name, test in STRUCTURE_TESTS.items():
        answer[name] = test(group, method=method) if group.field.is_number_field else None
    rows = {k.replace("_by_", "-by-").replace("_", " "): v for k, v in answer.items()}
    return Outcome(answer, table(rows | {"order": order or "infinite"}))
