"""A stabiliser chain that is built from random elements, and then proved.

The proof goes up the chain. Let H be the group of the levels below, whose order is proved, and
Ω the orbit of the base point α under the group G of this level. It must show that |G : H| ≤ |Ω|.

1. In each orbit of H on Ω take a point β = αt. Check that t·H_β·t⁻¹ ≤ H. Then the coset
   C(βh) = Hth is well defined, and C(γh) = C(γ)h for all γ in Ω and h in H.
2. For each other generator x of G take any K ≤ H, and check that x⁻¹Kx ≤ H. Check that
   C(γ)x = C(γx) for one γ in each orbit of K. That holds on the whole orbit, since
   C(γk)x = C(γ)x·kˣ = C(γx·kˣ) = C(γkx).

So G permutes these cosets, of which H is one. The work is a few sifts for each orbit of H and of
K, where Schreier's lemma would need one for each point and generator. The idea is due to Sims.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from math import prod
from random import Random

from flint import nmod_mat

from finiterank.finite.large.base_point import base_point
from finiterank.finite.large.orbit import Generator, Orbit, line
from finiterank.finite.tracked import random_products

# The proof is tried once so many random elements in a row have added nothing.
PATIENCE = 8
SAMPLE = 4
# Beyond this, it pays to look for fewer generators before an orbit is traced.
MOST_EDGES = 10_000


class LargeChain:
    """The group of one or more invertible matrices over F₃.

    It raises ``TooManyPoints`` if it needs an orbit that is longer than the limit.
    """

    def __init__(self, generators: Sequence[nmod_mat], limit: int) -> None:
        self.levels: list[Orbit] = []
        self._one, self._limit, self._rng = generators[0] ** 0, limit, Random(0)
        if not (generators := [g for g in generators if g != self._one]):
            return
        self._elements = random_products(generators, self._rng)
        self._add_level(generators).extend(map(Generator, generators))
        idle = 0
        while idle < PATIENCE:
            idle = 0 if self._insert(next(self._elements), 1) else idle + 1

    @cached_property
    def order(self) -> int:
        """The order of the group. The chain is proved, and if need be completed, on the way."""
        depth = len(self.levels)
        while depth:
            changed = any(self._insert(x, depth) for x in self._evidence(depth - 1))
            depth = len(self.levels) if changed else depth - 1
        return self.least_order

    @property
    def least_order(self) -> int:
        """A lower bound on the order, which is nearly always exact."""
        return prod(map(len, self.levels))

    def sifts(self, matrix: nmod_mat) -> bool:
        """True proves a matrix to lie in the group. False is a proof only after ``order``."""
        return _sift(matrix, self.levels)[0] == self._one

    def _add_level(self, sample: Sequence[nmod_mat]) -> Orbit:
        self.levels.append(base_point(sample, self.levels, self._one, self._limit, self._rng))
        return self.levels[-1]

    def _insert(self, matrix: nmod_mat, depth: int) -> bool:
        """Put an element into the levels from ``depth`` on; say whether it was new."""
        residue, stuck = _sift(matrix, self.levels[depth - 1 :])
        if residue == self._one:
            return False
        if (stuck := stuck + depth - 1) == len(self.levels):
            self._add_level([residue, *self._sample()])
            return self._insert(residue, depth)
        self._extend(residue, depth, stuck)
        return True

    def _extend(self, matrix: nmod_mat, first: int, last: int) -> None:
        generator = Generator(matrix)
        for level in self.levels[first : last + 1]:
            level.extend([generator])

    def _sample(self) -> list[nmod_mat]:
        """Random elements that fix the whole base. With too few, a long orbit would look short."""
        found: list[nmod_mat] = []
        while len(found) < SAMPLE:
            residue, stuck = _sift(next(self._elements), self.levels)
            if stuck < len(self.levels):
                self._extend(residue, 1, stuck)
            else:
                found.append(residue)
        return [g for g in found if g != self._one]

    def _evidence(self, depth: int) -> Iterator[nmod_mat]:
        """The elements that the proof above requires to lie in H. Each fixes the base point."""
        level, below = self.levels[depth], self.levels[depth + 1 :]
        inside = below[0].generators if below else []
        few, unmoved = inside, Orbit(level.start, level.projective, self._one)
        if len(level) * len(inside) > MOST_EDGES:
            few = [*map(Generator, self._stabiliser(unmoved, below))]
        suborbits = level.suborbits(few)
        for orbit in dict.fromkeys(suborbits.values()):  # Step 1
            if orbit.start != level.start:
                there = (back := level.back(orbit.start)).inv()
                fixing = (
                    [h.matrix for h in few] if len(orbit) == 1 else self._stabiliser(orbit, below)
                )
                yield from (there * h * back for h in fixing)

        def back_from(point: bytes) -> nmod_mat:
            return suborbits[point].back(point) * level.back(suborbits[point].start)

        for x in (x for x in level.generators if x not in inside):  # Step 2
            orbit = suborbits[source := level.image(x.inverse)]
            way = orbit.back(source)
            fixing = [way * self._fixing(orbit, below) * way.inv() for _ in range(2 * bool(below))]
            yield from (x.inverse * k * x.matrix for k in fixing)
            for part in dict.fromkeys(level.suborbits([*map(Generator, fixing)]).values()):
                image = line(x.image(part.start)) if level.projective else x.image(part.start)
                yield back_from(part.start).inv() * x.matrix * back_from(image)

    def _fixing(self, orbit: Orbit, levels: Sequence[Orbit]) -> nmod_mat:
        """A random element of the group of some levels that fixes the start of an orbit."""
        element = self._one
        for level in levels:
            element *= level.back(self._rng.choice(level.points))
        return element * orbit.back(orbit.image(element))

    def _stabiliser(self, orbit: Orbit, levels: Sequence[Orbit]) -> list[nmod_mat]:
        """Generators of the stabiliser of the start of an orbit, in the group of proved levels.

        Its order is known, and the orbits of any chain of its elements give a lower bound.
        """
        order, found = prod(map(len, levels)) // len(orbit), list[nmod_mat]()
        chain = [Orbit(level.start, level.projective, self._one) for level in levels]
        while prod(map(len, chain)) < order:
            found += [self._fixing(orbit, levels) for _ in range(len(found) or 2)]
            elements = random_products(found, self._rng)
            idle = 0
            while idle < SAMPLE + 2 * len(found) and prod(map(len, chain)) < order:
                idle = 0 if _grow(chain, next(elements), levels) else idle + 1
        return found


def _sift(matrix: nmod_mat, levels: Sequence[Orbit]) -> tuple[nmod_mat, int]:
    """What is left of a matrix, and the number of levels that it has passed."""
    for depth, level in enumerate(levels):
        if (residue := level.into_stabiliser(matrix)) is None:
            return matrix, depth
        matrix = residue
    return matrix, len(levels)


def _grow(chain: Sequence[Orbit], matrix: nmod_mat, whole: Sequence[Orbit]) -> bool:
    """Sift into the chain of a subgroup, and say whether the matrix was new to it."""
    for level, largest in zip(chain, whole, strict=True):
        if (residue := level.into_stabiliser(matrix)) is None:
            level.extend([Generator(matrix)])
            return True
        # An orbit that lacks only a few of its points would seldom be caught out.
        if 2 < len(level) < len(largest) and len(level.generators) < SAMPLE:
            level.extend([Generator(matrix)])
        matrix = residue
    return False
