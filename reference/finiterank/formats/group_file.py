"""What a file holds."""

from collections.abc import Sequence
from dataclasses import dataclass

from finiterank.errors import BadShapeError, SingularMatrixError
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True)
class GroupFile:
    """A group, with perhaps a second group that is meant to lie in it, and some free text.

    >>> GroupFile(MatrixGroup([[[2]]]), MatrixGroup([[[4]]])).subgroup
    MatrixGroup([[[4]]])
    """

    group: MatrixGroup
    subgroup: MatrixGroup | None = None
    description: str | None = None


def assemble(
    generators: Sequence[Matrix], subgroup: Sequence[Matrix] | None, description: str | None
) -> GroupFile:
    """The file for matrices over one field. A subgroup with no generators is trivial."""
    group = MatrixGroup(generators)
    if subgroup is None:
        return GroupFile(group, None, description)
    for number, matrix in enumerate(subgroup, 1):
        if (matrix.height, matrix.width) != (group.degree, group.degree):
            raise BadShapeError(
                f"subgroup generator {number} is {matrix.height} by {matrix.width}, "
                f"but the group has degree {group.degree}"
            )
    try:
        return GroupFile(group, MatrixGroup(subgroup or [group.identity]), description)
    except SingularMatrixError as error:
        raise SingularMatrixError(f"subgroup {error}") from None
