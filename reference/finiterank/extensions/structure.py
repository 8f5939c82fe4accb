"""A group of finite rank in three layers: finite, abelian and unipotent."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import prod

from finiterank.abelian.extension import AbelianByFinite, abelian_by_finite
from finiterank.abelian.subgroup import UnitGroup
from finiterank.extensions.radical.lie_algebra import LieAlgebra
from finiterank.extensions.radical.unipotent_radical import UnipotentRadical
from finiterank.finite.chain import StabiliserChain
from finiterank.finite.quotient import Quotient
from finiterank.finite.relators import relator_values
from finiterank.finite.tracked import Tracked
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.block_form import BlockForm
from finiterank.linear.lattices import hermite
from finiterank.linear.matrix import Matrix
from finiterank.runtime import cached
from finiterank.shortcuts.lie_algebra import lie_algebra_of_kernel
from finiterank.unipotent.projection import block_diagonal_group


@dataclass(frozen=True, eq=False)
class Structure:
    """G, a form with completely reducible blocks, and the block diagonal group G/U(G)."""

    group: MatrixGroup
    form: BlockForm
    top: AbelianByFinite

    @cached_property
    def torus(self) -> list[Matrix]:
        """Elements of G that map to the generators of the abelian layer."""
        return list(evaluate([k.word for k in self.top.kernel.generators], self.group.generators))

    @cached_property
    def radical(self) -> UnipotentRadical | None:
        """U(G), or None if it is trivial."""
        if self.top.group is self.group or not relator_values(self.group, self.top.kernel.relators):
            return None
        spanning = lie_algebra_of_kernel(self.group, self.top.kernel.relators)
        return self._radical_in(LieAlgebra(spanning, self.form))

    def _radical_in(self, algebra: LieAlgebra) -> UnipotentRadical:
        words = relator_values(self.group, self.top.kernel.relators)
        normal = [Tracked(value, word) for value, word in words.items()]
        torus = list(map(Tracked, self.torus, (k.word for k in self.top.kernel.generators)))
        fields = [component.modulus.numer() for component in self.top.kernel.algebra.components]
        return UnipotentRadical(algebra, normal, self.group.generators, torus, fields)

    def split(self, x: Matrix) -> Tracked[Matrix] | None:
        """A word w with the block diagonal of x, and the rest w⁻¹x; None if there is no such w."""
        word = self.top.word_for(self.form.diagonal(x)) if self.form.fits(x) else None
        if word is None:
            return None
        return Tracked(word.inverse().evaluate(self.group.generators) * x, word)

    def contains(self, x: Matrix) -> bool:
        """Whether an invertible matrix lies in G."""
        if (rest := self.split(x)) is None:
            return False
        return rest.value.is_identity() or bool(self.radical and self.radical.contains(rest.value))

    def word_for(self, x: Matrix) -> Word | None:
        """A word for an invertible matrix, or None if it is not in G."""
        if (rest := self.split(x)) is None:
            return None
        if rest.value.is_identity():
            return rest.word
        tail = self.radical.word_for(rest.value) if self.radical else None
        return None if tail is None else rest.word * tail

    def of_subgroup(self, subgroup: MatrixGroup) -> Structure:
        """The layers in which a subgroup meets those of G."""
        return _restricted(subgroup, self)

    def index_of(self, subgroup: MatrixGroup) -> int:
        """The index of a subgroup of finite index: the product of those in the three layers."""
        part = self.of_subgroup(subgroup)
        finite = self.top.quotient.chain.order // part.top.quotient.chain.order
        # The two radicals have one Lie algebra, as the index is finite.
        radical = self.radical
        unipotent = radical.index_of(part._radical_in(radical.algebra)) if radical else 1
        return finite * self._abelian_index(part) * unipotent

    def abelian_layer_of(self, subgroup: Structure) -> UnitGroup:
        """The abelian layer of a subgroup from ``of_subgroup``, in the algebra of that of G."""
        layer = UnitGroup()
        units = (self.top.kernel.unit(k.value) for k in subgroup.top.kernel.generators)
        layer.add([unit for unit in units if unit is not None])
        return layer

    def _abelian_index(self, part: Structure) -> int:
        """The determinant of the lattice of exponent vectors that give elements of the subgroup."""
        layer = self.top.kernel.units
        exponents = (layer.exponents(unit) for unit in self.abelian_layer_of(part).generators)
        rows = hermite([*layer.relations, *(e for e in exponents if e is not None)])
        return prod(row[i] for i, row in enumerate(rows))


@cached
def structure(group: MatrixGroup, implementation: Implementation) -> Structure:
    """The layers of a group of finite rank."""
    form = implementation.completely_reducible_form(group)
    top = implementation.abelian_extension(block_diagonal_group(group, form))
    return Structure(group, form, top)


@cached
def _restricted(subgroup: MatrixGroup, whole: Structure) -> Structure:
    part, quotient = block_diagonal_group(subgroup, whole.form), whole.top.quotient
    images = [image for g in part.generators if (image := quotient.action(g)) is not None]
    assert len(images) == len(part.generators), "the subgroup lies in the group"
    # Orbits of a subgroup are no longer than those of the group, so no limit is needed.
    chain = StabiliserChain(images, point_limit=None)
    return Structure(
        subgroup, whole.form, abelian_by_finite(part, Quotient(chain, quotient.action))
    )
