"""Finite groups and groups of units, from the textbooks."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import factorial, lcm

from finiterank import Field, Matrix
from finiterank_properties.constructions.arithmetic import (
    Entry,
    cycle_matrix,
    diagonal,
    matrices,
    permutation_matrix,
    sparse,
)
from finiterank_properties.constructions.deduction import known, ranks
from finiterank_properties.constructions.multipliers import FIFTH_ROOTS, GAUSSIAN, SQRT_5
from finiterank_spec.facts import KnownGroup, Mistake


def _finite(
    name: str, reason: str, generators: list[Matrix], order: int, rank: int | None, **facts: object
) -> KnownGroup:
    bounds = {"section_rank": rank, "pruefer_upper": rank}
    return known(name, reason, generators, order=order, unipotent=order == 1, **bounds | facts)


def cyclic(degree: int) -> KnownGroup:
    """C_n as permutation matrices.

    >>> cyclic(3).order
    3
    """
    return _finite(
        f"C{degree}",
        "It is one cycle.",
        [cycle_matrix(degree)],
        degree,
        min(degree - 1, 1),
        abelian=True,
    )


def _symmetric_on(generators: list[Matrix], points: int) -> KnownGroup:
    # For n > 3, a permutation group of degree n needs at most n/2 generators (McIver and Neumann).
    return _finite(
        f"S{points}",
        "Adjacent transpositions generate the symmetric group.",
        generators,
        factorial(points),
        2 if points == 3 else points // 2,
        abelian=points < 3,
        nilpotent=points < 3,
        solvable=points < 5,
        catches={Mistake.DROPPED_RELATOR},
    )


def symmetric(degree: int) -> KnownGroup:
    """S_n as permutation matrices, on a transposition and a cycle; n > 1."""
    return _symmetric_on(
        [permutation_matrix([1, 0, *range(2, degree)]), cycle_matrix(degree)], degree
    )


def _reflections(rank: int, bonds: dict[tuple[int, int], int]) -> list[Matrix]:
    """The simple reflections on the root lattice, for a Dynkin diagram with weighted bonds."""
    cartan = {(i, i): 2 for i in range(rank)}
    for (i, j), weight in bonds.items():
        cartan[i, j], cartan[j, i] = -weight, -1
    return [
        sparse(rank, {(i, k): (i == k) - cartan.get((i, k), 0) for i in range(rank)})
        for k in range(rank)
    ]


def _path(rank: int) -> dict[tuple[int, int], int]:
    return {(i, i + 1): 1 for i in range(rank - 1)}


def root_symmetric(rank: int, points: int) -> KnownGroup:
    """S_k on the root lattice A_n, for k ≤ n + 1. The generators that it lacks are identities."""
    generators = _reflections(rank, _path(rank))[: points - 1]
    return _symmetric_on(generators + [Matrix.identity(rank)] * (rank + 1 - points), points)


def alternating_5() -> KnownGroup:
    """A₅ on the root lattice A₄. Each of its subgroups has two generators."""
    a, b, c, d = _reflections(4, _path(4))
    reason = "A 3-cycle and a 5-cycle generate the alternating group."
    catches = {Mistake.ASSUMES_SOLVABLE}
    return _finite("A5", reason, [a * b, a * b * c * d], 60, 2, solvable=False, catches=catches)


# The rank, the diagram, the order, and whether the group is solvable.
_WEYL_GROUPS = {
    "B2": (2, {(0, 1): 2}, 8, True),
    "G2": (2, {(0, 1): 3}, 12, True),
    "B3": (3, _path(3) | {(1, 2): 2}, 48, True),
    "D4": (4, _path(3) | {(1, 3): 1}, 192, True),
    "F4": (4, _path(4) | {(1, 2): 2}, 1152, True),
    "E8": (8, _path(7) | {(2, 7): 1}, 696729600, False),
}


def weyl(kind: str) -> KnownGroup:
    """The Weyl group of type B2, G2, B3, D4, F4 or E8, on its simple reflections.

    Each has n orthogonal roots, and so a subgroup C₂ⁿ. Those of rank 2 are dihedral.
    """
    rank, bonds, order, solvable = _WEYL_GROUPS[kind]
    return _finite(
        f"W({kind})",
        "The order of a Weyl group is the product of its degrees.",
        _reflections(rank, bonds),
        order,
        2 if rank == 2 else None,
        section_rank=rank,
        abelian=False,
        nilpotent=kind == "B2",
        solvable=solvable,
        catches={Mistake.DROPPED_RELATOR},
    )


def quaternion() -> KnownGroup:
    """Q₈ over Q(i). Its proper subgroups are cyclic."""
    i = GAUSSIAN.field.alpha
    generators = matrices([[i, 0], [0, -i]], [[0, 1], [-1, 0]], field=i.field)
    reason = "The quaternions i and j generate a group of order 8."
    return _finite("Q8", reason, generators, 8, 2, abelian=False, nilpotent=True)


def binary_tetrahedral() -> KnownGroup:
    """SL(2, 3) over Q(i). Its proper subgroups are cyclic or Q₈."""
    i = GAUSSIAN.field.alpha
    rotation = [[(1 + i) / 2, (1 + i) / 2], [(i - 1) / 2, (1 - i) / 2]]
    generators = matrices([[i, 0], [0, -i]], rotation, field=i.field)
    reason = "It is the group of the 24 Hurwitz units."
    return _finite("SL(2,3)", reason, generators, 24, 2, nilpotent=False, solvable=True)


def pauli() -> KnownGroup:
    """The central product D₈ ∘ C₄ over Q(i). It maps onto C₂³, and has order 16."""
    i = GAUSSIAN.field.alpha
    generators = matrices([[0, 1], [1, 0]], [[1, 0], [0, -1]], [[i, 0], [0, i]], field=i.field)
    reason = "The Pauli matrices generate a group of order 16."
    return _finite("Pauli", reason, generators, 16, 3, abelian=False, nilpotent=True)


def icosahedral() -> KnownGroup:
    """The reflection group H₃ = A₅ × C₂ over Q(√5). Its Sylow 2-subgroup is C₂³."""
    field, golden = SQRT_5.field, SQRT_5(1).value
    cartan: list[list[Entry]] = [[2, -golden, 0], [-golden, 2, -1], [0, -1, 2]]
    generators = [
        sparse(3, {(i, k): int(i == k) - cartan[i][k] for i in range(3)}, field) for k in range(3)
    ]
    return _finite("H3", "It is the icosahedral group.", generators, 120, 3, solvable=False)


def binary_icosahedral() -> KnownGroup:
    """SL(2, 5) over Q(ζ₅), on Klein's generators. It is perfect, and its centre has no complement.

    Its proper subgroups are cyclic, dicyclic or SL(2, 3).
    """
    z = FIFTH_ROOTS.field.alpha
    c, s = (x / (z - z**2 - z**3 + z**4) for x in (z**4 - z, z**2 - z**3))
    generators = matrices([[z**3, 0], [0, z**2]], [[c, s], [s, -c]], field=z.field)
    reason = "It is the double cover of A5."
    return _finite("SL(2,5)", reason, generators, 120, 2, solvable=False)


def cycles(lengths: Sequence[int]) -> KnownGroup:
    """The cyclic group on one permutation, whose cycles have these lengths."""
    generator, order = Matrix.block_diagonal([*map(cycle_matrix, lengths)]), lcm(*lengths)
    reason = "The order of a permutation is the least common multiple of its cycles."
    return _finite(f"C{order}", reason, [generator], order, min(order - 1, 1), abelian=True)


def infinite_rotation(trace: int | Fraction) -> KnownGroup:
    """The group on a matrix of SL(2, Q) with this trace, which is none of 0, ±1 and ±2.

    Its eigenvalues are distinct, and a root of unity with a rational trace has one of those.
    """
    if trace in range(-2, 3):
        raise ValueError("the trace must not be 0, ±1 or ±2")
    facts = {"abelian": True, "polyrational": True, "completely_reducible": True, **ranks(1, 0)}
    reason = "No root of unity has this trace."
    return known("rotation", reason, matrices([[0, -1], [1, trace]]), **facts)


def two_involutions(trace: int | Fraction) -> KnownGroup:
    """The infinite dihedral group on two reflections, whose product is an ``infinite_rotation``."""
    (rotation,), swap = infinite_rotation(trace).group.generators, permutation_matrix([1, 0])
    facts = {"solvable": True, "abelian_by_finite": True, "completely_reducible": True}
    facts |= {"nilpotent": False, "central_by_finite": False, "torsion_free": False}
    reason = "The rotations are semisimple, and have index 2."
    return known(
        "dihedral", reason, [swap, swap * rotation], pruefer_upper=2, **facts, **ranks(1, 0)
    )


def cyclotomic_units(prime: int) -> KnownGroup:
    """The cyclotomic units of Q(ζ_p), extended by the Galois group, over Q; p > 3.

    If σ: ζ ↦ ζ^g generates the Galois group, the conjugates of (ζ^g - 1)/(ζ - 1) generate the
    cyclotomic units modulo torsion, and those have rank (p - 3)/2. They act semisimply and have
    finite index. The Galois group moves every unit of infinite order, so the centre is finite.
    """
    field = Field([1] * prime)
    zeta, size = field.alpha, prime - 1
    g = next(g for g in range(2, prime) if len({pow(g, k, prime) for k in range(size)}) == size)
    unit = diagonal([(zeta**g - 1) / (zeta - 1)], field).restrict_scalars()
    images = [diagonal([zeta ** (g * k % prime)], field).restrict_scalars() for k in range(size)]
    rank = (prime - 3) // 2
    return known(
        f"cyclotomic units {prime}",
        f"The Galois conjugates of one unit span the cyclotomic units, of rank {rank}.",
        [unit, Matrix.stack([image.submatrix([0], range(size)) for image in images])],
        completely_reducible_rank=rank,
        unipotent_radical_rank=0,
        pruefer_upper=rank + 2,
        completely_reducible=True,
        abelian_by_finite=True,
        solvable=True,
        central_by_finite=False,
        nilpotent=False,
        torsion_free=False,
        catches={Mistake.NO_NORMAL_CLOSURE, Mistake.NORMS_ONLY},
    )
