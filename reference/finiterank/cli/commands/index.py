"""Check that H ≤ G, decide whether the index is finite, and give it."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import asdict, replace

import finiterank as fr
from finiterank.cli.console import positive_integer
from finiterank.cli.evidence import add_certificate_option, write_certificate
from finiterank.cli.outcome import EarlyAnswer, Outcome, table, tell_parent
from finiterank.cli.source import GROUP_FILE, Source

EXTRA_SECONDS = 20
NOT_REACHED = "raise --extra-time or --budget"


def add_options(parser: ArgumentParser) -> None:
    add, trust = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    add("--each", action="store_true", help="every file holds a group and its subgroup")
    trust("--no-check-subgroup", action="store_true", help="take H ≤ G on trust")
    trust("--strict", action="store_true", help="give no answer unless H ≤ G is proved")
    add(
        "--extra-time",
        type=positive_integer,
        default=EXTRA_SECONDS,
        metavar="SECONDS",
        help="once the paper's answer is known, the time for the check of H ≤ G, and again for "
        f"the value of the index (default: {EXTRA_SECONDS})",
    )
    add_certificate_option(parser)
    second = "then a file for the subgroup, unless the first holds both"
    add("files", nargs="+", metavar="FILE", help=f"{GROUP_FILE}; {second}")


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """The paper's answer, the proof of H ≤ G, and the index: each stands if the next fails."""
    group, subgroup = _read(sources, options)
    write_certificate(options, group, subgroup=subgroup)
    method = options.method
    found = fr.compare_subgroup(group, subgroup, method=method, check_subgroup=False)
    if options.no_check_subgroup:
        return _outcome(found, "not computed")
    if not options.strict:
        _offer(found, options.extra_time)
    fr.is_of_finite_index(group, subgroup, method=method, strict=True)
    _offer(replace(found, subgroup_verified=True), options.extra_time)
    return _outcome(fr.compare_subgroup(group, subgroup, method=method))


def _read(sources: Sequence[Source], options: Namespace) -> tuple[fr.MatrixGroup, fr.MatrixGroup]:
    if sources[1:]:
        return sources[0].read_group(options), sources[1].read_subgroup(options)
    file = sources[0].read(options)
    if file.subgroup is None:
        raise fr.InputError('no subgroup: give a second file, or a "subgroup" key in the first')
    return file.group, file.subgroup


def _offer(found: fr.SubgroupComparison, seconds: int) -> None:
    outcome = _outcome(found)
    papers_answer = "".join(outcome.text.splitlines(keepends=True)[:3])
    tell_parent(EarlyAnswer(outcome, papers_answer, seconds))


def _outcome(found: fr.SubgroupComparison, unknown: str = f"not known; {NOT_REACHED}") -> Outcome:
    rows = {
        "finite index": found.finite_index,
        "Hirsch number of G": found.hirsch_number,
        "Hirsch number of H": found.subgroup_hirsch_number,
        "H ≤ G": "proved" if found.subgroup_verified else "taken on trust",
        "index": found.index or (unknown if found.finite_index else "infinite"),
    }
    return Outcome(asdict(found), table(rows))
