"""The groups and matrices of Sage, which is imported only where a user asks for its objects."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from importlib import import_module
from math import prod
from typing import Any, cast

from finiterank.errors import InputError
from finiterank.fields.base import Scalar
from finiterank.fields.field import Element, Field
from finiterank.fields.rational_function import RationalFunction
from finiterank.linear.matrix import Matrix

Sage = Any  # Sage has no type annotations, and is no dependency of ours.


def is_from_sage(value: object) -> bool:
    """Whether an object is one of Sage's."""
    return any(base.__module__.startswith("sage.") for base in type(value).__mro__)


def sage_generators(group: Sage) -> Sage:
    """The generators of a group, whose own iterator would list every element."""
    if _is_from_gap(group):
        return list(group.GeneratorsOfGroup() or [group.One()]) if group.IsGroup() else group.sage()
    return group.gens() or [group.one()] if hasattr(group, "gens") else group


def sage_rows(matrix: Sage) -> Sage:
    """The rows of a matrix, or of an element of a matrix group."""
    if _is_from_gap(matrix):
        return [list(row) for row in matrix] if matrix.IsMatrix() else None
    matrix = matrix.matrix() if hasattr(matrix, "matrix") else matrix
    return [list(row) for row in matrix.rows()] if hasattr(matrix, "rows") else None


def _is_from_gap(value: object) -> bool:
    return type(value).__name__.startswith("GapElement")


def to_sage(generators: Sequence[Matrix]) -> Sage:
    """Sage's matrix group on these generators."""
    ring, element = _ring(generators[0].field)
    matrix = _sage("matrix.constructor").matrix
    matrices = [matrix(ring, [[element(x) for x in row] for row in g.rows()]) for g in generators]
    groups = _sage("groups.matrix_gps.finitely_generated")
    try:
        return groups.MatrixGroup(matrices)
    except NotImplementedError:  # Sage tries GAP first, which lacks most number fields.
        degree = _sage("rings.integer").Integer(generators[0].height)
        return groups.FinitelyGeneratedMatrixGroup_generic(degree, ring, matrices)


def _sage(module: str) -> Sage:
    try:
        return import_module(f"sage.{module}")
    except ImportError as error:
        raise InputError(f"to_sage needs a running Sage: {error}") from None


def _ring(field: Field) -> tuple[Sage, Callable[[Element], Sage]]:
    """Sage's copy of the field, and the map onto it."""
    polynomials = _sage("rings.polynomial.polynomial_ring_constructor").PolynomialRing
    constants = _constants(field.constants)
    ring, alpha = constants, constants.gen()
    if field.variables:
        ring = polynomials(constants, list(field.variables)).fraction_field()

    def scalar(c: Scalar) -> Sage:
        if not field.variables:
            return constants(_sage("rings.rational").Rational(str(c)))
        top, bottom = (
            sum(n * prod(map(pow, base.gens(), e)) for e, n in terms.items())
            for terms in cast("RationalFunction", c).integer_terms()
        )
        return base(top) / base(bottom)

    base = ring
    if field.is_algebraic_function_field:
        if len(field.variables) == 1:
            base = _sage("rings.function_field.constructor").FunctionField(
                constants, *field.variables
            )
        modulus = polynomials(base, field.generator)([*map(scalar, field.modulus)])
        ring = base.extension(modulus, field.generator)
        alpha = ring.gen()
    return ring, lambda x: ring(sum(scalar(c) * alpha**k for k, c in enumerate(x.coefficients)))


def _constants(field: Field) -> Sage:
    finite = _sage("rings.finite_rings.finite_field_constructor").GF
    prime = (
        finite(field.characteristic) if field.characteristic else _sage("rings.rational_field").QQ
    )
    if field.degree == 1:
        return prime
    modulus = prime["x"]([prime(c.numerator) / c.denominator for c in field.rational_polynomial])
    if field.characteristic:
        return finite(field.characteristic**field.degree, field.generator, modulus=modulus)
    fields = _sage("rings.number_field.number_field")
    if root := re.fullmatch(r"E\((\d+)\)", field.generator_value or ""):
        return fields.CyclotomicField(int(root[1]), field.generator)
    return fields.NumberField(modulus, field.generator, embedding=_approximate_generator(field))


def _approximate_generator(field: Field) -> Sage:
    """A number near the value of the generator, from which Sage picks the root; or None."""
    if field.generator_value is None:
        return None
    from finiterank.entries.sympy_bridge import to_sympy  # loads SymPy

    value = complex(to_sympy(Matrix.from_rows([[field.alpha]], field)).tolist()[0][0])
    number = _sage("rings.complex_double").CDF(value)
    return number if value.imag else number.real()
