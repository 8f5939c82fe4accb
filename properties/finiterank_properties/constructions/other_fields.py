"""Groups over function fields and finite fields."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from finiterank import Element, Field
from finiterank_properties.constructions.arithmetic import (
    diagonal,
    matrices,
    permutation_matrix,
    sparse,
)
from finiterank_properties.constructions.deduction import known
from finiterank_spec.facts import KnownGroup, Mistake


def _ranks(top: int, radical: int) -> dict[str, int]:
    return {"completely_reducible_rank": top, "unipotent_radical_rank": radical}


def lamplighter(multiplier: Element) -> KnownGroup:
    """Z wr Z, or C_p wr Z, as the maps x ↦ fx and x ↦ x + 1; f must be transcendental.

    The powers of f are independent over the prime field, so the translations have infinite rank.

    >>> lamplighter(Field(variables=["x"]).variable("x")).finite_rank
    False
    """
    return known(
        "lamplighter",
        "It is metabelian, and the translations by the powers of the multiplier are independent.",
        matrices([[multiplier, 0], [0, 1]], [[1, 1], [0, 1]], field=multiplier.field),
        finite_rank=False,
        solvable=True,
        completely_reducible=False,
        catches={Mistake.ASSUMES_FINITE_RANK, Mistake.NO_NORMAL_CLOSURE},
    )


def scalars(multiplier: Element, degree: int = 1) -> KnownGroup:
    """The infinite cyclic group on a scalar matrix, whose entry must be transcendental."""
    return known(
        "transcendental scalars",
        "A transcendental has infinite order.",
        [diagonal([multiplier] * degree, multiplier.field)],
        abelian=True,
        polyrational=True,
        completely_reducible=True,
        **_ranks(1, 0),
    )


def monomial(multiplier: Element, degree: int) -> KnownGroup:
    """Z wr C_n as monomial matrices, for a transcendental multiplier and n > 1.

    The diagonal has n distinct characters, which the cycle permutes; so the group is irreducible.
    """
    field = multiplier.field
    return known(
        "monomial",
        f"Its diagonal matrices form Z^{degree}, of index {degree}.",
        [
            sparse(degree, {(0, 0): multiplier}, field),
            permutation_matrix([*range(1, degree), 0], field),
        ],
        solvable=True,
        abelian_by_finite=True,
        central_by_finite=False,
        completely_reducible=True,
        pruefer_upper=degree + 1,
        torsion_free=False,
        torsion_radical_order=1,
        catches={Mistake.NO_NORMAL_CLOSURE},
        **_ranks(degree, 0),
    )


def heisenberg(first: Element, second: Element) -> KnownGroup:
    """The group on 1 + fE₁₂ and 1 + gE₂₃, for f, g ≠ 0.

    A diagonal matrix conjugates it to UT(3, Z), or to UT(3, p).
    """
    field = first.field
    prime = field.characteristic
    return known(
        "Heisenberg",
        "It is conjugate to the unitriangular group over the prime ring.",
        [sparse(3, {(0, 1): first}, field), sparse(3, {(1, 2): second}, field)],
        unipotent=True,
        abelian=False,
        completely_reducible=False,
        order=prime**3 or None,
        abelian_by_finite=bool(prime),
        pruefer_upper=2 if prime else 3,
        **_ranks(0, 0 if prime else 3),
    )


def polynomial_translations(variable: Element, count: int) -> KnownGroup:
    """The translations by 1, f, …, f^(k-1), for a transcendental f: that is Z^k, or C_p^k."""
    prime = variable.field.characteristic
    return known(
        "translations",
        "The powers of a transcendental are independent over the prime field.",
        [sparse(2, {(0, 1): variable**k}, variable.field) for k in range(count)],
        unipotent=True,
        abelian=True,
        completely_reducible=False,
        order=prime**count or None,
        pruefer_lower=count,
        catches={Mistake.RANK_OVER_THE_FIELD},
        **_ranks(0, 0 if prime else count),
    )


def scalars_times_baumslag_solitar(multiplier: Element, shift: Element) -> KnownGroup:
    """Z × BS(1, 2) in characteristic 0, for a transcendental multiplier and a non-zero shift."""
    f = multiplier
    return known(
        "Z × BS(1,2)",
        "The transcendental eigenvalue is central, so the translations are a copy of Z[1/2].",
        matrices([[f, 0], [0, f]], [[2, 0], [0, 1]], [[1, shift], [0, 1]], field=f.field),
        polyrational=True,
        polycyclic_by_finite=False,
        **_ranks(2, 1),
    )


def free_product(entry: Element) -> KnownGroup:
    """The group on 1 + fE₁₂ and 1 + fE₂₁, for a transcendental f.

    The degree in f grows along a reduced word, so it is Z * Z or C_p * C_p. That has a free
    subgroup of rank 2 unless p = 2, when it is the infinite dihedral group. It is irreducible.
    """
    dihedral = entry.field.characteristic == 2
    return known(
        "free product",
        "Degrees grow along reduced words, so it is the free product of two cyclic groups.",
        [sparse(2, {at: entry}, entry.field) for at in ((0, 1), (1, 0))],
        solvable_by_finite=dihedral,
        solvable=dihedral,
        abelian_by_finite=dihedral,
        completely_reducible=True,
        finite=False,
        catches={Mistake.TRUSTS_THE_IMAGE},
        **(_ranks(1, 0) if dihedral else {}),
    )


def special_linear_over_prime(degree: int, field: Field) -> KnownGroup:
    """SL(n, p) over a field of characteristic p, on transvections; n > 1. It is irreducible."""
    p = field.characteristic
    places = [at for i in range(degree - 1) for at in ((i, i + 1), (i + 1, i))]
    return known(
        f"SL({degree},{p})",
        "Transvections generate the special linear group.",
        [sparse(degree, {at: 1}, field) for at in places],
        order=prod(p**degree - p**k for k in range(degree)) // (p - 1),
        solvable=degree == 2 and p < 5,
        nilpotent=False,
        completely_reducible=True,
        catches={Mistake.DROPPED_RELATOR},
    )


def cycle(degree: int, field: Field) -> KnownGroup:
    """C_n as permutation matrices, completely reducible unless the characteristic divides n."""
    return known(
        f"C{degree}",
        "It is one cycle, and Maschke's theorem and its converse apply.",
        [permutation_matrix([*range(1, degree), 0], field)],
        order=degree,
        abelian=True,
        pruefer_upper=1,
        completely_reducible=not field.characteristic or degree % field.characteristic != 0,
    )


def affine_line(prime: int, primitive_polynomial: Sequence[int]) -> KnownGroup:
    """AGL(1, q) for q > 2, where a root of the polynomial generates the multiplicative group."""
    field = Field(primitive_polynomial, characteristic=prime)
    size = prime**field.degree
    return known(
        f"AGL(1,{size})",
        "The multiplier is primitive, so every affine map occurs.",
        matrices([[field.alpha, 0], [0, 1]], [[1, 1], [0, 1]], field=field),
        order=size * (size - 1),
        solvable=True,
        nilpotent=False,
        completely_reducible=False,
        pruefer_lower=field.degree,
        catches={Mistake.NO_NORMAL_CLOSURE},
    )
