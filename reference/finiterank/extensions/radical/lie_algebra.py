"""The rational Lie algebra of a unipotent group and its quotients, in layers."""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from functools import cached_property
from itertools import accumulate, pairwise
from math import isqrt
from random import Random

from flint import fmpq, fmpq_mat, fmpz_mat

from finiterank.errors import NotUnipotentError
from finiterank.fields.field import RATIONALS
from finiterank.linear.block_form import BlockForm
from finiterank.linear.logarithm import exponential, logarithm
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import denominator
from finiterank.linear.span import Coordinates, combination, flattened
from finiterank.linear.subspaces import generated_submodule, pivots, row_space

# The coordinates of an element of a Lie algebra. Linear maps act on them from the right.
Row = list[fmpq]


def stacked(rows: Sequence[Sequence[fmpq]]) -> Matrix:
    """The rational matrix with one or more rows."""
    return Matrix(RATIONALS, fmpq_mat(len(rows), len(rows[0]), [x for row in rows for x in row]))


def mapped(rows: Sequence[Row], linear_map: Matrix) -> list[Row]:
    """The images of some rows."""
    return (stacked(rows) * linear_map).rational.tolist() if rows else []


class LieAlgebra:
    """A nonzero Lie algebra of matrices that are strictly upper triangular in a block form.

    Its arithmetic is done in a *model*: a faithful action by small rational matrices. A member is
    known by its ``entries`` there, at the pivots of an echelon basis.
    """

    def __init__(self, basis: Sequence[Matrix], form: BlockForm) -> None:
        self.basis = list(basis)
        model = _small_action([x.conjugate(form.change_of_basis).restrict_scalars() for x in basis])
        self._size, self._echelon = model[0].height, row_space(flattened(model))
        self._positions = [divmod(i, self._size) for i in pivots(self._echelon)]
        self._from_basis = stacked([self.entries(x.rational) for x in model])
        self._coordinates = Coordinates(basis)

    def entries(self, x: fmpq_mat) -> Row:
        """The entries of a member of the model."""
        return [x[position] for position in self._positions]

    def in_model(self, rows: Matrix) -> list[fmpq_mat]:
        """The members of the model with these entries."""
        flat = (rows * self._echelon).rational.tolist()
        return [fmpq_mat(self._size, self._size, entries) for entries in flat]

    def entries_of(self, matrices: Sequence[Matrix]) -> Matrix | None:
        """The entries of some matrices of the original algebra; None if one lies outside."""
        rows = self._coordinates(matrices)
        return rows and rows * self._from_basis

    def original(self, entries: Row) -> Matrix:
        """The matrix of the original algebra with these entries."""
        return combination(mapped([entries], self._from_basis.inverse())[0], self.basis)

    def linear_map(self, images: Sequence[Matrix]) -> Matrix | None:
        """The map on entries that takes ``basis`` to some matrices; None if one lies outside."""
        rows = self.entries_of(images)
        return rows and self._from_basis.inverse() * rows

    @cached_property
    def whole(self) -> Section:
        """The algebra itself, as the quotient by zero."""
        return Section(self, Matrix.zero(0, len(self.basis)))

    @cached_property
    def brackets(self) -> list[Matrix]:
        """For each element e of the echelon basis, the map x ↦ [x, e] on entries."""
        basis = self.in_model(Matrix.identity(len(self.basis)))
        table = [[[fmpq()] * len(basis) for _ in basis] for _ in basis]
        for j, e in enumerate(basis):
            for i, x in enumerate(basis[:j]):
                if bracket := x * e - e * x:
                    table[j][i] = self.entries(bracket)
                    table[i][j] = [-entry for entry in table[j][i]]
        return [stacked(rows) for rows in table]

    @cached_property
    def lower_central_series(self) -> list[Matrix]:
        """Its terms, from the whole algebra to zero, as subspaces of entries."""
        series = [Matrix.identity(len(self.basis))]
        while series[-1].height:
            series.append(row_space(Matrix.stack([series[-1] * b for b in self._outer_brackets])))
        return series

    def ideal(self, rows: Matrix) -> Matrix:
        """The ideal that some rows of entries generate."""
        return generated_submodule(rows, self._outer_brackets)

    @cached_property
    def _outer_brackets(self) -> list[Matrix]:
        """The brackets with a basis modulo the derived algebra, which generates the algebra."""
        rows = [row for bracket in self.brackets for row in bracket.rational.tolist() if any(row)]
        inner = set(pivots(row_space(stacked(rows)))) if rows else set()
        return [bracket for i, bracket in enumerate(self.brackets) if i not in inner]


