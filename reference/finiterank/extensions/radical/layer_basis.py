"""Lattices of rational rows: the image of a unipotent group in one layer."""

from collections.abc import Callable, Sequence

from flint import fmpq, fmpq_mat, fmpz_mat

from finiterank.extensions.radical.lie_algebra import Row, mapped, stacked
from finiterank.linear.lattices import Vector, as_vectors, unit_vector
from finiterank.linear.subspaces import pivots, row_space

# The classical value. A stricter one costs far more time than its shorter vectors save.
LOVASZ_CONSTANT = 0.75


class LayerBasis:
    """Writes rows as rational combinations of independent rows."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows
        if rows:
            basis = stacked(rows)
            self._pivots = pivots(row_space(basis))
            self._solver = basis.submatrix(range(len(rows)), self._pivots).inverse()

    def on_pivots(self, rows: Sequence[Row]) -> list[Row]:
        """The combinations that agree with the rows at the pivots."""
        return mapped([[row[i] for i in self._pivots] for row in rows], self._solver)

    def solve(self, rows: list[Row]) -> list[Row] | None:
        """The combinations that give the rows, or None if one lies outside the span."""
        if not self._rows:
            return None if any(map(any, rows)) else [[] for _ in rows]
        found, full = self.on_pivots(rows), len(self._rows) == len(self._rows[0])
        return found if full or mapped(found, stacked(self._rows)) == rows else None


def lattice_basis(rows: Sequence[Row]) -> list[Row]:
    """The basis in Hermite form of the lattice that one or more rows generate."""
    numerator, denominator = stacked(rows).rational.numer_denom()
    return [[fmpq(x, denominator) for x in row] for row in numerator.hnf().tolist() if any(row)]


def spanning_rows(rows: Sequence[Row], kept: int, is_unit: Callable[[int], bool]) -> list[int]:
    """The positions of a few rows that generate the lattice of all, the first ``kept`` among them.

    Those are independent. Coefficients may have units for denominators. Rows are taken early, and
    several at a time, since a basis is a shorter combination of many rows than of few.
    """
    chosen, basis, others = list(range(kept)), list(rows[:kept]), list(range(kept, len(rows)))
    count = 2
    while outside := _outside(rows, others, basis, is_unit):
        count = max(2 * count, len(rows[0]) - len(basis) + 2)
        chosen, others = chosen + outside[:count], outside[count:]
        if others:
            basis = lattice_basis([*basis, *(rows[i] for i in outside[:count])])
    return chosen


def _outside(
    rows: Sequence[Row], positions: list[int], basis: Sequence[Row], is_unit: Callable[[int], bool]
) -> list[int]:
    if not (basis and positions):
        return positions
    found = LayerBasis(basis).on_pivots([rows[i] for i in positions])
    return [
        i
        for i, exponents, row in zip(positions, found, mapped(found, stacked(basis)), strict=True)
        if row != rows[i] or not is_unit(common_denominator(exponents))
    ]


def common_denominator(row: Row) -> int:
    """The least common denominator."""
    return int(fmpq_mat(1, len(row), row).numer_denom()[1])


def reduced_generators(rows: Sequence[Row]) -> tuple[list[Vector], list[Vector]]:
    """A short basis of Zᵐ: combinations of the m rows that are independent, and ones that vanish.

    Lattice reduction separates them once the rows weigh enough beside the coefficients.
    """
    numerator = stacked(rows).rational.numer_denom()[0]
    rank, width = numerator.rank(), numerator.ncols()
    graph = [
        (*map(int, row), *unit_vector(i, len(rows))) for i, row in enumerate(numerator.tolist())
    ]
    weight = 2**32
    while True:
        weighted = [[*(weight * x for x in row[:width]), *row[width:]] for row in graph]
        graph = as_vectors(fmpz_mat(weighted).lll(False, LOVASZ_CONSTANT))
        if len(basis := [row[width:] for row in graph if any(row[:width])]) == rank:
            return basis, [row[width:] for row in graph if not any(row[:width])]
        weight *= weight
