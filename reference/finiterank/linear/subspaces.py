"""Subspaces of row vectors. A subspace is the matrix of its reduced echelon basis."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, repeat
from operator import mul

from finiterank.fields.base import Grid
from finiterank.linear.matrix import Matrix


def row_space(matrix: Matrix) -> Matrix:
    """The span of the rows."""
    echelon, rank = matrix.grid.rref()
    if rank < echelon.nrows():
        width = echelon.ncols()
        echelon = matrix.field.base.grid(rank, width, echelon.entries()[: rank * width])
    return Matrix(matrix.field, echelon)


def grid_pivots(echelon: Grid, rank: int) -> list[int]:
    """The column of the leading entry in each nonzero row of an echelon form."""
    found: list[int] = []
    for column in range(echelon.ncols()):
        if len(found) < rank and echelon[len(found), column]:
            found.append(column)
    return found


def pivots(space: Matrix) -> list[int]:
    """The column of the leading entry in each basis vector."""
    m = space.field.degree
    return [column // m for column in grid_pivots(space.grid, space.grid.nrows())[::m]]


def independent_rows(matrix: Matrix) -> list[int]:
    """The indices of the rows that are not combinations of earlier ones."""
    m = matrix.field.degree
    return [row // m for row in grid_pivots(*matrix.grid.transpose().rref())[::m]]


def kernel(matrix: Matrix) -> Matrix:
    """The vectors v with v·matrix = 0."""
    base, size = matrix.field.base, matrix.grid.nrows()
    echelon, rank = matrix.grid.transpose().rref()
    leading = grid_pivots(echelon, rank)
    entries = []
    for free in sorted(set(range(size)) - set(leading)):
        vector = [base.scalar(0)] * size
        vector[free] = base.scalar(1)
        for row, column in enumerate(leading):
            vector[column] = -echelon[row, free]
        entries += vector
    return row_space(Matrix(matrix.field, base.grid(size - rank, size, entries)))


def remainder(vectors: Matrix, space: Matrix) -> Matrix:
    """Each vector modulo the subspace: zero exactly for the vectors that lie in it."""
    return vectors - vectors.submatrix(range(vectors.height), pivots(space)) * space


def intersection(first: Matrix, second: Matrix) -> Matrix:
    """The intersection of the span of the rows of ``first`` with the subspace ``second``."""
    return row_space(kernel(remainder(first, second)) * first)


def common_kernel(matrices: Iterable[Matrix], space: Matrix) -> Matrix:
    """The vectors of the subspace that all the matrices send to zero."""
    for matrix in matrices:
        if not (images := space * matrix).is_zero():
            space = row_space(kernel(images) * space)
        if not space.height:
            break
    return space


def fixed_space(matrices: Iterable[Matrix], identity: Matrix) -> Matrix:
    """The paper's Fix: the vectors that all the matrices fix."""
    return common_kernel((matrix - identity for matrix in matrices), identity)


def largest_submodule(space: Matrix, generators: Sequence[Matrix]) -> Matrix:
    """The largest invariant subspace inside a given one: the loop of Section 4.2."""
    while moved := [g for g in generators if not remainder(space * g, space).is_zero()]:  # Step 2
        for g in moved:
            space = intersection(space * g, space)
    return space  # Step 3


def generated_submodule(vectors: Matrix, generators: Sequence[Matrix]) -> Matrix:
    """The smallest invariant subspace that holds the vectors."""
    space = row_space(vectors)
    while True:
        larger = row_space(Matrix.stack([space, *(space * g for g in generators)]))
        if larger.height == space.height:
            return space
        space = larger


def power_basis(space: Matrix, theta: Matrix, degree: int) -> Matrix:
    """A basis v, vθ, …, w, wθ, … of a subspace on which θ generates a field of this degree."""
    if degree == 1:
        return space
    rows: list[Matrix] = []
    while len(rows) < space.height:
        taken = pivots(row_space(Matrix.stack(rows))) if rows else []
        new = next(i for i, column in enumerate(pivots(space)) if column not in taken)
        start = space.submatrix([new], range(space.width))
        rows += accumulate(repeat(theta, degree - 1), mul, initial=start)
    return Matrix.stack(rows)
