"""Membership, indices and isolators."""

from finiterank.api.arguments import cyclic_group, together
from finiterank.api.methods import Method, chosen
from finiterank.errors import SingularMatrixError
from finiterank.extensions import index as indices
from finiterank.extensions import isolator as isolators
from finiterank.extensions import membership, roots
from finiterank.extensions.index import SubgroupComparison
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.runtime import procedure


@procedure("membership")
def contains(group: MatrixGroup, x: object, *, method: Method = "default") -> bool:
    """Whether a matrix, given like a generator, lies in a group of finite rank.

    Both answers are proved. ``UndecidedError`` is raised only when the budget runs out.

    >>> G = MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> contains(G, [[1, "5/8"], [0, 1]]), contains(G, [[1, "1/3"], [0, 1]])
    (True, False)
    """
    try:
        group, cyclic = together(group, cyclic_group(x, group))
    except SingularMatrixError:
        return False
    return membership.contains(group, cyclic.generators[0], chosen(method))


@procedure("membership")
def word_for(group: MatrixGroup, x: object, *, method: Method = "default") -> Word | None:
    """A word in the generators whose value is x, or None if x is not in the group.

    >>> G = MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> word_for(G, [[4, "5/8"], [0, 1]]).evaluate(G.generators)
    [[4, 5/8], [0, 1]]
    """
    try:
        group, cyclic = together(group, cyclic_group(x, group))
    except SingularMatrixError:
        return None
    return membership.word_for(group, cyclic.generators[0], chosen(method))


@procedure("IsOfFiniteIndex")
def is_of_finite_index(
    group: MatrixGroup,
    subgroup: MatrixGroup,
    *,
    method: Method = "default",
    check_subgroup: bool = True,
    strict: bool = False,
) -> bool:
    """Whether H has finite index in G (Section 4.4), after checking that H ≤ G.

    If a limit stops the check, H ≤ G is taken on trust, as in the paper, with an
    ``UnverifiedSubgroupWarning``; ``strict`` raises ``UndecidedError`` instead. To trust it
    without a check or a warning, pass ``check_subgroup=False``.

    >>> is_of_finite_index(MatrixGroup([[[2]]]), MatrixGroup([[[3]]]))
    Traceback (most recent call last):
    finiterank.errors.NotASubgroupError: generator 1 of the subgroup does not lie in the group
    """
    group, subgroup = together(group, subgroup)
    return indices.is_of_finite_index(group, subgroup, chosen(method), check_subgroup, strict)


@procedure("the index")
def index(group: MatrixGroup, subgroup: MatrixGroup, *, method: Method = "default") -> int | None:
    """The index of a subgroup in a group of finite rank, or None if it is infinite.

    It is the product of the indices in the three layers; no coset is enumerated.

    >>> G = MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> index(G, MatrixGroup([[[4, 0], [0, 1]], [[1, 6], [0, 1]]]))
    6
    """
    group, subgroup = together(group, subgroup)
    return indices.index(group, subgroup, chosen(method))


@procedure("IsOfFiniteIndex")
def compare_subgroup(
    group: MatrixGroup,
    subgroup: MatrixGroup,
    *,
    method: Method = "default",
    check_subgroup: bool = True,
    strict: bool = False,
) -> SubgroupComparison:
    """All that is known of H in G. What the budget does not reach is reported as not known.

    The options, and the warning, are those of ``is_of_finite_index``.

    >>> compare_subgroup(MatrixGroup([[[2]]]), MatrixGroup([[[8]]])).index
    3
    """
    group, subgroup = together(group, subgroup)
    return indices.compare_subgroup(group, subgroup, chosen(method), check_subgroup, strict)


@procedure("the isolator")
def in_isolator(
    group: MatrixGroup, subgroup: MatrixGroup, x: object, *, method: Method = "default"
) -> bool:
    """Whether x lies in I_G(H): whether it lies in G and has a positive power in H.

    >>> G = MatrixGroup([[[2]], [[3]]])
    >>> in_isolator(G, MatrixGroup([[[36]]]), [[6]]), in_isolator(G, MatrixGroup([[[36]]]), [[2]])
    (True, False)
    """
    group, subgroup, cyclic = together(group, subgroup, cyclic_group(x, group))
    return roots.in_isolator(group, subgroup, cyclic.generators[0], chosen(method))


@procedure("the isolator")
def isolator_exponent(
    group: MatrixGroup, subgroup: MatrixGroup, x: object, *, method: Method = "default"
) -> int | None:
    """The least k > 0 with x^k in H, or None if x is not in I_G(H).

    >>> G = MatrixGroup([[[1, 1], [0, 1]]])
    >>> isolator_exponent(G, MatrixGroup([[[1, 10**12], [0, 1]]]), [[1, 4], [0, 1]])
    250000000000
    """
    group, subgroup, cyclic = together(group, subgroup, cyclic_group(x, group))
    return roots.isolator_exponent(group, subgroup, cyclic.generators[0], chosen(method))


@procedure("the isolator")
def isolator(
    group: MatrixGroup, subgroup: MatrixGroup, *, method: Method = "default"
) -> MatrixGroup:
    """The subgroup I_G(H) of a nilpotent group G.

    Modulo its finite torsion subgroup, G is a unipotent group, and there the isolator consists of
    the elements whose logarithms lie in the Lie algebra of H.

    >>> isolator(MatrixGroup([[[2]], [[3]]]), MatrixGroup([[[36]]])).generators
    ([[6]],)
    """
    group, subgroup = together(group, subgroup)
    return isolators.isolator(group, subgroup, chosen(method))


@procedure("Lemma 3.7")
def is_arithmetic(group: MatrixGroup, subgroup: MatrixGroup) -> bool:
    """Whether L is an arithmetic subgroup of the Zariski closure of a unipotent group G.

    The closure is taken over Q, by restriction of scalars. L must consist of its rational points,
    but need not lie in G. By Lemma 3.7, L is arithmetic exactly when it has the rank of G.

    >>> is_arithmetic(MatrixGroup([[[1, 1], [0, 1]]]), MatrixGroup([[[1, "2/3"], [0, 1]]]))
    True
    """
    group, subgroup = together(group, subgroup)
    return isolators.is_arithmetic(group, subgroup)
