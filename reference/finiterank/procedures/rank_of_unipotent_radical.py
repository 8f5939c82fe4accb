"""Section 4.3: RankOfUnipotentRadical."""

from finiterank.finite.relators import relator_values
from finiterank.group import MatrixGroup
from finiterank.procedures.completely_reducible_part import completely_reducible_part
from finiterank.procedures.presentation_cr import presentation_cr
from finiterank.procedures.rank_u import rank_u
from finiterank.runtime import ByProduct, cached, narrated, procedure
from finiterank.unipotent.pruning import subgroup_of_same_rank

_LAST_TERM = ByProduct[MatrixGroup]()


@procedure("RankOfUnipotentRadical")
@cached
def rank_of_unipotent_radical(group: MatrixGroup) -> int:
    """The rank h(U(G)) = rk(U(G)) of the unipotent radical of a solvable-by-finite group.

    >>> rank_of_unipotent_radical(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    1
    """
    # Step 1. G̃ is a completely reducible part of G.
    reducible = completely_reducible_part(group)
    # Step 2. The relators of G̃, evaluated in S, are normal generators X of U(G).
    normal = relator_values(group, presentation_cr(reducible).relators)
    # Departure (Lemma 3.9 (pruned)): Here and in each round, X keeps only the elements that raise
    # the rank of ⟨X⟩. That keeps its isolator, which is all that the proof of the lemma uses, and
    # stops X from growing by a factor of 2r + 1 each time.
    subgroup = subgroup_of_same_rank([group.identity, *normal])
    # Step 3. While the conjugates of X under S and S⁻¹ raise the rank of ⟨X⟩, add them to X.
    while rank_u(larger := with_conjugates(subgroup, group)) > rank_u(subgroup):
        subgroup = larger
    # Step 4. By Lemma 3.9, ⟨X⟩ now has the rank of U(G).
    return rank_u(_LAST_TERM.keep(group, subgroup))


@narrated(lambda new, old, _: f"Lemma 3.9: conjugates take rank {rank_u(old)} to {rank_u(new)}.")
def with_conjugates(subgroup: MatrixGroup, group: MatrixGroup) -> MatrixGroup:
    """The group on x, x^g and x^(g⁻¹), for x in X and g in S, pruned."""
    conjugators = group.generators + group.inverses
    conjugates = [x.conjugate(g) for x in subgroup.generators for g in conjugators]
    return subgroup_of_same_rank([*subgroup.generators, *conjugates])


def unipotent_radical_subgroup(group: MatrixGroup) -> MatrixGroup:
    """The group ⟨X⟩ after Step 3: finitely generated, and of the rank of U(G) (Remark 4.2).

    >>> unipotent_radical_subgroup(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).generators
    ([[1, 1], [0, 1]],)
    """
    rank_of_unipotent_radical(group)
    return _LAST_TERM.of(group)
