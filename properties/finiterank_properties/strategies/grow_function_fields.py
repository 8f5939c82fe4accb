"""Groups, pairs and elements over function fields, grown from a source of choices."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from finiterank import Element, Field, Matrix, MatrixGroup
from finiterank_properties.constructions import other_fields
from finiterank_properties.constructions.arithmetic import sparse
from finiterank_properties.constructions.choices import Choices
from finiterank_properties.constructions.disguises import conjugate, extend_scalars, nielsen_moves
from finiterank_properties.constructions.elements import diagonal_element, map_element
from finiterank_properties.constructions.multipliers import RATIONAL
from finiterank_properties.constructions.products import direct_sum
from finiterank_properties.constructions.subgroups import (
    diagonal_pair,
    line_pair,
    map_pair,
    sum_of_pairs,
)
from finiterank_properties.constructions.triangular import Diagonals
from finiterank_properties.strategies.grow_elements import disguised, triangular_exponents
from finiterank_spec.facts import KnownElement, KnownGroup, KnownPair

_FIELDS = (
    Field(variables=["x"]),
    Field(characteristic=5, variables=["x"]),
    Field(characteristic=7, variables=["x"]),
    Field(variables=["x", "y"]),
    Field((1, 0, 1), variables=["x"]),
    Field(characteristic=3, variables=["x"]),
    Field(characteristic=2, variables=["x"]),
    Field((2, 0, 1), characteristic=5, variables=["x"]),
)


def function_field_group(choose: Choices, size: int = 4) -> KnownGroup:
    """A group of degree at most ``size``, of finite rank or not, solvable-by-finite or not."""
    if size < 2:
        raise ValueError("the size must be at least 2")
    field = choose.one_of(_FIELDS)
    built = _basic(choose, field, size)
    if built.group.degree < size and choose.sometimes():
        built = direct_sum(built, _basic(choose, field, size - built.group.degree))
    built = nielsen_moves(built, choose.moves(len(built.group.generators), choose.between(0, 1)))
    return conjugate(built, shears(choose, built.group))


def shears(choose: Choices, group: MatrixGroup) -> Matrix:
    """A change of basis over a function field or a finite field: a product of up to two shears."""
    basis, field = group.identity, group.field
    other = field.variable(field.variables[0]) if field.variables else field.alpha
    for _ in range(choose.between(0, 2) if group.degree > 1 else 0):
        entry = choose.one_of((field.element(1), other))
        basis *= sparse(group.degree, {choose.two_of(group.degree): entry}, field)
    return basis


def function_field_pair(choose: Choices, size: int = 4) -> KnownPair:
    """H ≤ G of finite rank and of degree at most ``size``, with words and the exact index."""
    if size < 2:
        raise ValueError("the size must be at least 2")
    field = choose.one_of(_FIELDS)
    f, power = _transcendental(choose, field), choose.one_of((2, 1, 3, 5))
    options: list[Callable[[], KnownPair]] = [
        lambda: diagonal_pair(_diagonals(choose, field), triangular_exponents(choose, 2)),
        lambda: other_fields.translation_pair(f, [1, power, choose.between(0, 4)]),
        lambda: other_fields.monomial_pair(f, 2, power),
    ]
    if not field.characteristic:
        rational = line_pair(RATIONAL(1), 1, choose.between(0, 2), power)
        options.append(lambda: map_pair(rational, partial(extend_scalars, field=field)))
    built = choose.one_of(options)()
    if built.group.group.degree + 2 <= size and choose.sometimes(3):
        built = sum_of_pairs(built, choose.one_of(options)())
    return map_pair(built, partial(conjugate, x=shears(choose, built.group.group)))


def function_field_element(choose: Choices) -> KnownElement:
    """An element of a diagonalisable group of degree at most 2, with its least power in H."""
    diagonals = _diagonals(choose, choose.one_of(_FIELDS))
    plain = diagonal_element(diagonals, triangular_exponents(choose, 2), choose.integers(2, 2))
    basis = shears(choose, plain.pair.group.group)
    return disguised(choose, map_element(plain, partial(conjugate, x=basis)))


def _diagonals(choose: Choices, field: Field) -> Diagonals:
    """Two diagonal matrices, whose entries are products of two coprime polynomials and -1."""
    x, last = field.variable("x"), field.variable(field.variables[-1])
    source, degree = other_fields.coprime_polynomials([x, last + 1]), choose.between(1, 2)
    return [
        [source(*choose.integers(2, 1), torsion=choose.sometimes(3)) for _ in range(degree)]
        for _ in range(2)
    ]


def _transcendental(choose: Choices, field: Field) -> Element:
    x, last = field.variable("x"), field.variable(field.variables[-1])
    return choose.one_of(
        (x, last + 1, 1 / x, x * last - x, x**3 - x, (x + field.alpha) / (last - 1))
    )


def _basic(choose: Choices, field: Field, room: int) -> KnownGroup:
    f, degree = _transcendental(choose, field), choose.between(2, max(2, min(room, 3)))
    options: list[tuple[int, Callable[[], KnownGroup]]] = [
        (1, lambda: other_fields.scalars(f)),
        (2, lambda: other_fields.lamplighter(f)),
        (2, lambda: other_fields.polynomial_translations(f, degree)),
        (2, lambda: other_fields.free_product(f)),
        (degree, lambda: other_fields.monomial(f, degree)),
        (degree, lambda: other_fields.cycle(degree, field)),
        (3, lambda: other_fields.heisenberg(f, _transcendental(choose, field))),
    ]
    if field.characteristic:
        options.append((2, lambda: other_fields.special_linear_over_prime(2, field)))
    else:
        options.append((2, lambda: other_fields.scalars_times_baumslag_solitar(f, 1 / f)))
    return choose.one_of([build for needs, build in options if needs <= room])()
