"""Number fields as quotients of Q[t]: the exact half of finding a common field."""

from collections.abc import Sequence
from itertools import accumulate
from operator import mul
from typing import cast

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz

from finiterank.fields.field import Element, Field
from finiterank.fields.polynomials import (
    product,
    product_modulo,
    series_exponential,
    series_quotient,
)

T = fmpq_poly([0, 1])


def modulus(field: Field) -> fmpq_poly:
    """The minimal polynomial of the generator."""
    return fmpq_poly([fmpq(c.numerator, c.denominator) for c in field.rational_polynomial])


def as_polynomial(element: Element) -> fmpq_poly:
    """An element of a number field, as a polynomial in the generator."""
    return fmpq_poly(list(cast("Sequence[fmpq]", element.coefficients)))


def coefficient_rows(polynomials: Sequence[fmpq_poly], width: int) -> fmpq_mat:
    """One row for each polynomial."""
    return fmpq_mat(len(polynomials), width, [p[k] for p in polynomials for k in range(width)])


def powers(element: fmpq_poly, count: int, modulo: fmpq_poly) -> list[fmpq_poly]:
    """The first powers of an element, from the 0th."""
    result = [fmpq_poly([1])]
    while len(result) < count:
        result.append(product_modulo(result[-1], element, modulo))
    return result


def composed(polynomial: fmpq_poly, element: fmpq_poly, modulo: fmpq_poly) -> fmpq_poly:
    """The value of a polynomial at an element."""
    result = fmpq_poly()
    for coefficient in reversed(polynomial.coeffs()):
        result = product_modulo(result, element, modulo) + coefficient
    return result


def in_terms_of(basis: Sequence[fmpq_poly], element: fmpq_poly, width: int) -> fmpq_poly | None:
    """The coefficients of an element on independent ones; None if it is outside their span."""
    echelon, rank = coefficient_rows([*basis, element], width).transpose().rref()
    return None if rank > len(basis) else fmpq_poly([echelon[k, rank] for k in range(rank)])


def minimal_polynomial(element: fmpq_poly, modulo: fmpq_poly) -> fmpq_poly:
    """The monic minimal polynomial of an element.

    >>> minimal_polynomial(T**2, T**4 + 1)
    x^2 + 1
    """
    if element == T and modulo.degree() > 1:
        return modulo
    width = modulo.degree()
    echelon, rank = coefficient_rows(powers(element, width + 1, modulo), width).transpose().rref()
    return fmpq_poly([*(-echelon[k, rank] for k in range(rank)), 1])


def sums_of_roots(f: fmpq_poly, g: fmpq_poly, k: int) -> tuple[fmpq_poly, fmpq_poly]:
    """R = ∏(t − a − kb) and S = Σ b·R/(t − a − kb), over the roots a of f and b of g.

    At a simple root γ = a + kb of R we have b = S(γ)/R′(γ), so γ generates Q(a, b). Both come from
    power sums: the exponential generating function of those of a + kb is a product of two.

    >>> sums_of_roots(T**2 - 2, T**2 - 3, 1)[0]
    x^4 + (-10)*x^2 + 1
    """
    n = f.degree() * g.degree()
    factorials = list(accumulate(range(1, n + 1), mul, initial=fmpz(1)))
    of_a, of_b = _power_sums(f, n + 2), _power_sums(g, n + 2)
    left = fmpq_poly([of_a[s] / factorials[s] for s in range(n + 1)])

    def traces(shift: int) -> list[fmpq]:
        """The sums of bˢʰⁱᶠᵗ(a + kb)ˢ."""
        right = fmpq_poly([of_b[s + shift] * k**s / factorials[s] for s in range(n + 1)])
        both = product(left, right)
        return [both[s] * factorials[s] for s in range(n + 1)]

    logarithm = [-trace / s if s else fmpq(0) for s, trace in enumerate(traces(0))]
    backwards = series_exponential(fmpq_poly(logarithm), n + 1)
    weighted = product(backwards, fmpq_poly(traces(1)))
    return (
        fmpq_poly([backwards[n - s] for s in range(n + 1)]),
        fmpq_poly([weighted[n - 1 - s] for s in range(n)]),
    )


def _power_sums(f: fmpq_poly, count: int) -> fmpq_poly:
    above, below = (fmpq_poly(p.coeffs()[::-1]) for p in (f.derivative(), f))
    return series_quotient(above, below, count)


def without_powers(n: fmpz, k: int) -> tuple[fmpz, fmpz]:
    """(c, d) with n = cᵏd, for n > 0. Only small primes are tried: d is tidy, not minimal.

    >>> without_powers(fmpz(24), 2)
    (2, 6)
    """
    outside = fmpz(1)
    for prime in range(2, 1000):
        if k * (prime.bit_length() - 1) > n.bit_length():
            break
        while not n % (step := fmpz(prime) ** k):
            times = 1
            while not n % (step * step):
                step, times = step * step, 2 * times
            n, outside = n // step, outside * fmpz(prime) ** times
    root = n.root(k)
    return (outside * root, fmpz(1)) if root**k == n else (outside, n)
