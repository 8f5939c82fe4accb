"""Spaces of rational row vectors."""

from .matrices import Matrix
from .meter import Meter


class Subspace:
    """The span of some rows, in the coordinates of its reduced echelon basis.

    Only the columns in which some row is not zero are stored.
    """

    def __init__(self, rows: Matrix, meter: Meter) -> None:
        self._meter = meter
        self._columns = [j for j, column in enumerate(zip(*rows.rows, strict=True)) if any(column)]
        self._basis = meter.keep(meter.echelon(rows.part(range(rows.height), self._columns)))
        self.pivots = [self._columns[j] for j in self._basis.pivots()]
        self.dimension = len(self.pivots)

    def coordinates(self, row: Matrix) -> Matrix:
        """The coordinates of a vector, if it lies in the space."""
        return row.part([0], self.pivots)

    def __contains__(self, row: Matrix) -> bool:
        inside = row.part([0], self._columns)
        if sum(map(bool, inside.rows[0])) != sum(map(bool, row.rows[0])):
            return False
        return not row or self._meter.product(self.coordinates(row), self._basis) == inside
