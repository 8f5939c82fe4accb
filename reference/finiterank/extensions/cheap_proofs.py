"""Proofs that need no structure: a short word for "in", and a finite image for "not in"."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from random import Random

from flint import nmod_mat

from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.integers import coprime_part
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import LARGE, denominator, modulo, primes
from finiterank.runtime import cached

# How many points of an orbit each search uses. Its cost is the square of that, so the last one is
# kept for the degrees over Q at which the structure of the group costs more.
SEARCH_SIZES, MOST_POINTS, LARGE_DEGREE = (16, 128), 400, 16
SMALL_PRIME_COUNT = 3

Point = tuple[int, ...]


def is_outside_a_finite_image(group: MatrixGroup, x: Matrix) -> bool:
    """Whether, modulo a prime, x is undefined or takes a vector out of its orbit under G."""
    if coprime_part(denominator([x]), _denominator(group)) > 1:
        return True
    for prime in _good_primes(group, 2, SMALL_PRIME_COUNT):
        orbit = _orbit(group, prime, MOST_POINTS, False)
        image = nmod_mat([list(next(iter(orbit)))], prime) * _modulo(x, prime)
        if len(orbit) < MOST_POINTS and _point(image) not in orbit:
            return True
    return False


def short_word(group: MatrixGroup, x: Matrix) -> Word | None:
    """A word for x, if axb = a'b' for four short words; None proves nothing.

    Modulo a large prime, a matrix g is recognised by the number vgw, for a fixed row v and column
    w. One product of the rows va by the columns bw gives those numbers for all pairs a, b.
    """
    (prime,) = _good_primes(group, LARGE, 1)
    if denominator([x]) % prime == 0:
        return None
    for size in (*SEARCH_SIZES, MOST_POINTS) if x.grid.nrows() >= LARGE_DEGREE else SEARCH_SIZES:
        pairs = _pairs(group, prime, size)
        if (word := pairs.shortest_match(x)) and word.evaluate(group.generators) == x:
            return word
    return None


class _Pairs:
    """The products ab of two short words, numbered, and known by their numbers vabw."""

    def __init__(self, group: MatrixGroup, prime: int, size: int) -> None:
        rows, columns = (_orbit(group, prime, size, dual) for dual in (False, True))
        self._left, self._right = list(rows.values()), [w.inverse() for w in columns.values()]
        self._rows = nmod_mat([list(row) for row in rows], prime)
        self._columns = nmod_mat([list(column) for column in columns], prime).transpose()
        numbers = _point(self._rows * self._columns)
        self._first_pair = dict(zip(numbers[::-1], reversed(range(len(numbers))), strict=True))

    def shortest_match(self, x: Matrix) -> Word | None:
        numbers = _point(self._rows * _modulo(x, self._rows.modulus()) * self._columns)
        matches = (
            (*self._words(pair), *self._words(self._first_pair[number]))
            for pair, number in enumerate(numbers)
            if number in self._first_pair
        )
        # Short words come early, and in a group with many relations the matches are countless.
        early = islice(matches, MOST_POINTS)
        best = min(early, key=lambda words: sum(word.length for word in words), default=None)
        return best and best[0].inverse() * best[2] * best[3] * best[1].inverse()

    def _words(self, pair: int) -> tuple[Word, Word]:
        row, column = divmod(pair, len(self._right))
        return self._left[row], self._right[column]


@cached
def _pairs(group: MatrixGroup, prime: int, size: int) -> _Pairs:
    return _Pairs(group, prime, size)


@cached
def _orbit(group: MatrixGroup, prime: int, size: int, dual: bool) -> dict[Point, Word]:
    """The nearest points vg of an orbit modulo a prime, or with ``dual`` the columns g⁻¹w."""
    letters = [h for g in tracked(group.generators) for h in (g, g.inverse())]
    maps = [(_action(letter, prime, dual), letter.word) for letter in letters]
    rng = Random(dual)
    start = tuple(rng.randrange(prime) for _ in range(group.identity.grid.nrows()))
    orbit, pending = {start: Word.identity()}, [(nmod_mat([list(start)], prime), Word.identity())]
    for vector, word in pending:
        for matrix, letter in maps:
            if len(orbit) < size and (point := _point(image := vector * matrix)) not in orbit:
                orbit[point] = word * letter
                pending.append((image, orbit[point]))
    return orbit


def _action(g: Tracked[Matrix], prime: int, dual: bool) -> nmod_mat:
    return _modulo(g.value, prime).inv().transpose() if dual else _modulo(g.value, prime)


def _modulo(matrix: Matrix, prime: int) -> nmod_mat:
    image = modulo(matrix, prime)
    assert image is not None, "the prime divides no denominator"
    return image.modular


def _point(matrix: nmod_mat) -> Point:
    return tuple(map(int, matrix.entries()))


@cached
def _denominator(group: MatrixGroup) -> int:
    return denominator([*group.generators, *group.inverses])


def _good_primes(group: MatrixGroup, start: int, how_many: int) -> Sequence[int]:
    good = (prime for prime in primes(start) if _denominator(group) % prime)
    return [next(good) for _ in range(how_many)]
