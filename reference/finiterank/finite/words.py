"""Words in the generators of a group, as straight-line programs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from operator import add

from finiterank.fields.powers import G

# Lengths are stored only up to here, as some have millions of digits.
_LONG = 2**256


class Word:
    """A word in generators numbered from 0: the empty word, a letter, or a product of two words.

    Words share their factors, so one of enormous length can be small and cheap to evaluate. A
    ``letter`` is i + 1 for generator i and -(i + 1) for its inverse. Words compare by identity.

    >>> a, b = Word.generator(0), Word.generator(1)
    >>> (a * b ** -2).letters()
    [1, -2, -2]
    """

    __slots__ = ("_exponent", "_inverse", "_parts", "_short_length", "letter")

    def __init__(self, letter: int = 0, parts: tuple[Word, ...] = (), exponent: int = 1) -> None:
        self.letter = letter
        length = exponent * sum(part._short_length for part in parts) + (letter != 0)
        self._short_length: int = min(length, _LONG)
        self._parts = parts
        self._exponent = exponent
        self._inverse: Word | None = None

    @property
    def length(self) -> int:
        """The number of letters, without cancellation."""
        if self._short_length < _LONG:
            return self._short_length
        lengths: dict[Word, int] = {}
        for step in subwords([self]):
            lengths[step] = sum(lengths[factor] for factor in step.factors) + (step.letter != 0)
        return lengths[self]

    @property
    def factors(self) -> tuple[Word, ...]:
        """The two words whose product this is; none for a letter or the empty word."""
        if self._exponent > 1:
            # A power is taken apart only on demand, as most words are never evaluated.
            (base,), exponent = self._parts, self._exponent
            larger = base ** (exponent - 1 if exponent % 2 else exponent // 2)
            self._parts, self._exponent = (larger, base if exponent % 2 else larger), 1
        return self._parts

    @staticmethod
    def generator(index: int) -> Word:
        """The generator of this index."""
        return _letter(index + 1)

    @staticmethod
    def identity() -> Word:
        """The empty word."""
        return _letter(0)

    def __mul__(self, other: Word) -> Word:
        if not self._short_length or not other._short_length:
            return self if self._short_length else other
        return Word(parts=(self, other))

    def __pow__(self, exponent: int) -> Word:
        if not exponent or not self._short_length:
            return Word.identity()
        base = self if exponent > 0 else self.inverse()
        return base if abs(exponent) == 1 else Word(parts=(base,), exponent=abs(exponent))

    def inverse(self) -> Word:
        """The inverse, spelt out down to the letters so that only generators are ever inverted."""
        pending = [self]
        while self._inverse is None:
            word = pending[-1]
            if waiting := [part for part in word._parts if part._inverse is None]:
                pending += waiting
                continue
            pending.pop()
            if word._inverse is None:
                mirrored = tuple(part.inverse() for part in reversed(word._parts))
                word._inverse = (
                    Word(0, mirrored, word._exponent) if mirrored else _letter(-word.letter)
                )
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

    def program(self) -> list[int | tuple[int, int]]:
        """The straight-line program, whose last step is the word.

        A step is a letter, 0 for the empty word, or the positions of two earlier steps to multiply.

        >>> (Word.generator(0) ** 4).program()
        [1, (0, 0), (1, 1)]
        """
        position = {step: i for i, step in enumerate(subwords([self]))}
        return [
            (position[step.factors[0]], position[step.factors[1]]) if step.factors else step.letter
            for step in position
        ]

    def exponent_sums(self, generator_count: int) -> tuple[int, ...]:
        """The image of the word in the free abelian group."""
        return exponent_sums([self], generator_count)[0]

    def evaluate(self, generators: Sequence[G]) -> G:
        """The value of the word at these elements."""
        return next(evaluate([self], generators))

    def __repr__(self) -> str:
        if self._short_length > 40:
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


def exponent_sums(words: Sequence[Word], generator_count: int) -> list[tuple[int, ...]]:
    """The images of the words in the free abelian group."""
    sums: dict[Word, tuple[int, ...]] = {}
    for step in subwords(words):
        if step.factors:
            sums[step] = tuple(map(add, sums[step.factors[0]], sums[step.factors[1]]))
        else:
            letters = range(1, generator_count + 1)
            sums[step] = tuple((step.letter == i) - (step.letter == -i) for i in letters)
    return [sums[word] for word in words]
