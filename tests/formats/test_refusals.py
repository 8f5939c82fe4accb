"""What must be refused, with which code, and how the message helps."""

import json
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from finiterank import Field, Matrix, MatrixGroup
from finiterank.errors import FiniteRankError, LimitReachedError
from finiterank.formats import FORMATS, InputLimits, parse
from finiterank.formats.reading import parse_matrix

REFUSALS = [
    ("", "parse_error", "empty"),
    ("Just some words", "parse_error", "line 1"),
    ('{"generators": [[[1/2]]]}', "parse_error", "line 1, column 20"),
    ('{"generators": [[[1]]], "Generators": [[[2]]]}', "parse_error", "twice"),
    ('{"generators": []}', "bad_shape", "needs a generator"),
    ('{"generators": [[[1, 2], [3]]]}', "bad_shape", "generator 1, row 2"),
    ('{"generators": [[[1]], [[1, 0], [0, 1]]]}', "bad_shape", "generator 2"),
    ('{"generators": [[[1]], [[0]]]}', "singular_matrix", "generator 2"),
    ('{"generators": [[[1]]], "subgroup": [[[0]]]}', "singular_matrix", "subgroup generator 1"),
    ('[[[1, 0], [0, 1]], [[1, "b"], [0, 1]]]', "bad_entry", "generator 2, row 1, column 2"),
    ('[[[1, 0], ["1/0", 1]]]', "bad_entry", "generator 1, row 2, column 1: division by zero"),
    ("[[[true]]]", "bad_entry", "generator 1, row 1, column 1"),
    ("[[[NaN]]]", "bad_entry", "finite"),
    ("""[[["__import__('os').getcwd()"]]]""", "bad_entry", "generator 1"),
    ('[[["pi"]]]', "bad_entry", "not algebraic"),
    ('[[["1/2i"]]]', "bad_entry", "two readings"),
    ('{"field": "Q", "generators": [[["sqrt(2)"]]]}', "bad_entry", "outside the field"),
    ('{"field": "GF(5)", "generators": [[["1/5"]]]}', "bad_entry", "division by zero"),
    ('{"field": "GF(6)", "generators": [[[1]]]}', "bad_field", "prime"),
    ('{"field": {"order": 9}, "generators": [[[1]]]}', "bad_field", "keys"),
    ('{"characteristic": 3, "generators": [[[1]]]}', "bad_field", "inside"),
    ('{"field": {"minimal_polynomial": "a^2 - 4"}, "generators": [[[1]]]}', "bad_field", "irred"),
    (
        '{"field": {"minimal_polynomial": "a^2 - 2", "generator_value": "I"}, '
        '"generators": [[[1]]]}',
        "bad_field",
        "no root",
    ),
    (
        '{"field": {"minimal_polynomial": "a^2 - 2"}, "generators": [[["a + sqrt(2)"]]]}',
        "bad_field",
        "cannot tell",
    ),
    ("[[[0.7071067811865476]]]", "inexact_entry", "sqrt(2)/2"),
    ("[[[-0.333]]]", "inexact_entry", "-1/3"),
    ("[[[0.33]]]", "inexact_entry", "1/3"),
    ("1.618", "inexact_entry", "(sqrt(5) + 1)/2"),
    ("[[[1.0000000000000002]]]", "inexact_entry", "as in 1"),
    ("[[[6.123233995736766e-17]]]", "inexact_entry", "rounded"),
    ("G := Group([[a]]);;", "parse_error", "line 1, column 14: the name 'a'"),
    ("G := Group([[2]]", "parse_error", "line 1, column 11"),
    ("A := Group([[2]]);; B := Group([[3]]);;", "parse_error", "several groups"),
    ("p = [[1,1],[0,1]]\na = p^-1 * [[2,0],[0,1]] * p", "parse_error", "which matrices"),
    ("Group([[2^3^2]]);;", "parse_error", "brackets"),
    ("Group([[1,0],[0,1]] + 1);;", "parse_error", "'+'"),
    ("a := IdentityMat(2);; b := a;; b[1][2] := 1;; Group(a, b);", "parse_error", "share"),
    ("r = [1, 0]\nm = [r, r]\nm[1][1] = 1\nMatrixGroup(matrix(m))", "parse_error", "share"),
    ("a = {{1, 1}, {0, 1}}; {a*a}", "parse_error", "entry by entry"),
    ("a = {{1, 1}, {0, 1}}; {a^2}", "parse_error", "entry by entry"),
    ("b = {{x}}; x = 2; {b}", "parse_error", "'x'"),
    ("K.<a> = QuadraticField(2)\nmatrix([[3//2]])", "parse_error", "rounds down"),
    ("a = matrix(QQ, [[2]])\nMatrixGroup(a^a)", "parse_error", "'^'"),
    ("K, a = quadratic_field(2)\nK[1//2a;]", "parse_error", "two readings"),
    ("g = [[[2]], [[3]]]\n[g[1]]", "parse_error", "--format"),
    ("K.<a> = NumberField(x^2 + 1)\nmatrix([[a + I]])", "bad_field", "cannot tell"),
    ("K.<a> = QuadraticField(2, embedding=-1)\nmatrix([[a]])", "parse_error", "embedding"),
    ("G := MatrixGroup<2, Integers(4) | [1,1,0,1]>;", "bad_field", "prime"),
    ("G := MatrixGroup<2, Rationals() | [1,1,0]>;", "bad_shape", "4 entries"),
    ("K := GF(3, Print());", "parse_error", "function 'Print'"),
    ("Group([[Z(3)]], [[Z(5)]])", "bad_field", "characteristics"),
    ("MatrixGroup(2, K)\nGenerators:\n[1 1]\n[0 1]", "bad_field", "'K'"),
    ("Heisenberg group mod 3\n1 1\n0 1", "bad_field", "title"),
    ("1 1\n0 1\nand the inverse of\n1 0\n1 1", "parse_error", "line 3"),
    ("alpha 0\n0 alpha\n\n1 1\n0 1", "parse_error", "neither a title"),
    ("log(2)\n3", "parse_error", "neither a title"),
    ("gens = [Mat(2)]; few = [gens[1]^2];", "parse_error", "several groups"),
    ("1 1\n0 1 2", "bad_shape", "line 2"),
    ("1 0,5\n0 1", "parse_error", "commas"),
    ("1 1\n0 q", "parse_error", "line 2, column 3"),
    ("[1 1] [0 1]\n[1 0] [1 1]", "bad_shape", "cannot tell"),
    (b"\xff\xfe\x00", "parse_error", "UTF"),
]


