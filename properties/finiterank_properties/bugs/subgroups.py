"""Bugs in the index, in membership and in least powers."""

from __future__ import annotations

from math import gcd, prod

from flint import fmpz

import finiterank as fr
from finiterank import Matrix, MatrixGroup, Word
from finiterank.finite.words import subwords
from finiterank.linear.logarithm import logarithm
from finiterank.linear.span import Span
from finiterank_properties.bugs import stages
from finiterank_properties.bugs.bug import Rows, bug, example
from finiterank_properties.catalogue.hard.moduli import first_primes
from finiterank_spec.evidence.elements import ball
from finiterank_spec.facts import Mistake


def _shear(shift: object) -> Rows:
    return [[1, shift], [0, 1]]


_DOUBLING = [[2, 0], [0, 1]]
_Z, _BS = [_shear(1)], [_DOUBLING, _shear(1)]
_X, _Y = [[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]
_SQUARES = [[[1, 2, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 2], [0, 0, 1]]]
_MULTIPLES = "The multiples of k have index k in Z."


def _tops(group: MatrixGroup, *others: MatrixGroup) -> list[MatrixGroup]:
    """The images of G and of some subgroups in G/U(G)."""
    stages.require_number_field(group)
    form = fr.completely_reducible_form(group)
    return [MatrixGroup(map(form.diagonal, each.generators)) for each in (group, *others)]


def _same_rank(group: MatrixGroup, x: Matrix) -> bool:
    larger = MatrixGroup([*group.generators, x])
    return fr.is_finite_rank(larger) and fr.hirsch_number(larger) == fr.hirsch_number(group)


@bug(
    "is_of_finite_index",
    Mistake.TRUSTS_THE_IMAGE,
    example(_BS, False, "The subgroup has rank 1.", subgroup=[_DOUBLING]),
)
def finite_index_from_the_top(group: MatrixGroup, subgroup: MatrixGroup) -> bool:
    """Compares the ranks of the completely reducible parts alone."""
    return len({*map(fr.hirsch_number, _tops(group, subgroup))}) == 1


@bug(
    "is_of_finite_index", Mistake.FIXED_CAP, example(_Z, True, _MULTIPLES, subgroup=[_shear(10**7)])
)
def a_million_cosets(group: MatrixGroup, subgroup: MatrixGroup) -> bool:
    """Takes the index to be infinite once it passes a million."""
    index = fr.index(group, subgroup)
    return index is not None and index <= 10**6


@bug("index", Mistake.WORD_SIZE, example(_Z, 2**64 + 1, _MULTIPLES, subgroup=[_shear(2**64 + 1)]))
def index_in_64_bits(group: MatrixGroup, subgroup: MatrixGroup) -> int | None:
    """Multiplies the indices of the layers in a 64-bit integer."""
    index = fr.index(group, subgroup)
    return index and stages.wrapped(index, 64)


@bug(
    "index",
    Mistake.FLOATING_POINT,
    example(_Z, 2**53 + 1, _MULTIPLES, subgroup=[_shear(2**53 + 1)]),
)
def index_as_a_double(group: MatrixGroup, subgroup: MatrixGroup) -> int | None:
    """Takes the index from a determinant in doubles, and reads an overflow as infinite."""
    index = fr.index(group, subgroup)
    return int(float(index)) if index and index < 2**1023 else None


@bug("index", Mistake.FACTORING, example(_Z, 1009, _MULTIPLES, subgroup=[_shear(1009)]))
def index_at_small_primes(group: MatrixGroup, subgroup: MatrixGroup) -> int | None:
    """Works prime by prime, and tries only the primes below 1000."""
    index = fr.index(group, subgroup)
    return index and gcd(index, prod(first_primes(168)) ** index.bit_length())


@bug(
    "index",
    Mistake.NO_COMMUTATORS,
    example([_X, _Y], 16, "The centre has index 4 as well.", subgroup=_SQUARES),
)
def index_in_the_abelianisation(group: MatrixGroup, subgroup: MatrixGroup) -> int | None:
    """In a unipotent group, finds the index modulo the commutators of the generators."""
    if not fr.is_unipotent(group) or not fr.is_of_finite_index(group, subgroup):
        return fr.index(group, subgroup)
    commutators = {
        a.inverse() * a.conjugate(b): None for a in group.generators for b in group.generators
    }
    return fr.index(group, MatrixGroup([*subgroup.generators, *commutators]))


@bug(
    "index",
    Mistake.ASSUMES_POLYCYCLIC,
    example(_BS, 1, "A conjugate of the shear by 2 is that by 1.", subgroup=[_DOUBLING, _shear(2)]),
)
def radical_as_a_lattice(group: MatrixGroup, subgroup: MatrixGroup) -> int | None:
    """Compares finitely generated subgroups of the two radicals, as if they were the radicals."""
    index, tops = fr.index(group, subgroup), _tops(group, subgroup)
    if index is None or fr.is_polycyclic_by_finite(group):
        return index
    inner, outer = map(fr.unipotent_radical_subgroup, (subgroup, group))
    both = MatrixGroup([*inner.generators, *outer.generators])
    return (fr.index(*tops) or 1) * (fr.index(both, inner) or 1)


@bug(
    "is_arithmetic",
    Mistake.TRUSTS_THE_SUBGROUP,
    example(_Z, True, "Z/2 is commensurable with Z.", subgroup=[_shear("1/2")]),
)
def arithmetic_only_inside(group: MatrixGroup, subgroup: MatrixGroup) -> bool:
    """Requires an arithmetic subgroup to lie in the group."""
    inside = all(fr.contains(group, x) for x in subgroup.generators)
    return inside and fr.is_arithmetic(group, subgroup)


@bug(
    "contains",
    Mistake.TRUSTS_THE_SUBGROUP,
    example([[[4]]], False, "2 is no power of 4.", element=[[2]]),
)
def membership_by_rank(group: MatrixGroup, x: Matrix) -> bool:
    """Takes a matrix for a member if it does not raise the Hirsch number."""
    return _same_rank(group, x)


@bug(
    "contains",
    Mistake.FIXED_CAP,
    example(_Z, True, "It is the 1000th power.", element=_shear(1000)),
)
def membership_by_short_words(group: MatrixGroup, x: Matrix) -> bool:
    """Looks for x as a product of two of the first 200 elements by word length."""
    near = {group.identity, *ball(group, 200)}
    return any(y.inverse() * x in near for y in near)


@bug(
    "contains",
    Mistake.TRUSTS_THE_IMAGE,
    example(_BS, False, "1/3 is not in Z[1/2].", element=_shear("1/3")),
)
def membership_in_the_lie_algebra(group: MatrixGroup, x: Matrix) -> bool:
    """Tests the block diagonal exactly, and the rest only against the radical's Lie algebra."""
    (top,), form = _tops(group), fr.completely_reducible_form(group)
    if not form.fits(x) or (word := fr.word_for(top, form.diagonal(x))) is None:
        return False
    rest = word.evaluate(group.generators).inverse() * x
    radical = Span(map(logarithm, fr.unipotent_radical_subgroup(group).generators))
    return logarithm(rest) in radical


@bug(
    "contains",
    Mistake.TORSION,
    example([[[2]]], False, "Its members are positive.", element=[[-2]]),
)
def membership_up_to_sign(group: MatrixGroup, x: Matrix) -> bool:
    """Solves for the exponents with logarithms of absolute values, and so loses a sign."""
    return fr.contains(group, x) or fr.contains(group, -x)


@bug(
    "contains",
    Mistake.FIXED_CAP,
    example(_BS, True, "It is a conjugate of the shear.", element=_shear(f"1/{2**70}")),
)
def denominators_up_to_64_bits(group: MatrixGroup, x: Matrix) -> bool:
    """Refuses at once a matrix whose denominator does not divide the 64th power of the group's."""
    allowed = 1
    for g in (*group.generators, *group.inverses):
        allowed *= int(g.rational.numer_denom()[1])
    return pow(allowed, 64, int(x.rational.numer_denom()[1])) == 0 and fr.contains(group, x)


@bug(
    "word_for",
    Mistake.CONFUSED_PROPERTY,
    example(
        _BS,
        "[[2, 2], [0, 1]]",
        "A word must spell the matrix.",
        element=[[2, 2], [0, 1]],
        observe=lambda word: repr(word.evaluate(MatrixGroup(_BS).generators)),
    ),
)
def word_read_backwards(group: MatrixGroup, x: Matrix) -> Word | None:
    """Multiplies from the left, and so gives the letters in reverse order."""
    if (word := fr.word_for(group, x)) is None:
        return None
    backwards: dict[Word, Word] = {}
    for step in subwords([word]):
        parts = [backwards[factor] for factor in step.factors]
        backwards[step] = parts[1] * parts[0] if parts else step
    return backwards[word]


@bug(
    "in_isolator",
    Mistake.TRUSTS_THE_SUBGROUP,
    example([[[4]]], False, "2 is not in the group.", subgroup=[[[4]]], element=[[2]]),
)
def root_outside_the_group(group: MatrixGroup, subgroup: MatrixGroup, x: Matrix) -> bool:
    """Asks whether x has a power in H, and forgets to ask whether it lies in G."""
    larger = MatrixGroup([*group.generators, x])
    return fr.is_finite_rank(larger) and fr.in_isolator(larger, subgroup, x)


@bug(
    "in_isolator",
    Mistake.CONFUSED_PROPERTY,
    example(
        [[[-1, 0], [0, 1]], _shear(1)],
        True,
        "The square of a reflection is 1.",
        subgroup=[[[-1, 0], [0, 1]]],
        element=[[-1, 1], [0, 1]],
    ),
)
def isolator_by_rank(group: MatrixGroup, subgroup: MatrixGroup, x: Matrix) -> bool:
    """Asks whether x leaves the rank of H as it is, which is right in nilpotent groups only."""
    return fr.contains(group, x) and _same_rank(subgroup, x)


@bug(
    "isolator_exponent",
    Mistake.NOT_LEAST,
    example([[[2]]], 2, "The square of 4 is 16.", subgroup=[[[16]]], element=[[4]]),
)
def index_for_least_power(group: MatrixGroup, subgroup: MatrixGroup, x: Matrix) -> int | None:
    """For a matrix outside a subgroup of an abelian group, answers with the index if finite."""
    least = fr.isolator_exponent(group, subgroup, x)
    return (least and least > 1 and fr.is_abelian(group) and fr.index(group, subgroup)) or least


@bug(
    "isolator_exponent",
    Mistake.FIXED_CAP,
    example(_Z, 10007, _MULTIPLES, subgroup=[_shear(10007)], element=_shear(1)),
)
def powers_up_to_10000(group: MatrixGroup, subgroup: MatrixGroup, x: Matrix) -> int | None:
    """Finds a least power only among the first 10,000, and else answers that there is none."""
    least = fr.isolator_exponent(group, subgroup, x)
    return least if least and least <= 10_000 else None


@bug(
    "isolator_exponent",
    Mistake.NOT_LEAST,
    example(
        [_DOUBLING, _shear(1)],
        3,
        "The shift of the cube is 1 + 2 + 4.",
        subgroup=[_DOUBLING, _shear(7)],
        element=[[2, 1], [0, 1]],
    ),
)
def powers_that_divide_the_index(
    group: MatrixGroup, subgroup: MatrixGroup, x: Matrix
) -> int | None:
    """Tries only the divisors of a finite index, as Lagrange's theorem allows for a normal H."""
    least, index = fr.isolator_exponent(group, subgroup, x), fr.index(group, subgroup)
    return index if least and index and index % least else least


@bug(
    "isolator_exponent",
    Mistake.NOT_LEAST,
    example(_Z, 1, "It generates H.", subgroup=[_shear(4)], element=_shear(4)),
)
def each_prime_stripped_once(group: MatrixGroup, subgroup: MatrixGroup, x: Matrix) -> int | None:
    """Starts from the index, where that power lies in H, and divides by each prime only once."""
    least, index = fr.isolator_exponent(group, subgroup, x), fr.index(group, subgroup)
    if not (least and index) or index % least or index >= 2**64:
        return least
    return index // prod(int(p) for p, _ in fmpz(index // least).factor())
