"""``finiterank-oracle audit FILE.py``: what refutes a user's conjecture, and what must not."""

import json
from pathlib import Path
from textwrap import dedent

import pytest

import finiterank as fr
from finiterank.formats import from_json_object
from finiterank_properties import KnownGroup, conjecture
from finiterank_properties.audit import Status, run_audit
from finiterank_properties.cli.main import main
from finiterank_spec.domains import SUBGROUPS, listed

EXAMPLES = Path(__file__).parents[2] / "examples" / "conjectures"
HEADER = "from finiterank_properties import conjecture\n"


def audit(capsys, *arguments):
    status = main(["audit", *map(str, arguments), "--json"])
    return status, json.loads(capsys.readouterr().out)


def written(tmp_path, text):
    path = tmp_path / "my conjecture.py"
    path.write_text(HEADER + dedent(text), encoding="utf-8")
    return path


def counterexample(row):
    return from_json_object(row["failures"][0]["group_file"]).group


def test_the_bound_h_plus_n_is_refuted_by_the_pauli_group(capsys):
    status, found = audit(capsys, EXAMPLES / "rank_bound.py")
    (row,) = found["statements"]
    assert (status, found["passed"], row["status"]) == (1, False, "refuted")
    assert "pruefer_rank = 3, hirsch_number = 0, degree = 2" in row["failures"][0]["reason"]
    assert fr.order(counterexample(row)) == 16


def test_a_torsion_free_group_that_is_not_polyrational_is_found(capsys):
    status, found = audit(capsys, EXAMPLES / "polyrational.py")
    (row,) = found["statements"]
    assert (status, row["status"]) == (1, "refuted")
    # The Hantzsche–Wendt group is the least such: each with h ≤ 2 maps onto Z.
    assert fr.hirsch_number(counterexample(row)) == 3


def verdict(test, **facts):
    group = KnownGroup("G", "", fr.MatrixGroup([[[2]]]), **facts)
    statement = conjecture(over=listed("one group", lambda: [group]))(test)
    (finding,) = run_audit([statement], examples=0, shrink=False).findings
    (found,) = finding.verdicts[0]
    return str(found)


def swallowing(G):
    try:
        return G.abelian
    except Exception:
        return False


@pytest.mark.parametrize(
    "test",
    [
        lambda G: G.polyrational,
        lambda G: not G.polyrational,
        lambda G: G.hirsch_number + 1 > 0,
        lambda G: G.order is None,
        lambda G: G.pruefer_rank < 10**6,
        swallowing,
    ],
)
def test_a_fact_that_is_not_known_decides_nothing(test):
    assert verdict(test) == "undecided"


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        (lambda G: G.pruefer_rank <= 4, "confirmed"),
        (lambda G: G.pruefer_rank <= 3, "undecided"),
        (lambda G: G.pruefer_rank != 3, "undecided"),
        (lambda G: G.pruefer_rank <= 1, "violated"),
    ],
)
def test_a_pruefer_rank_between_bounds_decides_what_all_its_values_do(test, expected):
    assert verdict(test, pruefer_lower=2, pruefer_upper=4) == expected


def test_infinite_numbers():
    assert verdict(lambda G: G.order is None, finite=False) == "confirmed"
    assert verdict(lambda G: G.pruefer_rank < 10**6, finite_rank=False) == "violated"


def test_a_generated_counterexample_is_shrunk():
    @conjecture(given=lambda G: G.name == "unipotent")
    def few_generators(G):
        return len(G.generators) < 3

    def found(shrink):
        (finding,) = run_audit([few_generators], examples=5, shrink=shrink).findings
        return from_json_object(finding.failures[0].group_file).group

    small = found(shrink=True)
    assert (small.degree, len(small.generators), small.field.degree) == (2, 3, 1)
    assert len(repr(small)) < len(repr(found(shrink=False)))


def test_a_true_conjecture_on_pairs_passes():
    @conjecture(over=SUBGROUPS, given=lambda pair: pair.index is None)
    def rank_drops(pair):
        return fr.hirsch_number(pair.subgroup.group) < pair.group.hirsch_number

    assert run_audit([rank_drops], examples=1, jobs=2).findings[0].status is Status.PASSED


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("G.hirsh_number > 0", "AttributeError"),
        ("(G.degree > 0, False)", "must return True or False"),
        ("exit(0)", "SystemExit"),
    ],
)
def test_a_mistake_in_a_conjecture_is_no_refutation(capsys, tmp_path, body, reason):
    path = written(tmp_path, f"@conjecture\ndef mine(G):\n    return {body}\n")
    status, found = audit(capsys, path, "--examples", "0")
    (row,) = found["statements"]
    assert (status, row["status"], row["failures"][0]["is_error"]) == (1, "failed", True)
    assert reason in row["failures"][0]["reason"]


def test_a_mostly_undecided_conjecture_gives_status_3(capsys, tmp_path):
    path = written(tmp_path, "@conjecture\ndef mine(G):\n    return G.degree == 1 or None\n")
    status, found = audit(capsys, path, "--examples", "0")
    assert (status, found["passed"], found["statements"][0]["status"]) == (3, False, "undecided")


def test_a_file_mixes_with_ids_and_its_output_stays_out_of_the_report(capsys, tmp_path):
    path = written(
        tmp_path,
        '''
        print("loading")
        @conjecture
        def mine(G):
            """<script>n > 0</script>"""
            print("testing")
            return G.degree > 0
        ''',
    )
    page = tmp_path / "audit.html"
    status, found = audit(capsys, path, "4.1.1", "--examples", "0", "--html", page)
    assert (status, [row["id"] for row in found["statements"]]) == (0, ["Section 4.1.1", "mine"])
    assert "&lt;script&gt;n &gt; 0" in page.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "declares nothing"),
        ("def f(:\n", "line 2"),
        ("\n1 / 0\n", "line 3: ZeroDivisionError"),
        ("raise SystemExit\n", "line 2: SystemExit"),
        ("@conjecture(over='groups')\ndef f(G): return True\n", "takes a domain"),
        ("@conjecture(given=True)\ndef f(G): return True\n", "given=FUNCTION"),
        ("@conjecture\ndef f(G): return False\n" * 2, "two statements are called f"),
    ],
)
def test_a_bad_file_gives_status_2(capsys, tmp_path, text, message):
    status, found = audit(capsys, written(tmp_path, text))
    assert (status, found["error"]) == (2, "bad_input")
    assert message in found["message"]


def test_a_missing_file_gives_status_2(capsys, tmp_path):
    assert audit(capsys, tmp_path / "none.py")[0] == 2
