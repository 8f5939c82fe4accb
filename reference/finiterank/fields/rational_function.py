"""Rational functions over Q or F_p, as quotients of FLINT's multivariate polynomials."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from math import lcm
from typing import cast

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, nmod_mpoly_ctx

from finiterank.fields.polynomials import multivariate_product as times

# Over F_p these are nmod_mpoly and its context, which have every method that we call.
Polynomial = fmpq_mpoly
Ring = fmpq_mpoly_ctx
Terms = dict[tuple[int, ...], int]


@cache
def polynomial_ring(characteristic: int, variable_count: int) -> Ring:
    """The polynomials in v0, v1, …. FLINT never sees the user's names, which need not be ASCII."""
    names = [f"v{i}" for i in range(variable_count)]
    if characteristic:
        return cast("Ring", nmod_mpoly_ctx.get(names, modulus=characteristic))
    return fmpq_mpoly_ctx.get(names)


def without_common_factor(polynomials: list[Polynomial]) -> list[Polynomial]:
    """Polynomials divided by their greatest common divisor."""
    nonzero = sorted(filter(None, polynomials), key=len)
    if not nonzero:
        return polynomials
    common = nonzero[0]
    for f in nonzero[1:]:
        if common.is_constant():
            break
        # A division is far cheaper than a gcd, and mostly shows that none is needed.
        if f % common:
            common = common.gcd(f)
    return polynomials if common.is_constant() else [f / common for f in polynomials]


def in_lowest_terms(polynomials: list[Polynomial]) -> list[Polynomial]:
    """Numerators followed by their common denominator, made coprime to them and monic."""
    if polynomials[-1].is_one():
        return polynomials
    polynomials = without_common_factor(polynomials)
    leading = polynomials[-1].leading_coefficient()
    return polynomials if leading == 1 else [f / leading for f in polynomials]


def common_denominator(functions: Iterable[RationalFunction], one: Polynomial) -> Polynomial:
    """The monic least common multiple of the denominators."""
    common = one
    for function in functions:
        if not function.denominator.is_one() and common % function.denominator:
            common = times(common, function.denominator / function.denominator.gcd(common))
    return common


@dataclass(frozen=True, slots=True, repr=False)
class RationalFunction:
    """A quotient in lowest terms with a monic denominator. It prints as a group file writes it.

    >>> from finiterank import Field
    >>> x, y = map(Field(variables=["x", "y"]).variable, "xy")
    >>> (x * x - 1) / ((x - 1) * (2 * y * y - 1))
    (x + 1)/(2*y^2 - 1)
    """

    numerator: Polynomial
    denominator: Polynomial
    characteristic: int
    variables: tuple[str, ...]

    def _quotient(self, numerator: Polynomial, denominator: Polynomial) -> RationalFunction:
        numerator, denominator = in_lowest_terms([numerator, denominator])
        return RationalFunction(numerator, denominator, self.characteristic, self.variables)

    def __add__(self, other: RationalFunction) -> RationalFunction:
        if not (self and other):
            return self or other
        if self.denominator == other.denominator:
            return self._quotient(self.numerator + other.numerator, self.denominator)
        b, d = without_common_factor([self.denominator, other.denominator])
        numerator = times(self.numerator, d) + times(other.numerator, b)
        return self._quotient(numerator, times(self.denominator, d))

    def __neg__(self) -> RationalFunction:
        negative = -self.numerator
        return RationalFunction(negative, self.denominator, self.characteristic, self.variables)

    def __sub__(self, other: RationalFunction) -> RationalFunction:
        return self + -other

    def __mul__(self, other: RationalFunction) -> RationalFunction:
        numerator = times(self.numerator, other.numerator)
        return self._quotient(numerator, times(self.denominator, other.denominator))

    def __truediv__(self, other: RationalFunction) -> RationalFunction:
        if not other:
            raise ZeroDivisionError("division by zero")
        numerator = times(self.numerator, other.denominator)
        return self._quotient(numerator, times(self.denominator, other.numerator))

    def __bool__(self) -> bool:
        return bool(self.numerator)

    def is_constant(self) -> bool:
        """Whether the function lies in Q or F_p."""
        return self.numerator.is_constant() and self.denominator.is_one()

    def constant(self) -> Fraction:
        """The value of a constant function; in characteristic p, its least residue."""
        top, bottom = self.integer_terms()
        return Fraction(sum(top.values()), sum(bottom.values()))

    def integer_terms(self) -> tuple[Terms, Terms]:
        """A numerator and a denominator with coprime integer coefficients, by exponent vector."""
        scale = self._scale()
        top, bottom = (
            {tuple(map(int, exponents)): int(c) for exponents, c in (f * scale).terms()}
            for f in (self.numerator, self.denominator)
        )
        return top, bottom

    def _scale(self) -> int:
        coefficients = [*self.numerator.coeffs(), *self.denominator.coeffs()]
        return lcm(*(int(c.q) for c in coefficients if isinstance(c, fmpq)))

    def __hash__(self) -> int:
        return hash((str(self.numerator), str(self.denominator)))

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        return _from_terms, (*self.integer_terms(), self.characteristic, self.variables)

    def __repr__(self) -> str:
        if self.denominator.is_one():
            text = str(self.numerator)
        else:
            top, bottom = (str(f * self._scale()) for f in (self.numerator, self.denominator))
            text = f"({top})/" if " " in top else f"{top}/"
            text += f"({bottom})" if " " in bottom or "*" in bottom else bottom
        return re.sub(r"v(\d+)", lambda match: self.variables[int(match[1])], text)


def _from_terms(
    top: Terms, bottom: Terms, characteristic: int, variables: tuple[str, ...]
) -> RationalFunction:
    ring = polynomial_ring(characteristic, len(variables))
    numerator, denominator = in_lowest_terms([ring.from_dict(top), ring.from_dict(bottom)])
    return RationalFunction(numerator, denominator, characteristic, variables)
