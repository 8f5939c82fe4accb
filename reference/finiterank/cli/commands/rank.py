"""Decide whether the rank is finite; give the Hirsch number and Prüfer bounds."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import finiterank as fr
from finiterank.cli.outcome import Outcome, table
from finiterank.cli.source import GROUP_FILE, Source
from finiterank.runtime import step


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--certificate", metavar="OUT", help="write a certificate of the answer to this file"
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help=GROUP_FILE)


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """Finite rank, the Hirsch number with its two parts, and the bounds on the Prüfer rank."""
    group, method = sources[0].read(options).group, options.method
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
    if options.certificate:
        _write_certificate(group, sources[0], options)
    return outcome


def _write_certificate(group: fr.MatrixGroup, source: Source, options: Namespace) -> None:
    path = Path(options.certificate)
    try:
        if source.content is None and path.exists() and path.samefile(source.name):
            raise fr.InputError("the certificate would overwrite the group file")
        text = json.dumps(fr.certificate(group, method=options.method), separators=(",", ":"))
        with step("writing the certificate"):
            path.write_text(text + "\n", encoding="utf-8")
    except OSError as error:
        raise fr.InputError(f"cannot write {path}: {error.strerror}") from None
