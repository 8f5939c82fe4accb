"""Finitely generated matrix groups."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from finiterank.entries.display import group_latex, group_repr, group_text
from finiterank.entries.python_values import read_matrices
from finiterank.entries.sage_objects import Sage, is_from_sage, sage_generators, to_sage
from finiterank.errors import BadFieldError, BadShapeError, SingularMatrixError
from finiterank.fields.field import Field
from finiterank.linear.matrix import Matrix

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, init=False, repr=False)
class MatrixGroup:
    """The subgroup of GL(n, F) that one or more matrices generate.

    A generator is a ``Matrix``, a matrix of SymPy or Sage, or nested lists of integers, fractions,
    strings and numbers of those systems. A matrix group of Sage stands for its generators. Without
    ``field``, F is the field that the entries generate. Two objects are equal when they list the
    same generators over the same field.

    >>> MatrixGroup([[[2, 0], [0, 1]], [[1, "1/2"], [0, 1]]]).degree
    2
    """

    generators: tuple[Matrix, ...]

    def __init__(self, generators: Iterable[object], field: Field | None = None) -> None:
        object.__setattr__(self, "generators", _checked(_as_matrices(generators, field)))

    @property
    def field(self) -> Field:
        """The field F."""
        return self.generators[0].field

    @property
    def degree(self) -> int:
        """The degree n."""
        return self.generators[0].height

    @property
    def identity(self) -> Matrix:
        """The identity element."""
        return self.generators[0].one()

    @property
    def inverses(self) -> tuple[Matrix, ...]:
        """The inverses of the generators."""
        return tuple(g.inverse() for g in self.generators)

    def conjugate(self, x: Matrix) -> MatrixGroup:
        """The paper's Gˣ = x⁻¹Gx."""
        return MatrixGroup(g.conjugate(x) for g in self.generators)

    def to_sympy(self) -> list[sympy.Matrix]:
        """The generators as SymPy matrices."""
        from finiterank.entries.sympy_bridge import to_sympy  # loads SymPy

        return [to_sympy(g) for g in self.generators]

    def to_sage(self) -> Sage:
        """The group as a matrix group of Sage, on the same generators. Sage must be running."""
        return to_sage(self.generators)

    @cached_property
    def _results(self) -> dict[Hashable, object]:
        """What has been computed about this group; see ``runtime.cached``."""
        return {}

    def __reduce__(self) -> tuple[type[MatrixGroup], tuple[object, ...]]:
        return MatrixGroup, (self.generators,)

    def __repr__(self) -> str:
        return group_repr(self.generators)

    def __str__(self) -> str:
        return group_text(self.generators)

    def _repr_latex_(self) -> str:
        return f"${group_latex(self.generators)}$"


def _as_matrices(generators: Iterable[object], field: Field | None) -> tuple[Matrix, ...]:
    if is_from_sage(generators):
        generators = sage_generators(generators)
    if isinstance(generators, str) or not isinstance(generators, Iterable):
        raise BadShapeError("a group needs a list of matrices; to read text, use parse")
    given = list(generators)
    ready = tuple(g for g in given if isinstance(g, Matrix))
    if len(ready) == len(given) and all(g.field == (field or ready[0].field) for g in ready):
        return ready
    return tuple(read_matrices(given, field))


def _checked(generators: tuple[Matrix, ...]) -> tuple[Matrix, ...]:
    if not generators:
        raise BadShapeError("a group needs a generator; for the trivial group, give the identity")
    degree = generators[0].height
    for number, g in enumerate(generators, 1):
        if (g.height, g.width) != (degree, degree) or not degree:
            raise BadShapeError(
                f"generator {number} is {g.height} by {g.width}; "
                "generators must be square, of one size, and not empty"
            )
        if g.field != generators[0].field:
            raise BadFieldError(f"generator {number} is over {g.field}, unlike generator 1")
        if g.grid.rref()[1] < g.grid.nrows():
            raise SingularMatrixError(f"generator {number} is singular")
    return generators
