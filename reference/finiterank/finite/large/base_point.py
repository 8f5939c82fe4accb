"""The search for a base point with a short orbit. None of it needs proof."""

from collections.abc import Iterator, Sequence
from itertools import islice
from math import isqrt
from random import Random

from flint import nmod_mat

from finiterank.finite.large.orbit import Generator, Orbit, as_vectors, line
from finiterank.finite.orbits import TooManyPoints
from finiterank.finite.tracked import random_products

# An orbit is taken when random elements have hit so many of its points twice.
COLLISIONS = 6
# The lengths with which the first two rounds of the search are content.
SHORT, MODERATE = 2000, 10_000


def base_point(
    sample: Sequence[nmod_mat], earlier: Sequence[Orbit], one: nmod_mat, limit: int, rng: Random
) -> Orbit:
    """A line, or else a vector, that one of some matrices other than 1 moves."""
    elements, units = random_products(sample, rng), as_vectors(one)
    movers = [Generator(g) for g in sample]
    further = [(12, 4 * limit), (60, 4 * limit)] if limit > MODERATE else []
    for effort, length in [(3, SHORT), (24, MODERATE), *further]:
        # Points of short orbits and eigenvectors of elements have large stabilisers.
        known = [rng.choice(orbit.points) for orbit in earlier[:2] for _ in range(4 * effort)]
        eigenvectors = [v for g in islice(elements, effort) for v in _eigenvectors(g, one)]
        vectors = list(dict.fromkeys(map(line, (*units, *known, *eigenvectors))))
        if not (moved := [v for v in vectors if any(line(g.image(v)) != v for g in movers)]):
            negated = (v for v in vectors if any(g.image(v) != v for g in movers))
            return Orbit(next(negated), False, one, limit)
        if found := _shortest(moved, islice(elements, isqrt(2 * COLLISIONS * length))):
            return Orbit(found, True, one, limit)
    raise TooManyPoints


def _eigenvectors(g: nmod_mat, one: nmod_mat) -> Iterator[bytes]:
    for difference in (g - one, g + one):
        columns, nullity = difference.transpose().nullspace()
        for j in range(min(nullity, 2)):
            yield bytes(int(columns[i, j]) for i in range(one.nrows()))


def _shortest(vectors: Sequence[bytes], elements: Iterator[nmod_mat]) -> bytes | None:
    """The line whose images repeat first: among N points, that takes about √N of them."""
    seen = {vector: set[bytes]() for vector in vectors}
    for count, g in enumerate(map(Generator, elements), 1):
        for vector, images in seen.items():
            images.add(line(g.image(vector)))
            if count - len(images) >= COLLISIONS:
                return vector
    return None
