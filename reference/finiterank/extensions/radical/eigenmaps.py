"""Rational data from which an irrational D is found at any prime; Section 3 of docs/membership.md.

For an operator k and a factor g of its minimal polynomial, an *eigenmap* sends each xⁱ in Q[x]/(g)
to vkⁱ, or to the bracket of that with a fixed element, where v is in the primary component of g.
D is spanned by the images of some of the p-adic eigenvectors of x.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, repeat
from operator import mul
from random import Random

from flint import fmpq_mat, fmpz_mat, fmpz_poly

from finiterank.extensions.radical.lie_algebra import Section, stacked
from finiterank.extensions.radical.operator import Operator
from finiterank.linear.jordan import semisimple_part
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import LARGE, denominator, numerator_modulo, primes
from finiterank.linear.span import flattened, random_combination
from finiterank.linear.subspaces import independent_rows, pivots, row_space


@dataclass(frozen=True, eq=False)
class Component:
    """A primary component of a semisimple θ that preserves D, so that D is the sum of its parts.

    ``functionals`` are its coordinates, as columns, and ``theta`` is the action on those.
    """

    polynomial: fmpz_poly
    functionals: Matrix
    theta: Matrix

    @cached_property
    def powers(self) -> list[Matrix]:
        """A basis of the field Q[θ]."""
        steps = repeat(self.theta, self.polynomial.degree() - 1)
        return list(accumulate(steps, mul, initial=self.theta.one()))


class Eigenmaps:
    """A space of maps from Q[x]/(g) to a component, closed under the actions of x and of θ."""

    def __init__(self, g: fmpz_poly, component: Component, maps: Sequence[Matrix]) -> None:
        self.polynomial, self._component = g, component
        echelon = _closure(maps, component.theta)
        shape = g.degree(), component.theta.height
        scaled = [fmpq_mat(*shape, row).numer_denom() for row in echelon.rational.tolist()]
        # Each map has the images of 1, x, … for its rows.
        self.basis: list[fmpz_mat] = [numerator for numerator, _ in scaled]
        self._denominator = denominator([echelon])

    @cached_property
    def gap(self) -> int | None:
        """If each eigenvector of x has for its images whole eigenspaces of θ, a bound on the depth.

        The images of its integral multiples then hold this number times each integral vector of
        those eigenspaces.
        """
        f, powers = self._component.polynomial, self._component.powers
        if (multiplicity := powers[0].height // f.degree()) > 1:
            # These span one dimension for each pair of eigenvalues that the maps link.
            links = [
                [x for column in columns for x in column]
                for values in self.basis
                for columns in zip(
                    *((fmpq_mat(values) * p.rational).transpose().tolist() for p in powers),
                    strict=True,
                )
            ]
            if stacked(links).rational.rank() * multiplicity > len(self.basis):
                return None
        discriminants = abs(int(f.discriminant() * self.polynomial.discriminant()))
        return self._denominator * denominator(powers) * discriminants


class Decomposition:
    """A section in components, and the eigenmaps of some semisimple operators into each."""

    def __init__(self, section: Section, operators: Sequence[Operator]) -> None:
        self.section, self.operators = section, operators
        self._known: dict[tuple[int, int, bool], dict[Component, Eigenmaps]] = {}

    @cached_property
    def components(self) -> list[Component]:
        """Those of a general combination of maps that preserve D, which makes them small."""
        maps = [*(k.matrix for k in self.operators), *self.section.scalars]
        dual, found = Operator(_transposed(random_combination(maps, 50, Random(0)))), []
        for i, (f, multiplicity) in enumerate(dual.factors):
            space = dual.component(i)
            action = (space * dual.matrix).submatrix(range(space.height), pivots(space))
            action = semisimple_part(action) if multiplicity > 1 else action
            found.append(Component(f, _transposed(space), _transposed(action)))
        return found

    def eigenmaps(self, operator: int, factor: int, bracketed: bool) -> dict[Component, Eigenmaps]:
        """The maps for one factor of one operator, with or without the brackets."""
        if (key := (operator, factor, bracketed)) not in self._known:
            k = self.operators[operator]
            g, space = k.factors[factor][0], k.component(factor)
            images = list(accumulate(repeat(k.matrix, g.degree() - 1), mul, initial=space))
            maps = [
                stacked(rows) for rows in zip(*(x.rational.tolist() for x in images), strict=True)
            ]
            if bracketed:
                maps = [
                    m for x in maps for b in self.section.brackets if not (m := x * b).is_zero()
                ]
            self._known[key] = {
                component: Eigenmaps(g, component, parts)
                for component in self.components
                if (parts := [m for x in maps if not (m := x * component.functionals).is_zero()])
            }
        return self._known[key]


def _closure(maps: Sequence[Matrix], theta: Matrix) -> Matrix:
    """A flattened basis, with an identity block, of the span of the maps and their images by θ.

    A prime picks the rows and columns, since an echelon form of such long rows is slow over Q.
    """
    maps, candidates = list(maps), primes(LARGE)
    while True:
        residues = numerator_modulo(flattened(maps), next(candidates))
        chosen, columns = [maps[i] for i in independent_rows(residues)], pivots(row_space(residues))
        if chosen:
            rows, maps = flattened(chosen), [*maps, *(values * theta for values in chosen)]
            basis = rows.submatrix(range(len(chosen)), columns).inverse() * rows
            every = flattened(maps)
            if every.submatrix(range(len(maps)), columns) * basis == every:
                return basis


def _transposed(matrix: Matrix) -> Matrix:
    return Matrix(matrix.field, matrix.grid.transpose())
