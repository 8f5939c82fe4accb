"""Radicals and roots of unity keep their values, and generate the right field."""

import cmath
import math
from fractions import Fraction

import pytest
import sympy
from flint import fmpq
from hypothesis import given, settings
from hypothesis import strategies as st

from finiterank import Field, Matrix, MatrixGroup
from finiterank.entries.expressions import read_polynomial
from finiterank.entries.plain_entries import plain_polynomial
from finiterank.errors import BadFieldError
from finiterank.formats import InputLimits, over_common_field, parse

SEEDED = settings(max_examples=60, derandomize=True, deadline=None)


def root_of_unity(n):
    return cmath.exp(2j * cmath.pi / n)


def complex_value(element):
    """By SymPy's own reading of the generator's value, which is our output and so safe."""
    names = {"E": lambda n: sympy.exp(2 * sympy.pi * sympy.I / n)}
    generator = sympy.sympify(element.field.generator_value or "0", names).evalf(80)
    terms = (sympy.Rational(str(c)) * generator**k for k, c in enumerate(element.coefficients))
    return complex(sympy.expand(sum(terms)))


def entries_of(*texts):
    """The numbers, each read as the corner of a unipotent matrix."""
    group = parse("[" + ", ".join(f"[[1, {text}], [0, 1]]" for text in texts) + "]")
    return [g[0, 1] for g in group.generators]


@pytest.mark.parametrize(
    "zero",
    [
        "E(8) + E(8)^7 - Sqrt(2)",
        "Sqrt(-3) - E(3) + E(3)^2",
        "Sqrt(-2)*Sqrt(-3) + Sqrt(6)",
        "Sqrt(5 + 2*Sqrt(6)) - Sqrt(2) - Sqrt(3)",
        "Sqrt(3 - 2*Sqrt(2)) - Sqrt(2) + 1",
        "Sqrt(1 - Sqrt(2)) - I*Sqrt(Sqrt(2) - 1)",
        "Sqrt(E(5) + E(5)^4 - 1) - I*Sqrt(1 - EB(5))",
        "(-8)^(1/3) - 2*E(6)",
        "(-4)^(1/4) - 1 - I",
        "(2 + Sqrt(5))^(1/3) - GoldenRatio",
        "(4/27)^(1/6)*Sqrt(3) - 2^(1/3)",
        "Sqrt(I) - E(8)",
        "Sqrt(-I) - E(8)^7",
        "EB(7) - E(7) - E(7)^2 - E(7)^4",
        "EC(7) - E(7) - E(7)^6",
        "EI(3) - ER(-3)",
        "2*cos(pi/5) - GoldenRatio",
        "tan(pi/3) - 2*sin(2*pi/3)",
        "exp(-2*pi*I/5)*E(5) - 1",
        "CRootOf(x^2 - 2, 0) + sqrt(2)",
        "Sqrt(2*1009^2*1013) - 1009*Sqrt(2026)",
    ],
)
def test_identities(zero):
    (entry,) = entries_of(zero)
    assert (entry.field, bool(entry)) == (Field(), False)


@pytest.mark.parametrize(
    ("texts", "degree", "value"),
    [
        (["Sqrt(2)*Sqrt(3)"], 2, "sqrt(6)"),
        (["E(5) + E(5)^4"], 2, "sqrt(5)"),
        (["E(3)", "I"], 4, "E(12)"),
        (["E(24)^3"], 4, "E(8)"),
        (["Sqrt(3)", "E(12)"], 4, "E(12)"),
        (["E(7) + E(7)^6"], 3, None),
        (["2^(1/3)", "E(3)"], 6, "2^(1/3) + E(3)"),
        (["2^(1/3)", "2^(1/2)"], 6, None),
        (["Sqrt(2 + Sqrt(2))", "Sqrt(2 - Sqrt(2))"], 4, "sqrt(sqrt(2) + 2)"),
        (["Sqrt(2)", "Sqrt(3)", "Sqrt(5)", "E(12)", "2^(1/3)"], 48, None),
    ],
)
def test_the_field_is_the_one_that_the_entries_generate(texts, degree, value):
    field = entries_of(*texts)[0].field
    assert field.degree == degree
    assert value in (None, field.generator_value)


ATOMS = {
    **{f"Sqrt({n})": cmath.sqrt(n) for n in (2, 3, -2, -3, 12)},
    **{f"E({n})": root_of_unity(n) for n in (3, 4, 6, 8, 12)},
    "2^(1/3)": 2 ** (1 / 3),
    "(-2)^(2/3)": (-2 + 0j) ** (2 / 3),
    "Sqrt(1 - Sqrt(3))": cmath.sqrt(1 - math.sqrt(3)),
    "1/2": 0.5,
}
TERMS = st.tuples(
    st.sampled_from(sorted(ATOMS)), st.integers(-3, 3), st.sampled_from(sorted(ATOMS))
)


