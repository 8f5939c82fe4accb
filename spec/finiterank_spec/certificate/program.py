"""The straight-line program of a certificate, over Q or modulo a prime."""

from collections.abc import Sequence
from functools import reduce
from typing import Generic

from flint import fmpq_mat, fmpz, nmod, nmod_mat

from finiterank_spec.certificate.format import Word
from finiterank_spec.certificate.meter import M, Meter, bits
from finiterank_spec.certificate.refusals import require


def inverse(word: Word) -> Word:
    return [-i for i in reversed(word)]


def require_prime(number: int, meter: Meter) -> None:
    meter.charge(50)
    require(number > 1 and bool(fmpz(number).is_prime()), f"{number} is not prime")


def modulo(matrix: fmpq_mat, prime: int, meter: Meter) -> nmod_mat:
    meter.charge(matrix.nrows() * matrix.ncols(), size=bits(matrix))
    numerator, denominator = matrix.numer_denom()
    require(denominator % prime != 0, f"{prime} divides a denominator")
    return nmod_mat(numerator, prime) * (1 / nmod(denominator, prime))


class Program(Generic[M]):
    """The values of the generators and the steps. Whatever the steps, each lies in the group."""

    def __init__(self, generators: Sequence[M], steps: Sequence[Word], meter: Meter) -> None:
        self.meter = meter
        self.generators = list(range(1, len(generators) + 1))
        self.steps = dict(enumerate(steps, len(generators) + 1))
        # A dictionary, as a list would read -1 as its last item.
        self.values: dict[int, M] = {}
        for i, g in enumerate(generators, 1):
            require(meter.eliminating(g).rank() == g.nrows(), "a generator has no inverse")
            self.values[i], self.values[-i] = meter.keep(g), meter.keep(g.inv())
        self.identity: M = meter.product(self.values[1], self.values[-1])
        for i, word in self.steps.items():
            value, inverted = self.value(word), self.value(inverse(word))
            self.values[i], self.values[-i] = meter.keep(value), meter.keep(inverted)

    def value(self, word: Word) -> M:
        require(all(i in self.values for i in word), "an element is used before it is defined")
        factors = [self.values[i] for i in word]
        return reduce(self.meter.product, factors or [self.identity])

    def members(self, generators: Sequence[int]) -> set[int]:
        """The elements that the program builds from these alone, and so are in their subgroup."""
        self.meter.charge(len(generators) + sum(len(word) + 1 for word in self.steps.values()))
        found = {*generators, *inverse(list(generators))}
        for i, word in self.steps.items():
            if found.issuperset(word):
                found |= {i, -i}
        return found
