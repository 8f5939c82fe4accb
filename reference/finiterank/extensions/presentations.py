"""Presentations of polycyclic-by-finite groups; docs/presentations.md has the proofs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from finiterank.errors import NotPolycyclicByFiniteError, NotPolycyclicError
from finiterank.extensions.budget import Budget
from finiterank.extensions.classify import is_polycyclic_by_finite, is_solvable
from finiterank.extensions.solvable_sequence import SolvableSequence
from finiterank.extensions.structure import Structure, structure
from finiterank.finite.tracked import Tracked, tracked
from finiterank.finite.words import Presentation, Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.linear.lattices import Vector, hermite, leading_position
from finiterank.linear.matrix import Matrix


@dataclass(frozen=True)
class PolycyclicPresentation:
    """A consistent presentation on x₁, …, x_k, which are ``words`` in the generators of G.

    Each element is x₁^e₁ ⋯ x_k^e_k in just one way, with 0 ≤ eᵢ < rᵢ wherever the relative order
    rᵢ is not 0. Such exponents are given, with i < j counted from 0, for xᵢ^rᵢ in ``powers[i]``,
    for xᵢ⁻¹xⱼxᵢ in ``conjugates[j, i]``, for xᵢxⱼxᵢ⁻¹ in ``inverse_conjugates[j, i]`` if rᵢ = 0,
    and for the generators of G in ``images``.
    """

    words: tuple[Word, ...]
    relative_orders: tuple[int, ...]
    powers: dict[int, Vector]
    conjugates: dict[tuple[int, int], Vector]
    inverse_conjugates: dict[tuple[int, int], Vector]
    images: tuple[Vector, ...]


def presentation(group: MatrixGroup, implementation: Implementation) -> Presentation:
    """The relators of G/U(G), corrected by words in U(G), with the relations of U(G) in G."""
    layers = _layers(group, implementation)
    relators = layers.top.kernel.relators
    if layers.radical is None:
        return Presentation(len(group.generators), relators)
    sequence = layers.radical.core(Budget("presenting the unipotent radical"))
    terms = sequence.tracked_elements
    in_radical = [
        *map(Tracked, evaluate(relators, group.generators), relators),
        *(u.conjugate(g) for u in terms for g in tracked(group.generators)),
        *(v.conjugate(u) for u, v in combinations(terms, 2)),
    ]

    def relator(x: Tracked[Matrix]) -> Word:
        exponents = sequence.exponents(x.value)
        assert exponents is not None, "the sequence generates U(G)"
        return x.word * _product([u.word for u in terms], exponents).inverse()

    return Presentation(len(group.generators), tuple(map(relator, in_radical)))


def polycyclic_presentation(
    group: MatrixGroup, implementation: Implementation
) -> PolycyclicPresentation:
    """The relations along a polycyclic sequence that passes through the three layers."""
    layers = _layers(group, implementation)
    if not is_solvable(group, implementation):
        raise NotPolycyclicError("the group is not solvable, so it is not polycyclic")
    sequence = _Sequence(layers)
    x, orders, exponents = sequence.matrices, sequence.relative_orders, sequence.exponents
    pairs = list(combinations(range(len(x)), 2))
    return PolycyclicPresentation(
        tuple(sequence.words),
        tuple(orders),
        {i: exponents(x[i] ** order) for i, order in enumerate(orders) if order},
        {(j, i): exponents(x[j].conjugate(x[i])) for i, j in pairs},
        {(j, i): exponents(x[j].conjugate(x[i].inverse())) for i, j in pairs if not orders[i]},
        tuple(map(exponents, group.generators)),
    )


class _Sequence:
    """A polycyclic sequence of G: those of the finite, abelian and unipotent layers in turn."""

    def __init__(self, layers: Structure) -> None:
        self._layers, kernel = layers, layers.top.kernel
        self._finite = SolvableSequence(layers.top.quotient.chain)
        # In Hermite form, each relation gives a power of one generator in terms of later ones.
        self._relations = {leading_position(row): row for row in hermite(kernel.units.relations)}
        orders = {
            i: self._relations[i][i] if i in self._relations else 0
            for i in range(len(kernel.generators))
        }
        self._kept = [i for i, order in orders.items() if order != 1]
        self._radical = layers.radical and layers.radical.core(Budget("presenting the group"))
        unipotent = [u.word for u in self._radical.tracked_elements] if self._radical else []
        abelian = [kernel.generators[i].word for i in self._kept]
        self.words = [*self._finite.words, *abelian, *unipotent]
        self.relative_orders = [*self._finite.relative_orders, *(orders[i] for i in self._kept)]
        self.relative_orders += [0] * len(unipotent)
        self.matrices = list(evaluate(self.words, layers.group.generators))
        self._known: dict[Matrix, Vector] = {}

    def exponents(self, x: Matrix) -> Vector:
        """The normal form of an element of G."""
        if x not in self._known:
            found, rest = list[int](), x
            for layer in (self._in_finite_layer, self._in_abelian_layer):
                for exponent in layer(self._layers.form.diagonal(rest)):
                    rest = self.matrices[len(found)] ** -exponent * rest if exponent else rest
                    found.append(exponent)
            last = self._radical.exponents(rest) if self._radical else ()
            assert last is not None, "what is left lies in U(G)"
            self._known[x] = (*found, *last)
        return self._known[x]

    def _in_finite_layer(self, diagonal: Matrix) -> Vector:
        image = self._layers.top.quotient.action(diagonal)
        assert image is not None, "the element lies in G"
        return self._finite.exponents(image)

    def _in_abelian_layer(self, diagonal: Matrix) -> Vector:
        kernel = self._layers.top.kernel
        if not self._kept:
            return ()
        unit = kernel.unit(diagonal)
        exponents = None if unit is None else kernel.units.exponents(unit)
        assert exponents is not None, "the finite layer has been divided out"
        for i, row in self._relations.items():
            times = exponents[i] // row[i]
            exponents = tuple(e - times * r for e, r in zip(exponents, row, strict=True))
        return tuple(exponents[i] for i in self._kept)


def _layers(group: MatrixGroup, implementation: Implementation) -> Structure:
    if not is_polycyclic_by_finite(group, implementation):
        raise NotPolycyclicByFiniteError("the group is not polycyclic-by-finite")
    return structure(group, implementation)


def _product(words: Sequence[Word], exponents: Vector) -> Word:
    product = Word.identity()
    for word, exponent in zip(words, exponents, strict=True):
        product *= word**exponent
    return product
