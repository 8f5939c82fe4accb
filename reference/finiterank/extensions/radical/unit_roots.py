"""The p-adic factors of an integer polynomial whose roots are units, or are small."""

from collections.abc import Sequence
from math import factorial, prod

from flint import fmpq_mat, fmpq_poly, fmpz_poly

from finiterank.fields.polynomials import (
    divide,
    inverse_modulo,
    irreducible_factors,
    monomial,
    product,
    product_modulo,
    remainder,
)

# Two polynomials are not compared if the product of their degrees is above this.
LARGEST_COMPOSITUM = 150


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


def unit_root_factor(f: fmpz_poly, base: int, precision: int) -> fmpq_poly:
    """The monic factor with the unit roots, modulo base^precision."""
    coefficients = [f[i] for i in unit_positions(f, base)]
    start = reduced(fmpq_poly(coefficients) / coefficients[-1], base)
    return _lifted(start, fmpq_poly(f), base, precision)


def without_small_roots(f: fmpz_poly, base: int, precision: int) -> fmpq_poly:
    """The quotient of f by the monic factor whose roots have positive valuation."""
    small = _lifted(monomial(unit_positions(f, base).start), fmpq_poly(f), base, precision)
    return reduced(divide(fmpq_poly(f), small)[0], base**precision)


def unit_projector(f: fmpz_poly, base: int, precision: int) -> fmpq_poly:
    """An integral polynomial that is 1 modulo the unit root factor, and 0 modulo its cofactor."""
    modulus, factor = base**precision, unit_root_factor(f, base, precision)
    cofactor = reduced(divide(fmpq_poly(f), factor)[0], modulus)
    return reduced(product(cofactor, reduced(inverse_modulo(cofactor, factor), modulus)), modulus)


def _lifted(factor: fmpq_poly, whole: fmpq_poly, base: int, precision: int) -> fmpq_poly:
    """Hensel's lemma, for a monic factor that is prime to its cofactor modulo the base."""
    if not factor.degree():
        return factor
    # The inverse of the cofactor modulo the factor, which is lifted along with it.
    inverse = reduced(inverse_modulo(reduced(divide(whole, factor)[0], base), factor), base)
    known = 1
    while known < precision:
        known = min(2 * known, precision)
        modulus = base**known
        cofactor, error = divide(whole, factor)
        correction = 2 - product_modulo(cofactor, inverse, factor)
        inverse = reduced(product_modulo(inverse, correction, factor), modulus)
        factor += reduced(product_modulo(error, inverse, factor), modulus)
    return factor


def reduced(f: fmpq_poly, modulus: int) -> fmpq_poly:
    """The same polynomial modulo a number, with small integer coefficients."""
    scale = pow(int(f.denom()), -1, modulus)
    return fmpq_poly([coefficient * scale % modulus for coefficient in f.numer().coeffs()])


def splitting_degree_bound(polynomials: Sequence[fmpz_poly]) -> int:
    """A bound on the degree of the splitting field of some irreducible polynomials.

    One that has a root in the field of another adds nothing. For each of the rest, the stabiliser
    of a root in the Galois group permutes the roots of each factor over the field of that root.
    """
    kept: list[fmpq_poly] = []
    for f in sorted(map(fmpq_poly, polynomials), key=len, reverse=True):
        if not any(1 in _factor_degrees(f, field) for field in kept):
            kept.append(f)
    return prod(f.degree() * prod(map(factorial, _factor_degrees(f, f))) for f in kept)


def _factor_degrees(f: fmpq_poly, field: fmpq_poly) -> list[int]:
    """The degrees of the factors of f over Q[x]/(field); just that of f if they cost too much."""
    if f.degree() * field.degree() > LARGEST_COMPOSITUM:
        return [f.degree()]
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
            return [factor.degree() // m for factor, _ in factors]
