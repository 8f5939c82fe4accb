"""The results of Section 4, by either method."""

from finiterank import paper
from finiterank.api.methods import Method, chosen, reducer
from finiterank.finite.words import Presentation
from finiterank.group import MatrixGroup
from finiterank.integers import rank_of_gl_3
from finiterank.linear.block_form import BlockForm
from finiterank.runtime import procedure
from finiterank.unipotent.projection import block_diagonal_group


@procedure("IsSolvableByFinite", any_field=True)
def is_solvable_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether G has a solvable subgroup of finite index. Characteristic p ≤ n can be undecided.

    >>> is_solvable_by_finite(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))
    False
    """
    return reducer(group, method).is_solvable_by_finite(group)


@procedure("IsFiniteRank", any_field=True)
def is_finite_rank(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether G has finite Prüfer rank: over a number field, whether it is solvable-by-finite.

    >>> is_finite_rank(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    True
    """
    return reducer(group, method).is_finite_rank(group)


@procedure("PresentationA")
def presentation_a(group: MatrixGroup, *, method: Method = "default") -> Presentation:
    """A presentation of a completely reducible abelian group, on its own generators.

    >>> {r.exponent_sums(1) for r in presentation_a(MatrixGroup([[[-1]]])).relators} - {(0,)}
    {(2,)}
    """
    chosen(method)  # The two methods agree here.
    return paper.presentation_a(group)


@procedure("RankA")
def rank_a(group: MatrixGroup, *, method: Method = "default") -> int:
    """The torsion-free rank of a completely reducible abelian group.

    >>> rank_a(MatrixGroup([[[6]], [[10]], [[15]], [[30]], [[-1]]]))
    3
    """
    chosen(method)  # The two methods agree here.
    return paper.rank_a(group)


@procedure("RankU")
def rank_u(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of a unipotent group, which is also its Prüfer rank.

    >>> rank_u(MatrixGroup([[[1, 1], [0, 1]], [[1, "sqrt(2)"], [0, 1]]]))
    2
    """
    return chosen(method).rank_u(group)


@procedure("RankCR")
def rank_cr(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of a completely reducible group of finite rank.

    >>> rank_cr(MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]]))
    2
    """
    return chosen(method).rank_cr(group)


@procedure("PresentationCR")
def presentation_cr(group: MatrixGroup, *, method: Method = "default") -> Presentation:
    """A presentation of a completely reducible group of finite rank, on its own generators.

    >>> presentation_cr(MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]])).generator_count
    2
    """
    relators = chosen(method).abelian_extension(group).kernel.relators
    return Presentation(len(group.generators), relators)


@procedure("CompletelyReduciblePart", any_field=True)
def completely_reducible_form(group: MatrixGroup, *, method: Method = "default") -> BlockForm:
    """A change of basis y that makes Gʸ block upper triangular with completely reducible blocks.

    >>> completely_reducible_form(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).block_sizes
    (1, 1)
    """
    return reducer(group, method).completely_reducible_form(group)


@procedure("CompletelyReduciblePart", any_field=True)
def completely_reducible_part(group: MatrixGroup, *, method: Method = "default") -> MatrixGroup:
    """The block diagonal group μ(Gʸ), which is isomorphic to G/U(G), generator for generator.

    >>> completely_reducible_part(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).generators
    ([[2, 0], [0, 1]], [[1, 0], [0, 1]])
    """
    return block_diagonal_group(group, completely_reducible_form(group, method=method))


@procedure("RankOfUnipotentRadical")
def rank_of_unipotent_radical(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of U(G), which is also its Prüfer rank.

    >>> rank_of_unipotent_radical(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    1
    """
    return chosen(method).rank_of_unipotent_radical(group)


@procedure("RankOfUnipotentRadical")
def unipotent_radical_subgroup(group: MatrixGroup, *, method: Method = "default") -> MatrixGroup:
    """A finitely generated subgroup of U(G) with the same rank as U(G) (Remark 4.2).

    >>> unipotent_radical_subgroup(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).generators
    ([[1, 1], [0, 1]],)
    """
    return chosen(method).unipotent_radical_subgroup(group)


@procedure("HirschNumber")
def hirsch_number(group: MatrixGroup, *, method: Method = "default") -> int:
    """The torsion-free rank h(G) = h(G/U(G)) + h(U(G)) of a group of finite rank.

    >>> hirsch_number(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    2
    """
    return chosen(method).hirsch_number(group)


@procedure("RankBound")
def rank_bound(group: MatrixGroup, *, method: Method = "default") -> int:
    """The paper's upper bound h(G) + rk(GL(nm, 3)) on the Prüfer rank.

    >>> rank_bound(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    4
    """
    return hirsch_number(group, method=method) + rank_of_gl_3(group.degree * group.field.degree)
