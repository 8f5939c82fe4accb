"""Named pairs of groups, and named normal subgroups."""

from __future__ import annotations

from dataclasses import replace

from finiterank import Word
from finiterank_properties.catalogue.entries import dense, line, numbers
from finiterank_properties.catalogue.number_fields import named
from finiterank_properties.constructions import normal
from finiterank_properties.constructions import subgroups as s
from finiterank_properties.constructions.classical import cyclic, symmetric
from finiterank_properties.constructions.deduction import letters
from finiterank_properties.constructions.disguises import in_another_form, restrict_scalars
from finiterank_properties.constructions.multipliers import GAUSSIAN, RATIONAL, SQRT_2
from finiterank_properties.constructions.triangular import triangular
from finiterank_spec.facts import KnownNormalSubgroup, KnownPair, Mistake

_ONE, _TWO, _THREE = RATIONAL(), RATIONAL(1), RATIONAL(0, 1)


def _heisenberg_abelian() -> KnownPair:
    x, y = Word.generator(0), Word.generator(1)
    abelian = triangular(RATIONAL, 3, (), [(0, 1, 1), (0, 2, 1)])
    reason = "It is normal, with quotient Z."
    return s.pair(reason, named("heisenberg"), abelian, [x, x.commutator(y)], 0)


def _hantzsche_wendt(power: int) -> KnownPair:
    """Odd powers of the two screws give the same group, stretched along two of the three axes."""
    group = named("hantzsche-wendt")
    words = [letter**power for letter in letters(group)]
    subgroup = in_another_form(group, (word.evaluate(group.group.generators) for word in words))
    return s.pair(
        "It has the whole point group, and a sublattice.", group, subgroup, words, power**2
    )


def _unrelated() -> KnownPair:
    reason, catches = "3 is not a power of 2.", frozenset({Mistake.TRUSTS_THE_SUBGROUP})
    return KnownPair("", reason, numbers(_TWO), numbers(_THREE), False, catches=catches)


def pairs() -> tuple[KnownPair, ...]:
    """Subgroups of finite and infinite index, and groups that are not subgroups.

    >>> next(p.index for p in pairs() if p.name == "heisenberg-36")
    36
    """
    sign = s.diagonal_pair([[RATIONAL(torsion=1)]], [[1]])
    pell = s.map_pair(s.diagonal_pair([[SQRT_2(1)]], [[2]]), restrict_scalars)
    doubling = s.diagonal_pair([[_TWO]], [[2]])
    entries = {
        "baumslag-solitar-1": s.line_pair(_TWO, 1, 1, 2),
        "baumslag-solitar-6": s.line_pair(_TWO, 1, 2, 3),
        "two-thirds-10": s.line_pair(_TWO / _THREE, 1, 2, 30),
        "dihedral-5": s.affine_pair(sign, 1, 5),
        "heisenberg-36": s.map_pair(s.unitriangular_pair(RATIONAL, [1, 1], [2, 3]), dense),
        "heisenberg-gaussian-16": s.unitriangular_pair(GAUSSIAN, [1, 1], [2, 1]),
        "heisenberg-huge-index": s.unitriangular_pair(RATIONAL, [1, 1], [10**7, 10**8]),
        "lattice-by-a5-60": s.affine_pair(s.trivial_subgroup(named("alternating-5"))),
        "rationals-2": s.diagonal_pair([[_TWO], [_THREE]], [[1, 1], [1, -1]]),
        "gaussian-torsion-4": s.diagonal_pair([[GAUSSIAN(1)], [GAUSSIAN(torsion=1)]], [[1, 1]]),
        "sol-8": s.map_pair(s.affine_pair(pell, 1, 2), dense),
        "symmetric-20": s.symmetric_pair(4, 5, 3),
        "monomial-8": s.wreath_pair(doubling, symmetric(3)),
        "abels-1": s.whole_group(named("abels")),
        "baumslag-solitar-translation": s.line_pair(_TWO, 1, 0, 1),
        "baumslag-solitar-multiplier": s.line_pair(_TWO, 1, 1, 0),
        "heisenberg-infinite": _heisenberg_abelian(),
        "rationals-infinite": s.diagonal_pair([[_TWO], [_THREE]], [[1, 1], [2, 2]]),
        "dihedral-reflection": s.affine_pair(sign, 1, 0),
        "sol-trivial": s.trivial_subgroup(named("sol")),
        "outside-independent": _unrelated(),
        "outside-root": s.reversed_pair(doubling),
        "outside-translation": s.reversed_pair(s.line_pair(_TWO, 1, 1, 3)),
        "outside-permutation": s.reversed_pair(s.symmetric_pair(3, 4, 3)),
        "split-prime-5": s.split_prime_pair(1),
        "hantzsche-wendt-9": _hantzsche_wendt(3),
        "neighbour-sums-2": s.neighbour_sums_pair(5),
        "neighbour-sums-infinite": s.neighbour_sums_pair(4),
        "heisenberg-skew-49": s.heisenberg_pair([2, 1], [1, 4]),
        "heisenberg-with-centre-32": s.heisenberg_pair([4, 0], [0, 4], 6),
        "jordan-7": s.jordan_pair([[1, 1], [2, 9]]),
        "jordan-infinite": s.jordan_pair([[2, 2], [3, 3]]),
        "smaller-ring-15": s.unit_power_pair(3),
    }
    return tuple(replace(entry, name=name) for name, entry in entries.items())


def normal_subgroups() -> tuple[KnownNormalSubgroup, ...]:
    """Normal subgroups with their quotients.

    >>> normal_subgroups()[0].quotient.hirsch_number
    2
    """
    abels = [[_ONE, _TWO, _ONE, _ONE], [_ONE, _ONE, _TWO, _ONE]], [(i, i + 1, 1) for i in range(3)]
    entries = {
        "heisenberg-centre": normal.heisenberg_centre(),
        "heisenberg-gaussian-centre": normal.heisenberg_centre(GAUSSIAN),
        "dyadic-rationals": normal.translations(numbers(_TWO)),
        "dihedral-translations": normal.translations(numbers(RATIONAL(torsion=1))),
        "sol-lattice": normal.translations(named("anosov")),
        "slow-normal-closure": normal.translations(cyclic(8)),
        "abels-radical": normal.triangular_radical(RATIONAL, 4, *abels),
        "monomial-diagonal": normal.base_group(numbers(_TWO), symmetric(3)),
        "finite-factor": normal.first_factor(named("signs"), line(_TWO)),
        "finite-quotient": normal.first_factor(named("heisenberg"), symmetric(3)),
    }
    return tuple(replace(entry, name=name) for name, entry in entries.items())
