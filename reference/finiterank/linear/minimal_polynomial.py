"""Minimal polynomials over Q.

FLINT 3.6's own ``minpoly`` can be wrong when entries are large, as for diag(2¹⁰⁰, 1). So we start
from the characteristic polynomial, and confirm the result by evaluating it.
"""

from math import prod

from flint import fmpq_poly, fmpz_poly

from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix


def annihilating_factors(matrix: Matrix) -> list[tuple[fmpz_poly, int]]:
    """The primitive irreducible factors of the minimal polynomial, with exponents that suffice."""
    factors = matrix.rational.charpoly().numer().factor()[1]
    radical = prod((fmpq_poly(f) for f, _ in factors), start=fmpq_poly([1]))
    power = nilpotent = polynomial_at(radical.coeffs(), matrix)
    for exponent in range(1, matrix.grid.nrows() + 1):
        if power.is_zero():
            return [(f, min(multiplicity, exponent)) for f, multiplicity in factors]
        power = power * nilpotent
    raise ArithmeticError("the characteristic polynomial does not annihilate the matrix")
