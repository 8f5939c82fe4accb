"""Nilpotency, and the normal closures that isolators in nilpotent groups need."""

from collections.abc import Callable, Sequence
from random import Random

from finiterank.extensions.classify import is_central_by_finite, is_solvable, is_unipotent
from finiterank.extensions.normal_closure import normal_closure
from finiterank.extensions.other_fields.finite_group import FiniteGroup
from finiterank.extensions.series import series_reaches_one
from finiterank.extensions.structure import structure
from finiterank.finite.tracked import random_words
from finiterank.finite.words import evaluate
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.integers import coprime_part
from finiterank.linear.jordan import unipotent_part
from finiterank.linear.matrix import Matrix, commute
from finiterank.linear.modular import invertible_images, order_multiple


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
        and _coprime_parts_commute(images := invertible_images(parts, 3))
        and is_solvable(semisimple, implementation)
        and series_reaches_one(images, FiniteGroup, derived=False)
    )


def _coprime_parts_commute(generators: Sequence[Matrix]) -> bool:
    """A cheap test that a finite nilpotent group passes, on the parts at 2 of some elements."""
    words = random_words(len(generators), 4, Random(0))
    two_parts, odd_parts = [], []
    for g in [*generators, *evaluate(words, generators)]:
        odd = coprime_part(multiple := order_multiple(g), 2)
        two_parts.append(g**odd)
        odd_parts.append(g ** (multiple // odd))
    return all(a.commutes_with(b) for a in two_parts for b in odd_parts)


def closure(
    elements: Sequence[Matrix], group: MatrixGroup, implementation: Implementation
) -> list[Matrix]:
    """Generators of a normal closure in a polycyclic-by-finite group; none if it is trivial."""

    def membership_test(generators: list[Matrix]) -> Callable[[Matrix], bool]:
        return structure(MatrixGroup(generators), implementation).contains

    return normal_closure(dict.fromkeys(elements), group.generators, membership_test)
