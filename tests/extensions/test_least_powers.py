"""Least exponents that are multiplicative orders."""

from itertools import count

import pytest
from sympy import n_order

import finiterank as fr


def affine(scalar, shift):
    return fr.MatrixGroup([[[scalar, 0], [0, 1]], [[1, shift], [0, 1]]])


@pytest.mark.parametrize("modulus", [10007, 3**40, 2**61 - 1, 10**30 + 57, 15 * 1093**3])
def test_exponent_in_the_baumslag_solitar_group_is_the_order_of_two(modulus):
    """The k-th power of x translates by 2^k - 1."""
    found = fr.isolator_exponent(affine(2, 1), affine(2, 8 * modulus), [[2, 1], [0, 1]])
    assert found == n_order(2, modulus)


@pytest.mark.parametrize("power", [1, 2, 30])
def test_exponent_at_a_prime_that_is_partly_inverted(power):
    """Z[i, 1/(2 + i)] modulo 5^k is Z/5^k, with i at the square root of -1 that is 2 modulo 5."""
    modulus = 5**power
    scalar = 2 + pow(2, modulus, modulus)
    group, subgroup = affine("2 + I", 1), affine("2 + I", modulus)
    found = fr.isolator_exponent(group, subgroup, [["2 + I", 1], [0, 1]])
    assert found == n_order(scalar, modulus)


@pytest.mark.parametrize("modulus", [4, 7, 9, 25, 77])
def test_exponent_in_two_layers(modulus):
    """H has the entries of row 1 in modulus·Z[1/3], so x^k is tested by its residues."""

    def group(first):
        shears = [[[1, first, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]]
        return fr.MatrixGroup([[[1, 0, 0], [0, 3, 0], [0, 0, 1]], *shears])

    x = fr.Matrix.from_rows([[1, 1, 2], [0, 3, 1], [0, 0, 1]])
    prime_to_three = modulus if modulus % 3 else 1
    expected = next(
        k for k in count(1) if not any((x**k).rational[0, j].p % prime_to_three for j in (1, 2))
    )
    assert fr.isolator_exponent(group(1), group(modulus), x) == expected


def test_a_modulus_that_cannot_be_factored_matters_only_for_an_order():
    modulus = (2**127 - 1) * (2**89 - 1)
    group, subgroup = affine(2, 1), affine(2, modulus)
    assert fr.isolator_exponent(group, subgroup, [[1, 1], [0, 1]]) == modulus
    with pytest.raises(fr.UndecidedError, match="factors"):
        fr.isolator_exponent(group, subgroup, [[2, 1], [0, 1]])
