"""The unipotent radical U(G), described exactly though it need not be finitely generated."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import prod

from finiterank.errors import UndecidedError
from finiterank.extensions.budget import Budget
from finiterank.extensions.radical.divisible import DivisiblePart, Operator, divisible_parts
from finiterank.extensions.radical.lie_algebra import LieAlgebra
from finiterank.extensions.radical.local_index import lattice_index, local_indices
from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Word
from finiterank.linear.logarithm import unipotent_power
from finiterank.linear.matrix import Matrix
from finiterank.unipotent.sequence import PolycyclicSequence


class UnipotentRadical:
    """A nontrivial U(G), from normal generators of it.

    ``torus`` generates, together with U(G), a subgroup of finite index that is abelian modulo U(G).
    An element lies in U(G) exactly when it lies in the closure of U(G) at every prime p. That
    closure is ``core``·D, where ``core`` is a term of the chain of Lemma 3.9 and D is divisible.
    """

    def __init__(
        self,
        algebra: LieAlgebra,
        normal_generators: Sequence[Tracked[Matrix]],
        group_generators: Sequence[Matrix],
        torus: Sequence[Matrix],
    ) -> None:
        self.algebra = algebra
        self.operators = [Operator(algebra.adjoint(k)) for k in torus]
        self._normal_generators = normal_generators
        self._undecided: str | None = None
        self._conjugators = [h for g in tracked(group_generators) for h in (g, g.inverse())]

    @cached_property
    def divisible(self) -> list[DivisiblePart]:
        """The divisible parts. There are none exactly when U(G) is finitely generated."""
        return divisible_parts(self.operators, self.algebra)

    @cached_property
    def _core(self) -> PolycyclicSequence:
        # Running out of budget is kept too, or each later question would spend it all again.
        if self._undecided is None:
            try:
                return self._find_core()
            except UndecidedError as error:
                self._undecided = str(error)
        raise UndecidedError(self._undecided)

    def _find_core(self) -> PolycyclicSequence:
        budget = Budget("describing the unipotent radical")
        term = self.algebra.sequence(self._normal_generators, budget)
        while True:
            larger = self._next_term(term)
            if len(larger) == len(term) and self._same_closures(larger, term, budget):
                return term
            term = larger

    def core(self, budget: Budget) -> PolycyclicSequence:
        """The first term of the chain after which no closure grows; the budget pays for its use."""
        return self._core.along(self.algebra.paid_coordinates(budget))

    def contains(self, u: Matrix) -> bool:
        """Whether a matrix lies in U(G)."""
        if self.algebra.coordinates(u) is None:
            return False
        budget = Budget("deciding membership")
        core = self.core(budget)
        return self._same_closures(core.extended([Tracked(u, Word.identity())]), core, budget)

    def word_for(self, u: Matrix) -> Word | None:
        """A word for a matrix, or None outside U(G). The chain reaches every element in the end."""
        if not self.contains(u):
            return None
        term = self.core(Budget("finding a word"))
        while (word := term.word(u)) is None:
            term = self._next_term(term)
        return word

    def index_of(self, other: UnipotentRadical) -> int:
        """The index of the radical of a subgroup of finite index; it has the same D."""
        budget = Budget("finding the index")
        small = self.algebra.sequence(other._core.tracked_elements, budget)
        large = self.core(budget).extended(small.tracked_elements)
        return prod(local.index for local in local_indices(large, small, self.divisible, budget))

    def obstruction(self, u: Matrix, budget: Budget) -> int:
        """For u in exp of the algebra: 1 if u is in U(G), and else a denominator that keeps it out.

        That divides the order of u modulo U(G) in the first layer where it is not trivial.
        """
        core, element = self.core(budget), Tracked(u, Word.identity())
        for local in local_indices(core.extended([element]), core, self.divisible, budget):
            elsewhere = lattice_index(local.subgroup.extended([element]), local.subgroup)
            sifted = local.subgroup.sift(unipotent_power(u, elsewhere // local.index))
            assert sifted and sifted.position is not None, "u is outside at these primes"
            return int((sifted.leading / local.subgroup.terms[sifted.position].leading).q)
        return 1

    def _next_term(self, term: PolycyclicSequence) -> PolycyclicSequence:
        elements = reversed(term.tracked_elements)
        return term.extended(u.conjugate(g) for u in elements for g in self._conjugators)

    def _same_closures(
        self, large: PolycyclicSequence, small: PolycyclicSequence, budget: Budget
    ) -> bool:
        return not any(local_indices(large, small, self.divisible, budget))
