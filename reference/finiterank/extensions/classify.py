"""Structure tests. Each is read off the three layers; docs/membership.md has the criteria."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import lcm, prod

from finiterank.abelian.extension import abelian_by_finite
from finiterank.errors import NotCompletelyReducibleError, NotUnipotentError
from finiterank.extensions.normal_closure import commutators, normal_closure
from finiterank.extensions.structure import Structure, structure
from finiterank.finite.chain import Acting, StabiliserChain
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import commute
from finiterank.linear.radical import radical_basis
from finiterank.procedures.is_solvable_by_finite import is_solvable_by_finite
from finiterank.runtime import Method, procedure
from finiterank.unipotent.triangular import unitriangular_form


@procedure("the order", any_field=True)
def order(group: MatrixGroup, *, method: Method = "default") -> int | None:
    """The number of elements, or None if the group is infinite.

    >>> order(MatrixGroup([[[0, -1], [1, 0]], [[0, 1], [1, 0]]]))
    8
    """
    if not group.field.is_number_field:
        from finiterank.extensions.other_fields.order import order_over_other_field

        return order_over_other_field(group)
    layers = _layers(group, method)
    if layers is None or layers.top.kernel.rank or layers.radical:
        return None
    return layers.top.quotient.chain.order * prod(layers.top.kernel.torsion)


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
    if (layers := _layers(group, method)) is None:
        return False
    chain = layers.top.quotient.chain
    generators, size = list(chain.generators), chain.order
    while generators := normal_closure(commutators(generators, generators), generators, _sifter):
        previous, size = size, StabiliserChain(generators, None).order
        if size == previous:
            return False
    return True


@procedure("a structure test")
def is_polycyclic_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the eigenvalues of G on the Lie algebra of U(G) are algebraic units.

    >>> is_polycyclic_by_finite(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    False
    """
    layers = _layers(group, method)
    return layers is not None and not (layers.radical and layers.radical.divisible)


@procedure("a structure test")
def is_nilpotent_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the eigenvalues of G on the Lie algebra of U(G) are roots of unity.

    >>> is_nilpotent_by_finite(MatrixGroup([[[2, 0], [0, -2]], [[1, 1], [0, 1]]]))
    True
    """
    layers = _layers(group, method)
    return layers is not None and _period(layers) > 0


@procedure("a structure test")
def is_abelian_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether some subgroup of finite index is abelian.

    >>> is_abelian_by_finite(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]))
    True
    """
    layers = _layers(group, method)
    if layers is None or not (period := _period(layers)):
        return False
    if layers.radical is None:
        return True
    elements = [*(k**period for k in layers.torus), *layers.radical.algebra.basis]
    return commute(elements)


@procedure("a structure test")
def is_central_by_finite(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether the centre has finite index.

    >>> is_central_by_finite(MatrixGroup([[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]]))
    False
    """
    if (layers := _layers(group, method)) is None:
        return False
    exponent = lcm(*layers.top.kernel.torsion)
    elements = [k**exponent for k in layers.torus]
    elements += layers.radical.algebra.basis if layers.radical else []
    return all(x.commutes_with(g) for x in elements for g in group.generators)


@procedure("a structure test", any_field=True)
def is_unipotent(group: MatrixGroup) -> bool:
    """Whether every element has 1 as its only eigenvalue.

    >>> is_unipotent(MatrixGroup([[[1, 2], [0, 1]], [[1, 0], [2, 1]]]))
    False
    """
    try:
        unitriangular_form(group.generators)
    except NotUnipotentError:
        return False
    return True


@procedure("a structure test")
def is_completely_reducible(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether every invariant subspace has an invariant complement.

    >>> is_completely_reducible(MatrixGroup([[[2, 2], [0, 2]]]))
    False
    """
    if (layers := _layers(group, method)) is None:
        return not radical_basis(group.generators)
    try:
        abelian_by_finite(group, layers.top.quotient)
    except NotCompletelyReducibleError:
        return False
    return True


def _layers(group: MatrixGroup, method: Method) -> Structure | None:
    return structure(group, method) if is_solvable_by_finite(group, method=method) else None


def _period(layers: Structure) -> int:
    """The common order of the eigenvalues of the abelian layer on U(G), or 0 if it is infinite."""
    operators = layers.radical.operators if layers.radical else []
    return lcm(*(f.is_cyclotomic() for operator in operators for f, _ in operator.factors))


def _sifter(generators: Sequence[Acting]) -> Callable[[Acting], bool]:
    chain = StabiliserChain(generators, None)
    return lambda x: chain.word_for(x) is not None
