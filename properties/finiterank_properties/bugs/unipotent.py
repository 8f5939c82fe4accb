"""Bugs in the rank of a unipotent group, and in that of the unipotent radical."""

from __future__ import annotations

from fractions import Fraction
from itertools import combinations

import finiterank as fr
from finiterank import Matrix, MatrixGroup
from finiterank.linear.jordan import is_nilpotent, unipotent_part
from finiterank.linear.span import Span
from finiterank_properties.bugs import stages
from finiterank_properties.bugs.bug import bug, example
from finiterank_properties.bugs.stages import (
    closure_rank,
    conjugates,
    lie_algebra,
    logarithms,
    radical_generators,
)
from finiterank_properties.constructions import crystallographic, unipotent
from finiterank_properties.constructions.arithmetic import sparse
from finiterank_spec.facts import Mistake

_CENTRE = "The commutator of the generators is central and not 1, so the rank is 3."
_TRANSLATIONS = "The translations by two independent vectors have rank 2."
_RADICAL = "rank_of_unipotent_radical"
_SHEAR, _BS = [[1, 1], [0, 1]], [[[2, 0], [0, 1]], [[1, 1], [0, 1]]]


def _heisenberg(weight: int) -> MatrixGroup:
    return unipotent.heisenberg([[weight, 0, 0], [0, weight, 0]]).group


def _wrapping_bracket(x: Matrix, y: Matrix, bits: int) -> Matrix:
    exact = stages.bracket(*(stages.square(stages.numerators(z), z) for z in (x, y)))
    return stages.square([stages.wrapped(entry, bits) for entry in stages.numerators(exact)], x)


def _rounds(group: MatrixGroup, rounds: int) -> int:
    seeds = logarithms(radical_generators(group))
    return len(lie_algebra(conjugates(seeds, group.generators, rounds=rounds)))


@bug("rank_u", Mistake.WORD_SIZE, example(_heisenberg(2**32), 3, _CENTRE))
def brackets_in_64_bits(group: MatrixGroup) -> int:
    """Clears denominators, and forms Lie brackets in 64-bit integers."""
    seeds, most = logarithms(group.generators), group.degree
    return len(lie_algebra(seeds, product=lambda x, y: _wrapping_bracket(x, y, 64), depth=most))


@bug("rank_u", Mistake.WORD_SIZE, example(_heisenberg(2**16), 3, _CENTRE))
def brackets_of_small_entries_in_32_bits(group: MatrixGroup) -> int:
    """Uses 32-bit integers for a bracket when its operands fit, though their products may not."""

    def product(x: Matrix, y: Matrix) -> Matrix:
        fits = all(abs(entry) < 2**31 for z in (x, y) for entry in stages.numerators(z))
        return _wrapping_bracket(x, y, 32) if fits else stages.bracket(x, y)

    return len(lie_algebra(logarithms(group.generators), product=product, depth=group.degree))


@bug(
    "rank_u",
    Mistake.FAVOURITE_MODULUS,
    example(unipotent.translations([[1, 1], [1, 2**31]]).group, 2, _TRANSLATIONS),
)
def ranks_modulo_a_prime(group: MatrixGroup) -> int:
    """Tests linear independence modulo 2^31 - 1, and never confirms a dependence."""
    return len(lie_algebra(logarithms(group.generators), sieve=stages.modular_sieve(2**31 - 1)))


@bug(
    "rank_u",
    Mistake.FAVOURITE_MODULUS,
    example(unipotent.translations([[1, 0], [1, 11863279]]).group, 2, _TRANSLATIONS),
)
def ranks_modulo_a_prime_for_doubles(group: MatrixGroup) -> int:
    """Tests independence modulo the largest prime below 2^23.5, so that doubles hold products."""
    return len(lie_algebra(logarithms(group.generators), sieve=stages.modular_sieve(11863279)))


