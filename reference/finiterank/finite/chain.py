"""Stabiliser chains, and the presentations that they give."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import count
from math import inf, prod
from typing import Generic, Protocol, TypeVar

from finiterank.fields.powers import Invertible
from finiterank.finite.orbits import TooManyPoints
from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Word


class Acting(Invertible, Protocol):
    """An element of a finite group with a fixed list of base points, which only 1 fixes."""

    def image(self, level: int) -> Hashable:
        """The image of a base point, for an element that fixes the earlier ones."""

    def first_moved(self, start: int) -> int | None:
        """The first base point from ``start`` on that the element moves."""


E = TypeVar("E", bound=Acting)


@dataclass
class Level(Generic[E]):
    """The orbit of a base point under the stabiliser of the earlier ones."""

    generators: list[Tracked[E]] = field(default_factory=list)
    transversal: dict[Hashable, Tracked[E]] = field(default_factory=dict)
    inverses: dict[Hashable, Tracked[E]] = field(default_factory=dict)


@dataclass(frozen=True)
class StrongGenerator(Generic[E]):
    """An element that serves as a generator of the levels from ``first`` to ``last``."""

    element: Tracked[E]
    first: int
    last: int


class StabiliserChain(Generic[E]):
    """The deterministic Schreier–Sims algorithm, keeping a word for every element.

    Every generator and every Schreier generator is sifted to the identity, and the word that is
    left is a relator. These relators define the group: modulo them, the subgroup of each level has
    the subgroup of the next at an index of at most its orbit length, and the last is trivial.

    The shortest pending word is always taken first. Strong generators are then short, which
    matters because the relators will be evaluated in an infinite group.
    """

    def __init__(
        self, generators: Sequence[E], point_limit: int | None, sift_limit: int | None = None
    ) -> None:
        self.generators = tuple(generators)
        self.levels: dict[int, Level[E]] = {}
        self.strong_generators: list[StrongGenerator[E]] = []
        self.relators: list[Word] = []
        self._points_left = inf if point_limit is None else point_limit
        self._identity = Tracked(generators[0] * generators[0].inverse(), Word.identity())
        self._pending: list[tuple[int, int, int, Tracked[E], Tracked[E]]] = []
        self._ticket = count()
        for g in tracked(generators):
            self._queue(g, self._identity, -1)
        while self._pending:
            self._sift_next()
            if sift_limit is not None and len(self.relators) + len(self._pending) > sift_limit:
                raise TooManyPoints

    @property
    def order(self) -> int:
        """The order of the group."""
        return prod(len(level.transversal) for level in self.levels.values())

    def word_for(self, element: E) -> Word | None:
        """A word for an element, or None if it is not in the group."""
        residue, stuck = self._sift(Tracked(element, Word.identity()), 0)
        return residue.word.inverse() if stuck is None else None

    def _sift(self, element: Tracked[E], start: int) -> tuple[Tracked[E], int | None]:
        """Divide by transversal elements; return the rest and the level where that stopped."""
        while (index := element.value.first_moved(start)) is not None:
            level = self.levels.get(index)
            inverse = level.inverses.get(element.value.image(index)) if level else None
            if inverse is None:
                return element, index
            element, start = element * inverse, index + 1
        return element, None

    def _queue(self, left: Tracked[E], right: Tracked[E], origin: int) -> None:
        """Put off the sifting of a product that came from level ``origin``."""
        length = left.word.length + right.word.length
        heappush(self._pending, (length, next(self._ticket), origin, left, right))

    def _sift_next(self) -> None:
        length, _, origin, left, right = heappop(self._pending)
        residue, stuck = self._sift(left * right, max(origin, 0))
        if stuck is None:
            self.relators.append(residue.word)
        elif residue.word.length > length:
            self._queue(residue, self._identity, origin)
        else:
            self._install(StrongGenerator(residue, origin + 1, stuck))

    def _install(self, new: StrongGenerator[E]) -> None:
        if new.last not in self.levels:
            self.levels[new.last] = Level()
            self._add_point(self.levels[new.last], new.last, self._identity)
            for old in self.strong_generators:
                if old.first <= new.last <= old.last:
                    self.levels[new.last].generators.append(old.element)
        self.strong_generators.append(new)
        for index in self.levels:
            if new.first <= index <= new.last:
                self._extend(index, new.element)

    def _extend(self, index: int, generator: Tracked[E]) -> None:
        """Close an orbit under one more generator, and queue the new Schreier generators."""
        level = self.levels[index]
        level.generators.append(generator)
        edges = [(t, generator) for t in level.transversal.values()]
        inverses = {id(s): s.inverse() for s in level.generators}
        for t, s in edges:
            for direction in (s, inverses[id(s)]):
                product = t * direction
                if product.value.image(index) not in level.transversal:
                    self._add_point(level, index, product)
                    edges += [(product, other) for other in level.generators]
                elif direction is s and not self._is_trivial_edge(level, index, t, s, product):
                    self._queue(t, s, index)

    @staticmethod
    def _is_trivial_edge(
        level: Level[E], index: int, t: Tracked[E], s: Tracked[E], product: Tracked[E]
    ) -> bool:
        """Whether the Schreier generator cancels freely, or is a generator of the next level."""
        target = level.transversal[product.value.image(index)]
        if not t.word.length and target is t:
            return True
        back = s.word.inverse()
        return t.word.factors == (target.word, back) or (t.word is back and not target.word.length)

    def _add_point(self, level: Level[E], index: int, element: Tracked[E]) -> None:
        self._points_left -= 1
        if self._points_left < 0:
            raise TooManyPoints
        point = element.value.image(index)
        level.transversal[point], level.inverses[point] = element, element.inverse()
