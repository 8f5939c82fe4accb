"""The one rule: what the group depends on is evaluated, and the rest cannot have changed it."""

import pytest

from finiterank import InputError, Matrix, MatrixGroup
from finiterank.formats import parse, parse_file

U, L = [[1, 1], [0, 1]], [[1, 0], [1, 1]]
GAP = "a := [[1,1],[0,1]];; b := [[1,0],[1,1]];;\n"
MAGMA = "Q := Rationals(); a := Matrix(Q,2,2,[1,1,0,1]); b := Matrix(Q,2,2,[1,0,1,1]);\n"
SAGE = "a = matrix(QQ, [[1,1],[0,1]])\nb = matrix(QQ, [[1,0],[1,1]])\n"
OSCAR = "a = QQ[1 1; 0 1]\nb = QQ[1 0; 1 1]\n"
PARI = "a = [1,1;0,1]; b = [1,0;1,1];\n"
WOLFRAM = "a = {{1,1},{0,1}}; b = {{1,0},{1,1}};\n"
NUMPY = "import numpy as np\na = np.array([[1,1],[0,1]])\nb = np.array([[1,0],[1,1]])\n"
PRINTED = "[ [ [ 1, 1 ], [ 0, 1 ] ], \n  [ [ 1, 0 ], [ 1, 1 ] ] ]\n"


def group(*tables):
    return MatrixGroup([Matrix.from_rows(rows) for rows in tables])


