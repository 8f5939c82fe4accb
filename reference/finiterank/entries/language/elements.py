"""The elements of a ring or a group: its generators, its unit, and what is put into it."""

from flint import fmpq

from finiterank.entries.language.calls import FUNCTIONS, Call, builtin
from finiterank.entries.language.matrices import ONE, ZERO, Matrices, check_not_lifted
from finiterank.entries.language.values import (
    Builtin,
    Group,
    Ring,
    Space,
    Value,
    as_number,
    depth,
    kind,
)
from finiterank.errors import ParseError
from finiterank.fields.field import Element


def space_of(matrices: Matrices, group: Group) -> Space:
    """The general linear group in which a group lies."""
    field = matrices.domain.common(g.field for g in group.generators)
    return Space(group.generators[0].height, Ring(field))


def coerce(matrices: Matrices, target: Value, value: Value) -> Value:
    """Magma's ``target ! value``, which the other systems write as ``target(value)``."""
    domain = matrices.domain
    target = space_of(matrices, target) if isinstance(target, Group) else target
    if isinstance(target, Space):
        return matrices.sized(value, target.degree, target.degree, target.ring.field)
    if not isinstance(target, Ring):
        raise ParseError(f"nothing can be put into {kind(target)}")
    total = domain.add(fmpq(0), target.field.element(0))
    if not isinstance(value, tuple):
        total = domain.add(total, matrices.entry(value))
        check_not_lifted(domain.field_of([total]), target.field)
        return total
    if len(target.generators) != 1 or not isinstance(target.generators[0], Element):
        raise ParseError("a list of coefficients needs a ring with one generator")
    for coefficient in reversed(value):
        total = domain.add(
            domain.multiply(total, target.generators[0]), matrices.entry(coefficient)
        )
    return total


def generators_of(value: Value) -> tuple[Value, ...]:
    """The generators of a group or a ring."""
    if not isinstance(value, Group | Ring):
        raise ParseError(f"{kind(value)} has no generators that we know")
    return value.generators


@builtin("GeneratorsOfGroup Generators gens IndeterminatesOfPolynomialRing")
@builtin("IndeterminatesOfFunctionField GeneratorsOfField")
def _generators(call: Call) -> Value:
    return generators_of(call.take())


@builtin("gen RootOfDefiningPolynomial")
def _generator(call: Call) -> Value:
    generators = generators_of(call.take())
    if generators == (Builtin("E"),):  # Sage's universal cyclotomic field
        return FUNCTIONS["E"](call)
    if call.arguments:
        return call.evaluator.item(generators, call.take())
    if not generators:
        raise ParseError("this ring has no generator")
    return generators[0]


@builtin("One one Identity Id identity Zero zero")
def _neutral(call: Call) -> Value:
    value, unit = call.take_ring() or call.take(), ZERO if call.name.lower() == "zero" else ONE
    if isinstance(value, Ring):
        return call.domain.convert(unit, value.field)
    if isinstance(value, Space):
        return call.matrices.scalar(value.degree, unit, value.ring.field)
    if isinstance(value, fmpq | Element):
        return call.domain.convert(unit, call.domain.field_of([value]))
    matrix = value.generators[0] if isinstance(value, Group) else call.matrices.of(value)
    return call.matrices.scalar(matrix.height, unit, matrix.field)


@builtin("Inverse inverse inv")
def _inverse(call: Call) -> Value:
    value = call.take()
    return (
        call.matrices.inverse(value) if depth(value) else call.domain.divide(ONE, as_number(value))
    )
