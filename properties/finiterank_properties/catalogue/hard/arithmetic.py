"""Groups of degree at most 5 that are hard for the arithmetic: word size, precision, a modulus.

Most plant a number N where one stage of a computation must tell it from 0. Where N is lost, a rank
comes out too low. The others have an exact relation between large numbers, which rounding breaks.
"""

from __future__ import annotations

from fractions import Fraction
from functools import partial
from math import prod

from finiterank import Field
from finiterank_properties.catalogue.entries import line, numbers
from finiterank_properties.catalogue.hard.moduli import (
    AWKWARD,
    HALF_WORDS,
    HUGE,
    INEXACT,
    MODULI,
    WORD,
    first_primes,
    prime_from,
)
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
from finiterank_properties.constructions import classical, free, unipotent
from finiterank_properties.constructions.arithmetic import diagonal, sparse
from finiterank_properties.constructions.disguises import NielsenMove, conjugate, nielsen_moves
from finiterank_properties.constructions.multipliers import (
    RATIONAL,
    SQRT_2,
    Multiplier,
    Multipliers,
    coprime_integers,
)
from finiterank_properties.constructions.triangular import (
    jordan_blocks,
    one_translation,
    triangular,
    unitriangular,
)
from finiterank_spec.facts import KnownGroup

_TWO, _FOUR = RATIONAL(1), RATIONAL(2)


def near_one(n: int) -> tuple[Multiplier, Multiplier]:
    """The independent numbers N + 1 and 2N + 1."""
    source = coprime_integers([n + 1, 2 * n + 1])
    return source(1), source(0, 1)


def dependent_rows(n: int) -> list[list[int]]:
    """Three vectors of rank 2, with large entries and large coefficients in their relation."""
    u, v = (n + 1, 3, n - 1), (5, 2 * n + 1, n + 3)
    return [[*u], [*v], [(n + 7) * a - (n - 5) * b for a, b in zip(u, v, strict=True)]]


def _dependent_numbers(n: int) -> KnownGroup:
    x = coprime_integers([n + 1, 2 * n + 1, 3 * n + 2])
    return numbers(x(1, -1), x(0, 1, -1), x(-1, 0, 1, torsion=1))


def _close_to_one(n: int) -> Multiplier:
    return coprime_integers([n + 1, n])(1, -1)


def _close_numbers(n: int) -> KnownGroup:
    x = coprime_integers([n, n + 1, 2 * n + 1])
    return numbers(x(-1, 1), x(0, 0, 1), x(1))


def _unit_powers(n: int) -> KnownGroup:
    return numbers(SQRT_2(n), SQRT_2(n + 1, torsion=1))


def _two_reflections(n: int) -> KnownGroup:
    plain = triangular(RATIONAL, 2, [[RATIONAL(torsion=1), RATIONAL()]], [(0, 1, n)])
    return nielsen_moves(plain, [NielsenMove(1, 0)])


def _in_large_basis(name: str, n: int) -> KnownGroup:
    plain = named(name)
    last = plain.group.degree - 1
    lower = sparse(last + 1, {(j + 1, 0): n + 2 * j + 1 for j in range(last)})
    return conjugate(plain, lower * sparse(last + 1, {(0, last): n - 1}))


def _with_denominator(name: str, n: int) -> KnownGroup:
    plain = named(name)
    degree = plain.group.degree
    return conjugate(plain, sparse(degree, {(1, 0): 1}) * diagonal([n, *[1] * (degree - 1)]))


def _near_integer_field(n: int) -> Multipliers:
    """Q(√(N² + 1)), with the unit N + √(N² + 1)."""
    alpha = Field((-n * n - 1, 0, 1)).alpha
    return Multipliers(alpha.field, units=(alpha + n,))


def _conjugate_units(n: int) -> KnownGroup:
    source = _near_integer_field(n)
    return numbers(source(1), source(-1, torsion=1))


def _near_root_of_unity(n: int) -> KnownGroup:
    """The number (N + i)/(N - i) is no root of unity, as those of Q(i) are ±1 and ±i."""
    i = Field((1, 0, 1)).alpha
    return numbers(Multipliers(i.field, i, 4, non_units=((i + n) / (n - i),))(1))


