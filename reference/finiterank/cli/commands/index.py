"""Check that H ≤ G, decide whether the index is finite, and give it."""

from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import asdict

import finiterank as fr
from finiterank.cli.outcome import Outcome, table
from finiterank.cli.source import GROUP_FILE, Source


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--each", action="store_true", help="every file holds a group and its subgroup")
    add("--no-check-subgroup", action="store_true", help="take H ≤ G on trust")
    second = "then a file for the subgroup, unless the first holds both"
    add("files", nargs="+", metavar="FILE", help=f"{GROUP_FILE}; {second}")


def run(sources: Sequence[Source], options: Namespace) -> Outcome:
    """Whether H ≤ G, whether the index is finite, and its value."""
    file = sources[0].read(options)
    subgroup = sources[1].read(options).group if sources[1:] else file.subgroup
    if subgroup is None:
        raise fr.InputError('no subgroup: give a second file, or a "subgroup" key in the first')
    found = fr.compare_subgroup(
        file.group, subgroup, method=options.method, check_subgroup=not options.no_check_subgroup
    )
    unknown = "not computed" if options.no_check_subgroup else "not known; raise --budget"
    rows = {
        "finite index": found.finite_index,
        "index": found.index or (unknown if found.finite_index else "infinite"),
        "Hirsch number of G": found.hirsch_number,
        "Hirsch number of H": found.subgroup_hirsch_number,
        "H ≤ G": "proved" if found.subgroup_verified else "taken on trust",
    }
    return Outcome(asdict(found), table(rows))
