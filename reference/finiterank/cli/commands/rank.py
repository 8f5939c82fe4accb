"""Decide whether the rank is finite; give the Hirsch number and Prüfer bounds."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import asdict

import finiterank as fr
from finiterank.cli.evidence import (
    add_certificate_option,
    add_witness_option,
    with_witness,
    write_certificate,
)
from finiterank.cli.outcome import Outcome, table
from finiterank.cli.source import GROUP_FILE, Source


def add_options(parser: ArgumentParser) -> None:
    add_certificate_option(parser)
    add_witness_option(parser)
    parser.add_argument("files", nargs="+", metavar="FILE", help=GROUP_FILE)


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """Finite rank, the Hirsch number with its two parts, and the bounds on the Prüfer rank."""
    group, method = sources[0].read(options).group, options.method
    write_certificate(options, group)
    if not fr.is_finite_rank(group, method=method):
        outcome = Outcome({"finite_rank": False}, table({"finite rank": False}))
    else:
        hirsch_number = fr.hirsch_number(group, method=method)
        unipotent = fr.rank_of_unipotent_radical(group, method=method)
        bound = fr.rank_bound(group, method=method)
        bounds = fr.pruefer_rank_bounds(group, method=method)
        answer = {
            "finite_rank": True,
            "hirsch_number": hirsch_number,
            "completely_reducible_rank": hirsch_number - unipotent,
            "unipotent_radical_rank": unipotent,
            "rank_bound": bound,
            "pruefer_rank_bounds": asdict(bounds),
        }
        exact = bounds.lower == bounds.upper
        rows = {
            "finite rank": True,
            "Hirsch number": hirsch_number,
            "  completely reducible part": hirsch_number - unipotent,
            "  unipotent radical": unipotent,
            "Prüfer rank": bounds.lower if exact else f"from {bounds.lower} to {bounds.upper}",
            "the paper's RankBound": bound,
        }
        outcome = Outcome(answer, table(rows))
    return with_witness(outcome, group, options)
