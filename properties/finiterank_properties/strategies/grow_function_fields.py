"""Groups over function fields, grown from a source of choices."""

from __future__ import annotations

from collections.abc import Callable

from finiterank import Element, Field
from finiterank_properties.constructions import other_fields
from finiterank_properties.constructions.arithmetic import sparse
from finiterank_properties.constructions.disguises import conjugate, nielsen_moves
from finiterank_properties.constructions.products import direct_sum
from finiterank_properties.strategies.choices import Choices
from finiterank_spec.facts import KnownGroup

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
    degree = built.group.degree
    for _ in range(choose.between(0, 2) if degree > 1 else 0):
        entry = choose.one_of((field.element(1), field.variable("x")))
        built = conjugate(built, sparse(degree, {choose.two_of(degree): entry}, field))
    return built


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
