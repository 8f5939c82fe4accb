"""The Euclidean space on which a group of finite rank in characteristic p acts."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from finiterank.extensions.other_fields.constants import plain_decision
from finiterank.extensions.other_fields.decision import triangular_subgroup
from finiterank.extensions.other_fields.flag import likely_form
from finiterank.extensions.other_fields.length import squared_length
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import row_space
from finiterank.runtime import cached, narrate

Blocks = tuple[Matrix, ...]


class TranslationSpace:
    """V = (H modulo torsion) ⊗ Q, for a unipotent-by-abelian normal subgroup H of finite index.

    Its dimension is h(G), and the squared length makes it Euclidean. An element is handled through
    its diagonal blocks in some form of G, which hold its eigenvalues.
    """

    def __init__(self, generators: Sequence[Blocks], normal: Iterable[Blocks]) -> None:
        self.basis: list[Blocks] = []
        self._gram: list[list[Fraction]] = []
        pending = list(dict.fromkeys(normal))
        for h in pending:
            if not (length := _length(h)):
                continue
            row = self._products(h)
            gram = [[*old, new] for old, new in zip(self._gram, row, strict=True)]
            gram.append([*row, length])
            if row_space(Matrix.from_rows(gram)).height == len(gram):
                self.basis, self._gram = [*self.basis, h], gram
                pending += [_conjugate(h, g) for g in generators]

    @property
    def gram(self) -> Matrix:
        """The inner products of the basis."""
        return Matrix.from_rows(self._gram)

    def coordinates(self, translations: Sequence[Blocks]) -> Matrix:
        """One row for each element, which should centralise a subgroup of finite index."""
        return Matrix.from_rows([self._products(t) for t in translations]) * self.gram.inverse()

    def action(self, g: Blocks) -> Matrix:
        """The matrix of conjugation by an element of G."""
        return self.coordinates([_conjugate(h, g) for h in self.basis])

    def _products(self, t: Blocks) -> list[Fraction]:
        if not (length := _length(t)):
            return [length] * len(self.basis)
        products = (tuple(a * b for a, b in zip(t, h, strict=True)) for h in self.basis)
        return [(_length(x) - length - self._gram[i][i]) / 2 for i, x in enumerate(products)]


@cached
def translation_space(group: MatrixGroup) -> TranslationSpace:
    """The space of a group of finite rank in characteristic p."""
    if not group.field.variables:
        return TranslationSpace([], [])
    # Where the centre has finite index, every element is a translation.
    letters = tuple(map(Word.generator, range(len(group.generators))))
    words = letters if plain_decision(group) else triangular_subgroup(group)
    assert words is not None, "the group is solvable-by-finite"
    blocks = likely_form(group).blocks_of_each(group.generators)
    normal = zip(*(evaluate(words, block) for block in blocks), strict=True)
    space = TranslationSpace(list(zip(*blocks, strict=True)), normal)
    narrate("The valuations of the eigenvalues span dimension %d.", len(space.basis))
    return space


def _length(g: Blocks) -> Fraction:
    return sum(map(squared_length, g), Fraction(0))


def _conjugate(h: Blocks, g: Blocks) -> Blocks:
    return tuple(a.conjugate(b) for a, b in zip(h, g, strict=True))
