"""Units of a product of number fields Q[x]/(f₁) × … × Q[x]/(f_s)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from math import gcd, lcm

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

    @cached_property
    def torsion(self) -> int:
        """A small multiple of the number of roots of unity, which divides q - 1 at each place."""
        order = 0
        for seen, places in enumerate(filter(None, map(self._places_above, primes(3))), 1):
            order = gcd(order, places.prime - 1)
            # A field of degree d has at most 2d² roots of unity.
            if seen >= 3 and order <= 64 * self.modulus.degree() ** 2:
                break
        return order

    def places(self, start: int, step: int) -> Iterator[Places]:
        """The places above those primes start, start + step, … that are 1 modulo ``torsion``.

        ``start`` is 1 modulo ``step``. Each place is searched for only once.
        """
        step = lcm(step, self.torsion)
        start += (1 - start) % step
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
        # FLINT would factor the whole polynomial to find its roots.
        x = nmod_poly([0, 1], prime)
        linear = reduced.gcd(x.pow_mod(prime, reduced) - x) if len(reduced) > 2 else reduced
        roots = tuple(root for root, _ in linear.roots())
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
