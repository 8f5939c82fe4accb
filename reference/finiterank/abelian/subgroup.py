"""Finitely generated groups of units, on few generators."""

from collections.abc import Sequence

from finiterank.abelian.relations import relation_lattice
from finiterank.abelian.units import Unit
from finiterank.linear.lattices import Vector, hermite, leading_position, short_basis, shortened


class UnitGroup:
    """A growing group of units, with a basis of all the ``relations`` among its ``generators``."""

    def __init__(self) -> None:
        self.generators: list[Unit] = []
        self.relations: list[Vector] = []

    @property
    def rank(self) -> int:
        """The torsion-free rank."""
        return len(self.generators) - len(self.relations)

    def add(self, units: Sequence[Unit]) -> list[Vector | None]:
        """Put units in. Each gets its exponents, or None if it has been appended as a generator."""
        expressions, self.relations = self._eliminate(units)
        self.generators += [u for u, e in zip(units, expressions, strict=True) if e is None]
        return expressions

    def exponents(self, unit: Unit) -> Vector | None:
        """A unit as a product of powers of the generators, or None if it is not in the group."""
        return self._eliminate([unit])[0][0]

    def order_modulo(self, unit: Unit) -> int | None:
        """The least k > 0 with the k-th power of a unit in the group, or None."""
        rows = hermite(relation_lattice([unit, *self.generators]))
        return rows[0][0] or None if rows else None

    def _eliminate(self, units: Sequence[Unit]) -> tuple[list[Vector | None], list[Vector]]:
        """Express each unit in the generators and the earlier units, where that is possible.

        With the columns in reverse, a Hermite row that leads with 1 expresses its leading unit,
        and that unit occurs in no other row. The other rows are the relations among those kept.
        """
        old, size = len(self.generators), len(self.generators) + len(units)
        lattice = relation_lattice([*self.generators, *units])
        rows = {
            size - 1 - leading_position(r): r[::-1] for r in hermite([r[::-1] for r in lattice])
        }
        solved = {i: row for i, row in rows.items() if i >= old and row[i] == 1}
        kept = [i for i in range(size) if i not in solved]
        relations = short_basis(
            [tuple(row[j] for j in kept) for i, row in rows.items() if i not in solved]
        )
        expressions = [
            shortened(tuple(-solved[i][j] for j in kept), relations) if i in solved else None
            for i in range(old, size)
        ]
        return expressions, relations