READ = [
    # What comes after the group need not parse.
    GAP + 'G := Group(a, b);;\nExec("ls");\nnonsense ? !;\nb := q;\nm in G;',
    GAP + "G := Group(a, b);; List(Elements(G), x -> Order(x)); a[1][2] := 7;",
    GAP + "G := Group(a, b);;\nfor g in G do\n  if g = a then Print(g); fi;\nod;",
    GAP + "G := Group(a, b);; C := Centre(G);; N := Group(List([G.1], x -> x^2));;",
    GAP + "G := Group(a, b);; IsSubgroup(G, Group(a)); big := IdentityMat(10^9);",
    GAP + "G := Group(a, b);; f := function(n) local G; G := n; return G; end;; f(1);",
    GAP + 'G := Group(a, b);; Read("tests.g");',
    MAGMA + "G := MatrixGroup<2, Q | a, b>;\ntime IsFinite(G);\n#G;\nf := func<x | x^2>;",
    MAGMA + "time G := MatrixGroup<2, Q | a, b>;\nfor g in [a] do print g; end for;",
    MAGMA + "G := sub<GL(2, Q) | a, b>; flag, H := IsFinite(G : UseCongruence := true);",
    SAGE + "G = MatrixGroup([a, b])\nsorted(G, key=lambda g: g.order())\n[g for g in G if g]",
    SAGE + "G = MatrixGroup([a, b])\nfor g in G:\n    print(f'{g}', *[1]); a = g\nf(*a)",
    OSCAR + "G = matrix_group(a, b)\n@test order(G) == 2\ndescribe(G)\nmap(x -> x^2, gens(G))",
    OSCAR + '@time G = matrix_group([a, b])\n@testset "x" begin\n  @test a in G\nend',
    # Before it, a statement is passed over if it leaves its names alone.
    GAP + "a = b; a <> b; Order(a); Display(a*b); n := Determinant(b);; G := Group(a, b);",
    GAP + "S := SymmetricGroup(3);; P := Group((1,2), (1,2,3));; G := Group(a, b);",
    GAP + "for i in [1..3] do Print(a^i); od; c := E(10^9);; G := Group(a, b);",
    GAP + "f := function(a) a[1][1] := 2; end;; G := Group(a, b);",
    GAP + "ForAll([a, b], x -> Order(x) = 2); c := a*b;; Mystery(c); G := Group(a, b);",
    'Read("finiterank.g"); LoadPackage("polenta");\n' + GAP + "G := Group(a, b);",
    "I think it's a bug (see below). The code for GAP:\n" + GAP + "G := Group(a, b);\nThanks!",
    MAGMA + "Mystery(a); O := MaximalOrder(Q); G := MatrixGroup<2, Q | a, b>;",
    "import os\nfrom itertools import product\n" + SAGE + "a == b\nG = MatrixGroup([a, b])",
    SAGE + 'def f(a):\n    b = a\n    return b\n"""\nb = a\n"""\nG = MatrixGroup(a, b)',
    SAGE + "print(a.det(), b)\nc = copy(a)\nc[0, 0] = 5\nG = MatrixGroup(a, b)",
    PARI + "f(x) = x; a = b\nmatdet(a)\ngens = [a, b]",
    PARI + "{\ngens = [a, b * b\n ^ -1 * b];\nc = a\n - b;\n}",
    NUMPY + "print(np.linalg.det(a @ b))\nassert np.allclose(a, a)",
    WOLFRAM + "Det[a]\na.b == b.a\ngens = {a, b}",
    # A group inside a question
    GAP + "Size(Group(a, b));",
    GAP + "phi := IsomorphismPcpGroup(Group([a, b]));; a in Group([a, b]);",
    MAGMA + "#MatrixGroup<2, Q | a, b>;",
    SAGE + "MatrixGroup([a, b]).is_finite()",
    SAGE + "print(GL(2, QQ).subgroup([a, b]).order())",
    OSCAR + "@test !is_finite(matrix_group(a, b))",
    # Lists that grow
    GAP + "gens := [];; Add(gens, a);; Add(gens, a^-1 * a * b);; G := Group(gens);",
    GAP + "gens := [b];; Add(gens, a, 1);; G := Group(gens);; Add(gens, a);",
    GAP + "gens := [a];; old := ShallowCopy(gens);; Append(gens, [b]);; G := Group(gens);",
    GAP + "gens := [b];; gens[1] := a;; gens[2] := b;; G := Group(gens);",
    MAGMA + "S := [a]; T := S; Append(~S, b); G := MatrixGroup<2, Q | S>;",
    MAGMA + "S := []; S cat:= [a]; S := Append(S, b); G := MatrixGroup<2, Q | S>;",
    MAGMA + "S := [a]\n  cat [b]; G, f := sub<GL(2, Q) | S>;",
    SAGE + "gens = [a]\ngens += [b]\nG = MatrixGroup(gens)",
    SAGE + "gens = []\ngens.extend([b]); gens.insert(0, a)",
    OSCAR + "L = [b]\npushfirst!(L, a)\nG = matrix_group(L)",
    OSCAR + "L = QQMatrix[a]\nappend!(L, [b])",
    PARI + "L = List([a]); listput(~L, b);",
    WOLFRAM + "gens = {a}; AppendTo[gens, b];",
    # Sessions
    "gap> " + GAP + "gap> a = b;\nfalse\ngap> gens := [a];\n[ [ [ 1, 1 ], [ 0, 1 ] ] ]\n"
    "Add(gens,\n b);\ngap> G := Group(gens);\n<matrix group with 2 generators>",
    "gap> " + GAP + "gap> Size(a;\nSyntax error: ) expected\nSize(a;\n      ^\ngap> Group(a, b);",
    "In [1]: " + SAGE + "gens = [a]\ngens.append(b)\nG = MatrixGroup(gens)\nOut[1]: b = 3",
    "In [1]: " + SAGE + "gens = [a]; 2\nOut[1]: 2\ngens.append(b)\nf(0)\nZeroDivisionError: no\n"
    "G = MatrixGroup(gens)",
    "sage: " + SAGE + "sage: G = MatrixGroup([a, b])\nsage: G.order()\n"
    "Traceback (most recent call last):\n    G = self._gap()\nValueError: no",
    # What the system printed for a group that we cannot evaluate
    "gap> G := SL(2, Integers);;\ngap> GeneratorsOfGroup(G);\n" + PRINTED,
    "gap> S := Library(2);\nLibrary(2)\ngap> P := PointGroup(S);;\ngap> Size(P);\n4\n"
    "gap> gens := GeneratorsOfGroup(P);\n" + PRINTED,
    "gap> GeneratorsOfGroup(Library(2));\n" + PRINTED,
    "gap> c := [[5]];;\ngap> P := Library(2);\nGroup(" + PRINTED + ")",
    "gap> G := Group(List(x, f));;\ngap> GeneratorsOfGroup(G);\n" + PRINTED,
    "gap> a := Random(S);\n[ [ 1, 1 ], [ 0, 1 ] ]\ngap> G := Group(a, TransposedMat(a));",
    "sage: G = SL(2, ZZ)\nsage: G.gens()\n(\n[1 1]  [1 0]\n[0 1], [1 1]\n)",
    "> G := SL(2, Integers());\n> Generators(G);\n{\n [1 1]\n [0 1],\n\n [1 0]\n [1 1]\n}",
    'gap> G := Library(2);;\ngap> Print(GeneratorsOfGroup(G), "\\n");\n' + PRINTED,
    ">>> a = np.array([[1,1],[0,1]])\n>>> a\narray([[1, 1],\n       [0, 1]])\n>>> b\n"
    "array([[1, 0],\n       [1, 1]])",
    '@testset "SL2" begin\n' + OSCAR + "G = matrix_group(a, b)\n@test !is_finite(G)\nend",
    GAP + "P := PcpGroupByMatGroup(Group(a, b));",
    "The free group F_2 has finite index here, in the standard basis\n1 1\n0 1\n\n1 0\n1 1",
    # Words that only look like keywords
    "lambda := 1;; case := lambda;; func := 0;; Group([[case,1],[func,1]], [[1,0],[lambda,1]]);",
    "a := {{1,1},{0,1}}; b = {{1,0},{1,1}}",
    # More forms
    "AffineCrystGroupOnRight([[1,1],[0,1]], [[1,0],[1,1]]);",
    "[array([[1, 1],\n       [0, 1]]), array([[1., 0.],\n       [1., 1.]], dtype=float32)]",
    "[[1. +0.j 1. +0.j]\n [0. +0.j 1. -0.j]]\n[[1.+0.j 0.+0.j]\n [1.+0.j 1.+0.j]]",
    "a = np.eye(2, dtype=int)\na[0, 1] = 1\ngens = [a, np.linalg.inv(np.diag([1, 1])).dot(a.T)]",
    "Subgroup with 2 generators (\n[1 1]  [1 0]\n[0 1], [1 1]\n) of Matrix group over Rational "
    "Field with 1 generators (\n[2 0]\n[0 1]\n)",
]


