"""Checks F and U: the block triangular form, and a normal unipotent subgroup N."""

from collections.abc import Sequence
from itertools import product

from flint import fmpq, fmpq_mat, fmpz

from finiterank_spec.certificate.format import Flag, Word
from finiterank_spec.certificate.meter import Meter, bits
from finiterank_spec.certificate.program import Program
from finiterank_spec.certificate.refusals import require


class TriangularGroup:
    """The group in the basis of the flag, where it is block upper triangular."""

    def __init__(
        self, generators: Sequence[fmpq_mat], flag: Flag, steps: Sequence[Word], meter: Meter
    ) -> None:
        self.degree = n = generators[0].nrows()
        sizes, rows = flag.block_sizes, flag.basis
        require(sum(sizes) == n and min(sizes) > 0, "the blocks do not divide up the degree")
        require(len(rows) == n and all(len(r) == n for r in rows), "the basis has the wrong shape")
        x = fmpq_mat([[fmpz(entry) for entry in row] for row in rows])
        require(meter.eliminating(x).rank() == n, "the basis is singular")
        x_inverse = x.inv()
        conjugates = [meter.keep(meter.product(meter.product(x_inverse, g), x)) for g in generators]
        block = [number for number, size in enumerate(sizes) for _ in range(size)]
        # How many blocks above the diagonal each entry is.
        self._heights = [column - row for row, column in product(block, block)]
        for g in conjugates:
            below = (e for e, height in zip(g.entries(), self._heights, strict=True) if height < 0)
            require(not any(below), "a generator is not block upper triangular")
        self.block_count = len(sizes)
        self.program = Program(conjugates, steps, meter)

    def diagonal(self, matrix: fmpq_mat) -> fmpq_mat:
        """The homomorphism μ, which keeps the diagonal blocks."""
        pairs = zip(matrix.entries(), self._heights, strict=True)
        return fmpq_mat(self.degree, self.degree, [0 if height else e for e, height in pairs])

    def logarithm(self, word: Word) -> fmpq_mat:
        """The logarithm of an element, which must lie in the kernel of μ."""
        u, one, meter = self.program.value(word), self.program.identity, self.program.meter
        meter.charge(self.degree**2, size=bits(u))
        require(self.diagonal(u) == one, "a relator or radical element is not 1 on the diagonal")
        total = power = nilpotent = u - one
        for k in range(2, self.block_count):
            if not power:
                break
            power = meter.product(power, nilpotent)
            total = total + power * fmpq((-1) ** (k + 1), k)
        return total


class Radical:
    """The span L of the logarithms of some elements, and the normal subgroup N = G ∩ exp(L)."""

    def __init__(self, group: TriangularGroup, elements: Sequence[int]) -> None:
        self._group, program, meter = group, group.program, group.program.meter
        self.dimension, self._width = len(elements), group.degree**2
        logarithms = [meter.keep(group.logarithm([u])) for u in elements]
        # A bound on the common denominator, before any is formed.
        meter.charge(self.dimension * self._width, size=sum(map(bits, logarithms)))
        rows = fmpq_mat(self.dimension, self._width, [e for x in logarithms for e in x.entries()])
        self._echelon, rank = meter.eliminating(rows).rref()
        require(rank == self.dimension, "the logarithms of the radical elements are dependent")
        self._size = bits(meter.keep(self._echelon))
        self._pivots = [
            next((j for j, entry in enumerate(row) if entry), 0) for row in self._echelon.tolist()
        ]
        for x, g in product(logarithms, program.generators):
            conjugate = meter.product(meter.product(program.value([-g]), x), program.value([g]))
            require(self._spans(conjugate), "the span of the logarithms is not invariant")

    def holds(self, word: Word) -> bool:
        """Whether an element lies in N, so that the word is a relator of G/N."""
        return self._spans(self._group.logarithm(word))

    def _spans(self, matrix: fmpq_mat) -> bool:
        if not matrix:
            return True
        # The product below spends most of its time on clearing denominators.
        size = self._size + bits(matrix)
        self._group.program.meter.charge(self._width, 100 * self.dimension, size)
        entries = matrix.entries()
        coefficients = fmpq_mat(1, self.dimension, [entries[j] for j in self._pivots])
        return coefficients * self._echelon == fmpq_mat(1, self._width, entries)
