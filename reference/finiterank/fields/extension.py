"""Adjoining a root to a function field that may have a generator already."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, repeat

from finiterank.errors import BadFieldError
from finiterank.fields.base import Grid
from finiterank.fields.field import Element, Field


@dataclass(frozen=True)
class Extension:
    """A field K(t), the root t, and the image ``alpha`` of the generator of K."""

    field: Field
    root: Element
    alpha: Element

    def embed(self, element: Element) -> Element:
        """An element of K, in K(t)."""
        value = self.field.element(0)
        for coefficient in reversed(element.coefficients):
            value = value * self.alpha + self.field.polynomial([coefficient])
        return value


def adjoin_root(coefficients: Sequence[Element], name: str) -> Extension:
    """The field K(t) for a root t of an irreducible polynomial over a function field K = B(α).

    Its generator is θ = t + cα, for the first c among 0, 1, x, x², … that makes the powers of θ a
    basis over B. If α or t is separable, fewer than d² values of c fail, where d is the degree.

    >>> K = Field((1, 0, 1), "i", variables=["x"])
    >>> L = adjoin_root([-K.variable("x"), K.element(0), K.element(1)], "y")
    >>> L.field.degree, L.root**2, L.embed(K.alpha) ** 2
    (4, x, -1)
    """
    old = coefficients[0].field
    degree = max((i for i, c in enumerate(coefficients) if c), default=0)
    if not old.variables or not degree:
        raise BadFieldError("an extension needs a function field and a nonconstant polynomial")
    monic = [c / coefficients[degree] for c in coefficients[:degree]]
    zero, one, size = old.element(0), old.element(1), degree * old.degree
    unit = [one, *[zero] * (degree - 1)]

    def times(shift: Element, value: Sequence[Element]) -> list[Element]:
        """The product of t + shift and a polynomial in t."""
        terms = zip([zero, *value], value, monic, strict=False)
        return [lower + shift * same - value[-1] * c for lower, same, c in terms]

    def rows(values: Sequence[Sequence[Element]]) -> Grid:
        entries = [scalar for value in values for c in value for scalar in c.coefficients]
        return old.base.grid(len(values), size, entries)

    x = old.variable(old.variables[0])
    for c in (zero, *(x**k for k in range(size * size))):
        shifts = repeat(c * old.alpha, size)
        *powers, top = accumulate(shifts, lambda value, s: times(s, value), initial=unit)
        if rows(powers).rref()[1] < size:
            continue
        wanted = rows([top, times(zero, unit), [old.alpha, *unit[1:]]])
        solved = (wanted * rows(powers).inv()).entries()
        polynomial = [old.without_generator.polynomial([-scalar]) for scalar in solved[:size]]
        field = Field([*polynomial, 1], name, old.characteristic, old.variables)
        return Extension(
            field, field.polynomial(solved[size : 2 * size]), field.polynomial(solved[2 * size :])
        )
    raise BadFieldError(
        "the polynomial is reducible, or gives an inseparable extension with no single generator"
    )
