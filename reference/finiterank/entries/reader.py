"""Single entries that need more than the fast path: expressions, decimals and SymPy numbers."""

from collections.abc import Sequence
from decimal import Decimal
from numbers import Rational

from flint import fmpq, fmpz

from finiterank.entries.decimals import Numeral, read_numeral
from finiterank.entries.expressions import new_domain, read_number
from finiterank.entries.limits import InputLimits
from finiterank.entries.numbers.domain import Number, rational_value
from finiterank.entries.numbers.polynomials import as_polynomial
from finiterank.entries.numbers.settling import finish, in_subfield
from finiterank.entries.plain_entries import plain_element
from finiterank.entries.sage_numbers import from_sage
from finiterank.entries.sage_objects import is_from_sage
from finiterank.errors import BadEntryError, BadFieldError, BadShapeError
from finiterank.fields.field import Element, Field


class EntryReader:
    """Reads the entries of some matrices one by one, and then gives them all in one field."""

    def __init__(self, field: Field | None, limits: InputLimits) -> None:
        self.field, self.limits, self.domain = field, limits, new_domain(limits)
        self.names: dict[str, Number] = {}
        self._read: dict[object, Number] = {}
        if field is not None:
            self._own = self.domain.adopt(field)
            self.names = self.domain.names_of(field)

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
        if is_from_sage(entry):
            return from_sage(entry, self.domain)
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
            from finiterank.entries.sympy_bridge import from_sympy  # loads SymPy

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
