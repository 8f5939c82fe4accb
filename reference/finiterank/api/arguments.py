"""Bringing a group, a subgroup and a matrix into one general linear group."""

from finiterank.api.common_field import over_common_field
from finiterank.errors import BadShapeError, InputError
from finiterank.group import MatrixGroup


def together(*groups: MatrixGroup) -> tuple[MatrixGroup, ...]:
    """The groups over one field. They must have one degree."""
    for group in groups:
        if not isinstance(group, MatrixGroup):
            raise InputError(f"a MatrixGroup is needed, not {type(group).__name__}")
        if group.degree != groups[0].degree:
            raise BadShapeError(f"the degrees {groups[0].degree} and {group.degree} differ")
    return over_common_field(*groups)


def cyclic_group(x: object, group: MatrixGroup) -> MatrixGroup:
    """The group on one matrix, whose entries may use the names of the field of another group."""
    try:
        return MatrixGroup([x], group.field)
    except InputError:
        # Read without the field, an entry such as 5 or 1/5 would pass for a rational number.
        if (cyclic := MatrixGroup([x])).field.characteristic != group.field.characteristic:
            raise
        return cyclic
