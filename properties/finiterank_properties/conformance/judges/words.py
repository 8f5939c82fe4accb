"""The values of words that another program wrote, which may be too large to write down."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from finiterank import Matrix, MatrixGroup, Word
from finiterank.finite.words import evaluate
from finiterank.linear.modular import LARGE, invertible_images
from finiterank_spec.evidence import OutOfReachError

# The value of a word of this length cannot be much larger than the question was.
SAFE_LENGTH = 300
MOST_CHARACTERS = 10**6


@dataclass(frozen=True)
class _Watched:
    """A matrix whose products give up when they grow. No timer can interrupt FLINT."""

    matrix: Matrix

    def __mul__(self, other: _Watched) -> _Watched:
        product = self.matrix * other.matrix
        if sum(len(str(x)) for x in product.grid.entries()) > MOST_CHARACTERS:
            raise OutOfReachError("the value of a word is too large")
        return _Watched(product)

    def inverse(self) -> _Watched:
        return _Watched(self.matrix.inverse())


def first_that_differs(words: Sequence[Word], group: MatrixGroup, target: Matrix) -> int | None:
    """The number, from 1, of a word whose value is not the target, or None if there is none.

    >>> G, a = MatrixGroup([[[2]]]), Word.generator(0)
    >>> first_that_differs([a * a**-1, a ** 10**30], G, G.identity)
    2
    """

    def first(values: Iterable[Matrix], wanted: Matrix) -> int | None:
        return next((number for number, x in enumerate(values, 1) if x != wanted), None)

    if all(word.length <= SAFE_LENGTH for word in words):
        return first(evaluate(words, group.generators), target)
    if group.field.is_number_field:
        *images, image = invertible_images([*group.generators, target], LARGE)
        if number := first(evaluate(words, images), image):
            return number
    return first((x.matrix for x in evaluate(words, [*map(_Watched, group.generators)])), target)
