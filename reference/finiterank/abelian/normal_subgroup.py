"""Normal subgroups that are abelian and completely reducible."""

from collections.abc import Sequence
from functools import cached_property
from itertools import combinations

from finiterank.abelian.etale import etale_algebra
from finiterank.abelian.subgroup import UnitGroup
from finiterank.abelian.units import Unit
from finiterank.errors import NotAbelianError
from finiterank.fields.powers import product_of_powers
from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.lattices import Vector, torsion_invariants
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import span_of_conjugates
from finiterank.runtime import cached

# Lattice reduction is quickest on a few new elements at a time.
BATCH = 16


class AbelianNormalSubgroup:
    """The normal closure A in a group G of some words, which are its normal generators.

    ``NotCompletelyReducibleError`` is raised unless A is abelian and consists of semisimple
    matrices. Each word is then written in a few ``generators`` of A, and so is each conjugate of
    those by a generator of G. Inverses are not needed, as A satisfies the maximal condition.
    """

    def __init__(self, group_generators: Sequence[Matrix], words: Sequence[Word]) -> None:
        self._group_generators = tracked(group_generators)
        shared: dict[Matrix, Matrix] = {}
        values = (shared.setdefault(value, value) for value in evaluate(words, group_generators))
        pending = [Tracked(value, word) for value, word in zip(values, words, strict=True)]
        identity = group_generators[0].one()
        conjugates = span_of_conjugates(shared, group_generators).basis
        self.algebra = etale_algebra([m for m in conjugates if m != identity] or [identity])
        self.units = UnitGroup()
        self.generators: list[Tracked[Matrix]] = []
        self._words: dict[Matrix, Word] = {identity: Word.identity()}
        self._rewritten: list[Tracked[Matrix]] = []
        while pending:
            old = len(self.generators)
            self._absorb(pending)
            self._rewritten += pending
            pending = [
                k.conjugate(g) for k in self.generators[old:] for g in self._group_generators
            ]

    @property
    def rank(self) -> int:
        """The torsion-free rank of A."""
        return self.units.rank

    @cached_property
    def torsion(self) -> list[int]:
        """The invariant factors of the torsion subgroup of A."""
        return torsion_invariants(self.units.relations)

    @cached_property
    def relators(self) -> tuple[Word, ...]:
        """Relators that define G, provided that the given words define G/A.

        They make the generators of A generate a normal subgroup that holds the given words, and
        they present that subgroup as A.
        """
        words = [k.word for k in self.generators]
        pairs = ((element.word, self._words[element.value]) for element in self._rewritten)
        return (
            *(word * rewritten.inverse() for word, rewritten in pairs if word is not rewritten),
            *(a.commutator(b) for a, b in combinations(words, 2)),
            *(self.product(relation) for relation in self.units.relations),
        )

    def unit(self, matrix: Matrix) -> Unit | None:
        """An invertible matrix as a unit of the algebra of A, or None if it lies outside."""
        units = self.algebra.units([matrix])
        return units[0] if units else None

    def word_for(self, matrix: Matrix) -> Word | None:
        """A word in the generators of G for an invertible matrix, or None if it is not in A."""
        unit = self.unit(matrix)
        exponents = None if unit is None else self.units.exponents(unit)
        return None if exponents is None else self.product(exponents)

    def product(self, exponents: Vector) -> Word:
        """The word with these exponents of the generators of A."""
        return product_of_powers([k.word for k in self.generators], exponents, Word.identity())

    def _absorb(self, elements: Sequence[Tracked[Matrix]]) -> None:
        first: dict[Matrix, Tracked[Matrix]] = {}
        for element in elements:
            if element.value not in self._words:
                first.setdefault(element.value, element)
        new = list(first.values())
        for batch in (new[i : i + BATCH] for i in range(0, len(new), BATCH)):
            units = self.algebra.units([element.value for element in batch])
            assert units is not None, "the algebra holds every conjugate of the words"
            pairs = list(zip(batch, self.units.add(units), strict=True))
            self.generators += [element for element, exponents in pairs if exponents is None]
            for element, exponents in pairs:
                word = element.word if exponents is None else self.product(exponents)
                self._words[element.value] = word


@cached
def as_field_elements(group: MatrixGroup) -> AbelianNormalSubgroup:
    """The group inside the units of its enveloping algebra, which is a product of number fields."""
    for (i, a), (j, b) in combinations(enumerate(group.generators, 1), 2):
        if not a.commutes_with(b):
            raise NotAbelianError(f"generators {i} and {j} do not commute")
    letters = [Word.generator(i) for i in range(len(group.generators))]
    return AbelianNormalSubgroup(group.generators, letters)
