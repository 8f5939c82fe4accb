"""The chain for large groups over finite fields, against lists of elements and known orders."""

from math import factorial
from random import Random

import pytest

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank.extensions.other_fields import line_chain

GF4, GF9 = Field((1, 1, 1), "a", 2), Field((2, 2, 1), "a", 3)


def random_matrix(field, n, shape, rng):
    def entry():
        prime = field.characteristic
        return field.polynomial(field.scalar(rng.randrange(prime)) for _ in range(field.degree))

    while True:
        rows = [[entry() if shape(i, j) else 0 for j in range(n)] for i in range(n)]
        if (g := Matrix.from_rows(rows, field)).modular.det():
            return g


def elements(G):
    found, seen = [G.identity], {G.identity}
    for x in found:
        new = {x * g for g in G.generators} - seen
        seen |= new
        found += new
    return seen


@pytest.mark.parametrize("patience", [0, line_chain.PATIENCE])
@pytest.mark.parametrize("seed", [1, *(pytest.param(s, marks=pytest.mark.long) for s in (0, 2, 3))])
@pytest.mark.parametrize(
    ("field", "n", "shape"),
    [
        (GF4, 2, lambda i, j: True),
        (GF9, 2, lambda i, j: i <= j),
        (Field(characteristic=2), 4, lambda i, j: i // 2 <= j // 2),
        (Field(characteristic=3), 3, lambda i, j: i <= j),
        (Field(characteristic=17), 2, lambda i, j: i == j),
    ],
)
def test_against_a_list_of_the_elements(field, n, shape, seed, patience, monkeypatch):
    # With no random phase, the check of all Schreier generators must do the whole work.
    monkeypatch.setattr(line_chain, "PATIENCE", patience)
    rng = Random(seed)
    basis = random_matrix(field, n, lambda i, j: True, rng)
    a, b, *others = (random_matrix(field, n, shape, rng).conjugate(basis) for _ in range(12))
    G = MatrixGroup([a, b ** (1 + seed)])
    listed = elements(G)
    for x in (*others, a * b ** (1 + seed) * a):
        word = fr.word_for(G, x)
        assert word.evaluate(G.generators) == x if x in listed else word is None
    assert fr.order(G) == len(listed)


def test_a_disguised_symmetric_group_has_short_orbits():
    field, n = Field(characteristic=11), 9
    units = Matrix.identity(n, field)
    swap, cycle = (units.submatrix(p, range(n)) for p in ([1, 0, *range(2, n)], [*range(1, n), 0]))
    basis = random_matrix(field, n, lambda i, j: True, Random(0))
    with fr.settings(orbit_limit=500):
        assert fr.order(MatrixGroup([swap, cycle]).conjugate(basis)) == factorial(n)


def test_sl_4_9():
    a = GF9.alpha
    torus = [[a, 0, 0, 0], [0, 1 / a, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]
    other = [[-1, 0, 0, 1], [-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0]]
    G = MatrixGroup([Matrix.from_rows(g, GF9) for g in (torus, other)])
    assert fr.order(G) == 9**6 * (9**2 - 1) * (9**3 - 1) * (9**4 - 1)
    torus[1][1] = 1
    assert not fr.contains(G, Matrix.from_rows(torus, GF9))


def test_a_limit_is_met_again_and_stops_no_rank():
    G = MatrixGroup([[[1, 1], [0, 1]], [[1, 0], [1, 1]]], Field(characteristic=101))
    with fr.settings(orbit_limit=150):
        for _ in range(2):
            with pytest.raises(fr.LimitReachedError):
                fr.order(G)
        assert fr.is_finite(G) and fr.hirsch_number(G) == 0
    assert fr.order(G) == 101 * (101**2 - 1)
