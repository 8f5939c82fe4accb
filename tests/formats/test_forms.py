"""Each text, in the spelling of some system, against the matrices that it means there."""

from fractions import Fraction

import pytest

from finiterank import Field, Matrix, MatrixGroup
from finiterank.formats import parse, parse_file

HALF = Fraction(1, 2)
A, B = [[2, 0], [0, 1]], [[1, HALF], [0, 1]]


def rational(*tables):
    return MatrixGroup([Matrix.from_rows(rows) for rows in tables])


SPELLINGS_OF_A_AND_B = [
    # JSON and bare lists
    '{"generators": [[[2, 0], [0, 1]], [[1, "1/2"], [0, 1]]], "unknown": [1.5e300]}',
    '{"GENERATORS": [[[2.0, 0], [0, 1]], [[1, 0.5], [−0, 1],],], "Field": "QQ"}',
    '```json\n// BS(1, 2)\n{"generators": [[[2, 0], [0, 1]], [[1, "1/2"], [0, 1]]]}\n```',
    "\x1b[1;34mgap> \x1b[0mGroup([[2,0],[0,1]], [[1,1/2],[0,1]]);",
    "[[[2,0],[0,1]],[[1,1/2],[0,1]]]",
    "[[['2',0],[0,1]],[[1,'1/2'],[0,1]]]",
    "[[2,0],[0,1]]\n[[1,1/2],[0,1]]\n",
    "[[2,0],[0,1]],\n[[1,1/2],[0,1]]\n",
    "A = [[2,0],[0,1]]\nB = [[1,1/2],[0,1]]",
    "A = [[2,0],[0,1]]\nB = [[1,1/2],[0,1]]\ngens = [A, B]",
    "// two matrices\n[[[2,0],[0,1]], // a\n [[1,1/2],[0,1]]]",
    "Baumslag-Solitar group\n\n[[2,0],[0,1]]\n\n[[1,1/2],[0,1]]\n",
    # GAP
    "Group([ [ [ 2, 0 ], [ 0, 1 ] ], [ [ 1, 1/2 ], [ 0, 1 ] ] ])",
    "Group(\n[ [ [ 2, 0 ], [ 0, 1 ] ],\n  [ [ 1, 1/2 ], [ 0, 1 ] ] ] )",
    "return [[[2,0],[0,1]],[[1,1/2],[0,1]]];",
    'LoadPackage("polenta");; # it\'s (* fine\nG := Group(DiagonalMat([2,1]), [[1,1/2],[0,1]]);;',
    "a := [[2,0],[0,1]];; b := [[1,1],[0,1]];; G := Group(a, b^a);",
    "a := [[2,0],[0,1]]\nb := [[1,1],[0,1]]\nG := Group(a, a^-1\n * b * a)",
    "b := IdentityMat(2);; b[1][2] := 1/2;; gens := [DiagonalMat([2,1]), b];; G := Group(gens);;",
    "G := GroupWithGenerators([[[2,0],[0,1]], TransposedMat([[1,0],[1/2,1]])], IdentityMat(2));",
    "gap> a := [[2,0],[0,1]];\n[ [ 2, 0 ], [ 0, 1 ] ]\ngap> G := Group(a,\n> [[1,1/2],[0,1]]);\n"
    "<matrix group with 2 generators>\ngap> Size(G);\ninfinity\ngap> ",
    "gap> GeneratorsOfGroup(G);\n[ [ [ 2, 0 ], [ 0, 1 ] ], \n  [ [ 1, 1/2 ], [ 0, 1 ] ] ]\ngap>",
    "gap> a := [[2,0],[0,1]];;\nb := [[1,1/2],[0,1]];;\nGroup(a, b)",
    "G := Group(Matrix(Rationals, [[2,0],[0,1]]), [[2,1],[0,2]]/2);;",
    "```gap\ng := [[[2,0],[0,1]]];; gens := Concatenation(g, [[[1,1/2],[0,1]]]);\n```",
    # Magma
    "G := MatrixGroup<2, K | \\[2,0,0,1], [1,h,0,1]> where h := K!1/2 where K is Rationals();",
    "G := MatrixGroup<2, Rationals() | [2,0,0,1], [1,1/2,0,1]>;",
    "G<a,b> := MatrixGroup<2, RationalField() | [[2,0],[0,1]], [[1,1/2],[0,1]]>;",
    "Q := Rationals(); /* a\n b */ G := MatrixGroup<2, Q | [[2,0,0,1], [1,1/2,0,1]]>;",
    "Q := Rationals();\nG := GL(2,Q);\na := G![2,0,0,1];\nb := G![1,1,0,1];\nH := sub<G|a,b^a>;",
    "> Q := RationalField();\n> a := Matrix(Q,2,2,[2,0,0,1]);\n> a;\n[2 0]\n[0 1]\n"
    "> G := MatrixGroup<2,Q|a,\n> Matrix(Q,2,[1,1/2,0,1])>;\n> G;\nMatrixGroup(2, Rational Field)\n"
    "Generators:\n    [2 0]\n    [0 1]\n",
    "M := MatrixAlgebra(Rationals(), 2); gens := [M | [2,0,0,1], [1,1/2,0,1]];",
    "Q := Rationals(); [DiagonalMatrix(Q, [2,1]), GL(2,Q)![1,-1/2,0,1]^-1]; // it's done",
    "MatrixGroup(2, Rational Field)\nGenerators:\n    [2 0]\n    [0 1]\n\n    [  1 1/2]\n    [0 1]",
    "MatrixGroup(2, Rational Field) Generators: [2 0] [0 1] [1 1/2] [0 1]",
    "> G;\nMatrixGroup(2, Rational Field)\nGenerators:\n [2 0]\n [0 1]\n\n [1 1/2]\n [0 1]",
    "[\n    [2 0]\n    [0 1],\n\n    [  1 1/2]\n    [  0   1]\n]",
    # Sage
    "G = MatrixGroup([matrix(QQ, [[2,0],[0,1]]), matrix(QQ, 2, [1,1/2,0,1])])",
    "sage: a = diagonal_matrix(QQ, [2] + [1]*1); a\n[2 0]\n[0 1]\n"
    "sage: G = MatrixGroup(a,\n....:   matrix([[1,-1/2],[0,1]]).inverse())\nsage: G.order()\n"
    "+Infinity",
    "MS = MatrixSpace(QQ, 2, 2)\ngens = [MS([2,0,0,1]), MS([[1,1/2],[0,1]])]\n"
    "G = MatrixGroup(gens)",
    "b = identity_matrix(QQ, 2)\nb[0,1] = 1/2\nG = MatrixGroup(matrix.diagonal([2,1]), b)",
    "a = matrix(QQ, [[1,0],[0,0]]) + 1\nG = MatrixGroup(a, ~matrix(QQ, [[1,-1/2],[0,1]]))",
    "G = GL(2, QQ).subgroup([matrix([[2,0],[0,1]]), matrix([[1,1/2],[0,1]])])",
    "Matrix group over Rational Field with 2 generators (\n[2 0]  [  1 1/2]\n[0 1], [  0   1]\n)",
    "sage: G.gens()\n(\n[2 0]  [  1 1/2]\n[0 1], [  0   1]\n)",
    # SymPy
    "[Matrix([\n[2, 0],\n[0, 1]]), Matrix([\n[1, 1/2],\n[0,   1]])]",
    "import sympy as sp\nA = sp.diag(2, 1)\n"
    "B = sp.Matrix(2, 2, [1, 0, sp.Rational(1, 2), 1]).T\n[A, B]",
    ">>> from sympy import *\n>>> A = Matrix([[2, 0], [0, 1]])\n"
    ">>> G = [A, A**-1 @ Matrix([[1, S(2)/2], [0, 1]]) * A]",
    "⎡2  0⎤\n⎢    ⎥\n⎣0  1⎦\n\n⎡1  1/2⎤\n⎢      ⎥\n⎣0   1 ⎦",
    # OSCAR
    "using Oscar\nG = matrix_group([QQ[2 0; 0 1], QQ[1 1//2; 0 1]])",
    "julia> a = matrix(QQ, [2 0\n                       0 1])\n[2   0]\n[0   1]\n\n"
    "julia> G = matrix_group(a, inv(matrix(QQ, 2, 2, [1, -1//2, 0, 1])))\n"
    "Matrix group of degree 2\n  over rational field",
    "#= two\n generators =# G = GL(2, QQ)\nH, _ = sub(G, [G([2 0; 0 1]), G(QQ[1 QQ(1, 2); 0 1])])",
    "[2   0]\n[0   1]\n\n[1   1//2]\n[0      1]",
    "A = [2 0; 0 1]\nB = [1 1 - 1/2; 0 1]",
    # PARI/GP
    "\\\\ it's two\nA = matdiagonal([2,1]); B = [1,0; 1/2,1]~;\nG = [A, B];",
    "? A = [2,0;0,1]\n%1 =\n[2 0]\n\n[0 1]\n\n? [A, [1,1/2;0,1]]\n"
    "%2 = [[2, 0; 0, 1], [1, 1/2; 0, 1]]",
    "%2 = [[2, 0; 0, 1], [1, 1/2; 0, 1]]",
    "{\ngens = [[2,0;0,1],\n [1,1/2;\n 0,1]];\n}",
    "[2 0]\n\n[0 1]\n\n[1 1/2]\n\n[0 1]\n",
    # Mathematica
    "(* a (* nested *) # *) a = DiagonalMatrix[{2, 1}];\nb = {{1, 1}, {0, 1}};\n"
    "{a, Inverse[a].b.a}",
    "In[1]:= a = {{2, 0}, {0, 1}}\n\nOut[1]= {{2, 0}, {0, 1}}\n\n"
    "In[2]:= gens = {a, 1/2 {{2, 1}, {0, 2}}};",
    "Out[7]= {{{2, 0}, {0, 1}}, {{1, 1/2}, {0, 1}}}",
    "{{{2, 0}, {0, 1}}, MatrixPower[{{1, 1/4}, {0, 1}}, 2]} // MatrixForm",
    # Plain text
    "2 generators\na\n2 0\n0 1\n\nb\n1 1/2\n0 1",
    "2 0\n0 1\n1 1/2\n0 1",
    "Example 3: BS(1,2) over Z[1/2], n = 2\n\n2 0\n0 1\n\n\n1 .5\n0 1\n\n",
    "# comment\nA =\n2, 0\n0, 1\nB =\n1, 1/2\n0, 1",
    "Generator 1:\n2;0\n0;1\n;\nGenerator 2:\n1;0.5\n0;1",
    "2 0; 0 1\n1 1/2; 0 1",
    "[[2 0]\n [0 1]]\n\n[[1.  0.5]\n [0.  1. ]]",
    "| 2 0 |\n| 0 1 |\n\n| 1 0.5 |\n| 0 1 |",
]


