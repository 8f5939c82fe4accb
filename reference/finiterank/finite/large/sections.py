"""Searches among random elements whose finds are proofs: abelian subgroups, deep commutators."""

from collections.abc import Sequence
from itertools import combinations, islice
from math import lcm
from random import Random

from flint import fmpz, nmod_mat

from finiterank.fields.powers import power
from finiterank.finite.large.chain import LargeChain
from finiterank.finite.tracked import random_products
from finiterank.integers import coprime_part

TRIES = 24


def is_plainly_not_solvable(generators: Sequence[nmod_mat]) -> bool:
    """Whether a commutator is found that is too deep. False proves nothing.

    By Huppert's theorem a solvable linear group of degree n has derived length at most 2n.
    """
    elements, one = random_products(generators, Random(0)), generators[0] ** 0
    for x in islice(elements, 3):
        for _ in range(2 * one.nrows()):
            conjugates = (g.inv() * x * g for g in islice(elements, TRIES))
            if (y := next((y for y in conjugates if x * y != y * x), None)) is None:
                break
            x = (y * x).inv() * x * y
        else:
            return True
    return False


def elementary_rank(generators: Sequence[nmod_mat], limit: int) -> int:
    """The rank of some elementary abelian subgroup, in the image of a finite integer group."""
    rng, size = Random(0), generators[0].nrows()
    exponent = lcm(*range(1, 2 * size + 1))
    subgroups = [(2, _commuting_involutions(generators, coprime_part(exponent, 2), rng))]
    subgroups += _normal_subgroups(generators, exponent, rng).items()
    subgroups = [(p, xs) for p, xs in subgroups if xs and _is_elementary(xs, p)]
    # A chain that has not been proved gives a lower bound on the order.
    orders = ((p, LargeChain(elements, limit).least_order) for p, elements in subgroups)
    return max((dict(fmpz(order).factor()).get(fmpz(p), 0) for p, order in orders), default=0)


def _is_elementary(elements: Sequence[nmod_mat], prime: int) -> bool:
    commuting = all(x * y == y * x for x, y in combinations(elements, 2))
    return commuting and all(x**prime == x**0 for x in elements)


def _last_power(g: nmod_mat, prime: int) -> nmod_mat | None:
    """An element of prime order among the powers of one of prime-power order; None for 1."""
    last, one = None, g**0
    while g != one:
        last, g = g, g**prime
    return last


def _normal_subgroups(
    generators: Sequence[nmod_mat], exponent: int, rng: Random
) -> dict[int, list[nmod_mat]]:
    """For each prime, commuting elements of that order, which seem to span a normal subgroup."""
    elements, found = random_products(generators, rng), dict[int, list[nmod_mat]]()
    pairs = [(g.inv(), g) for g in islice(elements, generators[0].nrows() + 8)]
    for g in islice(elements, TRIES):
        for prime, part in _primary_parts(g, [(int(p), k) for p, k in fmpz(exponent).factor()]):
            x, known = _last_power(part, prime), found.setdefault(prime, [])
            if x is None or x in known:
                continue
            conjugates = (back * x * h for back, h in pairs)
            if all(x * y == y * x for y in islice(conjugates, 8)):
                for y in (x, *islice(conjugates, len(pairs) if len(known) < 2 * len(pairs) else 1)):
                    if y not in known and all(y * z == z * y for z in known):
                        known.append(y)
    return found


def _primary_parts(g: nmod_mat, factors: list[tuple[int, int]]) -> list[tuple[int, nmod_mat]]:
    """Powers of prime-power order, given the factors of a multiple of the order."""
    if len(factors) == 1 or g == g**0:
        return [(factors[0][0], g)]
    halves = factors[::2], factors[1::2]
    return [
        part
        for kept, lost in (halves, halves[::-1])
        for part in _primary_parts(power(g, lcm(*(p**k for p, k in lost))), kept)
    ]


def _commuting_involutions(generators: Sequence[nmod_mat], odd: int, rng: Random) -> list[nmod_mat]:
    """Take an involution and pass to its centraliser, by Bray's method, again and again."""
    found: list[nmod_mat] = []
    for _ in range(TRIES // 2):
        elements = list(islice(random_products(generators, rng), 6))
        involutions = (_last_power(power(g, odd), 2) for g in elements)
        if (x := next((x for x in involutions if x is not None and x not in found), None)) is None:
            break
        found.append(x)
        generators = [x]
        for g in elements:
            # The two involutions generate a dihedral group, in which c is a rotation.
            c = x * g.inv() * x * g
            root = power(c, (odd + 1) // 2)
            centre = _last_power(root * root * c.inv(), 2)
            generators = [*generators, g * root.inv() if centre is None else centre]
    return found
