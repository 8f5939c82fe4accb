"""What the readers need to know about elements of rational function fields."""

import math
from collections.abc import Mapping
from typing import Protocol, cast

from flint import fmpq, fmpz, nmod

from finiterank.fields.base import Scalar
from finiterank.fields.field import Element, Field

Terms = dict[tuple[int, ...], fmpq]


class _Polynomial(Protocol):
    def to_dict(self) -> Mapping[tuple[fmpz, ...], fmpz | fmpq | nmod | int]: ...


class _Quotient(Protocol):
    @property
    def numerator(self) -> _Polynomial: ...
    @property
    def denominator(self) -> _Polynomial: ...


def fraction_terms(scalar: Scalar) -> tuple[Terms, Terms]:
    """The numerator and denominator of an element of any base field, by exponents."""
    if isinstance(scalar, fmpq | nmod):
        return {(): _rational(scalar)} if scalar else {}, {(): fmpq(1)}
    quotient = cast("_Quotient", scalar)
    above, below = (
        {tuple(map(int, powers)): _rational(c) for powers, c in polynomial.to_dict().items()}
        for polynomial in (quotient.numerator, quotient.denominator)
    )
    return above, below


def _rational(coefficient: fmpz | fmpq | nmod | int) -> fmpq:
    return coefficient if isinstance(coefficient, fmpq) else fmpq(int(coefficient))


def used_variables(element: Element) -> list[str]:
    """The variables on which an element really depends."""
    monomials = [m for c in element.coefficients for part in fraction_terms(c) for m in part]
    return [v for k, v in enumerate(element.field.variables) if any(m[k] for m in monomials)]


def variables_of_generator(field: Field) -> list[str]:
    """The variables in the minimal polynomial."""
    coefficients = [c for c in field.minimal_polynomial if isinstance(c, Element)]
    return [name for coefficient in coefficients for name in used_variables(coefficient)]


def cost(left: Element, right: Element, divides: bool) -> int:
    """A bound on the number of terms that one operation on two functions can make."""
    pairs = [[fraction_terms(c) for c in e.coefficients] for e in (left, right)]
    sizes = [sum(len(above) + len(below) for above, below in side) for side in pairs]
    denominators = [below for side in pairs for _, below in side]
    denominators += [above for above, _ in pairs[1]] if divides else []
    if all(len(terms) <= 1 for terms in denominators):
        return sizes[0] * sizes[1]
    # Cancelling can fill in every monomial, as in (xⁿ − 1)/(x − 1).
    monomials = [m for side in pairs for pair in side for part in pair for m in part]
    dense = math.prod(max(column) + 1 for column in zip(*monomials, strict=True))
    return max(sizes[0] * sizes[1], 16 * dense)
