"""The action of an element of the group on a Lie algebra."""

from functools import cached_property

from flint import fmpz_poly

from finiterank.fields.polynomials import expanded
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix
from finiterank.linear.minimal_polynomial import annihilating_factors
from finiterank.linear.subspaces import kernel


class Operator:
    """A rational linear map, and its minimal polynomial in factors."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix = matrix
        self._components: dict[int, Matrix] = {}

    @cached_property
    def factors(self) -> list[tuple[fmpz_poly, int]]:
        """The irreducible factors, primitive over Z, with their multiplicities."""
        return annihilating_factors(self.matrix)

    def component(self, i: int) -> Matrix:
        """The primary component of one factor."""
        if i not in self._components:
            power = expanded([self.factors[i]])
            self._components[i] = kernel(polynomial_at(power.coeffs(), self.matrix))
        return self._components[i]
