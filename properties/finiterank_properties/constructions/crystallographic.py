"""Finite extensions of lattices and of Heisenberg groups, most of which do not split."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import count, islice

from flint import fmpz

from finiterank import Field, Matrix
from finiterank_properties.constructions.arithmetic import (
    cycle_matrix,
    diagonal,
    permutation_matrix,
    sparse,
)
from finiterank_properties.constructions.classical import symmetric
from finiterank_properties.constructions.deduction import Facts, known, ranks
from finiterank_spec.facts import KnownGroup, Mistake

# A finite group acts faithfully on the lattice, so the centre has infinite index.
_VIRTUALLY_ABELIAN: Facts = {
    "abelian_by_finite": True,
    "central_by_finite": False,
    "nilpotent": False,
}
# A polyrational group maps onto a subgroup of Q, which a finite abelianisation forbids.
_HANTZSCHE_WENDT: Facts = _VIRTUALLY_ABELIAN | {
    "solvable": True,
    "torsion_free": True,
    "polyrational": False,
    "pruefer_upper": 5,
    "catches": {Mistake.ASSUMES_SPLIT, Mistake.DROPPED_RELATOR},
}
# Each generator as the signs and the shifts of the maps x ↦ ±x + c on three axes.
_HALF_TURNS = (((1, -1, -1), (1, 1, 0)), ((-1, 1, -1), (0, 1, 1)))


def _affine(linear: Matrix, shift: Sequence[int]) -> Matrix:
    translation = sparse(len(shift) + 1, {(0, j + 1): c for j, c in enumerate(shift)})
    return Matrix.block_diagonal([Matrix.identity(1), linear]) * translation


def hantzsche_wendt() -> KnownGroup:
    """The fundamental group of the flat 3-manifold with holonomy C₂², on two screw motions a, b.

    The squares of a, b and ab translate along the three axes, and generate a lattice of index 4.
    Any other element has a square that translates along one axis, so there is no torsion. Each of
    a and b inverts the square of the other, so the abelianisation is finite.

    >>> hantzsche_wendt().torsion_free, hantzsche_wendt().polyrational
    (True, False)
    """
    generators = [
        _affine(sparse(3, {(i, i): s for i, s in enumerate(signs)}), shift)
        for signs, shift in _HALF_TURNS
    ]
    reason = "The squares of a, b and ab generate a lattice of index 4."
    return known("Hantzsche-Wendt", reason, generators, **_HANTZSCHE_WENDT, **ranks(0, 3))


def monomial_hantzsche_wendt() -> KnownGroup:
    """The same group in degree 6, where the translation by c along an axis is diag(2^c, 2^-c).

    Its lattice is diagonal, so it is completely reducible.
    """

    def block(sign: int, shift: int) -> Matrix:
        scale = Fraction(2) ** shift
        turn = permutation_matrix([0, 1][::sign])
        return turn * sparse(2, {(0, 0): scale, (1, 1): 1 / scale})

    generators = [Matrix.block_diagonal([*map(block, *turn)]) for turn in _HALF_TURNS]
    reason = "The squares of a, b and ab generate a diagonal subgroup of index 4."
    facts = _HANTZSCHE_WENDT | ranks(3, 0) | {"completely_reducible": True}
    return known("monomial Hantzsche-Wendt", reason, generators, **facts)


def screw(order: int) -> KnownGroup:
    """Z^k ⋊ Z in degree k + 2, where a screw motion permutes k > 1 axes and moves along another.

    Its k-th power is a translation, so the lattice has rank k + 1 and no complement.
    """
    turn = Matrix.block_diagonal([cycle_matrix(order), Matrix.identity(1)])
    return known(
        f"screw {order}",
        f"The translations have rank {order + 1} and index {order}.",
        [_affine(turn, [0] * order + [1]), _affine(turn.one(), [1] + [0] * order)],
        polyrational=True,
        catches={Mistake.ASSUMES_SPLIT, Mistake.NO_NORMAL_CLOSURE},
        **_VIRTUALLY_ABELIAN,
        **ranks(0, order + 1),
    )


def seifert(order: int) -> KnownGroup:
    """The almost-crystallographic group of a Seifert fibred Nil manifold; k is 2, 3, 4 or 6.

    In degree 4, SL(2, Z) acts on the Heisenberg group of pairs (v, z) with the product
    (v + w, z + z′ + det(v, w)). The generators are (e₁, 0), (e₂, 0) and A·(0, 1/k²), where A has
    order k. If k ∤ j, then A^j fixes no vector, and the k-th power of an element above A^j is
    (0, m + j/k) for an integer m, which is not 1. So there is no torsion. The abelianisation is
    finite, since A - 1 is invertible and a power of the last generator is a commutator.
    """
    linear = {2: (-1, 0, 0, -1), 3: (0, -1, 1, -1), 4: (0, -1, 1, 0), 6: (0, -1, 1, 1)}
    if order not in linear:
        raise ValueError("the order must be 2, 3, 4 or 6")
    a, b, c, d = linear[order]
    turn = sparse(4, {(0, 3): Fraction(1, order**2), (1, 1): a, (1, 2): b, (2, 1): c, (2, 2): d})
    return known(
        f"Seifert {order}",
        f"A Heisenberg group has index {order}.",
        [sparse(4, {(0, 1): 1, (2, 3): -1}), sparse(4, {(0, 2): 1, (1, 3): 1}), turn],
        solvable=True,
        nilpotent=False,
        abelian_by_finite=False,
        torsion_free=True,
        polyrational=False,
        pruefer_upper=4,
        catches={Mistake.ASSUMES_SPLIT, Mistake.NO_COMMUTATORS},
        **ranks(0, 3),
    )


def affine_symmetric(points: int) -> KnownGroup:
    """The affine Weyl group Z^(n-1) ⋊ S_n on its n > 1 simple reflections.

    Without any one of them it is finite.
    """

    def swap(i: int, j: int) -> Matrix:
        return permutation_matrix([{i: j, j: i}.get(k, k) for k in range(points)])

    generators = [_affine(swap(i, i + 1), [0] * points) for i in range(points - 1)]
    generators.append(_affine(swap(0, points - 1), [1, *[0] * (points - 2), -1]))
    return known(
        f"affine S{points}",
        "The translations are the root lattice, and only all the reflections together give one.",
        generators,
        solvable=points < 5,
        torsion_free=False,
        torsion_radical_order=1,
        pruefer_upper=points - 1 + (symmetric(points).pruefer_upper or 0),
        catches={Mistake.GENERATORS_ONLY},
        **_VIRTUALLY_ABELIAN,
        **ranks(0, points - 1),
    )


def long_orbit(length: int) -> KnownGroup:
    """Z wr C_k for k = n(n + 1), in degree 2n + 1.

    Cycles of the coprime lengths n and n + 1 move one transvection through all the k places of an
    n × (n + 1) block. A round of conjugation adds two of them.
    """
    places = length * (length + 1)
    turn = Matrix.block_diagonal([cycle_matrix(length), cycle_matrix(length + 1)])
    return known(
        f"Z wr C{places}",
        f"One permutation moves a transvection through {places} places.",
        [turn, sparse(2 * length + 1, {(0, length): 1})],
        solvable=True,
        torsion_free=False,
        torsion_radical_order=1,
        pruefer_upper=places + 1,
        catches={Mistake.ONE_ROUND_OF_CONJUGATION},
        **_VIRTUALLY_ABELIAN,
        **ranks(0, places),
    )


def two_rotations(start: int) -> KnownGroup:
    """Z[ζ_pq] ⋊ C_pq in degree p + q - 2, for the first two odd primes from a number on.

    The generator is ζ_p on one block and ζ_q on the other. Between them it acts as a primitive
    pq-th root of unity, whose degree exceeds that of the group.
    """
    p, q = islice((n for n in count(max(start, 3)) if fmpz(n).is_prime()), 2)
    blocks = [
        diagonal([field.alpha], field).restrict_scalars()
        for field in map(Field, ([1] * p, [1] * q))
    ]
    rank = (p - 1) * (q - 1)
    return known(
        f"two rotations {p} {q}",
        f"The block above the diagonal is a simple module of dimension {rank}.",
        [Matrix.block_diagonal(blocks), sparse(p + q - 2, {(0, p - 1): 1})],
        solvable=True,
        torsion_free=False,
        pruefer_upper=rank + 1,
        **_VIRTUALLY_ABELIAN,
        **ranks(0, rank),
    )
