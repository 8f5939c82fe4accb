"""Commuting semisimple matrices as elements of a product of number fields."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, repeat
from operator import mul
from random import Random

from flint import fmpq_poly

from finiterank.abelian.units import Component, Unit
from finiterank.errors import NotCompletelyReducibleError
from finiterank.fields.polynomials import remainder
from finiterank.linear.jordan import is_semisimple
from finiterank.linear.matrix import Matrix, commute
from finiterank.linear.minimal_polynomial import annihilating_factors
from finiterank.linear.span import Coordinates, random_combination


class EtaleAlgebra:
    """The Q-algebra Q[θ] of a semisimple matrix θ.

    Its components, one for each factor of the minimal polynomial of θ, belong to the homogeneous
    components of Section 4.1.1.
    """

    def __init__(self, theta: Matrix) -> None:
        factors = annihilating_factors(theta)
        if any(multiplicity > 1 for _, multiplicity in factors):
            raise NotCompletelyReducibleError("the group is not completely reducible")
        self.theta = theta
        self.components = tuple(
            Component(fmpq_poly(f) / f.leading_coefficient()) for f, _ in factors
        )
        degree = sum(f.degree() for f, _ in factors)
        powers = accumulate(repeat(theta, degree - 1), mul, initial=theta.one())
        self._coordinates = Coordinates(list(powers))

    def units(self, matrices: Sequence[Matrix]) -> list[Unit] | None:
        """One or more matrices as polynomials in θ, or None if one is not such a polynomial."""
        if (coefficients := self._coordinates(matrices)) is None:
            return None
        return [
            Unit(
                self.components,
                tuple(remainder(fmpq_poly(row), c.modulus) for c in self.components),
            )
            for row in coefficients.rational.tolist()
        ]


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
