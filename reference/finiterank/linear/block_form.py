"""Block upper triangular forms. The invariant subspaces are spanned by the last basis vectors."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import pivots, remainder, row_space


@dataclass(frozen=True)
class BlockForm:
    """A change of basis x that makes x⁻¹gx block upper triangular for each g in some group."""

    change_of_basis: Matrix
    block_sizes: tuple[int, ...]

    @staticmethod
    def single_block(identity: Matrix) -> BlockForm:
        """The form that every group has."""
        return BlockForm(identity, (identity.height,))

    @property
    def ranges(self) -> list[range]:
        """The rows of each diagonal block."""
        return [range(*ends) for ends in pairwise(accumulate(self.block_sizes, initial=0))]

    def blocks(self, matrix: Matrix) -> list[Matrix]:
        """The diagonal blocks of a matrix: the paper's μ₁, …, μ_k."""
        triangular = matrix.conjugate(self.change_of_basis)
        return [triangular.submatrix(rows, rows) for rows in self.ranges]

    def blocks_of_each(self, matrices: Sequence[Matrix]) -> list[list[Matrix]]:
        """For each i, the i-th diagonal blocks of all the matrices."""
        table = [self.blocks(matrix) for matrix in matrices]
        return [[blocks[i] for blocks in table] for i in range(len(self.block_sizes))]

    def diagonal(self, matrix: Matrix) -> Matrix:
        """The block diagonal of a matrix: the paper's μ."""
        return Matrix.block_diagonal(self.blocks(matrix))

    def fits(self, matrix: Matrix) -> bool:
        """Whether the change of basis makes this matrix block upper triangular."""
        triangular = matrix.conjugate(self.change_of_basis)
        return all(triangular.submatrix(rows, range(rows.start)).is_zero() for rows in self.ranges)

    def refined(self, forms: Sequence[BlockForm]) -> BlockForm:
        """The form x·diag(x₁, …, x_k), from a form of each diagonal block."""
        inner = Matrix.block_diagonal([form.change_of_basis for form in forms])
        sizes = tuple(size for form in forms for size in form.block_sizes)
        return BlockForm(self.change_of_basis * inner, sizes)


def triangularise(
    matrices: Sequence[Matrix], invariant_subspace: Callable[[Sequence[Matrix]], Matrix]
) -> BlockForm:
    """Split along invariant subspaces for as long as the given function finds proper ones.

    The function receives the matrices as they act on one factor. Where it returns the zero
    subspace or the whole space, that factor becomes a block.
    """
    return split(matrices, lambda factor: [invariant_subspace(factor)])


def split(
    matrices: Sequence[Matrix], invariant_subspaces: Callable[[Sequence[Matrix]], list[Matrix]]
) -> BlockForm:
    """The same along several independent subspaces at once, so that their sum stays direct."""
    one = matrices[0].one()
    size, every = one.height, range(one.height)
    spaces = [space for space in invariant_subspaces(matrices) if 0 < space.height < size]
    if not spaces:
        return BlockForm.single_block(one)
    total = row_space(Matrix.stack(spaces))
    factors = [[space * m.submatrix(every, pivots(space)) for m in matrices] for space in spaces]
    if outside := sorted(set(every) - set(pivots(total))):
        images = (remainder(m.submatrix(outside, every), total) for m in matrices)
        factors.insert(0, [image.submatrix(range(len(outside)), outside) for image in images])
        spaces.insert(0, one.submatrix(outside, every))
    form = BlockForm(Matrix.stack(spaces).inverse(), tuple(space.height for space in spaces))
    return form.refined([split(factor, invariant_subspaces) for factor in factors])