@bug(
    "rank_u",
    Mistake.FLOATING_POINT,
    example(unipotent.translations([[1, 10**12], [2, 10**12]]).group, 2, _TRANSLATIONS),
)
def ranks_in_doubles(group: MatrixGroup) -> int:
    """Tests linear independence in doubles, with a tolerance of 10^-9."""
    return len(lie_algebra(logarithms(group.generators), sieve=stages.floating_sieve(1e-9)))


@bug("rank_u", Mistake.NO_COMMUTATORS, example(_heisenberg(1), 3, _CENTRE))
def no_brackets(group: MatrixGroup) -> int:
    """Counts the independent logarithms of the generators, and forms no brackets."""
    return len(lie_algebra(logarithms(group.generators), depth=0))


@bug("rank_u", Mistake.FIXED_CAP, example(unipotent.filiform(19).group, 19, "It is Z^18 ⋊ Z."))
def brackets_to_depth_16(group: MatrixGroup) -> int:
    """Stops after 16 rounds of brackets."""
    return len(lie_algebra(logarithms(group.generators), depth=16))


@bug(
    "rank_u",
    Mistake.FIXED_CAP,
    example(unipotent.jordan_powers(14, 1, (1, 2)).group, 1, "It is cyclic."),
)
def logarithm_to_12_terms(group: MatrixGroup) -> int:
    """Sums twelve terms of the series for the logarithm, whatever the degree."""

    def logarithm(u: Matrix) -> Matrix:
        x = (u - u.one()).restrict_scalars()
        terms = ((x**k).scaled(x.field.scalar(Fraction((-1) ** (k + 1), k))) for k in range(2, 13))
        return sum(terms, x)

    stages.require_number_field(group)
    return len(lie_algebra([*map(logarithm, group.generators)]))


@bug(
    "rank_u",
    Mistake.RANK_OVER_THE_FIELD,
    example([_SHEAR, [[1, "sqrt(2)"], [0, 1]]], 2, "1 and √2 are independent over Q."),
)
def dimension_over_the_field(group: MatrixGroup) -> int:
    """Takes the dimension of the Lie algebra over the field of the entries, and not over Q."""
    field, degree = group.field, group.degree
    alpha = sparse(degree, {(i, i): field.alpha for i in range(degree)}, field).restrict_scalars()
    basis = lie_algebra(logarithms(group.generators))
    return len(Span(x * alpha**k for x in basis for k in range(field.degree)).basis) // field.degree


@bug(
    _RADICAL,
    Mistake.NO_NORMAL_CLOSURE,
    example(crystallographic.long_orbit(2).group, 6, "It is Z wr C6."),
)
def no_conjugates(group: MatrixGroup) -> int:
    """Takes the normal generators of the radical for generators."""
    return _rounds(group, 0)


@bug(
    _RADICAL,
    Mistake.ONE_ROUND_OF_CONJUGATION,
    example(crystallographic.long_orbit(3).group, 12, "It is Z wr C12."),
)
def three_rounds_of_conjugation(group: MatrixGroup) -> int:
    """Stops the chain of Lemma 3.9 after three rounds."""
    return _rounds(group, 3)


@bug(
    _RADICAL,
    Mistake.FIXED_CAP,
    example(crystallographic.long_orbit(5).group, 30, "It is Z wr C30."),
)
def as_many_rounds_as_the_degree(group: MatrixGroup) -> int:
    """Takes nm rounds of Lemma 3.9 to be enough, as they would be for a space of vectors."""
    return _rounds(group, group.degree * group.field.degree)


@bug(
    _RADICAL,
    Mistake.FAVOURITE_MODULUS,
    example(
        [[[1, 0, 0], [0, 2, 0], [0, 0, 2**61 + 1]], [[1, 1, 1], [0, 1, 0], [0, 0, 1]]],
        2,
        "The two ratios differ, so the translation and a conjugate are independent.",
    ),
)
def conjugates_modulo_a_prime(group: MatrixGroup) -> int:
    """Decides modulo 2^61 - 1 whether a conjugate raises the rank."""
    seeds, sieve = logarithms(radical_generators(group)), stages.modular_sieve(2**61 - 1)
    return len(lie_algebra(conjugates(seeds, group.generators, sieve=sieve)))


