"""Straight-line programs, and polycyclic sequences."""

import pickle
from math import prod

from hypothesis import given
from hypothesis import strategies as st

import finiterank as fr

A, B = fr.Word.generator(0), fr.Word.generator(1)
# x² and y³ in UT(3,Z) generate the matrices with entries 2a, 3b and corner 6c.
HEISENBERG = fr.MatrixGroup([[[1, 2, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 3], [0, 0, 1]]])


def test_a_word_of_enormous_length_is_cheap():
    word = (A ** (10**30)).commutator(B ** -(10**20))
    assert word.length == 2 * (10**30 + 10**20)
    assert (word ** (10**99)).length == 2 * (10**129 + 10**119)
    assert word.exponent_sums(2) == (0, 0)
    assert word.evaluate(HEISENBERG.generators)[0, 2] == fr.Field().element(-6 * 10**50)


def test_a_deep_word_needs_no_recursion():
    word = A
    for _ in range(20_000):
        word = B * word
    assert word.inverse().exponent_sums(2) == (-1, -20_000)


def test_the_program_of_a_word_gives_its_value():
    generators, values = HEISENBERG.generators, []
    for step in (A**5 * B**-3).program():
        if isinstance(step, tuple):
            values.append(values[step[0]] * values[step[1]])
        else:
            values.append(generators[abs(step) - 1] ** (step // abs(step)))
    assert values[-1] == fr.Matrix.from_rows([[1, 10, -90], [0, 1, -9], [0, 0, 1]])


@given(st.tuples(*[st.sampled_from([0, 1, 2, 3, -6, 12, 6 * 10**20])] * 3))
def test_a_polycyclic_sequence_decides_membership(entries):
    a, b, c = entries
    x = fr.Matrix.from_rows([[1, a, c], [0, 1, b], [0, 0, 1]])
    sequence = fr.polycyclic_sequence(HEISENBERG)
    assert (x in sequence) == (a % 2 == b % 3 == c % 6 == 0)
    if x in sequence:
        powers = (u**e for u, e in zip(sequence.elements, sequence.exponents(x), strict=True))
        assert prod(powers, start=x.one()) == x == sequence.word(x).evaluate(HEISENBERG.generators)


def test_matrices_outside_the_unitriangular_group_are_not_members():
    sequence = fr.polycyclic_sequence(HEISENBERG)
    for rows in ([[2, 0, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [1, 1, 0], [0, 0, 1]]):
        assert fr.Matrix.from_rows(rows) not in sequence


def test_groups_pickle():
    group = fr.MatrixGroup([[["sqrt(2)", 1], [0, "1/3"]]])
    assert pickle.loads(pickle.dumps(group)) == group
