"""Named groups and pairs over function fields and finite fields."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from finiterank import Element, Field
from finiterank_properties.catalogue.entries import numbers
from finiterank_properties.catalogue.number_fields import named
from finiterank_properties.constructions import other_fields as o
from finiterank_properties.constructions import subgroups as s
from finiterank_properties.constructions.arithmetic import matrices, sparse
from finiterank_properties.constructions.classical import quaternion
from finiterank_properties.constructions.disguises import conjugate, extend_scalars, in_another_form
from finiterank_properties.constructions.multipliers import RATIONAL, Multipliers
from finiterank_properties.constructions.products import direct_sum
from finiterank_spec.facts import KnownGroup, KnownPair


def _dependent(f: Element, g: Element) -> KnownGroup:
    source = o.coprime_polynomials([f, g])
    return numbers(source(2, 1), source(1, -1, torsion=1), source(0, 3))


def _elliptic(characteristic: int) -> Multipliers:
    """The functions y - 1 and x on the curve y² = x³ + 1, where y + 1 = x³/(y - 1).

    They are independent, as only x vanishes at (0, -1).
    """
    x = Field(characteristic=characteristic, variables=["x"]).variable("x")
    field = Field([-(x**3) - 1, 0, 1], "y", characteristic, ["x"])
    return o.coprime_polynomials([field.alpha - 1, field.variable("x")])


def _twisted(rational: KnownGroup, x: Element) -> KnownGroup:
    """A rational group in a basis that depends on the variable."""
    basis = sparse(rational.group.degree, {(0, 0): x, (1, 0): x + 1}, x.field)
    return conjugate(extend_scalars(rational, x.field), basis)


def other_field_groups() -> tuple[KnownGroup, ...]:
    """Groups for which solvable-by-finite and finite rank may differ.

    >>> first = other_field_groups()[0]
    >>> first.name, first.solvable_by_finite, first.finite_rank
    ('wreath-z-z', True, False)
    """
    x, x2, x3, x5 = (Field(characteristic=p, variables=["x"]).variable("x") for p in (0, 2, 3, 5))
    u, v = map(Field(variables=["x", "y"]).variable, "xy")
    gaussian = Field((1, 0, 1), variables=["x"])
    i, z = gaussian.alpha, gaussian.variable("x")
    twisted = matrices([[i, 0], [0, -i]], [[0, z], [-1 / z, 0]], field=gaussian)
    curve = _elliptic(0)
    y = curve.field.alpha
    with_two = Multipliers(x.field, non_units=(x, 2))
    entries = {
        "wreath-z-z": o.lamplighter(x),
        "lamplighter-2": o.lamplighter(x2),
        "lamplighter-3": o.lamplighter(x3),
        "lamplighter-beside-monomial": direct_sum(o.monomial(x, 2), o.lamplighter(x + 1)),
        "scalar-times-baumslag-solitar": o.scalars_times_baumslag_solitar(x, 1 / x),
        "constant-baumslag-solitar": extend_scalars(named("baumslag-solitar"), x.field),
        "transcendental-beside-sol": direct_sum(
            o.scalars(x), extend_scalars(named("sol"), x.field)
        ),
        "heisenberg-two-variables": o.heisenberg(u, 1 / (u - v)),
        "heisenberg-mod-5": o.heisenberg(x5, x5 + 1),
        "polynomial-translations": o.polynomial_translations(x, 4),
        "polynomial-translations-3": o.polynomial_translations(x3, 3),
        "monomial-5": o.monomial(x5, 2),
        "monomial-two-variables": o.monomial(u / v, 3),
        "no-point-in-prime-field": o.monomial(x3**3 - x3, 2),
        "gaussian-function-field": in_another_form(quaternion(), twisted),
        "infinite-dihedral-2": o.free_product(x2),
        "free-product-5": o.free_product(x5),
        "free-trivial-at-small-points": o.free_product(x**3 - x),
        "special-linear-2-5": o.special_linear_over_prime(2, Field(characteristic=5)),
        "special-linear-3-2": o.special_linear_over_prime(3, Field(characteristic=2)),
        "affine-line-8": o.affine_line(2, (1, 1, 0, 1)),
        "affine-line-9": o.affine_line(3, (2, 1, 1)),
        "modular-cycle": o.cycle(3, Field(characteristic=3)),
        "scalars-with-shear": o.scalars_with_shear(x),
        "scalars-with-shear-3": o.scalars_with_shear(x3),
        "dependent-polynomials": _dependent(x, x + 1),
        "dependent-polynomials-2": _dependent(x2, x2 + 1),
        "polynomial-and-constant": numbers(with_two(1), with_two(1, 1), with_two(0, 2)),
        "scalars-beside-special-linear": direct_sum(
            o.scalars(x5), o.special_linear_over_prime(2, x5.field)
        ),
        "hantzsche-wendt-twisted": _twisted(named("hantzsche-wendt"), x),
        "elliptic-divisors": numbers(curve(1), curve(-1, 3), curve(0, 1)),
        "elliptic-lamplighter": o.lamplighter(y),
        "elliptic-translations": o.independent_translations([y**0, y, y * y]),
        "elliptic-monomial-5": o.monomial(_elliptic(5).field.alpha, 2),
        "inseparable-irreducible": o.root_of_scalar(x2, is_power=False),
        "inseparable-reducible": o.root_of_scalar(x3**3, is_power=True),
    }
    return tuple(replace(entry, name=name) for name, entry in entries.items())


def other_field_pairs() -> tuple[KnownPair, ...]:
    """Subgroups of groups of finite rank over function fields and finite fields, then others.

    >>> first = other_field_pairs()[0]
    >>> first.name, first.index
    ('polynomials-2', 2)
    """
    x, x2, x3 = (Field(characteristic=p, variables=["x"]).variable("x") for p in (0, 2, 3))
    rational, binary = (o.coprime_polynomials([t, t + 1]) for t in (x, x2))
    polynomials = [[rational(1)], [rational(0, 1)]]
    curve = _elliptic(0)
    nine = Field((2, 1, 1), characteristic=3)
    squares = s.diagonal_pair([[binary(1)], [binary(0, 1)]], [[2, 0], [0, 2]])
    translations, twist = o.translation_pair(x, [2, 1, 7]), partial(_twisted, x=x)
    entries = {
        "polynomials-2": s.diagonal_pair(polynomials, [[1, 1], [1, -1]]),
        "polynomials-infinite": s.diagonal_pair(polynomials, [[1, 1]]),
        "frobenius-4": squares,
        "translations-14": translations,
        "translations-infinite": o.translation_pair(x, [1, 0]),
        "translations-modulo-3": o.translation_pair(x3, [2, 3, 0]),
        "monomial-modulo-3": o.monomial_pair(x3, 2, 3),
        "twisted-baumslag-solitar-6": s.map_pair(s.line_pair(RATIONAL(1), 1, 2, 6), twist),
        "twisted-heisenberg-36": s.map_pair(s.unitriangular_pair(RATIONAL, [1, 1], [2, 3]), twist),
        "special-linear-24": o.transvection_pair(2, Field(characteristic=5)),
        "field-of-nine-4": s.diagonal_pair([[Multipliers(nine, nine.alpha, 8)(torsion=1)]], [[4]]),
        "elliptic-3": s.diagonal_pair([[curve(1)], [curve(0, 1)]], [[1, 0], [-1, 3]]),
        "outside-square-roots": s.reversed_pair(squares),
        "outside-polynomial-translations": s.reversed_pair(translations),
    }
    return tuple(replace(entry, name=name) for name, entry in entries.items())
