"""Finite fields as residue fields: roots in them, and values of polynomials at their points."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from random import Random
from typing import cast

from flint import fmpz_mod_poly_ctx, fmpz_poly, fq_default_ctx, fq_default_poly_ctx, nmod, nmod_poly

from finiterank.fields.base import Scalar
from finiterank.fields.field import Element, Field

Point = tuple[Element, ...]


@lru_cache(maxsize=256)
def root_in_extension(polynomial: tuple[int, ...], prime: int, degree: int) -> Element:
    """A root β of an irreducible polynomial over F_p, in the extension of F_p(β) of this degree."""
    if len(polynomial) == 2 and degree == 1:
        return Field(characteristic=prime).element(-polynomial[0])
    if degree == 1:
        return Field(polynomial, "b", prime).alpha
    modulus = fq_default_ctx(prime, (len(polynomial) - 1) * degree).modulus()
    field = Field([int(c) for c in modulus.coeffs()], "b", prime)
    return roots([field.element(c) for c in polynomial])[0]


def roots(polynomial: Sequence[Element]) -> list[Element]:
    """The roots of a nonzero polynomial in the finite field of its coefficients, in one order."""
    field = polynomial[0].field
    context = fq_default_ctx(modulus=fmpz_mod_poly_ctx(field.characteristic)(_lift(field.modulus)))
    ring = fq_default_poly_ctx(context)
    f = ring(0)
    for c in reversed(polynomial):
        f = f.left_shift(1) + context(_lift(c.coefficients))
    found = sorted([int(c) for c in root.to_list()] for root, _ in f.roots())
    return [field.polynomial(map(field.base.scalar, root)) for root in found]


def _lift(scalars: Sequence[Scalar]) -> fmpz_poly:
    return fmpz_poly([int(c) for c in cast("Sequence[nmod]", scalars)])


def random_points(field: Field, dimension: int, how_many: int) -> Iterator[Point]:
    """Distinct points of a space over a finite field, the same on every run; all if it is small."""
    prime, rng = field.characteristic, Random(0)
    seen: set[Point] = set()
    while len(seen) < min(how_many, prime ** (field.degree * dimension)):
        point = tuple(
            field.polynomial([nmod(rng.randrange(prime), prime) for _ in range(field.degree)])
            for _ in range(dimension)
        )
        if point not in seen:
            seen.add(point)
            yield point


def value_at(terms: Mapping[tuple[int, ...], int], point: Point) -> Element:
    """The value of a polynomial with integer coefficients, which are given by exponent vector."""
    field = point[0].field
    prime = field.characteristic
    modulus, *coordinates = (
        nmod_poly(_lift(coefficients), prime)
        for coefficients in (field.modulus, *(x.coefficients for x in point))
    )
    total = nmod_poly([], prime)
    for exponents, coefficient in terms.items():
        term = nmod_poly([coefficient % prime], prime)
        for x, exponent in zip(coordinates, exponents, strict=True):
            if exponent:
                term = term * x.pow_mod(exponent, modulus) % modulus
        total += term
    return field.polynomial(total.coeffs())
