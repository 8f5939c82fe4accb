"""Proofs that a word is not trivial in a presented group P, from small quotients of P.

Let P map onto a matrix group G, which permutes a few points. Then P acts on the graph with an edge
for each point and generator, and a word traces a path from each point. If the word is trivial in P,
each such path is an integer combination of the loops that the relators trace. If one is not, the
word survives in a finite quotient of P: an abelian group extended by the permutation group.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import add

from finiterank import Matrix, MatrixGroup, Word
from finiterank.finite.words import evaluate
from finiterank.linear.lattices import Vector, hermite, unit_vector
from finiterank.linear.modular import invertible_images

MOST_EDGES = 130
FIRST_PRIMES = (2, 3, 5, 7, 11)

# For each generator, the image of each point.
Action = tuple[tuple[int, ...], ...]


@dataclass(frozen=True)
class _Paths:
    """For each point, where the path of a word ends, and how often it runs along each edge."""

    ends: tuple[int, ...]
    edges: tuple[Vector, ...]

    def __mul__(self, other: _Paths) -> _Paths:
        onward = (other.edges[end] for end in self.ends)
        edges = (tuple(map(add, a, b)) for a, b in zip(self.edges, onward, strict=True))
        return _Paths(tuple(other.ends[end] for end in self.ends), tuple(edges))

    def inverse(self) -> _Paths:
        starts = sorted(range(len(self.ends)), key=self.ends.__getitem__)
        return _Paths(tuple(starts), tuple(tuple(-n for n in self.edges[i]) for i in starts))


def survivor(relators: Sequence[Word], targets: Sequence[Word], action: Action) -> Word | None:
    """A target that is proved not to follow from the relators. All must fix every point.

    >>> a, b = Word.generator(0), Word.generator(1)
    >>> survivor([a**2, b**2], [a.commutator(b)], ((1, 0), (1, 0)))
    g1^-1*g2^-1*g1*g2
    """
    size = len(action[0])
    width = size * len(action)
    letters = [
        _Paths(ends, tuple(unit_vector(k * size + i, width) for i in range(size)))
        for k, ends in enumerate(action)
    ]
    lattice: list[Vector] = []
    for paths in evaluate(relators, letters):
        lattice = hermite([*lattice, *set(paths.edges)])
    for word, paths in zip(targets, evaluate(targets, letters), strict=True):
        if hermite([*lattice, *set(paths.edges)]) != lattice:
            return word
    return None


def small_actions(group: MatrixGroup) -> list[Action]:
    """Actions of a group over a number field on orbits modulo small primes, the smallest first."""
    found: set[Action] = {((0,),) * len(group.generators)}
    for prime in FIRST_PRIMES:
        images = invertible_images(group.generators, prime)
        for seed in _seeds(images[0].one()):
            if action := _on_orbit(seed, images):
                found.add(action)
    return sorted(found, key=lambda action: (len(action[0]), action))


def _seeds(one: Matrix) -> Iterator[Matrix]:
    """A basis, on whose orbit the image acts regularly, and some of its vectors."""
    yield one
    places = range(one.height)
    yield from (one.submatrix([i], places) for i in {*places[:2], places[-1]})


def _on_orbit(seed: Matrix, generators: Sequence[Matrix]) -> Action | None:
    points, number, rows = [seed], {seed: 0}, []
    for point in points:
        images = [point * g for g in generators]
        for image in images:
            if number.setdefault(image, len(points)) == len(points):
                points.append(image)
        if len(points) * len(generators) > MOST_EDGES:
            return None
        rows.append([number[image] for image in images])
    return tuple(zip(*rows, strict=True))
