"""Dropping the generators of a unipotent group that add nothing to its rank."""

from collections.abc import Sequence

from finiterank.finite.tracked import tracked
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.unipotent.sequence import PolycyclicSequence
from finiterank.unipotent.triangular import superdiagonal_coordinates, unitriangular_form


def subgroup_of_same_rank(generators: Sequence[Matrix]) -> MatrixGroup:
    """The group on those of one or more generators that raise the rank, small ones first.

    It has finite index in the whole group, and so the same isolator.
    """
    sequence = PolycyclicSequence(superdiagonal_coordinates(unitriangular_form(generators)))
    kept = []
    for x in tracked(sorted(generators, key=_size)):
        if not sequence.has_power_of(x.value):
            kept.append(x.value)
            sequence = sequence.extended([x])
    return MatrixGroup(kept or [generators[0].one()])


def _size(matrix: Matrix) -> int:
    return sum(entry.height_bits() for entry in matrix.rational.entries())
