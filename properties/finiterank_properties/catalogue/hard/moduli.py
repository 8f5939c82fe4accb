"""Numbers that inexact or modular arithmetic takes for 0, and primes."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, islice
from math import isqrt, prod

from flint import fmpz

from finiterank_properties.constructions.multipliers import Multiplier, coprime_integers


def primes(start: int = 2, step: int = 1) -> Iterator[int]:
    """The primes from a number on, upwards or downwards."""
    return (n for n in count(start, step) if fmpz(n).is_probable_prime())


def prime_from(start: int) -> int:
    """The least prime that is at least this."""
    return next(primes(start))


def first_primes(how_many: int) -> list[int]:
    """So many primes.

    >>> first_primes(4)
    [2, 3, 5, 7]
    """
    return list(islice(primes(), how_many))


def prime_multipliers(how_many: int) -> list[Multiplier]:
    """So many primes, as independent numbers."""
    source = coprime_integers(first_primes(how_many))
    return [source(*[0] * k, 1) for k in range(how_many)]


def _favourite_primes() -> set[int]:
    """The neighbours of word sizes and of powers of ten, and primes that programs are fond of."""
    bits = (10, 15, 16, 20, 24, 25, 26, 28, 29, 30, 31, 32, 50, 60, 61, 62, 63, 64)
    round_numbers = [*(2**k for k in bits), *(10**k for k in (3, 4, 5, 6, 7, 8, 9, 12, 18))]
    nearest = {next(primes(n, step)) for n in round_numbers for step in (1, -1)}
    # The largest primes whose squares fit a signed word or the mantissa of a float, or nearly.
    nearest |= {next(primes(isqrt(2**k), -1)) for k in (24, 31, 46, 47, 48, 53, 54, 63)}
    by_name = {7919, 32003, 42013, 104729, 998244353, 10**9 + 9, 2**64 - 2**32 + 1, 2**127 - 1}
    return nearest | by_name


# This fits a word of 64 bits, and its square does not. It is 0 in any shorter word.
WORD = {"2^32": 2**32}
# This is 0 in any word. As a double it overflows, and 1 + 1/N is 1 to 300 digits.
HUGE = {"2^1100": 2**1100}
MODULI = {"moduli": prod(_favourite_primes() | set(first_primes(100)))}
INEXACT = WORD | HUGE
AWKWARD = INEXACT | MODULI
# Each fits a word in which its square is 0.
HALF_WORDS = {f"2^{bits}": 2**bits for bits in (8, 16, 32, 64)}
