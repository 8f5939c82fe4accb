"""Nilpotency, from the lower central series."""

from collections.abc import Callable, Sequence

from finiterank.extensions.classify import is_nilpotent_by_finite, is_solvable, is_unipotent, order
from finiterank.extensions.normal_closure import commutators, normal_closure
from finiterank.extensions.structure import structure
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.jordan import unipotent_part
from finiterank.linear.matrix import Matrix, commute


def is_nilpotent(group: MatrixGroup, implementation: Implementation) -> bool:
    """Follow the lower central series. In a nilpotent group, rank or order falls at each step.

    For there, a term that is finite modulo the next is finite itself.
    """
    if commute(group.generators) or is_unipotent(group):
        return True
    if not (
        _jordan_parts_commute(group.generators)
        and is_nilpotent_by_finite(group, implementation)
        and is_solvable(group, implementation)
    ):
        return False
    term, size = group, None
    while below := closure(commutators(term.generators, group.generators), group, implementation):
        term, previous = MatrixGroup(below), size
        size = (implementation.hirsch_number(term), order(term, implementation))
        if size == previous:
            return False
    return True


def closure(
    elements: Sequence[Matrix], group: MatrixGroup, implementation: Implementation
) -> list[Matrix]:
    """Generators of a normal closure in a polycyclic-by-finite group; none if it is trivial."""

    def membership_test(generators: list[Matrix]) -> Callable[[Matrix], bool]:
        return structure(MatrixGroup(generators), implementation).contains

    return normal_closure(dict.fromkeys(elements), group.generators, membership_test)


def _jordan_parts_commute(generators: Sequence[Matrix]) -> bool:
    """They do in a nilpotent group, which lies in the direct product of the two kinds of part."""
    unipotent = [unipotent_part(g) for g in generators]
    semisimple = [g * u.inverse() for g, u in zip(generators, unipotent, strict=True)]
    return all(s.commutes_with(u) for s in semisimple for u in unipotent)
