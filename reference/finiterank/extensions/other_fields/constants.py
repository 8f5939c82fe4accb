"""Groups that differ only by scalars from a group without variables."""

from typing import cast

from finiterank.extensions.other_fields.flag import plain_group, scalar_matrix
from finiterank.extensions.other_fields.witness import has_witness
from finiterank.fields.rational_function import RationalFunction
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.runtime import cached
from finiterank.shortcuts import implementation as shortcuts


def plain_decision(group: MatrixGroup) -> bool | None:
    """Whether G is solvable-by-finite, if it is constant up to scalars, and otherwise None.

    Such a G and its constant group are equal modulo central subgroups of finite rank. So the answer
    also tells whether the rank is finite, and in characteristic p the centre has finite index.
    """
    if not group.field.variables:
        return True
    if has_witness(group, 0) or (constant := _constant_group(group)) is None:
        return None
    return bool(group.field.characteristic) or shortcuts.is_solvable_by_finite(constant)


@cached
def _constant_group(group: MatrixGroup) -> MatrixGroup | None:
    """Scalar multiples of the generators, in the basis that we find, that are free of variables."""
    generators = []
    for g in plain_group(group).generators:
        leading = next(filter(None, g.rows()[0]))
        constant = without_variables(g) or without_variables(
            g * scalar_matrix(1 / leading, g.height)
        )
        if constant is None:
            return None
        generators.append(constant)
    return MatrixGroup(generators)


def without_variables(g: Matrix) -> Matrix | None:
    """A square matrix over the field of constants, or None if it holds a variable."""
    entries = cast("list[RationalFunction]", g.grid.entries())
    if not all(f.is_constant() for f in entries):
        return None
    field, size = g.field.constants, g.grid.nrows()
    return Matrix(field, field.base.grid(size, size, [field.scalar(f.constant()) for f in entries]))
