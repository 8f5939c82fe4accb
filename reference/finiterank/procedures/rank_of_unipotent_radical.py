"""Section 4.3: RankOfUnipotentRadical, and the subgroup of Remark 4.2."""

from finiterank.group import MatrixGroup
from finiterank.linear.logarithm import exponential
from finiterank.linear.matrix import Matrix
from finiterank.procedures.completely_reducible_part import completely_reducible_part
from finiterank.procedures.presentation_cr import presentation_cr
from finiterank.procedures.rank_u import rank_u
from finiterank.relators import relator_values
from finiterank.runtime import Method, cached, narrate, procedure
from finiterank.shortcuts.lie_algebra import lie_algebra_of_kernel
from finiterank.unipotent.pruning import subgroup_of_same_rank


@procedure("RankOfUnipotentRadical")
def rank_of_unipotent_radical(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of U(G), which is also its Prüfer rank.

    >>> rank_of_unipotent_radical(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    1
    """
    if method == "default":
        return len(radical_lie_algebra(group, method))
    return rank_u(unipotent_radical_subgroup(group, method=method), method=method)  # Step 4


@procedure("RankOfUnipotentRadical")
def unipotent_radical_subgroup(group: MatrixGroup, *, method: Method = "default") -> MatrixGroup:
    """A finitely generated subgroup of U(G) with the same rank as U(G) (Remark 4.2).

    >>> unipotent_radical_subgroup(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).generators
    ([[1, 1], [0, 1]],)
    """
    if method == "default":
        return MatrixGroup(
            [*map(exponential, radical_lie_algebra(group, method))] or [group.identity]
        )
    return _end_of_chain(group)


def radical_normal_generators(group: MatrixGroup, method: Method) -> tuple[Matrix, ...]:
    """A finite set X with U(G) = ⟨X⟩^G."""
    reducible = completely_reducible_part(group, method=method)  # Step 1
    relators = presentation_cr(reducible, method=method).relators  # Step 2
    return tuple(relator_values(group, relators))


@cached
def _end_of_chain(group: MatrixGroup) -> MatrixGroup:
    subgroup = subgroup_of_same_rank([group.identity, *radical_normal_generators(group, "paper")])
    while _rank(larger := with_conjugates(subgroup, group)) > _rank(subgroup):  # Step 3
        narrate(
            "Lemma 3.9: conjugates raise the rank from %d to %d.", *map(_rank, (subgroup, larger))
        )
        subgroup = larger
    narrate("Lemma 3.9: conjugates leave the rank at %d, which is that of U(G).", _rank(subgroup))
    return subgroup


def with_conjugates(subgroup: MatrixGroup, group: MatrixGroup) -> MatrixGroup:
    """The next term of the chain of Lemma 3.9, up to finite index, which is all its proof uses.

    Without that freedom the generators would multiply by 2r + 1 in each round.
    """
    conjugators = group.generators + group.inverses
    conjugates = [x.conjugate(g) for x in subgroup.generators for g in conjugators]
    return subgroup_of_same_rank([*subgroup.generators, *conjugates])


def _rank(subgroup: MatrixGroup) -> int:
    return rank_u(subgroup, method="paper")


@cached
def radical_lie_algebra(group: MatrixGroup, method: Method) -> tuple[Matrix, ...]:
    """The shortcut for Step 3: a basis of the Lie algebra of U(G), made of logarithms."""
    if (reducible := completely_reducible_part(group, method=method)) is group:
        return ()
    basis = lie_algebra_of_kernel(group, presentation_cr(reducible, method=method).relators)
    narrate(
        "Lemma 3.9, all rounds at once: the logarithms of U(G) span dimension %d over Q.",
        len(basis),
    )
    return basis
