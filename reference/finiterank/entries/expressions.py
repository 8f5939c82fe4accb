"""The number that an expression in a string stands for."""

import re
from collections.abc import Mapping

from flint import fmpq

from finiterank.entries.language.dialects import ENTRY, MATHEMATICA, Dialect
from finiterank.entries.language.evaluator import Evaluator
from finiterank.entries.language.source import Cursor
from finiterank.entries.language.syntax import Node, normalised, parse_span
from finiterank.entries.language.values import Value, as_number
from finiterank.entries.limits import InputLimits
from finiterank.entries.messages import quoted
from finiterank.entries.numbers.domain import Domain, Number
from finiterank.entries.numbers.extensions import coefficients_over, rational_coefficients
from finiterank.errors import BadEntryError, BadFieldError, BadShapeError, ParseError
from finiterank.fields.field import Element, Field


def parse_entry(text: str, limits: InputLimits) -> Node:
    """The syntax tree of one expression."""
    node = parse_span(normalised(text), _dialect(text), limits, Cursor())
    if node.data == "several":
        raise ParseError("expected one number")
    return node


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
    domain = new_domain(limits)
    text = re.sub(r"=\s*0\s*$", "", text)
    return rational_coefficients(
        domain, read_number(text, domain, {name: domain.variable(name)}), name
    )


def read_polynomial_over(text: str, name: str, base: Field, limits: InputLimits) -> list[Element]:
    """The coefficients of a polynomial over a rational function field, constant term first."""
    domain = new_domain(limits)
    names = domain.names_of(base) | {name: domain.variable(name)}
    polynomial = read_number(re.sub(r"=\s*0\s*$", "", text), domain, names)
    found = coefficients_over(domain, polynomial, name, domain.adopt(base))
    if found[0].field != domain.adopt(base):
        raise BadFieldError(f"the coefficients of the polynomial must lie in {base}")
    return [Element(base, coefficient.coefficients) for coefficient in found]


def new_domain(limits: InputLimits) -> Domain:
    """The arithmetic for one input."""
    return Domain(limits, read_number)
