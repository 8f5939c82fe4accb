"""Right programs pass, and wrong ones get a small counterexample that replays."""

import json
import shlex
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

import finiterank as fr
from finiterank_properties import catalogue
from finiterank_properties.cli.main import main
from finiterank_properties.conformance.cases import Stage, cases
from finiterank_properties.conformance.checks import check_case, check_question
from finiterank_properties.conformance.outcomes import Status
from finiterank_properties.conformance.program import InProcess
from finiterank_properties.conformance.questions import questions
from finiterank_properties.conformance.shrink import findings
from finiterank_properties.conformance.wire import BadResultError, read_result, write_result
from finiterank_spec.implementation import OPERATIONS

BAUMSLAG = fr.MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]])


def serving(**functions):
    """A command whose operations are these expressions in G."""
    table = ", ".join(f"{name}=lambda G: {body}" for name, body in functions.items())
    source = (
        "import finiterank as fr, types; from finiterank_properties.conformance import serve;"
        f"serve(types.SimpleNamespace({table}))"
    )
    return [sys.executable, "-c", source]


def judged(operation, function, name="abels"):
    question = next(q for q in questions(catalogue.named(name)) if q.operation == operation)
    return check_question(InProcess(SimpleNamespace(**{operation: function})), question, name)


def test_the_template_passes(oracle, adapters):
    options = ["--operation", "is_of_finite_index", "--operation", "order", "--examples", 8]
    options += ["--stage", "catalogue", "--stage", "statements"]
    status, report = oracle("conform", *options, "--", sys.executable, adapters / "template.py")
    assert (status, report["passed"], report["failures"]) == (0, True, [])
    assert report["operations"]["is_of_finite_index"]["right"] > 20
    assert report["operations"]["order"]["unsupported"] > 20
    assert report["statements"]["IsOfFiniteIndex"]["right"] > 20
    assert not Path("conformance-failures").exists()


def test_the_reference_is_right_on_every_operation():
    """Each result survives its JSON form. The shortest cases are tried until all are answered."""
    waiting, program = set(OPERATIONS), InProcess(fr)

    def ask(operation, group):
        result = program.ask(operation, group)
        waiting.discard(operation)
        return result

    watched = SimpleNamespace(ask=ask)
    every = cases(Stage.CATALOGUE, OPERATIONS, 0, 0)
    for case in every:
        assert not [o for o in check_case(watched, case, set(waiting)) if o.evidence]
        if not waiting:
            break
    assert not waiting


def test_a_wrong_answer_is_shrunk_saved_and_replayed(oracle, adapters, capsys):
    command = serving(hirsch_number="fr.hirsch_number(G) - (fr.rank_of_unipotent_radical(G) > 0)")
    options = ["--operation", "hirsch_number", "--stage", "generated", "--examples", 10]
    status, report = oracle("conform", *options, "--junit", "j.xml", "--", *command)
    assert status == 1 and report["right"] and report["wrong"]
    path = report["failures"][0]["file"]
    saved = json.loads(Path(path).read_text())
    assert (fr.load(path).degree, saved["expected"], saved["answer"]) == (2, 1, 0)
    assert len(list(ElementTree.parse("j.xml").iter("failure"))) == report["wrong"]
    assert main(shlex.split(saved["replay"])[1:]) == 1
    assert "answered 0, expected 1" in capsys.readouterr().out
    mended = [sys.executable, adapters / "template.py"]
    assert oracle("conform", "--replay", path, "--", *mended)[0] == 0


def test_a_violated_statement_is_saved_and_replayed(oracle, adapters):
    command = serving(presentation_a="fr.Presentation(len(G.generators), ())")
    options = ["--operation=presentation_a", "--stage=statements", "--examples=0"]
    status, report = oracle("conform", *options, "--", *command)
    failure = next(f for f in report["failures"] if f["statement"] == "Relation lattice")
    assert status == 1 and fr.load(failure["file"]).degree == 1
    assert oracle("conform", "--replay", failure["file"], "--", *command)[1]["wrong"] == 1
    mended = [sys.executable, adapters / "reference.py"]
    assert oracle("conform", "--replay", failure["file"], "--", *mended)[0] == 0


