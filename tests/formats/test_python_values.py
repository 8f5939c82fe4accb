"""``MatrixGroup`` from Python and SymPy values, and back."""

import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy
from sympy import I, Rational, pi, sqrt

from finiterank import Field, Matrix, MatrixGroup
from finiterank.errors import BadEntryError, BadShapeError, InexactEntryError

X = sympy.Symbol("x")


@pytest.mark.parametrize(
    "half", [Fraction(1, 2), "1/2", " 2^-1 ", 0.5, Decimal("0.5"), Rational(1, 2), sympy.Float(0.5)]
)
def test_spellings_of_a_half(half):
    assert MatrixGroup([((half,),)]) == MatrixGroup([Matrix.from_rows([[Fraction(1, 2)]])])


def test_kinds_of_matrices_mix():
    ours = MatrixGroup([[["sqrt(2)"]]]).generators[0]
    a, b, c, d = MatrixGroup(
        [ours, sympy.Matrix([[sqrt(8)]]), [["E(8)"]], [[ours[0, 0]]]]
    ).generators
    assert a + a == b and c + c**7 == a == d


@pytest.mark.parametrize(
    "entry",
    [
        (1 + sqrt(5)) / 2,
        3 - 4 * I,
        sqrt(2) + sqrt(3) * I,
        sympy.cbrt(2) / (1 + sqrt(2)),
        sympy.exp(2 * pi * I / 5),
        sympy.cos(2 * pi / 7),
        (-1) ** Rational(1, 3),
        sqrt(2 - sqrt(7)),
        sympy.GoldenRatio,
        sympy.CRootOf(X**3 - 3 * X + 1, 1),
        sympy.AlgebraicNumber(sqrt(2), [3, 1]),
    ],
    ids=str,
)
def test_sympy_numbers_come_back_with_their_values(entry):
    (back,) = MatrixGroup([sympy.Matrix([[entry, 1], [0, 1]])]).to_sympy()
    assert complex(back[0, 0].evalf(30)) == pytest.approx(complex(entry.evalf(30)))
    assert back[0, 1] == 1


def test_symbols_are_indeterminates():
    entry = (X + I) / (X**2 + 1)
    group = MatrixGroup([sympy.Matrix([[entry]])])
    assert (group.field.variables, group.field.degree) == (("x",), 2)
    assert sympy.simplify(group.to_sympy()[0][0, 0] - entry) == 0


def test_sympy_matrices_over_a_given_field():
    field = Field((1, 0, 1), "w", 3, ["x"])
    group = MatrixGroup([sympy.Matrix([[sympy.Symbol("w") ** 2 / (2 * X)]])], field)
    assert group.generators[0][0, 0] == 1 / field.variable("x")
    assert MatrixGroup(group.to_sympy(), field) == group


@pytest.mark.parametrize("polynomial", [(-2, 0, 1), (-1, -1, 0, 1), (1, 1, 0, 0, 1)])
def test_an_abstract_generator_becomes_a_root(polynomial):
    group = MatrixGroup([[["a"]]], Field(polynomial))
    (back,) = group.to_sympy()
    assert sympy.minimal_polynomial(back[0, 0], X) == sum(
        c * X**k for k, c in enumerate(polynomial)
    )
    assert MatrixGroup([back]).field.minimal_polynomial == polynomial


@pytest.mark.parametrize(
    ("entry", "error"),
    [
        (pi, BadEntryError),
        (sympy.log(2), BadEntryError),
        (sympy.oo, BadEntryError),
        (sqrt(X), BadEntryError),
        (X + sympy.Symbol("x", positive=True), BadEntryError),
        (None, BadEntryError),
        (2**0.5, InexactEntryError),
        (sqrt(2).evalf(), InexactEntryError),
        ([1], BadShapeError),
    ],
    ids=str,
)
def test_a_bad_entry_is_named_by_its_place(entry, error):
    with pytest.raises(error, match=r"^generator 2, row 1, column 2: "):
        MatrixGroup([sympy.eye(2), [[1, entry], [0, 1]]])


def test_printing():
    group = MatrixGroup([[["(1 + sqrt(5))/2", 0], [0, -1]]])
    assert str(group).splitlines() == [
        "Matrix group of degree 2 over Q(a) where a = sqrt(5)",
        "",
        "[1/2*a + 1/2   0]",
        "[          0  -1]",
    ]
    assert group._repr_latex_().startswith(r"$\left\langle \begin{pmatrix} \frac{1}{2} a + ")


def test_plain_json_needs_neither_sympy_nor_lark():
    text = '{"field": {"minimal_polynomial": "a^2 - 5"}, "generators": [[["(1 + a)/2"]]]}'
    code = (
        f"import sys, finiterank.formats as f; f.parse({text!r});"
        "print({'sympy', 'lark'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
