"""Each bug is wrong where it says, and right on plain inputs; the suites catch every one."""

from operator import attrgetter

import pytest

import finiterank as fr
from finiterank import MatrixGroup
from finiterank_properties import Mistake, bugs, catalogue
from finiterank_properties.bugs import BUGS, stages
from finiterank_properties.conformance.cases import Case, Stage
from finiterank_properties.conformance.checks import check_question
from finiterank_properties.conformance.outcomes import Status
from finiterank_properties.conformance.program import InProcess
from finiterank_properties.conformance.run import first_failure
from finiterank_properties.vectors.measure import default_vectors, first_failed_vector
from finiterank_spec.implementation import OPERATIONS

each_bug = pytest.mark.parametrize("bug", BUGS, ids=attrgetter("name"))


@each_bug
def test_the_example_refutes_the_bug_and_not_the_reference(bug):
    assert bug.example.refutes(bug.function)
    assert not bug.example.refutes(getattr(fr, bug.operation))


def test_the_collection_covers_every_operation():
    assert len({bug.name for bug in BUGS}) == len(BUGS) >= 40
    assert {bug.operation for bug in BUGS} == set(OPERATIONS)
    assert all(bug.mechanism and bug.example.reason for bug in BUGS)


def test_the_other_operations_stay_right():
    program = bugs.named("no_brackets").implementation
    heisenberg = catalogue.named("heisenberg").group
    assert (program.rank_u(heisenberg), program.hirsch_number(heisenberg)) == (2, 3)


@pytest.mark.parametrize("name", ["abels", "seifert-2", "screw-5", "heisenberg-gaussian"])
def test_the_stages_are_right_without_a_bug(name):
    known = catalogue.named(name)
    seeds = stages.radical_generators(known.group)
    assert stages.closure_rank(seeds, known.group) == known.unipotent_radical_rank


@pytest.mark.parametrize("sieve", [stages.modular_sieve(101), stages.floating_sieve(1e-9)])
def test_the_inexact_sieves_are_right_on_small_entries(sieve):
    seeds = stages.logarithms(catalogue.named("filiform-7").group.generators)
    assert len(stages.lie_algebra(seeds, sieve=sieve)) == 7


def test_unknown_names_are_refused():
    with pytest.raises(ValueError, match="no bug"):
        bugs.named("none")
    with pytest.raises(ValueError, match="no operation"):
        bugs.bug("rank", Mistake.TORSION, bugs.example(MatrixGroup([[[1]]]), 0, "It is trivial."))


@pytest.mark.long
@each_bug
@pytest.mark.parametrize("suite", [first_failure, first_failed_vector])
def test_it_is_caught_by_a_wrong_answer(suite, bug):
    # A crash would not show that the suite sees the bug's own mechanism.
    outcome = suite(bug.implementation, bug.operations)
    assert outcome is not None
    assert outcome.status is Status.WRONG, outcome.message


@pytest.mark.long
@each_bug
def test_it_is_right_on_some_named_input(bug):
    program = InProcess(bug.implementation)
    named = (v for v in default_vectors() if v.case.stage is Stage.CATALOGUE)
    asked = (v.question for v in named if v.question.operation == bug.operation)
    assert any(check_question(program, q, "").status is Status.RIGHT for q in asked)


def test_no_hard_input_lies_idle():
    # An input that lacks a fact, such as finite rank, would silently be asked nothing.
    hard = [Case(Stage.HARD, "hard", i) for i in range(len(catalogue.hard_inputs()))]
    assert [case.label for case in hard if not case.default_questions()] == []
