"""Unitriangular form, and the central series that it gives."""

from collections.abc import Callable, Sequence

from flint import fmpq

from finiterank.errors import NotUnipotentError
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import fixed_space

# Rational coordinates on a unipotent group, or None outside it. The elements whose first i
# coordinates vanish must form term i of a central series, on which coordinate i is additive.
CentralCoordinates = Callable[[Matrix], Sequence[fmpq] | None]


def unitriangular_form(generators: Sequence[Matrix]) -> BlockForm:
    """A form with identity blocks. By Kolchin's theorem a group has one just if it is unipotent."""

    def fixed(matrices: Sequence[Matrix]) -> Matrix:
        space = fixed_space(matrices, matrices[0].one())
        if not space.height:
            raise NotUnipotentError("the group is not unipotent")
        return space

    return triangularise(generators, fixed)


def superdiagonal_coordinates(form: BlockForm) -> CentralCoordinates:
    """The entries above the diagonal, nearest superdiagonal first, as in Section 2.1."""
    blocks, m = form.ranges, form.change_of_basis.field.degree
    positions = [
        (i * m, j * m + k)
        for distance in range(1, len(blocks))
        for rows, columns in zip(blocks, blocks[distance:], strict=False)
        for i in rows
        for j in columns
        for k in range(m)
    ]
    rest = [(i * m, j) for rows in blocks for i in rows for j in range(rows.stop * m)]

    def coordinates(matrix: Matrix) -> Sequence[fmpq] | None:
        entries = (matrix.conjugate(form.change_of_basis) - matrix.one()).rational
        if any(entries[position] for position in rest):
            return None
        return [entries[position] for position in positions]

    return coordinates