def _small_action(basis: Sequence[Matrix]) -> list[Matrix]:
    """The action on a faithful submodule, which is small if the rank is low for the degree."""
    size, rng = basis[0].height, Random(0)
    space = Matrix.zero(0, size)
    while len(basis) < size:
        vector = Matrix.from_rows([[rng.randint(-9, 9) for _ in range(size)]])
        space = generated_submodule(Matrix.stack([space, vector]), basis)
        if 2 * space.height > size:
            break
        action = [(space * x).submatrix(range(space.height), pivots(space)) for x in basis]
        if space.height and flattened(action).rational.rank() == len(basis):
            return action
    return list(basis)


class Section:
    """The quotient of a Lie algebra by an ideal, with coordinates along its lower central series.

    A bracket of ``layers`` i and j, counted from 0, lies in the layers from i + j + 1 on.
    """

    def __init__(self, algebra: LieAlgebra, ideal: Matrix) -> None:
        self.algebra = algebra
        self.is_additive = False
        terms = [row_space(Matrix.stack([term, ideal])) for term in algebra.lower_central_series]
        layers = [
            [r for r, i in zip(term.rational.tolist(), pivots(term), strict=True) if i not in below]
            for term, below in zip(terms, (set(pivots(term)) for term in terms[1:]), strict=False)
            if term.height > len(below)
        ]
        self.layers = [range(*ends) for ends in pairwise(accumulate(map(len, layers), initial=0))]
        self.dimension = self.layers[-1].stop
        self.lift = stacked([row for layer in layers for row in layer])
        inverse = Matrix.stack([self.lift, ideal]).inverse()
        self.projection = inverse.submatrix(range(inverse.height), range(self.dimension))
        basis = [x.entries() for x in algebra.in_model(self.lift)]
        self._model_basis, self._model_size = fmpq_mat(basis).numer_denom(), isqrt(len(basis[0]))

    def additive(self) -> Section:
        """The same, with the sum in place of the product of its group.

        At a prime above the class the closed subgroups are the Lie subrings, by Lazard's
        correspondence, so there both laws give the same subgroups and indices.
        """
        other = copy(self)
        other.is_additive = True
        return other

    def row(self, x: fmpq_mat) -> Row:
        """The coordinates of a member of the model."""
        return mapped([self.algebra.entries(x)], self.projection)[0]

    def image(self, row: Row) -> Row:
        """The coordinates of an element that is given by those of the whole algebra."""
        return row if self is self.algebra.whole else mapped([row], self._from_whole)[0]

    def induced(self, linear_map: Matrix) -> Matrix:
        """The map that one of the whole algebra induces."""
        return self.lift * self.algebra.whole.projection * linear_map * self._from_whole

    @cached_property
    def _from_whole(self) -> Matrix:
        return self.algebra.whole.lift * self.projection

    def in_model(self, row: Row) -> fmpq_mat:
        """A member of the model with these coordinates."""
        (basis, common), size = self._model_basis, self._model_size
        numerator, scale = fmpq_mat(1, len(row), row).numer_denom()
        return fmpq_mat(fmpz_mat(size, size, (numerator * basis).entries())) / (common * scale)

    def adjoint(self, g: Matrix) -> Matrix:
        """The map x ↦ g⁻¹xg, for a matrix that normalises the algebra and the ideal."""
        on_entries = self.algebra.linear_map([x.conjugate(g) for x in self.algebra.basis])
        assert on_entries is not None, "the matrix normalises the algebra"
        return self.lift * on_entries * self.projection

    def logarithm(self, u: Matrix) -> Row | None:
        """The coordinates of log u, or None unless u is the exponential of a member."""
        try:
            entries = self.algebra.entries_of([logarithm(u)])
        except NotUnipotentError:
            return None
        return None if entries is None else (entries * self.projection).rational.entries()

    def exponential(self, row: Row) -> Matrix:
        """A matrix whose logarithm has these coordinates."""
        return exponential(self.algebra.original(mapped([row], self.lift)[0]))

    @cached_property
    def brackets(self) -> list[Matrix]:
        """For each basis element e, the map x ↦ [x, e]."""
        return [
            self.lift * combination(row, self.algebra.brackets) * self.projection
            for row in self.lift.rational.tolist()
        ]

    @cached_property
    def scalars(self) -> list[Matrix]:
        """Multiplication by the generator of the field of the group, if it preserves the algebra.

        The quotient must be by an ideal that it then preserves too.
        """
        field, size = self.algebra.basis[0].field, self.algebra.basis[0].height
        if field.degree == 1:
            return []
        alpha = Matrix.block_diagonal([Matrix.from_rows([[field.alpha]], field)] * size)
        on_entries = self.algebra.linear_map([alpha * x for x in self.algebra.basis])
        return [self.lift * on_entries * self.projection] if on_entries else []

    @cached_property
    def bracket_denominator(self) -> int:
        """The common denominator of the structure constants."""
        return denominator(self.brackets)
