"""The order, the structure tests and the bounds on the Prüfer rank."""

from finiterank.api.methods import Method, chosen, other_field_solver, reducer
from finiterank.api.transfer import ask, holds
from finiterank.extensions import classify, pruefer
from finiterank.extensions.other_fields import flag
from finiterank.extensions.other_fields.bounds import rank_bounds
from finiterank.extensions.other_fields.layers import Layers
from finiterank.extensions.pruefer import RankBounds
from finiterank.group import MatrixGroup
from finiterank.runtime import procedure
from finiterank.unipotent.projection import block_diagonal_group


@procedure("the order", any_field=True)
def order(group: MatrixGroup, *, method: Method = "default") -> int | None:
    """The number of elements, or None if the group is infinite.

    >>> order(MatrixGroup([[[0, -1], [1, 0]], [[0, 1], [1, 0]]]))
    8
    """
    if not _may_be_finite(group, method):
        return None
    return ask(classify.order, group, method, Layers.order)


@procedure("the order", any_field=True)
def is_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the group is finite.

    >>> is_finite(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]))
    False
    """
    return _may_be_finite(group, method) and ask(
        classify.is_finite, group, method, lambda layers: not layers.hirsch_number
    )


def _may_be_finite(group: MatrixGroup, method: Method) -> bool:
    return group.field.is_number_field or other_field_solver(method).may_be_finite(group)


@procedure("a structure test", any_field=True)
def is_solvable(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the group is solvable: whether it has three layers and the finite one is solvable.

    >>> is_solvable(MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]]))
    True
    """
    reducing = reducer(group, method)
    if reducing.is_solvable_by_finite(group) and not reducing.is_finite_rank(group):
        # G/U(G) has finite rank, and is solvable exactly when G is.
        group = block_diagonal_group(group, reducing.completely_reducible_form(group))
    return holds(classify.is_solvable, group, method, Layers.is_solvable)


@procedure("a structure test", any_field=True)
def is_polycyclic_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the eigenvalues of G on the Lie algebra of U(G) are algebraic units.

    >>> is_polycyclic_by_finite(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    False
    """
    return holds(classify.is_polycyclic_by_finite, group, method, lambda _: True)


@procedure("a structure test", any_field=True)
def is_nilpotent_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the eigenvalues of G on the Lie algebra of U(G) are roots of unity.

    >>> is_nilpotent_by_finite(MatrixGroup([[[2, 0], [0, -2]], [[1, 1], [0, 1]]]))
    True
    """
    return holds(classify.is_nilpotent_by_finite, group, method, lambda _: True)


@procedure("a structure test", any_field=True)
def is_abelian_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether some subgroup of finite index is abelian.

    >>> is_abelian_by_finite(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]))
    True
    """
    return holds(classify.is_abelian_by_finite, group, method, lambda _: True)


@procedure("a structure test", any_field=True)
def is_central_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the centre has finite index.

    >>> is_central_by_finite(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]))
    False
    """
    return holds(classify.is_central_by_finite, group, method, Layers.is_central_by_finite)


@procedure("a structure test", any_field=True)
def is_unipotent(group: MatrixGroup) -> bool:
    """Whether every element has 1 as its only eigenvalue.

    >>> is_unipotent(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))
    False
    """
    return classify.is_unipotent(group)


@procedure("a structure test", any_field=True)
def is_completely_reducible(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether every invariant subspace has an invariant complement.

    >>> is_completely_reducible(MatrixGroup([[[2, 2], [0, 2]]]))
    False
    """
    implementation = chosen(method)
    if group.field.is_number_field:
        return classify.is_completely_reducible(group, implementation)
    return flag.is_completely_reducible(group)


@procedure("bounding the Prüfer rank", any_field=True)
def pruefer_rank_bounds(group: MatrixGroup, *, method: Method = "default") -> RankBounds:
    """Bounds on the Prüfer rank, which in characteristic 0 agree for unipotent and abelian groups.

    From below, rk(G) is at least h(G) (Theorem 1.9) and the rank of each abelian section. From
    above, it is at most the sum of the ranks of the layers (Lemma 1.6), and at most h(G) + ⌊3n/2⌋:
    for almost all p the image of G/U(G) has order prime to p, so Kovács and Robinson's bound holds
    for all its subgroups, while the kernel is free abelian. Characteristic p has its own bounds.

    >>> pruefer_rank_bounds(MatrixGroup([[[-1, 0], [0, 2]], [[1, 0], [0, -1]]]))
    RankBounds(lower=2, upper=2)
    """
    return ask(pruefer.pruefer_rank_bounds, group, method, rank_bounds)
