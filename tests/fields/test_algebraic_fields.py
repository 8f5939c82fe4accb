"""Fields whose generator depends on the variables, and pickles over every field."""

import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import finiterank as fr
from finiterank import Field, Matrix, MatrixGroup
from finiterank.fields.extension import adjoin_root


def curve(polynomial, prime=0):
    """The field K(x)(y), and its x and y, from the coefficients as functions of x."""
    x = Field(characteristic=prime, variables=["x"]).variable("x")
    field = Field(polynomial(x), "y", prime, ["x"])
    return field, field.variable("x"), field.alpha


def elliptic(prime=0):
    return curve(lambda x: [-(x**3) - 1, 0, 1], prime)


def group(field, *generators):
    return MatrixGroup([Matrix.from_rows(g, field) for g in generators])


@pytest.mark.parametrize("prime", [0, 2, 5, 2**61 - 1])
def test_the_generator_satisfies_its_equation(prime):
    field, x, y = elliptic(prime)
    assert field.is_algebraic_function_field
    assert (y - 1) * (y + 1) == x**3
    assert (1 / (y + x)) * (y + x) == field.element(1)


def test_the_polynomial_is_made_monic_and_constant_where_it_can_be():
    assert curve(lambda x: [-2 * x, 0, x, 0 * x])[0] == Field((-2, 0, 1), "y", variables=["x"])
    field = curve(lambda x: [-1, 0, 2 * x])[0]
    assert field.minimal_polynomial[1:] == (Fraction(0), Fraction(1))
    assert field.alpha**2 == 1 / (2 * field.variable("x"))
    with pytest.raises(fr.UnsupportedFieldError):
        _ = field.rational_polynomial


@pytest.mark.parametrize("prime", [0, 2, 2**61 - 1])
@pytest.mark.parametrize(
    "polynomial",
    [
        lambda x: [-(x**2), 0, 1],
        lambda x: [(x + 2**50) * (x + 2**51), 2 * x + 2**50 + 2**51, 1],
        lambda x: [x],
        lambda x: [0 * x],
        lambda x: [x, "1"],
    ],
)
def test_what_defines_no_field_is_refused(polynomial, prime):
    with pytest.raises(fr.BadFieldError):
        curve(polynomial, prime)


def test_coefficients_must_lie_in_the_field_of_the_variables():
    t = Field(variables=["t"]).variable("t")
    for variables in ([], ["x"]):
        with pytest.raises(fr.BadFieldError):
            Field([t, 0, 1], variables=variables)


@pytest.mark.parametrize("below", [Field((1, 1, 1), "w", 2, ["x"]), elliptic()[0], elliptic(2)[0]])
def test_a_tower_becomes_one_extension(below):
    x, one = below.variable("x"), below.element(1)
    tower = adjoin_root([-x * below.alpha, one, below.element(0), one], "t")
    t, alpha = tower.root, tower.embed(below.alpha)
    assert tower.field.degree == 6
    assert t**3 + t == tower.field.variable("x") * alpha
    assert alpha * alpha == tower.embed(below.alpha**2)


def test_a_root_that_is_there_already_is_refused():
    field, x, _ = elliptic()
    with pytest.raises(fr.BadFieldError):
        adjoin_root([-(x**3) - 1, field.element(0), field.element(1)], "t")


@pytest.mark.parametrize("prime", [0, 2, 7])
def test_reduction_is_a_homomorphism(prime):
    field, x, y = elliptic(prime)
    G = group(field, [[y, 1 / x], [1, x]], [[1, y / (x + 1)], [0, x]])
    phi, (a, b) = fr.congruence_homomorphism(G), G.generators
    assert phi(a * b.inverse() * a) == phi(a) * phi(b).inverse() * phi(a)
    assert phi.root**2 == phi.point[0] ** 3 + 1


def test_reduction_avoids_a_branch_point_in_characteristic_zero():
    field, _, y = curve(lambda x: [1 - x, 0, 1])
    assert fr.congruence_homomorphism(group(field, [[1, y], [0, 1]])).root


@pytest.mark.parametrize("prime", [0, 2, 5])
def test_finite_rank_is_decided(prime):
    field, _, y = elliptic(prime)
    shear = [[1, 1], [0, 1]]
    assert fr.is_finite_rank(group(field, [[y, 0], [0, y]], shear))
    assert not fr.is_finite_rank(group(field, [[y, 0], [0, 1]], shear))
    assert not fr.is_solvable_by_finite(group(field, [[1, 0], [y, 1]], shear, [[y, 0], [0, 1]]))
    assert fr.order(group(field, [[y]])) is None


def test_an_inseparable_generator_can_make_a_group_reducible():
    field, x, _ = curve(lambda x: [x, 0, 1], 2)
    # The matrix is irreducible over F₂(x), and a Jordan block once x has a square root.
    assert fr.completely_reducible_form(group(field, [[0, 1], [x, 0]])).block_sizes == (1, 1)


FIELDS = [
    Field(),
    Field((-5, 0, 1)),
    Field(characteristic=7),
    Field((1, 1, 1), "w", 2),
    Field(variables=["x", "z"]),
    Field((1, 0, 1), "i", 3, ["x"]),
    elliptic()[0],
    elliptic(5)[0],
]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_everything_pickles(field):
    def copied(value):
        return pickle.loads(pickle.dumps(value))

    entry = 1 / (sum(map(field.variable, field.variables), field.alpha) + 1)
    G = group(field, [[entry, 1], [0, 1]], [[0, 1], [1, 0]])
    image = fr.congruence_image(G)
    for value in (field, entry, G, image.homomorphism, image):
        assert copied(value) == value
    assert copied(entry) * entry == entry**2
    assert copied(image.homomorphism)(G.generators[0]) == image.homomorphism(G.generators[0])
    programs = [[r.program() for r in i.presentation.relators] for i in (image, copied(image))]
    assert programs[0] == programs[1]


def test_pickles_of_the_first_release_load():
    groups, elements = pickle.loads(Path(__file__).with_name("first-release.pickle").read_bytes())
    fields = [Field((-5, 0, 1)), Field(variables=["x"]), Field((1, 1, 1), "w", 2, ["x"])]
    entries = [
        fields[0].alpha / 2,
        1 / fields[1].variable("x"),
        fields[2].alpha * fields[2].variable("x"),
    ]
    assert elements == entries
    assert groups == [group(entry.field, [[entry, 1], [0, 1]]) for entry in entries]
    assert [fr.hirsch_number(G) for G in groups] == [1, 1, 1]
