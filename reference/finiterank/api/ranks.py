"""The results of Section 4, by either method."""

from finiterank import paper
from finiterank.api.methods import Method, chosen, other_field_solver, reducer, solver
from finiterank.api.presentations import presentation
from finiterank.api.structure import is_completely_reducible, is_unipotent, pruefer_rank_bounds
from finiterank.api.transfer import ask, represented
from finiterank.errors import (
    NotAbelianError,
    NotCompletelyReducibleError,
    NotFiniteRankError,
    NotUnipotentError,
)
from finiterank.finite.words import Presentation
from finiterank.group import MatrixGroup
from finiterank.integers import rank_of_gl_3
from finiterank.linear.block_form import BlockForm
from finiterank.linear.matrix import commute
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


@procedure("Proposition 1.4", any_field=True)
def rational_representation(group: MatrixGroup, *, method: Method = "default") -> MatrixGroup:
    """An isomorphic group over Q or a number field, generator for generator (Proposition 1.4).

    G must have finite rank. In characteristic 0 the isomorphism substitutes points for the
    variables, and maps U(G) onto the unipotent radical.

    >>> from finiterank import Field
    >>> G = MatrixGroup([[["x"]], [["x^2"]]], Field(characteristic=3, variables=["x"]))
    >>> rational_representation(G).generators
    ([[1, 0], [1, 1]], [[1, 0], [2, 1]])
    """
    if not is_finite_rank(group, method=method):
        raise NotFiniteRankError("the group has infinite rank")
    return represented(group, method)


@procedure("PresentationA", any_field=True)
def presentation_a(group: MatrixGroup, *, method: Method = "default") -> Presentation:
    """A presentation of a completely reducible abelian group, on its own generators.

    >>> {r.exponent_sums(1) for r in presentation_a(MatrixGroup([[[-1]]])).relators} - {(0,)}
    {(2,)}
    """
    if not group.field.is_number_field:
        return presentation_cr(_abelian(group), method=method)
    chosen(method)  # The two methods agree here.
    return paper.presentation_a(group)


@procedure("RankA", any_field=True)
def rank_a(group: MatrixGroup, *, method: Method = "default") -> int:
    """The torsion-free rank of a completely reducible abelian group.

    >>> rank_a(MatrixGroup([[[6]], [[10]], [[15]], [[30]], [[-1]]]))
    3
    """
    if not group.field.is_number_field:
        return rank_cr(_abelian(group), method=method)
    chosen(method)  # The two methods agree here.
    return paper.rank_a(group)


@procedure("RankU", any_field=True)
def rank_u(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of a unipotent group, and in characteristic 0 its Prüfer rank.

    >>> rank_u(MatrixGroup([[[1, 1], [0, 1]], [[1, "sqrt(2)"], [0, 1]]]))
    2
    """
    if group.field.is_number_field:
        return chosen(method).rank_u(group)
    if not is_unipotent(group):
        raise NotUnipotentError("the group is not unipotent")
    return hirsch_number(group, method=method)


@procedure("RankCR", any_field=True)
def rank_cr(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of a completely reducible group of finite rank.

    >>> rank_cr(MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]]))
    2
    """
    if group.field.is_number_field:
        return chosen(method).rank_cr(group)
    return hirsch_number(_completely_reducible(group, method), method=method)


@procedure("PresentationCR", any_field=True)
def presentation_cr(group: MatrixGroup, *, method: Method = "default") -> Presentation:
    """A presentation of a completely reducible group of finite rank, on its own generators.

    >>> presentation_cr(MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]])).generator_count
    2
    """
    if not group.field.is_number_field:
        return presentation(_completely_reducible(group, method), method=method)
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


@procedure("RankOfUnipotentRadical", any_field=True)
def rank_of_unipotent_radical(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of U(G), and in characteristic 0 its Prüfer rank.

    >>> rank_of_unipotent_radical(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    1
    """
    # In characteristic p the radical is finite, whatever that of the rational representation is.
    return ask(lambda g, by: by.rank_of_unipotent_radical(g), group, method, lambda _: 0)


@procedure("RankOfUnipotentRadical", any_field=True)
def unipotent_radical_subgroup(group: MatrixGroup, *, method: Method = "default") -> MatrixGroup:
    """A finitely generated subgroup of U(G) with the same rank as U(G) (Remark 4.2).

    >>> unipotent_radical_subgroup(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])).generators
    ([[1, 1], [0, 1]],)
    """
    if group.field.is_number_field:
        return chosen(method).unipotent_radical_subgroup(group)
    return MatrixGroup(other_field_solver(method).model(group).radical() or [group.identity])


@procedure("HirschNumber", any_field=True)
def hirsch_number(group: MatrixGroup, *, method: Method = "default") -> int:
    """The torsion-free rank h(G) = h(G/U(G)) + h(U(G)) of a group of finite rank.

    >>> hirsch_number(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    2
    """
    return solver(group, method).hirsch_number(group)


@procedure("RankBound", any_field=True)
def rank_bound(group: MatrixGroup, *, method: Method = "default") -> int:
    """The paper's upper bound h(G) + rk(GL(nm, 3)) on the Prüfer rank.

    In characteristic p that can be too small, so it is raised to the upper bound that is proved.

    >>> rank_bound(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    4
    """
    bound = hirsch_number(group, method=method) + rank_of_gl_3(group.degree * group.field.degree)
    if group.field.characteristic:
        return max(bound, pruefer_rank_bounds(group, method=method).upper)
    return bound


def _abelian(group: MatrixGroup) -> MatrixGroup:
    if not commute(group.generators):
        raise NotAbelianError("the generators do not commute")
    return group


def _completely_reducible(group: MatrixGroup, method: Method) -> MatrixGroup:
    if not is_completely_reducible(group, method=method):
        raise NotCompletelyReducibleError("the group is not completely reducible")
    return group
