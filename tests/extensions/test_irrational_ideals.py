"""Groups in which D is not rational. Each answer comes from the ring Z[a, 1/a]."""

from fractions import Fraction
from functools import reduce
from operator import mul

import pytest

import finiterank as fr
from finiterank.extensions.structure import Structure
from finiterank.shortcuts import implementation
from finiterank.unipotent.projection import block_diagonal_group

# Each polynomial is xᵏ·u(x) modulo 2, so that Z[a, 1/a]/2 has 2^(deg u) elements.
POLYNOMIALS = [
    ((2, 4, 0, 1, 0, 0, 1), 3),
    pytest.param((2, 0, 1, 1, 0, 1), 3, marks=pytest.mark.long),
    pytest.param((2, 2, 0, 0, 1, 0, 0, 0, 1), 4, marks=pytest.mark.long),
]


def elementary(n, i, j, value, field):
    rows = [[int(r == c) for c in range(n)] for r in range(n)]
    rows[i][j] = value
    return fr.Matrix.from_rows(rows, field)


def abels(field, n, scalars, first, over_q):
    """U(G) is UT(n, R) for the ring R of the scalars, with row 1 in ``first`` times R."""
    matrices = [elementary(n, i, i, a, field) for i in range(1, max(2, n - 1)) for a in scalars]
    matrices += [elementary(n, i, i + 1, first if i == 0 else 1, field) for i in range(n - 1)]
    return fr.MatrixGroup(m.restrict_scalars() if over_q else m for m in matrices)


@pytest.mark.parametrize("over_q", [False, True])
@pytest.mark.parametrize(("polynomial", "unit_degree"), POLYNOMIALS)
def test_heisenberg_group(polynomial, unit_degree, over_q):
    field = fr.Field(polynomial)
    group, subgroup = (abels(field, 3, [field.alpha], first, over_q) for first in (1, 2))
    assert fr.index(group, subgroup) == 4**unit_degree
    for value, expected in ((field.alpha**-9, True), (Fraction(1, 2), False)):
        corner = elementary(3, 0, 2, value, field)
        assert fr.contains(group, corner.restrict_scalars() if over_q else corner) == expected


@pytest.mark.parametrize("over_q", [False, True])
def test_brackets_that_reach_the_centre_in_two_ways(over_q):
    """Over Q the centre shows no field, so only the bound on minors gives the rank of D there."""
    field = fr.Field((2, 0, 1, 1))
    group, subgroup = (abels(field, 4, [field.alpha], first, over_q) for first in (1, 2))
    assert fr.index(group, subgroup) == 2**3


def test_scalars_that_invert_overlapping_sets_of_primes():
    """Modulo 2 the polynomial is x·(x + 1)·(x⁴ + x + 1), and the scalars invert two factors."""
    field = fr.Field((6, 1, 0, 1, 0, 1, 1))
    a = field.alpha
    group, subgroup = (abels(field, 2, [a, a * (a + 1)], first, False) for first in (1, 2))
    assert fr.index(group, subgroup) == 2**4


def test_lines_that_agree_to_high_precision_still_span_a_plane():
    """Two Heisenberg groups put (1, 1)·Z[π, 1/π] and (1, 1 + π³⁰⁰)·Z[π², 1/π²] in one centre."""
    field = fr.Field((1, 0, 1))
    prime, conjugate = 2 + field.alpha, 2 - field.alpha

    def shears(*entries):
        return reduce(mul, (elementary(5, i, j, value, field) for i, j, value in entries))

    group = fr.MatrixGroup(
        m.restrict_scalars()
        for m in (
            shears((1, 1, prime), (2, 2, prime**2)),
            shears((0, 1, 1)),
            shears((0, 2, 1)),
            shears((0, 4, 1)),
            shears((0, 4, field.alpha)),
            shears((1, 3, 1), (1, 4, 1)),
            shears((2, 3, 1), (2, 4, 1 + prime**300)),
        )
    )
    # In a basis of its own choice, the default method would move the lines apart.
    form = fr.BlockForm(group.identity, (2,) * 5)
    top = implementation.abelian_extension(block_diagonal_group(group, form))
    layers = Structure(group, form, top)
    assert layers.contains(shears((0, 4, prime**-2)).restrict_scalars())
    assert not layers.contains(shears((0, 4, conjugate**-2)).restrict_scalars())
