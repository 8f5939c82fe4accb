"""When a run may say that it passed, and what a saved failure says."""

import json
import sys
from pathlib import Path
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

import finiterank as fr
from finiterank_properties import catalogue
from finiterank_properties.conformance import saved, suite
from finiterank_properties.conformance.blame import blamed
from finiterank_properties.conformance.cases import Stage, cases
from finiterank_properties.conformance.checks import check_case, check_question
from finiterank_properties.conformance.program import InProcess, under_test
from finiterank_properties.conformance.question import Question
from finiterank_properties.conformance.questions import questions
from finiterank_spec.implementation import Implementation

STORED = sorted(Path(__file__).with_name("failures-version-1").iterdir())
# The program on which release 0.1 saved those files.
FAULTY = SimpleNamespace(
    presentation_a=lambda G: fr.Presentation(len(G.generators), ()),
    rank_bound=fr.hirsch_number,
    hirsch_number=lambda G: min(fr.hirsch_number(G), len(G.generators)),
    completely_reducible_part=lambda G: G,
)
GIVES_UP = """
import json, sys
for request in map(json.loads, sys.stdin):
    generators, reply = request["group"]["generators"], {"unsupported": True, "reason": sys.argv[1]}
    if len(generators[0]) == 1:
        reply = {"result": True}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
"""


@pytest.mark.parametrize(("reason", "expected"), [("undecided", 1), ("not my kind of group", 0)])
def test_a_program_that_mostly_gives_up_does_not_pass(oracle, reason, expected):
    options = ["--operation=is_finite_rank", "--stage=catalogue", "--junit=j.xml"]
    status, report = oracle("conform", *options, "--", sys.executable, "-c", GIVES_UP, reason)
    assert (status, report["passed"], report["failures"]) == (expected, not expected, [])
    assert report["mostly_undecided"] == ["is_finite_rank"] * expected
    assert ElementTree.parse("j.xml").getroot().get("failures") == str(expected)


def test_a_program_that_mostly_gives_up_does_not_pass_under_pytest():
    def is_finite(group):
        if group.degree > 1:
            raise fr.LimitReachedError("too large")
        return fr.is_finite(group)

    test = suite(SimpleNamespace(is_finite=is_finite), examples=0)
    with pytest.raises(pytest.fail.Exception, match="is_finite is mostly undecided"):
        test(None)


def test_a_violated_statement_names_the_wrong_operation(tmp_path):
    """The claim asks for the part first and its rank last, and the part is at fault."""
    program = InProcess(
        SimpleNamespace(
            completely_reducible_part=lambda G: [G.identity] * len(G.generators), rank_cr=fr.rank_cr
        )
    )
    operations = ["completely_reducible_part", "rank_cr"]
    every = (
        o
        for c in cases(Stage.STATEMENTS, operations, 0, 0)
        for o in check_case(program, c, operations)
    )
    failure = next(o for o in every if o.subject == "HirschNumber" and o.evidence)
    assert failure.evidence.exchanges[-1].operation == "rank_cr"
    file = saved.save(blamed(failure), tmp_path, ["mine"], 10)
    assert (file["operation"], file["statement"]) == ("completely_reducible_part", "HirschNumber")
    (replay,) = saved.load(Path(file["file"]))
    assert (replay.check(program).status, replay.check(InProcess(fr)).status) == ("wrong", "right")


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_failures_of_version_1_replay(path):
    (replay,) = saved.load(path)
    assert replay.check(InProcess(FAULTY)).status == "wrong"
    assert replay.check(InProcess(fr)).status == "right"


@pytest.mark.parametrize(
    "change",
    [{"claim": "Other words."}, {"statement": "Gone"}]
    + [{"case": {"source": "groups", "number": n, "seed": 0}} for n in (2, 10**6)],
)
def test_a_failed_statement_replays_when_the_catalogue_has_changed(tmp_path, change):
    path = tmp_path / "old.json"
    path.write_text(json.dumps(json.loads(STORED[-1].read_text()) | change))
    (replay,) = saved.load(path)
    assert replay.check(InProcess(FAULTY)).status == "wrong"
    assert replay.check(InProcess(fr)).status == "right"


def test_a_subclass_of_the_released_protocol_lacks_the_later_operations():
    class Mine(Implementation):
        pass

    later = ["is_nilpotent", "is_polycyclic", "is_abelian", "presentation"]
    asked = questions(catalogue.named("heisenberg"), later)
    assert [check_question(InProcess(Mine()), q, "").status for q in asked] == ["unsupported"] * 4


def test_only_a_first_fault_on_a_later_kind_of_question_is_excused():
    def rank(group):
        return 1 // (group.degree - 1)

    def statuses(field, *degrees):
        program = under_test(InProcess(SimpleNamespace(hirsch_number=rank)))
        groups = [fr.MatrixGroup([fr.Matrix.identity(n, field)]) for n in degrees]
        asked = [Question("hirsch_number", (group,), 0) for group in groups]
        check_question(
            program, Question("hirsch_number", (fr.MatrixGroup([[[1, 0], [0, 1]]]),), 1), ""
        )
        return [check_question(program, question, "").status for question in asked]

    assert statuses(fr.Field(variables=["x"]), 1, 3) == ["unsupported", "unsupported"]
    assert statuses(fr.Field(variables=["x"]), 3, 1) == ["right", "crash"]
    assert statuses(fr.Field(), 1, 3) == ["crash", "right"]
