"""Lattices Λ of a Lie algebra for which exp Λ is a uniform pro-p group, at the primes of a base."""

from collections.abc import Sequence
from math import gcd, lcm

from flint import fmpq

from finiterank.extensions.radical.lattice import Lattice
from finiterank.extensions.radical.lie_algebra import Row, Section
from finiterank.integers import coprime_part, least_power_divisible_by
from finiterank.linear.modular import denominator


class UniformLattice:
    """A lattice Λ = ⊕ Z·eᵢ/denominators[i] that holds some rows, and has [Λ, Λ] ⊆ pΛ, or 4Λ.

    In exp Λ, the cosets of exp(pᴹΛ) are the additive cosets of pᴹΛ.
    """

    def __init__(self, section: Section, base: int, rows: Sequence[Row]) -> None:
        self._base = base
        self._by_layer: list[int] = []
        for k, layer in enumerate(section.layers):
            needed = [int(row[i].q) for row in rows for i in layer] + [
                a * b * section.bracket_denominator * base * gcd(base, 2)
                for i, a in enumerate(self._by_layer)
                for b in self._by_layer[: k - i]
            ]
            self._by_layer.append(self._part(lcm(*needed)))
        pairs = zip(self._by_layer, section.layers, strict=True)
        self.denominators = [n for n, layer in pairs for _ in layer]

    def depth_of(self, group: Lattice) -> int:
        """An M with exp(baseᴹΛ) in the closure of a group of full rank inside exp Λ.

        It is the sum of the like numbers for the layers.
        """
        exponents = (
            denominator([group.leads(k).scaled(fmpq(n)).inverse()])
            for k, n in enumerate(self._by_layer)
        )
        return sum(least_power_divisible_by(exponent, self._base) for exponent in exponents)

    def _part(self, number: int) -> int:
        return number // coprime_part(number, self._base)
