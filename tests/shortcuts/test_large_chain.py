"""The proved chain over F₃, against formulas and against Schreier–Sims."""

from math import factorial, prod
from random import Random

import pytest
from flint import nmod_mat

import finiterank as fr
from finiterank.finite.chain import StabiliserChain
from finiterank.finite.large import chain as chains
from finiterank.finite.large.chain import LargeChain
from finiterank.finite.large.sections import elementary_rank, is_plainly_not_solvable
from finiterank.finite.permutation import Permutation
from finiterank_properties.constructions import classical


def modulo_3(group):
    return [nmod_mat(g.rational.numer_denom()[0], 3) for g in group.generators]


def test_orders_of_large_groups(monomial):
    assert fr.order(monomial(16, -1)) == 2**16 * factorial(16)
    assert fr.order(classical.weyl("E8").group) == 696729600


def test_a_general_linear_group(monomial):
    shear = nmod_mat(6, 6, [int(i % 7 == 0 or i == 1) for i in range(36)], 3)
    chain = LargeChain([*modulo_3(monomial(6, -1)), shear], 1000)
    assert chain.order == prod(3**6 - 3**i for i in range(6))


def test_a_degree_at_which_sums_would_overflow_a_byte():
    size = 300
    reflection = nmod_mat(size, size, [1] * size**2, 3) + nmod_mat(size, size, 3) ** 0
    # The matrix of ones squares to 0, as 3 divides the degree.
    generator = chains.Generator(reflection)
    assert generator.image(bytes([2] * size)) == bytes([2] * size)
    assert generator.image(bytes([2] * (size - 1) + [0])) == bytes([0] * (size - 1) + [1])


@pytest.mark.parametrize("most_edges", [0, 10**6])
def test_the_proof_completes_a_chain_that_random_elements_have_not(monkeypatch, most_edges):
    monkeypatch.setattr(chains, "PATIENCE", 0)
    monkeypatch.setattr(chains, "MOST_EDGES", most_edges)
    rng, incomplete = Random(1), 0
    for _ in range(40):
        size, matrices, permutations = rng.randint(2, 7), [], []
        for _ in range(rng.randint(1, 3)):
            moved = rng.sample(range(size), rng.randint(1, size))
            image = dict(zip(moved, rng.sample(moved, len(moved)), strict=True))
            moves = [(image.get(i, i), rng.random() < 0.3) for i in range(size)]
            matrices.append(
                nmod_mat([[(j == k) * (1 + s) for j in range(size)] for k, s in moves], 3)
            )
            permutations.append(
                Permutation(tuple(2 * k + (s ^ t) for k, s in moves for t in (0, 1)))
            )
        chain, order = LargeChain(matrices, 1000), StabiliserChain(permutations, None).order
        incomplete += chain.least_order < order
        assert chain.order == order
    assert incomplete > 20


def test_the_limit_is_reported_and_the_ranks_do_not_depend_on_it():
    group = classical.weyl("E8").group
    with fr.settings(orbit_limit=50):
        assert fr.is_finite(group) and not fr.is_solvable(group)
        with pytest.raises(fr.LimitReachedError, match="--orbit-limit"):
            fr.order(group)


@pytest.mark.parametrize(("degree", "solvable"), [(4, True), (5, False)])
def test_deep_commutators(monomial, degree, solvable):
    assert is_plainly_not_solvable(modulo_3(monomial(degree, -1))) != solvable
    assert fr.is_solvable(monomial(degree, 2)) == solvable


def test_elementary_subgroups(monomial):
    assert elementary_rank(modulo_3(monomial(9, -1)), 1000) == 9
    assert elementary_rank(modulo_3(monomial(5, 1)), 1000) == 2
