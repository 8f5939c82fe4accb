"""What each command computes, and how it words the answer."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

import finiterank as fr
from finiterank.cli.outcome import Outcome
from finiterank.formats import (
    GroupFile,
    InputLimits,
    load_file,
    parse_file,
    to_json_object,
    write,
)
from finiterank.formats.display import matrix_text
from finiterank.formats.json_file import json_matrices
from finiterank.runtime import narrate, step

STRUCTURE_TESTS = {
    "solvable": fr.is_solvable,
    "polycyclic_by_finite": fr.is_polycyclic_by_finite,
    "nilpotent_by_finite": fr.is_nilpotent_by_finite,
    "abelian_by_finite": fr.is_abelian_by_finite,
    "central_by_finite": fr.is_central_by_finite,
    "completely_reducible": fr.is_completely_reducible,
}


@dataclass(frozen=True)
class Source:
    """A file to read. Workers have no standard input, so its ``content`` is read beforehand."""

    name: str
    content: bytes | None

    @staticmethod
    def of(name: str, limits: InputLimits) -> Source:
        if name != "-":
            return Source(name, None)
        return Source(name, sys.stdin.buffer.read(limits.file_size + 1) if sys.stdin else b"")

    def read(self, options: Namespace) -> GroupFile:
        if self.content is None:
            file = load_file(self.name, format=options.format, limits=options.limits)
        else:
            file = parse_file(self.content, format=options.format, limits=options.limits)
        count, group = len(file.group.generators), file.group
        narrate("Read a %d-generator group of degree %d over %s.", count, group.degree, group.field)
        return file


def rank(sources: Sequence[Source], options: Namespace) -> Outcome:
    """Finite rank, the Hirsch number with its two parts, and the bounds on the Prüfer rank."""
    group, method = sources[0].read(options).group, options.method
    if not fr.is_finite_rank(group, method=method):
        outcome = Outcome({"finite_rank": False}, _table({"finite rank": False}))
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
        outcome = Outcome(answer, _table(rows))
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


def index(sources: Sequence[Source], options: Namespace) -> Outcome:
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
    return Outcome(asdict(found), _table(rows))


def classify(sources: Sequence[Source], options: Namespace) -> Outcome:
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
    return Outcome(answer, _table(rows | {"order": order or "infinite"}))


def reduce(sources: Sequence[Source], options: Namespace) -> Outcome:
    """A change of basis, its block sizes, and the completely reducible part as a group file."""
    group, method = sources[0].read(options).group, options.method
    form = fr.completely_reducible_form(group, method=method)
    part = fr.completely_reducible_part(group, method=method)
    (basis,) = json_matrices(fr.MatrixGroup([form.change_of_basis]))
    answer = {"change_of_basis": basis, "block_sizes": form.block_sizes} | to_json_object(part)
    text = (
        f"block sizes: {', '.join(map(str, form.block_sizes))}\n\n"
        f"change of basis x, for which x⁻¹Gx is block upper triangular:\n"
        f"{matrix_text(form.change_of_basis)}\n\ncompletely reducible part:\n{part}"
    )
    return Outcome(answer, text)


def convert(sources: Sequence[Source], options: Namespace) -> Outcome:
    """The group in another form."""
    text = write(sources[0].read(options), options.to).rstrip("\n")
    answer = json.loads(text) if options.to == "json" else {"format": options.to, "text": text}
    return Outcome(answer, text)


def _table(rows: Mapping[str, object]) -> str:
    def shown(value: object) -> object:
        if isinstance(value, bool):
            return "yes" if value else "no"
        return "does not apply" if value is None else value

    width = max(map(len, rows)) + 1
    return "\n".join(f"{name + ':':<{width}} {shown(value)}" for name, value in rows.items())


COMMANDS: dict[str, Callable[[Sequence[Source], Namespace], Outcome]] = {
    command.__name__: command for command in (rank, index, classify, reduce, convert)
}
