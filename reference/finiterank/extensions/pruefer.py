"""Proved bounds on the Prüfer rank."""

from dataclasses import dataclass

from flint import fmpz, fmpz_mat

from finiterank.extensions.structure import structure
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


@dataclass(frozen=True)
class RankBounds:
    """Numbers with lower ≤ rk(G) ≤ upper."""

    lower: int
    upper: int


def pruefer_rank_bounds(group: MatrixGroup, implementation: Implementation) -> RankBounds:
    rank, top = implementation.hirsch_number(group), structure(group, implementation).top
    count = len(group.generators)
    relations = hermite(list(set(exponent_sums(top.kernel.relators, count))))
    if commute(group.generators):
        exact = _abelian_rank(_relations_of_abelian_group(group, relations), count)
        return RankBounds(exact, exact)
    torsion = len(top.kernel.torsion)
    # A chain of subgroups of a finite group is no longer than its order has prime factors.
    levels = (len(level.transversal) for level in top.quotient.chain.levels.values())
    finite = sum(exponent for size in levels for _, exponent in fmpz(size).factor())
    return RankBounds(
        max(2, rank, top.kernel.rank + torsion, _abelian_rank(relations, count)),
        rank + min(torsion + finite, completely_reducible_generator_bound(group.degree)),
    )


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
