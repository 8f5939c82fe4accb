"""The rational Lie algebra of a unipotent group and its quotients, in layers."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate, pairwise

from flint import fmpq, fmpq_mat, fmpz_mat

from finiterank.errors import NotUnipotentError
from finiterank.fields.field import RATIONALS
from finiterank.linear.block_form import BlockForm
from finiterank.linear.logarithm import exponential, logarithm
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import denominator
from finiterank.linear.span import combination, flattened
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
    """A nonzero Lie algebra that is strictly upper triangular in a block form.

    Matrices come and go in the basis of the group. Inside, they are rational and triangular.
    """

    def __init__(self, basis: Sequence[Matrix], form: BlockForm) -> None:
        self.basis = list(basis)
        self._change = form.change_of_basis
        triangular = [self.triangular(x) for x in basis]
        # The first stored row of each row of entries determines a matrix over a number field.
        degree, size = self._change.field.degree, triangular[0].height
        echelon = row_space(flattened([x.conjugate(self._change) for x in basis]))
        self.positions = [(i // size * degree, i % size) for i in pivots(echelon)]
        to_echelon = stacked([self.entries(x) for x in triangular]).inverse()
        self._echelon = to_echelon * flattened(triangular)

    def triangular(self, x: Matrix) -> Matrix:
        """A matrix of the group, as it is kept inside."""
        return x.conjugate(self._change).restrict_scalars()

    def original(self, x: Matrix) -> Matrix:
        """The inverse of ``triangular``."""
        return self._change * Matrix(self._change.field, x.grid) * self._change.inverse()

    def entries(self, x: Matrix) -> Row:
        """The coordinates of a triangular member in the echelon basis."""
        grid = x.rational
        return [grid[position] for position in self.positions]

    def holds(self, x: Matrix) -> bool:
        """Whether a triangular matrix is a member."""
        return stacked([self.entries(x)]) * self._echelon == flattened([x])

    @property
    def field_generator(self) -> Matrix | None:
        """The scalar matrix α; None over Q."""
        field, size = self._change.field, self._change.height
        if field.degree == 1:
            return None
        return Matrix.block_diagonal(
            [Matrix.from_rows([[field.alpha]], field)] * size
        ).restrict_scalars()

    def matrices(self, rows: Matrix) -> list[Matrix]:
        """The triangular members with these entries."""
        size = self._change.grid.nrows()
        flat = (rows * self._echelon).rational.tolist()
        return [Matrix(RATIONALS, fmpq_mat(size, size, entries)) for entries in flat]

    @cached_property
    def whole(self) -> Section:
        """The algebra itself, as the quotient by zero."""
        return Section(self, Matrix.zero(0, len(self.basis)))

    @cached_property
    def brackets(self) -> list[Matrix]:
        """For each element e of the echelon basis, the map x ↦ [x, e] on entries."""
        basis = [x.rational for x in self.matrices(Matrix.identity(len(self.basis)))]
        table = [[[fmpq()] * len(basis) for _ in basis] for _ in basis]
        for j, e in enumerate(basis):
            for i, x in enumerate(basis[:j]):
                if bracket := x * e - e * x:
                    table[j][i] = [bracket[position] for position in self.positions]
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


class Section:
    """The quotient of a Lie algebra by an ideal, with coordinates along its lower central series.

    A bracket of ``layers`` i and j, counted from 0, lies in the layers from i + j + 1 on.
    """

    def __init__(self, algebra: LieAlgebra, ideal: Matrix) -> None:
        self.algebra = algebra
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
        self._basis = algebra.matrices(self.lift)
        self._flat_basis = flattened(self._basis).rational.numer_denom()

    def row(self, x: Matrix) -> Row:
        """The coordinates of a triangular member of the algebra."""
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

    def matrix(self, row: Row) -> Matrix:
        """A triangular member of the algebra with these coordinates."""
        (basis, common), size = self._flat_basis, self._basis[0].height
        numerator, scale = fmpq_mat(1, len(row), row).numer_denom()
        entries = fmpz_mat(size, size, (numerator * basis).entries())
        return Matrix(RATIONALS, fmpq_mat(entries) / (common * scale))

    def adjoint(self, g: Matrix) -> Matrix:
        """The map x ↦ g⁻¹xg, for a matrix of the group."""
        g = self.algebra.triangular(g)
        return (
            stacked([self.algebra.entries(x.conjugate(g)) for x in self._basis]) * self.projection
        )

    def logarithm(self, u: Matrix) -> Row | None:
        """The coordinates of log u, or None unless u is the exponential of a member."""
        try:
            x = logarithm(self.algebra.triangular(u))
        except NotUnipotentError:
            return None
        return self.row(x) if self.algebra.holds(x) else None

    def exponential(self, row: Row) -> Matrix:
        """A matrix, in the basis of the group, whose logarithm has these coordinates."""
        return self.algebra.original(exponential(self.matrix(row)))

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
        if (alpha := self.algebra.field_generator) is None:
            return []
        if not all(self.algebra.holds(alpha * x) for x in self.algebra.whole._basis):
            return []
        return [stacked([self.row(alpha * x) for x in self._basis])]

    @cached_property
    def bracket_denominator(self) -> int:
        """The common denominator of the structure constants."""
        return denominator(self.brackets)