def test_nothing_answered_fails(oracle):
    status, report = oracle("conform", "--operation=index", "--junit=j.xml", "--", *serving())
    assert (status, report["answered"], report["failures"]) == (1, 0, [])
    assert ElementTree.parse("j.xml").getroot().get("failures") == "1"


def test_shrinking_goes_below_the_groups_that_were_asked():
    def blind_to_commutators(group):
        return min(fr.hirsch_number(group), len(group.generators))

    program = InProcess(SimpleNamespace(hirsch_number=blind_to_commutators))
    failure = judged("hirsch_number", blind_to_commutators, "unitriangular-6-dense")
    (found,) = findings(program, [failure])
    assert failure.evidence.size[0] == 6 and found.evidence.size[:2] == (3, 2)
    assert (found.evidence.expected, found.evidence.expected_from) == (3, "reference")


@pytest.mark.parametrize("answer", [False, 0.0, "0", None, [0]])
def test_nothing_passes_for_an_integer(answer):
    assert judged("hirsch_number", lambda _: 0, "trivial").status is Status.RIGHT
    assert judged("hirsch_number", lambda _: answer, "trivial").status is Status.WRONG


def test_one_is_not_true():
    assert judged("is_finite_rank", lambda _: 1).status is Status.WRONG


@pytest.mark.parametrize(("bound", "status"), [(7, "wrong"), (20, "right"), (10**9, "right")])
def test_any_true_bound_is_right(bound, status):
    assert judged("rank_bound", lambda _: bound).status == status


def test_no_statement_refuses_a_loose_bound():
    program = InProcess(SimpleNamespace(rank_bound=lambda _: 10**9))
    chosen = cases(Stage.STATEMENTS, ["rank_bound"], 0, 0)[:15]
    outcomes = [outcome for case in chosen for outcome in check_case(program, case, ["rank_bound"])]
    assert {outcome.status for outcome in outcomes} == {Status.RIGHT}


def test_a_completely_reducible_part_is_judged_by_its_property():
    shear = fr.Matrix.from_rows([[1, 0, 0, 0], [1, 1, 0, 0], [0, 2, 1, 0], [5, 0, 3, 1]])
    answers = [
        (lambda G: fr.completely_reducible_part(G).conjugate(shear), "right"),
        (lambda G: fr.completely_reducible_part(G).generators, "right"),
        (lambda G: G, "wrong"),
        (lambda G: [G.identity] * len(G.generators), "wrong"),
        (lambda G: fr.completely_reducible_part(G).inverses, "wrong"),
        (lambda G: [[[0] * 4] * 4], "wrong"),
    ]
    for function, status in answers:
        assert judged("completely_reducible_part", function).status == status


def test_a_single_block_is_wrong_for_a_group_with_a_radical():
    outcome = judged("completely_reducible_form", lambda G: fr.BlockForm(G.identity, (4,)))
    assert outcome.status is Status.WRONG


def test_words_have_two_forms():
    word = read_result("word_for", [-1, 2, 2], BAUMSLAG)
    assert read_result("word_for", write_result(word), BAUMSLAG).letters() == [-1, 2, 2]


@pytest.mark.parametrize("word", [[3], [True], {"program": [[0, 0]]}, {"program": [1, [0, -1]]}, 1])
def test_bad_words(word):
    with pytest.raises(BadResultError):
        read_result("word_for", word, BAUMSLAG)


@pytest.mark.long
def test_the_pytest_suite_under_xdist(tmp_path):
    pytest.importorskip("xdist")
    (tmp_path / "test_mine.py").write_text(
        "import finiterank as fr, types\n"
        "from finiterank_properties.conformance import suite\n"
        "test_right = suite(fr, operations=['is_arithmetic'], examples=0)\n"
        "test_wrong = suite(types.SimpleNamespace(is_arithmetic=lambda G, L: True), examples=0)\n"
        "test_empty = suite(object())\n"
    )
    command = [sys.executable, "-m", "pytest", "-q", "-n", "2", "--junit-xml", "j.xml"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    tests = list(ElementTree.parse(tmp_path / "j.xml").iter("testcase"))
    failed = {t.get("name").partition("[")[0] for t in tests if t.find("failure") is not None}
    assert failed == {"test_wrong", "test_empty"}
    assert sum(t.get("name").startswith("test_right") and not len(t) for t in tests) > 4
    assert "answered true, expected false" in run.stdout
