"""Check F: the block triangular form."""

from collections.abc import Sequence

from .format import Flag, Integer
from .matrices import Matrix, identity
from .meter import Meter
from .program import Pair, with_inverses
from .refusals import require


class Basis:
    """A change of basis x."""

    def __init__(self, rows: list[list[Integer]], degree: int, meter: Meter) -> None:
        self._meter, self._x = meter, meter.read(rows, degree, degree, "the basis")
        self._inverse = meter.inverse(self._x, "the basis")

    def conjugate(self, g: Matrix) -> Matrix:
        return self._meter.product(self._inverse, g, self._x)

    def pairs(self, generators: Sequence[Matrix]) -> list[Pair]:
        given = with_inverses(generators, self._meter)
        return [(self._meter.keep(self.conjugate(g)), self.conjugate(h)) for g, h in given]


class TriangularGroup:
    """The group in the basis of the flag, where it is block upper triangular."""

    def __init__(self, generators: Sequence[Matrix], flag: Flag, meter: Meter) -> None:
        self.meter, self.degree, sizes = meter, generators[0].height, flag.block_sizes
        require(sum(sizes) == self.degree and min(sizes) > 0, "the blocks do not divide the degree")
        self.pairs = Basis(flag.basis, self.degree, meter).pairs(generators)
        self.identity = identity(self.degree)
        self.blocks = [range(sum(sizes[:i]), sum(sizes[: i + 1])) for i in range(len(sizes))]
        for g, _ in self.pairs:
            below = (any(g.rows[i][: block.start]) for block in self.blocks for i in block)
            require(not any(below), "a generator is not block upper triangular")

    def diagonal(self, g: Matrix) -> Matrix:
        """The homomorphism μ, which keeps the diagonal blocks."""
        self.meter.charge(self.degree**2, size=g.bits)
        rows = [
            [0] * block.start + g.rows[i][block.start : block.stop] + [0] * (g.width - block.stop)
            for block in self.blocks
            for i in block
        ]
        return Matrix(rows, g.denominator)

    def logarithm(self, u: Matrix) -> Matrix:
        """The logarithm of an element, which must lie in the kernel of μ."""
        unipotent = self.diagonal(u) == self.identity
        require(unipotent, "a relator or radical element is not 1 on the diagonal")
        total = power = nilpotent = u.plus(self.identity, -1)
        for k in range(2, len(self.blocks)):
            if not power:
                break
            power = self.meter.product(power, nilpotent)
            total = total.plus(power, 1 if k % 2 else -1, k)
        return total
