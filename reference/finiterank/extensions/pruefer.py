"""Proved bounds on the Prüfer rank."""

from dataclasses import dataclass

from flint import fmpz, fmpz_mat

from finiterank.extensions.structure import structure
from finiterank.finite.words import exponent_sums
from finiterank.group import MatrixGroup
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
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.runtime import Method, procedure


@dataclass(frozen=True)
class RankBounds:
    """Numbers with lower ≤ rk(G) ≤ upper."""

    lower: int
    upper: int


@procedure("bounding the Prüfer rank")
def pruefer_rank_bounds(group: MatrixGroup, *, method: Method = "default") -> RankBounds:
    """Bounds on the Prüfer rank, which agree for unipotent and for abelian groups.

    From below, rk(G) is at least h(G) (Theorem 1.9) and the rank of each abelian section. From
    above, it is at most the sum of the ranks of the layers (Lemma 1.6), and at most h(G) + ⌊3n/2⌋:
    for almost all p the image of G/U(G) has order prime to p, so Kovács and Robinson's bound holds
    for all its subgroups, while the kernel is free abelian.

    >>> pruefer_rank_bounds(MatrixGroup([[[-1, 0], [0, 2]], [[1, 0], [0, -1]]]))
    RankBounds(lower=2, upper=2)
    """
    rank, top = hirsch_number(group, method=method), structure(group, method).top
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
