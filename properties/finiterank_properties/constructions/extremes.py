"""Groups that attain a bound or pass a likely one, so that a sharpened statement fails on them."""

from __future__ import annotations

from dataclasses import replace
from functools import reduce
from itertools import product
from math import lcm, prod

from flint import fmpz

from finiterank import Matrix, Word
from finiterank_properties.constructions.arithmetic import elements, permutation_matrix, sparse
from finiterank_properties.constructions.classical import alternating_5, cyclic, pauli
from finiterank_properties.constructions.crystallographic import hantzsche_wendt
from finiterank_properties.constructions.deduction import known, with_facts
from finiterank_properties.constructions.disguises import NielsenMove, nielsen_moves
from finiterank_properties.constructions.multipliers import RATIONAL
from finiterank_properties.constructions.products import direct_sum
from finiterank_properties.constructions.subgroups import pair, trivial_subgroup
from finiterank_properties.constructions.triangular import triangular, unitriangular
from finiterank_spec.facts import KnownGroup, KnownNormalSubgroup, KnownPair


def extremes() -> list[KnownGroup | KnownPair | KnownNormalSubgroup]:
    """Those that are small enough for every claim.

    >>> extremes()[0].name, extremes()[0].pruefer_rank
    ('pauli', 3)
    """
    primes = [p for p in range(1000) if fmpz(p).is_prime()]
    dilation, reflection = (
        triangular(RATIONAL, 2, [[ratio, RATIONAL()]], [(0, 1, 3)])
        for ratio in (RATIONAL(2), RATIONAL(torsion=1))
    )
    corner = [(i, j, 1) for i, j in product(range(2), range(2, 5))]
    shear = unitriangular(RATIONAL, [1])
    lattice = _lattice_of_hantzsche_wendt()
    entries: dict[str, KnownGroup | KnownPair | KnownNormalSubgroup] = {
        "pauli": pauli(),
        # It maps onto C₂⁹.
        "pauli-cubed": with_facts(reduce(direct_sum, [pauli()] * 3), section_rank=9),
        "trivial-modulo-168-primes": unitriangular(RATIONAL, [prod(primes)]),
        "two-dilations": nielsen_moves(dilation, [NielsenMove(1, 0)]),
        "abelian-corner": triangular(RATIONAL, 5, (), corner),
        "two-reflections": trivial_subgroup(nielsen_moves(reflection, [NielsenMove(1, 0)])),
        "hantzsche-wendt-lattice": lattice,
        "hantzsche-wendt-holonomy": _free_abelian(
            lattice.group, lattice.subgroup.group.generators, direct_sum(cyclic(2), cyclic(2))
        ),
        "even-shears": _free_abelian(shear, (shear.group.generators[0] ** 2,), cyclic(2)),
        "chain-of-21-terms": _long_chain(3, 7),
    }
    return [replace(entry, name=name) for name, entry in entries.items()]


def _lattice_of_hantzsche_wendt() -> KnownPair:
    group, a, b = hantzsche_wendt(), Word.generator(0), Word.generator(1)
    words, reason = [a**2, b**2, (a * b) ** 2], "Three squares translate along the three axes."
    lattice = known(
        "Z^3",
        reason,
        [word.evaluate(group.group.generators) for word in words],
        abelian=True,
        unipotent=True,
        polyrational=True,
        unipotent_radical_rank=3,
    )
    return pair(reason, group, lattice, words, 4)


def _free_abelian(
    group: KnownGroup, basis: tuple[Matrix, ...], quotient: KnownGroup
) -> KnownNormalSubgroup:
    """A normal subgroup on some independent translations."""
    rank, reason = len(basis), f"It is free abelian, and the quotient is {quotient.name}."
    return KnownNormalSubgroup("", reason, group, basis, quotient, rank, rank, rank, True)


def _long_chain(rows: int, columns: int) -> KnownNormalSubgroup:
    """The translations in Z^k ⋊ D_2k, as matrices with coprime numbers of rows and columns.

    The places form Z/k, on which the two reflections act as x ↦ -x and x ↦ 1 - x. So each round of
    conjugation reaches one more place, and the chain of Lemma 3.9 takes k terms.
    """
    k, reason = lcm(rows, columns), "A dihedral group permutes a basis of the translations."
    reflections = [
        Matrix.block_diagonal(
            [permutation_matrix([(c - x) % n for x in range(n)]) for n in (rows, columns)]
        )
        for c in (0, 1)
    ]
    seed = sparse(rows + columns, {(0, rows): 1})
    ranks = {"completely_reducible_rank": 0, "unipotent_radical_rank": k, "pruefer_upper": k + 2}
    group = known(f"Z^{k} ⋊ D{2 * k}", reason, [*reflections, seed], solvable=True, **ranks)
    top = known(f"D{2 * k}", reason, reflections, order=2 * k, pruefer_upper=2)
    return KnownNormalSubgroup("", reason, group, (seed,), top, k, k, k, True)


def torsion_free_over_alternating_5() -> KnownGroup:
    """F/R′, where F is free of rank 2 and F/R = A₅, in Magnus's representation of degree 62.

    R/R′ is free abelian of rank 61 by Schreier's formula, and F/R′ is torsion-free (Higman).
    """
    top = alternating_5().group
    number = {x: i for i, x in enumerate(sorted(elements(top, 60) or (), key=repr))}
    generators = [
        Matrix.block_diagonal(
            [Matrix.identity(2), permutation_matrix([number[x * g] for x in number])]
        )
        * sparse(62, {(i, 2): 1})
        for i, g in enumerate(top.generators)
    ]
    return known(
        "torsion-free-over-a5",
        "It extends the relation module of A5, of rank 61, by A5.",
        generators,
        completely_reducible_rank=0,
        unipotent_radical_rank=61,
        pruefer_upper=63,
        abelian_by_finite=True,
        solvable=False,
        torsion_free=True,
    )
