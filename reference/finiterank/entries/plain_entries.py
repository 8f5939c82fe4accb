"""A fast path past the grammar, for sums of rational multiples of powers of one name."""

import re
from fractions import Fraction
from numbers import Integral

from flint import fmpq, fmpz

from finiterank.entries.limits import InputLimits
from finiterank.fields.field import Element, Field

_TERM = re.compile(
    r" *([-+]?) *(?:(\d+)(?:/(\d+))?(?:\*(?=[A-Za-z])|(?![A-Za-z])))?"
    r"(?:([A-Za-z]\w*)(?:\^(\d{1,3}))?(?:/(\d+))?)? *",
    re.ASCII,
)
_QUOTIENT = re.compile(r"\(([^()]+)\)/(\d+)", re.ASCII)
_ZERO = fmpq(0)


def plain_polynomial(
    text: str, name: str | None, length: int, limits: InputLimits
) -> list[fmpq] | None:
    """The first ``length`` coefficients, constant term first, if they are all that there are.

    Anything else, faults included, gives None and is left to the grammar.

    >>> plain_polynomial("3*a/2 - 1/2", "a", 2, InputLimits())
    [-1/2, 3/2]
    """
    if not text or len(text) > limits.digits:
        return None
    if text[0] == "(" and (quotient := _QUOTIENT.fullmatch(text)):
        above, below = plain_polynomial(quotient[1], name, length, limits), fmpz(quotient[2])
        return [c / below for c in above] if above and below else None
    coefficients, position = [_ZERO] * length, 0
    while position < len(text):
        term = _TERM.match(text, position)
        if term is None:
            return None
        sign, numerator, denominator, letter, power, divisor = term.groups()
        if not (numerator or letter) or (position and not sign) or (letter and letter != name):
            return None
        exponent = int(power or 1) if letter else 0
        below = fmpz(denominator or 1) * fmpz(divisor) if divisor else fmpz(denominator or 1)
        if exponent >= length or not below:
            return None
        value = fmpq(fmpz(numerator or 1), below)
        coefficients[exponent] += -value if sign == "-" else value
        position = term.end()
    return coefficients


def plain_element(entry: object, field: Field, limits: InputLimits) -> Element | None:
    """An entry that needs no grammar, as an element of the field; otherwise None."""
    if isinstance(entry, str):
        if field.characteristic and "/" in entry:  # 5/5 must not cancel in characteristic 5
            return None
        name = field.generator if field.degree > 1 else None
        if (coefficients := plain_polynomial(entry, name, field.degree, limits)) is None:
            return None
        if field.is_number_field:
            return Element(field, tuple(coefficients))
        return field.polynomial(field.scalar(as_fraction(c)) for c in coefficients)
    if isinstance(entry, Element):
        return entry if entry.field == field else None
    if isinstance(entry, Integral | fmpz) and not isinstance(entry, bool):
        return field.element(int(entry))
    if isinstance(entry, Fraction) and not field.characteristic:
        return field.element(entry)
    return None


def as_fraction(value: fmpq) -> Fraction:
    """FLINT's rational as Python's."""
    return Fraction(int(value.p), int(value.q))
