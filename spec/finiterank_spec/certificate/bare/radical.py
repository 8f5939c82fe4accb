"""Check U: a normal unipotent subgroup N."""

from collections.abc import Sequence
from itertools import product

from .flag import TriangularGroup
from .format import Word
from .program import Program
from .refusals import require
from .subspace import Subspace


class Radical:
    """The span L of the logarithms of some elements, and the normal subgroup N = G ∩ exp(L)."""

    def __init__(self, group: TriangularGroup, program: Program, elements: Sequence[int]) -> None:
        self._group, self._program, meter = group, program, group.meter
        logarithms = [meter.keep(group.logarithm(program.value([u]))) for u in elements]
        self.space = Subspace(meter.stack([x.flat() for x in logarithms]), meter)
        independent = self.space.dimension == len(elements)
        require(independent, "the logarithms of the radical elements are dependent")
        for x, (g, g_inverse) in product(logarithms, group.pairs):
            conjugate = meter.product(g_inverse, x, g)
            require(conjugate.flat() in self.space, "the span of the logarithms is not invariant")

    def holds(self, word: Word) -> bool:
        """Whether an element lies in N, so that the word is a relator of G/N."""
        return self._group.logarithm(self._program.value(word)).flat() in self.space
