"""A small finite quotient of a completely reducible group, in place of φ_ρ(G).

The group acts by conjugation on the matrices of each diagonal block modulo a large prime. Every
orbit gives a finite quotient, so the choice of orbits needs no proof; the caller checks exactly
that the kernel is abelian. Short orbits belong to matrices that commute with the identity
component of the Zariski closure, so the torus modulo the prime is never enumerated.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import lcm
from random import Random

from flint import nmod, nmod_mat

from finiterank.abelian.units import Component
from finiterank.entries.numbers.polynomials import modulus
from finiterank.errors import NotCompletelyReducibleError
from finiterank.finite.chain import Acting, StabiliserChain
from finiterank.finite.orbits import Orbit, TooManyPoints, shortest_orbit
from finiterank.finite.permutation import Permutation
from finiterank.finite.quotient import FiniteQuotient, Quotient
from finiterank.finite.tracked import random_words
from finiterank.finite.words import Word, evaluate
from finiterank.linear.block_form import BlockForm
from finiterank.linear.jordan import polynomial_at
from finiterank.linear.matrix import Matrix, commute
from finiterank.linear.modular import LARGE, large_power, modulo
from finiterank.linear.span import random_combination
from finiterank.runtime import current_settings


@dataclass(frozen=True)
class Place:
    """Reduction modulo a prime, at which α goes to ``root``. It keeps the degree at n, not nm."""

    root: nmod

    def __call__(self, matrix: Matrix) -> Matrix | None:
        """The image of a matrix, if it has one that is invertible."""
        m, prime = matrix.field.degree, self.root.modulus()
        if (coefficients := modulo(matrix.coefficients(), prime)) is None:
            return None
        powers = nmod_mat(m, 1, [self.root**k for k in range(m)], prime)
        values = nmod_mat(matrix.height**2, m, coefficients.modular.entries(), prime) * powers
        image = nmod_mat(matrix.height, matrix.height, values.entries(), prime)
        return Matrix(coefficients.field, image) if image.det() else None


def _large_place(matrices: Sequence[Matrix]) -> tuple[Place, list[Matrix]]:
    """A place of degree 1 at which some matrices stay invertible, and their images."""
    candidates = Component(modulus(matrices[0].field)).places(LARGE + 1, 2)
    while True:
        place = Place(next(candidates).roots[0])
        if len(images := list(filter(None, map(place, matrices)))) == len(matrices):
            return place, images


@dataclass(frozen=True)
class BlockOrbit:
    """An orbit of matrices under conjugation by one diagonal block."""

    block: range
    place: Place
    orbit: Orbit[Matrix]

    def images(self, diagonal: Matrix) -> list[int] | None:
        """How a block diagonal matrix permutes the orbit, if it does."""
        if (g := self.place(diagonal.submatrix(self.block, self.block))) is None:
            return None
        position = {point: i for i, point in enumerate(self.orbit.points)}
        images = [position.get(point.conjugate(g), -1) for point in self.orbit.points]
        return None if -1 in images else images


def conjugation_quotient(
    diagonals: Sequence[Matrix], form: BlockForm, limit: int, sifts: int | None, effort: int
) -> FiniteQuotient:
    """A quotient of a block diagonal group whose kernel looks abelian.

    The search gives up with ``TooManyPoints`` at the limit on an orbit or on the sifts of a chain,
    or with ``NotCompletelyReducibleError`` if the identity component looks not to be abelian.
    """
    rng, orbits = Random(effort), list[BlockOrbit]()
    words = random_words(len(diagonals), 12 << 2 * effort, rng)
    words = [*map(Word.generator, range(len(diagonals))), *words]
    chain, samples = _chain_and_kernel(orbits, len(diagonals), words, sifts)
    for block in form.ranges:
        if commute(matrices := [g.submatrix(block, block) for g in diagonals]):
            continue
        place, generators = _large_place(matrices)
        while not _commute(kernel := list(evaluate(samples, generators)), rng):
            orbit = _moved_orbit(kernel, generators, limit, rng)
            orbits.append(BlockOrbit(block, place, orbit))
            chain, samples = _chain_and_kernel(orbits, len(diagonals), words, sifts)

    def action(diagonal: Matrix) -> Acting | None:
        parts = [part for orbit in orbits if (part := orbit.images(diagonal)) is not None]
        return _joined(parts) if len(parts) == len(orbits) else None

    return Quotient(chain, action)


def _chain_and_kernel(
    orbits: Sequence[BlockOrbit], count: int, words: Sequence[Word], sifts: int | None
) -> tuple[StabiliserChain[Acting], list[Word]]:
    """The chain of the action on the orbits, and each word corrected to lie in its kernel."""
    permutations: list[Acting] = [
        _joined([[row[j] for row in o.orbit.table] for o in orbits]) for j in range(count)
    ]
    chain = StabiliserChain(permutations, current_settings().orbit_limit, sifts)
    corrections = filter(None, map(chain.word_for, evaluate(words, permutations)))
    return chain, [w * c.inverse() for w, c in zip(words, corrections, strict=True)]


def _joined(parts: Sequence[Sequence[int]]) -> Permutation:
    images: list[int] = []
    for part in parts:
        images += [len(images) + i for i in part]
    return Permutation(tuple(images))


def _moved_orbit(
    kernel: Sequence[Matrix], generators: Sequence[Matrix], limit: int, rng: Random
) -> Orbit[Matrix]:
    """A short orbit that the sampled kernel moves: first in the torus, then in its centraliser."""
    general = _general_element(kernel, rng)
    # These powers have lost their parts of small order, and so lie in the identity component.
    exponent = lcm(*range(1, 2 * general.height + 12))
    for sample in (kernel[-3:], kernel[:-3]):
        powers = [large_power(g, exponent) for g in sample]
        torus = [t.conjugate(g) for t in powers for g in (general.one(), *generators)]
        if not _commute(torus, rng):
            raise NotCompletelyReducibleError
        if not (sources := [_general_element(torus, rng)])[0].commutes_with(general):
            break
    else:
        sources = [power for g in kernel for power in _prime_order_powers(g, general)]
    # Small eigenspaces of elements with few eigenvalues, such as reflections, have short orbits.
    kinds: dict[tuple[int, int, bool], Matrix] = {}
    for x in sources:
        eigenvalues = x.modular.minpoly().degree()
        for piece in _pieces(x):
            if not piece.commutes_with(general):
                kind = (piece.modular.rank() * eigenvalues, eigenvalues, piece * piece != piece)
                kinds.setdefault(kind, piece)
    starts = [kinds[kind] for kind in sorted(kinds)[:6]]
    orbit = shortest_orbit(starts, lambda p: [p.conjugate(g) for g in generators], limit)
    if orbit is None:
        raise TooManyPoints
    return orbit


def _prime_order_powers(g: Matrix, general: Matrix) -> list[Matrix]:
    """Powers of g of prime order modulo the centraliser of the kernel; their classes are small."""
    powers = [g]
    while not powers[-1].commutes_with(general):
        if len(powers) > 1000:
            return []
        powers.append(powers[-1] * g)
    order = len(powers)
    divisors = [d for d in range(2, order + 1) if order % d == 0]
    return [powers[order // d - 1] for d in divisors if all(d % e for e in divisors if e < d)]


def _pieces(x: Matrix) -> Iterator[Matrix]:
    """The projection e onto each primary component of x, and xe where that is not a multiple."""
    polynomial = x.modular.minpoly()
    for factor, multiplicity in polynomial.factor()[1]:
        cofactor = polynomial // factor**multiplicity
        inverse = cofactor.xgcd(factor**multiplicity)[1]
        projection = polynomial_at((cofactor * inverse).coeffs(), x)
        yield projection
        if factor.degree() > 1:
            yield x * projection


def _general_element(matrices: Sequence[Matrix], rng: Random) -> Matrix:
    return random_combination(matrices, LARGE, rng)


def _commute(matrices: Sequence[Matrix], rng: Random) -> bool:
    """Whether two general elements of the span commute; if so, almost surely all do."""
    return _general_element(matrices, rng).commutes_with(_general_element(matrices, rng))
