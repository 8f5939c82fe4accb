"""A field and its elements, which refer to each other."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import cast

from flint import fmpq, fmpq_poly, fmpz, nmod, nmod_poly

from finiterank.errors import BadEntryError, BadFieldError, UnsupportedFieldError
from finiterank.fields.base import BaseField, PrimeField, Rationals, Scalar
from finiterank.fields.function_field import FunctionField
from finiterank.fields.polynomials import irreducible_factors
from finiterank.fields.powers import power
from finiterank.fields.rational_function import RationalFunction

_REDUCIBLE = "the minimal polynomial is not irreducible, so it defines no field"


@dataclass(frozen=True, repr=False)
class Field:
    """The field K(x₁, …, x_k)(α), where K is Q or F_p and α is algebraic over K(x₁, …, x_k).

    ``minimal_polynomial`` lists the coefficients of that of α, constant term first, and is stored
    monic. A coefficient is a rational number or an element of K(x₁, …, x_k). ``generator`` is the
    name of α. Where α stands for one complex number, as in a field that was found from entries
    such as ``sqrt(5)``, ``generator_value`` is that number as text.

    >>> Field()
    Q
    >>> Field((-1, 0, 2))
    Q(a) where a^2 - 1/2 = 0
    >>> x = Field(variables=["x"]).variable("x")
    >>> Field((-(x**3) - 1, 0, 1), "y", variables=["x"])
    Q(x)(y) where y^2 - x^3 - 1 = 0
    """

    minimal_polynomial: Sequence[int | Fraction | Element] = (0, 1)
    generator: str = "a"
    characteristic: int = 0
    variables: Sequence[str] = ()
    generator_value: str | None = None

    def __post_init__(self) -> None:
        prime = self.characteristic
        if prime and not (1 < prime < 2**62 and fmpz(prime).is_prime()):
            raise BadFieldError("the characteristic must be 0 or a prime below 2^62")
        object.__setattr__(self, "variables", tuple(self.variables))
        object.__setattr__(self, "minimal_polynomial", self._checked_polynomial())
        names = [*self.variables, *([self.generator] if self.degree > 1 else [])]
        if len(set(names)) < len(names) or not all(name.isidentifier() for name in names):
            raise BadFieldError("the generator and the variables need distinct, plain names")

    def _checked_polynomial(self) -> tuple[Fraction | Element, ...]:
        """The monic polynomial, with a Fraction for each coefficient that is a constant."""
        given = self.minimal_polynomial
        if all(isinstance(c, int | Fraction) for c in given):
            return _monic(cast("Sequence[int | Fraction]", given), self.characteristic)
        if not self.variables or not all(isinstance(c, int | Fraction | Element) for c in given):
            raise BadFieldError(
                "a minimal polynomial is a list of rational coefficients, "
                "or of rational functions in the variables of the field"
            )
        below = self.without_generator
        scalars = [cast("RationalFunction", below.element(c).coefficients[0]) for c in given]
        while scalars and not scalars[-1]:
            scalars.pop()
        monic = [c / scalars[-1] for c in scalars]
        if not cast("FunctionField", self.base).is_irreducible(monic):
            raise BadFieldError(_REDUCIBLE)
        if self.generator_value and not all(c.is_constant() for c in monic):
            raise BadFieldError("a generator that depends on the variables has no value")
        return tuple(c.constant() if c.is_constant() else below.polynomial([c]) for c in monic)

    def __reduce__(self) -> tuple[type[Field], tuple[object, ...]]:
        # The cached FLINT objects do not all pickle.
        names = (self.generator, self.characteristic, self.variables, self.generator_value)
        return Field, (self.minimal_polynomial, *names)

    @cached_property
    def degree(self) -> int:
        """The degree of α; for a number field, the m of the paper."""
        return len(self.minimal_polynomial) - 1

    @property
    def is_number_field(self) -> bool:
        """Whether the field has finite degree over Q."""
        return not self.characteristic and not self.variables

    @cached_property
    def is_algebraic_function_field(self) -> bool:
        """Whether the minimal polynomial holds a variable."""
        return any(isinstance(c, Element) for c in self.minimal_polynomial)

    @property
    def rational_polynomial(self) -> tuple[Fraction, ...]:
        """The minimal polynomial, which must hold no variable."""
        if self.is_algebraic_function_field:
            raise UnsupportedFieldError(f"this needs a constant minimal polynomial, unlike {self}")
        return cast("tuple[Fraction, ...]", self.minimal_polynomial)

    @cached_property
    def constants(self) -> Field:
        """K(α) if α is algebraic over K, and otherwise K."""
        if self.is_algebraic_function_field:
            return Field(characteristic=self.characteristic)
        return replace(self, variables=())

    @cached_property
    def base(self) -> BaseField:
        """The arithmetic of K(x₁, …, x_k), over which the powers of α are a basis."""
        if self.variables:
            return FunctionField(self.characteristic, tuple(self.variables))
        return PrimeField(self.characteristic) if self.characteristic else Rationals()

    @cached_property
    def without_generator(self) -> Field:
        """The subfield K(x₁, …, x_k)."""
        return Field(characteristic=self.characteristic, variables=self.variables)

    @property
    def has_generator(self) -> bool:
        """Whether the field was given by a minimal polynomial, even one of degree 1."""
        return self != self.without_generator

    @cached_property
    def modulus(self) -> tuple[Scalar, ...]:
        """The minimal polynomial of α over the base."""
        return tuple(
            c.coefficients[0] if isinstance(c, Element) else self.scalar(c)
            for c in self.minimal_polynomial
        )

    def scalar(self, value: int | Fraction) -> Scalar:
        """A rational number as an element of the base."""
        denominator = self.base.scalar(value.denominator)
        if not denominator:
            raise BadEntryError(f"division by zero in characteristic {self.characteristic}")
        return self.base.scalar(value.numerator) / denominator

    def element(self, value: int | Fraction | Element) -> Element:
        """A rational number as an element of the field."""
        if not isinstance(value, Element):
            if not hasattr(value, "denominator"):
                raise BadEntryError(f"{value!r} is not an integer, a Fraction or an Element")
            return self.polynomial([self.scalar(value)])
        if value.field is not self and value.field != self:
            raise BadFieldError(f"{value} lies in {value.field}, not in {self}")
        return value

    def polynomial(self, coefficients: Iterable[Scalar]) -> Element:
        """The value at α of a polynomial over the base, constant term first."""
        remainder = list(coefficients)
        while len(remainder) > self.degree:
            if top := remainder.pop():
                shift = len(remainder) - self.degree
                for i, coefficient in enumerate(self.modulus[:-1]):
                    remainder[shift + i] -= top * coefficient
        padding = [self.base.scalar(0)] * (self.degree - len(remainder))
        return Element(self, (*remainder, *padding))

    @property
    def alpha(self) -> Element:
        """The generator α."""
        return self.polynomial([self.base.scalar(0), self.base.scalar(1)])

    def variable(self, name: str) -> Element:
        """The indeterminate of this name."""
        return self.polynomial([self.base.variable(name)])

    @property
    def minimal_polynomial_text(self) -> str:
        """The minimal polynomial as a group file writes it."""
        return polynomial_text(self.modulus, self.generator)

    def __repr__(self) -> str:
        text = f"GF({self.characteristic})" if self.characteristic else "Q"
        generator = f"({self.generator})" if self.degree > 1 else ""
        variables = f"({', '.join(self.variables)})" if self.variables else ""
        text += variables + generator if self.is_algebraic_function_field else generator + variables
        if self.degree == 1:
            return text
        if self.generator_value:
            return f"{text} where {self.generator} = {self.generator_value}"
        return f"{text} where {self.minimal_polynomial_text} = 0"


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

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        # FLINT's residues do not pickle.
        plain = tuple(int(c) if isinstance(c, nmod) else c for c in self.coefficients)
        return _from_plain, (self.field, plain)

    def __repr__(self) -> str:
        return polynomial_text(self.coefficients, self.field.generator)


def _from_plain(field: Field, coefficients: Sequence[int | Scalar]) -> Element:
    return field.polynomial(field.scalar(c) if isinstance(c, int) else c for c in coefficients)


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


def _monic(coefficients: Sequence[int | Fraction], prime: int) -> tuple[Fraction, ...]:
    """The monic multiple of a polynomial, which must be irreducible over the prime field."""
    rational = fmpq_poly([fmpq(c.numerator, c.denominator) for c in coefficients])
    if prime:
        if rational.denom() % prime == 0:
            raise BadFieldError(f"the minimal polynomial has {prime} in a denominator")
        reduced = nmod_poly([int(c) for c in rational.numer().coeffs()], prime)
        factors = [
            ([Fraction(int(c)) for c in factor.coeffs()], power)
            for factor, power in reduced.factor()[1]
        ]
    else:
        factors = [
            ([Fraction(int(c.p), int(c.q)) for c in (f / f[f.degree()]).coeffs()], power)
            for f, power in irreducible_factors(rational)
        ]
    if [power for _, power in factors] != [1]:
        raise BadFieldError(_REDUCIBLE)
    return tuple(factors[0][0])


RATIONALS = Field()
