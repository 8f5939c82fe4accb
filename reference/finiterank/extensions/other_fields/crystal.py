"""G modulo its largest finite normal subgroup τ(G), in characteristic p: a space group."""

from collections.abc import Sequence
from functools import partial
from itertools import combinations

from flint import fmpq

from finiterank.extensions.other_fields.flag import likely_form
from finiterank.extensions.other_fields.translations import Blocks, translation_space
from finiterank.extensions.series import series_reaches_one
from finiterank.fields.field import RATIONALS
from finiterank.fields.powers import product_of_powers
from finiterank.finite.chain import Acting, StabiliserChain
from finiterank.finite.congruence_image import congruence_image
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import pivots, row_space


class Crystal:
    """The finite point group, by which an infinite G acts on its space V, and the lattice below.

    The kernel T of the action is the group of translations, and T/τ(G) is a lattice in V. ``basis``
    has words for a basis of it, and the ``relators`` define G/τ(G).
    """

    def __init__(self, group: MatrixGroup) -> None:
        self._generators, self._form = group.generators, likely_form(group)
        self._space = translation_space(group)
        self._blocks = self._form.blocks_of_each(group.generators)
        self.point_group = MatrixGroup(map(self._space.action, zip(*self._blocks, strict=True)))
        # The congruence kernel is torsion-free, so this image is the point group itself.
        self._image = congruence_image(self.point_group)
        self._kernel = self._image.presentation.relators
        self._vectors = self._space.coordinates(self._values(self._kernel))
        self.basis, self._lattice = self._closed_lattice()

    @property
    def point_order(self) -> int:
        """The order of the point group."""
        return self._image.order

    @property
    def squared_covolume(self) -> fmpq:
        """The determinant of the inner products of the basis of the lattice."""
        return self._space.gram.rational.det() * self._lattice.rational.det() ** 2

    def is_solvable(self) -> bool:
        """Whether the point group is solvable."""
        chain = partial(StabiliserChain[Acting], point_limit=None)
        return series_reaches_one(self._image._quotient.chain.generators, chain, derived=True)

    def relators(self) -> list[Word]:
        """Relators of G/τ(G) on the generators of G."""
        words, vectors = self._with_conjugates(self.basis, self._lattice)
        rewritten = self._words(Matrix.stack([self._vectors, vectors]))
        assert rewritten is not None, "the lattice is closed"
        pairs = zip([*self._kernel, *words], rewritten, strict=True)
        return [
            *(word * other.inverse() for word, other in pairs if word is not other),
            *(a.commutator(b) for a, b in combinations(self.basis, 2)),
        ]

    def word_for(self, x: Matrix) -> Word | None:
        """A word that equals x modulo τ(G), if x lies in G. None proves that it does not."""
        if not self._form.fits(x):
            return None
        blocks = tuple(self._form.blocks(x))
        if (top := self._image._quotient.word_for(self._space.action(blocks))) is None:
            return None
        (inverse,) = self._values([top.inverse()])
        rest = tuple(a * b for a, b in zip(blocks, inverse, strict=True))
        bottom = self._words(self._space.coordinates([rest]))
        return None if bottom is None else bottom[0] * top

    def affine_generators(self) -> list[Matrix]:
        """The generators of G/τ(G) as matrices [[P, 0], [c, 1]] over Q.

        The shift of a word is linear in the unknown shifts c of the generators, and must be the
        known vector for each relator of the point group. As H²(P, V) = 0, there is a solution.
        """
        linear, size = self.point_group.generators, self.point_group.degree
        whole = Matrix.identity(size * (len(linear) + 1))
        top, below = range(size), range(size, whole.height)
        generic = [
            Matrix.block_diagonal([p, whole.submatrix(below, below)])
            + whole.submatrix(range(whole.height), below[j * size : (j + 1) * size])
            * whole.submatrix(top, range(whole.width))
            for j, p in enumerate(linear)
        ]
        equations = [
            [*(value[k, i] for k in below), self._vectors[number, i]]
            for number, value in enumerate(evaluate(self._kernel, generic))
            for i in top
        ]
        echelon = row_space(Matrix.from_rows(equations))
        shifts = {column: echelon[row, len(below)] for row, column in enumerate(pivots(echelon))}
        assert len(below) not in shifts, "the extension splits over Q"
        zero, one = RATIONALS.element(0), RATIONALS.element(1)
        rows = ([shifts.get(j * size + i, zero) for i in top] for j in range(len(linear)))
        return [
            Matrix.from_rows([*([*row, zero] for row in p.rows()), [*shift, one]])
            for p, shift in zip(linear, rows, strict=True)
        ]

    def _values(self, words: Sequence[Word]) -> list[Blocks]:
        return list(zip(*(evaluate(words, block) for block in self._blocks), strict=True))

    def _with_conjugates(self, words: Sequence[Word], rows: Matrix) -> tuple[list[Word], Matrix]:
        linear = self.point_group.generators
        conjugates = [w.conjugate(Word.generator(j)) for j in range(len(linear)) for w in words]
        return [*words, *conjugates], Matrix.stack([rows, *(rows * p for p in linear)])

    def _closed_lattice(self) -> tuple[list[Word], Matrix]:
        """A basis of the lattice that the conjugates of the point group's relators span."""
        words, rows = _reduced_basis(self._kernel, self._vectors)
        while True:
            more, larger = _reduced_basis(*self._with_conjugates(words, rows))
            if len(more) == len(words) and abs(larger.rational.det()) == abs(rows.rational.det()):
                return words, rows
            words, rows = more, larger

    def _words(self, vectors: Matrix) -> list[Word] | None:
        """Words for vectors of the lattice, or None if one lies outside."""
        exponents, denominator = (vectors * self._lattice.inverse()).rational.numer_denom()
        if denominator != 1:
            return None
        return [_product(self.basis, list(map(int, row))) for row in exponents.tolist()]


def _reduced_basis(words: Sequence[Word], vectors: Matrix) -> tuple[list[Word], Matrix]:
    """Words and vectors for an LLL-reduced basis of the lattice that some translations span."""
    first: dict[Matrix, Word] = {}
    for i, word in enumerate(words):
        first.setdefault(vectors.submatrix([i], range(vectors.width)), word)
    distinct = Matrix.stack(list(first))
    reduced, transform = distinct.rational.numer_denom()[0].lll(True)
    pairs = zip(reduced.tolist(), transform.tolist(), strict=True)
    exponents = [list(map(int, row)) for vector, row in pairs if any(vector)]
    words = [_product(list(first.values()), row) for row in exponents]
    return words, Matrix.from_rows(exponents) * distinct


def _product(words: Sequence[Word], exponents: Sequence[int]) -> Word:
    return product_of_powers(words, exponents, Word.identity())
