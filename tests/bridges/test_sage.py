"""Sage's own objects, in real Sage."""

import subprocess
import sys

import pytest

import finiterank as fr
from finiterank_properties import catalogue

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def sage(real_sage):
    names = {}
    for part in ("modules", "flint", "groups", "singular", "symbolics"):
        exec(f"from passagemath_{part} import *", names)
    exec("from sage.libs.gap.libgap import libgap; x = polygen(QQ)", names)
    return lambda expression: eval(expression, names)


# Each number of Sage, and our own spelling of it.
NUMBERS = {
    "ZZ(7)": "7",
    "QQ(3)/4": "3/4",
    "RR(0.5)": "1/2",
    "QuadraticField(5).gen() + 1": "sqrt(5) + 1",
    "QuadraticField(5, embedding=RR(-2.2)).gen()": "-sqrt(5)",
    "QuadraticField(-3).gen()": "sqrt(-3)",
    "CyclotomicField(3).gen()": "E(3)",
    "CyclotomicField(12).gen()**5 / 2": "E(12)^5/2",
    "CyclotomicField(5).maximal_order().gen(1)": "E(5)",
    "UniversalCyclotomicField().gen(7) + 1": "E(7) + 1",
    "QQbar(2).sqrt() + QQbar(-1).sqrt()": "sqrt(2) + I",
    "AA(2)**(QQ(1)/3)": "2^(1/3)",
    "QQbar.zeta(5)**2": "E(5)^2",
    "NumberField(x**3 - 2, 'b', embedding=RR(1.26)).gen()": "2^(1/3)",
    "libgap.E(4)": "I",
    "(1 + SR(5).sqrt()) / 2": "(1 + sqrt(5))/2",
}


@pytest.mark.parametrize(("theirs", "ours"), NUMBERS.items())
def test_numbers_keep_their_values(sage, theirs, ours):
    a, b = fr.MatrixGroup([[[sage(theirs)]], [[ours]]]).generators
    assert a == b


@pytest.mark.parametrize(
    ("multiplier", "hirsch_number"),
    [
        ("QQ(2)/3", 2),
        ("NumberField(x**3 - 2, 'b').gen()", 4),
        ("NumberField([x**2 - 2, x**2 - 3], 'b').gen()", 3),
        ("GF(9).gen()", 0),
        ("GF(7)(3)", 0),
        ("FunctionField(QQ, 't').gen()", None),
        ("PolynomialRing(GF(3), 's, t').gen(1)", None),
        ("LaurentPolynomialRing(ZZ, 't').gen()**-1", None),
        ("PolynomialRing(GF(5), 't').fraction_field()(2)", 0),
    ],
)
def test_affine_groups_on_sage_matrices(sage, multiplier, hirsch_number):
    matrix, m = sage("matrix"), sage(multiplier)
    group = fr.MatrixGroup([matrix([[m, 0], [0, 1]]), matrix(m.parent(), [[1, 1], [0, 1]])])
    assert (fr.hirsch_number(group) if fr.is_finite_rank(group) else None) == hirsch_number


@pytest.mark.parametrize(
    ("group", "order"),
    [
        ("SL(2, ZZ)", None),
        ("GL(2, GF(4))", 180),
        ("WeylGroup(['B', 3])", 48),
        ("MatrixGroup([matrix(QQ, [[0, -1], [1, 0]])])", 4),
        ("SL(2, GF(5)).gens()", 120),
        ("libgap.SL(2, 3)", 24),
    ],
)
def test_groups_are_taken_as_they_are(sage, group, order):
    assert fr.order(fr.MatrixGroup(sage(group))) == order


def test_an_element_of_sage_is_asked_about(sage):
    group = sage("MatrixGroup([matrix(QQ, [[2, 0], [0, 1]]), matrix(QQ, [[1, 1], [0, 1]])])")
    assert fr.contains(fr.MatrixGroup(group), group.gen(1) * group.gen(0) ** -3)
    assert not fr.contains(fr.MatrixGroup(group), sage("matrix(QQ, [[3, 0], [0, 1]])"))


@pytest.mark.parametrize(
    "generators",
    [
        "[[[Zmod(6)(5)]]]",
        "[[[Qp(5)(2)]]]",
        "[[[RR(1)/3]]]",
        "[[[QQ]]]",
        "FreeGroup(2)",
        "QQ",
        "[[[NumberField(x**3 - 2, 'b').gen()]], [[NumberField(x**3 - 2, 'c').gen()]]]",
    ],
)
def test_what_is_no_matrix_group_is_refused(sage, generators):
    with pytest.raises(fr.InputError):
        fr.MatrixGroup(sage(generators))


def test_the_catalogue_goes_there_and_back(sage):
    groups = [known.group for known in (*catalogue.groups(), *catalogue.other_field_groups())]
    groups += [fr.MatrixGroup([[[entry]]]) for entry in NUMBERS.values()]
    for group in groups:
        theirs = group.to_sage()
        assert fr.MatrixGroup(theirs, group.field) == group
        assert fr.MatrixGroup([theirs.gen(0) ** -1], group.field).generators == group.inverses[:1]


def test_an_algebraic_function_field_goes_there_and_back(sage):
    t = fr.Field(variables=["t"]).variable("t")
    field = fr.Field((-(t**3) - 1, 0, 1), "y", variables=["t"])
    group = fr.MatrixGroup([[[field.alpha]]], field)
    assert str(group.to_sage().gen(0) ** 2) == "[t^3 + 1]"
    assert fr.MatrixGroup(group.to_sage(), field) == group


def test_without_sage_the_error_is_ours():
    script = "import sys, finiterank as fr; sys.modules['sage'] = None; fr.parse('[[2]]').to_sage()"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "InputError: to_sage needs a running Sage" in done.stderr
