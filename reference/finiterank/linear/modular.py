"""Primes, and rational matrices modulo a prime."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count
from math import lcm

from flint import fmpz, nmod, nmod_mat, nmod_poly

from finiterank.fields.field import Field
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix

# Where primes start that should divide nothing by accident. Products of three fit in two words.
LARGE = 2**58


def primes(start: int, step: int = 1) -> Iterator[int]:
    """The primes among start, start + step, start + 2·step, …."""
    return (n for n in count(start, step) if fmpz(n).is_prime())


@lru_cache(maxsize=256)
def prime_field(prime: int) -> Field:
    """The field F_p."""
    return Field(characteristic=prime)


def denominator(matrices: Iterable[Matrix]) -> int:
    """The least common denominator of matrices over a number field, as they are stored."""
    return lcm(*(int(matrix.rational.numer_denom()[1]) for matrix in matrices))


def modulo(matrix: Matrix, prime: int) -> Matrix | None:
    """The stored rational matrix over F_p, or None if the prime divides a denominator."""
    numerator, common = matrix.rational.numer_denom()
    if common % prime == 0:
        return None
    return Matrix(prime_field(prime), nmod_mat(numerator, prime) * (1 / nmod(common, prime)))


def numerator_modulo(matrix: Matrix, prime: int) -> Matrix:
    """An integer multiple of the stored rational matrix, over F_p."""
    return Matrix(prime_field(prime), nmod_mat(matrix.rational.numer_denom()[0], prime))


def invertible_images(matrices: Iterable[Matrix], start: int) -> list[Matrix]:
    """Invertible matrices modulo the first prime from ``start`` on at which they stay so."""
    given, candidates = list(matrices), primes(start)
    while True:
        prime = next(candidates)
        images = [image for matrix in given if (image := modulo(matrix, prime)) is not None]
        if len(images) == len(given) and all(image.modular.det() for image in images):
            return images


def order_multiple(g: Matrix) -> int:
    """A multiple of the order of an invertible matrix over F_p."""
    prime, factors = g.field.characteristic, g.modular.charpoly().factor()[1]
    unipotent = 1
    while unipotent < max(multiplicity for _, multiplicity in factors):
        unipotent *= prime
    return unipotent * lcm(*(prime ** factor.degree() - 1 for factor, _ in factors))


def large_power(g: Matrix, exponent: int) -> Matrix:
    """A positive power of an invertible matrix over F_p, as a polynomial in it."""
    x = nmod_poly([0, 1], g.field.characteristic)
    return polynomial_at(x.pow_mod(exponent, g.modular.minpoly()).coeffs(), g)
