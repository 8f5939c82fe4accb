"""Matrix arithmetic that is paid for in advance, as a short program can make enormous numbers.

A mistake in an estimate could waste time or refuse a sound certificate, but never accept one.
"""

from dataclasses import dataclass, field
from typing import TypeVar

from flint import fmpq_mat, nmod_mat

from finiterank_spec.certificate.refusals import OversizedError, require

M = TypeVar("M", fmpq_mat, nmod_mat)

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
        require(amount <= limit, f"over the {name} limit of {limit}; {advice}", OversizedError)


def bits(matrix: fmpq_mat | nmod_mat) -> int:
    """The size of the numbers in a matrix, once it is written over one denominator."""
    if isinstance(matrix, nmod_mat):
        return 53
    numerator, denominator = matrix.numer_denom()
    return max([denominator, *map(abs, numerator.entries())]).bit_length()


class Meter:
    """The work done and the memory held so far."""

    def __init__(self, limits: CheckerLimits) -> None:
        self.limits, self.work, self.memory = limits, 0, 0

    def charge(self, entries: int, terms: int = 1, size: int = 0, *, kept: bool = False) -> None:
        """Pay for some numbers of ``size`` bits, each a sum of ``terms`` products."""
        words = size // 64 + 1
        self.work += 50 * INTERPRETED + entries * (5 * INTERPRETED + terms * words + words * words)
        memory = self.memory + 500 + 16 * entries * (1 if size < 63 else words + 4)
        self.limits.check("work", self.work // 10**6)
        self.limits.check("memory", memory // 10**6)
        if kept:
            self.memory = memory

    def product(self, a: M, b: M) -> M:
        self.charge(a.nrows() * b.ncols(), a.ncols(), bits(a) + bits(b))
        return a * b

    def keep(self, matrix: M) -> M:
        self.charge(matrix.nrows() * matrix.ncols(), size=bits(matrix), kept=True)
        return matrix

    def eliminating(self, matrix: M) -> M:
        """Pay for an inverse or an echelon form, whose numbers are minors of the matrix."""
        order = min(matrix.nrows(), matrix.ncols())
        size = 0 if isinstance(matrix, nmod_mat) else order * (bits(matrix) + order.bit_length())
        self.charge(matrix.nrows() * matrix.ncols(), order, size)
        return matrix
