"""Units of a product of number fields Q[x]/(f₁) × … × Q[x]/(f_s)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count

from flint import fmpq_poly, nmod, nmod_poly

from finiterank.fields.polynomials import inverse_modulo, product_modulo
from finiterank.linear.modular import primes


@dataclass(frozen=True)
class Places:
    """The primes of degree 1 above a rational prime q: the roots of f modulo q, all simple."""

    prime: int
    roots: tuple[nmod, ...]

    def residues(self, element: fmpq_poly) -> list[int] | None:
        """The images in F_q of a field element, or None unless they exist and are nonzero."""
        if element.denom() % self.prime == 0:
            return None
        reduced = nmod_poly(element.numer(), self.prime)
        scale = 1 / nmod(element.denom(), self.prime)
        values = [int(reduced(root) * scale) for root in self.roots]
        return values if all(values) else None


@dataclass(frozen=True, eq=False)
class Component:
    """The number field Q[x]/(f), for a monic irreducible f."""

    modulus: fmpq_poly
    _found: dict[tuple[int, int], list[Places]] = field(default_factory=dict)

    def places(self, start: int, step: int) -> Iterator[Places]:
        """The places above the primes start, start + step, …. Each is searched for only once."""
        found = self._found.setdefault((start, step), [])
        for position in count():
            if position == len(found):
                candidates = primes(found[-1].prime + step if found else start, step)
                found.append(next(filter(None, map(self._places_above, candidates))))
            yield found[position]

    def _places_above(self, prime: int) -> Places | None:
        reduced = nmod_poly(self.modulus.numer(), prime)
        if self.modulus.denom() % prime == 0 or reduced.gcd(reduced.derivative()).degree() > 0:
            return None
        roots = tuple(root for root, _ in reduced.roots())
        return Places(prime, roots) if roots else None


@dataclass(frozen=True, eq=False)
class Unit:
    """One nonzero element of each component."""

    components: tuple[Component, ...]
    values: tuple[fmpq_poly, ...]

    def __mul__(self, other: Unit) -> Unit:
        triples = zip(self.values, other.values, self.components, strict=True)
        return Unit(self.components, tuple(product_modulo(a, b, c.modulus) for a, b, c in triples))

    def inverse(self) -> Unit:
        return self._inverse

    @cached_property
    def _inverse(self) -> Unit:
        pairs = zip(self.values, self.components, strict=True)
        return Unit(self.components, tuple(inverse_modulo(a, c.modulus) for a, c in pairs))

    def one(self) -> Unit:
        """The identity of the same ring."""
        return Unit(self.components, tuple(fmpq_poly([1]) for _ in self.values))

    def is_one(self) -> bool:
        """Whether this is the identity."""
        return all(value.is_one() for value in self.values)
