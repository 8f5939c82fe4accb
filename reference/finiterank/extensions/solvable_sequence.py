"""Polycyclic sequences of finite solvable groups."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import Generic

from flint import fmpz

from finiterank.extensions.normal_closure import commutators, normal_closure
from finiterank.finite.chain import E, StabiliserChain
from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Word
from finiterank.linear.lattices import Vector


class SolvableSequence(Generic[E]):
    """Elements x₁, …, x_k of a solvable group, each of prime order modulo the later ones.

    The sequence is built from below. Any subgroup that lies between two terms of the derived
    series is normal in the upper one, so their generators can be put in one by one.
    """

    def __init__(self, chain: StabiliserChain[E]) -> None:
        series = [tracked(chain.generators)]
        self._identity = chain.generators[0] * chain.generators[0].inverse()
        while derived := self._derived_subgroup(series[-1]):
            series.append(derived)
        self._terms: list[Tracked[E]] = []
        # The group of all the terms, then of all but the first, and so on.
        self._chains = [self._chain([])]
        for x in (x for generators in reversed(series) for x in generators):
            while (index := self._chain([x, *self._terms]).order // self._chains[0].order) > 1:
                self._terms.insert(0, x ** (index // int(fmpz(index).factor()[0][0])))
                self._chains.insert(0, self._chain(self._terms))

    @property
    def words(self) -> list[Word]:
        """The terms, in the generators of the chain."""
        return [x.word for x in self._terms]

    @property
    def relative_orders(self) -> list[int]:
        """The order of each term modulo the later ones."""
        return [upper.order // lower.order for upper, lower in pairwise(self._chains)]

    def exponents(self, element: E) -> Vector:
        """The e with element = x₁^e₁ ⋯ x_k^e_k, each below its relative order."""
        found = []
        for x, below in zip(self._terms, self._chains[1:], strict=True):
            exponent = 0
            while below.word_for(element) is None:
                element, exponent = x.value.inverse() * element, exponent + 1
            found.append(exponent)
        return tuple(found)

    def _derived_subgroup(self, generators: list[Tracked[E]]) -> list[Tracked[E]]:
        def membership_test(known: list[Tracked[E]]) -> Callable[[Tracked[E]], bool]:
            chain = self._chain(known)
            return lambda x: chain.word_for(x.value) is not None

        return normal_closure(commutators(generators, generators), generators, membership_test)

    def _chain(self, elements: list[Tracked[E]]) -> StabiliserChain[E]:
        return StabiliserChain([x.value for x in elements] or [self._identity], None)