@pytest.mark.parametrize("text", SPELLINGS_OF_A_AND_B)
def test_spellings_of_one_group(text):
    file = parse_file(text)
    assert (file.group, file.subgroup) == (rational(A, B), None)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("text", SPELLINGS_OF_A_AND_B[::4])
def test_encodings_and_line_ends_change_nothing(text, encoding):
    assert parse(f"\n{text}\n\n".replace("\n", "\r\n").encode(encoding)) == rational(A, B)


def test_a_legacy_code_page_in_a_title_changes_nothing():
    assert parse("Prüfer rank\n2 0\n0 1".encode("cp1252")) == rational(A)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Group([[-2^2]]);;", [[-4]]),
        ("Group([[2^-1*3]]);;", [[3 * HALF]]),
        ("Group([[1/2/2]]);;", [[HALF / 2]]),
        ("Matrix([[2**3**2]])", [[512]]),
        ("matrix_group(QQ[1/1//2;])", [[2]]),
        ("{{1/2 4}}", [[2]]),
        ("QQ[1 -1; 0 1]", [[1, -1], [0, 1]]),
        ("1 - 3", [[-2]]),
        ("Group(PermutationMat((1,2,3), 3))", [[0, 1, 0], [0, 0, 1], [1, 0, 0]]),
        ("a := PermutationMatrix(Integers(), [2,3,1]);", [[0, 1, 0], [0, 0, 1], [1, 0, 0]]),
        ("Group(Comm([[2,0],[0,1]], [[1,1],[0,1]]))", [[1, HALF], [0, 1]]),
        ("L := GL(2,Rationals()); [(L![2,0,0,1], L![1,1,0,1])];", [[1, HALF], [0, 1]]),
        ("Group([[1,1],[0,1]] / [[2,0],[0,1]])", [[HALF, 1], [0, 1]]),
        (
            "Group(KroneckerProduct([[1,2],[0,1]], [[3,0],[0,1]]))",
            [[3, 0, 6, 0], [0, 1, 0, 2], [0, 0, 3, 0], [0, 0, 0, 1]],
        ),
        ("Group(DirectSumMat([[2]], [[1,1],[0,1]]))", [[2, 0, 0], [0, 1, 1], [0, 0, 1]]),
        ("a = matrix([[2]])\nMatrixGroup(block_matrix([[a, 1], [0, a]]))", [[2, 1], [0, 2]]),
        ("Group([[1\\\n0]]); # ends in \\\n", [[10]]),
        ("{RotationMatrix[\\[Pi]/2]}", [[0, -1], [1, 0]]),
        ("U.<E> = UniversalCyclotomicField()\nmatrix([[E(8)^2 * U.gen(4)]])", [[-1]]),
        ("[[2²]]", [[4]]),
        ("[[1.25e2]]", [[125]]),
    ],
)
def test_each_system_has_its_own_meaning(text, rows):
    assert parse(text) == rational(rows)


