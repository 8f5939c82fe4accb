"""Inputs on which a closure is easily left incomplete, or a few vectors see nothing.

A generator that is 1 modulo the small primes is its own normal generator of G_ρ. Then no relator
supplies its conjugates by chance, as the relators of a larger image often do.
"""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from math import prod

from flint import fmpz_poly

from finiterank import Element, Field, Matrix
from finiterank_properties.catalogue.entries import numbers
from finiterank_properties.catalogue.hard.moduli import first_primes
from finiterank_properties.catalogue.hard.record import (
    FINITENESS,
    RANKS,
    STRUCTURE,
    TITS,
    Family,
    only,
)
from finiterank_properties.catalogue.number_fields import named
from finiterank_properties.constructions import classical, free
from finiterank_properties.constructions import subgroups as s
from finiterank_properties.constructions.arithmetic import (
    diagonal,
    matrices,
    permutation_matrix,
    sparse,
)
from finiterank_properties.constructions.deduction import known, letters, ranks
from finiterank_properties.constructions.disguises import conjugate, in_another_form, padded
from finiterank_properties.constructions.listed import listed
from finiterank_properties.constructions.multipliers import coprime_integers
from finiterank_properties.constructions.products import affine_extension, wreath_product
from finiterank_properties.constructions.unipotent import translations
from finiterank_spec.facts import KnownGroup, KnownPair

_SMALL_PRIMES = prod(first_primes(6))


def _monomial_in_the_kernel(degree: int) -> KnownGroup:
    scalar = numbers(coprime_integers([_SMALL_PRIMES + 1])(1))
    return wreath_product(scalar, classical.cyclic(degree))


def _scaling_and_reflection(n: int) -> KnownGroup:
    return known(
        "a scaling and a reflection",
        "The two have different fixed points, so their commutator translates.",
        matrices([[n + 1, 0], [0, 1]], [[-1, 1], [0, 1]]),
        solvable=True,
        polycyclic_by_finite=False,
        torsion_free=False,
        pruefer_upper=3,
        **ranks(1, 1),
    )


def _late_commutator(steps: int) -> KnownGroup:
    """A scaling a and a u in a Heisenberg group that commutes with its conjugates by a, …, a^d.

    The logarithm of u has the row (1, …, 1) of weights λ = 2, 4, …, and a column c of weights 3/λ.
    Its bracket with the j-th conjugate is Σ c((3/λ)^j - λ^j). That is a Vandermonde system in
    λ + 3/λ, so no entry of its solution is 0. The weights are distinct, and split the logarithm.
    """
    weights, last = [Fraction(2**i) for i in range(1, steps + 2)], steps + 2
    system = Matrix.from_rows([[(3 / w) ** j - w**j for w in weights] for j in range(1, steps + 1)])
    solution = system.rational.numer_denom()[0].nullspace()[0]
    column = {(i + 1, last): int(solution[i, 0]) for i in range(len(weights))}
    row = {(0, i + 1): 1 for i in range(len(weights))}
    corner = {(0, last): Fraction(sum(column.values()), 2)}
    return known(
        "a scaling and an exponential",
        "The conjugates of one logarithm span a Heisenberg algebra modulo its centre.",
        [diagonal([1, *weights, 3]), sparse(last + 1, {**row, **column, **corner})],
        polyrational=True,
        polycyclic_by_finite=False,
        **ranks(1, 2 * len(weights) + 1),
    )


def _transpositions_towards_a_shift(count: int, start: int) -> KnownGroup:
    """Z wr S_n on one shift and adjacent transpositions, which are listed from the last."""
    swaps = [
        permutation_matrix([{i: i + 1, i + 1: i}.get(j, j) for j in range(count + 1)])
        for i in reversed(range(count - 1))
    ]
    return known(
        f"Z wr S_{count}",
        "The transpositions carry the shift to each coordinate.",
        [sparse(count + 1, {(start % count, count): 1}), *swaps],
        abelian_by_finite=True,
        pruefer_upper=2 * count - 1,
        **ranks(0, count),
    )


