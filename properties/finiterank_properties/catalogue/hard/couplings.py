"""Inputs whose parts look harmless one by one."""

from __future__ import annotations

from finiterank.linear.modular import primes
from finiterank_properties.catalogue.hard.record import FINITENESS, RANKS, STRUCTURE, Family, only
from finiterank_properties.constructions import subgroups as s
from finiterank_properties.constructions.arithmetic import diagonal, matrices, permutation_matrix
from finiterank_properties.constructions.deduction import known, letters, ranks
from finiterank_spec.facts import KnownGroup, KnownPair


def _shear_behind_a_long_relation(exponent: int) -> KnownGroup:
    return known(
        "a scalar, and a shear times a power of it",
        "The group is Z², and only one long relation among the scalars shows the shear.",
        matrices([[2, 0], [0, 2]], [[2**exponent, 2**exponent], [0, 2**exponent]]),
        abelian=True,
        polyrational=True,
        **ranks(1, 1),
    )


def _projective_line(bound: int) -> KnownGroup:
    """PSL(2, p) for the first prime from the bound on. Unless p is 5 or ±1 mod 5, it has no A₅."""
    p = next(primes(bound))
    shift = [*((x + 1) % p for x in range(p)), p]
    inversion = [p, *(-pow(x, -1, p) % p for x in range(1, p)), 0]
    return known(
        f"PSL(2, {p})",
        "The maps x + 1 and -1/x generate this simple group on the projective line.",
        map(permutation_matrix, (shift, inversion)),
        order=p * (p * p - 1) // 2,
        solvable=False,
    )


def _subdirect(degree: int) -> KnownPair:
    """H has the whole image of G in each coordinate, and even in any n - 1 of them."""

    def free_abelian(rows: list[list[int]]) -> KnownGroup:
        reason = "The exponents of 2 are independent."
        facts = {"abelian": True, "polyrational": True, "completely_reducible": True}
        return known("powers of 2", reason, map(diagonal, rows), **facts, **ranks(len(rows), 0))

    group = free_abelian([[1 + (i == j) for j in range(degree)] for i in range(degree)])
    *others, last = letters(group)
    rows = [[1 + (j in (i, degree - 1)) for j in range(degree)] for i in range(degree - 1)]
    reason = "The last coordinate is the product of the others."
    return s.pair(reason, group, free_abelian(rows), [x * last for x in others], 0)


GROUPS: tuple[Family[KnownGroup], ...] = (
    Family(
        "shear-behind-a-relation",
        "exponents in a relator of the completely reducible part",
        _shear_behind_a_long_relation,
        [1025],
        only(RANKS, "unipotent_radical_subgroup"),
    ),
    Family(
        "projective-line",
        "the simple groups that are looked for",
        _projective_line,
        [7, 13],
        only(FINITENESS, STRUCTURE),
        5,
    ),
)
PAIRS: tuple[Family[KnownPair], ...] = (
    Family("subdirect", "blocks compared one by one", _subdirect, [2, 4], least=2),
)