def test_the_format_overrides_the_content():
    text = "g = [[[2]], [[3]]]\nMatrixGroup(g[1])"
    assert parse(text, format="gap") == rational([[2]])
    assert parse(text, format="sage") == rational([[3]])


@pytest.mark.parametrize(
    "text",
    [
        '{"generators": [[[2]]], "Subgroup": [[[8]]]}',
        "G := Group([[2]]);; H := Subgroup(G, [G.1^3]);;",
        "H := Group([[8]]);; G := Group([[2]]);;",
        "A<a> := MatrixGroup<1, Rationals() | [2]>; B := sub<A | a^3>;",
        "G = MatrixGroup([matrix([[2]])])\nS = G.subgroup([G.0^3])",
        "G = matrix_group(QQ[2;])\nS, _ = sub(G, [gen(G, 1)^3])",
        "G = matrix_group(QQ[2;])\nS = sub(G, [G[1]^3])[1]",
        "G = {{{2}}}; H = {{{8}}};",
        "G = [Mat(2)]; H = [G[1]^3];",
        "2\n\nSubgroup:\n8",
    ],
)
def test_a_group_and_its_subgroup(text):
    file = parse_file(text)
    assert (file.group, file.subgroup) == (rational([[2]]), rational([[8]]))


CUBIC = [
    '{"field": {"generator": "a", "minimal_polynomial": "x^3 - 2"}, "generators": [[["a^2"]]]}',
    '{"field": {"generator": "a", "Minimal Polynomial": "(a^3 - 2)/3"}, '
    '"generators": [[["a**2"]]]}',
    'x := Indeterminate(Rationals, "x");; K := AlgebraicExtension(Rationals, x^3 - 2);;\n'
    "a := RootOfDefiningPolynomial(K);; Group([[a^2]] * One(K));",
    "P<x> := PolynomialRing(Integers()); K := NumberField(x^3 - 2); MatrixGroup<1, K | [K.1^2]>;",
    "P<t> := PolynomialRing(Rationals()); K<a> := ext<Rationals() | t^3 - 2>; "
    "[Matrix([[K![0,0,1]]])];",
    "K<a> := NumberField(Polynomial([-2, 0, 0, 1])); MatrixGroup<1, K | [2/a]>;",
    "K.<a> = NumberField(x^3 - 2, embedding=1.26)\nMatrixGroup(matrix(K, [[a^2]]))",
    "R.<x> = QQ[]\nK = NumberField(x^3 - 2, 'a'); a = K.gen()\nMatrixGroup(matrix([[a^2]]))",
    "x = polygen(QQ)\nK.<a> = QQ.extension(x^3 - 2)\nMatrixGroup(matrix([[a^2]]))",
    'Qx, x = QQ["x"]\nK, a = number_field(x^3 - 2, "a")\nmatrix_group(K[a^2;])',
    "R, x = polynomial_ring(QQ, :x; cached=false)\nK, a = number_field(x^3 - 2, :a)\nK[2//a;]",
    "[Mat(Mod(a^2, a^3 - 2))]",
    "w = Mod(a, a^3 - 2); [Mat(w^2)]",
    "Matrix group over Number Field in a with defining polynomial x^3 - 2 with 1 generators (\n"
    "[a^2]\n)",
]


