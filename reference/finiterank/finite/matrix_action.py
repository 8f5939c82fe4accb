"""Base points for a matrix group over F_p.

Nothing here needs proof: any block triangular form gives a correct stabiliser chain. A fine form
with well-chosen vectors gives short orbits.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from random import Random

from flint import nmod_mat

from finiterank.finite.orbits import TooManyPoints, shortest_orbit
from finiterank.finite.tracked import random_words
from finiterank.finite.words import evaluate
from finiterank.linear.block_form import BlockForm, triangularise
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import generated_submodule, independent_rows, kernel, row_space


@dataclass(frozen=True, slots=True)
class BasePoint:
    """Some entries of one row, perhaps only up to a scalar."""

    row: int
    columns: range
    projective: bool

    def image(self, matrix: nmod_mat) -> tuple[int, ...]:
        entries = [int(matrix[self.row, column]) for column in self.columns]
        if self.projective and (first := next((x for x in entries if x), 0)):
            prime = matrix.modulus()
            scale = pow(first, -1, prime)
            return tuple(x * scale % prime for x in entries)
        return tuple(entries)


class Base:
    """The base points of a block triangular form: the diagonal blocks, then each superdiagonal.

    On a diagonal block they are the line of each basis vector, then the vector. Once the nearer
    superdiagonals vanish, each entry of the next is a homomorphism to F_p, and serves as a point.
    """

    def __init__(self, form: BlockForm) -> None:
        blocks = form.ranges
        self.form = form
        self.identity = form.change_of_basis.one().modular
        self.points = [
            BasePoint(row, block, projective)
            for block in blocks
            for row in block
            for projective in (True, False)
        ] + [
            BasePoint(row, range(column, column + 1), False)
            for distance in range(1, len(blocks))
            for rows, columns in zip(blocks, blocks[distance:], strict=False)
            for row in rows
            for column in columns
        ]
        self.unmoved = [point.image(self.identity) for point in self.points]

    def element(self, matrix: Matrix) -> ActingMatrix | None:
        """A matrix over F_p as it acts on these points, or None if it does not fit the form."""
        if not self.form.fits(matrix):
            return None
        return ActingMatrix(matrix.conjugate(self.form.change_of_basis).modular, self)


@dataclass(frozen=True, slots=True)
class ActingMatrix:
    """A block triangular matrix over F_p, as an element of a stabiliser chain."""

    matrix: nmod_mat
    base: Base

    def __mul__(self, other: ActingMatrix) -> ActingMatrix:
        return ActingMatrix(self.matrix * other.matrix, self.base)

    def inverse(self) -> ActingMatrix:
        return ActingMatrix(self.matrix.inv(), self.base)

    def image(self, level: int) -> Hashable:
        return self.base.points[level].image(self.matrix)

    def first_moved(self, start: int) -> int | None:
        if self.matrix == self.base.identity:
            return None
        levels = range(start, len(self.base.points))
        return next(i for i in levels if self.image(i) != self.base.unmoved[i])


def choose_base(generators: Sequence[Matrix], point_limit: int) -> Base:
    """Base points with short orbits for the group that matrices over F_p generate."""
    rng = Random(0)
    form = triangularise(generators, lambda matrices: _some_submodule(matrices, rng))
    blocks = form.blocks_of_each(generators)
    return Base(form.refined([_basis_from_short_orbit(b, point_limit, rng) for b in blocks]))


def _some_submodule(generators: Sequence[Matrix], rng: Random) -> Matrix:
    """A proper submodule if a null vector of a few random algebra elements generates one."""
    whole = generators[0].one()
    if whole.height > 1:
        elements = list(evaluate(random_words(len(generators), 12, rng), generators))
        for a, b, c in zip(elements[::3], elements[1::3], elements[2::3], strict=True):
            for vector in _null_vectors(a + b - c):
                if (space := generated_submodule(vector, generators)).height < whole.height:
                    return space
    return whole


def _basis_from_short_orbit(generators: Sequence[Matrix], limit: int, rng: Random) -> BlockForm:
    """Eigenvectors of group elements have large stabilisers, and so do their images."""
    identity = generators[0].one()
    if identity.height == 1:
        return BlockForm.single_block(identity)
    elements = [*generators, *evaluate(random_words(len(generators), 6, rng), generators)]
    vectors = [v for g in elements for k in (1, 2, 3, 12) for v in _null_vectors(g**k)]
    orbit = shortest_orbit(
        rng.sample(vectors, min(len(vectors), 40)),
        lambda line: [row_space(line * g) for g in generators],
        limit,
    )
    if orbit is None:
        raise TooManyPoints
    rows = Matrix.stack([*orbit.points, identity])
    basis = rows.submatrix(independent_rows(rows), range(identity.width))
    return BlockForm(basis.inverse(), (identity.height,))


def _null_vectors(matrix: Matrix) -> Iterator[Matrix]:
    """A vector killed by f(matrix), for each irreducible factor f of the minimal polynomial."""
    for factor, _ in matrix.modular.charpoly().factor()[1]:
        yield kernel(polynomial_at(factor.coeffs(), matrix)).submatrix([0], range(matrix.width))
