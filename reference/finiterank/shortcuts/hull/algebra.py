"""The Lie algebra of the unipotent radical of the hull, as a space of row vectors.

A vector lists the translation coordinates, and then the coefficients of the entries of a nilpotent
matrix, in those rows and columns where it can be nonzero.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from finiterank.fields.base import Scalar
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import modulo
from finiterank.linear.reconstruction import guesses
from finiterank.linear.subspaces import pivots, row_space


@dataclass(frozen=True)
class Conjugation:
    """The map (t, y) ↦ (t permuted, ayb). It keeps aᵀ and b, written over the prime field."""

    sources: tuple[int, ...]
    left: Matrix
    right: Matrix
    field_degree: int

    def modulo(self, prime: int) -> Conjugation | None:
        left, right = modulo(self.left, prime), modulo(self.right, prime)
        if left is None or right is None:
            return None
        return Conjugation(self.sources, left, right, self.field_degree)

    def __call__(self, vectors: Matrix) -> Matrix:
        """The image of each row. All are multiplied at once, first by b and then by a."""
        entries, width, count = vectors.grid.entries(), vectors.width, len(self.sources)
        starts = range(0, len(entries), width)
        y = [x for start in starts for x in entries[start + count : start + width]]
        if y:
            y = self._transposed_products(y, self.right, self.left)
            y = self._transposed_products(y, self.left, self.right)
        images: list[Scalar] = []
        for row, start in enumerate(starts):
            images += [entries[start + source] for source in self.sources]
            images += y[row * (width - count) : (row + 1) * (width - count)]
        return Matrix(vectors.field, vectors.field.base.grid(vectors.height, width, images))

    def _transposed_products(self, y: list[Scalar], factor: Matrix, other: Matrix) -> list[Scalar]:
        """The transposes of the products with a factor, of matrices listed one after another."""
        m, width = self.field_degree, factor.height
        products = (factor.field.base.grid(len(y) // width, width, y) * factor.grid).entries()
        size = width * other.height // m
        order = [i + j + k for j in range(0, width, m) for i in range(0, size, width) for k in range(m)]
        return [products[start + i] for start in range(0, len(y), size) for i in order]


@dataclass(frozen=True)
class Module:
    """A subspace by its reduced echelon ``basis``, and the matrices of some maps on that basis."""

    basis: Matrix
    operators: dict[Conjugation, Matrix]


def generated_module(seeds: Matrix, maps: Sequence[Conjugation]) -> Module:
    """The smallest invariant subspace that holds some rational vectors, not all zero.

    Modulo a prime it is no larger. So a rational subspace of that dimension is the answer, once
    it is seen to hold the seeds and to be invariant.
    """
    maps = list(dict.fromkeys(maps))

    def image(prime: int) -> Matrix | None:
        vectors, reduced = modulo(seeds, prime), [m for f in maps if (m := f.modulo(prime))]
        return None if vectors is None or len(reduced) < len(maps) else _spin(vectors, reduced)

    for basis in guesses(image):
        rows, columns = range(basis.height), pivots(basis)
        if seeds.submatrix(range(seeds.height), columns) * basis == seeds:
            images = {f: f(basis) for f in maps}
            operators = {f: vectors.submatrix(rows, columns) for f, vectors in images.items()}
            if all(operators[f] * basis == images[f] for f in maps):
                return Module(basis, operators)
    raise AssertionError("there is no last prime")


def _spin(vectors: Matrix, maps: Sequence[Conjugation]) -> Matrix:
    parts: list[tuple[Matrix, list[int]]] = []
    while True:
        for part, columns in parts:
            vectors -= vectors.submatrix(range(vectors.height), columns) * part
        if not (new := row_space(vectors)).height:
            return row_space(Matrix.stack([new, *(part for part, _ in parts)]))
        parts.append((new, pivots(new)))
        vectors = Matrix.stack([f(new) for f in maps])