@pytest.mark.parametrize("text", CUBIC)
def test_a_field_by_its_polynomial(text):
    field = Field((-2, 0, 0, 1))
    assert parse(text) == MatrixGroup([Matrix.from_rows([[field.alpha**2]], field)])


@pytest.mark.parametrize(
    "text",
    [
        "K.<a,b> = NumberField([x^2 - 2, x^2 - 3])\nm = [matrix([[a]]), matrix([[(a*b)^2]])]",
        "P<x> := PolynomialRing(Rationals()); K<a> := NumberField(x^2 - 2);\n"
        "R<y> := PolynomialRing(K); L<b> := ext<K | y^2 - a>; MatrixGroup<1, L | [b^2], [3*b^4]>;",
    ],
)
def test_relative_extensions(text):
    root, six = parse(text).generators
    assert root.field.degree == 4
    assert [repr(m) for m in (root**2, six)] == ["[[2]]", "[[6]]"]


@pytest.mark.parametrize(
    ("text", "square"),
    [
        ("K<w> := QuadraticField(8); MatrixGroup<1, K | [w]>;", 2),
        ("K.<w> = QuadraticField(8)\nmatrix([[w]])", 8),
        ("K, w = quadratic_field(8)\nK[w;]", 8),
        ("[Mat(quadgen(8))]", 2),
        ("[Mat(2*quadgen(5) - 1)]", 5),
    ],
)
def test_the_generator_of_a_quadratic_field(text, square):
    assert repr(parse(text).generators[0] ** 2) == f"[[{square}]]"


