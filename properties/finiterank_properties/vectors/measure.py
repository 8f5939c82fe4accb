"""Which of the default vectors an implementation in this process fails.

``python -m finiterank_properties.vectors.measure`` puts every vector to every buggy implementation,
and stores the result in this package, from where the ``catches`` labels come.
"""

from __future__ import annotations

import json
import sys
from collections.abc import Collection, Iterable, Sequence
from functools import cache
from pathlib import Path
from types import SimpleNamespace

from finiterank_properties.bugs import BUGS, Bug
from finiterank_properties.conformance.cases import Stage
from finiterank_properties.conformance.checks import check_question
from finiterank_properties.conformance.outcomes import Outcome
from finiterank_properties.conformance.program import InProcess
from finiterank_properties.vectors.build import MEASUREMENT, Vector, listed


@cache
def default_vectors() -> list[Vector]:
    """The vectors of the default file, the hard ones first."""
    return sorted(listed(), key=lambda vector: vector.case.stage is not Stage.HARD)


def first_failed_vector(implementation: object, operations: Collection[str]) -> Outcome | None:
    """The first failure of an object on the vectors of some operations, if there is one."""
    program = InProcess(implementation)
    outcomes = (
        check_question(program, vector.question, vector.case.label)
        for vector in default_vectors()
        if vector.question.operation in operations
    )
    return next((outcome for outcome in outcomes if outcome.evidence), None)


def measure(bugs: Sequence[Bug], vectors: Iterable[Vector]) -> dict[str, dict[str, str]]:
    """For each bug, its mechanism and the digests of the vectors that it fails."""
    # One program takes each bug in turn, so that all share what the reference caches on a group.
    current = SimpleNamespace()
    program, failed = InProcess(current), {bug.name: list[str]() for bug in bugs}
    for vector in vectors:
        for bug in (bug for bug in bugs if bug.operation == vector.question.operation):
            setattr(current, bug.operation, bug.function)
            if check_question(program, vector.question, "").evidence:
                failed[bug.name].append(vector.digest)
    return {b.name: {"mechanism": b.mechanism, "fails": " ".join(failed[b.name])} for b in bugs}


def main() -> int:
    """Store the measurement. Exit status 1 if some bug fails no vector."""
    sys.set_int_max_str_digits(0)
    found = measure(BUGS, default_vectors())
    Path(str(MEASUREMENT)).write_text(json.dumps(found, indent=1) + "\n", encoding="utf-8")
    missed = [name for name, entry in found.items() if not entry["fails"]]
    print(f"the vectors catch {len(found) - len(missed)} of {len(found)} bugs", *missed, sep="\n")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