@SEEDED
@given(st.lists(TERMS, min_size=1, max_size=2))
def test_entries_keep_their_complex_values(terms):
    entries = entries_of(*(f"{a} + {k}/({b})" for a, k, b in terms))
    for entry, (a, k, b) in zip(entries, terms, strict=True):
        assert complex_value(entry) == pytest.approx(ATOMS[a] + k / ATOMS[b], abs=1e-9)


def test_real_and_principal_roots_differ():
    assert parse("{{CubeRoot[-8]}}") == parse("QQ[cbrt(-8);]") == MatrixGroup([[[-2]]])
    principal = parse("[Matrix([[cbrt(-8)]])]").generators[0][0, 0]
    assert complex_value(principal) == pytest.approx(2 * root_of_unity(6))


@pytest.mark.parametrize("text", ["0.5", "-0.1", "0.0625", "2.75", "1.001", "1e-6", "0.35", "3.0"])
def test_short_decimals_are_exact(text):
    assert parse(f"[[[{text}]]]") == MatrixGroup([Matrix.from_rows([[Fraction(text)]])])


@pytest.mark.parametrize("form", ["[[[%s]]]", '[[["%s"]]]', "Group([[%s]])", "%s"])
def test_integers_of_many_digits(form):
    assert parse(form % ("1" + "0" * 5000)) == MatrixGroup([Matrix.from_rows([[10**5000]])])


PIECES = [
    "a",
    "a^2",
    "b",
    "0",
    "3",
    "12",
    "1/2",
    "*a",
    "/3",
    "/0",
    " + ",
    " - ",
    "-",
    " ",
    "(",
    ")",
]


@settings(max_examples=1500, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from([*PIECES, "^", "*", "^3"]), min_size=1, max_size=6).map("".join))
def test_the_fast_path_agrees_with_the_grammar_wherever_it_answers(text):
    fast = plain_polynomial(text, "a", 40, InputLimits())
    if fast is not None:
        slow = read_polynomial(text, "a", InputLimits())
        assert fast == slow + [0] * (40 - len(slow))


@SEEDED
@given(st.lists(st.fractions(max_denominator=50), min_size=4, max_size=4))
def test_the_fast_path_takes_what_we_and_sympy_write(coefficients):
    exact = [fmpq(c.numerator, c.denominator) for c in coefficients]
    theirs = sum(sympy.Rational(c) * sympy.Symbol("a") ** k for k, c in enumerate(coefficients))
    for text in (repr(Field((2, 0, 0, 0, 1)).polynomial(exact)), str(theirs).replace("**", "^")):
        assert plain_polynomial(text, "a", 4, InputLimits()) == exact
        slow = read_polynomial(text, "a", InputLimits())
        assert slow + [0] * (4 - len(slow)) == exact


def over(field, entry="a"):
    return MatrixGroup([[[entry]]], field)


def test_common_fields_respect_values():
    plus, minus = (Field((-2, 0, 1), generator_value=v) for v in ("sqrt(2)", "-sqrt(2)"))
    groups = over_common_field(over(plus), over(minus), parse("[[E(8)]]"), parse("3"))
    values = [complex_value(group.generators[0][0, 0]) for group in groups]
    assert values == pytest.approx([math.sqrt(2), -math.sqrt(2), root_of_unity(8), 3])


def test_one_polynomial_under_two_names_is_one_field():
    first, second = over_common_field(over(Field((-2, 0, 1))), over(Field((-2, 0, 1), "w"), "w"))
    assert first == second == over(Field((-2, 0, 1)))
    first, second = over_common_field(over(Field((-2, 0, 1))), parse("[[Sqrt(2)]]"))
    assert first == second


def test_function_fields_are_joined_by_the_names_of_their_variables():
    x, y = over_common_field(over(Field(variables=["x"]), "1/x"), over(Field(variables=["y"]), "y"))
    both = Field(variables=["x", "y"])
    assert (x, y) == (over(both, "1/x"), over(both, "y"))


@pytest.mark.parametrize("other", [Field((-3, 0, 1)), Field((2, 0, 1), characteristic=5)])
def test_unrelated_fields_are_not_joined(other):
    with pytest.raises(BadFieldError):
        over_common_field(over(Field((-2, 0, 1))), over(other))
