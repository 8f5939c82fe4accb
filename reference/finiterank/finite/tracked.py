"""Group elements that remember a word for themselves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, islice
from random import Random
from typing import Generic

from finiterank.fields.powers import G, M, power
from finiterank.finite.words import Word


@dataclass(frozen=True, slots=True)
class Tracked(Generic[G]):
    """An element, and a word in the generators whose value it is."""

    value: G
    word: Word

    def __mul__(self, other: Tracked[G]) -> Tracked[G]:
        return Tracked(self.value * other.value, self.word * other.word)

    def inverse(self) -> Tracked[G]:
        return Tracked(self.value.inverse(), self.word.inverse())

    def __pow__(self, exponent: int) -> Tracked[G]:
        if not exponent:
            return Tracked(self.value * self.value.inverse(), Word.identity())
        return power(self if exponent > 0 else self.inverse(), abs(exponent))

    def conjugate(self, x: Tracked[G]) -> Tracked[G]:
        """The element x⁻¹gx."""
        return x.inverse() * self * x


def tracked(generators: Sequence[G]) -> list[Tracked[G]]:
    """Each generator with its own letter."""
    return [Tracked(g, Word.generator(i)) for i, g in enumerate(generators)]


def random_products(generators: Sequence[M], rng: Random) -> Iterator[M]:
    """Ever better mixed products of some elements, by product replacement."""
    slots = [generators[i % len(generators)] for i in range(max(len(generators), 4))]
    product = None
    for steps in count(1):
        i, j = rng.sample(range(len(slots)), 2)
        slots[i] = slots[i] * slots[j]
        product = slots[i] if product is None else product * slots[i]
        if steps > 3 * len(slots):
            yield product


def random_words(generator_count: int, how_many: int, rng: Random) -> list[Word]:
    """Well-mixed words. They are long: evaluate them in finite groups."""
    words = random_products([Word.generator(i) for i in range(generator_count)], rng)
    return list(islice(words, 0, 2 * how_many, 2))
