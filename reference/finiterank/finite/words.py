"""Words in the generators of a group, as straight-line programs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from finiterank.powers import G, power


class Word:
    """A word in generators numbered from 0: the empty word, a letter, or a product of two words.

    Words share their factors, so one of enormous length can be small and cheap to evaluate. A
    ``letter`` is i + 1 for generator i and -(i + 1) for its inverse. Words compare by identity.

    >>> a, b = Word.generator(0), Word.generator(1)
    >>> (a * b ** -2).letters()
    [1, -2, -2]
    """

    __slots__ = ("_inverse", "factors", "length", "letter")

    def __init__(self, letter: int = 0, factors: tuple[Word, ...] = ()) -> None:
        self.letter = letter
        self.factors = factors
        self.length: int = factors[0].length + factors[1].length if factors else int(letter != 0)
        self._inverse: Word | None = None

    @staticmethod
    def generator(index: int) -> Word:
        """The generator of this index."""
        return _letter(index + 1)

    @staticmethod
    def identity() -> Word:
        """The empty word."""
        return _letter(0)

    def __mul__(self, other: Word) -> Word:
        if not self.length or not other.length:
            return self if self.length else other
        return Word(factors=(self, other))

    def __pow__(self, exponent: int) -> Word:
        base = self if exponent >= 0 else self.inverse()
        return power(base, abs(exponent)) if exponent else Word.identity()

    def inverse(self) -> Word:
        """The inverse, spelt out down to the letters so that only generators are ever inverted."""
        pending = [self]
        while self._inverse is None:
            word = pending[-1]
            if waiting := [factor for factor in word.factors if factor._inverse is None]:
                pending += waiting
                continue
            pending.pop()
            if word._inverse is None:
                mirrored = tuple(factor.inverse() for factor in reversed(word.factors))
                word._inverse = Word(factors=mirrored) if mirrored else _letter(-word.letter)
                word._inverse._inverse = word
        return self._inverse

    def conjugate(self, x: Word) -> Word:
        """The word x⁻¹wx."""
        return x.inverse() * self * x

    def commutator(self, other: Word) -> Word:
        """The word w⁻¹v⁻¹wv."""
        return (other * self).inverse() * (self * other)

    def letters(self) -> list[int]:
        """The word written out in full. See ``length`` first."""
        letters, pending = [], [self]
        while pending:
            word = pending.pop()
            pending += reversed(word.factors)
            if word.letter:
                letters.append(word.letter)
        return letters

    def exponent_sums(self, generator_count: int) -> tuple[int, ...]:
        """The image of the word in the free abelian group."""
        occurrences, sums = Counter([self]), [0] * generator_count
        for word in reversed(subwords([self])):
            for factor in word.factors:
                occurrences[factor] += occurrences[word]
            if word.letter:
                sums[abs(word.letter) - 1] += occurrences[word] * (1 if word.letter > 0 else -1)
        return tuple(sums)

    def evaluate(self, generators: Sequence[G]) -> G:
        """The value of the word at these elements."""
        return next(evaluate([self], generators))

    def __repr__(self) -> str:
        if self.length > 40:
            return f"<word of {len(subwords([self]))} steps>"
        names = (f"g{abs(letter)}{'^-1' * (letter < 0)}" for letter in self.letters())
        return "*".join(names) or "1"


@cache
def _letter(letter: int) -> Word:
    return Word(letter)


@dataclass(frozen=True)
class Presentation:
    """A presentation on the generators of a group, in the order in which the group lists them."""

    generator_count: int
    relators: tuple[Word, ...]


def subwords(words: Iterable[Word]) -> list[Word]:
    """The words and all their factors, once each, with every word after its own factors."""
    ordered: dict[Word, None] = {}
    for word in words:
        pending = [word]
        while pending:
            if waiting := [factor for factor in pending[-1].factors if factor not in ordered]:
                pending += waiting
            else:
                ordered[pending.pop()] = None
    return list(ordered)


def evaluate(words: Sequence[Word], generators: Sequence[G]) -> Iterator[G]:
    """The values of the words, in order. A shared factor is found once, and kept while needed."""
    steps = subwords(words)
    uses = Counter(factor for step in steps for factor in step.factors) + Counter(words)
    values: dict[Word, G] = {}

    def take(word: Word) -> G:
        uses[word] -= 1
        return values[word] if uses[word] else values.pop(word)

    remaining = iter(steps)
    for word in words:
        while word not in values:
            step = next(remaining)
            if step.factors:
                values[step] = take(step.factors[0]) * take(step.factors[1])
            elif step.letter:
                generator = generators[abs(step.letter) - 1]
                values[step] = generator if step.letter > 0 else generator.inverse()
            else:
                values[step] = generators[0] * generators[0].inverse()
        yield take(word)
