"""The order, the structure tests and the bounds on the Prüfer rank."""

from finiterank.api.methods import Method, chosen
from finiterank.extensions import classify, pruefer
from finiterank.extensions.pruefer import RankBounds
from finiterank.group import MatrixGroup
from finiterank.runtime import procedure


@procedure("the order", any_field=True)
def order(group: MatrixGroup, *, method: Method = "default") -> int | None:
    """The number of elements, or None if the group is infinite.

    >>> order(MatrixGroup([[[0, -1], [1, 0]], [[0, 1], [1, 0]]]))
    8
    """
    return classify.order(group, chosen(method))


@procedure("the order", any_field=True)
def is_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the group is finite.

    >>> is_finite(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]))
    False
    """
    return order(group, method=method) is not None


@procedure("a structure test")
def is_solvable(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the group is solvable: whether it has three layers and the finite one is solvable.

    >>> is_solvable(MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]]))
    True
    """
    return classify.is_solvable(group, chosen(method))


@procedure("a structure test")
def is_polycyclic_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the eigenvalues of G on the Lie algebra of U(G) are algebraic units.

    >>> is_polycyclic_by_finite(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    False
    """
    return classify.is_polycyclic_by_finite(group, chosen(method))


@procedure("a structure test")
def is_nilpotent_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the eigenvalues of G on the Lie algebra of U(G) are roots of unity.

    >>> is_nilpotent_by_finite(MatrixGroup([[[2, 0], [0, -2]], [[1, 1], [0, 1]]]))
    True
    """
    return classify.is_nilpotent_by_finite(group, chosen(method))


@procedure("a structure test")
def is_abelian_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether some subgroup of finite index is abelian.

    >>> is_abelian_by_finite(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]))
    True
    """
    return classify.is_abelian_by_finite(group, chosen(method))


@procedure("a structure test")
def is_central_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the centre has finite index.

    >>> is_central_by_finite(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]))
    False
    """
    return classify.is_central_by_finite(group, chosen(method))


@procedure("a structure test", any_field=True)
def is_unipotent(group: MatrixGroup) -> bool:
    """Whether every element has 1 as its only eigenvalue.

    >>> is_unipotent(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))
    False
    """
    return classify.is_unipotent(group)


@procedure("a structure test")
def is_completely_reducible(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether every invariant subspace has an invariant complement.

    >>> is_completely_reducible(MatrixGroup([[[2, 2], [0, 2]]]))
    False
    """
    return classify.is_completely_reducible(group, chosen(method))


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
    return pruefer.pruefer_rank_bounds(group, chosen(method))
