"""Bases in which matrices over a number field have small entries. None of it needs proof."""

from collections.abc import Sequence

from flint import fmpq_mat

from finiterank.fields.field import RATIONALS, Field
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import independent_rows

# Lattice reduction pays from this degree over Q on, for entries with this many bits.
LEAST_DEGREE, BITS = 10, range(12, 1000)


def basis_among(vectors: Matrix, field: Field) -> Matrix:
    """The first rational rows that are independent over the field, as rows over it."""
    rows = Matrix.from_coefficients(vectors, field)
    return rows.submatrix(independent_rows(rows), range(rows.width))


def reducing_change(matrices: Sequence[Matrix]) -> Matrix:
    """An x for which the x⁻¹gx are smaller, or else 1. It undoes a dense change of basis.

    The new basis consists of vectors that are short, and have short images.
    """
    one = matrices[0].one()
    if one.grid.nrows() < LEAST_DEGREE or (bits := _bits(matrices)) not in BITS:
        return one
    gram = sum((g.rational * g.rational.transpose() for g in matrices), one.rational)
    short = gram.numer_denom()[0].lll(True, 0.75, 0.51, "gram", "approx")[1]
    x = basis_among(Matrix(RATIONALS, fmpq_mat(short)), one.field).inverse()
    return x if _bits([g.conjugate(x) for g in matrices]) < bits else one


def _bits(matrices: Sequence[Matrix]) -> int:
    fractions = (g.rational.numer_denom() for g in matrices)
    return max(max(d, *map(abs, n.entries())).bit_length() for n, d in fractions)
