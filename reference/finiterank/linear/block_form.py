"""Block upper triangular forms. The invariant subspaces are spanned by the last basis vectors."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import pivots, remainder, with_complement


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
    space, size = invariant_subspace(matrices), matrices[0].height
    if space.height in (0, size):
        return BlockForm.single_block(matrices[0].one())
    inside = pivots(space)
    outside = sorted(set(range(size)) - set(inside))
    on_quotient = [
        remainder(m.submatrix(outside, range(size)), space).submatrix(range(len(outside)), outside)
        for m in matrices
    ]
    on_subspace = [space * m.submatrix(range(size), inside) for m in matrices]
    form = BlockForm(with_complement(space).inverse(), (len(outside), len(inside)))
    return form.refined([triangularise(m, invariant_subspace) for m in (on_quotient, on_subspace)])
