"""A rational matrix from its images modulo primes."""

from collections.abc import Callable
from itertools import islice, zip_longest
from math import isqrt

from flint import fmpq_mat

from finiterank.fields.field import RATIONALS
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import LARGE, primes

# A fraction is believed if the modulus has twice this many bits to spare.
SPARE_BITS = 8
MOST_PRIMES = 4000


def small_preimage(image: Matrix) -> Matrix | None:
    """A small rational matrix with this image modulo a prime, if there is one."""
    return _preimage([*map(int, image.modular.entries())], image.width, image.field.characteristic)


def from_images(image: Callable[[int], Matrix | None]) -> Matrix | None:
    """The first small rational matrix that fits its images at more and more primes, if any does.

    ``image`` may give None to pass over a prime. The result is a guess, which the caller checks.
    """
    modulus, known, enough = 1, list[int](), 0
    for prime in islice(primes(LARGE), MOST_PRIMES):
        if (found := image(prime)) is None:
            continue
        residues, inverse = map(int, found.modular.entries()), pow(modulus, -1, prime)
        pairs = zip_longest(known, residues, fillvalue=0)
        known = [x + modulus * ((y - x) * inverse % prime) for x, y in pairs]
        modulus *= prime
        if modulus.bit_length() >= enough:
            enough = 4 * modulus.bit_length() // 3
            if result := _preimage(known, found.width, modulus):
                return result
    return None


def _preimage(residues: list[int], width: int, modulus: int) -> Matrix | None:
    if (common := _common_denominator(residues, modulus)) is None:
        return None
    tops = [_nearest_zero(x * common, modulus) for x in residues]
    return Matrix(RATIONALS, fmpq_mat(len(tops) // width, width, tops) / common)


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