@pytest.mark.parametrize("text", READ)
def test_read(text):
    file = parse_file(text)
    assert (file.group, file.subgroup) == (group(U, L), None)


REFUSED = [
    # The statement on the line that is given may have changed the group.
    (GAP + "Mystery(a);\nG := Group(a, b);", 2),
    (GAP + "c := a;;\nMystery(c);\nG := Group(a, b);", 3),
    (GAP + "c := [a];;\nc[1][1][2] := 5;;\nG := Group(a, b);", 3),
    (GAP + "r := a[1];;\nr[2] := 5;;\nG := Group(a, b);", 3),
    (GAP + "c := ShallowCopy(a);;\nc[1][2] := 5;;\nG := Group(a, b);", 3),
    (GAP + "gens := [a, b];;\na[1][2] := 5;;\nG := Group(gens);", 3),
    (GAP + "gens := [a];; s := gens;;\nAdd(s, b);;\nG := Group(gens);", 3),
    (GAP + "gens := [a, b];;\nRemove(gens);;\nG := Group(gens);", 3),
    (GAP + "gens := [a, b];;\nList(gens, Remove);;\nG := Group(gens);", 3),
    (GAP + "a;\nlast[1][2] := 5;;\nG := Group(a, b);", 3),
    (GAP + "for i in [1..2] do\n  a := a * b;\nod;\nG := Group(a, b);", 2),
    (GAP + "for g in [a, b] do g[1][1] := 2; od;\nG := Group(a, b);", 2),
    (GAP + "if false then b := a; fi;\nG := Group(a, b);", 2),
    ("for i in [1..2] do od;\nG := Group([[i]]);", 1),
    ("f := function() a := b; end;;\n" + GAP + "f();\nG := Group(a, b);", 3),
    (GAP + 'Read("more.g");\nG := Group(a, b);', 2),
    (GAP + "b := b\n mod 1;\nG := Group(a, b);", 3),
    (GAP + "G := Group(a, b);;\nG := DerivedSubgroup(G);;", 3),
    (GAP + "G := Group(a, b);;\nG := SL(2, Integers);;", 3),
    (GAP + "H := Group(a);;\nG := ClosureGroup(H, b);;", 3),
    (GAP + "G := Group(a);;\nfor i in [1] do G := Group(b); od;", 3),
    (GAP + "G := DerivedSubgroup(Group(a, b));", 2),
    (GAP + "Size(Centre(Group(a, b)));", 2),
    (GAP + "List([a, b], a -> Size(Group(a)));", 2),
    (GAP + "G := SL(2, Integers);;", 2),
    (GAP + "G := SymmetricGroup(3);;", 2),
    ("G = SL(2, ZZ)\ng = G([1, 1, 0, 1])", 1),
    (GAP + "S := SpaceGroupIT(2, 2);;", 2),
    (GAP + "Size(SL(2, 5));", 2),
    ("gap> " + GAP + "gap> a[1][2] := 5;;\nError, not mutable\ngap> Group(a, b);", 2),
    (MAGMA + "Mystery(~a);\nG := MatrixGroup<2, Q | a, b>;", 2),
    (MAGMA + "for i in [1..2] do a *:= b; end for;\nG := MatrixGroup<2, Q | a, b>;", 2),
    (SAGE + "a.swap_rows(0, 1)\nG = MatrixGroup([a, b])", 3),
    (SAGE + "gens = [a]\nfor k in range(3):\n    gens.append(b)\nG = MatrixGroup(gens)", 4),
    (SAGE + "gens = [a]\nfor k in []:\ngens.append(b)\ngens.append(a)\n\nMatrixGroup(gens)", 4),
    ("In [1]: " + SAGE + "a\nfor k in range(2):\n    a = a*b\nG = MatrixGroup([a, b])", 4),
    (SAGE + "if False: b = a; a = b\nG = MatrixGroup([a, b])", 3),
    (SAGE + "gens = [a, b]\ndel gens[0]\nG = MatrixGroup(gens)", 4),
    (SAGE + "gens = [a, b]\ngens.pop()", 4),
    (SAGE + "from mine import *\nG = MatrixGroup([a, b])", 3),
    (SAGE + "R.inject_variables()\nG = MatrixGroup([a, b])", 3),
    (SAGE + "a = b = a*b\nG = MatrixGroup([a, b])", 3),
    ("sage: " + SAGE + "sage: print('a =', 2)\na = 2\nsage: MatrixGroup([a*b])", 4),
    (OSCAR + "for k in 1:2\n  global a = a*b\nend\nG = matrix_group(a, b)", 3),
    (OSCAR + "mul!(a, a, b)\nG = matrix_group(a, b)", 3),
    (OSCAR + "false && (a = b)\nG = matrix_group(a, b)", 3),
    (PARI + "for(i = 1, 2, a = a*b);\n[a, b]", 2),
    (PARI + "n = 1;\nn++;\n[a^n, b]", 3),
    (WOLFRAM + "c := a;\na = b;\n{c}", 2),
    (WOLFRAM + "a[[1, 2]] = 5;\n{a, b}", 2),
    (NUMPY + "np.fill_diagonal(a, 2)", 4),
    (NUMPY + "c = a.T\nc[0, 0] = 2\ngens = [a, b]", 5),
    # With no group written out, anything unreadable may be a generator.
    (NUMPY + "c = mystery(3)", 4),
    ("[[1,1],[0,1]]\n[[1,0],[1,?]]", 2),
    ("[[1,1],[0,1]]\nand the inverse of\n[[1,0],[1,1]]", 2),
    # Printed rows may be residues.
    ("sage: G = SL(2, 25)\nsage: G.gens()\n(\n[1 1]  [1 0]\n[0 1], [1 1]\n)", 1),
    ("sage: G = Library(5)\nsage: G.gens()\n(\n[1 1]  [1 0]\n[0 1], [1 1]\n)", 1),
]


