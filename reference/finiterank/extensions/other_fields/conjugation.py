"""A finite quotient that leaves out the torus, whose order modulo ρ makes relators long.

Nothing here needs proof: the action on some conjugacy classes of a finite image is a homomorphism,
and the caller tests its kernel exactly.
"""

from collections.abc import Sequence
from itertools import product
from math import lcm

from finiterank.extensions.other_fields.witness import kernel_powers
from finiterank.finite.chain import StabiliserChain
from finiterank.finite.orbits import shortest_orbit
from finiterank.finite.permutation import Permutation
from finiterank.finite.words import Word, evaluate
from finiterank.group import MatrixGroup
from finiterank.linear.matrix import Matrix

LONGEST_CLASS = 64


def conjugation_relators(group: MatrixGroup) -> tuple[Word, ...] | None:
    """Relators of a finite quotient whose kernel looks abelian, or None if the classes are long."""
    generators, powers = kernel_powers(group, 0)
    images: list[list[int]] = [[] for _ in generators]

    def add_class(*candidates: Matrix) -> bool:
        orbit = shortest_orbit(
            candidates, lambda m: [m.conjugate(g) for g in generators], LONGEST_CLASS
        )
        if orbit is None:
            return False
        offset = len(images[0])
        for j, image in enumerate(images):
            image.extend(offset + row[j] for row in orbit.table)
        return True

    # In a monomial group the second kind of power is diagonal, even where the first is 1.
    add_class(powers[0])
    for g in generators:
        add_class(g ** lcm(*range(1, group.degree + 1)))
    while True:
        chain = StabiliserChain([Permutation(tuple(image)) for image in images], point_limit=None)
        relators = tuple(sorted(chain.relators, key=lambda word: word.length))
        pair = _noncommuting_pair(list(dict.fromkeys(evaluate(relators, generators))), generators)
        if pair is None:
            return relators
        # One of the two moves the class of the other, so the kernel shrinks.
        if len(images[0]) > 2 * LONGEST_CLASS or not add_class(*pair):
            return None


def _noncommuting_pair(
    normal: Sequence[Matrix], generators: Sequence[Matrix]
) -> tuple[Matrix, Matrix] | None:
    conjugates = [*normal, *(m.conjugate(g) for m in normal for g in generators)]
    return next(((a, b) for a, b in product(normal, conjugates) if not a.commutes_with(b)), None)
