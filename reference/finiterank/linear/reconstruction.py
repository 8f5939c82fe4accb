"""A rational matrix from its images modulo primes."""

from collections.abc import Callable, Iterator
from math import isqrt

from flint import fmpq_mat, fmpz_mat

from finiterank.fields.field import RATIONALS
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import LARGE, primes

# A fraction is believed if the modulus has twice this many bits to spare.
SPARE_BITS = 8


def guesses(image: Callable[[int], Matrix | None]) -> Iterator[Matrix]:
    """Small rational matrices that fit the images at more and more primes. The caller checks them.

    ``image`` may give None to pass over a prime. Each guess starts afresh, as a prime can mislead.
    """
    modulus, known, enough = 1, fmpz_mat(0, 0), 0
    for prime in primes(LARGE):
        if (found := image(prime)) is None:
            continue
        if (found.height, found.width) != (known.nrows(), known.ncols()) or modulus == 1:
            modulus, known, enough = 1, fmpz_mat(found.height, found.width), 0
        residues = fmpz_mat(found.height, found.width, [*map(int, found.modular.entries())])
        known += (residues - known) * (modulus * pow(modulus, -1, prime))
        modulus *= prime
        entries = [int(x) % modulus for x in known.entries()]
        known = fmpz_mat(found.height, found.width, entries)
        if modulus.bit_length() >= enough:
            enough = 4 * modulus.bit_length() // 3
            if common := _common_denominator(entries, modulus):
                tops = [_nearest_zero(x * common, modulus) for x in entries]
                yield Matrix(RATIONALS, fmpq_mat(found.height, found.width, tops) / common)
                modulus = 1


def _nearest_zero(x: int, modulus: int) -> int:
    return (x + modulus // 2) % modulus - modulus // 2


def _common_denominator(residues: list[int], modulus: int) -> int | None:
    """A small number whose multiples by the residues are all small, by Euclid's algorithm."""
    bound, common = isqrt(modulus) >> SPARE_BITS, 1
    for x in filter(None, residues):
        a, b, u, v = modulus, abs(_nearest_zero(x * common, modulus)), 0, 1
        while b > bound:
            quotient = a // b
            a, b, u, v = b, a - quotient * b, v, u + quotient * v
        if (common := common * v) > bound:
            return None
    return common