@pytest.mark.parametrize(
    "text",
    [
        '{"field": {"characteristic": 5}, "generators": [[[2, "1/2"], [0, 1]]]}',
        '{"field": "GF(5)", "generators": [[[7, 3], [0, 1]]]}',
        "Group([ [ Z(5), Z(5)^3 ], [ 0*Z(5), Z(5)^0 ] ])",
        "Group([[2,3],[0,1]] * One(GF(5)))",
        "G := MatrixGroup<2, GF(5) | [2,1/2,0,1]>;",
        "G := sub<GL(2, 5) | [2,3,0,1]>;",
        "F := FiniteField(5); w := PrimitiveElement(F); [Matrix(F, 2, 2, [w,3,0,F.1])];",
        "MatrixGroup(matrix(GF(5), [[2,3],[0,1]]))",
        "MatrixGroup(matrix(Integers(5), [[2,3],[0,1]]))",
        "matrix_group(matrix(GF(5), [2 3; 0 1]))",
        "Mod(1, 5) * [2,3;0,1]",
        "MatrixGroup(2, GF(5))\nGenerators:\n[2 3]\n[0 1]",
        "Matrix group over Finite Field of size 5 with 1 generators (\n[2 3]\n[0 1]\n)",
    ],
)
def test_a_prime_field(text):
    assert parse(text) == MatrixGroup([Matrix.from_rows([[2, 3], [0, 1]], Field(characteristic=5))])


@pytest.mark.parametrize(
    "text",
    [
        "Group([[Z(3^2)]])",
        "Group([[Z(3,2)^9]])",
        "F<a> := GF(9); MatrixGroup<1, F | [a]>;",
        "F := GF(3, 2); MatrixGroup<1, F | [F.1]>;",
        "F.<a> = GF(9)\nmatrix([[a]])",
        "F.<a> = GF(3^2, modulus=x^2 - x - 1)\nmatrix([[a]])",
        'F, a = finite_field(3, 2, "a")\nF[a;]',
        "MatrixGroup(1, GF(3^2))\nGenerators:\n[$.1]",
    ],
)
def test_the_conway_field_of_order_nine(text):
    field = Field((2, 2, 1), characteristic=3)
    assert parse(text) == MatrixGroup([Matrix.from_rows([[field.alpha]], field)])


