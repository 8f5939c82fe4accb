"""Matrix arithmetic that is paid for in advance, as a short program can make enormous numbers.

A mistake in an estimate could waste time or refuse a sound certificate, but never accept one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from math import lcm

from .matrices import Arithmetic, Matrix, identity, stacked
from .refusals import OVERSIZED, require

# The work of one operation of the interpreter, counted in operations on machine words.
INTERPRETED = 200


@dataclass(frozen=True)
class CheckerLimits:
    """Bounds on a check. They are counted, not timed, so every machine gives the same verdict.

    >>> CheckerLimits(work=10**6).memory
    2000
    """

    size: int = field(default=20_000_000, metadata={"help": "bytes in the certificate"})
    work: int = field(default=200_000, metadata={"help": "millions of word operations, estimated"})
    memory: int = field(default=2000, metadata={"help": "megabytes of matrices, estimated"})

    def check(self, name: str, amount: int) -> None:
        """Refuse an amount that is over the limit of this name."""
        limit = getattr(self, name)
        advice = f"raise --max-certificate-{name}, or in Python CheckerLimits({name}=…)"
        require(amount <= limit, f"over the {name} limit of {limit}; {advice}", OVERSIZED)


class Meter:
    """An arithmetic, with the work done and the memory held so far. A modulus of 0 means Q."""

    def __init__(self, arithmetic: Arithmetic, limits: CheckerLimits) -> None:
        self.arithmetic, self.limits, self.work, self.memory = arithmetic, limits, 0, 0

    def charge(self, entries: int, terms: int = 1, size: int = 0, *, kept: bool = False) -> None:
        """Pay for some numbers of ``size`` bits, each a sum of ``terms`` products."""
        words = size // 64 + 1
        self.work += 50 * INTERPRETED + entries * (5 * INTERPRETED + terms * words + words * words)
        memory = self.memory + 500 + 16 * entries * (1 if size < 63 else words + 4)
        self.limits.check("work", self.work // 10**6)
        self.limits.check("memory", memory // 10**6)
        if kept:
            self.memory = memory

    def keep(self, matrix: Matrix) -> Matrix:
        self.charge(matrix.height * matrix.width, size=matrix.bits, kept=True)
        return matrix

    def read(self, rows: Sequence[Sequence[str]], height: int, width: int, name: str) -> Matrix:
        """A matrix of this shape, from entries such as ``-3`` and ``1/2``."""
        shaped = len(rows) == height and all(len(row) == width for row in rows)
        require(shaped, f"{name} has the wrong shape")
        below = {entry.partition("/")[2] for row in rows for entry in row}
        longest = max((len(entry) for row in rows for entry in row), default=0)
        self.charge(height * width, size=4 * (longest + sum(map(len, below))), kept=True)
        # Unlike int, Decimal reads any number of digits.
        denominators = {text: int(Decimal(text or 1)) for text in below}
        common = lcm(*denominators.values())
        parts = ([entry.partition("/") for entry in row] for row in rows)
        numerators = [[int(Decimal(a)) * common // denominators[b] for a, _, b in p] for p in parts]
        return Matrix(numerators, common)

    def stack(self, parts: Sequence[Matrix]) -> Matrix:
        denominators = sum(d.bit_length() for d in {part.denominator for part in parts})
        size = denominators + max((part.bits for part in parts), default=0)
        self.charge(sum(part.height * part.width for part in parts), size=size)
        return stacked(parts)

    def modulo(self, matrix: Matrix, modulus: int) -> Matrix:
        self.charge(matrix.height * matrix.width, size=max(matrix.bits, modulus.bit_length()))
        return matrix.modulo(modulus)

    def product(self, first: Matrix, *others: Matrix, modulus: int = 0) -> Matrix:
        """The product of matrices whose shapes fit."""
        for b in others:
            self.charge(first.height * b.width, b.height, first.bits + b.bits)
            empty = not (first.height and b.width)
            rows = (
                [[] for _ in first.rows] if empty else self.arithmetic.product(first.rows, b.rows)
            )
            first = Matrix(rows, first.denominator * b.denominator)
            first = first.modulo(modulus) if modulus else first
        return first

    def eliminating(self, matrix: Matrix, prime: int = 0) -> None:
        """Pay for an elimination, whose numbers are minors of the matrix."""
        order = min(matrix.height, matrix.width)
        size = 0 if prime else order * (matrix.bits + order.bit_length())
        self.charge(matrix.height * matrix.width, order, size)

    def echelon(self, matrix: Matrix, prime: int = 0) -> Matrix:
        """The nonzero rows of the reduced echelon form. Their number is the rank."""
        self.eliminating(matrix, prime)
        return self._echelon(matrix, prime)

    def inverse(self, matrix: Matrix, name: str, prime: int = 0) -> Matrix:
        self.eliminating(matrix, prime)
        n = matrix.height
        both = self._echelon(stacked([matrix.transposed(), identity(n)]).transposed(), prime)
        require(both.pivots() == list(range(n)), f"{name} has no inverse")
        return both.part(range(n), range(n, 2 * n))

    def _echelon(self, matrix: Matrix, prime: int) -> Matrix:
        matrix = self.modulo(matrix, prime) if prime else matrix
        return Matrix(*self.arithmetic.echelon(matrix.rows, prime)) if matrix else Matrix([])
