"""Ranks and structure without a presentation, on groups whose answers follow from their making."""

from fractions import Fraction

import pytest
from flint import fmpz_poly

import finiterank as fr
from finiterank.linear.matrix import Matrix
from finiterank.linear.modular import modulo
from finiterank.linear.reconstruction import from_images
from finiterank.runtime import is_known
from finiterank.shortcuts import reduction
from finiterank.shortcuts.hull import balance, lattice
from finiterank.shortcuts.hull import hull as hulls
from finiterank_properties.constructions import classical

ROOT_2, CUBIC = fr.Field((-2, 0, 1)), fr.Field((-2, 0, 0, 1))
BAUMSLAG_SOLITAR = [[[2, 0], [0, 1]], [[1, 1], [0, 1]]]


def dense(group):
    n = group.degree
    upper = [[(i == j) + (i < j) * ((i * j + j) % 5 - 2) for j in range(n)] for i in range(n)]
    x = Matrix.from_rows(upper, group.field)
    return group.conjugate(x * x.transpose())


def times_e8(matrices, field=None):
    """The matrices tensored with reflections of W(E8), and the other reflections on their own."""
    small = fr.MatrixGroup(matrices, field)
    left = [*small.generators, *[small.identity] * (8 - len(matrices))]
    right = [
        [[int(str(x)) for x in r] for r in g.rows()] for g in classical.weyl("E8").group.generators
    ]
    products = (
        [[x * y for x in r for y in s] for r in a.rows() for s in b]
        for a, b in zip(left, right, strict=True)
    )
    return dense(fr.MatrixGroup(Matrix.from_rows(rows, small.field) for rows in products))


def ranks(group):
    whole, radical = fr.hirsch_number(group), fr.rank_of_unipotent_radical(group)
    assert not is_known(reduction.reduction, group), "no presentation is made"
    return whole - radical, radical


@pytest.mark.parametrize(
    ("matrices", "field", "expected"),
    [
        (BAUMSLAG_SOLITAR, None, (1, 1)),
        ([[[1, 1, 0], [0, 1, 0], [0, 0, 1]], [[1, 0, 0], [0, 1, 1], [0, 0, 1]]], None, (0, 3)),
        # The square of the first is 2, whose root is not in the field.
        ([[[0, 1], [2, 0]], [[3, 0], [0, 1]]], None, (3, 0)),
        # Two Jordan blocks whose eigenvalues are independent, and two whose eigenvalues are not.
        ([[[2, 2], [0, 2]], [[3, 1], [0, 3]]], None, (2, 0)),
        ([[[2, 2], [0, 2]], [[4, 1], [0, 4]]], None, (1, 1)),
        ([[["1 + a"]], [["3 + a"]], [["3 + 2*a"]]], ROOT_2, (2, 0)),
        ([[["a"]], [["a - 1"]], [[2]]], CUBIC, (2, 0)),
    ],
)
def test_a_finite_tensor_factor_changes_no_rank(matrices, field, expected):
    assert ranks(times_e8(matrices, field)) == expected


def test_a_wreath_product_in_a_dense_basis(monomial):
    assert ranks(dense(monomial(24, 2))) == (24, 0)
    assert ranks(dense(monomial(9, "1 + a", ROOT_2))) == (9, 0)


def test_a_galois_group_gives_several_sheets_for_one_subspace():
    group = classical.cyclotomic_units(17).group
    assert ranks(group) == (7, 0)
    assert [len(sheets.bases) for sheets in hulls.hull(group).blocks] == [8]


def test_the_structure_tests_need_no_presentation():
    group = times_e8(BAUMSLAG_SOLITAR)
    tests = fr.is_finite, fr.is_solvable, fr.is_polycyclic_by_finite, fr.is_completely_reducible
    assert not any(test(group) for test in (*tests, fr.is_nilpotent_by_finite))
    units = times_e8([[["1 + a", 0], [0, 1]], [[1, 1], [0, 1]]], ROOT_2)
    assert fr.is_polycyclic_by_finite(units) and not fr.is_nilpotent_by_finite(units)
    assert fr.is_central_by_finite(times_e8([[[2, 2], [0, 2]]]))
    assert ranks(group) == (1, 1)