def test_conway_fields_are_joined_as_in_gap():
    four, eight, both = parse("Group([[Z(4)]], [[Z(8)]], [[Z(64)]])").generators
    assert (both**21, both**9) == (four, eight)


@pytest.mark.parametrize(
    ("text", "prime"),
    [
        ('{"field": {"variables": ["x", "y"]}, "generators": [[["1/(x - y)"]]]}', 0),
        ('{"field": "GF(3)(x, y)", "generators": [[["1/(x + 2*y)"]]]}', 3),
        ('x := X(GF(3), "x");; y := Indeterminate(GF(3), "y");; Group([[1/(x - y)]]);', 3),
        ("F<x,y> := FunctionField(Rationals(), 2); MatrixGroup<1, F | [1/(x - y)]>;", 0),
        ("F<x> := FunctionField(GF(3)); L<y> := FunctionField(F); sub<GL(1,L) | [1/(x - y)]>;", 3),
        ("K.<x,y> = Frac(PolynomialRing(GF(3), 2))\nmatrix(K, [[1/(x - y)]])", 3),
        ("K.<x,y> = PolynomialRing(GF(3), 2).fraction_field()\nmatrix(K, [[1/(x - y)]])", 3),
        ("K = QQ['x,y'].fraction_field()\nx, y = K.gens()\nmatrix(K, [[1/(x - y)]])", 0),
        ("var('x y')\nmatrix([[(x + y)/(x^2 - y^2)]])", 0),
        ("x, y = symbols('x y')\nMatrix([[1/(x - y)]])", 0),
        ('K, (x, y) = rational_function_field(QQ, ["x", "y"])\nK[1//(x - y);]', 0),
        ("{{1/(x - y)}}", 0),
    ],
)
def test_function_fields(text, prime):
    field = Field(characteristic=prime, variables=("x", "y"))
    entry = 1 / (field.variable("x") - field.variable("y"))
    assert parse(text) == MatrixGroup([Matrix.from_rows([[entry]], field)])


@pytest.mark.parametrize(
    "text",
    [
        '{"field": {"variables": ["x"], "generator": "y",'
        ' "minimal_polynomial": "t^2/x - x^2 - 1/x"}, "generators": [[["y^3"]]]}',
        "F<x> := FunctionField(Rationals()); P<t> := PolynomialRing(F);\n"
        "K<y> := ext<F | t^2 - x^3 - 1>; MatrixGroup<1, K | [y^3]>;",
        "F<x> := FunctionField(Rationals()); P<y> := PolynomialRing(F);\n"
        "K<y> := FunctionField(y^2 - x^3 - 1); MatrixGroup<1, K | [(x^3 + 1)*y]>;",
        "F.<x> = FunctionField(QQ); R.<t> = F[]\nK.<y> = F.extension(t^2 - x^3 - 1)\n"
        "matrix(K, [[y^3]])",
    ],
)
def test_an_algebraic_function_field(text):
    x = Field(variables=["x"]).variable("x")
    field = Field((-(x**3) - 1, 0, 1), "y", variables=["x"])
    assert parse(text) == MatrixGroup([Matrix.from_rows([[field.alpha**3]], field)])


@pytest.mark.parametrize(
    ("constants", "first"),
    [("K<u> := QuadraticField(-1);", "u^2"), ("K<u> := GF(9);", "u^4"), ("K := GF(5);", "-1")],
)
def test_a_tower_of_function_fields(constants, first):
    text = (
        f"{constants} F<x> := FunctionField(K); P<t> := PolynomialRing(F);"
        "L<y> := ext<F | t^2 - x>; R<s> := PolynomialRing(L); M<z> := ext<L | s^2 - y - 1>;"
        f"MatrixGroup<1, M | [-({first})], [(z^2 - 1)^2/x], [y^2/x], [z]>;"
    )
    *ones, z = parse(text).generators
    assert all(m.is_identity() for m in ones) and z.field.degree == (8 if "u" in first else 4)
