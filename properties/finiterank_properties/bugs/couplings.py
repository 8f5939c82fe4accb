"""Bugs that judge the whole by its parts."""

from __future__ import annotations

import finiterank as fr
from finiterank import MatrixGroup
from finiterank_properties.bugs import stages
from finiterank_properties.bugs.bug import bug, example
from finiterank_properties.constructions.arithmetic import permutation_matrix
from finiterank_spec.facts import Mistake


@bug(
    "rank_of_unipotent_radical",
    Mistake.FIXED_CAP,
    example([[[2, 0], [0, 2]], [[2**1025, 2**1025], [0, 2**1025]]], 1, "b/a^1025 is a shear."),
)
def long_relators_discarded(group: MatrixGroup) -> int:
    """In an abelian group, takes a relator with an exponent above 1000 for a numerical accident."""
    if not (group.field.is_number_field and fr.is_abelian(group)):
        return fr.rank_of_unipotent_radical(group)
    count, relators = len(group.generators), fr.presentation_a(fr.completely_reducible_part(group))
    short = [r for r in relators.relators if max(map(abs, r.exponent_sums(count))) <= 1000]
    return stages.closure_rank([r.evaluate(group.generators) for r in short], group)


@bug(
    "is_of_finite_index",
    Mistake.CONFUSED_PROPERTY,
    example(
        [[[2, 0], [0, 1]], [[1, 0], [0, 2]]],
        False,
        "The ranks are 2 and 1.",
        subgroup=[[[2, 0], [0, 2]]],
    ),
)
def coordinates_compared_one_by_one(group: MatrixGroup, subgroup: MatrixGroup) -> bool:
    """Compares diagonal groups in each coordinate, as if they were direct products."""
    if not stages.is_diagonal(group):
        return fr.is_of_finite_index(group, subgroup)

    def rank(whole: MatrixGroup, i: int) -> int:
        return fr.hirsch_number(MatrixGroup(g.submatrix([i], [i]) for g in whole.generators))

    return all(rank(group, i) == rank(subgroup, i) for i in range(group.degree))


@bug(
    "is_solvable",
    Mistake.CONFUSED_PROPERTY,
    example(
        MatrixGroup(map(permutation_matrix, ([1, 2, 3, 4, 5, 6, 0], [0, 1, 4, 3, 2, 6, 5]))),
        False,
        "It is the simple group of order 168.",
    ),
)
def solvable_unless_sixty_divides(group: MatrixGroup) -> bool:
    """Over a number field, takes every finite group that is not solvable to involve A₅."""
    if fr.is_solvable(group):
        return True
    return group.field.is_number_field and bool((fr.order(group) or 0) % 60)