def test_an_unbalanced_basis_is_refused_and_a_presentation_takes_over(monkeypatch):
    monkeypatch.setattr(balance, "_shift", lambda operator, total: total - total)
    finite = fr.MatrixGroup([[[-1, 1], [0, 1]]])
    form = fr.BlockForm(finite.identity, (1, 1))
    monkeypatch.setattr(hulls, "likely_form", lambda group: form)
    assert hulls.diagonal(finite) and hulls.hull(finite) is None
    assert fr.hirsch_number(finite) == 0


def test_weights_that_hide_a_coboundary_are_refused():
    """Here 1·(2 - 1) + 2·(1/2 - 1) = 0, so every basis looks balanced."""
    g = Matrix.from_rows([[1, 1], [0, 2]])
    group = fr.MatrixGroup([g, g.inverse()])
    blocks = [
        hulls.find_sheets(b) for b in fr.BlockForm(g.one(), (1, 1)).blocks_of_each([g, g**-1])
    ]
    found = hulls.Diagonal(fr.BlockForm(g.one(), (1, 1)), blocks)
    with pytest.raises(ZeroDivisionError):
        balance._shift(Matrix.from_rows([[0, 1], [0, 0]]), Matrix.from_rows([[1, 0]]))
    assert hulls._hull(group, found, [1, 2]) is None
    assert hulls._hull(group, found, [1, 1]).radical_rank == 0


def test_a_system_that_is_too_large_leaves_the_work_to_a_presentation(monkeypatch):
    monkeypatch.setattr(balance, "MOST_UNKNOWNS", 0)
    group = fr.MatrixGroup(BAUMSLAG_SOLITAR)
    assert hulls.hull(group) is None
    assert fr.hirsch_number(group) == 2 and not fr.is_polycyclic_by_finite(group)


@pytest.mark.parametrize(
    "generators",
    [
        [[[1, 1], [0, 1]]],
        [[[2, 1], [1, 1]]],
        [[[Fraction(3, 5), Fraction(4, 5)], [Fraction(-4, 5), Fraction(3, 5)]]],
        [[[-1, 0], [0, 1]], [[-1, 1], [0, 1]]],
    ],
)
def test_an_infinite_group_has_no_lattice_with_a_form(generators):
    with pytest.raises(lattice.NotFinite):
        lattice.invariant_lattice([Matrix.from_rows(rows) for rows in generators])


def test_large_torsion_is_presented(monomial):
    field = fr.Field([int(c) for c in fmpz_poly.cyclotomic(35).coeffs()])
    group = monomial(3, "a", field)
    relators = fr.presentation_cr(group).relators
    assert relators and all(r.evaluate(group.generators).is_identity() for r in relators[-5:])
    assert fr.order(group) == 35**3 * 6


def test_the_pruefer_bounds_do_not_wait_for_a_large_finite_part(monomial):
    group = monomial(24, -1)
    assert not reduction.within_reach(group, patient=False)
    assert fr.pruefer_rank_bounds(group) == fr.RankBounds(24, 36)


def test_a_matrix_is_found_from_its_images():
    matrix = Matrix.from_rows([[Fraction(3**90, 7**40), 0], [-5, Fraction(1, 11)]])
    assert from_images(lambda prime: modulo(matrix, prime)) == matrix
    assert from_images(lambda prime: None) is None


def test_small_blocks_over_a_large_field_are_presented_instead():
    field = fr.Field([1] * 29)
    rotation = [["a", 0, 1], [0, "1/a", 0], [0, 0, 1]]
    group = fr.MatrixGroup([rotation, [[0, 1, 0], [1, 0, 0], [0, 0, 1]]], field)
    # The translations are one irreducible rational module for the dihedral group.
    assert (fr.hirsch_number(group), fr.rank_of_unipotent_radical(group)) == (28, 28)
    assert not is_known(hulls.diagonal, group)
    assert fr.order(fr.completely_reducible_part(group)) == 58
    assert fr.contains(group, group.generators[1] * group.generators[0] ** 30)
