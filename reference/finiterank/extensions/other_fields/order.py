"""The order of a group over a finite field or a field of rational functions."""

from collections.abc import Sequence
from itertools import combinations

from finiterank.extensions.other_fields.decision import is_plainly_finite
from finiterank.extensions.other_fields.flag import likely_form
from finiterank.extensions.other_fields.p_group import order_of_normal_closure
from finiterank.extensions.other_fields.rank import has_algebraic_eigenvalues
from finiterank.extensions.other_fields.witness import has_witness
from finiterank.finite.congruence_image import congruence_image
from finiterank.finite.words import evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import triangularise
from finiterank.linear.jordan import is_nilpotent
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import fixed_space, largest_submodule
from finiterank.runtime import cached


@cached
def order_over_other_field(group: MatrixGroup) -> int | None:
    """The order |φ_ρ(G)|·|G_ρ|, or None if G is infinite.

    In characteristic 0 the kernel G_ρ is torsion-free. In characteristic p its elements of finite
    order are unipotent, and it is finitely generated, so it is finite exactly when it is unipotent.

    >>> from finiterank import Field
    >>> field = Field(characteristic=3, variables=["x"])
    >>> shears = [Matrix.from_rows([[1, t], [0, 1]], field) for t in (1, field.variable("x"))]
    >>> order_over_other_field(MatrixGroup(shears))
    9
    """
    if not group.field.variables:
        return congruence_image(group).order
    short = [*group.generators, *(g * h for g, h in combinations(group.generators, 2))]
    if not all(map(has_algebraic_eigenvalues, short)) or has_witness(group, 0):
        return None
    plain = group.conjugate(likely_form(group).change_of_basis)
    order = congruence_image(plain).order
    kernel = 1 if is_plainly_finite(group) else _kernel_order(plain)
    return None if kernel is None else order * kernel


def _kernel_order(group: MatrixGroup) -> int | None:
    """The order of G_ρ, or None if it is infinite."""
    image, normal = congruence_image(group), {}
    for m in evaluate(image.presentation.relators, group.generators):
        if not m.is_identity() and m not in normal:
            if not (group.field.characteristic and is_nilpotent(m - m.one())):
                return None
            normal[m] = m.restrict_scalars()
    generators = [g.restrict_scalars() for g in group.generators]
    return _unipotent_order([*normal.values()], generators) if normal else 1


def _unipotent_order(normal: Sequence[Matrix], generators: Sequence[Matrix]) -> int | None:
    """The order of ⟨normal⟩^G, or None if that group is not unipotent."""
    count = len(generators)

    def fixed_module(matrices: Sequence[Matrix]) -> Matrix:
        return largest_submodule(fixed_space(matrices[count:], matrices[0].one()), matrices[:count])

    form = triangularise([*generators, *normal], fixed_module)
    if not all(form.diagonal(m).is_identity() for m in normal):
        return None
    x = form.change_of_basis
    return order_of_normal_closure(
        (m.conjugate(x) for m in normal), [g.conjugate(x) for g in generators]
    )
