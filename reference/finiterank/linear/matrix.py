"""Exact matrices over any of our fields."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, combinations, product

from flint import fmpq_mat, nmod_mat

from finiterank.errors import (
    BadFieldError,
    BadShapeError,
    SingularMatrixError,
    UnsupportedFieldError,
)
from finiterank.fields.base import Grid, Scalar
from finiterank.fields.field import RATIONALS, Element, Field
from finiterank.fields.powers import power


class Matrix:
    """An immutable matrix, which acts on row vectors from the right.

    Over a field of degree m, each entry is stored as the m×m matrix of multiplication by it. Sums,
    products, inverses and reduced echelon forms all commute with that substitution, so each is
    one call to FLINT on the stored ``grid``.

    >>> Matrix.from_rows([[2, 1], [0, 1]]) ** -2
    [[1/4, -3/4], [0, 1]]
    """

    __slots__ = ("_inverse", "field", "grid")

    def __init__(self, field: Field, grid: Grid) -> None:
        self.field = field
        self.grid = grid
        self._inverse: Matrix | None = None

    @staticmethod
    def from_rows(
        rows: Sequence[Sequence[int | Fraction | Element]], field: Field = RATIONALS
    ) -> Matrix:
        """The matrix with these rows."""
        width = len(rows[0]) if rows else 0
        if any(len(row) != width for row in rows):
            raise BadShapeError("the rows of a matrix must all have the same length")
        entries: list[Scalar] = []
        for row in rows:
            blocks = [field.element(entry).multiplication_rows() for entry in row]
            entries += [x for i in range(field.degree) for block in blocks for x in block[i]]
        return _from_stored_entries(field, len(rows), width, entries)

    @staticmethod
    def from_coefficients(coefficients: Matrix, field: Field) -> Matrix:
        """The matrix over a field whose ``coefficients()`` these are."""
        m, entries = field.degree, coefficients.grid.entries()
        if m == 1:
            return Matrix(field, coefficients.grid)
        numbers = [Element(field, tuple(entries[i : i + m])) for i in range(0, len(entries), m)]
        width = coefficients.width // m
        return Matrix.from_rows(
            [numbers[i : i + width] for i in range(0, len(numbers), width)], field
        )

    @staticmethod
    def identity(size: int, field: Field = RATIONALS) -> Matrix:
        """The identity matrix."""
        return _identity(size, field)

    @staticmethod
    def zero(height: int, width: int, field: Field = RATIONALS) -> Matrix:
        """The zero matrix."""
        zeros = [field.base.scalar(0)] * (height * width * field.degree**2)
        return _from_stored_entries(field, height, width, zeros)

    @staticmethod
    def stack(parts: Sequence[Matrix]) -> Matrix:
        """The rows of all the parts, in order. There must be at least one part."""
        entries = [entry for part in parts for entry in part.grid.entries()]
        height = sum(part.height for part in parts)
        return _from_stored_entries(parts[0].field, height, parts[0].width, entries)

    @staticmethod
    def block_diagonal(blocks: Sequence[Matrix]) -> Matrix:
        """The direct sum of one or more square matrices."""
        *starts, size = accumulate((block.height for block in blocks), initial=0)
        if len(blocks) == 1:
            return blocks[0]
        placed = {(start, start): block for start, block in zip(starts, blocks, strict=True)}
        return _identity(size, blocks[0].field).with_blocks(placed)

    @property
    def height(self) -> int:
        """The number of rows."""
        return self.grid.nrows() // self.field.degree

    @property
    def width(self) -> int:
        """The number of columns."""
        return self.grid.ncols() // self.field.degree

    def __getitem__(self, position: tuple[int, int]) -> Element:
        (i, j), m = position, self.field.degree
        return Element(self.field, tuple(self.grid[i * m, j * m + k] for k in range(m)))

    def rows(self) -> list[list[Element]]:
        """The entries, row by row."""
        return [[self[i, j] for j in range(self.width)] for i in range(self.height)]

    def coefficients(self) -> Matrix:
        """The matrix over the base in which each entry is spelt out as its m coefficients."""
        if self.field.degree == 1:
            return self.restrict_scalars()
        return Matrix(
            self.field.without_generator, _first_rows(self.height, self.field) * self.grid
        )

    def coordinates(self) -> Sequence[Scalar]:
        """The coefficients of all entries in one list: the matrix as a vector over the base."""
        return self.coefficients().grid.entries()

    def submatrix(self, rows: Sequence[int], columns: Sequence[int]) -> Matrix:
        """The entries in these rows and columns."""
        m, grid = self.field.degree, self.grid
        stored_columns = [j * m + k for j in columns for k in range(m)]
        entries = [grid[i * m + k, j] for i in rows for k in range(m) for j in stored_columns]
        return _from_stored_entries(self.field, len(rows), len(columns), entries)

    def with_blocks(self, blocks: Mapping[tuple[int, int], Matrix]) -> Matrix:
        """A copy in which each block is written from its position on."""
        m, stored, entries = self.field.degree, self.grid.ncols(), list(self.grid.entries())
        for (row, column), block in blocks.items():
            width, values = block.grid.ncols(), block.grid.entries()
            for i in range(block.grid.nrows()):
                start = (row * m + i) * stored + column * m
                entries[start : start + width] = values[i * width : (i + 1) * width]
        return _from_stored_entries(self.field, self.height, self.width, entries)

    def reshaped(self, height: int) -> Matrix:
        """The same entries in the same order, in this many rows."""
        return self._rearranged(height, product(range(self.height), range(self.width)))

    def transpose(self) -> Matrix:
        """The transpose."""
        if self.field.degree == 1:
            return Matrix(self.field, self.grid.transpose())
        positions = ((i, j) for j in range(self.width) for i in range(self.height))
        return self._rearranged(self.width, positions)

    def _rearranged(self, height: int, positions: Iterable[tuple[int, int]]) -> Matrix:
        m, stored, old = self.field.degree, self.grid.ncols(), self.grid.entries()
        starts = [i * m * stored + j * m for i, j in positions]
        width = len(starts) // height if height else self.height
        entries = [
            entry
            for row in range(height)
            for shift in range(0, m * stored, stored)
            for start in starts[row * width : (row + 1) * width]
            for entry in old[start + shift : start + shift + m]
        ]
        return _from_stored_entries(self.field, height, width, entries)

    def restrict_scalars(self) -> Matrix:
        """The same linear map over the base field; over a number field, of degree nm over Q."""
        return Matrix(self.field.without_generator, self.grid)

    @property
    def rational(self) -> fmpq_mat:
        """The stored matrix over Q. Callers must not change it."""
        if not isinstance(self.grid, fmpq_mat):
            raise UnsupportedFieldError(f"this needs a number field, not {self.field}")
        return self.grid

    @property
    def modular(self) -> nmod_mat:
        """The stored matrix over F_p. Callers must not change it."""
        if not isinstance(self.grid, nmod_mat):
            raise UnsupportedFieldError(f"this needs a finite field, not {self.field}")
        return self.grid

    def _operand(self, other: Matrix, shapes_fit: bool) -> Grid:
        if other.field is not self.field and other.field != self.field:
            raise BadFieldError(f"cannot combine matrices over {self.field} and {other.field}")
        if not shapes_fit:
            raise BadShapeError("the shapes of the matrices do not fit")
        return other.grid

    def _same_shape(self, other: Matrix) -> bool:
        return (self.height, self.width) == (other.height, other.width)

    def __add__(self, other: Matrix) -> Matrix:
        return Matrix(self.field, self.grid + self._operand(other, self._same_shape(other)))

    def __sub__(self, other: Matrix) -> Matrix:
        return Matrix(self.field, self.grid - self._operand(other, self._same_shape(other)))

    def __neg__(self) -> Matrix:
        return Matrix(self.field, -self.grid)

    def __mul__(self, other: Matrix) -> Matrix:
        shapes_fit = self.grid.ncols() == other.grid.nrows()
        return Matrix(self.field, self.grid * self._operand(other, shapes_fit))

    def scaled(self, factor: Scalar) -> Matrix:
        """The multiple by an element of the base field."""
        return Matrix(self.field, self.field.base.scaled(self.grid, factor))

    def __pow__(self, exponent: int) -> Matrix:
        base = self if exponent >= 0 else self.inverse()
        return power(base, abs(exponent)) if exponent else self.one()

    def one(self) -> Matrix:
        """The identity matrix of the same size and field."""
        return _identity(self.height, self.field)

    def inverse(self) -> Matrix:
        """The inverse, which is computed once."""
        if self._inverse is None:
            if self.height != self.width:
                raise BadShapeError("only a square matrix has an inverse")
            try:
                self._inverse = Matrix(self.field, self.grid.inv())
            except ZeroDivisionError:
                raise SingularMatrixError("the matrix is singular") from None
        return self._inverse

    def conjugate(self, x: Matrix) -> Matrix:
        """The paper's gˣ = x⁻¹gx."""
        return x.inverse() * self * x

    def commutes_with(self, other: Matrix) -> bool:
        """Whether the two products agree."""
        return self * other == other * self

    def is_zero(self) -> bool:
        """Whether every entry is 0."""
        return not self.grid

    def is_identity(self) -> bool:
        """Whether this is an identity matrix."""
        return self == self.one()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        return (self.field is other.field or self.field == other.field) and self.grid == other.grid

    def __hash__(self) -> int:
        # A few weighted sums tell matrices apart far faster than a hash of every entry.
        return hash(str((_weights(self.grid.nrows(), self.field) * self.grid).entries()))

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return Matrix.from_rows, (self.rows(), self.field)

    def __repr__(self) -> str:
        return repr(self.rows())


def commute(matrices: Sequence[Matrix]) -> bool:
    """Whether every two of the matrices commute."""
    return all(a.commutes_with(b) for a, b in combinations(matrices, 2))


def _from_stored_entries(field: Field, height: int, width: int, values: Sequence[Scalar]) -> Matrix:
    return Matrix(field, field.base.grid(height * field.degree, width * field.degree, values))


@lru_cache(maxsize=256)
def _identity(size: int, field: Field) -> Matrix:
    stored = size * field.degree
    entries = [field.base.scalar(0)] * stored**2
    entries[:: stored + 1] = [field.base.scalar(1)] * stored
    return _from_stored_entries(field, size, size, entries)


@lru_cache(maxsize=256)
def _weights(size: int, field: Field) -> Grid:
    return field.base.grid(1, size, [field.base.scalar(pow(7, i, 10007)) for i in range(size)])


@lru_cache(maxsize=256)
def _first_rows(height: int, field: Field) -> Grid:
    """The grid that picks the first stored row of each row of entries."""
    stored = height * field.degree
    entries = [field.base.scalar(0)] * (height * stored)
    entries[:: stored + field.degree] = [field.base.scalar(1)] * height
    return field.base.grid(height, stored, entries)
