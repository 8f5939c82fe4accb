"""Bugs in fast paths for characteristic p."""

from __future__ import annotations

import re

import finiterank as fr
from finiterank import Element, Field, Matrix, MatrixGroup
from finiterank.linear.span import Span
from finiterank_properties.bugs.bug import bug, example
from finiterank_properties.bugs.stages import is_diagonal, is_triangular_of_degree_two
from finiterank_properties.constructions.other_fields import suzuki
from finiterank_spec.facts import Mistake

_F2X = Field(characteristic=2, variables=["x"])
_Q = 65537
_P = 1 + 14 * _Q * 65539  # a prime


def _is_finite_field(field: Field) -> bool:
    return bool(field.characteristic) and not field.variables


def _exponents(f: Element) -> list[int]:
    """The exponents of the variable x in a rational function, as it is printed."""
    return [int(e or 1) for e in re.findall(r"x(?:\^(\d+))?", repr(f))]


@bug(
    "order",
    Mistake.FACTORING,
    example(
        [[[pow(3, (_P - 1) // _Q, _P)]]],
        _Q,
        "It is not 1, and its 65537th power is 1.",
        field=Field(characteristic=_P),
    ),
)
def cofactor_of_the_unit_group_taken_as_prime(group: MatrixGroup) -> int | None:
    """Factors q - 1 by trial division up to 2^16, and takes the cofactor for a prime."""
    field = group.field
    if (
        not _is_finite_field(field)
        or not is_diagonal(group)
        or (group.degree > 1 and group.generators[1:])
    ):
        return fr.order(group)
    order = rest = int(field.characteristic**field.degree) - 1
    primes = []
    for p in range(2, min(rest + 1, 2**16)):
        while rest % p == 0:
            primes.append(p)
            rest //= p
    for p in [*primes, rest]:
        if all((g ** (order // p)).is_identity() for g in group.generators):
            order //= p
    return order


@bug(
    "order",
    Mistake.FAVOURITE_MODULUS,
    example(
        [[[1, "x"], [0, 1]], [[1, "x^256"], [0, 1]]],
        4,
        "x and x^256 are independent over F_2.",
        field=_F2X,
    ),
)
def translations_compared_on_a_table_field(group: MatrixGroup) -> int | None:
    """Compares polynomial translations by their values on a field of at most 256 elements."""
    field, p = group.field, group.field.characteristic
    small = 0 < p <= 16 and field == Field(characteristic=p, variables=["x"])
    if not (small and is_triangular_of_degree_two(group) and fr.is_unipotent(group)):
        return fr.order(group)
    q = max(p**k for k in range(1, 9) if p**k <= 256)

    def as_a_function(power: re.Match[str]) -> str:
        return f"x^{(int(power[1]) - 1) % (q - 1) + 1}"

    shifts = (re.sub(r"x\^(\d+)", as_a_function, repr(g[0, 1])) for g in group.generators)
    return fr.order(MatrixGroup([[[1, shift], [0, 1]] for shift in shifts], field))


@bug(
    "is_solvable",
    Mistake.CONFUSED_PROPERTY,
    example(suzuki().group, False, "It is the simple group Sz(8)."),
)
def simple_orders_are_multiples_of_twelve(group: MatrixGroup) -> bool:
    """Takes a finite group for solvable if 12 does not divide its order."""
    if _is_finite_field(group.field) and (fr.order(group) or 0) % 12:
        return True
    return fr.is_solvable(group)


@bug(
    "is_completely_reducible",
    Mistake.CHARACTERISTIC,
    example([[[0, 1], ["x", 0]]], True, "t^2 - x is irreducible over F_2(x).", field=_F2X),
)
def semisimple_means_separable(group: MatrixGroup) -> bool:
    """Requires a completely reducible cyclic group to have a separable minimal polynomial."""
    p = group.field.characteristic
    if not 0 < p <= group.degree or group.field.degree > 1 or len(group.generators) > 1:
        return fr.is_completely_reducible(group)
    (g,), exponents = group.generators, range(group.degree)
    return len(Span([g**k for k in exponents]).basis) == len(
        Span([g ** (p * k) for k in exponents]).basis
    )


@bug(
    "contains",
    Mistake.CHARACTERISTIC,
    example(
        [[[2, 0], [0, 3]]],
        False,
        "3^k = 2 forces k = 2 mod 6, and then 2^k = 4.",
        element=[[2, 0], [0, 2]],
        field=Field(characteristic=7),
    ),
)
def units_of_the_enveloping_algebra_are_cyclic(group: MatrixGroup, x: Matrix) -> bool:
    """Over F_p, puts x in ⟨g⟩ if it is a polynomial in g and the order of g kills it."""
    field = group.field
    if not _is_finite_field(field) or field.degree > 1 or group.generators[1:] or x.field != field:
        return fr.contains(group, x)
    powers = [group.generators[0] ** k for k in range(group.degree)]
    return (
        len(Span([*powers, x]).basis) == len(Span(powers).basis)
        and (x ** (fr.order(group) or 1)).is_identity()
    )


@bug(
    "is_finite_rank",
    Mistake.CHARACTERISTIC,
    example(
        [[["x^2", 0], [0, 1]], [[1, 1], [0, 1]]],
        False,
        "It is the lamplighter group C2 wr Z.",
        field=_F2X,
    ),
)
def constant_means_derivative_zero(group: MatrixGroup) -> bool:
    """Takes a multiplier with derivative 0 for a constant, though each p-th power has that."""
    field, p = group.field, group.field.characteristic
    if not (
        p
        and field == Field(characteristic=p, variables=["x"])
        and is_triangular_of_degree_two(group)
    ):
        return fr.is_finite_rank(group)
    ratios = (g[0, 0] / g[1, 1] for g in group.generators)
    return all(e % p == 0 for ratio in ratios for e in _exponents(ratio)) or fr.is_finite_rank(
        group
    )
