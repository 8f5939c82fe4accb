"""The small groups over number fields."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from finiterank import Field
from finiterank_properties.catalogue.entries import dense, line, numbers
from finiterank_properties.constructions import classical as c
from finiterank_properties.constructions import crystallographic, free, unipotent
from finiterank_properties.constructions import multipliers as m
from finiterank_properties.constructions.arithmetic import Q, matrices
from finiterank_properties.constructions.deduction import described, known, with_facts
from finiterank_properties.constructions.disguises import (
    NielsenMove,
    nielsen_moves,
    restrict_scalars,
    with_dual,
)
from finiterank_properties.constructions.products import (
    affine_extension,
    direct_sum,
    tensor_product,
    wreath_product,
)
from finiterank_properties.constructions.triangular import jordan_blocks, triangular, unitriangular
from finiterank_spec.facts import KnownGroup
from finiterank_spec.facts import Mistake as M

_R, _I = m.RATIONAL, m.GAUSSIAN
_ONE, _MINUS_ONE, _TWO, _THREE = _R(), _R(torsion=1), _R(1), _R(0, 1)


def _abels() -> KnownGroup:
    diagonals = [[_ONE, _TWO, _ONE, _ONE], [_ONE, _ONE, _TWO, _ONE]]
    return dense(triangular(_R, 4, diagonals, [(0, 1, 1), (1, 2, 1), (2, 3, 1)]))


def _signs() -> KnownGroup:
    return triangular(_R, 3, [[_R(torsion=i == j) for j in range(3)] for i in range(3)])


def _pauli_squared() -> KnownGroup:
    # It maps onto C₂⁶, and each factor has rank 3.
    return with_facts(direct_sum(c.pauli(), c.pauli()), section_rank=6)


def _hard_to_factor() -> KnownGroup:
    mersenne_primes = m.coprime_integers([2**127 - 1, 2**521 - 1, 2**607 - 1])
    return numbers(mersenne_primes(1, 1), mersenne_primes(0, 1, 1), mersenne_primes(1, 0, -1))


def _nearly_equal() -> KnownGroup:
    source = m.coprime_integers([10**40, 10**40 + 1])
    return numbers(source(1), source(0, 1))


def _root_of_unity_17() -> KnownGroup:
    field = Field([1] * 17)
    return numbers(m.Multipliers(field, -field.alpha, 34)(torsion=2))


def _index_divisor() -> KnownGroup:
    root = Field((7, 0, 1)).alpha
    source = m.Multipliers(root.field, non_units=((1 + root) / 2, (1 - root) / 2))
    return numbers(source(1), source(0, 1))


def _anosov() -> KnownGroup:
    generators = matrices([[2, 1], [1, 1]])
    facts = {"abelian": True, "polyrational": True, "completely_reducible": True}
    ranks = {"completely_reducible_rank": 1, "unipotent_radical_rank": 0}
    return known("Anosov", "Its eigenvalues are real and not ±1.", generators, **facts, **ranks)


def _klein_bottle() -> KnownGroup:
    return known(
        "Klein bottle",
        "A glide reflection inverts a translation.",
        matrices([[1, 1, 0], [0, 1, 0], [0, 0, -1]], [[1, 0, 1], [0, 1, 0], [0, 0, 1]]),
        completely_reducible_rank=0,
        unipotent_radical_rank=2,
        polyrational=True,
        abelian_by_finite=True,
        central_by_finite=False,
        nilpotent=False,
    )


def _cyclotomic_affine() -> KnownGroup:
    z = m.FIFTH_ROOTS
    return dense(line(z(torsion=2), z(1), z(2, torsion=1)))


def _hidden_free_block() -> KnownGroup:
    inner = direct_sum(free.opposite_transvections(2), numbers(_TWO))
    return dense(nielsen_moves(affine_extension(inner), [NielsenMove(0, 2), NielsenMove(1, 3)]))


_Entry = tuple[Callable[[], KnownGroup], str, *tuple[M, ...]]

# Each entry is a way to build the group, the reason, and the mistakes that it is aimed at.
# Saved failures name a group by its position, so new entries go at the end.
_ENTRIES: dict[str, _Entry] = {
    # Abelian and completely reducible
    "trivial": (lambda: numbers(_ONE), "It has one element.", M.DEGENERATE_INPUT),
    "signs": (_signs, "C2^3 has Hirsch number 0 and Prüfer rank 3.", M.TORSION),
    "doubling": (lambda: numbers(_TWO), "2 has infinite order."),
    "rationals-dependent": (
        lambda: numbers(_R(1, 1), _R(1, 0, 1), _R(0, 1, 1), _R(1, 1, 1), _MINUS_ONE),
        "6, 10, 15, 30 and -1 generate Z^3 × C2.",
        M.MISSED_RELATION,
    ),
    "rationals-hidden-sign": (
        lambda: numbers(_R(2, torsion=1), _R(3)),
        "(-4)^3 / 8^2 = -1, so the group is Z × C2.",
        M.TORSION,
        M.UNSATURATED_LATTICE,
    ),
    "rationals-powers": (
        lambda: numbers(_R(6), _R(10), _R(15)),
        "2^6, 2^10 and 2^15 generate the group on 2.",
        M.UNSATURATED_LATTICE,
    ),
    "rationals-hard-to-factor": (
        _hard_to_factor,
        "pq, qr and p/r have rank 2, for large primes p, q and r.",
        M.FACTORING,
    ),
    "rationals-nearly-equal": (_nearly_equal, "10^40 and 10^40 + 1 are coprime.", M.FLOATING_POINT),
    "gaussian-split-prime": (
        lambda: numbers(_I(1), _I(0, 1), _I(1, 1)),
        "2 + i and 2 - i are distinct primes, whose product is 5.",
        M.NORMS_ONLY,
        M.ABSOLUTE_VALUES_ONLY,
    ),
    "gaussian-unit-circle": (
        lambda: numbers(_I(1, -1), _I(0, 0, 0, 1, -1), _I(torsion=1)),
        "(3 + 4i)/5 and (5 + 12i)/13 involve different primes.",
        M.ABSOLUTE_VALUES_ONLY,
    ),
    "rational-rotation": (
        lambda: restrict_scalars(numbers(_I(1, -1))),
        "The rotation by (3 + 4i)/5 has infinite order.",
        M.ABSOLUTE_VALUES_ONLY,
    ),
    "class-number-two": (
        lambda: numbers(*(m.SQRT_MINUS_5(*e) for e in ((1,), (0, 1), (0, 0, 1), (1, 1, -1)))),
        "2 · 3 = (1 + √-5)(1 - √-5) is the one relation.",
        M.NORMS_ONLY,
    ),
    "pure-cubic": (
        lambda: numbers(*(m.PURE_CUBIC(*e) for e in ((0, 1), (0, 3), (1,), (-1,)))),
        "For a^3 = 2, the numbers a, 2, a - 1 and 1/(a - 1) have rank 2.",
        M.NORMS_ONLY,
    ),
    "cubic-units": (
        lambda: restrict_scalars(
            numbers(m.CYCLIC_CUBIC(1), m.CYCLIC_CUBIC(0, 1), m.CYCLIC_CUBIC(torsion=1))
        ),
        "The units of a real cubic field form Z^2 × C2 in GL(3,Z).",
        M.NORMS_ONLY,
    ),
    "units-large-exponents": (
        lambda: numbers(m.SQRT_2(211), m.SQRT_2(199, torsion=1)),
        "Up to sign, both are powers of 1 + √2.",
        M.FLOATING_POINT,
        M.MISSED_RELATION,
    ),
    "root-of-unity-17": (_root_of_unity_17, "It is cyclic of order 17.", M.LARGE_IMAGE),
    "anosov": (_anosov, "Its eigenvalues are real and not ±1.", M.NORMS_ONLY),
    # Unipotent
    "integers": (lambda: unitriangular(_R, [1]), "One transvection generates Z."),
    "translations-sqrt2": (
        lambda: unitriangular(m.SQRT_2, [1]),
        "1 and √2 are independent over Q.",
        M.RANK_OVER_THE_FIELD,
    ),
    "heisenberg": (lambda: unitriangular(_R, [1, 1]), "UT(3,Z) has three free entries."),
    "heisenberg-gaussian": (
        lambda: dense(unitriangular(_I, [1, 1])),
        "UT(3,Z[i]) has three entries of rank 2.",
        M.RANK_OVER_THE_FIELD,
    ),
    "heisenberg-cubic": (
        lambda: unitriangular(m.PURE_CUBIC, [1, 1]),
        "UT(3,Z[∛2]) has three entries of rank 3.",
        M.RANK_OVER_THE_FIELD,
    ),
    "heisenberg-5": (
        lambda: triangular(_R, 4, (), [(0, 1, 1), (0, 2, 1), (1, 3, 1), (2, 3, 1)]),
        "Two commuting Heisenberg groups share their centre.",
    ),
    "heisenberg-with-dual": (
        lambda: with_dual(unitriangular(_R, [1, 1])),
        "It is one copy of UT(3,Z), on two modules.",
    ),
    "unitriangular-4-eisenstein": (
        lambda: unitriangular(m.EISENSTEIN, [1] * 3),
        "UT(4,Z[ω]) has six entries of rank 2.",
        M.RANK_OVER_THE_FIELD,
    ),
    "unitriangular-6-dense": (
        lambda: dense(unitriangular(_R, [1] * 5)),
        "UT(6,Z) has 15 free entries.",
    ),
    # Triangular
    "baumslag-solitar": (lambda: line(_TWO), "BS(1,2) is Z[1/2] ⋊ Z."),
    "baumslag-solitar-negative": (
        lambda: line(_R(0, 1, torsion=1)),
        "BS(1,-3) is Z[1/3] ⋊ Z.",
        M.INADMISSIBLE_PRIME,
    ),
    "not-finitely-presented": (lambda: line(_R(1, -1)), "It is Z[1/6] ⋊ Z, acting by 2/3."),
    "small-primes-in-denominators": (
        lambda: line(m.coprime_integers([3 * 7 * 13 * 19, 5 * 11 * 17])(1, -1)),
        "It is Z[1/N] ⋊ Z, where each odd prime below 20 divides N.",
        M.INADMISSIBLE_PRIME,
    ),
    "non-monic-field": (
        lambda: line(m.HALF_SQRT_2(0, 1)),
        "It is Z[1/√2] ⋊ Z.",
        M.NO_NORMAL_CLOSURE,
    ),
    "unit-circle-affine": (
        lambda: line(m.UNIT_CIRCLE(1)),
        "The multiplier (1 + √-8)/3 is not an integer, so has infinite order.",
        M.ABSOLUTE_VALUES_ONLY,
        M.INADMISSIBLE_PRIME,
    ),
    "cyclotomic-affine": (
        _cyclotomic_affine,
        "Z[ζ5] is extended by units of rank 1.",
        M.ONE_ROUND_OF_CONJUGATION,
    ),
    "abels": (_abels, "Abels' group is UT(4,Z[1/2]) ⋊ Z^2."),
    "borel-golden": (
        lambda: triangular(
            m.SQRT_5,
            3,
            [[m.SQRT_5(i == j) for j in range(3)] for i in range(3)],
            [(0, 1, 1), (1, 2, 1)],
        ),
        "It is UT(3) over the integers of Q(√5), extended by three units.",
        M.NO_NORMAL_CLOSURE,
    ),
    "jordan-blocks-no-radical": (
        lambda: jordan_blocks([_TWO, _THREE], [[1], [1]]),
        "2 and 3 are independent, so no element is unipotent.",
    ),
    "jordan-blocks-hidden-radical": (
        lambda: jordan_blocks([_TWO, _THREE, _R(1, 1)], [[1], [1], [0]]),
        "The relation 2 · 3 = 6 gives a unipotent element.",
        M.MISSED_RELATION,
        M.DROPPED_RELATOR,
    ),
    "jordan-block-of-order-two": (
        lambda: jordan_blocks([_MINUS_ONE], [[1]]),
        "The square of the generator is unipotent.",
        M.TORSION,
        M.DROPPED_RELATOR,
    ),
    # Crystallographic and affine
    "infinite-dihedral": (
        lambda: nielsen_moves(line(_MINUS_ONE), [NielsenMove(1, 0)]),
        "The product of the two reflections is a translation.",
        M.GENERATORS_ONLY,
    ),
    "klein-bottle": (
        _klein_bottle,
        "A glide reflection inverts a translation, giving Z ⋊ Z.",
        M.DROPPED_RELATOR,
    ),
    "ramified-three": (
        lambda: line(m.EISENSTEIN(torsion=2)),
        "The wallpaper group p3 is Z[ω] ⋊ C3.",
        M.INADMISSIBLE_PRIME,
    ),
    "wallpaper-p4m": (lambda: affine_extension(c.weyl("B2")), "It is Z^2 ⋊ D8."),
    "wallpaper-p6m": (lambda: affine_extension(c.weyl("G2")), "It is Z^2 ⋊ D12."),
    "cubic-space-group": (lambda: dense(affine_extension(c.weyl("B3"))), "It is Z^3 ⋊ W(B3)."),
    "lattice-by-a5": (
        lambda: dense(affine_extension(c.alternating_5())),
        "Z^4 ⋊ A5 is not solvable.",
    ),
    "slow-normal-closure": (
        lambda: affine_extension(c.cyclic(8)),
        "In Z wr C8, a round of conjugation adds two translations.",
        M.ONE_ROUND_OF_CONJUGATION,
    ),
    "sol": (lambda: affine_extension(_anosov()), "It is Z^2 ⋊ Z, acting by an Anosov matrix."),
    # Finite
    "symmetric-4": (lambda: c.symmetric(4), "It permutes four basis vectors."),
    "alternating-5": (c.alternating_5, "It is the even part of the Weyl group of A4."),
    "quaternion": (c.quaternion, "The quaternions i and j generate Q8."),
    "binary-tetrahedral": (c.binary_tetrahedral, "It is the group of the 24 Hurwitz units."),
    "icosahedral": (c.icosahedral, "The reflection group H3 has order 120.", M.ASSUMES_SOLVABLE),
    "pauli-squared": (
        _pauli_squared,
        "It has order 256 and maps onto C2^6, in degree 4.",
        M.TORSION,
    ),
    "extraspecial-32": (
        lambda: tensor_product(c.quaternion(), c.quaternion()),
        "Q8 ⊗ Q8 identifies the two centres.",
    ),
    "finite-f4-dense": (lambda: dense(c.weyl("F4")), "The Weyl group of F4 has order 1152."),
    # Monomial groups and other products
    "monomial": (lambda: dense(wreath_product(numbers(_TWO), c.symmetric(4))), "It is Z wr S4."),
    "monomial-cycle": (
        lambda: wreath_product(numbers(_TWO), c.cyclic(6)),
        "It is Z wr C6.",
        M.ONE_ROUND_OF_CONJUGATION,
    ),
    "cyclotomic-units-7": (
        lambda: c.cyclotomic_units(7),
        "The Galois group extends the cyclotomic units, of rank 2.",
    ),
    "baumslag-solitar-wreath": (
        lambda: wreath_product(line(_TWO), c.cyclic(2)),
        "BS(1,2)^2 has index 2.",
    ),
    "heisenberg-tensor-dihedral": (
        lambda: dense(tensor_product(unitriangular(_R, [1, 1]), c.weyl("B2"))),
        "It is UT(3,Z) × D8.",
        M.TORSION,
    ),
    "central-by-finite": (lambda: tensor_product(numbers(_TWO), c.symmetric(3)), "It is Z × S3."),
    # Not solvable-by-finite
    "sanov": (
        lambda: free.opposite_transvections(2),
        "The two transvections are free, by ping-pong.",
        M.GENERATORS_ONLY,
    ),
    "modular-group": (
        free.modular_group,
        "Generators of orders 4 and 6 give SL(2,Z).",
        M.GENERATORS_ONLY,
    ),
    "free-trivial-image": (
        lambda: free.opposite_transvections(9699690, Q),
        "It is free, and trivial modulo each prime below 20.",
        M.TRUSTS_THE_IMAGE,
    ),
    "free-rotations": (free.free_rotations, "The two rotations are free.", M.ABSOLUTE_VALUES_ONLY),
    "gaussian-transvections": (
        lambda: free.opposite_transvections(1 + _I.field.alpha, _I.field),
        "The squares of the generators are free.",
    ),
    "special-linear-3": (lambda: free.special_linear(3), "SL(3,Z) contains SL(2,Z)."),
    "free-block-hidden": (_hidden_free_block, "It acts as a free group on one section."),
    "three-reflections": (
        free.three_reflections,
        "Any two generate a dihedral group, but the three hold Sanov's group.",
        M.GENERATORS_ONLY,
    ),
    # Extensions that do not split
    "hantzsche-wendt": (
        crystallographic.hantzsche_wendt,
        "It is a torsion-free extension of Z^3 by C2^2, with a finite abelianisation.",
    ),
    "screw-5": (lambda: crystallographic.screw(5), "The fifth power of the screw translates."),
    "seifert-2": (
        lambda: crystallographic.seifert(2),
        "It is a torsion-free extension of a Heisenberg group by C2.",
    ),
    "seifert-6-dense": (
        lambda: dense(crystallographic.seifert(6)),
        "It is a torsion-free extension of a Heisenberg group by C6.",
    ),
    "hantzsche-wendt-monomial": (
        crystallographic.monomial_hantzsche_wendt,
        "The translations of the Hantzsche-Wendt group are written as powers of 2.",
    ),
    "binary-icosahedral": (
        c.binary_icosahedral,
        "SL(2,5) is perfect, and does not split over its centre.",
        M.ASSUMES_SOLVABLE,
    ),
    # Nilpotent, or not solvable
    "filiform-7": (lambda: unipotent.filiform(7), "It is Z^6 ⋊ Z, of class 6."),
    "nilpotent-mixed": (
        lambda: direct_sum(jordan_blocks([_TWO], [[1]]), c.weyl("B2")),
        "It is Z × D8, where Z is neither unipotent nor semisimple.",
        M.TORSION,
    ),
    "heisenberg-with-scalars": (
        lambda: tensor_product(numbers(_TWO, _MINUS_ONE), unitriangular(_R, [1, 1])),
        "It is Z × C2 × UT(3,Z): polycyclic, though an eigenvalue is no unit.",
        M.CONFUSED_PROPERTY,
    ),
    "monomial-not-solvable": (
        lambda: wreath_product(numbers(_TWO), c.symmetric(5)),
        "It is Z wr S5.",
        M.ASSUMES_SOLVABLE,
    ),
    "baumslag-solitar-beside-a5": (
        lambda: direct_sum(line(_TWO), c.alternating_5()),
        "BS(1,2) × A5 is neither solvable nor polycyclic-by-finite.",
        M.ASSUMES_SOLVABLE,
    ),
    # Each generator looks harmless
    "sol-on-involutions": (
        lambda: affine_extension(c.two_involutions(3)),
        "The product of two reflections acts on Z^2 as an Anosov matrix.",
        M.GENERATORS_ONLY,
    ),
    "dyadic-on-involutions": (
        lambda: with_facts(
            affine_extension(c.two_involutions(Fraction(5, 2))), polycyclic_by_finite=False
        ),
        "The product of two reflections has the eigenvalue 2 on the translations.",
        M.GENERATORS_ONLY,
    ),
    "index-divisor": (
        _index_divisor,
        "(1 ± √-7)/2 are distinct primes above 2, though x^2 + 7 is a square modulo 2.",
        M.NORMS_ONLY,
        M.INADMISSIBLE_PRIME,
    ),
}


def named(name: str) -> KnownGroup:
    """One of ``groups()``.

    >>> named("baumslag-solitar").hirsch_number
    2
    """
    if name not in _ENTRIES:
        raise ValueError(f"the catalogue has no group {name!r}; it has {', '.join(_ENTRIES)}")
    entry = _ENTRIES[name]
    return described(entry[0](), name, entry[1], *entry[2:])


def groups() -> tuple[KnownGroup, ...]:
    """The small groups over number fields, of finite rank or not.

    >>> groups()[0].name
    'trivial'
    """
    return tuple(map(named, _ENTRIES))