@pytest.mark.parametrize(("text", "code", "words"), REFUSALS)
def test_refusal(text, code, words):
    with pytest.raises(FiniteRankError) as caught:
        parse(text)
    assert (caught.value.code, words in str(caught.value)) == (code, True), str(caught.value)
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize(
    ("text", "option"),
    [
        ('[[["2^(10^10)"]]]', "exponent"),
        ("Group([[(2^9999)^9999]])", "digits"),
        ("Group([[2,1],[1,1]]^999999)", "digits"),
        ("[[[1e999999999]]]", "digits"),
        ("[[[" + "7" * 100_001 + "]]]", "digits"),
        ("Group([[E(10^9)]])", "field-degree"),
        ("Group([[E(101) + E(103)]])", "field-degree"),
        ("Group([[2^(1/10^9)]])", "field-degree"),
        ("K.<a> = NumberField(x^99999 - 2)", "field-degree"),
        ("Group([[Z(2^999)]])", "field-degree"),
        ("Group(IdentityMat(10^9))", "degree"),
        ("Group(E(101) * IdentityMat(400))", "entries"),
        ("x, y = symbols('x y')\nMatrix([[(x**99999 - y**99999)/(x - y)]])", "entries"),
        ("[" * 100_000, "nesting"),
        ("Group([[" + "(" * 101 + "1" + ")" * 101 + "]])", "nesting"),
        ("Group([[" + "-" * 5000 + "1]])", "nesting"),
    ],
    ids=lambda value: value[:30],
)
def test_a_limit_names_its_option(text, option):
    with pytest.raises(LimitReachedError, match=f"--max-{option}\\b"):
        parse(text)


@pytest.mark.parametrize(
    ("text", "name", "enough"),
    [
        ("[[[2]]]", "file_size", 7),
        ("[[[1, 0], [0, 1]]]", "degree", 2),
        ("[[[1, 0], [0, 1]]]", "entries", 4),
        ("[[E(5)]]", "field_degree", 4),
        ("[[[12345]]]", "digits", 5),
        ("[[2^9]]", "exponent", 9),
        ("Group([[2]])", "nesting", 3),
    ],
)
def test_each_limit_is_sharp_and_can_be_raised(text, name, enough):
    assert parse(text, limits=InputLimits(**{name: enough})) == parse(text)
    with pytest.raises(LimitReachedError):
        parse(text, limits=InputLimits(**{name: enough - 1}))


def test_deep_nesting_is_read_once_the_limit_is_raised():
    text = "Group([[" + "1 + 1*(" * 400 + "1" + ")" * 400 + "]])"
    assert parse(text, limits=InputLimits(nesting=500)) == parse("401")


