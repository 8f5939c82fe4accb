"""Base fields: the fields over which FLINT, or a thin layer on it, does our linear algebra."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol, Self, cast

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, nmod, nmod_mat, nmod_poly

from finiterank.fields.polynomials import divide, gcd, irreducible_factors


class Scalar(Protocol):
    """An element of a base field. It is false exactly when it is zero."""

    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __truediv__(self, other: Self, /) -> Self: ...
    def __neg__(self) -> Self: ...


class Grid(Protocol):
    """A matrix over a base field, with the interface of FLINT's. It is false when it is zero."""

    def nrows(self) -> int: ...
    def ncols(self) -> int: ...
    def entries(self) -> Sequence[Scalar]: ...
    def __getitem__(self, index: tuple[int, int], /) -> Scalar: ...
    def __add__(self, other: Self, /) -> Self: ...
    def __sub__(self, other: Self, /) -> Self: ...
    def __mul__(self, other: Self, /) -> Self: ...
    def __neg__(self) -> Self: ...
    def __bool__(self) -> bool: ...
    def transpose(self) -> Self: ...
    def inv(self) -> Self: ...
    def rref(self) -> tuple[Self, int]: ...


class BaseField(ABC):
    """Makes scalars and grids. Polynomials are lists of scalars, constant term first."""

    @abstractmethod
    def scalar(self, value: int | fmpz) -> Scalar:
        """The image of an integer."""

    @abstractmethod
    def grid(self, rows: int, columns: int, entries: Sequence[Scalar]) -> Grid:
        """The matrix with these entries, row by row."""

    @abstractmethod
    def scaled(self, grid: Grid, factor: Scalar) -> Grid:
        """A scalar multiple of a matrix."""

    @abstractmethod
    def eigenvalue_polynomial(self, grid: Grid) -> Sequence[Scalar]:
        """The product of the distinct irreducible factors of the characteristic polynomial."""

    @abstractmethod
    def characteristic_polynomial(self, grid: Grid) -> Sequence[Scalar]:
        """The polynomial det(t - grid)."""

    @abstractmethod
    def eigenvalue_factors(self, grid: Grid) -> list[Sequence[Scalar]]:
        """The distinct irreducible factors of the characteristic polynomial."""

    def variable(self, name: str) -> Scalar:
        """One of the indeterminates of a field of rational functions."""
        raise KeyError(name)


@dataclass(frozen=True)
class Rationals(BaseField):
    """The field Q."""

    def scalar(self, value: int | fmpz) -> Scalar:
        return fmpq(value)

    def grid(self, rows: int, columns: int, entries: Sequence[Scalar]) -> Grid:
        return fmpq_mat(rows, columns, cast("Sequence[fmpq]", entries))

    def scaled(self, grid: Grid, factor: Scalar) -> Grid:
        return cast("fmpq_mat", grid) * cast("fmpq", factor)

    def eigenvalue_polynomial(self, grid: Grid) -> Sequence[Scalar]:
        polynomial: fmpq_poly = cast("fmpq_mat", grid).charpoly()
        return divide(polynomial, gcd(polynomial, polynomial.derivative()))[0].coeffs()

    def characteristic_polynomial(self, grid: Grid) -> Sequence[Scalar]:
        return cast("fmpq_mat", grid).charpoly().coeffs()

    def eigenvalue_factors(self, grid: Grid) -> list[Sequence[Scalar]]:
        return [
            factor.coeffs() for factor, _ in irreducible_factors(cast("fmpq_mat", grid).charpoly())
        ]


@dataclass(frozen=True)
class PrimeField(BaseField):
    """The field F_p, for a prime that fits a machine word."""

    prime: int

    def scalar(self, value: int | fmpz) -> Scalar:
        return nmod(value, self.prime)

    def grid(self, rows: int, columns: int, entries: Sequence[Scalar]) -> Grid:
        return nmod_mat(rows, columns, cast("Sequence[nmod]", entries), self.prime)

    def scaled(self, grid: Grid, factor: Scalar) -> Grid:
        return cast("nmod_mat", grid) * cast("nmod", factor)

    def eigenvalue_polynomial(self, grid: Grid) -> Sequence[Scalar]:
        product = nmod_poly([1], self.prime)
        for factor, _ in cast("nmod_mat", grid).charpoly().factor_squarefree()[1]:
            product *= factor
        return product.coeffs()

    def characteristic_polynomial(self, grid: Grid) -> Sequence[Scalar]:
        return cast("nmod_mat", grid).charpoly().coeffs()

    def eigenvalue_factors(self, grid: Grid) -> list[Sequence[Scalar]]:
        return [factor.coeffs() for factor, _ in cast("nmod_mat", grid).charpoly().factor()[1]]
