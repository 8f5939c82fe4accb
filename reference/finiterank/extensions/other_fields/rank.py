"""Finite rank over a field of rational functions."""

from collections.abc import Sequence
from itertools import chain, combinations
from typing import cast

from finiterank.extensions.other_fields.constants import plain_decision
from finiterank.extensions.other_fields.decision import triangular_subgroup
from finiterank.extensions.other_fields.flag import likely_form
from finiterank.extensions.other_fields.rank_witness import has_transcendental_witness
from finiterank.extensions.other_fields.spans import basis_of_conjugates
from finiterank.fields.powers import power
from finiterank.fields.rational_function import RationalFunction
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.linear.matrix import Matrix, commute
from finiterank.linear.span import flattened
from finiterank.linear.subspaces import pivots
from finiterank.runtime import cached, narrated


@cached
def has_finite_rank(group: MatrixGroup) -> bool:
    """Whether a solvable-by-finite group over a field with variables has finite Prüfer rank."""
    if plain_decision(group):
        return True
    words = triangular_subgroup(group)
    assert words is not None, "the group is solvable-by-finite"
    if has_transcendental_witness(group, words):
        return False
    return acts_algebraically(group, words, likely_form(group))


@cached
@narrated(
    lambda answer, *_: f"Conjugation has {'no' if answer else 'a'} transcendental eigenvalue."
)
def acts_algebraically(group: MatrixGroup, words: Sequence[Word], form: BlockForm) -> bool:
    """Whether the rank is finite, given words for M and a basis in which G is sparse.

    Let H = ⟨M⟩^G be unipotent-by-abelian and of finite index, and W the span of the conjugates of
    M. The rank is finite exactly when each element of M acts on W, by conjugation, with eigenvalues
    that are algebraic over the prime field. As H is triangular on W, those are values of
    characters of H, which G permutes. That is why normal generators suffice.
    """
    generators = group.conjugate(form.change_of_basis).generators
    normal = list(dict.fromkeys(evaluate(words, generators)))
    # Elements with one block diagonal differ by a unipotent element, which no character sees.
    distinct = {tuple(m.submatrix(rows, rows) for rows in form.ranges): m for m in normal[::-1]}
    doubtful = (m for m in reversed(distinct.values()) if not _has_algebraic_ratios(m))
    if (first := next(doubtful, None)) is None:
        return True
    basis = basis_of_conjugates(normal, generators)
    return commute(basis) or all(
        has_algebraic_eigenvalues(_action(m, basis)) for m in chain([first], doubtful)
    )


def _has_algebraic_ratios(m: Matrix) -> bool:
    """Whether the eigenvalues are algebraic multiples of one, an N-th root of the determinant."""
    determinant, *others = _characteristic_polynomial(m)
    return all(
        not c or (power(c, len(others)) / power(determinant, i)).is_constant()
        for i, c in enumerate(reversed(others[:-1]), 1)
    )


def is_plainly_infinite(group: MatrixGroup) -> bool:
    """Whether a generator or a product of two has a transcendental eigenvalue."""
    short = chain(group.generators, (g * h for g, h in combinations(group.generators, 2)))
    return bool(group.field.variables) and not all(map(has_algebraic_eigenvalues, short))


def has_algebraic_eigenvalues(matrix: Matrix) -> bool:
    """Whether the characteristic polynomial over the base field is free of the variables."""
    return all(c.is_constant() for c in _characteristic_polynomial(matrix))


def _characteristic_polynomial(matrix: Matrix) -> Sequence[RationalFunction]:
    coefficients = matrix.field.base.characteristic_polynomial(matrix.grid)
    return cast("Sequence[RationalFunction]", coefficients)


def _action(m: Matrix, basis: Sequence[Matrix]) -> Matrix:
    """The matrix of conjugation by m on an invariant space with this echelon basis."""
    images = flattened([w.conjugate(m) for w in basis])
    return images.submatrix(range(len(basis)), pivots(flattened(basis)))
