"""From a failure to the smallest one that can be found in a few seconds."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from time import monotonic

from finiterank_properties.conformance.blame import blamed
from finiterank_properties.conformance.cases import neighbours
from finiterank_properties.conformance.checks import check_claim, check_question
from finiterank_properties.conformance.outcomes import Evidence, Outcome, Status
from finiterank_properties.conformance.program import Program
from finiterank_properties.conformance.question import Question
from finiterank_properties.conformance.smaller import from_reference, smaller_questions
from finiterank_properties.conformance.wire import read_arguments
from finiterank_spec.implementation import OPERATIONS

SECONDS_EACH = 6.0
SECONDS_IN_ALL = 15.0
NEIGHBOURS = 30


def findings(program: Program, outcomes: Iterable[Outcome]) -> list[Outcome]:
    """The smallest failure of each subject and status, shrunk further. Wrong answers come first."""
    smallest: dict[tuple[str, Status], tuple[Outcome, Evidence]] = {}
    for outcome in outcomes:
        key, evidence = (outcome.subject, outcome.status), outcome.evidence
        if evidence and (key not in smallest or evidence.size < smallest[key][1].size):
            smallest[key] = outcome, evidence
    ordered = sorted(smallest.values(), key=lambda pair: _priority(pair[0]))
    end, found = monotonic() + SECONDS_IN_ALL, []
    for outcome, evidence in ordered:
        deadline = min(end, monotonic() + SECONDS_EACH)
        # Each try at a time-out would cost the whole limit.
        if outcome.status is not Status.TIMEOUT and monotonic() < deadline:
            shrink = _shrink_claim if evidence.claim else _shrink_question
            outcome = shrink(program, outcome, evidence, deadline)
        found.append(blamed(outcome))
    return found


def _priority(failure: Outcome) -> tuple[bool, bool, bool]:
    is_central = failure.subject in ("hirsch_number", "is_finite_rank", "is_of_finite_index")
    return failure.status is not Status.WRONG, failure.is_statement, not is_central


def _shrink_question(program: Program, first: Outcome, evidence: Evidence, end: float) -> Outcome:
    """Change the matrices step by step, for as long as the program fails in the same way."""
    operation, label = first.subject, f"a group shrunk from {first.label}"
    arguments = read_arguments(operation, evidence.exchanges[-1].group)
    question = Question(operation, arguments, evidence.expected)
    if not _fails_afresh(program, question, first.status):
        return replace(first, message=f"{first.message}; asked again by itself, it did not recur")
    checked = from_reference(operation, arguments)
    if not checked or not (checked.expected == question.expected or _are_facts(checked, question)):
        # The reference speaks for the smaller groups only if it is right on this one.
        return first
    best = first
    while monotonic() < end:
        for smaller in smaller_questions(question):
            outcome = check_question(program, smaller, label, "reference")
            if outcome.status is first.status:
                best, question = outcome, smaller
            if question is smaller or monotonic() > end:
                break
        else:
            break
    return best if best is first or _fails_afresh(program, question, first.status) else first


def _are_facts(*questions: Question) -> bool:
    return all(isinstance(question.expected, dict) for question in questions)


def _fails_afresh(program: Program, question: Question, status: Status) -> bool:
    """Whether a new process fails too, as it must for a replay."""
    program.close()
    return check_question(program, question, "").status is status


def _shrink_claim(program: Program, first: Outcome, evidence: Evidence, end: float) -> Outcome:
    """Hypotheses read the facts of a construction, so try other constructions, shortest first."""
    assert evidence.case
    claims = evidence.case.claims(OPERATIONS)
    claim = next(c for name, c in claims if (name, c.text) == (first.subject, evidence.claim))
    length = len(repr(evidence.case.instance()))
    built = ((case, case.instance()) for case in neighbours(claim, NEIGHBOURS))
    for case, instance in sorted(built, key=lambda pair: len(repr(pair[1]))):
        if monotonic() > end or len(repr(instance)) >= length:
            break
        outcome = check_claim(program, first.subject, claim, case, instance)
        if outcome and outcome.status is first.status:
            return outcome
    return first
