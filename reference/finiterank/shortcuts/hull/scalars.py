"""A rational space as one over a number field K, and the scalars in matrices that act on it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from operator import mul

from flint import fmpq, fmpq_poly, fmpz

from finiterank.abelian.normal_subgroup import BATCH
from finiterank.abelian.subgroup import UnitGroup
from finiterank.abelian.units import Component, Unit
from finiterank.entries.numbers.polynomials import as_polynomial
from finiterank.fields.field import RATIONALS, Element, Field
from finiterank.fields.polynomials import irreducible_factors
from finiterank.fields.powers import product_of_powers
from finiterank.integers import coprime_base
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.lattices import Vector, free_quotient
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import kernel, power_basis


class FieldStructure:
    """Qˢ as a space over K = Q[θ], for a matrix θ that is a root of an irreducible polynomial."""

    def __init__(self, theta: Matrix, polynomial: fmpq_poly) -> None:
        degree, size = polynomial.degree(), theta.height
        self.polynomial = polynomial / polynomial.leading_coefficient()
        self.dimension = size // degree
        self.field = RATIONALS
        if degree > 1:
            self.field = Field([Fraction(int(c.p), int(c.q)) for c in polynomial.coeffs()])
        self._basis = power_basis(theta.one(), theta, degree)
        self._vectors = self._basis.submatrix(range(0, size, degree), range(size))

    def scalar(self, value: Element) -> Matrix:
        """Multiplication by an element of K."""
        block = Matrix.from_rows([[value]], self.field).restrict_scalars()
        return Matrix.block_diagonal([block] * self.dimension).conjugate(self._basis)

    def as_scalar(self, matrix: Matrix) -> Element | None:
        """The element of K by which a K-linear map multiplies, if there is one."""
        rows = self._entries(matrix)
        first, zero = rows[0][0], self.field.element(0)
        entries = ((x, i == j) for i, row in enumerate(rows) for j, x in enumerate(row))
        return first if all(x == (first if on else zero) for x, on in entries) else None

    def determinant(self, matrix: Matrix) -> Element:
        """The determinant over K of an invertible K-linear map, up to sign."""
        if self.field.degree == 1:
            return Element(self.field, (matrix.rational.det(),))
        rows, result = self._entries(matrix), self.field.element(1)
        while rows:
            pivot, *top = rows.pop(next(i for i, row in enumerate(rows) if row[0]))
            result, inverse = result * pivot, pivot.inverse() if rows else pivot
            top = [x * inverse for x in top]
            rows = [[x - row[0] * y for x, y in zip(row[1:], top, strict=True)] for row in rows]
        return result

    def _entries(self, matrix: Matrix) -> list[list[Element]]:
        # A solution is far smaller than the inverse of the basis.
        m, images = self.field.degree, (self._vectors * matrix).rational.transpose()
        rows = self._basis.rational.transpose().solve(images).transpose()
        starts = range(0, matrix.width, m)
        return [[Element(self.field, tuple(r[j : j + m])) for j in starts] for r in rows.tolist()]


@dataclass(frozen=True)
class Factorisation:
    """Independent numbers, and for each given number the exponents that give it up to torsion."""

    base: list[Element]
    exponents: list[Vector]


def factorisation(numbers: Sequence[Element], space: FieldStructure) -> Factorisation:
    """The factorisation of one or more nonzero elements of K."""
    field = space.field
    if field.degree == 1:
        return _over_coprime_base([as_polynomial(x)[0] for x in numbers])
    components, group, found = (Component(space.polynomial),), UnitGroup(), list[Vector]()
    units = [Unit(components, (as_polynomial(x),)) for x in numbers]
    for start in range(0, len(units), BATCH):
        position = count(len(group.generators))
        added = group.add(units[start : start + BATCH])
        found += [(0,) * next(position) + (1,) if e is None else e for e in added]
    size = len(group.generators)
    coordinates, section = free_quotient(group.relations, size)
    base = [product_of_powers(group.generators, e, units[0].one()).values[0] for e in section]
    return Factorisation(
        [field.polynomial(b.coeffs()) for b in base],
        [tuple(sum(map(mul, e, row)) for row in coordinates) for e in found],
    )


def _over_coprime_base(numbers: Sequence[fmpq]) -> Factorisation:
    base = coprime_base([abs(int(part)) for x in numbers for part in (x.p, x.q)])

    def exponent(number: fmpz, b: int) -> int:
        times = 0
        while not number % b:
            number, times = number // b, times + 1
        return times

    return Factorisation(
        [RATIONALS.element(b) for b in base],
        [tuple(exponent(x.p, b) - exponent(x.q, b) for b in base) for x in numbers],
    )


def highest_root(number: Element, degree: int) -> tuple[Element, int]:
    """A root of ±number in its field, and its degree, which is a large divisor of ``degree``."""
    taken = 1
    for prime, exponent in fmpz(degree).factor():
        for _ in range(exponent):
            root = _root(number, int(prime)) or (prime == 2 and _root(-number, 2))
            if not root:
                break
            number, taken = root, taken * int(prime)
    return number, taken


def _root(number: Element, degree: int) -> Element | None:
    """An eigenvalue in K of the companion matrix of x^degree - number, from its factors over Q."""
    field = number.field
    if field.degree == 1:
        guess = field.element(int(abs(as_polynomial(number)[0].p).root(degree)))
        return guess if guess**degree == number else None
    rows: list[list[int | Element]] = [
        [int(j == i + 1) for j in range(degree)] for i in range(degree)
    ]
    rows[-1][0] = number
    companion = Matrix.from_rows(rows, field)
    alpha = Matrix.block_diagonal([Matrix.from_rows([[field.alpha]], field)] * degree)
    shifted = companion
    while True:
        shifted += alpha
        factors = irreducible_factors(shifted.rational.charpoly())
        if all(multiplicity == 1 for _, multiplicity in factors):
            break
    for factor, _ in factors:
        if factor.degree() == field.degree:
            return (kernel(polynomial_at(factor.coeffs(), shifted)) * companion)[0, 0]
    return None
