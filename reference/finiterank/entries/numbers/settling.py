"""Choosing one field for the numbers that have been read."""

from collections.abc import Sequence
from dataclasses import replace

from flint import fmpq_poly

from finiterank.entries.numbers.domain import Domain, Number
from finiterank.entries.numbers.polynomials import (
    as_polynomial,
    coefficient_rows,
    modulus,
    powers,
)
from finiterank.entries.numbers.subfields import generated_subfield
from finiterank.errors import BadEntryError
from finiterank.fields.field import Element, Field


def smallest(domain: Domain, numbers: Sequence[Number]) -> tuple[Field, list[Element]]:
    """The numbers in the field that they generate."""
    field, elements = _together(domain, numbers)
    if not field.is_number_field or field.degree == 1:
        return field, elements
    domain.check_value(field)
    distinct = {element.coefficients: as_polynomial(element) for element in elements}
    small, generator = generated_subfield(domain.tower, field, list(distinct.values()))
    if small == field:
        return field, elements
    rewritten = in_subfield(list(distinct.values()), small, generator, field)
    table = dict(zip(distinct, rewritten, strict=True))
    return small, [table[element.coefficients] for element in elements]


def _together(domain: Domain, numbers: Sequence[Number]) -> tuple[Field, list[Element]]:
    field = domain.field_of(numbers)
    distinct = {id(number): number for number in numbers}
    domain.limits.check("entries", len(numbers) * field.degree, "the number of stored entries")
    converted = {key: domain.convert(number, field) for key, number in distinct.items()}
    return field, [converted[id(number)] for number in numbers]


def finish(domain: Domain, numbers: Sequence[Number]) -> tuple[Field, list[Element]]:
    """The numbers in a field for the user: the declared one, or else the least.

    >>> from finiterank.entries.numbers.radicals import rational_power
    >>> from flint import fmpq
    >>> from finiterank.entries.limits import InputLimits
    >>> from finiterank.entries.expressions import new_domain
    >>> domain = new_domain(InputLimits())
    >>> roots = [rational_power(domain, fmpq(n), fmpq(1, 2)) for n in (2, 3)]
    >>> finish(domain, [domain.multiply(*roots)])
    (Q(a) where a = sqrt(6), [a])
    """
    field, elements = _together(domain, numbers)
    if domain.over(field) not in domain.declared:
        field, elements = smallest(domain, elements)
    names = [domain.declared.get(domain.over(field), "a"), "a", "b"]
    names += [f"a{k}" for k in range(len(field.variables))]
    name = next(name for name in names if name not in field.variables)
    public = replace(field, generator=name if field.degree > 1 else "a")
    return public, [Element(public, element.coefficients) for element in elements]


def in_subfield(
    elements: Sequence[fmpq_poly], small: Field, generator: fmpq_poly, large: Field
) -> list[Element]:
    """Elements of a number field, in a subfield whose generator is given."""
    basis = powers(generator, small.degree, modulus(large))
    echelon, rank = coefficient_rows([*basis, *elements], large.degree).transpose().rref()
    if rank > small.degree:
        raise BadEntryError("this number lies outside the field")
    columns = range(rank, rank + len(elements))
    return [Element(small, tuple(echelon[i, j] for i in range(rank))) for j in columns]