@bug(
    _RADICAL,
    Mistake.UNIPOTENT_PARTS_AS_RADICAL,
    example([[[2, 1], [0, 2]]], 0, "No power but the zeroth has the eigenvalue 1."),
)
def unipotent_parts_in_the_radical(group: MatrixGroup) -> int:
    """Adds the unipotent parts of the generators to the radical, though G need not hold them."""
    return closure_rank([*radical_generators(group), *map(unipotent_part, group.generators)], group)


@bug(
    _RADICAL,
    Mistake.ASSUMES_SPLIT,
    example([[[-1, 1], [0, -1]]], 1, "The square of the generator is unipotent."),
)
def radical_from_generators_and_commutators(group: MatrixGroup) -> int:
    """Looks for the radical among the generators and their commutators, as in a split extension."""
    stages.require_number_field(group)
    commutators = (a.inverse() * a.conjugate(b) for a, b in combinations(group.generators, 2))
    found = (g for g in (*group.generators, *commutators) if is_nilpotent(g - g.one()))
    return closure_rank(found, group)


@bug(
    _RADICAL,
    Mistake.DROPPED_RELATOR,
    example(
        [[[2**101, 1], [0, 2**101]], [[2, 0], [0, 2]]],
        1,
        "The first generator over the 101st power of the second is unipotent.",
    ),
)
def long_relators_dropped(group: MatrixGroup) -> int:
    """Evaluates only relators of at most 100 letters, to keep the entries small."""
    stages.require_number_field(group)
    relators = fr.presentation_cr(fr.completely_reducible_part(group)).relators
    return closure_rank((r.evaluate(group.generators) for r in relators if r.length <= 100), group)


@bug("hirsch_number", Mistake.ASSUMES_POLYCYCLIC, example(_BS, 2, "It is Z[1/2] ⋊ Z."))
def only_finitely_generated_radicals(group: MatrixGroup) -> int:
    """Counts the radical only when it finds a polycyclic sequence for it."""
    stages.require_number_field(group)
    radical = fr.rank_of_unipotent_radical(group) if fr.is_polycyclic_by_finite(group) else 0
    return fr.rank_cr(fr.completely_reducible_part(group)) + radical


@bug(
    "hirsch_number",
    Mistake.FIXED_CAP,
    example([[[2]]] * 64 + [[[3]]], 2, "2 and 3 are independent."),
)
def generators_in_a_bit_mask(group: MatrixGroup) -> int:
    """Keeps the set of active generators in one word, so that those after the 64th drop out."""
    active = (1 << len(group.generators)) - 1 & (1 << 64) - 1
    return fr.hirsch_number(
        MatrixGroup(g for i, g in enumerate(group.generators) if active >> i & 1)
    )


@bug(
    "hirsch_number",
    Mistake.FLOATING_POINT,
    example([[[2**53 + 1]], [[2**53]]], 2, "Neighbouring integers are coprime."),
)
def entries_read_as_doubles(group: MatrixGroup) -> int:
    """Reads a rational group with a JSON parser that holds each integer as a double."""
    if group.field != fr.Field():
        return fr.hirsch_number(group)

    def read(g: Matrix) -> Matrix:
        entries = g.rational.entries()
        return stages.square(
            [int(float(int(x.p))) if x.q == 1 and abs(x) < 2**1023 else x for x in entries], g
        )

    try:
        return fr.hirsch_number(MatrixGroup(map(read, group.generators)))
    except (fr.SingularMatrixError, fr.NotFiniteRankError) as error:
        raise fr.UndecidedError("the rounded group is outside the preconditions") from error


@bug("rank_u", Mistake.FIXED_CAP, example(unipotent.filiform(6).group, 6, "It is Z^5 ⋊ Z."))
def derived_length_taken_for_class(group: MatrixGroup) -> int:
    """Forms ⌈log₂ n⌉ rounds of brackets, which bounds the derived length and not the class."""
    return len(lie_algebra(logarithms(group.generators), depth=(group.degree - 1).bit_length()))
