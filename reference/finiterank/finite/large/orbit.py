"""Orbits of vectors and of lines over F₃. A vector is a string of bytes, one for each entry."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from math import inf
from operator import getitem

from flint import nmod_mat

from finiterank.finite.orbits import TooManyPoints

PRIME = 3
REDUCED = bytes(x % PRIME for x in range(256))
NEGATED = bytes(-x % PRIME for x in range(256))
# So many entries add up to less than a byte, even with one more on top.
RUN = 126


def as_vectors(matrix: nmod_mat) -> list[bytes]:
    """The rows."""
    entries, width = bytes(map(int, matrix.entries())), matrix.ncols()
    return [entries[start : start + width] for start in range(0, len(entries), width)]


def line(vector: bytes) -> bytes:
    """The name of the line through a vector."""
    return min(vector, vector.translate(NEGATED))


class Generator:
    """A matrix with its inverse, and a table of the multiples of its rows as long integers."""

    def __init__(self, matrix: nmod_mat) -> None:
        self.matrix = matrix

    @cached_property
    def inverse(self) -> nmod_mat:
        return self.matrix.inv()

    @cached_property
    def _multiples(self) -> list[tuple[int, int, int]]:
        rows = as_vectors(self.matrix)
        return [(0, int.from_bytes(row), int.from_bytes(row.translate(NEGATED))) for row in rows]

    def image(self, vector: bytes) -> bytes:
        size, multiples = len(vector), self._multiples
        if size <= RUN:
            return sum(map(getitem, multiples, vector)).to_bytes(size).translate(REDUCED)
        total = bytes(size)
        for i in range(0, size, RUN):
            terms = map(getitem, multiples[i : i + RUN], vector[i : i + RUN])
            total = sum(terms, int.from_bytes(total)).to_bytes(size).translate(REDUCED)
        return total


class Orbit:
    """The orbit of a vector or of a line, as a tree whose edges are generators."""

    def __init__(self, start: bytes, projective: bool, one: nmod_mat, limit: float = inf) -> None:
        self.start, self.projective, self.one = start, projective, one
        self.generators: list[Generator] = []
        self.points = [start]
        self._edges: dict[bytes, tuple[bytes, Generator] | None] = {start: None}
        self._back, self._limit = {start: one}, limit

    def __len__(self) -> int:
        return len(self.points)

    def __contains__(self, point: bytes) -> bool:
        return point in self._edges

    def extend(self, new: Iterable[Generator]) -> Orbit:
        """Close the orbit under more generators."""
        new, old = list(new), len(self.points)
        self.generators += new
        points, edges, projective = self.points, self._edges, self.projective
        for position, point in enumerate(points):
            for g in new if position < old else self.generators:
                image = line(g.image(point)) if projective else g.image(point)
                if image not in edges:
                    edges[image] = point, g
                    points.append(image)
            if len(points) > self._limit:
                raise TooManyPoints
        return self

    @cached_property
    def _row(self) -> nmod_mat:
        return nmod_mat(1, len(self.start), list(self.start), PRIME)

    def image(self, matrix: nmod_mat) -> bytes:
        """Where a matrix takes the start."""
        vector = bytes(map(int, (self._row * matrix).entries()))
        return line(vector) if self.projective else vector

    def back(self, point: bytes) -> nmod_mat:
        """A product of inverses of generators that takes a point to the start; always the same."""
        path = []
        while point not in self._back and (edge := self._edges[point]):
            path.append((point, edge[1]))
            point = edge[0]
        matrix = self._back[point]
        for step, g in reversed(path):
            matrix = self._back[step] = g.inverse * matrix
        return matrix

    def into_stabiliser(self, matrix: nmod_mat) -> nmod_mat | None:
        """A matrix times the way back from its image of the start; None if that is not a point."""
        if (image := self.image(matrix)) == self.start:
            return matrix
        return matrix * self.back(image) if image in self._edges else None

    def suborbits(self, generators: list[Generator]) -> dict[bytes, Orbit]:
        """For each point, its orbit under a subgroup."""
        found: dict[bytes, Orbit] = {}
        for point in self.points:
            if point not in found:
                orbit = Orbit(point, self.projective, self.one).extend(generators)
                found.update(dict.fromkeys(orbit.points, orbit))
        return found
