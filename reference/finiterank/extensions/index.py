"""Subgroups: that they are subgroups, whether their index is finite, and its value."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from math import prod

from finiterank.errors import NotASubgroupError, UndecidedError
from finiterank.extensions.structure import Structure, structure
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.lattices import hermite
from finiterank.runtime import cached, narrate, step


@dataclass(frozen=True)
class SubgroupComparison:
    """How H lies in G. ``index`` is None if it is infinite or not known.

    Unless ``subgroup_verified``, the answer holds under the paper's hypothesis that H ≤ G.
    """

    finite_index: bool
    hirsch_number: int
    subgroup_hirsch_number: int
    subgroup_verified: bool
    index: int | None


def is_of_finite_index(
    group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation, check_subgroup: bool
) -> bool:
    if not (check_subgroup and _verified(group, subgroup, implementation)):
        _refuse_larger_rank(group, subgroup, implementation)
    return implementation.hirsch_number(group) == implementation.hirsch_number(subgroup)


def index(group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation) -> int | None:
    whole, part = subgroup_structures(group, subgroup, implementation)
    if part.hirsch_number < whole.hirsch_number:
        return None
    finite = whole.top.quotient.chain.order // part.top.quotient.chain.order
    unipotent = whole.radical.index_of(part.radical) if whole.radical and part.radical else 1
    return finite * _abelian_index(whole, part) * unipotent


def compare_subgroup(
    group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation, check_subgroup: bool
) -> SubgroupComparison:
    rank, exact = implementation.hirsch_number(group), None
    if verified := check_subgroup and _verified(group, subgroup, implementation):
        subgroup_rank = subgroup_structures(group, subgroup, implementation)[1].hirsch_number
        with suppress(UndecidedError):
            exact = index(group, subgroup, implementation)
    else:
        _refuse_larger_rank(group, subgroup, implementation)
        subgroup_rank = implementation.hirsch_number(subgroup)
    narrate("Corollary 3.3: h(G) = %d and h(H) = %d.", rank, subgroup_rank)
    return SubgroupComparison(rank == subgroup_rank, rank, subgroup_rank, verified, exact)


def subgroup_structures(
    group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation
) -> tuple[Structure, Structure]:
    """The layers of G and of H, once H ≤ G is proved."""
    whole = structure(group, implementation)
    _require_subgroup(subgroup, whole)
    return whole, whole.of_subgroup(subgroup)


@cached
def _require_subgroup(subgroup: MatrixGroup, whole: Structure) -> None:
    """A generator that is proved to lie outside counts for more than one that is undecided."""
    undecided = None
    with step("checking that H ≤ G"):
        for number, x in enumerate(subgroup.generators, 1):
            try:
                if not whole.contains(x):
                    raise NotASubgroupError(
                        f"generator {number} of the subgroup does not lie in the group"
                    )
            except UndecidedError as error:
                undecided = error
    if undecided:
        raise undecided


def _verified(group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation) -> bool:
    try:
        _require_subgroup(subgroup, structure(group, implementation))
    except UndecidedError as error:
        narrate("H ≤ G is taken on trust: %s.", error)
        return False
    return True


def _refuse_larger_rank(
    group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation
) -> None:
    rank = implementation.hirsch_number(group)
    finite_rank = implementation.is_solvable_by_finite(subgroup)
    if not finite_rank or implementation.hirsch_number(subgroup) > rank:
        raise NotASubgroupError("the subgroup has a larger rank than the group")


def _abelian_index(whole: Structure, part: Structure) -> int:
    """The determinant of the lattice of exponent vectors that give elements of the subgroup."""
    layer = whole.top.kernel.units
    exponents = (layer.exponents(unit) for unit in whole.abelian_layer_of(part).generators)
    rows = hermite([*layer.relations, *(e for e in exponents if e is not None)])
    return prod(row[i] for i, row in enumerate(rows))
