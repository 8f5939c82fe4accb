"""A group of finite rank in characteristic p, as a space group over a finite normal subgroup."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from math import isqrt

from flint import fmpq

from finiterank.extensions.normal_closure import normal_closure
from finiterank.extensions.other_fields.crystal import Crystal
from finiterank.extensions.other_fields.finite_group import FiniteGroup
from finiterank.extensions.other_fields.flag import certain_form, likely_form, plain_group
from finiterank.extensions.other_fields.permutations import faithful_permutations
from finiterank.extensions.other_fields.translations import translation_space
from finiterank.extensions.series import series_reaches_one
from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Presentation, Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.runtime import cached, step
from finiterank.unipotent.projection import block_diagonal_group


class Torsion:
    """A finite subgroup of G, whose generators have words."""

    def __init__(self, generators: Sequence[Tracked[Matrix]]) -> None:
        self.generators, self.words = generators, [t.word for t in generators]
        self.group = FiniteGroup([t.value for t in generators])

    def word_for(self, x: Matrix) -> Word | None:
        """A word in the generators of G, or None if an invertible matrix is not in the subgroup."""
        word = self.group.word_for(x)
        return word and word.evaluate(self.words)


def _membership_test(generators: Sequence[Tracked[Matrix]]) -> Callable[[Tracked[Matrix]], bool]:
    group = Torsion(generators).group
    return lambda x: group.word_for(x.value) is not None


class Layers:
    """G over its largest finite normal subgroup τ(G); Theorem 6 of docs/fields.md.

    Each part is found when it is first needed, so the Hirsch number waits for no finite group.
    """

    def __init__(self, group: MatrixGroup) -> None:
        self.group = group
        self.hirsch_number = len(translation_space(group).basis)
        self._basis, self.plain = group.identity, group
        if group.field.variables:
            self._basis, self.plain = likely_form(group).change_of_basis, plain_group(group)
        self.generators = tracked(self.plain.generators)

    @cached_property
    def crystal(self) -> Crystal | None:
        """G/τ(G), or None if G is finite."""
        return Crystal(self.group) if self.hirsch_number else None

    @cached_property
    def normal_generators(self) -> list[Tracked[Matrix]]:
        """Normal generators of τ(G): the values of relators of G/τ(G)."""
        if self.crystal is None:
            return self.generators
        words = self.crystal.relators()
        values = evaluate(words, self.plain.generators)
        return [Tracked(value, word) for value, word in zip(values, words, strict=True)]

    def find_torsion(self) -> Torsion:
        """τ(G), within the limits in force."""
        if self.crystal is None:
            return Torsion(self.generators)
        return Torsion(self._closure(self.normal_generators) or [self.generators[0] ** 0])

    @cached_property
    def torsion(self) -> Torsion:
        """τ(G), found once."""
        return self.find_torsion()

    @property
    def point_order(self) -> int:
        """The order of the point group."""
        return self.crystal.point_order if self.crystal else 1

    def order(self) -> int | None:
        """The number of elements, or None if G is infinite."""
        return None if self.hirsch_number else self.torsion.group.order

    def word_for(self, x: Matrix) -> Word | None:
        """A word for an invertible matrix, or None if it is not in G."""
        top = self.crystal.word_for(x) if self.crystal else Word.identity()
        if top is None:
            return None
        rest = x.conjugate(self._basis) * top.inverse().evaluate(self.plain.generators)
        bottom = Word.identity() if rest.is_identity() else self.torsion.word_for(rest)
        return bottom and bottom * top

    def presentation(self, torsion: Torsion | None = None) -> Presentation:
        """The relators of τ(G), and those that put its conjugates and normal generators into it."""
        torsion = torsion or self.torsion
        relators = list(evaluate(torsion.group.relators, torsion.words))
        if self.crystal:
            conjugates = [t.conjugate(g) for t in torsion.generators for g in self.generators]
            for x in (*self.normal_generators, *conjugates):
                rewritten = torsion.word_for(x.value)
                assert rewritten is not None, "τ(G) is the normal closure"
                relators.append(x.word * rewritten.inverse())
        return Presentation(len(self.generators), tuple(relators))

    def radical(self) -> list[Matrix]:
        """Generators of U(G), which is the normal closure of relators of the block diagonal."""
        top = block_diagonal_group(self.group, certain_form(self.group))
        normal = evaluate(layers(top).presentation().relators, self.generators)
        back = self._basis.inverse()
        return [u.value.conjugate(back) for u in self._closure(normal)]

    def _closure(self, elements: Iterable[Tracked[Matrix]]) -> list[Tracked[Matrix]]:
        """Few generators of a finite normal closure."""
        distinct: dict[Matrix, Tracked[Matrix]] = {}
        for x in elements:
            distinct.setdefault(x.value, x)
        return normal_closure(distinct.values(), self.generators, _membership_test)

    def index_of(self, subgroup: Layers) -> int:
        """The index of a subgroup of the same rank, whose space V is then that of G."""
        lattices = fmpq(1)
        if self.crystal and subgroup.crystal:
            lattices = subgroup.crystal.squared_covolume / self.crystal.squared_covolume
        whole, part = (x.point_order * x.torsion.group.order for x in (self, subgroup))
        return isqrt(int(lattices.p)) * whole // part

    def is_solvable(self) -> bool:
        """Whether the point group and τ(G) are solvable."""
        if self.crystal and not self.crystal.is_solvable():
            return False
        return series_reaches_one(
            [t.value for t in self.torsion.generators], FiniteGroup, derived=True
        )

    def is_central_by_finite(self) -> bool:
        """Whether the point group is trivial."""
        return self.point_order == 1

    def is_nilpotent(self) -> bool:
        """A nilpotent G has a trivial point group, and then G′ is finite."""
        return self.is_central_by_finite() and series_reaches_one(
            self.plain.generators, FiniteGroup, derived=False
        )

    @cached_property
    def image(self) -> MatrixGroup:
        """G over Q: the space group, beside permutation matrices that are faithful on τ(G)."""
        with step("finding a small faithful action"):
            parts = faithful_permutations(self.plain, self.torsion.words, self.torsion.group)
        parts += [self.crystal.affine_generators()] if self.crystal else []
        parts = parts or [[Matrix.identity(1)] * len(self.generators)]
        return MatrixGroup(Matrix.block_diagonal(blocks) for blocks in zip(*parts, strict=True))


@cached
def layers(group: MatrixGroup) -> Layers:
    """The layers of a group of finite rank in characteristic p."""
    return Layers(group)
