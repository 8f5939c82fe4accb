"""Rational matrices, and the two operations on them that an arithmetic must supply."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import chain
from math import gcd, lcm
from typing import Protocol

from .refusals import require

Rows = list[list[int]]


class Arithmetic(Protocol):
    """Exact linear algebra on integer matrices that have at least one row and one column."""

    def product(self, a: Rows, b: Rows) -> Rows:
        """The product."""

    def echelon(self, rows: Rows, prime: int) -> tuple[Rows, int]:
        """The nonzero rows of the reduced echelon form, as numerators and a denominator.

        It is over Q if the prime is 0. Otherwise all entries, given and returned, are residues.
        """


class Matrix:
    """Integer rows over one positive denominator, in lowest terms. It is never changed."""

    def __init__(self, rows: Rows, denominator: int = 1) -> None:
        common = 1 if denominator == 1 else gcd(denominator, *chain(*rows))
        common = common if denominator > 0 else -common
        self.rows = rows if common == 1 else [[x // common for x in row] for row in rows]
        self.denominator = denominator // common
        self.height, self.width = len(rows), len(rows[0]) if rows else 0

    @cached_property
    def bits(self) -> int:
        """The size of the largest number."""
        ends = (end(row) for row in self.rows if row for end in (min, max))
        return max([self.denominator, *map(abs, ends)]).bit_length()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Matrix):
            return NotImplemented
        return (self.rows, self.denominator) == (other.rows, other.denominator)

    def __bool__(self) -> bool:
        return any(map(any, self.rows))

    def plus(self, other: Matrix, numerator: int = 1, denominator: int = 1) -> Matrix:
        """The sum with a rational multiple of a matrix of the same shape."""
        common = lcm(self.denominator, other.denominator * denominator)
        a, b = common // self.denominator, numerator * common // (other.denominator * denominator)
        pairs = zip(self.rows, other.rows, strict=True)
        return Matrix([[a * x + b * y for x, y in zip(*p, strict=True)] for p in pairs], common)

    def part(self, rows: Iterable[int], columns: Sequence[int]) -> Matrix:
        """The entries in some rows and columns."""
        return Matrix([[self.rows[i][j] for j in columns] for i in rows], self.denominator)

    def transposed(self) -> Matrix:
        return Matrix([list(column) for column in zip(*self.rows, strict=True)], self.denominator)

    def flat(self) -> Matrix:
        """All the entries in one row."""
        return Matrix([list(chain(*self.rows))], self.denominator)

    def modulo(self, modulus: int) -> Matrix:
        """The residues."""
        require(gcd(self.denominator, modulus) == 1, "a denominator is not prime to the modulus")
        scale = pow(self.denominator, -1, modulus)
        return Matrix([[x * scale % modulus for x in row] for row in self.rows])

    def pivots(self) -> list[int]:
        """The column in which each row begins. No row may be zero."""
        return [next(j for j, x in enumerate(row) if x) for row in self.rows]


def identity(size: int) -> Matrix:
    return Matrix([[int(i == j) for j in range(size)] for i in range(size)])


def stacked(parts: Sequence[Matrix]) -> Matrix:
    """The rows of all the parts."""
    common = lcm(*(part.denominator for part in parts))
    scaled = ((common // part.denominator, row) for part in parts for row in part.rows)
    return Matrix([[scale * x for x in row] for scale, row in scaled], common)