@pytest.mark.parametrize(("text", "line"), REFUSED)
def test_refused_with_the_line_at_fault(text, line):
    with pytest.raises(InputError, match=f"^line {line},"):
        parse(text)


TOKENS = [
    (PARI + "[a', b]", '"\'"'),
    (OSCAR + "matrix_group(a', b')", "unexpected"),
    ("a = matrix(GF(5), [[2]])\nMatrixGroup([a.change_ring(ZZ)])", "lift"),
    ("a = matrix(GF(5), [[2]])\nMatrixGroup([matrix(QQ, a)])", "lift"),
    ("F := GF(5); MatrixGroup<1, Rationals() | [Integers()!(F!2)]>;", "lift"),
    ("[matrix([[3//2]])]", "rounds down"),
    ("[[4,0],[0,2]]//2", "rounds down"),
    ("matrix_group(QQ[3÷2;])", "÷"),
    ("matrix_group(matrix(QQ, [[1,2] [3,4]]))", "side by side"),
    ("from sympy import *\n[Matrix([[Mod(7, 5)]])]", "residue"),
    ("[Matrix([[Mod(7, 5)]])]", "residue"),
    ("{{Mod[7, 5]}}", "residue"),
    ("matrix_group(QQ[mod(7, 5);])", "residue"),
    ("from sympy import *\n[Matrix([[2^3]])]", "no power"),
    ("A = [1 1; 0 1] + 1", "'+'"),
    (NUMPY + "[a * b]", "entry by entry"),
    (NUMPY + "[a ** 2]", "entry by entry"),
    (NUMPY + "[a + 1]", "'+'"),
    (NUMPY + "[np.diag(a)]", "one list"),
    ("np.array([[1.5]], dtype=int)", "integer"),
    ("np.array([[-1]], dtype=np.uint8)", "type"),
    ("A = 1/2 *\n[1 1]\n[1 -1]", "factor"),
    ("A = 2\n[1 1]\n[1 -1]", "factor"),
    ("All entries are to be divided by 3\n1 1\n0 1", "factor"),
    ("Generators in F_5\n1 1\n0 1", "field"),
    ("SL(2, 5)\n1 1\n0 1", "field"),
    ("The case p = 7\n1 1\n0 1", "field"),
    ("# over Z/5Z\n1 1\n0 1", "field"),
    ("Matrices over GF(5):\nGroup([[1,1],[0,1]]);", "field"),
    ("[[1,1],[0,1]]\nall modulo 5", "field"),
    ("GF(5)\n[[1,1],[0,1]]", "field"),
    ("F_5\n[[1,1],[0,1]]", "field"),
    ("p = 5\nA = [[1,1],[0,1]]", "field"),
    ("# mod 5\n[[[1,1],[0,1]]]", "field"),
    ("A = [[1,1],[0,1]]\nrho(b) = [[1,0],[1,1]]", "cannot read"),
    ("Here i = 2\n1 i\n0 1", "defines i"),
    ("0 1\n1 0\n\nGram matrix:\n2 1\n1 2", "other than generators"),
    ("Invariant form:\n[[2,1],[1,2]]", "other than generators"),
    ("gram := [[2,1],[1,2]]; a := [[0,1],[1,0]];", "no generator"),
    ("Lattice\n2 1\n1 2\n\nGenerators:\n0 1\n1 0", "remove the matrices above"),
    ("11\n10", "several entries"),
    ("matrix field=3 rows=2 cols=2\n11\n01", "MeatAxe"),
    ("1 3 2 2\n11\n01", "MeatAxe"),
    ("#g1\n2x2\n0 -1\n1 0", "CARAT"),
    ("x,y,z\n-x,y+1/2,-z", "symmetry operators"),
    ("L = {matrix {{0,-1},{1,0}}}", "Macaulay2"),
    ("Prüfer\n1 –1\n0 1".encode("cp1252"), "encoding"),
    (bytes(range(128, 256)), "encoding"),
]


