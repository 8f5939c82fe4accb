"""Pairs and elements that pass a bound on an index, an exponent, a prime or a word's length."""

from __future__ import annotations

from finiterank import Word
from finiterank_properties.catalogue.hard.arithmetic import dependent_rows, near_one
from finiterank_properties.catalogue.hard.moduli import (
    AWKWARD,
    HUGE,
    INEXACT,
    WORD,
    first_primes,
    prime_from,
    prime_multipliers,
)
from finiterank_properties.catalogue.hard.record import Family, only, without
from finiterank_properties.constructions import classical
from finiterank_properties.constructions import elements as e
from finiterank_properties.constructions import subgroups as s
from finiterank_properties.constructions.multipliers import (
    RATIONAL,
    SQRT_2,
    coprime_integers,
    trinomial_field,
)
from finiterank_spec.facts import KnownElement, KnownPair

_X, _Y = Word.generator(0), Word.generator(1)
_TWO, _THREE, _MINUS_ONE = RATIONAL(1), RATIONAL(0, 1), RATIONAL(torsion=1)
_PRIMES = {"10007": 10007, "2^61-1": 2**61 - 1}


def _chain_of_powers(how_many: int) -> KnownPair:
    """The subgroup on p₁³¹p₂, p₂³¹p₃, …, whose index is far larger than its entries."""
    rows = [[{i: 31, i + 1: 1}.get(j, 0) for j in range(how_many)] for i in range(how_many)]
    return s.diagonal_pair([[p] for p in prime_multipliers(how_many)], rows)


def _last_generator(how_many: int) -> KnownPair:
    return s.lattice_pair([*([k, k] for k in range(2, how_many + 1)), [0, 7]])


def _small_denominator(start: int) -> KnownElement:
    """The shift by 1/p, where the multiplier is the product of p and a second large prime."""
    p = prime_from(start)
    q = prime_from(p + 1)
    return e.line_element(coprime_integers([p, q])(1, 1), 1, 1, (_Y**q).conjugate(_X))


def _long_permutation(how_many: int) -> KnownElement:
    return e.listed_element(s.trivial_subgroup(classical.cycles(first_primes(how_many))), _X)


_INDEX, _LINEAR = "the size or the primes of an index", "arithmetic in an index"
_INDICES = only("index is_of_finite_index")

PAIRS: tuple[Family[KnownPair], ...] = (
    Family("close-sublattice", _LINEAR, lambda n: s.lattice_pair([[1, 1], [1, 2 + n]]), INEXACT),
    Family("sublattice-of-index", _LINEAR, lambda n: s.lattice_pair([[1, 1], [1, 1 + n]]), AWKWARD),
    Family("dependent-sublattice", _LINEAR, lambda n: s.lattice_pair(dependent_rows(n)), WORD),
    Family(
        "dependent-sublattice",
        _LINEAR,
        lambda n: s.lattice_pair(dependent_rows(n)),
        HUGE,
        without("isolator"),
    ),
    Family(
        "heisenberg-powers",
        _LINEAR,
        lambda n: s.unitriangular_pair(RATIONAL, [1, 1], [n, n + 1]),
        {"2^16": 2**16} | WORD,
    ),
    Family(
        "prime-index-heisenberg",
        _INDEX,
        lambda p: s.unitriangular_pair(RATIONAL, [1, 1], [p, 1]),
        _PRIMES,
    ),
    Family("prime-index-line", _INDEX, lambda p: s.line_pair(_TWO, 1, 1, 4 * p), _PRIMES, _INDICES),
    Family(
        "prime-index-numbers",
        _INDEX,
        lambda p: s.diagonal_pair([[_TWO], [_THREE]], [[p, 0], [1, 1]]),
        [1009],
    ),
    Family("prime-index-units", _INDEX, lambda p: s.diagonal_pair([[SQRT_2(1)]], [[p]]), [211]),
    Family(
        "prime-index-crystal",
        _INDEX,
        lambda p: s.affine_pair(s.symmetric_pair(2, 3, 2), 1, p),
        [1009],
    ),
    Family(
        "inverted-large-prime",
        "trial division",
        lambda p: s.line_pair(coprime_integers([p])(1), 1, 1, 7 * p),
        _PRIMES,
        _INDICES,
    ),
    Family(
        "inverted-power",
        "rounds of conjugation",
        lambda k: s.line_pair(_TWO, 1, 1, 3 * 2**k),
        [150],
    ),
    Family(
        "split-prime-power",
        "primes of a number field taken for rational ones",
        s.split_prime_pair,
        [3],
        _INDICES,
        least=1,
    ),
    Family(
        "multiple-of-a-line",
        "the root that an isolator needs",
        lambda p: s.lattice_pair([[2 * p, 3 * p]]),
        _PRIMES,
    ),
    Family(
        "index-in-field-degree",
        "the degree of the field",
        lambda m: s.unitriangular_pair(trinomial_field(m), [1], [7]),
        [9],
        _INDICES,
    ),
    Family("smaller-ring", _INDEX, s.unit_power_pair, [29], _INDICES, least=1),
    Family("chain-of-powers", _INDEX, _chain_of_powers, [14], _INDICES),
    Family(
        "symmetric-index",
        "the index in a finite group",
        lambda n: s.symmetric_pair(n, n + 1, 2),
        [9],
        _INDICES,
    ),
    Family("neighbour-sums", "rounds of conjugation", s.neighbour_sums_pair, [14, 15], _INDICES),
    Family(
        "deep-index",
        "depth of commutators",
        lambda n: s.unitriangular_pair(RATIONAL, [1] * n, [2] * n),
        [7],
        _INDICES | only("is_arithmetic"),
    ),
    Family(
        "deep-infinite-index",
        "depth of commutators",
        lambda n: s.unitriangular_pair(RATIONAL, [1] * n, [0] + [7] * (n - 1)),
        [5],
    ),
    Family("subgroup-on-many-generators", "the number of generators", _last_generator, [70]),
)

