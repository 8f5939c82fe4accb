"""The brute force itself, on textbook cases, with both answers to each question."""

import pytest

from finiterank import BlockForm, Field, Matrix, MatrixGroup, Presentation, Word
from finiterank_properties import catalogue
from finiterank_spec.evidence import OutOfReachError, arithmetic, linear, torsion
from finiterank_spec.evidence.cosets import count_cosets, todd_coxeter
from finiterank_spec.evidence.finite import FiniteGroup
from finiterank_spec.evidence.infinite_rank import play_ping_pong, ranks_grow

A, B = Word.generator(0), Word.generator(1)
SHEAR = Matrix.from_rows([[1, 1], [0, 1]])


def group(name):
    return catalogue.named(name).group


@pytest.mark.parametrize(
    ("name", "order", "rank"),
    [
        ("trivial", 1, 0),
        ("root-of-unity-17", 17, 1),
        ("quaternion", 8, 2),
        ("signs", 8, 3),
        ("symmetric-4", 24, 2),
        ("extraspecial-32", 32, 4),
        ("alternating-5", 60, 2),
    ],
)
def test_pruefer_rank(name, order, rank):
    finite = FiniteGroup.of(group(name))
    assert (len(finite.table), finite.pruefer_rank()) == (order, rank)


def test_normal_closures_and_quotients_in_s4():
    s4 = FiniteGroup.of(group("symmetric-4"))
    quotients = (s4.section(s4.elements, s4.normal_closure(x)) for x in s4.elements)
    assert {len(quotient.table) for quotient in quotients} == {1, 2, 6, 24}


def test_infinite_groups_are_out_of_reach():
    with pytest.raises(OutOfReachError):
        FiniteGroup.of(group("doubling"))
    with pytest.raises(OutOfReachError):
        todd_coxeter(Presentation(2, (A**2, B**2)))


def test_coset_enumeration():
    assert (
        todd_coxeter(Presentation(2, (A**2, B**3, (A * B) ** 7, A.commutator(B) ** 4)), [B]) == 56
    )
    collapsing = Presentation(2, (B.conjugate(A) * B**-2, A.conjugate(B) * A**-2))
    assert todd_coxeter(collapsing) == 1
    assert todd_coxeter(Presentation(2, (B.conjugate(A) * B**-2,)), [A**2, B**3]) == 6
    assert count_cosets(MatrixGroup([SHEAR]), lambda x: x.rational[0, 1].p % 5 == 0, 12) == 5
    assert count_cosets(MatrixGroup([SHEAR]), Matrix.is_identity, 12) == 13


def test_complete_reducibility_agrees_with_the_catalogue():
    for known in catalogue.groups():
        if known.completely_reducible is not None:
            found = linear.is_completely_reducible(known.group.generators)
            assert found == known.completely_reducible, known.name


@pytest.mark.parametrize(
    ("name", "expected"),
    [("abels", True), ("signs", True), ("sanov", False), ("quaternion", False)],
)
def test_unipotent_by_abelian(name, expected):
    assert linear.closure_is_unipotent_by_abelian(group(name).generators, group(name)) == expected


def test_characters_tell_galois_conjugates_apart():
    first = MatrixGroup([[["I", 1], [0, 2]]])
    assert linear.have_same_character(first, MatrixGroup([[[2, 0], [0, "I"]]]))
    assert not linear.have_same_character(first, MatrixGroup([[[2, 0], [0, "-I"]]]))


def test_a_form_must_be_triangular_with_completely_reducible_blocks():
    one, swap = SHEAR.one(), Matrix.from_rows([[0, 1], [1, 0]])
    forms = [BlockForm(one, (1, 1)), BlockForm(one, (2,)), BlockForm(swap, (1, 1))]
    verdicts = [linear.has_completely_reducible_blocks(MatrixGroup([SHEAR]), f) for f in forms]
    assert verdicts == [True, False, False]


def test_roots_and_sections_of_unipotent_groups():
    unitriangular = group("unitriangular-6-dense")
    u = unitriangular.generators[0] * unitriangular.generators[1] * unitriangular.generators[2]
    assert linear.root(u, 3) ** 3 == u
    assert linear.logarithm(u * u) == linear.logarithm(u) + linear.logarithm(u)
    assert arithmetic.elementary_section_rank(unitriangular) == 15


def test_a_section_is_found_although_the_group_is_trivial_modulo_one_prime():
    for p in arithmetic.SECTION_PRIMES:
        assert arithmetic.elementary_section_rank(MatrixGroup([SHEAR**p])) == 1


def test_roots_of_unity_among_eigenvalues():
    assert arithmetic.has_nontrivial_root_of_unity(Matrix.from_rows([[-1, 1], [0, 2]]))
    assert not arithmetic.has_nontrivial_root_of_unity(Matrix.from_rows([[1, 1], [0, 2]]))


def shears(t):
    return MatrixGroup([[[1, 1], [0, 1]], [[1, 0], [t, 1]]], t.field).generators


def variable(characteristic):
    return Field(characteristic=characteristic, variables=["x"]).variable("x")


@pytest.mark.parametrize(
    ("t", "free"),
    [
        (Field().element(-4), True),
        (Field().element(0), False),
        (Field().element(-1), False),  # the braid relation holds
        (4 * Field((1, 0, 1)).alpha, True),
        (variable(0), True),
        (variable(0).field.element(-1), False),
        (variable(3), True),
        (variable(2), False),  # dihedral
        (variable(7).field.element(5), False),  # finite
    ],
)
def test_ping_pong(t, free):
    assert play_ping_pong(*shears(t)) == free


def test_ping_pong_needs_two_shears():
    assert not play_ping_pong(
        Matrix.from_rows([[9, 0], [0, 1]]), Matrix.from_rows([[9, 1], [0, 1]])
    )


def test_ranks_do_not_grow_under_a_transcendental_scalar_or_in_a_free_product():
    x = variable(3)
    shear, opposite = shears(x)
    scalar, scaling = MatrixGroup([[[x, 0], [0, x]], [[x, 0], [0, 1]]], x.field).generators
    assert [ranks_grow(a, shear) for a in (scalar, opposite, scaling)] == [False, False, True]


def test_a_reflection_lies_in_the_periodic_part_only_of_a_finite_group():
    def classes(name):
        return [len(torsion.class_if_periodic(g, group(name))) for g in group(name).generators]

    assert (classes("symmetric-4"), classes("infinite-dihedral")) == ([6, 6], [0, 0])
    assert classes("central-by-finite") == [0, 3, 2]
