"""The search for a commutative algebra that a group normalises. None of it needs proof."""

from collections.abc import Sequence
from itertools import accumulate, repeat
from math import lcm
from operator import mul
from random import Random

from flint import nmod_mat

from finiterank.errors import NotCompletelyReducibleError
from finiterank.finite.tracked import random_words
from finiterank.finite.words import evaluate
from finiterank.linear.matrix import Matrix, commute
from finiterank.linear.modular import LARGE, invertible_images, large_power, numerator_modulo
from finiterank.linear.reconstruction import from_images
from finiterank.linear.span import GUIDE_PRIME, combination, random_combination


def torus_element(generators: Sequence[Matrix], effort: int) -> Matrix:
    """A matrix θ over Q such that the group is likely to be finite modulo the units of Q[θ].

    For an abelian group, Q[θ] is its enveloping algebra. Otherwise it is the span of the identity
    component of the Zariski closure, which is a torus if the group is completely reducible and of
    finite rank.
    """
    if commute(generators):
        largest = (2 + len(generators)) << 4 * effort
        general = random_combination(generators, largest, Random(effort))
        # The powers of a generator tend to make a far smaller basis.
        return max([*generators[:4], general], key=_likely_degree)

    def image(prime: int) -> Matrix | None:
        images = invertible_images(generators, prime)
        if images[0].field.characteristic != prime:
            return None
        return _small_element(
            _general_element(images, 3 << 2 * effort, Random(effort)), images, effort
        )

    return from_images(image) or generators[0].one()


def _likely_degree(matrix: Matrix) -> int:
    return numerator_modulo(matrix, GUIDE_PRIME).modular.minpoly().degree()


def _general_element(generators: Sequence[Matrix], samples: int, rng: Random) -> Matrix:
    """A general element of the span of the torus, modulo a large prime."""
    one = generators[0].one()
    rounds = 2 * one.height.bit_length() + 2
    elements = list(evaluate(random_words(len(generators), max(samples, rounds), rng), generators))
    # Where elements of infinite order are rare, commutators tend to be among them.
    elements[-1] = elements[-2].inverse() * elements[-2].conjugate(elements[-1])
    # This power of an element has lost its part of finite order.
    exponent = lcm(*range(1, 2 * one.height + 3))
    powers = [large_power(g, exponent) for g in elements[-samples:]]
    general = random_combination(powers, LARGE, rng)
    for g in elements[:rounds]:
        if not general.commutes_with(conjugate := general.conjugate(g)):
            raise NotCompletelyReducibleError
        if conjugate != general:
            general = random_combination([general, conjugate], LARGE, rng)
    return general


def _small_element(general: Matrix, generators: Sequence[Matrix], effort: int) -> Matrix:
    """A generator of the algebra: the projection of a small matrix onto it along the form tr(ab).

    That depends on the algebra alone, so it is the image of one rational matrix at every prime.
    """
    size, prime = general.height, general.field.characteristic
    if (degree := general.modular.minpoly().degree()) == 1:
        return general.one()
    powers = list(accumulate(repeat(general, 2 * degree - 2), mul, initial=general.one()))
    traces = [_trace(power.modular) for power in powers]
    gram = nmod_mat([traces[i : i + degree] for i in range(degree)], prime)
    if not gram.det():
        raise NotCompletelyReducibleError
    columns = [power.modular.transpose().entries() for power in powers[:degree]]
    solver = gram.solve(nmod_mat(columns, prime))

    def projection(y: Matrix) -> Matrix:
        coefficients = solver * nmod_mat(size * size, 1, y.modular.entries(), prime)
        return combination(coefficients.entries(), powers[:degree])

    # Elements of the enveloping algebra give the smallest polynomials, where they suffice.
    rng, largest = Random(effort), degree**2 << 2 * effort
    a, b, c = (random_combination(generators, 3, rng) for _ in range(3))
    entries = [rng.randint(0, largest) for _ in range(size * size)]
    candidates = [
        *generators[:4],
        a,
        a * b + c,
        Matrix(a.field, nmod_mat(size, size, entries, prime)),
    ]
    return max(map(projection, candidates), key=lambda x: x.modular.minpoly().degree())


def _trace(matrix: nmod_mat) -> int:
    return sum(int(matrix[i, i]) for i in range(matrix.nrows()))
