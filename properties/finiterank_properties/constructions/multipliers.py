"""Algebraic numbers whose multiplicative relations are known."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from math import gcd, prod

from finiterank import Element, Field
from finiterank_properties.constructions.arithmetic import Entry, Q


@dataclass(frozen=True)
class Multipliers:
    """A subgroup ⟨ζ⟩ × Z^k of the multiplicative group of a number field, with its basis.

    The ``units`` are independent. The ``non_units`` are integers or not, but generate independent
    fractional ideals, so a product is a unit exactly when none of them occurs in it.
    """

    field: Field
    root_of_unity: Entry = -1
    root_order: int = 2
    units: tuple[Entry, ...] = ()
    non_units: tuple[Entry, ...] = ()

    @property
    def moduli(self) -> tuple[int, ...]:
        """The orders of ζ and of the basis, with 0 for infinite."""
        return (self.root_order, *[0] * (len(self.units) + len(self.non_units)))

    def __call__(self, *exponents: int, torsion: int = 0) -> Multiplier:
        """The product with these exponents, units first; missing exponents are 0.

        >>> RATIONAL(1, -1, torsion=1).value
        -2/3
        """
        padding = [0] * (len(self.moduli) - 1 - len(exponents))
        return Multiplier(self, (torsion % self.root_order, *exponents, *padding))


@dataclass(frozen=True)
class Multiplier:
    """An element of a group of ``Multipliers``, by its exponents; that of ζ comes first."""

    source: Multipliers
    exponents: tuple[int, ...]

    @property
    def value(self) -> Element:
        """The number itself."""
        source = self.source
        basis = (source.root_of_unity, *source.units, *source.non_units)
        pairs = zip(basis, self.exponents, strict=True)
        powers = (source.field.element(x) ** e for x, e in pairs if e)
        return prod(powers, start=source.field.element(1))

    @property
    def is_root_of_unity(self) -> bool:
        """Whether the order is finite."""
        return not any(self.exponents[1:])

    @property
    def is_unit(self) -> bool:
        """Whether the number and its inverse are algebraic integers."""
        return not any(self.exponents[1 + len(self.source.units) :])

    def __mul__(self, other: Multiplier) -> Multiplier:
        torsion, *free = (a + b for a, b in zip(self.exponents, other.exponents, strict=True))
        return self.source(*free, torsion=torsion)

    def __pow__(self, exponent: int) -> Multiplier:
        torsion, *free = (a * exponent for a in self.exponents)
        return self.source(*free, torsion=torsion)

    def __truediv__(self, other: Multiplier) -> Multiplier:
        return self * other**-1


def coprime_integers(numbers: Sequence[int]) -> Multipliers:
    """The group on -1 and some integers, which are independent because they are coprime."""
    if min(numbers) < 2 or any(gcd(a, b) > 1 for a, b in combinations(numbers, 2)):
        raise ValueError("the numbers must exceed 1 and be coprime in pairs")
    return Multipliers(Q, non_units=tuple(numbers))


def _generator(*polynomial: int) -> Element:
    return Field(polynomial).alpha


RATIONAL = coprime_integers([2, 3, 5, 7])

# Unless a comment says otherwise, the non-units generate distinct prime ideals, and a single unit
# has infinite order because it has a conjugate off the unit circle.
_a = _generator(1, 0, 1)
GAUSSIAN = Multipliers(_a.field, _a, 4, (), (2 + _a, 2 - _a, 1 + _a, 3 + 2 * _a, 3 - 2 * _a))
_a = _generator(-2, 0, 1)
SQRT_2 = Multipliers(_a.field, units=(1 + _a,), non_units=(_a, 3 + _a, 3 - _a))
_a = _generator(-5, 0, 1)
SQRT_5 = Multipliers(_a.field, units=((1 + _a) / 2,), non_units=(2, _a, 4 + _a))
_a = _generator(1, 1, 1)
EISENSTEIN = Multipliers(_a.field, -_a, 6, (), (1 - _a, 2, 3 + _a, 2 - _a))
# Class number 2: the ideals are p², qq′ and pq.
_a = _generator(5, 0, 1)
SQRT_MINUS_5 = Multipliers(_a.field, non_units=(2, 3, 1 + _a))
# The generator 1/√2 is not an integer.
_a = _generator(-1, 0, 2)
HALF_SQRT_2 = Multipliers(_a.field, units=(1 + 2 * _a,), non_units=(_a, 3))
# The generator (1 + √-8)/3 has absolute value 1. The ideals are p/p′, pp′ and (√-2).
_a = _generator(3, -2, 3)
UNIT_CIRCLE = Multipliers(_a.field, non_units=(_a, 3, (3 * _a - 1) / 2))
_a = _generator(-2, 0, 0, 1)
PURE_CUBIC = Multipliers(_a.field, units=(_a - 1,), non_units=(_a, _a + 1))
_a = _generator(1, 1, 1, 1, 1)
FIFTH_ROOTS = Multipliers(_a.field, -_a, 10, (1 + _a,), (1 - _a, 2))
# In the next two, the logarithms of the units have full rank; a test checks it in ball arithmetic.
_a = _generator(1, -3, 0, 1)
CYCLIC_CUBIC = Multipliers(_a.field, units=(_a, _a - 1), non_units=(2,))
_a = _generator(1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1)
LEHMER = Multipliers(_a.field, units=(_a, _a - 1, _a + 1))

# Simplest first, which is the direction in which examples shrink.
SMALL_FIELDS = (
    RATIONAL,
    GAUSSIAN,
    SQRT_2,
    SQRT_5,
    EISENSTEIN,
    SQRT_MINUS_5,
    HALF_SQRT_2,
    UNIT_CIRCLE,
    PURE_CUBIC,
    CYCLIC_CUBIC,
    FIFTH_ROOTS,
)


def trinomial_field(degree: int) -> Multipliers:
    """The unit α and the number 2, where α^m = α + 1 and m > 1.

    The polynomial is irreducible (Selmer), and has a real root above 1.
    """
    alpha = _generator(-1, -1, *[0] * (degree - 2), 1)
    return Multipliers(alpha.field, units=(alpha,), non_units=(2,))
