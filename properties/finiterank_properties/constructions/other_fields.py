"""Groups over function fields and finite fields."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from flint import fq_default_ctx

from finiterank import Element, Field, Word
from finiterank_properties.constructions.arithmetic import (
    cycle_matrix,
    diagonal,
    matrices,
    permutation_matrix,
    sparse,
)
from finiterank_properties.constructions.deduction import Facts, known, letters, ranks
from finiterank_properties.constructions.multipliers import Multipliers
from finiterank_properties.constructions.subgroups import pair
from finiterank_spec.facts import GrowingRanks, KnownGroup, KnownPair, Mistake, PingPong


def lamplighter(multiplier: Element) -> KnownGroup:
    """Z wr Z, or C_p wr Z, as the maps x ↦ fx and x ↦ x + 1; f must be transcendental.

    The powers of f are independent over the prime field, so the translations have infinite rank.

    >>> lamplighter(Field(variables=["x"]).variable("x")).finite_rank
    False
    """
    return known(
        "lamplighter",
        "It is metabelian, and the translations by the powers of the multiplier are independent.",
        matrices([[multiplier, 0], [0, 1]], [[1, 1], [0, 1]], field=multiplier.field),
        growing_ranks=GrowingRanks(Word.generator(0), Word.generator(1)),
        solvable=True,
        completely_reducible=False,
        catches={Mistake.ASSUMES_FINITE_RANK, Mistake.NO_NORMAL_CLOSURE},
    )


def scalars(multiplier: Element, degree: int = 1) -> KnownGroup:
    """The infinite cyclic group on a scalar matrix, whose entry must be transcendental."""
    return known(
        "transcendental scalars",
        "A transcendental has infinite order.",
        [diagonal([multiplier] * degree, multiplier.field)],
        abelian=True,
        polyrational=True,
        completely_reducible=True,
        **ranks(1, 0),
    )


def monomial(multiplier: Element, degree: int) -> KnownGroup:
    """Z wr C_n as monomial matrices, for a transcendental multiplier and n > 1.

    The diagonal has n distinct characters, which the cycle permutes; so the group is irreducible.
    """
    field = multiplier.field
    return known(
        "monomial",
        f"Its diagonal matrices form Z^{degree}, of index {degree}.",
        [
            sparse(degree, {(0, 0): multiplier}, field),
            cycle_matrix(degree, field),
        ],
        solvable=True,
        abelian_by_finite=True,
        central_by_finite=False,
        nilpotent=False,
        completely_reducible=True,
        pruefer_upper=degree + 1,
        torsion_free=False,
        torsion_radical_order=1,
        catches={Mistake.NO_NORMAL_CLOSURE},
        **ranks(degree, 0),
    )


def heisenberg(first: Element, second: Element) -> KnownGroup:
    """The group on 1 + fE₁₂ and 1 + gE₂₃, for f, g ≠ 0.

    A diagonal matrix conjugates it to UT(3, Z), or to UT(3, p).
    """
    field = first.field
    prime = field.characteristic
    return known(
        "Heisenberg",
        "It is conjugate to the unitriangular group over the prime ring.",
        [sparse(3, {(0, 1): first}, field), sparse(3, {(1, 2): second}, field)],
        unipotent=True,
        abelian=False,
        completely_reducible=False,
        polyrational=not prime,
        order=prime**3 or None,
        abelian_by_finite=bool(prime),
        pruefer_upper=2 if prime else 3,
        **ranks(0, 0 if prime else 3),
    )


def independent_translations(shifts: Sequence[Element]) -> KnownGroup:
    """The translations by k elements that are independent over the prime field: Z^k, or C_p^k."""
    field, count = shifts[0].field, len(shifts)
    prime = field.characteristic
    return known(
        "translations",
        "The shifts are independent over the prime field.",
        [sparse(2, {(0, 1): shift}, field) for shift in shifts],
        unipotent=True,
        abelian=True,
        completely_reducible=False,
        polyrational=not prime,
        order=prime**count or None,
        section_rank=count,
        catches={Mistake.RANK_OVER_THE_FIELD},
        **ranks(0, 0 if prime else count),
    )


def polynomial_translations(variable: Element, count: int) -> KnownGroup:
    """The translations by 1, f, …, f^(k-1), for a transcendental f."""
    return independent_translations([variable**k for k in range(count)])


def coprime_polynomials(polynomials: Sequence[Element]) -> Multipliers:
    """The group on -1 and some functions with independent divisors, as coprime polynomials have."""
    field = polynomials[0].field
    return Multipliers(field, -1, 1 if field.characteristic == 2 else 2, (), tuple(polynomials))


def scalars_with_shear(multiplier: Element) -> KnownGroup:
    """The group on f and f(1 + E₁₂), for a transcendental f. It is Z², or Z × C_p.

    The quotient of the generators generates U(G), which has rank 0 in characteristic p.
    """
    f, prime = multiplier, multiplier.field.characteristic
    return known(
        "scalars with a shear",
        "It is the direct product of the scalars and one shear.",
        matrices([[f, 0], [0, f]], [[f, f], [0, f]], field=f.field),
        abelian=True,
        completely_reducible=False,
        polyrational=not prime,
        torsion_free=not prime,
        torsion_radical_order=prime or 1,
        section_rank=2,
        pruefer_upper=2,
        catches={Mistake.CHARACTERISTIC},
        **ranks(1, 0 if prime else 1),
    )


def scalars_times_baumslag_solitar(multiplier: Element, shift: Element) -> KnownGroup:
    """Z × BS(1, 2) in characteristic 0, for a transcendental multiplier and a non-zero shift."""
    f = multiplier
    return known(
        "Z × BS(1,2)",
        "The transcendental eigenvalue is central, so the translations are a copy of Z[1/2].",
        matrices([[f, 0], [0, f]], [[2, 0], [0, 1]], [[1, shift], [0, 1]], field=f.field),
        polyrational=True,
        polycyclic_by_finite=False,
        **ranks(2, 1),
    )


def free_product(entry: Element) -> KnownGroup:
    """The group on 1 + fE₁₂ and 1 + fE₂₁, for a transcendental f.

    The degree in f grows along a reduced word, so it is Z * Z or C_p * C_p. That has a free
    subgroup of rank 2 unless p = 2, when it is the infinite dihedral group. It is irreducible.
    """
    facts: Facts = {"free_subgroup": PingPong(Word.generator(0), Word.generator(1))}
    if entry.field.characteristic == 2:
        facts = {"solvable": True, "abelian_by_finite": True, "central_by_finite": False}
        facts |= {"nilpotent": False, "pruefer_upper": 2, **ranks(1, 0)}
    return known(
        "free product",
        "Degrees grow along reduced words, so it is the free product of two cyclic groups.",
        [sparse(2, {at: entry}, entry.field) for at in ((0, 1), (1, 0))],
        completely_reducible=True,
        finite=False,
        catches={Mistake.TRUSTS_THE_IMAGE},
        **facts,
    )


def special_linear_over_prime(degree: int, field: Field) -> KnownGroup:
    """SL(n, p) over a field of characteristic p, on transvections; n > 1. It is irreducible."""
    p = field.characteristic
    places = [at for i in range(degree - 1) for at in ((i, i + 1), (i + 1, i))]
    return known(
        f"SL({degree},{p})",
        "Transvections generate the special linear group.",
        [sparse(degree, {at: 1}, field) for at in places],
        order=prod(p**degree - p**k for k in range(degree)) // (p - 1),
        solvable=degree == 2 and p < 5,
        nilpotent=False,
        completely_reducible=True,
        catches={Mistake.DROPPED_RELATOR},
    )


def cycle(degree: int, field: Field) -> KnownGroup:
    """C_n as permutation matrices, completely reducible unless the characteristic divides n."""
    generator = cycle_matrix(degree, field)
    return known(
        f"C{degree}",
        "It is one cycle, and Maschke's theorem and its converse apply.",
        [generator],
        order=degree,
        abelian=True,
        pruefer_upper=1,
        unipotent=((generator - generator.one()) ** degree).is_zero(),
        completely_reducible=not field.characteristic or degree % field.characteristic != 0,
    )


def affine_line(prime: int, primitive_polynomial: Sequence[int]) -> KnownGroup:
    """AGL(1, q) for q > 2, where a root of the polynomial generates the multiplicative group."""
    field = Field(primitive_polynomial, characteristic=prime)
    size = prime**field.degree
    return known(
        f"AGL(1,{size})",
        "The multiplier is primitive, so every affine map occurs.",
        matrices([[field.alpha, 0], [0, 1]], [[1, 1], [0, 1]], field=field),
        order=size * (size - 1),
        solvable=True,
        nilpotent=False,
        completely_reducible=False,
        section_rank=field.degree,
        catches={Mistake.NO_NORMAL_CLOSURE},
    )


def suzuki(m: int = 1) -> KnownGroup:
    """Sz(q) for q = 2^(2m+1) > 2, on Suzuki's generators. It is simple, of order prime to 3.

    Two generate Sz(2), and the diagonal one lies over no smaller field.
    """
    q, modulus = 2 ** (2 * m + 1), fq_default_ctx(2, 2 * m + 1).modulus()
    field = Field([int(c) for c in modulus.coeffs()], characteristic=2)
    lower = matrices([[1, 0, 0, 0], [1, 1, 0, 0], [0, 1, 1, 0], [1, 1, 1, 1]], field=field)
    torus = diagonal([field.alpha**k for k in (1 + 2**m, 2**m, -(2**m), -1 - 2**m)], field)
    generators = [*lower, torus, permutation_matrix([3, 2, 1, 0], field)]
    facts = {
        "order": q * q * (q * q + 1) * (q - 1),
        "solvable": False,
        "completely_reducible": True,
    }
    return known(f"Sz({q})", "These are Suzuki's generators.", generators, **facts)


def root_of_scalar(constant: Element, *, is_power: bool) -> KnownGroup:
    """The group on the companion matrix of t^p - c, for a transcendental c in characteristic p.

    The polynomial is inseparable. It is irreducible, unless c is a p-th power: then it is one too.
    """
    field, p = constant.field, constant.field.characteristic
    return known(
        "root of a scalar",
        "Its p-th power is a transcendental scalar.",
        [cycle_matrix(p, field) * sparse(p, {(0, 0): constant}, field)],
        abelian=True,
        polyrational=True,
        completely_reducible=not is_power,
        catches={Mistake.CHARACTERISTIC},
        **ranks(1, 0),
    )


def monomial_pair(multiplier: Element, degree: int, power: int) -> KnownPair:
    """The group of ``monomial``, and the subgroup in which f^k replaces f; k > 0."""
    group, subgroup = monomial(multiplier, degree), monomial(multiplier**power, degree)
    words = [Word.generator(0) ** power, Word.generator(1)]
    return pair("Each diagonal place has index k.", group, subgroup, words, power**degree)


def translation_pair(variable: Element, powers: Sequence[int]) -> KnownPair:
    """The group of ``polynomial_translations``, and the subgroup on powers of its generators.

    The powers that are not trivial are kept, and the first must be one of those.
    """
    group, prime = polynomial_translations(variable, len(powers)), variable.field.characteristic
    kept = [i for i, k in enumerate(powers) if (k % prime if prime else k)]
    if 0 not in kept:
        raise ValueError("the first power must not be trivial")
    subgroup = independent_translations([variable**i * powers[i] for i in kept])
    index = prime ** (len(powers) - len(kept)) if prime else abs(prod(powers))
    words = [Word.generator(i) ** powers[i] for i in kept]
    return pair("The indices of the cyclic factors multiply.", group, subgroup, words, index)


def transvection_pair(degree: int, field: Field) -> KnownPair:
    """SL(n, p), and the subgroup of order p on its first generator."""
    group, p = special_linear_over_prime(degree, field), field.characteristic
    reason, facts = "A transvection has order p.", {"abelian": True, "unipotent": True, "order": p}
    subgroup = known(f"C{p}", reason, group.group.generators[:1], **facts)
    return pair(reason, group, subgroup, letters(group)[:1], (group.order or 0) // p)
