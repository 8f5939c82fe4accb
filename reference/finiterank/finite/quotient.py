"""Finite quotients of a matrix group."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Generic

from finiterank.finite.chain import Acting, E, StabiliserChain
from finiterank.finite.words import Word
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True, eq=False)
class Quotient(Generic[E]):
    """A homomorphism onto a finite group. ``action`` may give None for a matrix outside G."""

    chain: StabiliserChain[E]
    action: Callable[[Matrix], E | None]

    @property
    def relators(self) -> list[Word]:
        """Defining relators of the finite group, short ones first."""
        return sorted(self.chain.relators, key=lambda word: word.length)

    def order_of(self, matrix: Matrix) -> int:
        """The order of the image of an element of G."""
        image = self.action(matrix)
        assert image is not None, "the matrix lies in the group"
        power, order = image, 1
        while power.first_moved(0) is not None:
            power, order = power * image, order + 1
        return order

    def word_for(self, matrix: Matrix) -> Word | None:
        """A word with the same image as a matrix. None proves the matrix to lie outside G."""
        image = self.action(matrix)
        return None if image is None else self.chain.word_for(image)


FiniteQuotient = Quotient[Acting]
