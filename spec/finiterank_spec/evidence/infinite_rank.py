"""Proofs from two matrices that a group has infinite rank. They use no result of the paper."""

from typing import TYPE_CHECKING, cast

from finiterank import Matrix, MatrixGroup
from finiterank_spec.evidence.arithmetic import rational_image

if TYPE_CHECKING:
    from finiterank.fields.rational_function import RationalFunction


def has_transcendental_eigenvalue(x: Matrix) -> bool:
    """Whether some eigenvalue is not algebraic over the prime field."""
    coefficients = x.field.base.characteristic_polynomial(x.grid) if x.field.variables else []
    return not all(cast("RationalFunction", c).is_constant() for c in coefficients)


def play_ping_pong(a: Matrix, b: Matrix) -> bool:
    """Whether a and b are seen to generate a group with a free subgroup of rank 2.

    Let X = a - 1 and Y = b - 1 have square 0, and let vXY = tv with t ≠ 0. On the span of v and vX
    the two act as [[1, 1], [0, 1]] and [[1, 0], [t, 1]]. If |t| ≥ 4, or t is transcendental, these
    play ping-pong, and generate Z * Z or C_p * C_p. For p = 2 that is only the dihedral group.

    >>> shear = Matrix.from_rows([[1, 1], [0, 1]])
    >>> [play_ping_pong(shear, Matrix.from_rows([[1, 0], [t, 1]])) for t in (4, 3)]
    [True, False]
    """
    x, y, field = a - a.one(), b - b.one(), a.field
    if not ((x * x).is_zero() and (y * y).is_zero()) or field.characteristic == 2:
        return False
    if has_transcendental_eigenvalue(x * y):
        return True
    if field.characteristic:
        return False
    a, b = rational_image(MatrixGroup([a, b])).generators
    coefficients = ((a - a.one()) * (b - b.one())).rational.charpoly().coeffs()
    # The lowest coefficient is the product of the eigenvalues other than 0.
    zeros = next(i for i, c in enumerate(coefficients) if c)
    return zeros < a.height and bool(abs(coefficients[zeros]) >= 4 ** (a.height - zeros))


def ranks_grow(a: Matrix, b: Matrix) -> bool:
    """Whether the first r conjugates of b by powers of a are seen to need r generators, for all r.

    If Y = b - 1 has square 0 and Yᵃ = tY ≠ 0, the conjugates are 1 + tᵏY. For a transcendental t
    they generate Zʳ or C_pʳ.

    >>> from finiterank import Field
    >>> x = Field(variables=["x"]).variable("x")
    >>> shear = Matrix.from_rows([[1, 1], [0, 1]], x.field)
    >>> [ranks_grow(Matrix.from_rows([[1, 0], [0, t]], x.field), shear) for t in (x, 2)]
    [True, False]
    """
    y = b - b.one()
    if y.is_zero() or not (y * y).is_zero():
        return False
    at = next((i, j) for i in range(y.height) for j in range(y.height) if y[i, j])
    t = Matrix.from_rows([[y.conjugate(a)[at] / y[at]]], y.field)
    scaled = Matrix.block_diagonal([t] * y.height) * y
    return y.conjugate(a) == scaled and has_transcendental_eigenvalue(t)
