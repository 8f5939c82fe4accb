"""Membership and indices where U(G) is not finitely generated. Answers come from ring theory."""

from fractions import Fraction
from random import Random

import pytest

import finiterank as fr
from finiterank.extensions.structure import structure
from finiterank.linear.logarithm import exponential, logarithm
from finiterank.shortcuts import implementation

Q = fr.Field()
GAUSSIAN = fr.Field((1, 0, 1), "i")
PI, PI_BAR = 2 + GAUSSIAN.alpha, 2 - GAUSSIAN.alpha
# t³ + t + 2·3 is irreducible; t has norm -6, and 2 and 3 each split off one prime that divides it.
CUBIC = fr.Field((6, 1, 0, 1), "t")
LARGE_P, LARGE_Q = 2**127 - 1, 2**89 - 1


def elementary(n, i, j, value, field):
    rows = [[int(r == c) for c in range(n)] for r in range(n)]
    rows[i][j] = value
    return fr.Matrix.from_rows(rows, field)


def dense(matrices):
    """The same matrices in a basis that hides the flag."""
    n, field = matrices[0].height, matrices[0].field
    rng, x = Random(n), matrices[0].one()
    for _ in range(3 * n):
        i, j = rng.sample(range(n), 2)
        x = x * elementary(n, i, j, rng.choice([-1, 1, 2]), field)
    return [m.conjugate(x) for m in matrices]


def affine(field, scalars, shifts):
    scalings = [elementary(2, 0, 0, s, field) for s in scalars]
    return dense(scalings + [elementary(2, 0, 1, t, field) for t in shifts])


def abels(field, scalar, first=1):
    """Entries of U(G) lie in Z[scalar, 1/scalar], and those of row 1 in ``first`` times that."""
    scalings = [elementary(4, i, i, scalar, field) for i in (1, 2)]
    shifts = [elementary(4, i, i + 1, first if i == 0 else 1, field) for i in range(3)]
    return dense(scalings + shifts)


@pytest.mark.parametrize(
    ("field", "scalars", "inside", "outside"),
    [
        (Q, [2], Fraction(3, 2**40), Fraction(1, 6)),
        (Q, [Fraction(2, 3)], Fraction(5, 6**7), Fraction(1, 30)),
        (Q, [12], Fraction(1, 3**9), Fraction(1, 5)),
        (Q, [LARGE_P * LARGE_Q], Fraction(1, LARGE_P**2), Fraction(1, 2)),
        (GAUSSIAN, [PI], PI**-7, 1 / PI_BAR),
        (GAUSSIAN, [PI], GAUSSIAN.alpha / PI, Fraction(1, 5)),
        (GAUSSIAN, [PI / PI_BAR], Fraction(1, 25), GAUSSIAN.alpha),
        (GAUSSIAN, [PI, 3], PI**-2 / 9, PI**-2 / PI_BAR / 9),
        (CUBIC, [CUBIC.alpha], CUBIC.alpha**-5, Fraction(1, 2)),
        (CUBIC, [CUBIC.alpha], (1 + CUBIC.alpha**2) / 6, (1 + CUBIC.alpha) / 3),
    ],
)
def test_translations_of_an_affine_group_form_the_ring_of_its_scalars(
    field, scalars, inside, outside
):
    group = fr.MatrixGroup(affine(field, scalars, [1]))
    member, stranger = affine(field, [], [inside, outside])
    assert fr.word_for(group, member).evaluate(group.generators) == member
    assert not fr.contains(group, stranger)
    assert fr.word_for(group, stranger) is None


@pytest.mark.parametrize(
    ("field", "scalar", "shift", "expected"),
    [
        (Q, 2, 2**50 * 15, 15),
        (Q, Fraction(2, 3), 6**5 * 7, 7),
        (Q, LARGE_P * LARGE_Q, 10 * LARGE_Q, 10),
        (GAUSSIAN, PI, PI**3, 1),
        (GAUSSIAN, PI, PI_BAR**4, 5**4),
        (GAUSSIAN, PI, 15, 45),
        (CUBIC, CUBIC.alpha, 2, 4),
        (CUBIC, CUBIC.alpha, 36, 4**2 * 9**2),
    ],
)
def test_index_of_an_ideal_is_its_norm_away_from_the_inverted_primes(
    field, scalar, shift, expected
):
    group, subgroup = (fr.MatrixGroup(affine(field, [scalar], [t])) for t in (1, shift))
    assert fr.index(group, subgroup) == expected


@pytest.mark.parametrize(
    ("field", "scalar", "outside", "first", "norm"),
    [(Q, Q.element(2), Fraction(1, 3), 6, 3), (GAUSSIAN, PI, 1 / PI_BAR, 5, 5)],
)
def test_centre_of_abels_group_is_divisible_though_nothing_acts_on_it(
    field, scalar, outside, first, norm
):
    group = fr.MatrixGroup(abels(field, scalar))
    member, stranger = dense([elementary(4, 0, 3, x, field) for x in (scalar**-4, outside)])
    assert fr.word_for(group, member).evaluate(group.generators) == member
    assert not fr.contains(group, stranger)
    assert fr.index(group, fr.MatrixGroup(abels(field, scalar, first))) == norm**3


def test_a_prime_may_be_inverted_in_one_summand_and_not_in_another():
    def generators(a, b):
        return [elementary(4, 0, 0, 2, Q), elementary(4, 0, 1, a, Q), elementary(4, 2, 3, b, Q)]

    group = fr.MatrixGroup(dense(generators(1, 1)))
    _, inside, outside = dense(generators(Fraction(1, 2), Fraction(1, 2)))
    assert fr.contains(group, inside)
    assert not fr.contains(group, outside)
    assert fr.index(group, fr.MatrixGroup(dense(generators(8, 4)))) == 4


def test_a_small_budget_gives_undecided_and_never_a_guess():
    group, subgroup = (fr.MatrixGroup(abels(Q, 2, first)) for first in (1, 3))
    with fr.settings(budget=3):
        with pytest.raises(fr.Undecided, match="--budget"):
            fr.index(group, subgroup)
        found = fr.compare_subgroup(group, subgroup)
    assert (found.finite_index, found.subgroup_verified, found.index) == (True, True, None)
    assert fr.compare_subgroup(group, subgroup).index == 27


@pytest.mark.parametrize(("n", "scalar", "expected"), [(3, 3, False), (4, 2, False), (4, 6, True)])
def test_logarithms_add_only_at_primes_above_the_class(n, scalar, expected):
    """U(G) is UT(n, Z[1/scalar]), and the exponential of the sum has the corner 1/(n - 1)!."""
    shears = [elementary(n, i, i + 1, 1, Q) for i in range(n - 1)]
    group = fr.MatrixGroup([*shears, *(elementary(n, i, i, scalar, Q) for i in range(n))])
    x = exponential(sum(map(logarithm, shears[1:]), logarithm(shears[0])))
    assert structure(group, implementation).contains(x) == expected
