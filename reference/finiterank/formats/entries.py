"""Single entries that need more than the fast path: expressions, decimals and SymPy numbers."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from numbers import Rational

from flint import fmpq, fmpz

from finiterank.errors import BadEntryError, BadFieldError, BadShapeError, ParseError
from finiterank.fields.element import Element
from finiterank.fields.field import Field
from finiterank.formats.decimals import Numeral, read_numeral
from finiterank.formats.language.dialects import ENTRY, MATHEMATICA, Dialect
from finiterank.formats.language.evaluator import Evaluator
from finiterank.formats.language.headings import field_statements
from finiterank.formats.language.program import declared_ring
from finiterank.formats.language.source import Cursor
from finiterank.formats.language.syntax import Node, normalised, parse_span
from finiterank.formats.language.values import Value, as_number
from finiterank.formats.limits import InputLimits
from finiterank.formats.messages import quoted
from finiterank.formats.numbers.domain import Domain, Number, rational_value
from finiterank.formats.numbers.extensions import rational_coefficients
from finiterank.formats.numbers.polynomials import as_polynomial
from finiterank.formats.numbers.settling import finish, in_subfield
from finiterank.formats.python_values import plain_element


def parse_entry(text: str, limits: InputLimits) -> Node:
    """The syntax tree of one expression."""
    statements = parse_span(normalised(text), _dialect(text), limits, Cursor())
    if len(statements) != 1 or statements[0].data == "several":
        raise ParseError("expected one number")
    return statements[0]


def _dialect(text: str) -> Dialect:
    return MATHEMATICA if re.search(r"\b[A-Z][a-z]+\[", text) else ENTRY


def read_number(text: str, domain: Domain, names: Mapping[str, Value] | None = None) -> Number:
    """The value of an expression, in which only these names and the predefined ones occur."""
    evaluator = Evaluator(domain, _dialect(text), Cursor())
    evaluator.variables.update(names or {})
    try:
        with domain.limits.recursion():
            number = as_number(evaluator.evaluate(parse_entry(text, domain.limits)))
    except (ParseError, BadShapeError) as error:
        raise BadEntryError(f"cannot read {quoted(text)}: {error}") from None
    for name in number.field.variables if isinstance(number, Element) else ():
        if name in evaluator.first_use:
            raise BadEntryError(
                f"the name {name!r} is not defined; declare it as a generator or a variable"
            )
    return number


def read_polynomial(text: str, name: str, limits: InputLimits) -> list[fmpq]:
    """The coefficients of a polynomial over Q, constant term first."""
    domain = Domain(limits)
    text = re.sub(r"=\s*0\s*$", "", text)
    return rational_coefficients(
        domain, read_number(text, domain, {name: domain.variable(name)}), name
    )


def read_field(text: str, limits: InputLimits) -> Field:
    """A field by its name, such as ``GF(9)``, ``Q(x)`` or ``CyclotomicField(5)``."""
    domain = Domain(limits)
    with limits.recursion():
        ring, _ = declared_ring(field_statements(text) or f"K = {normalised(text)}", domain)
    if re.fullmatch(r"QQ?\([a-hj-r]\w*\)", text.strip()):
        raise BadFieldError('give the "generator" with its "minimal_polynomial", or "variables"')
    if text.strip() in ("Q(i)", "QQ(i)"):
        domain.declared[ring.field] = "i"
    return finish(domain, [ring.field.element(1), ring.field.alpha])[0]


class EntryReader:
    """Reads the entries of some matrices one by one, and then gives them all in one field."""

    def __init__(self, field: Field | None, limits: InputLimits) -> None:
        self.field, self.limits, self.domain = field, limits, Domain(limits)
        self.names: dict[str, Number] = {}
        self._read: dict[object, Number] = {}
        if field is not None:
            self._own = self.domain.adopt(field)
            self.names = {name: self._own.variable(name) for name in field.variables}
            if field != field.without_generator:
                self.names[field.generator] = Element(self._own, field.alpha.coefficients)

    def read(self, entry: object) -> Number:
        """One entry; with a given field, as an element of that."""
        key = (type(entry), entry) if isinstance(entry, str | int | Numeral) else None
        if key is not None and key in self._read:
            return self._read[key]
        if self.field is None:
            number = self._number(entry)
        else:
            number = plain_element(entry, self.field, self.limits) or self._within(
                self._number(entry), self.field
            )
        if key is not None:
            self._read[key] = number
        return number

    def _number(self, entry: object) -> Number:
        if isinstance(entry, str):
            return read_number(entry, self.domain, self.names)
        if isinstance(entry, Element):
            return self.domain.adopt_element(entry)
        if isinstance(entry, Numeral):
            return read_numeral(entry.text, self.limits)
        if isinstance(entry, float | Decimal):
            return read_numeral(str(entry), self.limits)
        if isinstance(entry, fmpz | fmpq):
            return fmpq(entry)
        if isinstance(entry, Rational) and not isinstance(entry, bool):
            return fmpq(int(entry.numerator), int(entry.denominator))
        if isinstance(entry, complex):
            real, imaginary = (read_numeral(str(x), self.limits) for x in (entry.real, entry.imag))
            return self.domain.add(real, self.domain.multiply(imaginary, self._number("sqrt(-1)")))
        if any(base.__module__.startswith("sympy.") for base in type(entry).__mro__):
            from finiterank.formats.sympy_bridge import from_sympy

            return from_sympy(entry, self.domain, self.names)
        if isinstance(entry, list | tuple):
            raise BadShapeError("expected a number, but this is a list")
        shown = "null" if entry is None else f"a {type(entry).__name__}"
        raise BadEntryError(f"an entry is an integer or a string, not {shown}")

    def _within(self, number: Number, field: Field) -> Element:
        domain, own = self.domain, self._own
        if isinstance(number, Element) and (rational := rational_value(number)) is not None:
            number = rational
        outside = BadEntryError(
            f"this number is not written in terms of the field {field}; use the field's own "
            "names, or give no field"
        )
        try:
            large = domain.field_of([own.element(1), number])
        except BadFieldError:
            raise outside from None
        element = domain.convert(number, large)
        if large == own:
            return Element(field, element.coefficients)
        if not large.is_number_field or not own.is_number_field:
            raise outside
        generator = as_polynomial(domain.convert(own.alpha, large))
        try:
            return in_subfield([as_polynomial(element)], field, generator, large)[0]
        except BadEntryError:
            raise BadEntryError(f"this number lies outside the field {field}") from None

    def finish(self, numbers: Sequence[Number]) -> tuple[Field, list[Element]]:
        """The field, and the numbers that were read as its elements."""
        if self.field is not None:
            return self.field, [x for x in numbers if isinstance(x, Element)]
        return finish(self.domain, numbers)
