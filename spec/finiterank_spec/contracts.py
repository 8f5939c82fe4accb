"""Contracts on the pure integer and word functions of the reference, for CrossHair.

Each wrapper calls the reference, and its docstring is a contract in the syntax of PEP 316.
CrossHair confirms those in ``CONFIRMED`` over all paths that the precondition allows. For those in
``SEARCHED`` it only looks for a counterexample, as they have too many paths. It cannot follow
calls into FLINT, so the other functions on lattices have no contract.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations
from math import gcd, prod

from finiterank import Word, integers
from finiterank.fields import powers
from finiterank.linear import lattices


@dataclass(frozen=True)
class Translation:
    """The infinite cyclic group, written multiplicatively."""

    shift: int

    def __mul__(self, other: Translation) -> Translation:
        return Translation(self.shift + other.shift)

    def inverse(self) -> Translation:
        """The opposite translation."""
        return Translation(-self.shift)


def rank_of_gl_3(degree: int) -> int:
    """The term of RankBound is ⌊N²/4⌋ + 1 in every degree, and at least N.

    pre: degree >= 1
    post: 4 * (_ - 1) <= degree * degree < 4 * _
    post: _ >= degree
    """
    return integers.rank_of_gl_3(degree)


def generator_bound(degree: int) -> int:
    """The bound of Kovács and Robinson is ⌊3n/2⌋, and from n = 5 on RankBound covers it.

    pre: degree >= 1
    post: 2 * _ <= 3 * degree < 2 * _ + 2
    post: degree < 5 or _ <= integers.rank_of_gl_3(degree)
    """
    return integers.completely_reducible_generator_bound(degree)


def bound_of_proposition_2_9(n: int) -> int:
    """The three terms in the proof add up to the stated bound, rounded down.

    pre: n >= 1
    post: 2 * _ <= n * (2 * n + 3) < 2 * _ + 2
    """
    # The first two terms, n(n + 1)/2 and n(n - 1)/2, make n².
    return n * n + integers.completely_reducible_generator_bound(n)


def admissible(position: int, quotient: int, remainder: int) -> bool:
    """A prime up to 13 is admissible exactly when it is odd and leaves a remainder.

    pre: 0 <= position < 6 and 0 <= remainder < (2, 3, 5, 7, 11, 13)[position]
    post: _ == (position > 0 and remainder > 0)
    """
    prime = (2, 3, 5, 7, 11, 13)[concrete(position, range(6))]
    return integers.is_admissible(prime, quotient * prime + remainder)


def power(shift: int, exponent: int) -> int:
    """Repeated squaring multiplies any translation by the exponent.

    pre: 1 <= exponent <= 16
    post: _ == shift * exponent
    """
    return powers.power(Translation(shift), concrete(exponent, range(1, 17))).shift


def product_of_powers(a: int, b: int, e: int, f: int) -> int:
    """Euclid's algorithm on the exponents keeps the product, for any two translations.

    pre: -3 <= e <= 3 and -3 <= f <= 3
    post: _ == a * e + b * f
    """
    exponents = [concrete(x, range(-3, 4)) for x in (e, f)]
    bases = [Translation(a), Translation(b)]
    return powers.product_of_powers(bases, exponents, Translation(0)).shift


def word_value(a: int, b: int, exponent: int) -> int:
    """Evaluation respects products, powers, inverses and commutators, at any two translations.

    pre: -6 <= exponent <= 6
    post: _ == (b - a) * exponent - a
    """
    x, y = Word.generator(0), Word.generator(1)
    word = (x * y.inverse()) ** concrete(exponent, range(-6, 7)) * x * x.commutator(y)
    return word.inverse().evaluate([Translation(a), Translation(b)]).shift


def unit_vector(position: int, length: int, value: int) -> tuple[int, ...]:
    """The vector has the value at the position, which is where it leads.

    pre: 0 <= position < length <= 5 and value != 0
    post: len(_) == length and _[position] == value == sum(_)
    post: lattices.leading_position(_) == position
    """
    return lattices.unit_vector(position, length, value)


def word_algebra(letters: list[int], exponent: int) -> bool:
    """The letters, length and exponent sums of a power of a word are as in the free group.

    pre: len(letters) <= 6 and all(0 < abs(x) <= 3 for x in letters) and abs(exponent) <= 9
    post: _
    """
    factors = (Word.generator(abs(x) - 1) ** (1 if x > 0 else -1) for x in letters)
    word = prod(factors, start=Word.identity()) ** exponent
    expected = (letters if exponent > 0 else [-x for x in reversed(letters)]) * abs(exponent)
    sums = tuple(expected.count(i) - expected.count(-i) for i in (1, 2, 3))
    return (word.letters(), word.length, word.exponent_sums(3)) == (expected, len(expected), sums)


def coprime_base(a: int, b: int, c: int) -> bool:
    """The base is pairwise coprime, and holds all the primes of the numbers.

    pre: 0 < a < 1000 and 0 < b < 1000 and 0 < c < 1000
    post: _
    """
    numbers = [concrete(x, range(1, 1000)) for x in (a, b, c)]
    base = integers.coprime_base(numbers)
    return (
        all(x > 1 for x in base)
        and all(gcd(x, y) == 1 for x, y in combinations(base, 2))
        and all(prod(base) ** 10 % x == 0 for x in numbers)
    )


def coprime_part(number: int, other: int) -> bool:
    """The result is prime to the other number, and the rest divides a power of that.

    pre: 0 < number < 1000 and 0 < other < 1000
    post: _
    """
    number, other = (concrete(x, range(1, 1000)) for x in (number, other))
    part = integers.coprime_part(number, other)
    least = integers.least_power_divisible_by(number, other)
    return number % part == 0 and gcd(part, other) == 1 and pow(other, least, number // part) == 0


def concrete(value: int, candidates: range) -> int:
    """The same number as a plain integer, by a bisection whose every branch CrossHair follows."""
    while len(candidates) > 1:
        half = len(candidates) // 2
        candidates = candidates[:half] if value < candidates[half] else candidates[half:]
    return candidates[0]


CONFIRMED = (
    rank_of_gl_3,
    generator_bound,
    bound_of_proposition_2_9,
    admissible,
    power,
    product_of_powers,
    word_value,
    unit_vector,
)
SEARCHED = (word_algebra, coprime_base, coprime_part)
