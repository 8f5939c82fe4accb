"""Puts one question, one claim or one whole case to a program."""

from __future__ import annotations

import json
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from hashlib import sha256
from time import monotonic

from finiterank import MatrixGroup
from finiterank_properties.audit.trial import AnyClaim, try_claim
from finiterank_properties.conformance.cases import Case, Stage
from finiterank_properties.conformance.outcomes import FAULTS, Evidence, Exchange, Outcome, Status
from finiterank_properties.conformance.process import FaultError
from finiterank_properties.conformance.program import Program
from finiterank_properties.conformance.questions import Question, questions, size_of
from finiterank_properties.conformance.wire import (
    Arguments,
    BadResultError,
    read_result,
    write_arguments,
)
from finiterank_spec.domains import Domain
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.implementation import Implementation, UnsupportedError, from_function
from finiterank_spec.statement import Claim, Verdict

# The judge's own processor time for one check. An answer can be costly to evaluate.
JUDGING_SECONDS = 10
# Normal generators come from a presentation of φ_ρ(G), and the order of GL(nm, p) soon explodes.
LARGEST_DEGREE_FOR_NORMAL_GENERATORS = 3
# So that a program with many operations meets as many groups, in not much more time.
ANSWERS_PER_GENERATED_CASE = 6

_QUESTIONS = Domain[Question]("questions")
_STATUSES = {
    Verdict.CONFIRMED: Status.RIGHT,
    Verdict.VIOLATED: Status.WRONG,
    Verdict.UNSUPPORTED: Status.UNSUPPORTED,
}


@dataclass
class _Dialogue:
    """The requests of one check."""

    program: Program
    exchanges: list[Exchange] = field(default_factory=list)
    size: tuple[int, int, int] = (0, 0, 0)
    error: Exception | None = None

    def ask(self, operation: str, arguments: Arguments) -> object:
        group, file = arguments[0], write_arguments(operation, arguments)
        assert isinstance(group, MatrixGroup)
        size = size_of(group, file)
        if operation == "normal_generators" and size[0] > LARGEST_DEGREE_FOR_NORMAL_GENERATORS:
            raise OutOfReachError
        self.size = max(self.size, size)
        self.exchanges.append(Exchange(operation, file))
        try:
            result = self.program.ask(operation, file)
            self.exchanges[-1] = Exchange(operation, file, True, result)
            return read_result(operation, result, group)
        except (FaultError, BadResultError, UnsupportedError) as error:
            self.error = error
            raise


def _check(program: Program, claim: AnyClaim, instance: object) -> Outcome | None:
    """The outcome, as yet without names, or None if the program was asked nothing."""
    dialogue, start = _Dialogue(program), monotonic()
    # A program in this process spends our processor time, and must not be cut short for it.
    limit = None if program.in_process else JUDGING_SECONDS
    trial = try_claim(claim, from_function(dialogue.ask), instance, limit)
    if not dialogue.exchanges:
        return None
    status, error = _STATUSES.get(trial.verdict, Status.UNDECIDED), dialogue.error
    message = str(error) if error else trial.failure.reason if trial.failure else ""
    evidence = Evidence(tuple(dialogue.exchanges), None, dialogue.size) if trial.failure else None
    if evidence and isinstance(error, FaultError):
        status, evidence = Status(error.fault), replace(evidence, stderr=error.stderr)
    return Outcome("", "", status, message, monotonic() - start, evidence)


def _agrees(program: Implementation, question: Question) -> bool:
    return question.accepts(getattr(program, question.operation)(*question.arguments))


def check_question(
    program: Program, question: Question, label: str, expected_from: str = "construction"
) -> Outcome:
    """Send one request, and judge the reply."""
    claim = Claim("", _QUESTIONS, lambda _: True, _agrees, frozenset({question.operation}))
    outcome = _check(program, claim, question) or Outcome("", "", Status.UNDECIDED)
    outcome = replace(outcome, subject=question.operation, label=label)
    if not outcome.evidence:
        return outcome
    evidence = replace(outcome.evidence, expected=question.expected, expected_from=expected_from)
    message = outcome.message
    if outcome.status is Status.WRONG:
        answer = brief(evidence.exchanges[-1].result)
        problem = _problem(question, evidence.exchanges[-1].result)
        message = f"answered {answer}, expected {_in_words(question.expected)}{problem}"
    return replace(outcome, message=message, evidence=evidence)


def _problem(question: Question, result: object) -> str:
    group = question.arguments[0]
    assert isinstance(group, MatrixGroup)
    try:
        read_result(question.operation, result, group)
    except BadResultError as error:
        return f" (the result has the wrong form: {error})"
    return ""


def _in_words(expected: object) -> str:
    match expected:
        case {"at_least": least}:
            return f"at least {least}"
        case {"property": text}:
            return f"a result that is {text}"
    return brief(expected)


def brief(value: object, length: int = 200) -> str:
    """JSON, cut short for a message."""
    text = json.dumps(value)
    return text if len(text) <= length else text[:length] + "..."


def check_claim(
    program: Program,
    statement: str,
    claim: AnyClaim,
    case: Case,
    instance: object,
) -> Outcome | None:
    """Test a claim with the program's answers. None if its hypotheses do not hold."""
    if not (outcome := _check(program, claim, instance)):
        return None
    outcome = replace(outcome, subject=statement, label=case.label, is_statement=True)
    if not outcome.evidence:
        return outcome
    expected = {"property": claim.text}
    evidence = replace(outcome.evidence, expected=expected, claim=claim.text, case=case)
    message = f"{claim.text} Here {outcome.message}." if outcome.status is Status.WRONG else None
    return replace(outcome, message=message or outcome.message, evidence=evidence)


def check_case(program: Program, case: Case, operations: Collection[str]) -> list[Outcome]:
    """All the checks of a case, up to the first time-out or the second fault of any kind.

    A group that stops a program once is likely to stop it again, and each time costs a restart.
    """
    instance, outcomes = case.instance(), list[Outcome]()
    if case.stage is Stage.STATEMENTS:
        claims = case.claims(operations)
        checks = (check_claim(program, *pair, case, instance) for pair in claims)
    else:
        asked = [q for q in questions(instance) if q.operation in operations]
        if case.stage is Stage.GENERATED:
            asked.sort(key=lambda q: sha256(f"{case.label} {q.operation}".encode()).digest())
        checks = (check_question(program, question, case.label) for question in asked)
    for outcome in filter(None, checks):
        outcomes.append(outcome)
        if outcome.status is Status.TIMEOUT or sum(o.status in FAULTS for o in outcomes) > 1:
            break
        answers = sum(o.status is not Status.UNSUPPORTED for o in outcomes)
        if case.stage is Stage.GENERATED and answers == ANSWERS_PER_GENERATED_CASE:
            break
    return outcomes
