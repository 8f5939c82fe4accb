"""Minimal polynomials over Q.

FLINT 3.6's own ``minpoly`` can be wrong when entries are large, as for diag(2¹⁰⁰, 1). So we start
from the characteristic polynomial, and confirm the result by evaluating it.
"""

from flint import fmpz_poly

from finiterank.fields.polynomials import expanded, irreducible_factors
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix


def annihilating_factors(matrix: Matrix) -> list[tuple[fmpz_poly, int]]:
    """The primitive irreducible factors of the minimal polynomial, with exponents that suffice."""
    factors = irreducible_factors(matrix.rational.charpoly())
    radical = expanded((f, 1) for f, _ in factors)
    power = nilpotent = polynomial_at(radical.coeffs(), matrix)
    for exponent in range(1, matrix.grid.nrows() + 1):
        if power.is_zero():
            return [(f.numer(), min(multiplicity, exponent)) for f, multiplicity in factors]
        power = power * nilpotent
    raise ArithmeticError("the characteristic polynomial does not annihilate the matrix")
