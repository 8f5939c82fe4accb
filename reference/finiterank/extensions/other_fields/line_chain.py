"""A stabiliser chain for large groups over finite fields. It keeps words, but no relators."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import prod
from random import Random

from finiterank.extensions.other_fields.flag import likely_form
from finiterank.extensions.other_fields.triangular_group import TriangularGroup
from finiterank.finite.orbits import shortest_orbit
from finiterank.finite.tracked import Tracked, random_words, tracked
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import independent_rows, kernel, row_space
from finiterank.runtime import current_settings, limit_reached

Line = tuple[int, ...]

# So many random Schreier generators in a row must sift before a level looks complete.
PATIENCE = 6
# The search for a short orbit follows so many lines, each for at most so many points.
CANDIDATES, SHORT = 16, 2000


@dataclass
class Level:
    """The orbit of the line of one row of a block, under the stabiliser of the earlier lines."""

    row: Matrix
    columns: Matrix
    generators: list[Tracked[Matrix]] = field(default_factory=list)
    transversal: dict[Line, Tracked[Matrix]] = field(default_factory=dict)

    def image(self, g: Matrix) -> Line:
        echelon = (self.row.modular * g.modular * self.columns.modular).rref()[0]
        return tuple(map(int, echelon.entries()))

    def schreier_generator(self, g: Tracked[Matrix]) -> Tracked[Matrix]:
        return g * self.transversal[self.image(g.value)].inverse()


class LineChain:
    """The stabilisers of a basis of lines in each diagonal block, then a triangular group.

    A few random Schreier generators build it, which is enough to find words. Before it gives an
    order or denies membership, it sifts all of them, or shows that no larger order is possible.
    """

    def __init__(self, group: MatrixGroup) -> None:
        self._group, self._rng = group, Random(0)
        form = likely_form(group)
        blocks = form.blocks_of_each(group.generators)
        self._form = form.refined([_basis_from_short_orbit(b, self._rng) for b in blocks])
        identity, whole = group.identity, range(group.degree)
        self._levels = [
            Level(identity.submatrix([row], whole), identity.submatrix(whole, block))
            for block in self._form.ranges
            for row in block
            if len(block) > 1
        ]
        for level in self._levels:
            level.transversal[level.image(identity)] = Tracked(identity, Word.identity())
        self._bottom, self._limit = TriangularGroup(), current_settings().orbit_limit
        for g in tracked(group.conjugate(self._form.change_of_basis).generators):
            self._include(g, 0)

    @cached_property
    def order(self) -> int:
        """The order of the group, which completes the chain."""
        largest = _order_of_special_linear_cover(self._group) if self._levels else None
        for depth, level in enumerate(self._levels):
            for t in level.transversal.values() if self._size() != largest else ():
                for s in level.generators:
                    self._include(level.schreier_generator(t * s), depth + 1)
        return self._size()

    def word_for(self, x: Matrix) -> Word | None:
        """A word for an invertible matrix, or None if it is not in the group."""
        if not self._form.fits(x):
            return None
        g = Tracked(x.conjugate(self._form.change_of_basis), Word.identity())
        word = self._inverse_word(g, 0)
        if word is None and self._size() < self.order:
            word = self._inverse_word(g, 0)
        return word and word.inverse()

    def _size(self) -> int:
        return prod(len(level.transversal) for level in self._levels) * self._bottom.order

    def _inverse_word(self, g: Tracked[Matrix], depth: int) -> Word | None:
        """The word that is left if g sifts to 1."""
        for level in self._levels[depth:]:
            if (t := level.transversal.get(level.image(g.value))) is None:
                return None
            g = g * t.inverse()
        rest = self._bottom.sift(g)
        return rest.word if rest.value.is_identity() else None

    def _include(self, g: Tracked[Matrix], depth: int) -> bool:
        """Make g a generator of a level, unless it sifts. Tell whether it is new."""
        if self._inverse_word(g, depth) is not None:
            return False
        if depth == len(self._levels):
            self._bottom = self._bottom.extended([g])
            return True
        level = self._levels[depth]
        self._extend(level, g)
        elements, waiting = list(level.transversal.values()), PATIENCE
        self._include(level.schreier_generator(g), depth + 1)
        while waiting:
            t, s, u = map(self._rng.choice, (elements, level.generators, elements))
            new = self._include(level.schreier_generator(t * s * u), depth + 1)
            waiting = PATIENCE if new else waiting - 1
        return True

    def _extend(self, level: Level, g: Tracked[Matrix]) -> None:
        """Close the orbit. The level changes only at the end, so a limit leaves it sound."""
        generators, transversal = [*level.generators, g], dict(level.transversal)
        room = self._limit - sum(len(x.transversal) for x in self._levels if x is not level)
        edges = [(t, g) for t in transversal.values()]
        for t, s in edges:
            if (line := level.image((product := t * s).value)) not in transversal:
                transversal[line] = product
                edges += [(product, other) for other in generators]
                if len(transversal) > room:
                    what = f"the orbits of the group have more than {self._limit} points"
                    raise limit_reached(what, "orbit_limit")
        level.generators, level.transversal = generators, transversal


def _order_of_special_linear_cover(group: MatrixGroup) -> int:
    """The order of G·SL(n, q), which G cannot exceed."""
    determinants = TriangularGroup().extended(tracked([*map(_determinant, group.generators)]))
    q, n = group.field.characteristic**group.field.degree, group.degree
    return int(prod(q**n - q**i for i in range(n)) // (q - 1) * determinants.order)


def _determinant(g: Matrix) -> Matrix:
    """The determinant over the field itself, as a 1 by 1 matrix."""
    rows, value = g.rows(), g.field.element(1)
    while rows:
        i = next(i for i, row in enumerate(rows) if row[0])
        pivot = rows.pop(i)
        value, scale = value * pivot[0] * (-1) ** i, pivot[0].inverse()
        ratios = [(row, row[0] * scale) for row in rows]
        rows = [[a - c * b for a, b in zip(row[1:], pivot[1:], strict=True)] for row, c in ratios]
    return Matrix.from_rows([[value]], g.field)


def _basis_from_short_orbit(generators: Sequence[Matrix], rng: Random) -> BlockForm:
    """Any basis gives a correct chain, but eigenvectors tend to have short orbits."""
    identity = generators[0].one()
    size, q = identity.height, identity.field.characteristic**identity.field.degree
    if all(map((triangular := BlockForm(identity, (1,) * size)).fits, generators)):
        return triangular
    room = min(SHORT, (q**size - 1) // (q - 1) // (2 * CANDIDATES))
    if room < size:
        return BlockForm.single_block(identity)
    lines = list(dict.fromkeys(eigenvectors(generators, rng)))[:CANDIDATES]
    orbit = shortest_orbit(lines, lambda line: [row_space(line * g) for g in generators], room)
    rows = Matrix.stack([*(orbit.points if orbit else lines[:1]), identity])
    return BlockForm(rows.submatrix(independent_rows(rows), range(size)).inverse(), (size,))


def eigenvectors(generators: Sequence[Matrix], rng: Random) -> Iterator[Matrix]:
    """The first unit vector, then a vector from each of many eigenspaces, small ones first."""
    others = evaluate(random_words(len(generators), 6, rng), generators)
    spaces = [
        kernel(polynomial_at(f, g))
        for g in (*generators, *others)
        for f in g.field.base.eigenvalue_factors(g.grid)
    ]
    for space in (generators[0].one(), *sorted(spaces, key=lambda space: space.height)):
        yield space.submatrix([0], range(space.width))
