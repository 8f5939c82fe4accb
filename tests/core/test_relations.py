"""The lattice of multiplicative relations, against lattices that are known in advance."""

import pytest
from flint import fmpz_mat
from hypothesis import given
from hypothesis import strategies as st

import finiterank as fr

GAUSSIAN = fr.Field((1, 0, 1), "i")
UNIT = GAUSSIAN.alpha
# The primes 2 + i, 2 - i and 3 are independent, and i has order 4.
BASES = (2 + UNIT, 2 - UNIT, GAUSSIAN.element(3), UNIT)


def hermite(rows, width):
    return [row for row in fmpz_mat([*map(list, rows), [0] * width]).hnf().tolist() if any(row)]


def relation_lattice(group):
    count = len(group.generators)
    return hermite((r.exponent_sums(count) for r in fr.presentation_a(group).relators), count)


@given(st.lists(st.tuples(*[st.integers(-9, 9)] * 4), min_size=1, max_size=7))
def test_the_whole_lattice_is_found(vectors):
    entries = [
        BASES[0] ** a * BASES[1] ** b * BASES[2] ** c * BASES[3] ** d for a, b, c, d in vectors
    ]
    group, count = fr.MatrixGroup([[[entry]] for entry in entries], GAUSSIAN), len(vectors)
    graph = [[*v, *(int(i == j) for j in range(count))] for i, v in enumerate(vectors)]
    rows = hermite([*graph, [0, 0, 0, 4] + [0] * count], 4 + count)
    assert relation_lattice(group) == [row[4:] for row in rows if not any(row[:4])]


@pytest.mark.parametrize("exponent", [100, 100_000])
def test_a_huge_eigenvalue_beside_a_small_one(exponent):
    """FLINT's own minimal polynomial of these matrices is wrong."""
    group = fr.MatrixGroup(
        fr.Matrix.from_rows([[2**e, 0], [0, 1]]) for e in (exponent, exponent - 1)
    )
    assert relation_lattice(group) == [[exponent - 1, -exponent]]


def test_powers_that_hide_from_the_first_symbols():
    """A 1009-th power has trivial symbols for the first ℓ, but is not a root of unity."""
    assert fr.rank_a(fr.MatrixGroup([[[2**1009]], [[3**1009]], [[6]]])) == 2


def test_more_generators_than_one_batch():
    assert fr.rank_a(fr.MatrixGroup([[[n]] for n in range(1, 54)])) == 16
