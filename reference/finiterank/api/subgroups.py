"""Membership, indices and isolators."""

from finiterank.api.arguments import cyclic_group, together
from finiterank.api.methods import Method, chosen, solver
from finiterank.api.transfer import carried, represented_pair
from finiterank.errors import SingularMatrixError
from finiterank.extensions import index as indices
from finiterank.extensions import isolator as isolators
from finiterank.extensions import roots
from finiterank.extensions.index import SubgroupComparison
from finiterank.finite.words import Word
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.runtime import procedure


@procedure("membership", any_field=True)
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
    return solver(group, method).contains(group, cyclic.generators[0])


@procedure("membership", any_field=True)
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
    return solver(group, method).word_for(group, cyclic.generators[0])


@procedure("IsOfFiniteIndex", any_field=True)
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
    return indices.is_of_finite_index(
        group, subgroup, solver(group, method), check_subgroup, strict
    )


@procedure("the index", any_field=True)
def index(group: MatrixGroup, subgroup: MatrixGroup, *, method: Method = "default") -> int | None:
    """The index of a subgroup in a group of finite rank, or None if it is infinite.

    It is the product of the indices in the three layers; no coset is enumerated.

    >>> G = MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])
    >>> index(G, MatrixGroup([[[4, 0], [0, 1]], [[1, 6], [0, 1]]]))
    6
    """
    group, subgroup = together(group, subgroup)
    return indices.index(group, subgroup, solver(group, method))


@procedure("IsOfFiniteIndex", any_field=True)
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
    return indices.compare_subgroup(group, subgroup, solver(group, method), check_subgroup, strict)


@procedure("the isolator", any_field=True)
def in_isolator(
    group: MatrixGroup, subgroup: MatrixGroup, x: object, *, method: Method = "default"
) -> bool:
    """Whether x lies in I_G(H): whether it lies in G and has a positive power in H.

    >>> G = MatrixGroup([[[2]], [[3]]])
    >>> in_isolator(G, MatrixGroup([[[36]]]), [[6]]), in_isolator(G, MatrixGroup([[[36]]]), [[2]])
    (True, False)
    """
    arguments = _with_element(group, subgroup, x, method)
    return arguments is not None and roots.in_isolator(*arguments, chosen(method))


@procedure("the isolator", any_field=True)
def isolator_exponent(
    group: MatrixGroup, subgroup: MatrixGroup, x: object, *, method: Method = "default"
) -> int | None:
    """The least k > 0 with x^k in H, or None if x is not in I_G(H).

    >>> G = MatrixGroup([[[1, 1], [0, 1]]])
    >>> isolator_exponent(G, MatrixGroup([[[1, 10**12], [0, 1]]]), [[1, 4], [0, 1]])
    250000000000
    """
    arguments = _with_element(group, subgroup, x, method)
    return None if arguments is None else roots.isolator_exponent(*arguments, chosen(method))


def _with_element(
    group: MatrixGroup, subgroup: MatrixGroup, x: object, method: Method
) -> tuple[MatrixGroup, MatrixGroup, Matrix] | None:
    """G, H and x over one number field; or None, and then x is not in G."""
    group, subgroup, cyclic = together(group, subgroup, cyclic_group(x, group))
    whole, part = represented_pair(group, subgroup, method)
    if whole is not group and not solver(group, method).contains(group, cyclic.generators[0]):
        return None
    return whole, part, carried(cyclic, group, whole, method).generators[0]


@procedure("the isolator", any_field=True)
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
    whole, part = represented_pair(group, subgroup, method)
    return carried(isolators.isolator(whole, part, chosen(method)), whole, group, method)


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
