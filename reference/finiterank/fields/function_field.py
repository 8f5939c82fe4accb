"""The base fields Q(x₁, …, x_k) and F_p(x₁, …, x_k), and matrices over them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import accumulate, repeat
from typing import cast

from flint import fmpz

from finiterank.fields.base import BaseField, Grid, Scalar
from finiterank.fields.polynomial_matrix import (
    Row,
    characteristic_coefficients,
    dot,
    echelon_rows,
)
from finiterank.fields.polynomials import multivariate_product as times
from finiterank.fields.rational_function import (
    Polynomial,
    RationalFunction,
    Ring,
    common_denominator,
    in_lowest_terms,
    polynomial_ring,
    without_common_factor,
)


@dataclass(frozen=True)
class FunctionField(BaseField):
    """The rational functions in one or more variables over Q or F_p."""

    characteristic: int
    variables: tuple[str, ...]

    @property
    def ring(self) -> Ring:
        """The polynomials in the variables."""
        return polynomial_ring(self.characteristic, len(self.variables))

    def quotient(self, top: Polynomial, bottom: Polynomial | None = None) -> RationalFunction:
        """A polynomial, or a quotient of two."""
        top, bottom = in_lowest_terms([top, self.ring.constant(1) if bottom is None else bottom])
        return RationalFunction(top, bottom, self.characteristic, self.variables)

    def scalar(self, value: int | fmpz) -> RationalFunction:
        reduced = int(value) % self.characteristic if self.characteristic else value
        return self.quotient(self.ring.constant(reduced))

    def variable(self, name: str) -> RationalFunction:
        if name not in self.variables:
            raise KeyError(name)
        return self.quotient(self.ring.gen(self.variables.index(name)))

    def grid(self, rows: int, columns: int, entries: Sequence[Scalar]) -> FunctionGrid:
        functions = cast("Sequence[RationalFunction]", entries)
        common = common_denominator(functions, self.ring.constant(1))
        numerators = [f.numerator and times(f.numerator, common / f.denominator) for f in functions]
        return FunctionGrid(self, rows, columns, numerators, common)

    def scaled(self, grid: Grid, factor: Scalar) -> FunctionGrid:
        matrix, f = cast("FunctionGrid", grid), cast("RationalFunction", factor)
        numerators = [times(entry, f.numerator) for entry in matrix.numerators]
        return matrix.reduced(matrix.width, numerators, times(matrix.denominator, f.denominator))

    def characteristic_polynomial(self, grid: Grid) -> list[RationalFunction]:
        matrix = cast("FunctionGrid", grid)
        coefficients = characteristic_coefficients(matrix.rows(), self.ring.constant(1))
        powers = accumulate(repeat(matrix.denominator), times, initial=self.ring.constant(1))
        return list(map(self.quotient, coefficients, powers))[::-1]

    def eigenvalue_polynomial(self, grid: Grid) -> Sequence[Scalar]:
        f = self._with_new_variable(self.characteristic_polynomial(grid))
        if not 0 < self.characteristic <= grid.nrows():
            return self._monic(f / f.gcd(f.derivative(0)))
        return self._monic(reduce(times, (factor for factor, _ in f.factor_squarefree()[1])))

    def eigenvalue_factors(self, grid: Grid) -> list[Sequence[Scalar]]:
        """The irreducible factors; in characteristic above 2³¹, perhaps only their product."""
        if (factors := self._factors(self.characteristic_polynomial(grid))) is None:
            return [self.eigenvalue_polynomial(grid)]
        return [self._monic(factor) for factor, _ in factors]

    def is_irreducible(self, monic: Sequence[Scalar]) -> bool:
        """Whether a monic polynomial over this field is irreducible."""
        return len(monic) > 1 and [power for _, power in self._factors(monic) or ()] == [1]

    def _factors(self, monic: Sequence[Scalar]) -> list[tuple[Polynomial, int]] | None:
        """The irreducible factors and their exponents; or None, and then there are several."""
        try:
            return list(self._with_new_variable(monic).factor()[1])
        except OverflowError:
            # python-flint 0.9 fails to sort two factors that differ only in coefficients above 2³¹.
            return None

    def _with_new_variable(self, coefficients: Sequence[Scalar]) -> Polynomial:
        """The primitive multiple of a monic polynomial, for Gauss's lemma."""
        cleared = self.grid(1, len(coefficients), coefficients).numerators
        terms = {(i, *exponents): c for i, f in enumerate(cleared) for exponents, c in f.terms()}
        return polynomial_ring(self.characteristic, len(self.variables) + 1).from_dict(terms)

    def _monic(self, polynomial: Polynomial) -> list[RationalFunction]:
        terms = list(polynomial.terms())
        coefficients = [
            self.ring.from_dict({tuple(e[1:]): c for e, c in terms if e[0] == i})
            for i in range(int(polynomial.degrees()[0]) + 1)
        ]
        return [self.quotient(c, coefficients[-1]) for c in coefficients]


