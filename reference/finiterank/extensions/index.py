"""Subgroups: that they are subgroups, whether their index is finite, and its value."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from math import prod

from finiterank.errors import NotASubgroupError, UndecidedError
from finiterank.extensions.arguments import together
from finiterank.extensions.structure import Structure, structure
from finiterank.group import MatrixGroup
from finiterank.linear.lattices import hermite
from finiterank.procedures import is_of_finite_index as paper
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.procedures.is_solvable_by_finite import is_solvable_by_finite
from finiterank.runtime import Method, cached, narrate, procedure, step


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


@procedure("IsOfFiniteIndex")
def is_of_finite_index(
    group: MatrixGroup,
    subgroup: MatrixGroup,
    *,
    method: Method = "default",
    check_subgroup: bool = True,
) -> bool:
    """Whether H has finite index in G (Section 4.4), after checking that H ≤ G.

    If the check is skipped or runs out of budget, H ≤ G is taken on trust, as in the paper;
    ``compare_subgroup`` tells whether that happened.

    >>> is_of_finite_index(MatrixGroup([[[2]]]), MatrixGroup([[[3]]]))
    Traceback (most recent call last):
    finiterank.errors.NotASubgroupError: generator 1 of the subgroup does not lie in the group
    """
    group, subgroup = together(group, subgroup)
    if not (check_subgroup and _verified(group, subgroup, method)):
        _refuse_larger_rank(group, subgroup, method)
    return paper.is_of_finite_index(group, subgroup, method=method)


@procedure("the index")
def index(group: MatrixGroup, subgroup: MatrixGroup, *, method: Method = "default") -> int | None:
    """The index of a subgroup in a group of finite rank, or None if it is infinite.

    It is the product of the indices in the three layers; no coset is enumerated.

    >>> G = MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> index(G, MatrixGroup([[[4, 0], [0, 1]], [[1, 6], [0, 1]]]))
    6
    """
    group, subgroup = together(group, subgroup)
    whole, part = subgroup_structures(group, subgroup, method)
    if part.hirsch_number < whole.hirsch_number:
        return None
    finite = whole.top.quotient.chain.order // part.top.quotient.chain.order
    unipotent = whole.radical.index_of(part.radical) if whole.radical and part.radical else 1
    return finite * _abelian_index(whole, part) * unipotent


@procedure("IsOfFiniteIndex")
def compare_subgroup(
    group: MatrixGroup,
    subgroup: MatrixGroup,
    *,
    method: Method = "default",
    check_subgroup: bool = True,
) -> SubgroupComparison:
    """All that is known of H in G. What the budget does not reach is reported as not known.

    >>> compare_subgroup(MatrixGroup([[[2]]]), MatrixGroup([[[8]]])).index
    3
    """
    group, subgroup = together(group, subgroup)
    rank, exact = hirsch_number(group, method=method), None
    if verified := check_subgroup and _verified(group, subgroup, method):
        subgroup_rank = subgroup_structures(group, subgroup, method)[1].hirsch_number
        with suppress(UndecidedError):
            exact = index(group, subgroup, method=method)
    else:
        _refuse_larger_rank(group, subgroup, method)
        subgroup_rank = hirsch_number(subgroup, method=method)
    narrate("Corollary 3.3: h(G) = %d and h(H) = %d.", rank, subgroup_rank)
    return SubgroupComparison(rank == subgroup_rank, rank, subgroup_rank, verified, exact)


def subgroup_structures(
    group: MatrixGroup, subgroup: MatrixGroup, method: Method
) -> tuple[Structure, Structure]:
    """The layers of G and of H, once H ≤ G is proved."""
    whole = structure(group, method)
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


def _verified(group: MatrixGroup, subgroup: MatrixGroup, method: Method) -> bool:
    try:
        _require_subgroup(subgroup, structure(group, method))
    except UndecidedError as error:
        narrate("H ≤ G is taken on trust: %s.", error)
        return False
    return True


def _refuse_larger_rank(group: MatrixGroup, subgroup: MatrixGroup, method: Method) -> None:
    rank = hirsch_number(group, method=method)
    finite_rank = is_solvable_by_finite(subgroup, method=method)
    if not finite_rank or hirsch_number(subgroup, method=method) > rank:
        raise NotASubgroupError("the subgroup has a larger rank than the group")


def _abelian_index(whole: Structure, part: Structure) -> int:
    """The determinant of the lattice of exponent vectors that give elements of the subgroup."""
    layer = whole.top.kernel.units
    exponents = (layer.exponents(unit) for unit in whole.abelian_layer_of(part).generators)
    rows = hermite([*layer.relations, *(e for e in exponents if e is not None)])
    return prod(row[i] for i, row in enumerate(rows))
