"""The one straight-line program that holds every word of a certificate."""

from finiterank.finite.words import Word


class Program:
    """Numbers words from 1, the generators first. The inverse of word i is -i.

    The checker sees that an element lies in a subgroup from the steps that build it. Each word
    gets one number, so a product of the generators of a subgroup is visibly one.
    """

    def __init__(self, generator_count: int) -> None:
        self.steps: list[list[int]] = []
        self._generator_count = generator_count
        self._numbers: dict[Word, int] = {}
        for i in range(generator_count):
            self._name(Word.generator(i), i + 1)

    def number(self, word: Word) -> int:
        """The number of a word, with steps added for it as needed."""
        pending = [word]
        while pending:
            last = pending[-1]
            if last in self._numbers:
                pending.pop()
            elif waiting := [factor for factor in last.factors if factor not in self._numbers]:
                pending += waiting
            else:
                self.steps.append([self._numbers[factor] for factor in last.factors])
                self._name(last, self._generator_count + len(self.steps))
        return self._numbers[word]

    def product(self, *words: Word) -> list[int]:
        """The numbers of the factors of a product, without the empty ones."""
        return [self.number(word) for word in words if word.length]

    def _name(self, word: Word, number: int) -> None:
        self._numbers[word.inverse()] = -number
        self._numbers[word] = number
