"""The ideal D where it is not rational, to any precision; Section 3 of docs/membership.md."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice, product
from math import comb, lcm, prod
from operator import mul

from flint import fmpq, fmpq_mat, fmpz, fmpz_mat, fmpz_poly

from finiterank.extensions.budget import Budget
from finiterank.extensions.radical.eigenmaps import Component, Decomposition, Eigenmaps
from finiterank.extensions.radical.lie_algebra import Row
from finiterank.extensions.radical.unit_roots import (
    splitting_degree_bound,
    unit_positions,
    unit_root_factor,
    without_small_roots,
)
from finiterank.integers import least_power_divisible_by
from finiterank.linear.lattices import Vector, as_vectors

# The precision at which the rank of a part of D is first compared with its obvious bounds.
FIRST_DEPTH = 255


@dataclass(frozen=True)
class _Source:
    """Eigenmaps, applied to the eigenvectors whose eigenvalues are small, or else are not units."""

    maps: Eigenmaps
    base: int
    small: bool

    @property
    def root_count(self) -> int:
        return _root_count(self.maps.polynomial, self.base, self.small)

    def rows(self, precision: int) -> list[Vector]:
        """Generators over Zₚ of the images of the integral vectors in the span of those."""
        g, others = self.maps.polynomial, without_small_roots if self.small else unit_root_factor
        factor = others(g, self.base, precision).numer()
        shifts = [factor.left_shift(i) for i in range(self.root_count)]
        space = fmpz_mat([[f[j] for j in range(g.degree())] for f in shifts])
        return [row for values in self.maps.basis for row in as_vectors(space * values)]


def _root_count(g: fmpz_poly, base: int, small: bool) -> int:
    units = unit_positions(g, base)
    return units.start if small else len(g) - len(units)


class IrrationalIdeal:
    """D in a section, at the primes of a base.

    It is spanned by the eigenvectors whose eigenvalues are not units, and by the brackets of those
    with small eigenvalues. The ``fields`` are polynomials whose roots generate all eigenvalues.
    """

    def __init__(
        self, base: int, decomposition: Decomposition, fields: Sequence[fmpz_poly]
    ) -> None:
        self._base, self._decomposition, self._fields = base, decomposition, fields
        self._depths: dict[Component, int] = {}
        self._known: dict[Component, tuple[int, fmpz_mat]] = {}

    @cached_property
    def _sources(self) -> dict[Component, list[_Source]]:
        sources: dict[Component, list[_Source]] = {c: [] for c in self._decomposition.components}
        for i, k in enumerate(self._decomposition.operators):
            for (j, (g, _)), small in product(enumerate(k.factors), (False, True)):
                if _root_count(g, self._base, small):
                    for component, maps in self._decomposition.eigenmaps(i, j, small).items():
                        sources[component].append(_Source(maps, self._base, small))
        return sources

    def inside(self, denominators: Sequence[int], precision: int, budget: Budget) -> list[Row]:
        """A basis of D ∩ Λ + base^precision·Λ, for the lattice Λ = ⊕ Z·eᵢ/denominators[i]."""
        size = len(denominators)
        functionals = [
            [x / n for x, n in zip(column, denominators, strict=True)]
            for component in self._sources
            for column in component.functionals.rational.transpose().tolist()
        ]
        integral = fmpq_mat(functionals).numer_denom()[0]
        lost = 1 + least_power_divisible_by(
            int(fmpq_mat(integral).inv().numer_denom()[1]), self._base
        )
        modulus, remaining = self._base ** (precision + lost), iter(integral.tolist())
        equations: list[Vector] = []
        for component in self._sources:
            own = fmpz_mat(list(islice(remaining, component.theta.height)))
            equations += as_vectors(self._equations(component, precision + lost, budget) * own)
        inside = as_vectors(_dual(_hermite_modulo(equations, size, modulus), modulus))
        basis = _hermite_modulo(inside, size, self._base**precision)
        return [list(map(fmpq, row, denominators)) for row in basis]

    def _equations(self, component: Component, precision: int, budget: Budget) -> fmpz_mat:
        """Functionals whose vanishing modulo base^precision cuts out a part of D that closely."""
        if component not in self._depths:
            self._depths[component] = self._depth(component, budget)
        # Those for a higher precision serve too, as the part is a subspace.
        if precision > self._known.get(component, (0,))[0]:
            working = 2 * precision + self._depths[component]
            lattice = self._lattice(component, working, budget)
            self._known[component] = 2 * precision, _dual(lattice, self._base**working)
        return self._known[component][1]

    def _lattice(self, component: Component, precision: int, budget: Budget) -> list[Vector]:
        """The Hermite form of D′ + base^precision·Zⁿ, where the sources span D′ over Zₚ."""
        sources, size = self._sources[component], component.theta.height
        count = sum(source.root_count * len(source.maps.basis) for source in sources)
        budget.spend(1 + count * size * precision * self._base.bit_length() // 1024)
        rows = [row for source in sources for row in source.rows(precision)]
        return _hermite_modulo(rows, size, self._base**precision)

    def _depth(self, component: Component, budget: Budget) -> int:
        """A t such that D′ holds base^t times each integral vector of its span.

        One more digit of precision multiplies the index of the lattice by base^(n - r), where r
        counts the elementary divisors of D′ that divide base^t. So t will do once r is the rank.
        """
        sources = self._sources[component]
        if all(gaps := [source.maps.gap or 0 for source in sources]):
            return least_power_divisible_by(lcm(*gaps), self._base)

        def growth(t: int) -> int:
            coarse, fine = (self._lattice(component, precision, budget) for precision in (t, t + 1))
            return prod(row[i] // coarse[i][i] for i, row in enumerate(fine))

        rows = [row for source in sources for x in source.maps.basis for row in x.tolist()]
        count = sum(s.root_count * len(s.maps.basis) // s.maps.polynomial.degree() for s in sources)
        most = min(count, fmpz_mat(rows).rank())
        least_growth = self._base ** (component.theta.height - most)
        if growth(FIRST_DEPTH) != least_growth:
            least_growth = growth(self._depth_bound(sources, most))
        depth = 0
        while growth(depth) != least_growth:
            depth = 2 * depth + 1
        return depth

    def _depth_bound(self, sources: Sequence[_Source], rank: int) -> int:
        """An exponent t such that base^t is a multiple of each nonzero minor of D′.

        Times a power of the leading coefficients, a minor is an algebraic integer of bounded
        degree, and its conjugates are bounded. So is its norm, which its p-part divides.
        """
        bits = max(
            len(g) + (int(sum(map(abs, g.coeffs()))) * len(g) * rank).bit_length() + x.bit_length()
            for source in sources
            for g in [source.maps.polynomial]
            for values in source.maps.basis
            for x in values.entries()
        )
        # A conjugate of a factor is a choice of as many roots, and all lie in the splitting field.
        subsets = {(str(s.maps.polynomial), s.root_count): s.maps.polynomial for s in sources}
        degree = min(
            prod(comb(g.degree(), count) for (_, count), g in subsets.items()),
            splitting_degree_bound(list(subsets.values())),
            splitting_degree_bound(self._fields),
        )
        least_prime = next((p for p in range(2, 1024) if self._base % p == 0), 1024)
        return degree * rank * bits // (least_prime.bit_length() - 1) + 1


def _dual(basis: Sequence[Vector], modulus: int) -> fmpz_mat:
    """The vectors whose products with a triangular basis are all multiples of the modulus."""
    size = len(basis)
    dual = [[0] * size for _ in basis]
    for j, vector in enumerate(dual):
        for i in reversed(range(j + 1)):
            known = sum(map(mul, basis[i][i + 1 : j + 1], vector[i + 1 : j + 1]))
            vector[i] = (modulus * (i == j) - known) // basis[i][i]
    return fmpz_mat([[x % modulus for x in vector] for vector in dual])


def _hermite_modulo(rows: Sequence[Vector], size: int, modulus: int) -> list[Vector]:
    """A triangular basis of the lattice of the rows and of modulus·Zⁿ, with bounded entries."""
    m = fmpz(modulus)
    basis = [[m * (i == j) for j in range(size)] for i in range(size)]
    for given in rows:
        row = [x % m for x in given]
        for i, pivot in enumerate(basis):
            if row[i] % pivot[i]:
                common = row[i].gcd(pivot[i])
                a, b = pivot[i] // common, row[i] // common
                t = pow(b, -1, a)
                s = (1 - t * b) // a
                basis[i] = [(s * x + t * y) % m for x, y in zip(pivot, row, strict=True)]
                row = [(a * y - b * x) % m for x, y in zip(pivot, row, strict=True)]
            elif quotient := row[i] // pivot[i]:
                row = [(y - quotient * x) % m for x, y in zip(pivot, row, strict=True)]
    return [tuple(map(int, row)) for row in basis]
