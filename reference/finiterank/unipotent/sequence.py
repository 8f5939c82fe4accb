"""Constructive polycyclic sequences of finitely generated unipotent groups."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from flint import fmpq

from finiterank.finite.tracked import Tracked
from finiterank.finite.words import Word
from finiterank.linear.lattices import nearest_integer
from finiterank.linear.logarithm import unipotent_power
from finiterank.linear.matrix import Matrix
from finiterank.unipotent.triangular import CentralCoordinates


@dataclass(frozen=True)
class Term:
    """A member of a sequence, with its first nonzero coordinate."""

    element: Tracked[Matrix]
    leading: fmpq


@dataclass(frozen=True)
class Sifted:
    """What is left of x after dividing, from the left, by powers of the terms in turn.

    ``position`` is the coordinate at which the division failed and ``leading`` is its value; they
    are None and 0 when nothing is left.
    """

    residue: Tracked[Matrix]
    exponents: dict[int, int]
    position: int | None
    leading: fmpq


class PolycyclicSequence:
    """Elements u₁, …, u_h such that each element of the group is u₁^e₁ ⋯ u_h^e_h in just one way.

    This is Gaussian elimination along a central series. At most one term leads at each coordinate,
    Bézout's identity merges two that collide, and all commutators of terms are put in. It ends
    because the leading coordinates of a finitely generated nilpotent group form cyclic groups.
    """

    def __init__(
        self, coordinates: CentralCoordinates, generators: Iterable[Tracked[Matrix]] = ()
    ) -> None:
        self._coordinates = coordinates
        self._terms: dict[int, Term] = {}
        self._add(generators)

    def __len__(self) -> int:
        return len(self._terms)

    @property
    def terms(self) -> dict[int, Term]:
        """The terms in order, by the position of their leading coordinates."""
        return dict(sorted(self._terms.items()))

    @property
    def elements(self) -> tuple[Matrix, ...]:
        """The matrices u₁, …, u_h."""
        return tuple(term.element.value for term in self.terms.values())

    @property
    def tracked_elements(self) -> list[Tracked[Matrix]]:
        """The same, each with a word in the generators."""
        return [term.element for term in self.terms.values()]

    def __contains__(self, x: Matrix) -> bool:
        return self.exponents(x) is not None

    def exponents(self, x: Matrix) -> tuple[int, ...] | None:
        """The exponents e₁, …, e_h of a matrix, or None if it is not in the group."""
        sifted = self.sift(x)
        if sifted is None or sifted.position is not None:
            return None
        return tuple(sifted.exponents.get(position, 0) for position in self.terms)

    def word(self, x: Matrix) -> Word | None:
        """A word in the generators for a matrix, or None if it is not in the group."""
        sifted = self.sift(x)
        if sifted is None or sifted.position is not None:
            return None
        return sifted.residue.word.inverse()

    def has_power_of(self, x: Matrix) -> bool:
        """Whether some positive power of a matrix lies in the group: sifting with fractions."""
        while (sifted := self.sift(x)) and sifted.position in self._terms:
            term = self._terms[sifted.position]
            ratio = sifted.leading / term.leading
            root = unipotent_power(term.element.value, -Fraction(int(ratio.p), int(ratio.q)))
            x = root * sifted.residue.value
        return sifted is not None and sifted.position is None

    def sift(self, x: Matrix) -> Sifted | None:
        """Divide a matrix by the terms; None if it has no coordinates."""
        return None if self._coordinates(x) is None else self._sift(Tracked(x, Word.identity()))

    def extended(self, elements: Iterable[Tracked[Matrix]]) -> PolycyclicSequence:
        """The sequence of the group with some more generators."""
        larger = self.along(self._coordinates)
        larger._add(elements)
        return larger

    def along(self, coordinates: CentralCoordinates) -> PolycyclicSequence:
        """The same sequence, with another function that gives the same coordinates."""
        copy = PolycyclicSequence(coordinates)
        copy._terms = dict(self._terms)
        return copy

    def _add(self, elements: Iterable[Tracked[Matrix]]) -> None:
        changed: set[int] = set()
        for element in elements:
            changed |= self._insert(element)
        while changed:
            changed.remove(position := min(changed))
            self._terms[position] = self._with_small_tail(self._terms[position], position)
            u = self._terms[position].element
            for v in [term.element for p, term in self.terms.items() if p not in changed]:
                if (uv := u * v).value != (vu := v * u).value:
                    changed |= self._insert(power_of(vu, -1) * uv)

    def _insert(self, element: Tracked[Matrix]) -> set[int]:
        """Make an element a product of terms; return the positions whose terms have changed."""
        changed, pending = set(), [element]
        while pending:
            sifted = self._sift(pending.pop())
            if sifted.position is None:
                continue
            new = Term(sifted.residue, sifted.leading)
            if old := self._terms.get(sifted.position):
                new, old = (self._with_small_tail(term, sifted.position) for term in (new, old))
                pending += [new.element, old.element]
                new = merged(new, old)
            self._terms[sifted.position] = self._with_small_tail(new, sifted.position)
            changed.add(sifted.position)
        return changed

    def _sift(self, x: Tracked[Matrix]) -> Sifted:
        exponents: dict[int, int] = {}
        while leading := next(((p, c) for p, c in enumerate(self._of(x)) if c), None):
            position, value = leading
            term = self._terms.get(position)
            if term is None or (quotient := value / term.leading).q != 1:
                return Sifted(x, exponents, position, value)
            exponents[position] = int(quotient.p)
            x = power_of(term.element, -exponents[position]) * x
        return Sifted(x, exponents, None, fmpq(0))

    def _with_small_tail(self, term: Term, position: int) -> Term:
        """Reduce the later coordinates, as in a Hermite form, so that entries stay small."""
        x = term.element
        coordinates = self._of(x)
        for later, other in self.terms.items():
            if later > position and (
                quotient := nearest_integer(coordinates[later] / other.leading)
            ):
                x = x * power_of(other.element, -quotient)
                coordinates = self._of(x)
        return Term(x, term.leading)

    def _of(self, x: Tracked[Matrix]) -> Sequence[fmpq]:
        coordinates = self._coordinates(x.value)
        assert coordinates is not None, "the matrices with coordinates form a group"
        return coordinates


def power_of(u: Tracked[Matrix], exponent: int) -> Tracked[Matrix]:
    return Tracked(unipotent_power(u.value, exponent), u.word**exponent)


def merged(a: Term, b: Term) -> Term:
    """The element aˢbᵗ that leads with the greatest common divisor of two nonzero leads."""
    ratio = a.leading / b.leading
    p, q = int(ratio.p), int(ratio.q)
    s = (pow(p, -1, q) + q // 2) % q - q // 2
    t = (1 - s * p) // q
    return Term(power_of(a.element, s) * power_of(b.element, t), b.leading / q)
