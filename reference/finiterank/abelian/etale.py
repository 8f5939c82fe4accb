"""Commuting semisimple matrices as elements of a product of number fields."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise, takewhile
from random import Random

from flint import fmpq, fmpq_poly

from finiterank.abelian.units import Component, Unit
from finiterank.errors import NotCompletelyReducibleError
from finiterank.fields.polynomials import irreducible_factors
from finiterank.linear.jordan import is_semisimple, polynomial_at
from finiterank.linear.matrix import Matrix, commute
from finiterank.linear.span import random_combination
from finiterank.linear.subspaces import kernel, power_basis


class EtaleAlgebra:
    """The Q-algebra Q[θ] of a semisimple matrix θ.

    Its components, one for each factor of the minimal polynomial of θ, belong to the homogeneous
    components of Section 4.1.1.
    """

    def __init__(self, theta: Matrix) -> None:
        self.theta, self._theta = theta, theta.restrict_scalars()
        factors = [f for f, _ in irreducible_factors(theta.rational.charpoly())]
        self.components = tuple(Component(f / f.leading_coefficient()) for f in factors)
        # The powers of θ as a whole would be a basis with an enormous inverse. Those on each line
        # over each component are not.
        bases = [
            power_basis(kernel(polynomial_at(f.coeffs(), self._theta)), self._theta, f.degree())
            for f in factors
        ]
        basis, self._lines = Matrix.stack(bases), list[tuple[int, range]]()
        if basis.height < basis.width:
            raise NotCompletelyReducibleError("the group is not completely reducible")
        starts = accumulate((part.height for part in bases), initial=0)
        for i, ((start, stop), f) in enumerate(zip(pairwise(starts), factors, strict=True)):
            self._lines += [(i, range(j, j + f.degree())) for j in range(start, stop, f.degree())]
        self._vectors = basis.submatrix([line.start for _, line in self._lines], range(basis.width))
        self._inverse = basis.inverse()

    def units(self, matrices: Sequence[Matrix]) -> list[Unit] | None:
        """Matrices as polynomials in θ, or None if one is not such a polynomial."""
        units = list(filter(None, takewhile(bool, map(self._unit, matrices))))
        return units if len(units) == len(matrices) else None

    def _unit(self, matrix: Matrix) -> Unit | None:
        """It must commute with θ, and multiply all the lines of a component by one number."""
        if not matrix.commutes_with(self.theta):
            return None
        rows = (self._vectors * matrix.restrict_scalars() * self._inverse).rational.tolist()
        values: dict[int, list[fmpq]] = {}
        for row, (i, line) in zip(rows, self._lines, strict=True):
            inside = row[line.start : line.stop]
            if any(row[: line.start] + row[line.stop :]) or values.setdefault(i, inside) != inside:
                return None
        return Unit(self.components, tuple(map(fmpq_poly, values.values())))


def etale_algebra(matrices: Sequence[Matrix]) -> EtaleAlgebra:
    """An algebra Q[θ] that holds one or more matrices, which must be semisimple and commute.

    Such matrices generate a product of fields, and a general combination of them separates the
    finitely many homomorphisms from that product to C. So it generates the product.
    """
    rng, size = Random(0), 1
    while True:
        algebra = EtaleAlgebra(random_combination(matrices[:size], size * size, rng))
        if algebra.units(matrices) is not None:
            return algebra
        if size == 4 and not (commute(matrices) and all(map(is_semisimple, matrices))):
            raise NotCompletelyReducibleError("the group is not completely reducible")
        size *= 2
