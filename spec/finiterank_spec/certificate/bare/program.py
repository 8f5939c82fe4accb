"""The straight-line program of a certificate, over Q or modulo a number."""

from collections.abc import Mapping, Sequence

from .format import Word
from .matrices import Matrix
from .meter import Meter
from .refusals import require

# A generator and its inverse.
Pair = tuple[Matrix, Matrix]


def inverse(word: Word) -> Word:
    return [-i for i in reversed(word)]


def written_in(generators: Word, steps: Mapping[int, Word]) -> set[int]:
    """The elements that the steps build from these alone, and so are in their subgroup."""
    found = {*generators, *inverse(generators)}
    for i, word in steps.items():
        if found.issuperset(word):
            found |= {i, -i}
    return found


def with_inverses(generators: Sequence[Matrix], meter: Meter, prime: int = 0) -> list[Pair]:
    return [(g, meter.inverse(g, "a generator", prime)) for g in generators]


class Program:
    """The values of the generators and the steps. Whatever the steps, each lies in the group."""

    def __init__(
        self, pairs: Sequence[Pair], steps: Sequence[Word], meter: Meter, modulus: int = 0
    ) -> None:
        self.meter, self.modulus = meter, modulus
        self.generators = list(range(1, len(pairs) + 1))
        self.steps = dict(enumerate(steps, len(pairs) + 1))
        # A dictionary, as a list would read -1 as its last item.
        self.values: dict[int, Matrix] = {}
        for i, pair in enumerate(pairs, 1):
            for sign, g in zip((1, -1), pair, strict=True):
                self.values[sign * i] = meter.keep(meter.modulo(g, modulus) if modulus else g)
        self.identity = self.value([1, -1])
        for i, word in self.steps.items():
            value, inverted = self.value(word), self.value(inverse(word))
            self.values[i], self.values[-i] = meter.keep(value), meter.keep(inverted)

    def value(self, word: Word) -> Matrix:
        require(all(i in self.values for i in word), "an element is used before it is defined")
        factors = [self.values[i] for i in word] or [self.identity]
        return self.meter.product(*factors, modulus=self.modulus)

    def members(self, generators: Word) -> set[int]:
        self.meter.charge(len(generators) + sum(len(word) + 1 for word in self.steps.values()))
        return written_in(generators, self.steps)
