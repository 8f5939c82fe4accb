"""Matrix arithmetic across fields, within the limits."""

from collections.abc import Iterable, Sequence

from flint import fmpq, fmpz

from finiterank.entries.language.values import Value, as_number, depth, kind
from finiterank.entries.numbers.domain import Domain, Number, digits
from finiterank.errors import BadFieldError, BadShapeError
from finiterank.fields.field import Element, Field
from finiterank.linear.matrix import Matrix

ZERO, ONE = fmpq(0), fmpq(1)


def check_not_lifted(found: Field, wanted: Field | None) -> None:
    """Refuse to move residues to characteristic 0, where each system picks its own integers."""
    if wanted is not None and found.characteristic != wanted.characteristic:
        raise BadFieldError("cannot lift residues to integers; write the integers out")


class Matrices:
    """Builds matrices, and counts every entry that it stores."""

    def __init__(self, domain: Domain) -> None:
        self.domain, self.limits = domain, domain.limits
        self._stored = self._digits = 0
        self._rows: dict[int, tuple[Matrix, tuple[tuple[Value, ...], ...]]] = {}

    def reserve(self, height: int, width: int, field_degree: int = 1) -> None:
        """Refuse a matrix that is too large, before it is built."""
        self.limits.check("degree", max(height, width), "the degree of a matrix")
        needed = self._stored + height * width * field_degree**2
        self.limits.check("entries", needed, "the number of stored entries")

    def build(self, rows: Sequence[Sequence[Number]], field: Field | None = None) -> Matrix:
        """The matrix with these rows, over a field that holds them and ``field``."""
        if not rows or not rows[0]:
            raise BadShapeError("the matrix is empty")
        self.reserve(len(rows), len(rows[0]))
        for number, row in enumerate(rows, 1):
            if len(row) != len(rows[0]):
                raise BadShapeError(
                    f"row {number} has length {len(row)}, but row 1 has length {len(rows[0])}"
                )
        distinct = {id(entry): entry for row in rows for entry in row}
        wanted = field
        field = self.domain.field_of([*distinct.values(), *([field.element(1)] if field else [])])
        check_not_lifted(field, wanted)
        self._count(len(rows), len(rows[0]), field)
        self._measure((entry for row in rows for entry in row if entry is not ZERO), field)
        converted = {key: self.domain.convert(entry, field) for key, entry in distinct.items()}
        return Matrix.from_rows([[converted[id(entry)] for entry in row] for row in rows], field)

    def _count(self, height: int, width: int, field: Field) -> None:
        self.reserve(height, width, field.degree)
        self._stored += height * width * field.degree**2

    def spend(self, entries: int) -> None:
        """Count the items of a list that arithmetic makes."""
        self._stored += entries
        self.reserve(0, 0)

    def _measure(self, entries: Iterable[Number], field: Field) -> int:
        lengths = [digits(entry) for entry in entries]
        self.limits.check("digits", max(lengths, default=0), "the length of a number")
        self._digits += (total := sum(lengths) * field.degree)
        self.limits.check("file_size", self._digits // 4, "the size of the matrices")
        return total

    def checked(self, matrix: Matrix) -> Matrix:
        """A computed matrix. Its entries together may have twenty times the digits of one."""
        self._count(matrix.height, matrix.width, matrix.field)
        total = self._measure((entry for row in matrix.rows() for entry in row), matrix.field)
        self.limits.check("digits", total // 20, "the length of the entries")
        return matrix

    def of(self, value: Value, field: Field | None = None) -> Matrix:
        """A matrix or a list of rows, as a matrix."""
        if isinstance(value, Matrix):
            common = self.domain.common([value.field, field or value.field])
            check_not_lifted(common, field)
            return self.over(value, common)
        if not isinstance(value, tuple) or depth(value) != 2:
            raise BadShapeError(f"expected a matrix or a list of rows, but this is {kind(value)}")
        rows = [row for row in value if isinstance(row, tuple)]
        if len(rows) < len(value):
            raise BadShapeError("each row of a matrix must be a list")
        self.reserve(len(rows), max(map(len, rows)))
        return self.build([[self.entry(entry) for entry in row] for row in rows], field)

    def rows(self, matrix: Matrix) -> tuple[tuple[Value, ...], ...]:
        """The rows as lists, and the same objects each time, so that sharing one can be seen."""
        if id(matrix) not in self._rows:
            self._rows[id(matrix)] = matrix, tuple(map(tuple, matrix.rows()))
        return self._rows[id(matrix)][1]

    def entry(self, value: Value) -> Number:
        """A number, which may stand in quotes as it does in JSON."""
        return self.domain.read(value, self.domain) if isinstance(value, str) else as_number(value)

    def shaped(self, flat: Sequence[Value], height: int, width: int, field: Field | None) -> Matrix:
        """The matrix with these entries, row by row."""
        self.reserve(height, width)
        if len(flat) != height * width:
            raise BadShapeError(
                f"a {height} by {width} matrix has {height * width} entries, not {len(flat)}"
            )
        entries = [self.entry(entry) for entry in flat]
        return self.build([entries[i * width : (i + 1) * width] for i in range(height)], field)

    def sized(self, data: Value, height: int, width: int, field: Field | None = None) -> Matrix:
        """The matrix of a given size, from rows, from a flat list or from a scalar."""
        if isinstance(data, tuple) and depth(data) == 1:
            return self.shaped(data, height, width, field)
        if isinstance(data, fmpq | Element) and (height == width or not data):
            self.reserve(height, width)
            rows = [[data if i == j else ZERO for j in range(width)] for i in range(height)]
            return self.build(rows, field)
        matrix = self.of(data, field)
        if (matrix.height, matrix.width) != (height, width):
            raise BadShapeError(
                f"this matrix is {matrix.height} by {matrix.width}, not {height} by {width}"
            )
        return matrix

    def diagonal(self, entries: Sequence[Number], field: Field | None = None) -> Matrix:
        """The diagonal matrix."""
        size = range(len(entries))
        self.reserve(len(size), len(size))
        return self.build([[entries[i] if i == j else ZERO for j in size] for i in size], field)

    def scalar(self, size: int, value: Number, field: Field | None = None) -> Matrix:
        """The multiple of the identity."""
        self.reserve(size, size)
        return self.diagonal([value] * size, field)

    def over(self, matrix: Matrix, field: Field) -> Matrix:
        """The same matrix over a field that ``Domain.common`` has just given for it."""
        if matrix.field == field:
            return matrix
        self._count(matrix.height, matrix.width, field)
        rows = [[self.domain.convert(entry, field) for entry in row] for row in matrix.rows()]
        return Matrix.from_rows(rows, field)

    def together(self, left: Value, right: Value) -> tuple[Matrix, Matrix]:
        """Two matrices over one field."""
        a, b = self.of(left), self.of(right)
        field = self.domain.common([a.field, b.field])
        return self.over(a, field), self.over(b, field)

    def multiply(self, left: Value, right: Value) -> Matrix:
        """The product."""
        a, b = self.together(left, right)
        return self.checked(a * b)

    def inverse(self, value: Value) -> Matrix:
        """The inverse."""
        return self.checked(self.of(value).inverse())

    def power(self, value: Value, exponent: fmpz) -> Matrix:
        """An integer power. It is refused as soon as a partial result is too large."""
        self.limits.check("exponent", abs(exponent), "an exponent")
        result = base = self.of(value) if exponent >= 0 else self.inverse(value)
        if base.height != base.width:
            raise BadShapeError("only a square matrix has powers")
        for bit in bin(int(abs(exponent)))[3:]:
            result = self.multiply(result, result)
            result = self.multiply(result, base) if bit == "1" else result
        return result if exponent else base.one()

    def conjugate(self, value: Value, by: Value) -> Matrix:
        """The matrix by⁻¹·value·by."""
        return self.multiply(self.multiply(self.inverse(by), value), by)

    def commutator(self, left: Value, right: Value) -> Matrix:
        """The matrix left⁻¹·right⁻¹·left·right."""
        return self.multiply(self.inverse(left), self.conjugate(left, right))

    def scaled(self, value: Value, factor: Number) -> Matrix:
        """A scalar multiple."""
        matrix = self.of(value)
        field = self.domain.field_of([factor, matrix[0, 0]])
        self.reserve(matrix.height, matrix.width, field.degree)
        return self.multiply(self.scalar(matrix.height, factor), matrix)

    def transposed(self, value: Value) -> Matrix:
        """The transpose."""
        columns: list[Sequence[Element]] = list(zip(*self.of(value).rows(), strict=True))
        return self.build(columns)
