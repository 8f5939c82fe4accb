"""Finite matrix groups in characteristic p."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from finiterank.extensions.other_fields.constants import without_variables
from finiterank.extensions.other_fields.line_chain import LineChain
from finiterank.extensions.other_fields.spans import constant_span, spelt_out
from finiterank.finite.congruence_image import congruence_image
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import kernel, remainder, row_space


class FiniteGroup:
    """A group that is known to be finite, and the same group over a finite field, ``modular``.

    Where the entries hold variables, that is its action on a finite set of vectors that spans the
    space and is closed under addition.
    """

    def __init__(self, generators: Sequence[Matrix]) -> None:
        self._vectors: list[Matrix] = []
        if generators[0].field.variables and not all(map(without_variables, generators)):
            self._vectors = _finite_module([g.restrict_scalars() for g in generators])
        self.modular = MatrixGroup(map(self._action, generators))

    @cached_property
    def _chain(self) -> LineChain:
        return LineChain(self.modular)

    @property
    def order(self) -> int:
        """The number of elements."""
        return self._chain.order

    @property
    def relators(self) -> Sequence[Word]:
        """Defining relators."""
        return congruence_image(self.modular).presentation.relators

    def word_for(self, x: Matrix) -> Word | None:
        """A word for an invertible matrix, or None if it is not in the group."""
        image = self._action(x)
        return None if image is None else self._chain.word_for(image)

    def _action(self, x: Matrix) -> Matrix | None:
        if not (size := len(self._vectors)):
            return without_variables(x) if x.field.variables else x
        x = x.restrict_scalars()
        relations = kernel(spelt_out([*(v * x for v in self._vectors), *self._vectors]))
        if relations.height < size:
            return None
        return -relations.submatrix(range(size), range(size, 2 * size))


def _finite_module(generators: Sequence[Matrix]) -> list[Matrix]:
    """A basis over F_p of the span of the orbits of enough unit vectors to span the space."""
    identity = generators[0].one()
    basis: list[Matrix] = []
    for i in range(identity.height):
        vector = identity.submatrix([i], range(identity.width))
        if not basis or not remainder(vector, row_space(Matrix.stack(basis))).is_zero():
            basis = constant_span([*basis, vector], lambda v: (v * g for g in generators))
    return basis