SAMPLES = [
    '{"field": {"generator": "a", "minimal_polynomial": "a^2 - 5", "variables": ["x"]},\n'
    ' "generators": [[["(1 + a)/2", 0.5], [0, "x"]]], "subgroup": [[[1, 2], [0, 1]]]}',
    "gap> a := [[E(8), 0], [0, Sqrt(2)]];; b := PermutationMat((1,2), 2);\n[ [ 0, 1 ] ]\n"
    "gap> G := Group(a, b^a);; H := Subgroup(G, [G.1^-2]);",
    "P<x> := PolynomialRing(GF(3)); K<w> := ext<GF(3) | x^2 + 1>; // c\n"
    "G := sub< GL(2, K) | [w,0, 0,1], GL(2,K)![1,1, 0,1] >;",
    "K.<z> = NumberField(x^3 - 2)\nm = identity_matrix(K, 2)\nm[0,1] = z\nMatrixGroup([m.T, ~m])",
    "from sympy import *\nt = Symbol('t')\n[Matrix([[2**Rational(1,3), t], [0, exp(I*pi/3)]])]",
    'R, x = QQ["x"]\nK, a = number_field(x^2 + 1, "a")\nmatrix_group(K[a 1//2; 0 -1])',
    "[[Mod(x, x^2 - 2), 1; 0, 1]~, matid(2)] \\\\ c",
    "(* c *) a = {{Cos[Pi/5], Root[#^3 - 2 &, 1]}, {0, 2 I}}; {a.a, Inverse[a]}",
    "Matrix group over Finite Field in a of size 3^2 with 2 generators (\n[a 0]  [1 1]\n"
    "[0 1], [0 1]\n)",
    "Title\n\n1 −1/2\n0 √2\n\nSubgroup:\n1 0\n0 2\n",
]
PIECES = [*"()[]{}<>,;.|!^*/-+=#\"'\\\n 0129xE~$:\0é", ":=", "//", "(*", "()", "[]", "QQ", "^-1"]


@st.composite
def damaged(draw):
    text = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        donor = draw(st.sampled_from(SAMPLES))
        cut = draw(st.integers(0, len(donor)))
        new = draw(st.sampled_from(["", donor[cut : cut + 8], *PIECES]))
        text = text[:start] + new + text[start + draw(st.integers(0, 4)) :]
    return text


@pytest.mark.parametrize("text", SAMPLES)
def test_the_samples_are_sound_before_damage(text):
    assert parse(text).degree == 2


@settings(max_examples=600, derandomize=True, deadline=None)
@given(damaged() | st.binary(max_size=20), st.sampled_from([*FORMATS, *[None] * 20]))
def test_damaged_text_gives_a_group_or_one_of_our_errors(text, format):
    try:
        assert isinstance(parse(text, format=format), MatrixGroup)
    except FiniteRankError as error:
        assert len(str(error).splitlines()) == 1


@pytest.mark.parametrize(
    ("key", "value"),
    [("ring", "Z"), ("baseRing", 5), ("p", 5), ("K", "GF(5)"), ("feild", "Q"), ("subgroups", [])],
)
def test_a_key_that_may_be_meant_to_count_is_not_ignored(key, value):
    with pytest.raises(FiniteRankError, match=key.lower()):
        parse(json.dumps({"generators": [[[2]]], key: value}))


def test_other_keys_are_ignored():
    keys = ["order", "degree", "name", "file", "generated", "string", "group", "subgroup_index"]
    assert parse(json.dumps({"generators": [[[2]]], **dict.fromkeys(keys, 5)})) == parse("2")


@pytest.mark.parametrize(
    ("layout", "between_rows", "between_entries"),
    [
        ("Group([[{}]]);", "],\n[", ", "),
        ("[{}]", ";", ","),
        ("{}", "\n", " "),
        ("x![{}]", ",", ","),
    ],
)
def test_a_huge_matrix_is_refused_before_it_is_parsed(
    monkeypatch, layout, between_rows, between_entries
):
    monkeypatch.delattr("finiterank.formats.sessions.program.read_text")
    rows = between_rows.join([between_entries.join(["10"] * 600)] * 600)
    with pytest.raises(LimitReachedError, match="--max-degree"):
        parse(layout.format(rows))


def test_overlapping_threads_leave_the_recursion_limit_as_it_was():
    before = sys.getrecursionlimit()
    first, second = InputLimits(nesting=500).recursion(), InputLimits(nesting=500).recursion()
    first.__enter__(), second.__enter__(), first.__exit__(None, None, None)
    assert sys.getrecursionlimit() > before
    second.__exit__(None, None, None)
    assert sys.getrecursionlimit() == before


@pytest.mark.parametrize(
    "text", ["[[a^2, 0], [0, 0]]", '[["a*a", 0], [0, 0]]', "m := [[a^2, 0], [0, 0]];", "a^2 0\n0 0"]
)
def test_one_matrix_may_be_singular_and_use_the_names_of_a_field(text):
    field = Field((-2, 0, 1))
    assert parse_matrix(text, field) == Matrix.from_rows([[2, 0], [0, 0]], field)


def test_two_matrices_are_not_one():
    with pytest.raises(FiniteRankError, match="one matrix"):
        parse_matrix("[[[1]], [[2]]]", Field())