def _large_primes(start: int) -> Multipliers:
    p = prime_from(start)
    q = prime_from(p + 1)
    return coprime_integers([p, q, prime_from(q + 1)])


def _shared_large_primes(start: int) -> KnownGroup:
    x = _large_primes(start)
    return numbers(x(1, 1), x(0, 1, 1), x(1, 0, -1), x(2), x(3))


def _distinct_large_primes(start: int) -> KnownGroup:
    x = _large_primes(start)
    return numbers(x(1, 1), x(0, 1, 1), x(1, 0, 1))


def _bad_primes(how_many: int) -> KnownGroup:
    return line(coprime_integers([prod(first_primes(how_many))])(1))


def _bad_discriminant(how_many: int) -> KnownGroup:
    """The multiplier is 1 + √2, in a field whose generator is N√2."""
    n = prod(first_primes(how_many))
    alpha = Field((-2 * n * n, 0, 1)).alpha
    return line(Multipliers(alpha.field, units=(alpha / n + 1,))(1))


_LINEAR, _BRACKETS = "arithmetic in a rank of vectors", "arithmetic in Lie brackets"
_RELATIONS, _ORDER = "arithmetic in multiplicative relations", "arithmetic in a test of finiteness"
_RADICAL, _FREE = "arithmetic in the unipotent radical", "arithmetic in the Tits alternative"
_ROUNDING, _PAST_53_BITS = "rounding without overflow", {"2^80": 2**80}
_BASIS, _FIELD = "arithmetic in a change of basis", "arithmetic in the field"

