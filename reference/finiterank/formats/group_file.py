"""What a file holds."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from finiterank.entries.limits import DEFAULT_LIMITS, InputLimits
from finiterank.entries.messages import quoted
from finiterank.errors import BadShapeError, InputError, SingularMatrixError
from finiterank.fields.field import Field
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True)
class Request:
    """How a file is to be read. The names of the field ``scope`` need no definition in it."""

    format: str | None = None
    limits: InputLimits = DEFAULT_LIMITS
    group: str | None = None
    subgroup: str | None = None
    scope: Field | None = None


@dataclass(frozen=True)
class Origin:
    """The name that a text gives to a group, and the line that defines it."""

    name: str | None = None
    line: int | None = None


@dataclass(frozen=True)
class GroupFile:
    """A group, with perhaps a second group that is meant to lie in it, and some free text.

    The origins, and the ``notes`` on what might have been meant otherwise, are not compared.

    >>> GroupFile(MatrixGroup([[[2]]]), MatrixGroup([[[4]]])).subgroup
    MatrixGroup([[[4]]])
    """

    group: MatrixGroup
    subgroup: MatrixGroup | None = None
    description: str | None = None
    origin: Origin = field(default=Origin(), compare=False, repr=False)
    subgroup_origin: Origin = field(default=Origin(), compare=False, repr=False)
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)


@dataclass(frozen=True)
class Contents:
    """The square matrices in a file, over one field, before they are known to make groups."""

    generators: Sequence[Matrix]
    subgroup: Sequence[Matrix] | None = None
    description: str | None = None
    origin: Origin = Origin()
    subgroup_origin: Origin = Origin()
    notes: tuple[str, ...] = ()

    def chosen(self, request: Request) -> Contents:
        """What was asked for, where the only names are those of a group file's two keys."""
        parts = dict.fromkeys(("G", "generators"), (self.generators, self.origin))
        if self.subgroup is not None:
            parts |= dict.fromkeys(("H", "subgroup"), (self.subgroup, self.subgroup_origin))
        for name in (request.group, request.subgroup):
            if name is not None and name not in parts:
                known = ", ".join(parts)
                raise InputError(f"no group is called {quoted(name)}; the names here are {known}")
        generators, origin = parts[request.group or "G"]
        whole = generators is self.generators
        subgroup = parts.get(request.subgroup or ("H" if whole else ""), (None, Origin()))
        return Contents(generators, subgroup[0], self.description, origin, subgroup[1], self.notes)

    def assemble(self) -> GroupFile:
        """The groups. A subgroup with no generators is trivial."""
        group = MatrixGroup(self.generators)
        subgroup = None if self.subgroup is None else _subgroup(self.subgroup, group)
        return GroupFile(
            group, subgroup, self.description, self.origin, self.subgroup_origin, self.notes
        )


def _subgroup(generators: Sequence[Matrix], group: MatrixGroup) -> MatrixGroup:
    for number, matrix in enumerate(generators, 1):
        if (matrix.height, matrix.width) != (group.degree, group.degree):
            raise BadShapeError(
                f"subgroup generator {number} is {matrix.height} by {matrix.width}, "
                f"but the group has degree {group.degree}"
            )
    try:
        return MatrixGroup(generators or [group.identity])
    except SingularMatrixError as error:
        raise SingularMatrixError(f"subgroup {error}") from None
