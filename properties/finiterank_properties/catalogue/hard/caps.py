"""Groups with small entries that pass a cap on some count: rounds, depth, generators, orders."""

from __future__ import annotations

from functools import partial, reduce
from itertools import pairwise

from finiterank import Field
from finiterank_properties.catalogue.entries import line, numbers
from finiterank_properties.catalogue.hard.moduli import first_primes, prime_from, prime_multipliers
from finiterank_properties.catalogue.hard.record import (
    FINITENESS,
    RANKS,
    STRUCTURE,
    TITS,
    Family,
    only,
    without,
)
from finiterank_properties.catalogue.number_fields import named
from finiterank_properties.constructions import classical, crystallographic, free, unipotent
from finiterank_properties.constructions.disguises import (
    generated_last,
    padded,
    reversed_generators,
)
from finiterank_properties.constructions.multipliers import (
    RATIONAL,
    Multipliers,
    trinomial_field,
)
from finiterank_properties.constructions.products import (
    affine_extension,
    direct_sum,
    wreath_product,
)
from finiterank_properties.constructions.triangular import jordan_blocks, triangular, unitriangular
from finiterank_spec.facts import KnownGroup

_ONE, _MINUS_ONE, _TWO, _THREE = RATIONAL(), RATIONAL(torsion=1), RATIONAL(1), RATIONAL(0, 1)


def _one_long_relation(how_many: int) -> KnownGroup:
    primes = prime_multipliers(how_many)
    return numbers(*(p / q for p, q in zip(primes, [*primes[1:], primes[0]], strict=True)))


def _huge_relation(how_many: int) -> KnownGroup:
    """The numbers p₁, p₁³¹p₂, p₂³¹p₃, …, p_k³¹, whose one relation has the exponent 31^k."""
    primes = prime_multipliers(how_many)
    return numbers(primes[0], *(p**31 * q for p, q in pairwise(primes)), primes[-1] ** 31)


def _late_conjugator(how_many: int) -> KnownGroup:
    return generated_last(reversed_generators(crystallographic.long_orbit(2)), how_many)


def _cyclotomic(start: int) -> Multipliers:
    prime = prime_from(start)
    field = Field([1] * prime)
    return Multipliers(field, -field.alpha, 2 * prime, non_units=(2,))


def _hidden_torsion(start: int) -> KnownGroup:
    source = _cyclotomic(start)
    return numbers(source(1, torsion=2), source(1))


def _late_radical(start: int) -> KnownGroup:
    source = _cyclotomic(start)
    return jordan_blocks([source(torsion=2)], [[1] + [0] * (source.field.degree - 1)])


def _prime_cycles(how_many: int) -> KnownGroup:
    return classical.cycles(first_primes(how_many))


def _signs(degree: int) -> KnownGroup:
    return reduce(direct_sum, [numbers(_MINUS_ONE)] * degree)


def _iterated_wreath(length: int) -> KnownGroup:
    """A finite group of this derived length. A wreath product with S₄ adds 3, with C₂ adds 1."""
    by_three, by_one = divmod(length - 1, 3)
    tops = [classical.symmetric(4)] * by_three + [classical.cyclic(2)] * by_one
    return reduce(wreath_product, tops, numbers(_MINUS_ONE))


def _conjugate_primes(start: int) -> KnownGroup:
    """The numbers 2 - ζ^k. A prime that divides their norm splits, and each has its own factor."""
    zeta = _cyclotomic(start).field.alpha
    count = zeta.field.degree
    source = Multipliers(zeta.field, non_units=tuple(2 - zeta ** (k + 1) for k in range(count)))
    return numbers(*(source(*[0] * k, 1) for k in range(count)))


def _on_many_generators(name: str, how_many: int) -> KnownGroup:
    return generated_last(named(name), how_many)


def _in_the_corner(name: str, degree: int) -> KnownGroup:
    plain = named(name)
    return padded(plain, max(degree - plain.group.degree, 1))


def _unit_and_two(degree: int) -> KnownGroup:
    source = trinomial_field(degree)
    return numbers(source(1), source(degree), source(0, 1))


def _borel(degree: int) -> KnownGroup:
    diagonal = [RATIONAL(k) for k in range(degree)]
    return triangular(RATIONAL, degree, [diagonal], [(k, k + 1, 1) for k in range(degree - 1)])


_ROUNDS, _DEPTH = "rounds of conjugation", "depth of commutators"
_GENERATORS, _SUBSETS = "the number of generators", "generators looked at together"
_EXPONENTS, _ORDERS = "exponents in a relation", "the order of an element"
_DEGREE, _FIELD = "the degree", "the degree of the field"
_CHEAP = only(RANKS, TITS, FINITENESS)
_PLAIN = _CHEAP | only(STRUCTURE)

