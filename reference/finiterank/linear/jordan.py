"""Polynomials in a matrix, and the Jordan decomposition."""

from collections.abc import Sequence
from functools import reduce
from itertools import accumulate, repeat
from math import isqrt
from operator import add, mul

from finiterank.fields.base import Scalar
from finiterank.linear.matrix import Matrix


def polynomial_at(coefficients: Sequence[Scalar], matrix: Matrix) -> Matrix:
    """The value of a nonzero polynomial over the base field, constant term first.

    Horner's rule in a power of the matrix needs about twice the root of the degree in products.
    """
    stride = isqrt(len(coefficients) - 1) + 1
    powers = [matrix.one(), *accumulate(repeat(matrix, min(stride, len(coefficients) - 1)), mul)]
    value, *parts = (
        reduce(add, map(Matrix.scaled, powers, coefficients[start : start + stride]))
        for start in reversed(range(0, len(coefficients), stride))
    )
    for part in parts:
        value = value * powers[stride] + part
    return value


def is_semisimple(matrix: Matrix) -> bool:
    """Whether the minimal polynomial has no repeated factor."""
    return polynomial_at(matrix.field.base.eigenvalue_polynomial(matrix.grid), matrix).is_zero()


def is_nilpotent(matrix: Matrix) -> bool:
    """Whether some power is zero."""
    exponent = 1
    while exponent < matrix.height and not matrix.is_zero():
        matrix, exponent = matrix * matrix, 2 * exponent
    return matrix.is_zero()


def has_separable_eigenvalues(matrix: Matrix) -> bool:
    """Whether the eigenvalues are separable over the base, as always when that is perfect."""
    f = matrix.field.base.eigenvalue_polynomial(matrix.grid)
    return _derivative_at(f, matrix).grid.rref()[1] == matrix.grid.nrows()


def _derivative_at(f: Sequence[Scalar], matrix: Matrix) -> Matrix:
    return polynomial_at([matrix.field.base.scalar(i) * c for i, c in enumerate(f)][1:], matrix)


def semisimple_part(matrix: Matrix) -> Matrix:
    """The semisimple part, for a matrix whose eigenvalues are separable over the base field.

    It is the root of the eigenvalue polynomial f to which Newton's method leads. Each step
    replaces the nilpotent matrix f(s) by a multiple of its square, so the method ends.
    """
    f = matrix.field.base.eigenvalue_polynomial(matrix.grid)
    while not (error := polynomial_at(f, matrix)).is_zero():
        matrix = matrix - error * _derivative_at(f, matrix).inverse()
    return matrix


def unipotent_part(g: Matrix) -> Matrix:
    """The factor gᵤ in the Jordan decomposition g = gₛgᵤ of an invertible matrix."""
    semisimple = semisimple_part(g)
    return g.one() if semisimple == g else semisimple.inverse() * g
