"""Normal subgroups whose quotients are known."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from finiterank import Matrix
from finiterank_properties.constructions.disguises import conjugate, in_another_form
from finiterank_properties.constructions.multipliers import RATIONAL, Multipliers
from finiterank_properties.constructions.products import (
    affine_extension,
    direct_sum,
    wreath_product,
)
from finiterank_properties.constructions.triangular import (
    Diagonals,
    Edge,
    triangular,
    unitriangular,
)
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup


def _generated(
    name: str, group: KnownGroup, seeds: Sequence[Matrix], normal: KnownGroup, quotient: KnownGroup
) -> KnownNormalSubgroup:
    ranks = (normal.hirsch_number, normal.pruefer_lower, normal.pruefer_upper)
    reason = f"It is {normal.name}, and the quotient is {quotient.name}."
    return KnownNormalSubgroup(
        f"{name} of {group.name}",
        reason,
        group,
        tuple(seeds),
        quotient,
        *ranks,
        normal.unipotent,
        normal,
    )


def _unipotent(
    name: str, group: KnownGroup, seeds: Sequence[Matrix], rank: int | None, quotient: KnownGroup
) -> KnownNormalSubgroup:
    reason = f"It is unipotent of rank {rank}, and {quotient.name} is a complement."
    return KnownNormalSubgroup(
        f"{name} of {group.name}", reason, group, tuple(seeds), quotient, rank, rank, rank, True
    )


def first_factor(left: KnownGroup, right: KnownGroup) -> KnownNormalSubgroup:
    """G in G × H.

    >>> from finiterank_properties.constructions.classical import cyclic
    >>> first_factor(cyclic(2), cyclic(3)).quotient.order
    3
    """
    group = direct_sum(left, right)
    seeds = group.group.generators[: len(left.group.generators)]
    return _generated("the first factor", group, seeds, in_another_form(left, seeds), right)


def base_group(base: KnownGroup, top: KnownGroup) -> KnownNormalSubgroup:
    """G^k in G wr T."""
    group, power = wreath_product(base, top), base
    for _ in range(top.group.degree - 1):
        power = direct_sum(power, base)
    seeds = group.group.generators[: len(base.group.generators)]
    return _generated("the base", group, seeds, power, top)


def heisenberg_centre(source: Multipliers = RATIONAL) -> KnownNormalSubgroup:
    """The centre Z[α] of UT(3, Z[α]), for an integer α. The quotient is Z[α]²."""
    powers = [source.field.alpha**t for t in range(source.field.degree)]
    centre = triangular(source, 3, (), [(0, 2, x) for x in powers])
    quotient = triangular(source, 3, (), [(0, j, x) for j in (1, 2) for x in powers])
    group = unitriangular(source, [1, 1])
    return _generated("the centre", group, centre.group.generators, centre, quotient)


def translations(linear: KnownGroup) -> KnownNormalSubgroup:
    """T in T ⋊ G."""
    group, g = affine_extension(linear), linear.group
    seeds = group.group.generators[len(g.generators) :]
    return _unipotent("the translations", group, seeds, g.degree * g.field.degree, linear)


def triangular_radical(
    source: Multipliers, degree: int, diagonals: Diagonals, edges: Sequence[Edge]
) -> KnownNormalSubgroup:
    """U in the group U ⋊ D from ``triangular``, which must have an edge."""
    group, quotient = (triangular(source, degree, diagonals, e) for e in (edges, ()))
    seeds = group.group.generators[len(diagonals) :]
    return _unipotent("the radical", group, seeds, group.unipotent_radical_rank, quotient)


def conjugate_normal(old: KnownNormalSubgroup, x: Matrix) -> KnownNormalSubgroup:
    """Nˣ in Gˣ."""
    return replace(
        old,
        group=conjugate(old.group, x),
        normal_generators=tuple(g.conjugate(x) for g in old.normal_generators),
        subgroup=old.subgroup and conjugate(old.subgroup, x),
    )
