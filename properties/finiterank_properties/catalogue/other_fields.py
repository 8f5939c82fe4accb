"""Named groups over function fields and finite fields."""

from __future__ import annotations

from dataclasses import replace

from finiterank import Field
from finiterank_properties.catalogue.number_fields import named
from finiterank_properties.constructions import other_fields as o
from finiterank_properties.constructions.arithmetic import matrices
from finiterank_properties.constructions.classical import quaternion
from finiterank_properties.constructions.disguises import extend_scalars, in_another_form
from finiterank_properties.constructions.products import direct_sum
from finiterank_spec.facts import KnownGroup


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
    }
    return tuple(replace(entry, name=name) for name, entry in entries.items())