def _scaled_unitriangular(degree: int, scaled: int) -> KnownGroup:
    """UT(n, Z), with some generators times primes, so that its radical hides the commutators."""
    scalars = [*first_primes(scaled), *[1] * (degree - 1 - scaled)]
    return known(
        f"UT({degree}, Z) with {scaled} generators scaled",
        "It is the graph of a character of UT(n, Z), and the radical is the kernel of that.",
        [diagonal([c] * degree) * sparse(degree, {(i, i + 1): 1}) for i, c in enumerate(scalars)],
        nilpotent=True,
        polyrational=True,
        abelian_by_finite=False,
        **ranks(scaled, degree * (degree - 1) // 2 - scaled),
    )


def _dihedral_two_group(exponent: int) -> KnownGroup:
    """The dihedral group of class k in degree 2, over the field of the 2^k-th roots of unity."""
    field = Field([1, *[0] * (2 ** (exponent - 1) - 1), 1])
    return listed(
        [diagonal([field.alpha, 1 / field.alpha], field), permutation_matrix([1, 0], field)]
    )


def _fixing_obvious_vectors(name: str, extra: int) -> KnownGroup:
    """A group that fixes e₁, e_n and each arithmetic progression, as a row and as a column."""
    plain = padded(named(name), extra) if extra else named(name)
    count = plain.group.degree
    degree = count + 4
    fixed = [[int(j == end) for j in range(degree)] for end in (0, degree - 1)]
    fixed += [[1] * degree, [*range(degree)]]
    moved = [[0] * (i + 1) + [1, -2, 1] + [0] * (count - i) for i in range(count)]
    return conjugate(padded(plain, 4), Matrix.from_rows(fixed + moved))


def _one_coordinate(name: str, copies: int) -> KnownPair:
    base = named(name)
    group, count = wreath_product(base, classical.cyclic(copies)), len(letters(base))
    subgroup = in_another_form(base, group.group.generators[:count])
    reason = "It is one of several infinite factors."
    return s.pair(reason, group, subgroup, letters(group)[:count], 0)


def _lattice_that_is_not_invariant(power: int) -> KnownPair:
    group = affine_extension(classical.cyclic(2), every_axis=True)
    _, first, second = letters(group)
    subgroup = translations([[1, 0], [0, power]])
    reason = "It has this index in the lattice, which has index 2."
    return s.pair(reason, group, subgroup, [first, second**power], 2 * power)


def _spiral_and_its_rational_power(order: int) -> KnownPair:
    """The top of H is infinite and of finite index, yet it moves a translation in one line only."""

    def affine(multiplier: Element, rank: int) -> KnownGroup:
        return known(
            "affine maps of a line",
            "The translations span the field that the multiplier generates.",
            [diagonal([multiplier, 1], field), Matrix.from_rows([[1, 1], [0, 1]], field)],
            polyrational=True,
            polycyclic_by_finite=False,
            **ranks(1, rank),
        )

    field = Field([int(c) for c in fmpz_poly.cyclotomic(order).coeffs()])
    group = affine(2 * field.alpha, field.degree)
    spiral, shift = letters(group)
    reason = "Its translations are rational, and those of G span a larger field."
    return s.pair(reason, group, affine(field.element(2**order), 1), [spiral**order, shift], 0)


_KERNEL, _NORMAL = "conjugates of the normal generators of G_ρ", "a subgroup taken as normal"
_FACTS = only(RANKS, TITS, FINITENESS, STRUCTURE)

GROUPS: tuple[Family[KnownGroup], ...] = (
    Family("monomial-in-the-kernel", _KERNEL, _monomial_in_the_kernel, [12], _FACTS),
    Family(
        "translation-in-the-kernel",
        _KERNEL,
        lambda n: affine_extension(classical.cyclic(n), _SMALL_PRIMES),
        [8],
        _FACTS,
    ),
    Family(
        "transvection-in-the-kernel",
        _KERNEL,
        lambda k: free.distant_transvections(k, _SMALL_PRIMES),
        [2, 6],
        only(TITS),
        1,
    ),
    Family("scaling-in-the-kernel", _KERNEL, _scaling_and_reflection, [_SMALL_PRIMES]),
    Family(
        "late-commutator",
        "the order of two closures",
        _late_commutator,
        [1, 4],
        _FACTS | only("unipotent_radical_subgroup"),
        1,
    ),
    *(
        Family(
            f"unitriangular-with-{scaled}-scaled",
            "the radical taken for the whole nilpotent part",
            partial(_scaled_unitriangular, scaled=scaled),
            [3, 4],
            least=3,
        )
        for scaled in (1, 2)
    ),
    *(
        Family(
            f"shift-at-the-{end}",
            "sweeps through the generators",
            partial(_transpositions_towards_a_shift, start=start),
            [3, 5],
            _FACTS | only("unipotent_radical_subgroup"),
        )
        for end, start in (("start", 0), ("end", -1))
    ),
    Family(
        "dihedral-of-class",
        "a class taken as bounded by the degree",
        _dihedral_two_group,
        [4],
        _FACTS,
        2,
    ),
    *(
        Family(
            f"{name}-fixing-obvious-vectors",
            "a vector taken as generic",
            partial(_fixing_obvious_vectors, name),
            [0],
            _FACTS,
            0,
        )
        for name in ("doubling", "baumslag-solitar", "heisenberg", "sanov", "signs")
    ),
)
PAIRS: tuple[Family[KnownPair], ...] = (
    *(
        Family(f"{name}-in-one-coordinate", _NORMAL, partial(_one_coordinate, name), [2], least=2)
        for name in ("doubling", "integers", "baumslag-solitar")
    ),
    Family("rational-power-of-a-spiral", _NORMAL, _spiral_and_its_rational_power, [4, 5], least=3),
    Family("lattice-not-invariant", _NORMAL, _lattice_that_is_not_invariant, [7]),
)
