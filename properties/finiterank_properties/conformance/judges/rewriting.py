"""Proofs that words are trivial in a presented group, by part of a Knuth–Bendix completion.

A word is a string here. Each rule is a consequence of the relators, so a word that rewrites to the
empty one is trivial, whether or not the completion would ever end.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush

from finiterank import Word

LONGEST_RELATOR = 2000
# Counted in comparisons of a word with a rule, so that no verdict depends on the machine.
EFFORT = 3_000_000


def follow_from(relators: Sequence[Word], targets: Sequence[Word], effort: int = EFFORT) -> bool:
    """True if each target is proved to be a consequence of the relators. False proves nothing.

    >>> a, b = Word.generator(0), Word.generator(1)
    >>> follow_from([a**2, b**2, (a * b) ** 2], [a.commutator(b)])
    True
    """
    given = {tuple(word.program()) for word in relators}
    targets = [word for word in targets if tuple(word.program()) not in given]
    if any(word.length > LONGEST_RELATOR for word in targets):
        return False
    spelt = {_spelt(word) for word in relators if word.length <= LONGEST_RELATOR}
    unproved = {_spelt(word) for word in targets} - spelt - {""}
    system = _System(spelt, {letter for word in spelt | unproved for letter in word})
    while unproved and system.work < effort:
        is_open = system.learn(10 + len(system.rules) // 3)
        for word in sorted(unproved):
            if not all(map(system.reduced, _rotations(word))):
                unproved.remove(word)
                system.propose(word, "")
        if not is_open:
            break
        # A long relator would wait for ever behind the consequences of the short ones.
        spelt = {
            min(map(system.reduced, _rotations(word)), key=_shortlex) for word in spelt if word
        }
        for word in spelt:
            system.propose(word, "")
    return not unproved


def _inverse(word: str) -> str:
    return "".join(chr(ord(letter) ^ 1) for letter in reversed(word))


def _rotations(word: str) -> Iterator[str]:
    return (word[i:] + word[:i] for i in range(0, len(word), 1 + len(word) // 16))


def _spelt(word: Word) -> str:
    """The least cyclically reduced string among the conjugates of a word and of its inverse."""
    letters: list[int] = []
    for letter in word.letters():
        if letters and letters[-1] == -letter:
            letters.pop()
        else:
            letters.append(letter)
    while letters and letters[0] == -letters[-1]:
        letters = letters[1:-1]
    text = "".join(chr(2 * abs(letter) + (letter < 0)) for letter in letters)
    both = (text, _inverse(text))
    return min((w[i:] + w[:i] for w in both for i in range(len(w))), default="")


class _System:
    """Rules that make words shorter or earlier, and equations that wait their turn by length."""

    def __init__(self, relators: Iterable[str], letters: set[str]) -> None:
        self.rules: dict[str, str] = {}
        self.work = 0
        self._waiting: list[tuple[int, str, str]] = []
        for letter in letters:
            self.propose(letter + _inverse(letter), "")
            self.propose(_inverse(letter) + letter, "")
        for relator in relators:
            self.propose(relator, "")

    def propose(self, left: str, right: str) -> None:
        """Queue a true equation."""
        heappush(self._waiting, (len(left) + len(right), left, right))

    def reduced(self, word: str) -> str:
        """An equal word to which no rule applies."""
        former = None
        while word != former:
            former = word
            self.work += len(self.rules) * (1 + len(word) // 64)
            for left, right in self.rules.items():
                if left in word:
                    word = word.replace(left, right)
        return word

    def learn(self, count: int) -> bool:
        """Make rules of so many equations. False if none is left."""
        for _ in range(count):
            if not self._waiting:
                return False
            right, left = sorted(map(self.reduced, heappop(self._waiting)[1:]), key=_shortlex)
            if left != right:
                self._add(left, right)
        return True

    def _add(self, left: str, right: str) -> None:
        # Letters change sides until the two are about equally long, but for the rules xx⁻¹ → 1.
        while len(left) > len(right) + 2:
            left, right = left[:-1], right + _inverse(left[-1])
        for old in [old for old in self.rules if left in old]:
            self.propose(old, self.rules.pop(old))
        self.rules[left] = right
        self.work += 2 * len(self.rules) * len(left)
        for other in self.rules:
            self._overlaps(left, other)
            self._overlaps(other, left)

    def _overlaps(self, first: str, second: str) -> None:
        """Rewrite in both ways each word that starts with one left side and ends with another."""
        for size in range(1, min(len(first), len(second))):
            if first.endswith(second[:size]):
                self.propose(self.rules[first] + second[size:], first[:-size] + self.rules[second])


def _shortlex(word: str) -> tuple[int, str]:
    return len(word), word
