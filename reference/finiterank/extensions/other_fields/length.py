"""The squared length of a matrix over F_p(x₁, …, x_k), from the valuations of its eigenvalues."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from typing import cast

from finiterank.fields.polynomials import multivariate_product as times
from finiterank.fields.rational_function import Polynomial, RationalFunction, common_denominator
from finiterank.linear.matrix import Matrix


@lru_cache(maxsize=4096)
def squared_length(g: Matrix) -> Fraction:
    """The sum of deg(v)·v(λ)² over the eigenvalues λ and the hypersurfaces v of projective space.

    It is 0 exactly when g has finite order, and is a quadratic form on every triangular group.

    >>> from finiterank import Field
    >>> x = Field(characteristic=3, variables=["x"]).variable("x")
    >>> squared_length(Matrix.from_rows([[x**2 / (x + 1)]], x.field))
    Fraction(6, 1)
    """
    polynomial = cast("Sequence[RationalFunction]", g.field.base.characteristic_polynomial(g.grid))
    terms = {i: c for i, c in enumerate(polynomial) if c}
    tops, bottoms = [c.numerator for c in terms.values()], [c.denominator for c in terms.values()]
    at_infinity = [_degree(b) - _degree(t) for t, b in zip(tops, bottoms, strict=True)]
    total = _squared_slopes(dict(zip(terms, at_infinity, strict=True)))
    # Elsewhere the coefficients are integral and the determinant is a unit, so each v(λ) is 0.
    support = times(common_denominator(polynomial, tops[-1]), tops[0])
    for divisor, orders in _orders(_radical(support, g.field.characteristic), [*tops, *bottoms]):
        values = {i: orders[j] - orders[len(tops) + j] for j, i in enumerate(terms)}
        total += _degree(divisor) * _squared_slopes(values)
    return total


def _squared_slopes(valuations: dict[int, int]) -> Fraction:
    """The sum of v(λ)² over the roots: the v(λ) are the slopes of the Newton polygon, negated."""
    total, i, last = Fraction(0), 0, max(valuations)
    while i < last:
        later = (j for j in valuations if j > i)
        slope, j = min((Fraction(valuations[j] - valuations[i], j - i), j) for j in later)
        total, i = total + (j - i) * slope * slope, j
    return total


def _orders(
    squarefree: Polynomial, polynomials: Sequence[Polynomial]
) -> list[tuple[Polynomial, list[int]]]:
    """Coprime divisors, each with the order to which all its primes divide each polynomial."""
    pieces: list[tuple[Polynomial, list[int]]] = [(squarefree, [])]
    for f in polynomials:
        pieces = [
            (part, [*orders, order]) for piece, orders in pieces for part, order in _split(piece, f)
        ]
    return pieces


def _split(squarefree: Polynomial, f: Polynomial) -> Iterator[tuple[Polynomial, int]]:
    order = 0
    while not squarefree.is_constant():
        common = squarefree.gcd(f)
        if not (rest := squarefree / common).is_constant():
            yield rest, order
        squarefree, f, order = common, f / common, order + 1


def _radical(f: Polynomial, prime: int) -> Polynomial:
    """The product of the distinct prime factors. FLINT's factoring can fail for a large prime."""
    if prime <= _degree(f):
        return reduce(times, (factor for factor, _ in f.factor_squarefree()[1]))
    derivatives = (f.derivative(i) for i in range(len(f.degrees())))
    return f / reduce(lambda a, b: a.gcd(b), derivatives, f)


def _degree(f: Polynomial) -> int:
    return int(f.total_degree())
