"""Finite rank over a field of rational functions."""

from collections.abc import Sequence
from typing import cast

from finiterank.extensions.other_fields.decision import triangular_subgroup
from finiterank.extensions.other_fields.flag import likely_form
from finiterank.extensions.other_fields.spans import basis_of_conjugates
from finiterank.fields.rational_function import RationalFunction
from finiterank.finite.words import evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import flattened
from finiterank.linear.subspaces import pivots
from finiterank.procedures.is_solvable_by_finite import abelian_block_form
from finiterank.procedures.normal_generators import normal_generators
from finiterank.runtime import Method, cached, narrate


@cached
def has_finite_rank(group: MatrixGroup, method: Method) -> bool:
    """Whether a solvable-by-finite group over a field with variables has finite Prüfer rank.

    Let H = ⟨M⟩^G be unipotent-by-abelian and of finite index, and W the span of the conjugates of
    M. The rank is finite exactly when each element of M acts on W, by conjugation, with eigenvalues
    that are algebraic over the prime field. As H is triangular on W, those are values of
    characters of H, which G permutes. That is why normal generators suffice.
    """
    form = abelian_block_form(group) if method == "paper" else None
    if form is not None:
        normal = [m.conjugate(form.change_of_basis) for m in normal_generators(group)]
        generators = group.conjugate(form.change_of_basis).generators
    else:
        form, words = likely_form(group), triangular_subgroup(group)
        assert words is not None, "the group is solvable-by-finite"
        generators = group.conjugate(form.change_of_basis).generators
        normal = list(dict.fromkeys(evaluate(words, generators)))
    basis = basis_of_conjugates(normal, generators)
    # Elements with one block diagonal differ by a unipotent element, which no character sees.
    distinct = {tuple(m.submatrix(rows, rows) for rows in form.ranges): m for m in normal[::-1]}
    if all(has_algebraic_eigenvalues(_action(m, basis)) for m in reversed(distinct.values())):
        narrate("Conjugation has algebraic eigenvalues only, so the rank is finite.")
        return True
    narrate("Conjugation has a transcendental eigenvalue, so the rank is infinite.")
    return False


def has_algebraic_eigenvalues(matrix: Matrix) -> bool:
    """Whether the characteristic polynomial over the base field is free of the variables."""
    coefficients = matrix.field.base.characteristic_polynomial(matrix.grid)
    return all(c.is_constant() for c in cast("Sequence[RationalFunction]", coefficients))


def _action(m: Matrix, basis: Sequence[Matrix]) -> Matrix:
    """The matrix of conjugation by m on an invariant space with this echelon basis."""
    images = flattened([w.conjugate(m) for w in basis])
    return images.submatrix(range(len(basis)), pivots(flattened(basis)))