@pytest.mark.parametrize(("text", "words"), TOKENS)
def test_every_token_is_used_or_refused(text, words):
    with pytest.raises(InputError) as caught:
        parse(text)
    assert words in str(caught.value) and "Token(" not in str(caught.value)


def test_a_quoted_name_in_pari_is_the_variable():
    assert parse("x = 2; [['x, 0; 0, x]]") == parse("{{x, 0}, {0, 2}}")


def test_the_message_for_a_loop_points_to_the_systems():
    with pytest.raises(InputError, match="from inside GAP or Sage"):
        parse("g := [];; for k in [1..3] do Add(g, [[k]]); od; Group(g);")


SEVERAL = "A := Group([[2]]);;\nB := Group([[4]]);;\nC := Group([[8]]);;\ng := [[[3]]];;"


def test_names_choose_among_several_groups():
    with pytest.raises(InputError, match=r"several groups \(A, B, C\).*--group"):
        parse(SEVERAL)
    file = parse_file(SEVERAL, group="B", subgroup="C")
    assert (file.group, file.subgroup) == (group([[4]]), group([[8]]))
    assert (file.origin.name, file.origin.line, file.subgroup_origin.line) == ("B", 2, 3)
    assert parse_file(SEVERAL, group="g").group == group([[3]])
    with pytest.raises(InputError, match="no group called 'D'"):
        parse_file(SEVERAL, group="D")


def test_the_chosen_group_keeps_its_own_subgroup_and_needs_no_other():
    text = "A := Group([[E(10^9)]]);; B := Group([[2]]);; S := Subgroup(B, [B.1^2]);;"
    assert parse_file(text, group="B").subgroup == group([[4]])


@pytest.mark.parametrize(
    "text", ['{"generators": [[[2]]], "subgroup": [[[4]]]}', "2\nSubgroup:\n4"]
)
def test_a_file_without_names_has_a_group_and_a_subgroup(text):
    assert parse_file(text, group="H") == parse_file("4")
    with pytest.raises(InputError, match="no group is called 'K'"):
        parse_file(text, group="K")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("G := Group([[3]]);\nG := Group([[2]]);", "G is defined twice"),
        ("a := [[3]];\na := [[2]];\nG := Group(a);", "first on line 1, and again on line 2"),
        ("G := Group([[2]]);\nH := Subgroup(G, f(G));", "H on line 2 is passed over"),
        ("G := Group([[2]]); S := Subgroup(G, []); T := Subgroup(G, [G.1]);", "(S, T)"),
    ],
)
def test_a_doubt_is_noted(text, note):
    file = parse_file(text)
    assert (file.group, file.subgroup) == (group([[2]]), None)
    assert [note in said for said in file.notes] == [True]
