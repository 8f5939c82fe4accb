"""What we write, we read back equal; and free text stays inert."""

import ast
import json
import re
from fractions import Fraction
from importlib.resources import files

import jsonschema
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from finiterank import Field, Matrix, MatrixGroup
from finiterank.formats import WRITERS, GroupFile, parse, parse_file, to_json_object, write

SCHEMA = json.loads(files("finiterank.formats").joinpath("group.schema.json").read_text("utf-8"))
X = Field(variables=["x"]).variable("x")
T = Field(characteristic=2, variables=["s", "end"]).variable("end")
FIELDS = [
    Field(),
    Field((-1, 0, 2)),
    Field((-2, 0, 0, 1), "theta"),
    Field((1, 0, 1), "i", generator_value="-I"),
    Field((1, 0, -10, 0, 1), generator_value="sqrt(2) + sqrt(3)"),
    Field((1, 1, 1), "E"),
    Field((3, 0, 1), "x"),
    Field(characteristic=7),
    Field((1, 0, 1), "w", 3),
    Field((1, 1, 1), "e", 2, ["t"]),
    Field(variables=["y", "x"]),
    Field(characteristic=5, variables=["a"]),
    Field((1, 0, 1), "α", variables=["end", "t1"], generator_value="I"),
    Field((-(X**3) - 1, 0, 1), "y", variables=["x"]),
    Field((-1 / T, 1, 1), "E", 2, ["s", "end"]),
]
HOSTILE = 'x\nExec("ls");\r*/ \\\n"; coding: utf-7 ^^M\\input{x} \u2028\x0c\x00 Prüfer −\\'


@st.composite
def elements(draw, field):
    big = st.integers(-3, 3) | st.integers(-(10**30), 10**30)
    total = field.element(0)
    for _ in range(draw(st.integers(0, 2))):
        term = field.alpha ** draw(st.integers(0, 2)) * draw(big) / draw(st.sampled_from([1, 11]))
        for name in field.variables:
            term *= (field.variable(name) - draw(st.integers(0, 1))) ** draw(st.integers(-1, 2))
        total += term
    return total


@st.composite
def groups(draw, field, degree):
    def triangular(lower):
        size = range(degree)
        rows = [[draw(elements(field)) if (i >= j) == lower else 0 for j in size] for i in size]
        for i in size:
            rows[i][i] = rows[i][i] or 1
        return Matrix.from_rows(rows, field)

    count = draw(st.integers(1, 2))
    return MatrixGroup([triangular(True) * triangular(False) for _ in range(count)])


@st.composite
def group_files(draw):
    some_group = groups(draw(st.sampled_from(FIELDS)), draw(st.integers(1, 3)))
    description = draw(st.none() | st.just(HOSTILE) | st.text())
    return GroupFile(draw(some_group), draw(st.none() | some_group), description)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(group_files())
def test_round_trips(file):
    for to in ("json", "magma", "sage", "gap")[: 4 - file.group.field.is_algebraic_function_field]:
        text = write(file, to)
        assert parse_file(text) == parse_file(text.encode(), format=to) == file, text
    written = json.loads(write(file, "json"))
    assert written == to_json_object(file.group, file.subgroup, file.description)
    jsonschema.validate(written, SCHEMA)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(group_files())
def test_what_is_printed_reads_back(file):
    group = file.group
    names = {"MatrixGroup": MatrixGroup, "Field": Field, "parse": parse}
    assert eval(repr(group), names) == group
    if group.field.generator != "E" and not group.field.generator_value:
        assert parse(str(group)) == group, str(group)


@pytest.mark.parametrize("to", WRITERS[:-1])
def test_long_integers_round_trip(to):
    file = GroupFile(
        MatrixGroup([Matrix.from_rows([[Fraction(10**5000 + 1, 3), 0], [10**4400, 1]])])
    )
    assert parse_file(write(file, to)) == file


@pytest.mark.parametrize(
    ("to", "comment"), [("gap", "# "), ("magma", "// "), ("sage", "# "), ("latex", "% ")]
)
def test_a_description_adds_one_comment_line_and_nothing_else(to, comment):
    group = MatrixGroup([[[2]]])
    first, *rest = write(GroupFile(group, None, HOSTILE), to).splitlines()
    assert rest == write(GroupFile(group), to).splitlines()
    assert first.startswith(comment) and first.isprintable() and not first.endswith("\\")
    assert to != "latex" or "^^" not in first


def test_a_description_declares_no_encoding_to_python():
    text = write(GroupFile(MatrixGroup([[[2]]]), None, "coding: utf-7 +AAo-import os"), "sage")
    assert [type(s) for s in ast.parse(text.encode()).body] == [ast.Assign, ast.Assign]


@pytest.mark.parametrize("field", [f for f in FIELDS if not {"end", "a"} & {*f.variables}], ids=str)
def test_our_latex_reads_back(field):
    entry = field.alpha / 3 + 2 if field.characteristic != 3 else field.alpha
    entry *= field.variable(field.variables[0]) ** 11 if field.variables else 1
    group = MatrixGroup([Matrix.from_rows([[entry, -1], [0, 1]], field)])
    read = parse_file(write(GroupFile(group, group, "over GF(5)"), "latex"))
    assert read.group == read.subgroup
    assert repr(read.group.generators) == repr(group.generators) or field.generator_value


def test_latex():
    text = write(GroupFile(parse("[[Sqrt(2)/2, 1], [0, -3]]")), "latex")
    assert r"\begin{pmatrix} \frac{1}{2} a & 1 \\ 0 & -3 \end{pmatrix}" in text
    assert re.search(r"\\mathbb\{Q\}\(a\).*a = \\sqrt\{2\}", text)


@pytest.mark.parametrize(
    "wrong",
    [
        {},
        {"generators": []},
        {"generators": [[1]]},
        {"generators": [[[True]]]},
        {"generators": [[[1]]], "field": {"generator": "a"}},
    ],
)
def test_the_schema_refuses(wrong):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(wrong, SCHEMA)
