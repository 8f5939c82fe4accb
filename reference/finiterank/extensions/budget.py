"""A limit on work, counted in steps so that a question always gets the same reply."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from finiterank.errors import UndecidedError
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix
from finiterank.runtime import current_settings


class Budget:
    """The steps that are left for one task. A step is about one product of small matrices."""

    def __init__(self, task: str) -> None:
        self._task = task
        self._left = self._limit = current_settings().budget

    def spend(self, steps: int) -> None:
        """Raise ``UndecidedError`` once the budget is used up."""
        self._left -= steps
        if self._left < 0:
            raise UndecidedError(
                f"{self._task} takes more than {self._limit} steps; "
                "raise --budget, or in Python settings(budget=…)"
            )

    def spend_on_product(self, size: int, bits: int) -> None:
        """Pay for work on square matrices of this size, with entries of this many bits."""
        self.spend((1 + size * size // 64) * (1 + bits // 256))

    def spend_on(self, matrix: Matrix) -> Matrix:
        """Pay for a matrix that has been formed, and hand it back."""
        bits = max(entry.height_bits() for entry in matrix.rational.entries())
        self.spend_on_product(matrix.grid.nrows(), bits)
        return matrix

    def power(self, matrix: Matrix, exponent: int) -> Matrix:
        """A positive power, paid for square by square, so that it cannot outgrow memory."""
        result = matrix
        for bit in bin(exponent)[3:]:
            result = self.spend_on(result * result * matrix if bit == "1" else result * result)
        return result

    def evaluate(self, words: Sequence[Word], group: MatrixGroup) -> list[Matrix]:
        """The values of words, paid for product by product."""
        generators = [_Paying(g, self) for g in group.generators]
        return [value.matrix for value in evaluate(words, generators)]


@dataclass(frozen=True)
class _Paying:
    matrix: Matrix
    budget: Budget

    def __mul__(self, other: _Paying) -> _Paying:
        return _Paying(self.budget.spend_on(self.matrix * other.matrix), self.budget)

    def inverse(self) -> _Paying:
        return _Paying(self.matrix.inverse(), self.budget)
