"""A source of small choices, which either a seed or Hypothesis can drive."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from random import Random
from typing import TypeVar

from finiterank import Field, Matrix, Word
from finiterank_properties.constructions.arithmetic import Entry, sparse
from finiterank_properties.constructions.disguises import NielsenMove
from finiterank_properties.constructions.multipliers import Multiplier, Multipliers

T = TypeVar("T")


@dataclass(frozen=True)
class Choices:
    """``between(a, b)`` picks an integer from a to b. The one nearest 0 gives the simplest group.

    >>> Choices.seeded(1).word(2).length > 0
    True
    """

    between: Callable[[int, int], int]

    @staticmethod
    def seeded(seed: int | str) -> Choices:
        """Choices that repeat on every platform and version of Python."""
        source = Random(seed)
        # Only Random.random promises the same stream in later versions.
        return Choices(lambda low, high: low + int(source.random() * (high - low + 1)))

    def one_of(self, options: Sequence[T]) -> T:
        """One of the options, which are listed simplest first."""
        return options[self.between(0, len(options) - 1)]

    def sometimes(self, one_in: int = 2) -> bool:
        """True about once in so many times."""
        return self.between(1, one_in) == one_in

    def integers(self, count: int, bound: int) -> list[int]:
        """Integers of absolute value at most ``bound``."""
        return [self.between(-bound, bound) for _ in range(count)]

    def multiplier(self, source: Multipliers, *, unit: bool = False) -> Multiplier:
        """A product of a root of unity and up to two small powers of the basis."""
        exponents = [0] * (len(source.units) if unit else len(source.moduli) - 1)
        for _ in range(self.between(0, 2) if exponents else 0):
            exponents[self.between(0, len(exponents) - 1)] += self.one_of((1, -1, 2))
        torsion = self.between(1, source.root_order - 1) if self.sometimes(3) else 0
        return source(*exponents, torsion=torsion)

    def entry(self, field: Field, *, integral: bool = False) -> Entry:
        """A small element other than 0."""
        value = field.element(self.one_of((1, -1, 2, 3)))
        if field.degree > 1 and self.sometimes():
            # This multiple of α is an algebraic integer.
            integer = field.alpha * max(c.denominator for c in field.rational_polynomial)
            value = value * integer ** self.between(1, field.degree - 1) + self.between(0, 1)
        return value / self.one_of((2, 3, 5)) if not integral and self.sometimes(5) else value

    def word(self, generators: int, length: int = 3) -> Word:
        """A word of 1 to ``length`` letters."""
        word = Word.identity()
        for _ in range(self.between(1, length)):
            word *= Word.generator(self.between(0, generators - 1)) ** self.one_of((1, -1))
        return word

    def two_of(self, count: int) -> tuple[int, int]:
        """Two different numbers below ``count``."""
        first = self.between(0, count - 1)
        return first, (first + self.between(1, count - 1)) % count

    def moves(self, generators: int, count: int) -> list[NielsenMove]:
        """So many Nielsen moves, or none if there is one generator."""
        count = count if generators > 1 else 0
        return [NielsenMove(*self.two_of(generators), self.one_of((1, -1))) for _ in range(count)]

    def basis(self, degree: int, field: Field, *, integral: bool = False) -> Matrix:
        """An invertible matrix: the identity, a few shears, or a dense one."""
        style = self.between(0, 2) if degree > 1 else 0
        if style == 2:
            return self.dense_basis(degree, field, integral=integral)
        basis = Matrix.identity(degree, field)
        for _ in range(style * self.between(1, 3)):
            shear = {self.two_of(degree): self.entry(field, integral=integral)}
            basis *= sparse(degree, shear, field)
        return basis

    def dense_basis(self, degree: int, field: Field, *, integral: bool = False) -> Matrix:
        """A lower times an upper triangular matrix, of determinant 2, or 1 if integral."""
        integer = field.alpha * max(c.denominator for c in field.rational_polynomial)
        places = list(combinations(range(degree), 2))
        lower: dict[tuple[int, int], Entry] = {(j, i): self.between(-1, 1) for i, j in places}
        upper: dict[tuple[int, int], Entry] = {at: self.between(-2, 2) for at in places}
        if field.degree > 1:
            upper = {at: integer * self.between(-1, 1) + x for at, x in upper.items()}
        upper[0, 0] = 1 if integral else 2
        return sparse(degree, lower, field) * sparse(degree, upper, field)
