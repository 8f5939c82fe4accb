"""Proved bounds on the Prüfer rank."""

from contextlib import suppress
from dataclasses import dataclass

from flint import fmpz, fmpz_mat

from finiterank.extensions.from_hull import hull_for
from finiterank.extensions.structure import structure
from finiterank.finite.large.base_point import MODERATE
from finiterank.finite.large.chain import LargeChain
from finiterank.finite.large.sections import elementary_rank
from finiterank.finite.orbits import TooManyPoints
from finiterank.finite.words import exponent_sums
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.integers import completely_reducible_generator_bound
from finiterank.linear.jordan import unipotent_part
from finiterank.linear.lattices import (
    Vector,
    combinations_of,
    hermite,
    kernel_modulo,
    torsion_invariants,
)
from finiterank.linear.logarithm import logarithm
from finiterank.linear.matrix import commute
from finiterank.linear.span import flattened
from finiterank.linear.subspaces import pivots, row_space
from finiterank.runtime import step
from finiterank.shortcuts.hull.finite_part import finite_part, finite_part_degree
from finiterank.shortcuts.hull.hull import Hull
from finiterank.shortcuts.reduction import within_reach

# The finite part is searched for better bounds up to this degree, and its order is proved up to
# this many prime factors.
LARGEST_DEGREE = 64
MOST_FACTORS = 48


@dataclass(frozen=True)
class RankBounds:
    """Numbers with lower ≤ rk(G) ≤ upper."""

    lower: int
    upper: int


def pruefer_rank_bounds(group: MatrixGroup, implementation: Implementation) -> RankBounds:
    """Bounds from a presentation of G/U(G), or from the hull where that is out of reach."""
    hull, is_abelian = hull_for(group, implementation), commute(group.generators)
    if hull and not is_abelian and not within_reach(group, patient=False):
        return bounds_from_hull(group, hull)
    rank, top = implementation.hirsch_number(group), structure(group, implementation).top
    count = len(group.generators)
    relations = hermite(list(set(exponent_sums(top.kernel.relators, count))))
    if is_abelian:
        exact = _abelian_rank(_relations_of_abelian_group(group, relations), count)
        return RankBounds(exact, exact)
    torsion = len(top.kernel.torsion)
    # A chain of subgroups of a finite group is no longer than its order has prime factors.
    finite = sum(_exponents(top.quotient.chain.order))
    return RankBounds(
        max(2, rank, top.kernel.rank + torsion, _abelian_rank(relations, count)),
        rank + min(torsion + finite, completely_reducible_generator_bound(group.degree)),
    )


def bounds_from_hull(group: MatrixGroup, hull: Hull) -> RankBounds:
    """Bounds for a non-abelian G, whose finite part has rank from rk(G) - h(G) to rk(G)."""
    lower, upper = 0, completely_reducible_generator_bound(group.degree)
    if finite_part_degree(hull.blocks) <= LARGEST_DEGREE:
        with step("bounding the rank of the finite part"), suppress(TooManyPoints):
            generators = finite_part(hull.blocks)
            if hull.hirsch_number < generators[0].nrows() - 1:
                lower = elementary_rank(generators, MODERATE)
            chain = LargeChain(generators, MODERATE)
            # The chains of the largest groups are long to prove, and would gain little.
            if sum(_exponents(chain.least_order)) <= min(upper, MOST_FACTORS):
                exponents = _exponents(chain.order)
                # A group needs at most one more generator than its Sylow subgroups do
                # (Guralnick, Lucchini).
                upper = min(upper, sum(exponents), max(exponents, default=0) + 1)
    return RankBounds(max(2, hull.hirsch_number, lower), hull.hirsch_number + upper)


def _exponents(number: int) -> list[int]:
    return [exponent for _, exponent in fmpz(number).factor()]


def _abelian_rank(relations: list[Vector], count: int) -> int:
    """The Prüfer rank of Z^count modulo a lattice."""
    return count - len(relations) + len(torsion_invariants(relations))


def _relations_of_abelian_group(group: MatrixGroup, semisimple: list[Vector]) -> list[Vector]:
    """Those relations among the semisimple parts that hold among the unipotent parts too."""
    logarithms = flattened([logarithm(unipotent_part(g)) for g in group.generators])
    columns = pivots(row_space(logarithms))
    if not semisimple or not columns:
        return semisimple
    numerators = logarithms.submatrix(range(logarithms.height), columns).rational.numer_denom()[0]
    images = [
        tuple(map(int, row)) for row in (fmpz_mat([*map(list, semisimple)]) * numerators).tolist()
    ]
    return combinations_of(kernel_modulo(images, [0] * len(columns)), semisimple)
