"""Check N: a matrix lies outside the image of G modulo a number."""

from collections.abc import Sequence
from math import gcd

from .chain import check_chain
from .flag import Basis
from .format import ByCongruence
from .matrices import Matrix
from .meter import Meter
from .program import Program
from .refusals import require


def check_outside(
    generators: Sequence[Matrix], x: Matrix, evidence: ByCongruence, meter: Meter
) -> None:
    """Confirm that x has a denominator that G cannot have, or does not sift through the chain."""
    modulus = meter.read([[evidence.modulus]], 1, 1, "the modulus").rows[0][0]
    require(modulus > 1, "the modulus must be at least 2")
    basis = Basis(evidence.basis, x.height, meter)
    program, x = (
        Program(basis.pairs(generators), evidence.program, meter, modulus),
        basis.conjugate(x),
    )
    if gcd(x.denominator, modulus) > 1:
        return
    check_chain(program, lambda word: program.value(word) == program.identity, [], evidence.chain)
    x = meter.modulo(x, modulus)
    base = meter.read(evidence.base, len(evidence.chain), x.height, "the base").modulo(modulus)
    for level, point in zip(evidence.chain, base.rows, strict=True):

        def image(g: Matrix, point: list[int] = point) -> tuple[int, ...]:
            return tuple(meter.product(Matrix([point]), g, modulus=modulus).rows[0])

        fixed = all(image(program.value([s])) == tuple(point) for s in level.generators)
        require(fixed, "a base point is moved")
        orbit = {tuple(point): [], **{image(program.value([t])): [-t] for t in level.transversal}}
        require(len(orbit) == 1 + len(level.transversal), "two cosets have the same point")
        if image(x) not in orbit:
            return
        x = meter.product(x, program.value(orbit[image(x)]), modulus=modulus)
    require(x != program.identity, "the matrix lies in the image of the group")
