"""Primes, and rational matrices modulo a prime."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import count
from math import lcm

from flint import fmpz, nmod, nmod_mat

from finiterank.fields.field import Field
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