_POWER, _WORD = "the least power in a subgroup", "the length of a word"
_MEMBER = "arithmetic in a test of membership"

ELEMENTS: tuple[Family[KnownElement], ...] = (
    Family(
        "translation-off-the-line",
        _MEMBER,
        lambda n: e.lattice_element([[1, 1]], [1, 1 + n]),
        AWKWARD,
    ),
    Family(
        "translation-off-the-lattice", _MEMBER, lambda n: e.lattice_element([[2]], [n + 1]), INEXACT
    ),
    Family(
        "number-congruent-to-a-member",
        _MEMBER,
        lambda n: e.diagonal_element([[x] for x in near_one(n)], [[1, 0]], [0, 1]),
        AWKWARD,
    ),
    Family(
        "far-translation",
        _WORD,
        lambda n: e.lattice_element([[n + 1, n], [n, n - 1]], [1, 0]),
        INEXACT,
    ),
    Family(
        "far-number",
        _WORD,
        lambda k: e.diagonal_element([[_TWO], [_THREE]], [[1, 1], [1, 2]], [k, 0]),
        [300],
    ),
    Family(
        "far-number-with-a-sign",
        _WORD,
        lambda k: e.diagonal_element([[_TWO], [_MINUS_ONE]], [[1, 1]], [2 * k, 1]),
        [500],
    ),
    Family(
        "far-central-element",
        _WORD,
        lambda n: e.unitriangular_element([2, 3], _X.commutator(_Y) ** (6 * n)),
        WORD,
    ),
    Family(
        "deep-denominator",
        _WORD,
        lambda k: e.line_element(_TWO, 1, 3, (_Y**3).conjugate(_X**k)),
        [300],
    ),
    Family(
        "deep-denominator-outside",
        _WORD,
        lambda k: e.line_element(_TWO, 1, 3, _Y.conjugate(_X**k)),
        [300],
    ),
    Family("large-prime-denominator", "trial division", _small_denominator, {"2^40": 2**40}),
    Family(
        "exponent-of-a-translation",
        _POWER,
        lambda p: e.lattice_element([[6 * p, 0], [0, 10]], [4, 1]),
        _PRIMES | {"2^89-1": 2**89 - 1},
    ),
    Family(
        "exponent-of-a-number",
        _POWER,
        lambda k: e.diagonal_element([[_TWO]], [[2 * k]], [4]),
        [1009],
    ),
    Family("exponent-of-a-shear", _POWER, lambda p: e.line_element(_TWO, 1, 2 * p, _Y), _PRIMES),
    Family(
        "exponent-in-heisenberg",
        _POWER,
        lambda k: e.unitriangular_element([k, k], _X * _Y),
        [6, 1010],
    ),
    Family(
        "multiplicative-order", _POWER, lambda p: e.line_element(_TWO, 1, p, _Y * _X), [101, 2003]
    ),
    Family("exponent-of-a-permutation", _POWER, _long_permutation, [4], least=1),
    Family(
        "root-outside-the-group",
        _POWER,
        lambda k: e.outsider(e.lattice_element([[k]], [1])),
        _PRIMES,
    ),
)
