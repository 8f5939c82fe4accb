"""The file of ``finiterank bridge gap``, in real GAP."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from finiterank.formats.gap_bridge import gap_bridge

pytestmark = pytest.mark.long

# The affine group of a line on the multiplier m: its Hirsch number is that of ⟨m⟩, plus the rank
# of Z[m, 1/m].
AFFINE = """
Affine := m -> Group([[m, 0 * m], [0 * m, m^0]], [[m^0, m^0], [0 * m, m^0]]);;
x := Indeterminate(Rationals, "x");;
Cubic := AlgebraicExtension(Rationals, x^3 - 2);;
"""
HIRSCH_NUMBERS = {
    "Affine(2)": 2,
    "Affine(-1/3)": 2,
    "Affine(E(5))": 4,
    "Affine(1 + Sqrt(101))": 3,
    "Affine(RootOfDefiningPolynomial(Cubic))": 4,
    "Affine(RootOfDefiningPolynomial(AlgebraicExtension(CF(4), x^2 - 3)) + E(4))": 5,
    "Group([[x, 0], [0, 1 / (x + E(3))]] * x^0, [[2, 0], [0, 1]] * x^0)": 2,
    "Group([[Indeterminate(GF(4)) * Z(4)]], [[Indeterminate(GF(4)) + Z(4)]])": 2,
    "GL(3, 4)": 0,
    "TrivialSubgroup(GL(2, Integers))": 0,
    "Group(List([1 .. 30], i -> [[Primes[i]]]))": 30,
}
ORDERS = {
    "SL(2, 9)": 720,
    "Group([[Z(2, 20)^1023]])": 1025,
    "Group([[0, -1], [1, 0]] * ZmodnZObj(1, 100003))": 4,
    "Affine(RootOfDefiningPolynomial(AlgebraicExtension(GF(3), X(GF(3))^2 + 1)))": 36,
    "ImfMatrixGroup(2, 2, 1)": 12,
    "Affine(2)": "infinity",
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("bridge")
    line = [sys.executable, "-m", "finiterank", "bridge", "gap"]
    (folder / "finiterank.g").write_bytes(subprocess.check_output(line))
    return folder


@pytest.fixture
def ask(folder, run_gap):
    def ask(*expressions, before=""):
        prints = "".join(f'Print({e}, "\\n");\n' for e in expressions)
        return run_gap(f'Read("{folder}/finiterank.g");{AFFINE}{before}\n{prints}')

    return ask


def test_hirsch_numbers_over_each_kind_of_field(ask):
    lines, errors = ask(*(f"FiniteRank({group}).hirsch_number" for group in HIRSCH_NUMBERS))
    assert (lines, errors) == ([str(h) for h in HIRSCH_NUMBERS.values()], "")


def test_orders(ask):
    lines, errors = ask(*(f"FiniteRankClassify({group}).order" for group in ORDERS))
    assert (lines, errors) == ([str(order) for order in ORDERS.values()], "")


def test_subgroups_and_elements(ask):
    lines, errors = ask(
        "FiniteRank(SL(2, Integers)).finite_rank",
        "FiniteRankIndex(G, Group([[4, 0], [0, 1]], [[1, 3], [0, 1]])).index",
        "FiniteRankIndex(G, Group([[1, 3], [0, 1]])).index",
        "ResultOfStraightLineProgram(FiniteRankContains(G, m).word, GeneratorsOfGroup(G)) = m",
        "ResultOfStraightLineProgram(FiniteRankContains(G, m^0).word, GeneratorsOfGroup(G)) = m^0",
        "FiniteRankContains(G, [[1, E(3)], [0, 1]]).contains",
        "FiniteRankContains(G, 0 * m).contains",
        before="G := Affine(2);; m := [[1/4, 5/8], [0, 1]];;",
    )
    assert (lines, errors) == (["false", "6", "infinity", "true", "true", "false", "false"], "")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("FiniteRankIndex(Affine(2), Affine(3))", "does not lie in the group"),
        ('FiniteRank(GL(2, 3), ["--no-such-option"])', "unrecognized arguments"),
        ("FiniteRank(SymmetricGroup(3))", "a matrix is needed"),
        ("FiniteRank(SL(2, Integers mod 4))", "does not lie in a field that we take"),
    ],
)
def test_our_errors_become_errors_of_gap(ask, call, message):
    lines, errors = ask(call)
    assert not lines and "Error, finiterank: " in errors and message in " ".join(errors.split())


def test_a_path_stays_text(run_gap, tmp_path):
    path = '/a "b"\\;QUIT;\né $(c)'
    (tmp_path / "f.g").write_text(gap_bridge([path]))
    lines, _ = run_gap(f'Read("{tmp_path}/f.g"); Print(List(FiniteRankCommand[1], IntChar));')
    assert json.loads("".join(lines)) == list(path.encode())


def conform(gap_line, folder, script, *operations):
    options = [word for operation in operations for word in ("--operation", operation)]
    line = [Path(sys.executable).with_name("finiterank-oracle"), "conform", "--json", *options]
    done = subprocess.run([*line, "--", *gap_line, script], cwd=folder, capture_output=True)
    return done.returncode, json.loads(done.stdout)


def test_the_template_passes_conformance(gap_line, folder):
    shutil.copy(Path(__file__).parents[2] / "examples/adapters/template.g", folder)
    status, report = conform(gap_line, folder, "template.g", "is_abelian")
    assert (status, report["failures"]) == (0, []) and report["right"] > 50


def test_matrices_travel_back_and_a_wrong_function_is_caught(gap_line, folder):
    (folder / "mine.g").write_text("""Read("finiterank.g");
    FiniteRankServe(rec(
        is_abelian := G -> IsAbelian(Group(GeneratorsOfGroup(G)[1])),
        completely_reducible_part := function(G)
            if ForAll(GeneratorsOfGroup(G), IsDiagonalMat) then return G; fi;
            return "unsupported";
        end));
    """)
    status, report = conform(gap_line, folder, "mine.g", "completely_reducible_part")
    assert report["failures"] == [] and report["right"] > 5
    status, report = conform(gap_line, folder, "mine.g", "is_abelian")
    assert status == 1 and report["failures"]
