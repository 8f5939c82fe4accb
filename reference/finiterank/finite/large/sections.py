"""Searches among random elements whose finds are proofs: abelian subgroups, deep commutators."""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import islice
from math import gcd, lcm
from operator import mul
from random import Random

from flint import fmpz, nmod_mat

from finiterank.fields.powers import power
from finiterank.finite.large.chain import LargeChain
from finiterank.finite.large.orbit import PRIME
from finiterank.finite.tracked import random_products
from finiterank.integers import coprime_part
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import order_multiple, prime_field

TRIES = 24


def is_plainly_not_solvable(generators: Sequence[nmod_mat]) -> bool:
    """Whether a commutator is found that is too deep. False proves nothing.

    By Huppert's theorem a solvable linear group of degree n has derived length at most 2n.
    """
    elements, one = random_products(generators, Random(0)), generators[0] ** 0
    term = list(islice(elements, 4))

    def normal_element() -> nmod_mat:
        return reduce(mul, (g.inv() * x * g for x, g in zip(term, elements, strict=False)))

    for _ in range(2 * one.nrows()):
        pairs = ((normal_element(), normal_element()) for _ in range(TRIES))
        commutators = ((y * x).inv() * x * y for x, y in pairs)
        if not (term := list(islice((x for x in commutators if x != one), 3))):
            return False
    return True


def elementary_rank(generators: Sequence[nmod_mat], limit: int) -> int:
    """The rank of some elementary abelian subgroup, in the image of a finite integer group."""
    rng, ranks = Random(0), [0]
    involutions: list[nmod_mat] = []
    _add_commuting(involutions, _involutions(generators, rng))
    for prime, elements in ((2, involutions), *_normal_subgroups(generators, rng).items()):
        if elements:
            order = LargeChain(elements, limit).least_order
            ranks += [exponent for p, exponent in fmpz(order).factor() if p == prime]
    return max(ranks)


def _add_commuting(known: list[nmod_mat], elements: Iterable[nmod_mat]) -> None:
    for x in elements:
        if x not in known and all(x * y == y * x for y in known):
            known.append(x)


def _order_multiple(g: nmod_mat) -> int:
    """No prime power above 2n divides the order of an integer matrix of degree n."""
    multiple = order_multiple(Matrix(prime_field(PRIME), g))
    return gcd(multiple, lcm(*range(1, 2 * g.nrows() + 1)))


def _power_of_prime_order(g: nmod_mat, prime: int, multiple: int) -> nmod_mat | None:
    """A power of this order, if there is one, given a multiple of the order of the matrix."""
    last, one, g = None, g**0, power(g, coprime_part(multiple, prime))
    while g != one:
        last, g = g, g**prime
    return last


def _normal_subgroups(generators: Sequence[nmod_mat], rng: Random) -> dict[int, list[nmod_mat]]:
    """For each prime, commuting elements of that order, which seem to span a normal subgroup."""
    elements, found = random_products(generators, rng), dict[int, list[nmod_mat]]()
    size = generators[0].nrows()
    pairs = [(g.inv(), g) for g in islice(elements, size + 12)]
    for g in islice(elements, TRIES):
        multiple = _order_multiple(g)
        for prime in (int(p) for p, _ in fmpz(multiple).factor()):
            x, known = _power_of_prime_order(g, prime, multiple), found.setdefault(prime, [])
            if x is None or x in known:
                continue
            conjugates = (back * x * h for back, h in pairs)
            if all(x * y == y * x for y in islice(conjugates, 8)):
                _add_commuting(known, [x, *conjugates] if len(known) < size else [x])
    return found


def _involutions(generators: Sequence[nmod_mat], rng: Random) -> list[nmod_mat]:
    """Take an involution and pass to its centraliser, by Bray's method, again and again."""
    found: list[nmod_mat] = []
    for _ in range(TRIES // 2):
        elements = list(islice(random_products(generators, rng), 6))
        involutions = (_power_of_prime_order(g, 2, _order_multiple(g)) for g in elements)
        if (x := next((x for x in involutions if x is not None and x not in found), None)) is None:
            break
        found.append(x)
        generators = [x, *(_centralising(x, g) for g in elements)]
    return found


def _centralising(x: nmod_mat, g: nmod_mat) -> nmod_mat:
    """The involutions x and xᵍ generate a dihedral group, with a centre or of twice odd order."""
    multiple = _order_multiple(rotation := x * g.inv() * x * g)
    centre = _power_of_prime_order(rotation, 2, multiple)
    return g * power(rotation, 3 * coprime_part(multiple, 2) // 2) if centre is None else centre