FAMILIES: tuple[Family[KnownGroup], ...] = (
    Family(
        "close-translations", _LINEAR, lambda n: unipotent.translations([[1, 1], [1, 1 + n]]), WORD
    ),
    Family(
        "close-translations",
        _LINEAR,
        lambda n: unipotent.translations([[1, 1], [1, 1 + n]]),
        HUGE | MODULI,
        without("presentation"),
    ),
    Family(
        "dependent-translations", _LINEAR, lambda n: unipotent.translations(dependent_rows(n)), WORD
    ),
    Family(
        "dependent-translations",
        _LINEAR,
        lambda n: unipotent.translations(dependent_rows(n)),
        HUGE,
        without("presentation isolator"),
    ),
    Family(
        "almost-commuting",
        _BRACKETS,
        lambda n: unipotent.heisenberg([[1, 1, 0], [1, 1 + n, 0]]),
        WORD,
    ),
    Family(
        "almost-commuting",
        _BRACKETS,
        lambda n: unipotent.heisenberg([[1, 1, 0], [1, 1 + n, 0]]),
        HUGE | MODULI,
        without("presentation"),
    ),
    Family("large-brackets", _BRACKETS, lambda n: unitriangular(RATIONAL, [n, n]), HALF_WORDS),
    Family(
        "large-deep-brackets",
        _BRACKETS,
        lambda n: unitriangular(RATIONAL, [n] * 4),
        {"2^16": 2**16},
    ),
    Family(
        "small-brackets",
        _BRACKETS,
        lambda n: triangular(RATIONAL, 3, (), [(k, k + 1, Fraction(1, n)) for k in (0, 1)]),
        INEXACT,
    ),
    Family(
        "large-commuting",
        _BRACKETS,
        lambda n: unipotent.heisenberg([[k * (n + 1), k * (n + 3), 0] for k in (n - 1, n + 5)]),
        WORD,
        without("presentation"),
    ),
    Family(
        "large-logarithms",
        "arithmetic in logarithms",
        lambda n: unipotent.jordan_powers(4, n + 1, (n + 2, 3)),
        WORD,
    ),
    Family("numbers-congruent-to-one", _RELATIONS, lambda n: numbers(*near_one(n)), AWKWARD),
    Family("close-numbers", _RELATIONS, _close_numbers, INEXACT),
    Family("dependent-numbers", _RELATIONS, _dependent_numbers, INEXACT),
    Family("unit-powers", "precision in relations between units", _unit_powers, [1000]),
    # At these sizes a double loses the difference, but does not overflow and so raises no alarm.
    Family("unit-powers", _ROUNDING, _unit_powers, [13, 20, 60], only(RANKS)),
    Family("close-numbers", _ROUNDING, _close_numbers, _PAST_53_BITS, only(RANKS)),
    Family(
        "close-translations",
        _ROUNDING,
        lambda n: unipotent.translations([[1, n], [1, n + 1]]),
        _PAST_53_BITS,
        only(RANKS),
    ),
    Family(
        "multiplier-close-to-one",
        _ROUNDING,
        lambda n: line(_close_to_one(n)),
        _PAST_53_BITS,
        only(RANKS, FINITENESS, STRUCTURE),
    ),
    Family(
        "trace-close-to-one",
        _ROUNDING,
        lambda n: classical.infinite_rotation(1 + Fraction(1, n)),
        _PAST_53_BITS,
        only(RANKS, FINITENESS),
    ),
    Family(
        "shared-large-primes",
        "trial division",
        _shared_large_primes,
        {"2^20": 2**20, "2^40": 2**40},
    ),
    Family("distinct-large-primes", "trial division", _distinct_large_primes, {"2^40": 2**40}),
    Family("trace-congruent-to-zero", _ORDER, classical.infinite_rotation, AWKWARD),
    Family(
        "trace-close-to-zero",
        _ORDER,
        lambda n: classical.infinite_rotation(Fraction(1, n)),
        INEXACT,
    ),
    Family("close-to-a-root-of-unity", _ORDER, _near_root_of_unity, INEXACT),
    Family("close-reflections", _ORDER, _two_reflections, AWKWARD),
    Family("multiplier-congruent-to-one", _RADICAL, lambda n: line(near_one(n)[0]), AWKWARD),
    Family("multiplier-close-to-one", _RADICAL, lambda n: line(_close_to_one(n)), INEXACT),
    Family("congruent-ratios", _RADICAL, lambda n: one_translation(near_one(n)), WORD),
    Family(
        "congruent-ratios",
        _RADICAL,
        lambda n: one_translation(near_one(n)),
        HUGE | MODULI,
        only(RANKS),
    ),
    Family(
        "hidden-radical", _RADICAL, lambda n: jordan_blocks([_TWO, _FOUR], [[n], [3 * n]]), AWKWARD
    ),
    Family(
        "almost-no-radical",
        _RADICAL,
        lambda n: jordan_blocks([_TWO, _FOUR], [[n], [2 * n + 1]]),
        INEXACT,
        without("isolator"),
    ),
    Family(
        "no-radical",
        _RADICAL,
        lambda n: jordan_blocks([_TWO, _FOUR], [[n + 1], [2 * n + 2]]),
        INEXACT,
    ),
    Family("free-congruent-to-one", _FREE, free.opposite_transvections, {"2^16": 2**16} | AWKWARD),
    Family(
        "free-close-to-one", _FREE, lambda n: free.opposite_transvections(Fraction(1, n)), INEXACT
    ),
    *(
        Family(f"{name}-in-a-large-basis", _BASIS, partial(_in_large_basis, name), WORD)
        for name in (
            "symmetric-4",
            "heisenberg",
            "sol",
            "klein-bottle",
            "cubic-units",
            "baumslag-solitar",
        )
    ),
    Family(
        "rotation-with-denominator",
        "a modulus that divides a denominator",
        partial(_with_denominator, "rational-rotation"),
        MODULI,
        only(RANKS, TITS, FINITENESS),
    ),
    Family(
        "heisenberg-with-denominator",
        "a modulus that divides a denominator",
        partial(_with_denominator, "heisenberg"),
        MODULI,
        only(RANKS, TITS, FINITENESS),
    ),
    Family("bad-primes", "the search for an admissible prime", _bad_primes, [12], least=1),
    Family(
        "bad-primes",
        "the search for an admissible prime",
        _bad_primes,
        [100],
        only(RANKS, TITS, FINITENESS),
        least=1,
    ),
    Family(
        "bad-discriminant", "the search for an admissible prime", _bad_discriminant, [12], least=1
    ),
    Family(
        "almost-rational-translations",
        _FIELD,
        lambda n: unitriangular(_near_integer_field(n), [1]),
        INEXACT,
    ),
    Family("conjugate-units", _FIELD, _conjugate_units, INEXACT),
    Family("large-unit", _FIELD, lambda n: line(_near_integer_field(n)(1)), WORD),
)