@dataclass(frozen=True)
class FunctionGrid:
    """A matrix of polynomials, row by row, over one monic denominator, in lowest terms."""

    base: FunctionField
    height: int
    width: int
    numerators: Row
    denominator: Polynomial

    def reduced(self, width: int, numerators: Row, denominator: Polynomial) -> FunctionGrid:
        """A matrix of the same height, brought to lowest terms."""
        *numerators, denominator = in_lowest_terms([*numerators, denominator])
        return FunctionGrid(self.base, self.height, width, numerators, denominator)

    def rows(self) -> list[Row]:
        """The rows of numerators."""
        return [self.numerators[i * self.width : (i + 1) * self.width] for i in range(self.height)]

    def _columns(self) -> list[Row]:
        return [self.numerators[j :: self.width] for j in range(self.width)]

    @cached_property
    def _known_entries(self) -> dict[int, RationalFunction]:
        return {}

    def _entry(self, position: int) -> RationalFunction:
        known = self._known_entries
        if position not in known:
            known[position] = self.base.quotient(self.numerators[position], self.denominator)
        return known[position]

    def nrows(self) -> int:
        return self.height

    def ncols(self) -> int:
        return self.width

    def entries(self) -> list[RationalFunction]:
        return [self._entry(position) for position in range(len(self.numerators))]

    def __getitem__(self, index: tuple[int, int]) -> RationalFunction:
        if not (0 <= index[0] < self.height and 0 <= index[1] < self.width):
            raise IndexError("the position is outside the matrix")
        return self._entry(index[0] * self.width + index[1])

    def __add__(self, other: FunctionGrid) -> FunctionGrid:
        b, d = without_common_factor([self.denominator, other.denominator])
        sums = [
            times(x, d) + times(y, b)
            for x, y in zip(self.numerators, other.numerators, strict=True)
        ]
        return self.reduced(self.width, sums, times(self.denominator, d))

    def __neg__(self) -> FunctionGrid:
        negatives = [-entry for entry in self.numerators]
        return FunctionGrid(self.base, self.height, self.width, negatives, self.denominator)

    def __sub__(self, other: FunctionGrid) -> FunctionGrid:
        return self + -other

    def __mul__(self, other: FunctionGrid) -> FunctionGrid:
        zero, columns = self.base.ring.constant(0), other._columns()
        products = [dot(row, column, zero) for row in self.rows() for column in columns]
        return self.reduced(other.width, products, times(self.denominator, other.denominator))

    def __bool__(self) -> bool:
        return any(self.numerators)

    def transpose(self) -> FunctionGrid:
        numerators = [entry for column in self._columns() for entry in column]
        return FunctionGrid(self.base, self.width, self.height, numerators, self.denominator)

    def inv(self) -> FunctionGrid:
        size, zero = self.height, self.base.ring.constant(0)
        unit = [[self.denominator if i == j else zero for j in range(size)] for i in range(size)]
        echelon = echelon_rows([a + b for a, b in zip(self.rows(), unit, strict=True)])
        if list(echelon) != list(range(size)):
            raise ZeroDivisionError("the matrix is singular")
        entries = [self.base.quotient(x, row[j]) for j, row in echelon.items() for x in row[size:]]
        return self.base.grid(size, size, entries)

    def rref(self) -> tuple[FunctionGrid, int]:
        echelon = echelon_rows(self.rows())
        entries = [self.base.quotient(x, row[j]) for j, row in echelon.items() for x in row]
        entries += [self.base.scalar(0)] * (len(self.numerators) - len(entries))
        return self.base.grid(self.height, self.width, entries), len(echelon)
