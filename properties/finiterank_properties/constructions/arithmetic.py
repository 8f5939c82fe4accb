"""The little linear algebra that the constructions need, apart from the code under test."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import prod

from flint import fmpz_mat

from finiterank import Element, Field, Matrix, MatrixGroup

Entry = int | Fraction | Element
Rows = Sequence[Sequence[int]]
Q = Field()


def matrices(*generators: Sequence[Sequence[Entry]], field: Field = Q) -> list[Matrix]:
    """Matrices from their rows."""
    return [Matrix.from_rows(rows, field) for rows in generators]


def sparse(degree: int, entries: dict[tuple[int, int], Entry], field: Field = Q) -> Matrix:
    """The identity matrix with some entries replaced.

    >>> sparse(2, {(0, 1): 5})
    [[1, 5], [0, 1]]
    """
    rows = [[entries.get((i, j), int(i == j)) for j in range(degree)] for i in range(degree)]
    return Matrix.from_rows(rows, field)


def diagonal(entries: Sequence[Entry], field: Field = Q) -> Matrix:
    """A diagonal matrix."""
    return sparse(len(entries), {(i, i): x for i, x in enumerate(entries)}, field)


def permutation_matrix(images: Sequence[int], field: Field = Q) -> Matrix:
    """The matrix that sends basis vector i to basis vector ``images[i]``."""
    return Matrix.from_rows([[int(j == i) for j in range(len(images))] for i in images], field)


def cycle_matrix(degree: int, field: Field = Q) -> Matrix:
    """The matrix that sends each basis vector to the next."""
    return permutation_matrix([*range(1, degree), 0], field)


def kronecker(a: Matrix, b: Matrix) -> Matrix:
    """The Kronecker product."""
    right, zero = b.rows(), a.field.element(0)
    rows = [[x * y if x and y else zero for x in u for y in v] for u in a.rows() for v in right]
    return Matrix.from_rows(rows, a.field)


def spin(
    vectors: Iterable[Matrix], operators: Sequence[Matrix], closed: Sequence[Matrix] = ()
) -> list[Matrix]:
    """A Q-basis of the least invariant Q-space that holds some row vectors over a number field.

    It extends ``closed``, a basis of a space that is already invariant.
    """
    basis, pending = list(closed), list(vectors)
    while pending:
        vector = pending.pop()
        first_rows = [
            v.restrict_scalars().submatrix([0], range(v.grid.ncols())) for v in (*basis, vector)
        ]
        if Matrix.stack(first_rows).rational.rank() > len(basis):
            basis.append(vector)
            pending += [vector * g for g in operators]
    return basis


def elements(group: MatrixGroup, limit: int) -> set[Matrix] | None:
    """Every element of a group, by brute force; ``None`` if there are more than ``limit``.

    >>> len(elements(MatrixGroup(matrices([[0, 1], [-1, 0]])), 10))
    4
    """
    found, frontier = {group.identity}, {group.identity}
    while frontier and len(found) <= limit:
        frontier = {x * g for x in frontier for g in group.generators} - found
        found |= frontier
    return found if len(found) <= limit else None


@dataclass(frozen=True)
class AbelianInvariants:
    """The group Z^rank × C_t₁ × C_t₂ × …, where 1 < t₁ | t₂ | …."""

    rank: int
    torsion: tuple[int, ...]

    @property
    def torsion_order(self) -> int:
        """The order of the torsion subgroup."""
        return prod(self.torsion)

    @property
    def pruefer_rank(self) -> int:
        """The least number of generators, which no subgroup exceeds."""
        return self.rank + len(self.torsion)


def relations(rows: Rows, moduli: Sequence[int]) -> list[list[int]]:
    """A basis of the relations between elements of ∏ Z/mᵢ, where mᵢ = 0 gives Z.

    >>> relations([[1, 0], [0, 3]], [2, 0])
    [[2, 0]]
    """
    count, width = len(rows), len(moduli)
    if not count:
        return []
    table = [[*row, *(int(i == k) for k in range(count))] for i, row in enumerate(rows)]
    table += [[m * (i == k) for k in range(width + count)] for i, m in enumerate(moduli) if m]
    reduced = [[int(x) for x in row] for row in fmpz_mat(table).hnf().tolist()]
    return [row[width:] for row in reduced if any(row) and not any(row[:width])]


def cokernel(rows: Rows, width: int) -> AbelianInvariants:
    """Z^width modulo the span of the rows."""
    smith = fmpz_mat(len(rows), width, [x for row in rows for x in row]).snf()
    divisors = [d for i in range(min(len(rows), width)) if (d := int(smith[i, i]))]
    return AbelianInvariants(width - len(divisors), tuple(d for d in divisors if d > 1))


def span(rows: Rows, moduli: Sequence[int]) -> AbelianInvariants:
    """The subgroup of ∏ Z/mᵢ that the rows generate."""
    return cokernel(relations(rows, moduli), len(rows))


def order_modulo(rows: Rows, vector: Sequence[int]) -> int | None:
    """The order of a vector modulo the span of the rows, or ``None`` if it is infinite.

    >>> order_modulo([[6, 0], [0, 10]], [1, 1])
    30
    """
    before, after = cokernel(rows, len(vector)), cokernel([*rows, vector], len(vector))
    return before.torsion_order // after.torsion_order if before.rank == after.rank else None
