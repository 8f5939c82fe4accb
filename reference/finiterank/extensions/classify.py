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
from finiterank.implementation import Implementation
from finiterank.linear.matrix import commute
from finiterank.linear.radical import radical_basis
from finiterank.unipotent.triangular import unitriangular_form


def order(group: MatrixGroup, implementation: Implementation) -> int | None:
    layers = _layers(group, implementation)
    if layers is None or layers.top.kernel.rank or layers.radical:
        return None
    return layers.top.quotient.chain.order * prod(layers.top.kernel.torsion)


def is_solvable(group: MatrixGroup, implementation: Implementation) -> bool:
    if (layers := _layers(group, implementation)) is None:
        return False
    chain = layers.top.quotient.chain
    generators, size = list(chain.generators), chain.order
    while generators := normal_closure(commutators(generators, generators), generators, _sifter):
        previous, size = size, StabiliserChain(generators, None).order
        if size == previous:
            return False
    return True


def is_polycyclic_by_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    layers = _layers(group, implementation)
    return layers is not None and not (layers.radical and layers.radical.divisible)


def is_nilpotent_by_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    layers = _layers(group, implementation)
    return layers is not None and _period(layers) > 0


def is_abelian_by_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    layers = _layers(group, implementation)
    if layers is None or not (period := _period(layers)):
        return False
    if layers.radical is None:
        return True
    elements = [*(k**period for k in layers.torus), *layers.radical.algebra.basis]
    return commute(elements)


def is_central_by_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    if (layers := _layers(group, implementation)) is None:
        return False
    exponent = lcm(*layers.top.kernel.torsion)
    elements = [k**exponent for k in layers.torus]
    elements += layers.radical.algebra.basis if layers.radical else []
    return all(x.commutes_with(g) for x in elements for g in group.generators)


def is_unipotent(group: MatrixGroup) -> bool:
    try:
        unitriangular_form(group.generators)
    except NotUnipotentError:
        return False
    return True


def is_completely_reducible(group: MatrixGroup, implementation: Implementation) -> bool:
    if (layers := _layers(group, implementation)) is None:
        return not radical_basis(group.generators)
    try:
        abelian_by_finite(group, layers.top.quotient)
    except NotCompletelyReducibleError:
        return False
    return True


def _layers(group: MatrixGroup, implementation: Implementation) -> Structure | None:
    return structure(group, implementation) if implementation.is_solvable_by_finite(group) else None


def _period(layers: Structure) -> int:
    """The common order of the eigenvalues of the abelian layer on U(G), or 0 if it is infinite."""
    operators = layers.radical.operators if layers.radical else []
    return lcm(*(f.is_cyclotomic() for operator in operators for f, _ in operator.factors))


def _sifter(generators: Sequence[Acting]) -> Callable[[Acting], bool]:
    chain = StabiliserChain(generators, None)
    return lambda x: chain.word_for(x) is not None
