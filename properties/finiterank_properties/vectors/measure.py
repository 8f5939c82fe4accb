"""Which of the default vectors an implementation in this process fails."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from functools import cache

from finiterank_properties.conformance.cases import Stage
from finiterank_properties.conformance.checks import check_question
from finiterank_properties.conformance.outcomes import Outcome
from finiterank_properties.conformance.program import InProcess
from finiterank_properties.vectors.build import Vector, listed


@cache
def default_vectors() -> list[Vector]:
    """The vectors of the default file, the hard ones first."""
    return sorted(listed(), key=lambda vector: vector.case.stage is not Stage.HARD)


def failed_vectors(
    implementation: object, operations: Collection[str]
) -> Iterator[tuple[Vector, Outcome]]:
    """The vectors on some operations that an object gets wrong, or on which it crashes."""
    program = InProcess(implementation)
    for vector in default_vectors():
        if vector.question.operation in operations:
            outcome = check_question(program, vector.question, vector.case.label)
            if outcome.evidence:
                yield vector, outcome


def first_failed_vector(implementation: object, operations: Collection[str]) -> Outcome | None:
    """The first such failure, or None if the vectors do not catch the object."""
    return next((outcome for _, outcome in failed_vectors(implementation, operations)), None)
