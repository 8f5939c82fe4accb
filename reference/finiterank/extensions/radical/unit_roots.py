"""The factor of an integer polynomial whose roots are p-adic units."""

from collections.abc import Sequence
from math import comb, prod

from flint import fmpq_mat, fmpq_poly, fmpz_poly

from finiterank.fields.polynomials import (
    divide,
    inverse_modulo,
    irreducible_factors,
    monomial,
    product_modulo,
    remainder,
)

# Splitting fields are not built beyond this degree; the binomial bound serves instead.
LARGEST_SPLITTING_DEGREE = 120


def unit_positions(f: fmpz_poly, base: int) -> range:
    """The stretch of coefficients of a primitive f between the outermost two that are units.

    Each coefficient must be a multiple of ``base`` or prime to it. By the Newton polygon, the
    number of roots that are units at a prime divisor of ``base`` is one less than its length.
    """
    units = [i for i, coefficient in enumerate(f.coeffs()) if coefficient % base]
    return range(units[0], units[-1] + 1)


def unit_root_count(f: fmpz_poly, base: int) -> int:
    """How many roots are units."""
    return len(unit_positions(f, base)) - 1


def unit_root_factor(f: fmpz_poly, base: int, precision: int) -> fmpz_poly:
    """The monic factor with the unit roots, modulo base^precision, by Hensel's lemma."""
    coefficients = [f[i] for i in unit_positions(f, base)]
    whole, factor = fmpq_poly(f), _reduced(fmpq_poly(coefficients) / coefficients[-1], base)
    if not factor.degree():
        return factor.numer()
    # The inverse of the cofactor modulo the factor, which is lifted along with it.
    inverse = _reduced(inverse_modulo(_reduced(divide(whole, factor)[0], base), factor), base)
    known = 1
    while known < precision:
        known = min(2 * known, precision)
        modulus = base**known
        cofactor, error = divide(whole, factor)
        correction = 2 - product_modulo(cofactor, inverse, factor)
        inverse = _reduced(product_modulo(inverse, correction, factor), modulus)
        factor += _reduced(product_modulo(error, inverse, factor), modulus)
    return factor.numer()


def _reduced(f: fmpq_poly, modulus: int) -> fmpq_poly:
    scale = pow(int(f.denom()), -1, modulus)
    return fmpq_poly([coefficient * scale % modulus for coefficient in f.numer().coeffs()])


def factor_field_degree(polynomials: Sequence[fmpz_poly], base: int) -> int:
    """A bound on the degree of the field that the unit root factors of irreducibles generate.

    A conjugate of a factor is a choice of as many roots, and all lie in the splitting field.
    """
    choices = prod(comb(f.degree(), unit_root_count(f, base)) for f in polynomials)
    field = fmpq_poly([0, 1])
    for f in polynomials:
        while (larger := _adjoin_root(field, fmpq_poly(f))).degree() > field.degree():
            field = larger
            if field.degree() >= choices or field.degree() * f.degree() > LARGEST_SPLITTING_DEGREE:
                return choices
    return min(choices, field.degree())


def _adjoin_root(field: fmpq_poly, f: fmpq_poly) -> fmpq_poly:
    """A polynomial for the largest field that Q[x]/(field) and one root of f generate."""
    m, n, shift = field.degree(), f.degree(), 0
    while True:
        shift += 1
        # Multiplication by x + shift·y on Q[x, y]/(field(x), f(y)).
        matrix = fmpq_mat(m * n, m * n)
        for i in range(m):
            for j in range(n):
                for k, c in enumerate(remainder(monomial(i + 1), field).coeffs()):
                    matrix[i * n + j, k * n + j] += c
                for k, c in enumerate(remainder(monomial(j + 1), f).coeffs()):
                    matrix[i * n + j, i * n + k] += shift * c
        factors = irreducible_factors(matrix.charpoly())
        if all(multiplicity == 1 for _, multiplicity in factors):
            return max((factor for factor, _ in factors), key=fmpq_poly.degree)
