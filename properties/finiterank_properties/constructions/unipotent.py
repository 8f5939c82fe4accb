"""Rational unipotent groups on generators that are not single transvections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

from finiterank import Matrix
from finiterank_properties.constructions.arithmetic import Rows, span, sparse
from finiterank_properties.constructions.deduction import known, ranks
from finiterank_properties.constructions.products import affine_extension
from finiterank_spec.evidence.linear import lie_algebra
from finiterank_spec.facts import KnownGroup


def _unipotent(
    name: str, reason: str, generators: list[Matrix], rank: int, *, abelian: bool = True
) -> KnownGroup:
    """The superdiagonals give a series with free abelian factors."""
    facts = {"unipotent": True, "polyrational": True, "order": None if rank else 1}
    facts |= {"abelian": abelian, "abelian_by_finite": abelian}
    return known(name, reason, generators, **facts, **ranks(0, rank))


def translations(rows: Rows) -> KnownGroup:
    """The translations by some integer vectors.

    >>> translations([[1, 2], [2, 4]]).hirsch_number
    1
    """
    width, rank = len(rows[0]), span(rows, [0] * len(rows[0])).rank
    generators = [sparse(width + 1, {(0, j + 1): x for j, x in enumerate(row)}) for row in rows]
    return _unipotent("translations", f"The vectors span rank {rank}.", generators, rank)


def heisenberg(rows: Rows) -> KnownGroup:
    """The group on the matrices 1 + aE₁₂ + bE₂₃ + cE₁₃, for some rows (a, b, c).

    The logarithms are (a, b, c - ab/2). A bracket is a multiple of E₁₃, and unless all are 0 the
    Lie algebra is everything.
    """
    abelian = all(x[0] * y[1] == x[1] * y[0] for x, y in combinations(rows, 2))
    rank = span([[a, b, 2 * c - a * b] for a, b, c in rows], [0] * 3).rank if abelian else 3
    generators = [sparse(3, {(0, 1): a, (1, 2): b, (0, 2): c}) for a, b, c in rows]
    reason = f"The logarithms and their brackets span dimension {rank}."
    return _unipotent("Heisenberg", reason, generators, rank, abelian=abelian)


def jordan_powers(
    degree: int, weight: int | Fraction = 1, exponents: Sequence[int] = (1,)
) -> KnownGroup:
    """The group on some non-zero powers of one unipotent Jordan block, with weight w ≠ 0."""
    block = sparse(degree, {(i, i + 1): weight for i in range(degree - 1)})
    reason = "The generators are powers of one matrix."
    return _unipotent("Jordan block", reason, [block**e for e in exponents], int(degree > 1))


def filiform(degree: int, weight: int = 1) -> KnownGroup:
    """Z^(n-1) ⋊ Z on a Jordan block and one translation. It has class n - 1, the most in degree n.

    >>> filiform(5).hirsch_number
    5
    """
    return replace(affine_extension(jordan_powers(degree - 1, weight)), name="filiform")


def from_brackets(generators: list[Matrix]) -> KnownGroup:
    """The group on any rational unitriangular matrices. Its Lie algebra is found by brute force."""
    rank = len(lie_algebra(generators))
    abelian = all(a.commutes_with(b) for a, b in combinations(generators, 2))
    reason = f"All brackets of the logarithms span dimension {rank}."
    return _unipotent("unitriangular", reason, generators, rank, abelian=abelian)
