"""Numbers from many fields, which are brought into one only when they meet."""

import operator
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace
from typing import TypeVar, cast

from flint import fmpq, fmpq_poly, fmpz

from finiterank.entries.limits import InputLimits
from finiterank.entries.numbers import finite_fields, functions
from finiterank.entries.numbers.balls import value_at
from finiterank.entries.numbers.polynomials import (
    as_polynomial,
    composed,
    modulus,
    powers,
)
from finiterank.entries.numbers.tower import GENERATOR, RATIONAL, Tower
from finiterank.entries.plain_entries import as_fraction
from finiterank.errors import BadEntryError, BadFieldError
from finiterank.fields.base import Scalar
from finiterank.fields.field import Element, Field
from finiterank.fields.polynomials import product_modulo

Number = fmpq | Element
N = TypeVar("N", fmpq, Element)
_BITS_PER_DIGIT = 3.3219281


class Domain:
    """The arithmetic of one input. Every result is checked against the limits."""

    def __init__(self, limits: InputLimits, read: Callable[[str, "Domain"], Number]) -> None:
        self.limits, self.read = limits, read
        self.tower = Tower(limits)
        self.declared: dict[Field, str] = {}  # fields of constants, and their generators' names
        self.variables: dict[str, None] = {}  # in order of appearance
        self.solved_for: set[str] = set()  # the variables of polynomials that define fields
        self.memory: dict[Hashable, Number] = {}
        # The generator of a field, in an algebraic function field that extends it.
        self.embeddings: dict[tuple[Field, Field], Element] = {}
        self._fields: dict[tuple[Field, tuple[str, ...]], Field] = {}
        self._powers: dict[tuple[Field, Field], list[Element]] = {}

    def over(self, field: Field, variables: Iterable[str] = ()) -> Field:
        """The field with this one's generator, the variables that it needs, and these."""
        wanted = dict.fromkeys([*variables, *functions.variables_of_generator(field)])
        self.variables.update(wanted)
        self.limits.check("degree", len(self.variables), "the number of variables")
        names = tuple(name for name in self.variables if name in wanted)
        if (field, names) not in self._fields:
            base = Field(characteristic=field.characteristic, variables=names)
            polynomial = [
                base.polynomial([self._scalar(c.coefficients[0], c.field, base)])
                if isinstance(c, Element)
                else c
                for c in field.minimal_polynomial
            ]
            made = replace(
                field, minimal_polynomial=polynomial, generator=GENERATOR, variables=names
            )
            self._fields[field, names] = self._fields.setdefault((made, names), made)
        return self._fields[field, names]

    def variable(self, name: str, field: Field = RATIONAL) -> Element:
        """The indeterminate of this name."""
        return self.over(field, [*field.variables, name]).variable(name)

    def adopt(self, field: Field) -> Field:
        """Our copy of a field from outside, whose generator keeps its name."""
        self.limits.check("field_degree", field.degree, "the degree of the field")
        if field.degree == 1:
            return self.over(field.without_generator, field.variables)
        self.declared.setdefault(self.over(field), field.generator)
        return self.over(field, field.variables)

    def names_of(self, field: Field) -> dict[str, Number]:
        """Our copies of the generator and the variables of a field from outside."""
        own = self.adopt(field)
        names: dict[str, Number] = {name: own.variable(name) for name in field.variables}
        if field.has_generator:
            names[field.generator] = self.adopt_element(field.alpha)
        return names

    def adopt_element(self, element: Element) -> Element:
        """Our copy of an element from outside."""
        field = self.adopt(element.field)
        scalars = (self._scalar(c, element.field, field) for c in element.coefficients)
        return Element(field, tuple(scalars))

    def check_value(self, field: Field) -> None:
        """Find the number that ``generator_value`` names, and check that it is a root."""
        constants, tower = self.over(field), self.tower
        if field.generator_value is None or constants in tower.enclosures:
            return
        value = self.read(field.generator_value, self)
        if not isinstance(value, Element) or not value.field.is_number_field:
            raise BadFieldError("the value of the generator must be an irrational complex number")
        polynomial = as_polynomial(value)
        if field.characteristic or composed(modulus(field), polynomial, modulus(value.field)):
            raise BadFieldError("the value of the generator is no root of its minimal polynomial")
        if constants not in tower.enclosures:
            tower.enclosures[constants] = value_at(polynomial, tower.enclosure(value.field))
            tower.include(value.field)
            tower.places.setdefault(constants, (value.field, polynomial))

    def common(self, fields: Iterable[Field]) -> Field:
        """A field that holds all these."""
        distinct = list(dict.fromkeys({id(field): field for field in fields}.values()))
        if len(distinct) <= 1:
            return distinct[0] if distinct else RATIONAL
        constants = [c for c in dict.fromkeys(map(self.over, distinct)) if c != RATIONAL]
        if len(constants) <= 1:
            top = constants[0] if constants else RATIONAL
        elif any(field.is_algebraic_function_field for field in constants):
            top = self._largest(constants)
        elif any(field.characteristic for field in constants):
            top = finite_fields.common_finite_field(constants)
        else:
            for field in sorted(constants, key=lambda field: -field.degree):
                self.check_value(field)
                self.tower.include(field)
            top = self.tower.top
        return self.over(top, (name for field in distinct for name in field.variables))

    def _largest(self, fields: list[Field]) -> Field:
        """The algebraic function field that was declared as an extension of all the others."""
        top = max(fields, key=lambda field: (field.degree, len(field.variables)))
        for field in fields:
            is_inside = field.degree == 1 or field == top or (field, top) in self.embeddings
            if not is_inside or field.characteristic != top.characteristic:
                raise BadFieldError(
                    "cannot tell how an algebraic function field meets another field; "
                    "write everything in terms of its generator"
                )
        return top

    def field_of(self, numbers: Iterable[Number]) -> Field:
        """A field that holds all these numbers."""
        return self.common(x.field for x in numbers if isinstance(x, Element))

    def convert(self, number: Number, target: Field) -> Element:
        """A number in a field that ``common`` has just given for it."""
        if isinstance(number, fmpq):
            if target.is_number_field:
                return target.polynomial([number])
            return target.element(as_fraction(number))
        if number.field is target:
            return number
        scalars = [self._scalar(c, number.field, target) for c in number.coefficients]
        if not any(scalars[1:]):
            return target.polynomial(scalars[:1])
        total = [target.base.scalar(0)] * target.degree
        for scalar, power in zip(
            scalars, self._generator_powers(number.field, target), strict=True
        ):
            if scalar:
                total = [t + scalar * p for t, p in zip(total, power.coefficients, strict=True)]
        return Element(target, tuple(total))

    def _generator_powers(self, source: Field, target: Field) -> list[Element]:
        if (source, target) not in self._powers:
            old, new = self.over(source), self.over(target)
            if old == new:
                image = new.alpha
            elif (old, new) in self.embeddings:
                image = self.embeddings[old, new]
            elif new.characteristic:
                image = finite_fields.generator_image(old, new)
            else:
                assert new == self.tower.top
                image = new.polynomial(self.tower.image(old).coeffs())
            if not new.is_number_field:
                table = [image**k for k in range(old.degree)]
            else:
                polynomials = powers(as_polynomial(image), old.degree, modulus(new))
                table = [new.polynomial(p.coeffs()) for p in polynomials]
            self._powers[source, target] = [
                target.polynomial(self._scalar(c, new, target) for c in power.coefficients)
                for power in table
            ]
        return self._powers[source, target]

    def _scalar(self, scalar: Scalar, source: Field, target: Field) -> Scalar:
        if (source.characteristic, source.variables) == (target.characteristic, target.variables):
            return scalar
        base = target.without_generator
        above, below = (
            self.evaluate_terms(terms, source.variables, base)
            for terms in functions.fraction_terms(scalar)
        )
        if not below:
            raise BadEntryError(f"division by zero in characteristic {target.characteristic}")
        return (above / below).coefficients[0]

    @staticmethod
    def evaluate_terms(terms: functions.Terms, names: Sequence[str], field: Field) -> Element:
        """A polynomial as an element of a field that has the variables it uses."""
        total = field.element(0)
        for exponents, coefficient in terms.items():
            term = field.element(as_fraction(coefficient))
            for name, exponent in zip(names, exponents, strict=True):
                term = term * field.variable(name) ** exponent if exponent else term
            total += term
        return total

    def add(self, left: Number, right: Number) -> Number:
        """The sum."""
        return self._apply(operator.add, left, right)

    def multiply(self, left: Number, right: Number) -> Number:
        """The product."""
        return self._apply(_product, left, right)

    def divide(self, left: Number, right: Number) -> Number:
        """The quotient."""
        try:
            return self._apply(operator.truediv, left, right)
        except ZeroDivisionError:
            raise BadEntryError("division by zero") from None

    def _apply(self, operation: Callable[..., object], left: Number, right: Number) -> Number:
        if isinstance(left, Element) or isinstance(right, Element):
            field = self.field_of((left, right))
            left, right = self.convert(left, field), self.convert(right, field)
            if field.variables:
                work = functions.cost(left, right, operation is operator.truediv)
                self.limits.check("entries", work, "the number of terms")
            elif operation is operator.truediv and any(right.coefficients[1:]):
                # Each coefficient of an inverse can be m times as long.
                longest = digits(right) * field.degree**2 // 40
                self.limits.check("digits", longest, "the length of a number")
        result = cast("Number", operation(left, right))
        # In a large field, the coefficients together may have ten times the digits of one number.
        weight = 10 if isinstance(result, fmpq) else max(result.field.degree, 10)
        self.limits.check("digits", digits(result) * weight // 10, "the length of a number")
        return result

    def power(self, base: Number, exponent: fmpz) -> Number:
        """An integer power. It is refused as soon as a partial result is too long."""
        finite = isinstance(base, Element) and base.field.characteristic
        if not finite or cast("Element", base).field.variables or abs(exponent) > 2**4096:
            self.limits.check("exponent", abs(exponent), "an exponent")
        if exponent == 0:
            return fmpq(1) if isinstance(base, fmpq) else base.field.element(1)
        result = base = base if exponent > 0 else self.divide(fmpq(1), base)
        for bit in bin(int(abs(exponent)))[3:]:
            result = self.multiply(result, result)
            result = self.multiply(result, base) if bit == "1" else result
        return result


def _product(left: N, right: N) -> N:
    if isinstance(left, Element) and left.field.is_number_field and left.field.degree > 4:
        modulo = fmpq_poly(list(cast("Sequence[fmpq]", left.field.modulus)))
        product = product_modulo(as_polynomial(left), as_polynomial(right), modulo)
        return left.field.polynomial(product.coeffs())
    return left * right


def digits(number: Number) -> int:
    """About the length of the longest coefficient, and never more than that."""
    if isinstance(number, fmpq):
        return int(number.height_bits() / _BITS_PER_DIGIT)
    return max(digits(c) if isinstance(c, fmpq) else len(str(c)) for c in number.coefficients)


def rational_value(number: Number) -> fmpq | None:
    """The number as a rational, if it is one."""
    if isinstance(number, fmpq):
        return number
    if number.field.characteristic or any(number.coefficients[1:]):
        return None
    if number.field.variables and functions.used_variables(number):
        return None
    above, below = (
        sum(t.values(), fmpq()) for t in functions.fraction_terms(number.coefficients[0])
    )
    return above / below