FAMILIES: tuple[Family[KnownGroup], ...] = (
    Family("conjugation-rounds", _ROUNDS, lambda n: affine_extension(classical.cyclic(n)), [12]),
    Family(
        "long-orbit",
        _ROUNDS,
        crystallographic.long_orbit,
        [4],
        only(RANKS, "unipotent_radical_subgroup"),
        least=2,
    ),
    Family("long-orbit", _ROUNDS, crystallographic.long_orbit, [8], only(RANKS), least=2),
    Family(
        "monomial-rounds",
        _ROUNDS,
        lambda n: wreath_product(numbers(_TWO), classical.cyclic(n)),
        [24],
        only(RANKS),
    ),
    Family(
        "distant-transvections",
        "the length of words in the Tits alternative",
        free.distant_transvections,
        [4, 13],
        only(TITS, "is_solvable is_polycyclic_by_finite is_nilpotent_by_finite"),
        least=1,
    ),
    Family("nilpotency-class", _DEPTH, unipotent.filiform, [10], without("presentation")),
    Family(
        "nilpotency-class",
        _DEPTH,
        unipotent.filiform,
        [22],
        only(RANKS, "is_unipotent is_nilpotent polycyclic_sequence"),
    ),
    Family(
        "finite-nilpotency-class",
        _DEPTH,
        lambda k: wreath_product(numbers(_MINUS_ONE), classical.cyclic(2**k)),
        [3],
        only("is_nilpotent is_solvable"),
        least=1,
    ),
    Family(
        "derived-length",
        _DEPTH,
        _iterated_wreath,
        [7],
        only("is_solvable"),
        least=1,
    ),
    Family(
        "flag-length",
        "the length of a flag",
        _borel,
        [9],
        _PLAIN | only("completely_reducible_form"),
    ),
    Family(
        "long-jordan-block",
        "terms of the logarithm",
        lambda n: unipotent.jordan_powers(n, 1, (2, 3)),
        [24],
        _PLAIN,
    ),
    Family("cycle-of-transvections", _SUBSETS, free.cycle_of_transvections, [4, 9]),
    Family("affine-reflections", _SUBSETS, crystallographic.affine_symmetric, [3]),
    Family(
        "affine-reflections",
        _SUBSETS,
        crystallographic.affine_symmetric,
        [6],
        _PLAIN | only("completely_reducible_form completely_reducible_part"),
    ),
    Family(
        "long-relation", _SUBSETS, _one_long_relation, [20], without("normal_generators isolator")
    ),
    Family(
        "independent-primes",
        _GENERATORS,
        lambda n: numbers(*prime_multipliers(n)),
        [70],
        _CHEAP | only("rank_bound pruefer_rank_bounds"),
    ),
    Family(
        "late-conjugator",
        _GENERATORS,
        _late_conjugator,
        [70],
        _CHEAP | only("unipotent_radical_subgroup"),
    ),
    Family(
        "late-translation",
        _GENERATORS,
        lambda n: generated_last(unipotent.translations([[1, 0], [0, 1]]), n),
        [260],
        _CHEAP,
    ),
    Family("huge-relation", _EXPONENTS, _huge_relation, [14], _CHEAP),
    Family(
        "affine-reflections",
        "the order of a finite quotient",
        crystallographic.affine_symmetric,
        [10],
        _CHEAP,
    ),
    Family("independent-signs", "the rank of a finite group", _signs, [10], without("isolator")),
    *(
        Family(
            f"{name}-on-many-generators",
            _GENERATORS,
            partial(_on_many_generators, name),
            [70],
            _PLAIN,
        )
        for name in (
            "rationals-nearly-equal",
            "heisenberg",
            "infinite-dihedral",
            "sanov",
            "symmetric-4",
        )
    ),
    Family(
        "rational-powers",
        _EXPONENTS,
        lambda n: numbers(RATIONAL(n), RATIONAL(n + 1, torsion=1)),
        [40, 1500],
    ),
    Family(
        "radical-from-powers",
        _EXPONENTS,
        lambda n: jordan_blocks([RATIONAL(n), RATIONAL(n + 1)], [[1], [1]]),
        [300],
    ),
    Family("prime-cycles", _ORDERS, _prime_cycles, [5], _PLAIN, least=1),
    Family(
        "root-of-unity",
        _ORDERS,
        lambda p: numbers(_cyclotomic(p)(torsion=1)),
        [37],
        _PLAIN | only("presentation_a"),
    ),
    Family(
        "hidden-root-of-unity",
        _ORDERS,
        _hidden_torsion,
        [17],
        _PLAIN | only("presentation_a pruefer_rank_bounds"),
    ),
    Family("late-radical", _ORDERS, _late_radical, [17], _PLAIN),
    Family(
        "rotation-of-a-lattice", _ORDERS, lambda p: line(_cyclotomic(p)(torsion=1)), [17], _PLAIN
    ),
    Family(
        "large-order",
        "the order of a finite group",
        classical.symmetric,
        [9, 13],
        _CHEAP | only("is_solvable"),
    ),
    Family(
        "huge-order", "the order of a finite group", classical.symmetric, [21], only(FINITENESS)
    ),
    *(
        Family(f"{name}-in-degree", _DEGREE, partial(_in_the_corner, name), [66], _CHEAP)
        for name in ("baumslag-solitar", "sanov")
    ),
    Family(
        "translations-in-field-degree", _FIELD, lambda m: line(trinomial_field(m)(1)), [18], _CHEAP
    ),
    Family(
        "conjugate-primes", "the primes above one rational prime", _conjugate_primes, [7], _CHEAP
    ),
    Family("numbers-in-field-degree", _FIELD, _unit_and_two, [34], _CHEAP),
    Family(
        "heisenberg-in-field-degree",
        _FIELD,
        lambda m: unitriangular(trinomial_field(m), [1, 1]),
        [7],
        _CHEAP,
    ),
)
