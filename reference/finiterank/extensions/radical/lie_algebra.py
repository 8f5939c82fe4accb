"""The rational Lie algebra of a unipotent group, in a basis that runs along a central series."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from flint import fmpq, fmpq_mat

from finiterank.errors import NotUnipotentError
from finiterank.extensions.budget import Budget
from finiterank.fields.field import RATIONALS
from finiterank.finite.tracked import Tracked
from finiterank.linear.block_form import BlockForm
from finiterank.linear.logarithm import logarithm
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import Coordinates, combination
from finiterank.linear.subspaces import pivots, row_space
from finiterank.unipotent.sequence import PolycyclicSequence
from finiterank.unipotent.triangular import CentralCoordinates, superdiagonal_coordinates


class LieAlgebra:
    """A nonzero Lie algebra that is strictly upper triangular in a block form.

    Its ``basis`` is in echelon form by superdiagonals, so each bracket [x, eᵢ] lies in the span of
    the later basis elements. Linear maps of the algebra act on rows of coordinates.
    """

    def __init__(self, basis: Sequence[Matrix], form: BlockForm) -> None:
        entries = superdiagonal_coordinates(form)
        rows = Matrix(RATIONALS, fmpq_mat([entries(x.one() + x) or [] for x in basis]))
        to_echelon = rows.submatrix(range(len(basis)), pivots(row_space(rows))).inverse()
        self.basis = [combination(row, basis) for row in to_echelon.rational.tolist()]
        self.block_count = len(form.block_sizes)
        self._coordinates = Coordinates(self.basis)

    def coordinates(self, u: Matrix) -> list[fmpq] | None:
        """The coordinates of log u, or None unless u is the exponential of an element."""
        try:
            row = self._coordinates([logarithm(u)])
        except NotUnipotentError:
            return None
        return None if row is None else row.rational.entries()

    def sequence(self, generators: Iterable[Tracked[Matrix]], budget: Budget) -> PolycyclicSequence:
        """A polycyclic sequence along the basis, whose work is paid from the budget."""
        return PolycyclicSequence(self.paid_coordinates(budget), generators)

    def paid_coordinates(self, budget: Budget) -> CentralCoordinates:
        """The coordinates of matrices that are known to be exponentials of elements."""

        def coordinates(u: Matrix) -> list[fmpq]:
            row = self._coordinates.of_member(logarithm(u)).rational.entries()
            budget.spend_on_product(u.grid.nrows(), max(x.height_bits() for x in row))
            return row

        return coordinates

    def adjoint(self, g: Matrix) -> Matrix:
        """The map x ↦ g⁻¹xg, for a matrix that normalises the algebra."""
        return self._map([x.conjugate(g) for x in self.basis])

    @cached_property
    def brackets(self) -> list[Matrix]:
        """For each basis element e, the map x ↦ [x, e]."""
        return [self._map([x * e - e * x for x in self.basis]) for e in self.basis]

    def _map(self, images: Sequence[Matrix]) -> Matrix:
        rows = self._coordinates(images)
        assert rows is not None, "the images lie in the algebra"
        return rows
