"""Nilpotency, and the normal closures that isolators in nilpotent groups need."""

from collections.abc import Callable, Sequence

from finiterank.extensions.classify import is_central_by_finite, is_solvable, is_unipotent
from finiterank.extensions.normal_closure import normal_closure
from finiterank.extensions.other_fields.finite_group import FiniteGroup
from finiterank.extensions.series import series_reaches_one
from finiterank.extensions.structure import structure
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.jordan import unipotent_part
from finiterank.linear.matrix import Matrix, commute
from finiterank.linear.modular import invertible_images


def is_nilpotent(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether the Jordan parts of the generators commute and generate nilpotent groups S and U.

    A nilpotent G maps onto S and U, and lies in S × U. If S is nilpotent, its elements are
    semisimple and its centre has finite index. Then S′ is finite by Schur's theorem, so reduction
    modulo an odd prime is faithful on it, and S is nilpotent exactly when its image is.
    """
    if commute(group.generators) or is_unipotent(group):
        return True
    unipotent = tuple(unipotent_part(g) for g in group.generators)
    parts = tuple(g * u.inverse() for g, u in zip(group.generators, unipotent, strict=True))
    semisimple = group if parts == group.generators else MatrixGroup(parts)
    return (
        all(s.commutes_with(u) for s in parts for u in unipotent)
        and is_unipotent(MatrixGroup(unipotent))
        and is_central_by_finite(semisimple, implementation)
        and is_solvable(semisimple, implementation)  # Cheap where the image is huge.
        and series_reaches_one(invertible_images(parts, 3), FiniteGroup, derived=False)
    )


def closure(
    elements: Sequence[Matrix], group: MatrixGroup, implementation: Implementation
) -> list[Matrix]:
    """Generators of a normal closure in a polycyclic-by-finite group; none if it is trivial."""

    def membership_test(generators: list[Matrix]) -> Callable[[Matrix], bool]:
        return structure(MatrixGroup(generators), implementation).contains

    return normal_closure(dict.fromkeys(elements), group.generators, membership_test)
