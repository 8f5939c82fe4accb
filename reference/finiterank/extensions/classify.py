"""Structure tests. Each is read off the hull, or else off the three layers.

docs/hull.md and docs/membership.md have the criteria.
"""

from math import lcm, prod

from finiterank.abelian.extension import abelian_by_finite
from finiterank.errors import NotCompletelyReducibleError, NotUnipotentError
from finiterank.extensions import from_hull
from finiterank.extensions.from_hull import hull_for, radical_sheets
from finiterank.extensions.series import series_reaches_one
from finiterank.extensions.structure import Structure, structure
from finiterank.finite.chain import StabiliserChain
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.matrix import commute
from finiterank.linear.radical import radical_basis
from finiterank.unipotent.triangular import unitriangular_form


def is_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether G has finite rank and Hirsch number 0. This does not wait for the order."""
    return implementation.is_solvable_by_finite(group) and not implementation.hirsch_number(group)


def order(group: MatrixGroup, implementation: Implementation) -> int | None:
    """The number of elements, or None if G is infinite."""
    if not is_finite(group, implementation):
        return None
    # An abelian group is quicker to present than its lattices are to find.
    if not commute(group.generators) and (hull := hull_for(group, implementation)):
        return from_hull.finite_order(group, hull)
    top = structure(group, implementation).top
    return top.quotient.chain.order * prod(top.kernel.torsion)


def is_solvable(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether G has finite rank and a solvable finite part."""
    if hull := hull_for(group, implementation):
        return from_hull.is_solvable(hull)
    layers = _layers(group, implementation)
    return layers is not None and series_reaches_one(
        layers.top.quotient.chain.generators, lambda xs: StabiliserChain(xs, None), derived=True
    )


def is_polycyclic_by_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether the eigenvalues of G on the Lie algebra of U(G) are algebraic units."""
    if (hull := hull_for(group, implementation)) and (blocks := radical_sheets(hull)) is not None:
        return all(sheets.has_unit_scalars for sheets in blocks)
    layers = _layers(group, implementation)
    return layers is not None and not (layers.radical and layers.radical.divisible)


def is_nilpotent_by_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether those eigenvalues are roots of unity."""
    if (hull := hull_for(group, implementation)) and (blocks := radical_sheets(hull)) is not None:
        return not any(sheets.scalars for sheets in blocks)
    layers = _layers(group, implementation)
    return layers is not None and _period(layers) > 0


def is_abelian_by_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether some subgroup of finite index is abelian."""
    if hull := hull_for(group, implementation):
        return hull.has_abelian_algebra and is_nilpotent_by_finite(group, implementation)
    layers = _layers(group, implementation)
    if layers is None or not (period := _period(layers)):
        return False
    if layers.radical is None:
        return True
    elements = [*(k**period for k in layers.torus), *layers.radical.algebra.basis]
    return commute(elements)


def is_central_by_finite(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether the centre has finite index."""
    if hull := hull_for(group, implementation):
        return hull.has_abelian_algebra and hull.fixed.height == hull.basis.height
    if (layers := _layers(group, implementation)) is None:
        return False
    exponent = lcm(*layers.top.kernel.torsion)
    elements = [k**exponent for k in layers.torus]
    elements += layers.radical.algebra.basis if layers.radical else []
    return all(x.commutes_with(g) for x in elements for g in group.generators)


def is_unipotent(group: MatrixGroup) -> bool:
    """Whether every element has 1 as its only eigenvalue."""
    try:
        unitriangular_form(group.generators)
    except NotUnipotentError:
        return False
    return True


def is_completely_reducible(group: MatrixGroup, implementation: Implementation) -> bool:
    """Whether every invariant subspace has an invariant complement."""
    if hull := hull_for(group, implementation):
        return hull.is_completely_reducible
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
