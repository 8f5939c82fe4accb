"""Single elements of a field. Bulk arithmetic belongs to ``Matrix``."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from finiterank.fields.base import Scalar
from finiterank.powers import power

if TYPE_CHECKING:
    from finiterank.fields.field import Field


@dataclass(frozen=True, repr=False)
class Element:
    """The element c₀ + c₁α + … of a field. It prints as a group file writes it.

    >>> from finiterank import Field
    >>> i = Field((1, 0, 1), "i").alpha
    >>> 1 / (2 + i)
    -1/5*i + 2/5
    """

    field: Field
    coefficients: tuple[Scalar, ...]

    def __add__(self, other: int | Fraction | Element) -> Element:
        pairs = zip(self.coefficients, self.field.element(other).coefficients, strict=True)
        return Element(self.field, tuple(a + b for a, b in pairs))

    def __neg__(self) -> Element:
        return Element(self.field, tuple(-a for a in self.coefficients))

    def __sub__(self, other: int | Fraction | Element) -> Element:
        return self + -other

    def __rsub__(self, other: int | Fraction) -> Element:
        return -self + other

    def __mul__(self, other: int | Fraction | Element) -> Element:
        product = [self.field.base.scalar(0)] * (2 * self.field.degree - 1)
        terms = [(j, b) for j, b in enumerate(self.field.element(other).coefficients) if b]
        for i, a in enumerate(self.coefficients):
            if a:
                for j, b in terms:
                    product[i + j] += a * b
        return self.field.polynomial(product)

    __radd__ = __add__
    __rmul__ = __mul__

    def __truediv__(self, other: int | Fraction | Element) -> Element:
        return self * self.field.element(other).inverse()

    def __rtruediv__(self, other: int | Fraction) -> Element:
        return self.inverse() * other

    def __pow__(self, exponent: int) -> Element:
        base = self if exponent >= 0 else self.inverse()
        return power(base, abs(exponent)) if exponent else self.field.element(1)

    def __bool__(self) -> bool:
        return any(self.coefficients)

    def inverse(self) -> Element:
        """The reciprocal. Zero raises ``ZeroDivisionError``."""
        base, degree = self.field.base, self.field.degree
        if not self:
            raise ZeroDivisionError("division by zero")
        if not any(self.coefficients[1:]):
            return self.field.polynomial([base.scalar(1) / self.coefficients[0]])
        entries = [entry for row in self.multiplication_rows() for entry in row]
        return self.field.polynomial(base.grid(degree, degree, entries).inv().entries()[:degree])

    def multiplication_rows(self) -> list[tuple[Scalar, ...]]:
        """The matrix over the base of multiplication by this element; row i is αⁱ times it."""
        rows, zero = [self.coefficients], self.field.base.scalar(0)
        while len(rows) < self.field.degree:
            rows.append(self.field.polynomial([zero, *rows[-1]]).coefficients)
        return rows

    def __repr__(self) -> str:
        return polynomial_text(self.coefficients, self.field.generator)


def polynomial_text(coefficients: Sequence[Scalar], name: str) -> str:
    """A polynomial in the usual notation, highest term first."""
    terms = []
    for exponent, coefficient in reversed(list(enumerate(coefficients))):
        if not coefficient:
            continue
        text, monomial = str(coefficient), name if exponent == 1 else f"{name}^{exponent}"
        if not exponent:
            terms.append(text)
        elif text in ("1", "-1"):
            terms.append(text[:-1] + monomial)
        else:
            terms.append(f"({text})*{monomial}" if " " in text else f"{text}*{monomial}")
    return " + ".join(terms).replace("+ -", "- ") or "0"
