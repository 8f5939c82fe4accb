"""Arithmetic of polynomials over Z and Q, kept clear of a fault in FLINT 3.6.

FLINT can get a coefficient of a product wrong if the shorter factor has 8, 16, 32, … coefficients,
all very near one power of 2 in size. Its quotients and factorisations inherit the fault. So every
such operation goes through here, as a test confirms. ``docs/flint.md`` has the details.
"""

from collections.abc import Iterable
from functools import reduce
from typing import TypeVar

from flint import fmpq, fmpq_mat, fmpq_mpoly, fmpq_poly, fmpz_poly

P = TypeVar("P", fmpq_poly, fmpz_poly)

# No product goes wrong if one factor has fewer coefficients than this.
FAULTY_LENGTH = 8


def product(a: P, b: P) -> P:
    """The product. With a constant term of zero, neither factor has the pattern of the fault.

    >>> p = fmpz_poly([2**382 - 1] * 8)
    >>> product(p, -p)[7] < 0
    True
    """
    if len(a) < FAULTY_LENGTH or len(b) < FAULTY_LENGTH:
        return a * b
    return (a.left_shift(1) * b.left_shift(1)).right_shift(2)


def monomial(degree: int) -> fmpq_poly:
    """The polynomial x^degree."""
    return fmpq_poly([1]).left_shift(degree)


def expanded(factors: Iterable[tuple[fmpq_poly | fmpz_poly, int]]) -> fmpq_poly:
    """The product of some powers."""
    repeated = (fmpq_poly(f) for f, exponent in factors for _ in range(exponent))
    return reduce(product, repeated, fmpq_poly([1]))


def multivariate_product(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    """The product, taken in parts if the number of terms of a factor is one that can go wrong."""
    if len(a) >= FAULTY_LENGTH and len(b) >= FAULTY_LENGTH:
        for f, g in ((a, b), (b, a)):
            if len(f).bit_count() == 1:
                leading = f.context().term(f.leading_coefficient(), f.monomial(0))
                return multivariate_product(f - leading, g) + leading * g
    return a * b


def divide(a: fmpq_poly, b: fmpq_poly) -> tuple[fmpq_poly, fmpq_poly]:
    """The quotient and the remainder: FLINT's if they are right, or else by long division."""
    quotient, rest = divmod(a, b)
    if len(b) < FAULTY_LENGTH or (len(rest) < len(b) and product(quotient, b) + rest == a):
        return quotient, rest
    quotient, rest = fmpq_poly(), a
    while (shift := len(rest) - len(b)) >= 0:
        scale = rest.leading_coefficient() / b.leading_coefficient()
        quotient[shift], rest = scale, rest - (b * scale).left_shift(shift)
    return quotient, rest


def remainder(a: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """The remainder."""
    return a if len(a) < len(modulus) else divide(a, modulus)[1]


def product_modulo(a: fmpq_poly, b: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """The remainder of the product."""
    return remainder(product(a, b), modulus)


def inverse_modulo(a: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """The inverse: FLINT's if it is right, or else by linear algebra; or ``ZeroDivisionError``."""
    inverse = remainder(a.xgcd(modulus)[1], modulus)
    if product_modulo(a, inverse, modulus).is_one():
        return inverse
    size = modulus.degree()
    multiples = [remainder(a.left_shift(i), modulus) for i in range(size)]
    return fmpq_poly(fmpq_mat([[f[j] for j in range(size)] for f in multiples]).inv().tolist()[0])


def gcd(a: fmpq_poly, b: fmpq_poly) -> fmpq_poly:
    """The monic greatest common divisor. The fault could only let a false divisor through."""
    common = a.gcd(b)
    if not common or not (remainder(a, common) or remainder(b, common)):
        return common
    while b:
        a, b = b, remainder(a, b)
    return a / a.leading_coefficient()


def series_quotient(a: fmpq_poly, b: fmpq_poly, length: int) -> fmpq_poly:
    """The first coefficients of the power series a/b, by Newton's method."""
    inverse, known = fmpq_poly([1 / b[0]]), 1
    while known < length:
        known = min(2 * known, length)
        error = product(b.truncate(known), inverse).truncate(known)
        inverse = product(inverse, 2 - error).truncate(known)
    return product(a.truncate(length), inverse).truncate(length)


def series_exponential(f: fmpq_poly, length: int) -> fmpq_poly:
    """The first coefficients of exp f, for an f with no constant term, by Newton's method."""
    result, known = fmpq_poly([1]), 1
    while known < length:
        known = min(2 * known, length)
        logarithm = series_quotient(result.derivative(), result, known - 1).integral()
        result = product(result, 1 + f.truncate(known) - logarithm).truncate(known)
    return result


def irreducible_factors(f: fmpq_poly) -> list[tuple[fmpq_poly, int]]:
    """The irreducible factors, primitive over Z, with their multiplicities.

    FLINT can miss a factor that has a run of nearly equal large coefficients, or never end. So a
    polynomial large enough to have one is factored twice, under substitutions that break up runs.
    """
    first = _factors(f, 3)
    return [(h, m * n) for g, m in first for h, n in (_factors(g, 5) if _large(g) else [(g, 1)])]


def _large(f: fmpq_poly) -> bool:
    return len(f) >= 2 * FAULTY_LENGTH - 1 and f.numer().height_bits() > 256


def _factors(f: fmpq_poly, scale: int) -> list[tuple[fmpq_poly, int]]:
    """FLINT's factors. For a large polynomial they come from f(scale·x), and are checked."""
    if not _large(f):
        return f.factor()[1]
    factors = [(_stretched(g, fmpq(1, scale)), m) for g, m in _stretched(f, scale).factor()[1]]
    if expanded(factors) != _stretched(f, 1):
        raise ArithmeticError("FLINT's factors do not multiply to the polynomial")
    return factors


def _stretched(f: fmpq_poly, scale: fmpq | int) -> fmpq_poly:
    """The multiple of f(scale·x) that is primitive over Z, with a positive leading coefficient."""
    g = fmpq_poly([c * scale**i for i, c in enumerate(f.coeffs())])
    return fmpq_poly((g / g.leading_coefficient()).numer())
