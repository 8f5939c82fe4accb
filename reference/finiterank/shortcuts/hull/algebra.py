"""The Lie algebra of the unipotent radical of the hull, as a space of row vectors.

A vector lists the translation coordinates, and then the coefficients of the entries of a nilpotent
matrix, in those rows and columns where it can be nonzero.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from finiterank.fields.base import Scalar
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import modulo, numerator_modulo, primes
from finiterank.linear.span import GUIDE_PRIME
from finiterank.linear.subspaces import independent_rows, pivots, row_space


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
        order = [
            i + j + k for j in range(0, width, m) for i in range(0, size, width) for k in range(m)
        ]
        return [products[start + i] for start in range(0, len(y), size) for i in order]


@dataclass(frozen=True)
class Module:
    """A subspace by its reduced echelon ``basis``, and the matrices of some maps on that basis."""

    basis: Matrix
    operators: dict[Conjugation, Matrix]


def generated_module(seeds: Matrix, maps: Sequence[Conjugation]) -> Module:
    """The smallest invariant subspace that holds some rational vectors, not all zero."""
    maps, guides, basis = list(dict.fromkeys(maps)), primes(GUIDE_PRIME), row_space(seeds)
    while True:
        rows, columns, operators = range(basis.height), pivots(basis), {}
        for f in maps:
            operators[f] = (images := f(basis)).submatrix(rows, columns)
            if operators[f] * basis != images:
                basis = row_space(_spin(basis, maps, next(guides)))
                break
        else:
            return Module(basis, operators)


def _spin(seeds: Matrix, maps: Sequence[Conjugation], prime: int) -> Matrix:
    """The seeds, and enough images of them to span an invariant subspace modulo the prime.

    The spaces met on the way have far larger echelon forms over Q than the last one.
    """
    reduced = [(f, image) for f in maps if (image := f.modulo(prime))]
    echelons: list[tuple[Matrix, list[int]]] = []

    def new_rows(vectors: Matrix) -> list[int]:
        for part, columns in echelons:
            vectors -= vectors.submatrix(range(vectors.height), columns) * part
        if rows := independent_rows(vectors):
            echelons.append((part := row_space(vectors), pivots(part)))
        return rows

    new_rows(numerator_modulo(seeds, prime))
    found, frontier = [seeds], [seeds]
    while frontier and reduced:
        vectors, frontier = Matrix.stack(frontier), []
        residues = numerator_modulo(vectors, prime)
        chosen = new_rows(Matrix.stack([image(residues) for _, image in reduced]))
        for i, rows in groupby(chosen, key=lambda row: row // vectors.height):
            sources = [row % vectors.height for row in rows]
            frontier.append(reduced[i][0](vectors.submatrix(sources, range(vectors.width))))
        found += frontier
    return Matrix.stack(found)
