"""Proof that a solvable-by-finite group has infinite rank, from two finite images."""

from collections.abc import Sequence
from itertools import islice, product
from random import Random

from finiterank.extensions.other_fields.witness import generic_homomorphisms
from finiterank.finite.tracked import random_words
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix


def has_transcendental_witness(group: MatrixGroup, normal: Sequence[Word]) -> bool:
    """Whether some m in H = ⟨normal⟩^G is shown to act on the span of H as no finite rank allows.

    In finite rank, the characteristic polynomial of conjugation by m on that span is free of the
    variables, and divides the one on all matrices. So the latter, taken at one point, annihilates
    the elements of H at another point. Finding that it does proves nothing.
    """
    if not normal:
        return False
    if group.field.is_algebraic_function_field:
        # The two points could send a constant of the field to different conjugates.
        group = MatrixGroup(g.restrict_scalars() for g in group.generators)
    words = random_words(len(normal), 2, Random(0))
    (m, s), (other, _) = (
        evaluate(words, list(evaluate(normal, [phi(g) for g in group.generators])))
        for phi in islice(generic_homomorphisms(group), 2)
    )
    polynomial = other.field.base.characteristic_polynomial(_conjugation(other).grid)
    value = s
    for coefficient in reversed(polynomial[:-1]):
        value = value.conjugate(m) + s.scaled(coefficient)
    return not value.is_zero()


def _conjugation(m: Matrix) -> Matrix:
    """The matrix of w ↦ m⁻¹wm on the matrix units."""
    left, right = m.inverse().rows(), m.rows()
    units = list(product(range(m.height), repeat=2))
    return Matrix.from_rows(
        [[left[k][i] * right[j][h] for k, h in units] for i, j in units], m.field
    )
