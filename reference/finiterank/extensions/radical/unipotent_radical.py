"""The unipotent radical U(G), described exactly though it need not be finitely generated."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm, prod
from random import Random

from flint import fmpz_poly

from finiterank.errors import UndecidedError
from finiterank.extensions.budget import Budget
from finiterank.extensions.radical.divisible import Locality, divisible_bases, localities
from finiterank.extensions.radical.elements import Element, product
from finiterank.extensions.radical.lattice import Lattice, element_of
from finiterank.extensions.radical.layer_basis import lattice_basis
from finiterank.extensions.radical.lie_algebra import LieAlgebra, Row, mapped, stacked
from finiterank.extensions.radical.operator import Operator
from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Word
from finiterank.linear.jordan import semisimple_part
from finiterank.linear.matrix import Matrix
from finiterank.linear.subspaces import independent_rows


@dataclass(frozen=True)
class _Core:
    """The image of a finitely generated subgroup of U(G) whose closure, with D, is that of U(G).

    ``generators`` are elements of U(G), with words, that map to generators of it.
    """

    lattice: Lattice
    generators: list[Element]


class UnipotentRadical:
    """A nontrivial U(G), from normal generators of it.

    ``torus`` generates, together with U(G), a subgroup of finite index that is abelian modulo U(G),
    and the roots of the polynomials ``fields`` generate its eigenvalues.

    An element lies in U(G) exactly when it lies in the closure of U(G) at every prime p. That is
    the closure of a finitely generated core, times a divisible group D.
    """

    def __init__(
        self,
        algebra: LieAlgebra,
        normal_generators: Sequence[Tracked[Matrix]],
        group_generators: Sequence[Matrix],
        torus: Sequence[Tracked[Matrix]],
        fields: Sequence[fmpz_poly],
    ) -> None:
        self.algebra = algebra
        self._normal_generators = normal_generators
        self._group_generators = group_generators
        self._torus, self._fields = torus, fields
        self._cores: dict[Locality, _Core] = {}
        self._core_with_words: Lattice | None = None
        self._undecided: str | None = None

    @cached_property
    def operators(self) -> list[Operator]:
        """The action on the Lie algebra of the semisimple parts of the torus."""
        adjoint = self.algebra.whole.adjoint
        return [Operator(adjoint(semisimple_part(k.value))) for k in self._torus]

    @cached_property
    def divisible(self) -> list[int]:
        """The primes with D ≠ 1 divide these. There are none just if U(G) is finitely generated."""
        return divisible_bases(self.operators)

    @cached_property
    def localities(self) -> list[Locality]:
        """The classes of primes at which U(G) is not its whole hull; the first has D = 1."""
        return localities(self.algebra, self.operators, self._fields)

    def contains(self, u: Matrix) -> bool:
        """Whether a matrix lies in U(G)."""
        row = self.algebra.whole.logarithm(u)
        return row is not None and not any(self.obstructions(row, Budget("deciding membership")))

    def obstructions(self, row: Row, budget: Budget) -> Iterator[int]:
        """Numbers whose primes are those that keep exp(row) out of U(G), layer by layer."""
        for locality in self.localities:
            yield from self.local_obstructions(locality, locality.section.image(row), budget)

    def local_obstructions(self, locality: Locality, row: Row, budget: Budget) -> Iterator[int]:
        """The same at some primes, for coordinates in their section."""
        group = locality.saturated(self.local_core(locality), [row], budget)
        return (part for (n,) in group.denominators([row]) if (part := locality.part_of(n)) > 1)

    def word_for(self, u: Matrix) -> Word | None:
        """A word for a matrix, or None outside U(G).

        Conjugates of the core by large powers of the torus, of both signs, exhaust every D.
        """
        if not self.contains(u):
            return None
        budget, whole = Budget("finding a word"), self.algebra.whole
        torus = [
            Tracked(whole.adjoint(k.value), k.word)
            for operator, k in zip(self.operators, self._torus, strict=True)
            if divisible_bases([operator])
        ]
        exponent = 1
        word = self.core(budget).word(u) if _reaches_top(self._generators, u) else None
        while word is None:
            powers = [k**e for k in torus for e in (exponent, -exponent)]
            conjugates = [_conjugates(self._generators, [k]) for k in powers]
            every = [x for elements in conjugates for x in elements]
            if _reaches_top([*self._generators, *every], u):
                # A few products of them most often do as well as all, and give a shorter word.
                group = self._group([*self._generators, *_mixed(conjugates)], budget)
                word = group.word(u) or group.extended(every, budget).word(u)
            budget.spend_on_product(len(every), max(x.bits for x in every))
            exponent += 1 + exponent // 4
        return word

    def core(self, budget: Budget) -> Lattice:
        """A core at all primes, with words. It is U(G) if that is finitely generated."""
        if self._core_with_words is None:
            self._core_with_words = self._group(self._generators, budget)
        return self._core_with_words

    @cached_property
    def _generators(self) -> list[Element]:
        return list({x: 0 for place in self.localities for x in self._core(place).generators})

    def _group(self, generators: Sequence[Element], budget: Budget) -> Lattice:
        return Lattice.trivial(self.algebra.whole).extended(generators, budget)

    def index_of(self, other: UnipotentRadical) -> int:
        """The index of the radical of a subgroup of finite index, which has the same D."""
        budget = Budget("finding the index")
        return prod(self._local_index(other, locality, budget) for locality in self.localities)

    def _local_index(self, other: UnipotentRadical, locality: Locality, budget: Budget) -> int:
        small, large = other.local_core(locality), self.local_core(locality)
        if locality.ideal:
            small = locality.saturated(small, [x.row for x in large.sequence], budget)
            large = small.extended(large.sequence, budget)
        return locality.part_of(int((small.covolume / large.covolume).p))

    def local_core(self, locality: Locality) -> Lattice:
        """The image of a core in the section of some primes."""
        return self._core(locality).lattice

    def _core(self, locality: Locality) -> _Core:
        # Running out of budget is kept too, or each later question would spend it all again.
        if locality not in self._cores and self._undecided is None:
            try:
                self._cores[locality] = self._find_core(locality)
            except UndecidedError as error:
                self._undecided = str(error)
        if locality not in self._cores:
            raise UndecidedError(self._undecided)
        return self._cores[locality]

    def _find_core(self, locality: Locality) -> _Core:
        """Follow the chain of Lemma 3.9 until the conjugates add nothing modulo D.

        Inverses are not needed, as G preserves the Haar measure modulo D.
        """
        budget, section = Budget("describing the unipotent radical"), locality.trivial.section
        group, pending, generators = locality.trivial, self._seeds, list[Element]()
        while pending:
            sources = {Element(section, section.image(x.row)): x for x in pending}
            group = group.extended(list(sources), budget)
            new = [sources[x] for x in group.generators[len(generators) :]]
            generators += new
            conjugates = _conjugates(new, self._conjugators)
            rows = [section.image(x.row) for x in conjugates]
            closure = locality.saturated(group, rows, budget)
            denominators = zip(conjugates, *closure.denominators(rows), strict=True)
            pending = [x for x, *numbers in denominators if locality.part_of(lcm(*numbers)) > 1]
        return _Core(group, generators)

    @cached_property
    def _conjugators(self) -> list[Tracked[Matrix]]:
        adjoint = self.algebra.whole.adjoint
        return tracked([adjoint(g) for g in self._group_generators])

    @cached_property
    def _seeds(self) -> list[Element]:
        """The normal generators, and enough conjugates to generate a group of full rank."""
        whole = self.algebra.whole
        seeds = [element_of(x, whole) for x in self._normal_generators]
        top, spanning, candidates = len(whole.layers[0]), list[Element](), seeds
        while True:
            both = [*spanning, *candidates]
            independent = independent_rows(stacked([x.row[:top] for x in both]))
            new = [both[i] for i in independent[len(spanning) :]]
            if len(spanning := spanning + new) == top:
                return list(dict.fromkeys([*seeds, *spanning]))
            candidates = _conjugates(new, self._conjugators)


def _conjugates(elements: Sequence[Element], operators: Sequence[Tracked[Matrix]]) -> list[Element]:
    return [
        Element(x.section, row, x.word and x.word.conjugate(g.word))
        for g in operators
        for x, row in zip(elements, mapped([x.row for x in elements], g.value), strict=True)
    ]


def _reaches_top(generators: Sequence[Element], u: Matrix) -> bool:
    """Whether a group holds u modulo commutators: a test that costs far less than the group."""
    section = generators[0].section
    top = len(section.layers[0])
    leads = lattice_basis([x.row[:top] for x in generators])
    return lattice_basis([*leads, (section.logarithm(u) or [])[:top]]) == leads


def _mixed(lists: Sequence[Sequence[Element]]) -> list[Element]:
    """Products of one element from each list, in which each element takes part twice."""
    rng = Random(0)
    shuffled = [[x for _ in range(2) for x in rng.sample(xs, len(xs))] for xs in lists]
    return [product(factors, [1] * len(lists)) for factors in zip(*shuffled, strict=True)]
