"""Coset enumeration, from a presentation or from a test for membership."""

from collections.abc import Callable, Sequence

from finiterank import Matrix, MatrixGroup, Presentation, Word
from finiterank_spec.evidence import OutOfReachError

MOST_COSETS = 5000
MOST_LETTERS = 1500


def todd_coxeter(presentation: Presentation, subgroup: Sequence[Word] = ()) -> int:
    """The index of the subgroup on some words, in the group that a presentation defines.

    >>> a, b = Word.generator(0), Word.generator(1)
    >>> todd_coxeter(Presentation(2, (a**2, b**3, (a * b) ** 5)), [b])
    20
    """
    if sum(word.length for word in (*presentation.relators, *subgroup)) > MOST_LETTERS:
        raise OutOfReachError
    letters = range(1, presentation.generator_count + 1)
    relators = [[sign * i, -sign * i] for i in letters for sign in (1, -1)]
    relators += sorted((word.letters() for word in presentation.relators), key=len)
    table = _CosetTable()
    for word in subgroup:
        table.close_loop(0, word.letters())
    for coset, _ in enumerate(table.edges):
        for relator in relators:
            if table.merged_into[coset] == coset:
                table.close_loop(coset, relator)
    return sum(coset == target for coset, target in enumerate(table.merged_into))


class _CosetTable:
    def __init__(self) -> None:
        self.merged_into = [0]
        self.edges: list[dict[int, int]] = [{}]

    def close_loop(self, start: int, letters: Sequence[int]) -> None:
        """Follow a word from a coset, defining cosets on the way, and make it end there."""
        coset = start
        for letter in letters:
            if letter not in self.edges[coset]:
                if (new := len(self.edges)) > MOST_COSETS:
                    raise OutOfReachError
                self.merged_into.append(new)
                self.edges.append({-letter: coset})
                self.edges[coset][letter] = new
            coset = self._find(self.edges[coset][letter])
        pending = [(start, coset)]
        while pending:
            kept, lost = sorted(map(self._find, pending.pop()))
            if kept != lost:
                self.merged_into[lost] = kept
                for letter, target in self.edges[lost].items():
                    pending.append((self.edges[kept].setdefault(letter, target), target))

    def _find(self, coset: int) -> int:
        while (parent := self.merged_into[coset]) != coset:
            self.merged_into[coset] = self.merged_into[parent]
            coset = parent
        return coset


def count_cosets(group: MatrixGroup, in_subgroup: Callable[[Matrix], bool], limit: int) -> int:
    """The number of right cosets of a subgroup, or ``limit + 1`` if there are more than that."""
    representatives = [group.identity]
    for x in representatives:
        for y in (x * g for g in group.generators):
            if not any(in_subgroup(y * r.inverse()) for r in representatives):
                representatives.append(y)
            if len(representatives) > limit:
                return limit + 1
    return len(representatives)
