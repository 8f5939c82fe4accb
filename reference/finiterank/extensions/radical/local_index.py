"""The index of one lattice subgroup in another, modulo the divisible parts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import gcd, lcm, prod

from flint import fmpq

from finiterank.extensions.budget import Budget
from finiterank.extensions.radical.divisible import DivisiblePart
from finiterank.extensions.radical.lie_algebra import LieAlgebra
from finiterank.finite.tracked import Tracked
from finiterank.finite.words import Word
from finiterank.integers import coprime_part, least_power_divisible_by
from finiterank.linear.logarithm import exponential
from finiterank.linear.matrix import Matrix
from finiterank.linear.span import combination
from finiterank.unipotent.sequence import PolycyclicSequence


def covolume(sequence: PolycyclicSequence) -> fmpq:
    """The product of the leading coordinates. For groups of one rank, its ratio is the index."""
    return abs(prod((term.leading for term in sequence.terms.values()), start=fmpq(1)))


def lattice_index(large: PolycyclicSequence, small: PolycyclicSequence) -> int:
    """The index of a subgroup of the same rank."""
    return int((covolume(small) / covolume(large)).p)


@dataclass(frozen=True)
class LocalIndex:
    """The part of an index at some primes, and the smaller group with D added at those primes."""

    index: int
    subgroup: PolycyclicSequence


def local_indices(
    large: PolycyclicSequence,
    small: PolycyclicSequence,
    parts: Sequence[DivisiblePart],
    budget: Budget,
) -> Iterator[LocalIndex]:
    """The factors |large·D : small·D| that are not 1, for groups of full rank.

    The first belongs to the primes at which nothing is divisible, and each other to one part.
    """
    plain = lattice_index(large, small)
    if (index := coprime_part(plain, prod(part.base for part in parts))) > 1:
        yield LocalIndex(index, small)
    for part in parts:
        if gcd(plain, part.base) > 1 and not part.is_everything:
            subgroup = small.extended(_divisible_elements(large, small, part, budget))
            whole = subgroup.extended(large.tracked_elements)
            if (index := _part_at(lattice_index(whole, subgroup), part.base)) > 1:
                yield LocalIndex(index, subgroup)


def _divisible_elements(
    large: PolycyclicSequence, small: PolycyclicSequence, part: DivisiblePart, budget: Budget
) -> list[Tracked[Matrix]]:
    """Rational stand-ins for generators of D. They need not lie in G, and have no words.

    Both groups lie in a uniform group exp(Λ), so only D ∩ Λ matters, and that only modulo a power
    of the base at which exp(Λ) falls inside the smaller group.
    """
    denominators = _uniform_lattice(large, part.algebra, part.base)
    index = int((covolume(small) * prod(denominators)).p)
    precision = 1 + least_power_divisible_by(index, part.base)
    logarithms = (
        combination([*map(fmpq, vector, denominators)], part.algebra.basis)
        for vector in reversed(part.inside(denominators, precision, budget))
    )
    return [Tracked(exponential(x), Word.identity()) for x in logarithms]


def _part_at(number: int, base: int) -> int:
    return number // coprime_part(number, base)


def _uniform_lattice(group: PolycyclicSequence, algebra: LieAlgebra, base: int) -> list[int]:
    """Integers nᵢ such that Λ = ⊕ Z·eᵢ/nᵢ holds log(group), and [Λ, Λ] ⊆ base²·Λ, at the base."""
    logarithms = [algebra.coordinates(u) or [] for u in group.elements]
    denominators: list[int] = []
    for k in range(len(algebra.basis)):
        needed = [logarithm[k] for logarithm in logarithms] + [
            algebra.brackets[j].rational[i, k] / (denominators[i] * denominators[j] * base**2)
            for j in range(k)
            for i in range(j)
        ]
        denominators.append(_part_at(lcm(*(int(x.q) for x in needed)), base))
    return denominators
