"""Puts one question, one claim or one whole case to a program."""

from __future__ import annotations

import json
import signal
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from time import monotonic

from finiterank import MatrixGroup
from finiterank_properties.audit.trial import AnyClaim, _OutOfTime, _time_limit, try_claim
from finiterank_properties.conformance.cases import ANSWERS_PER_GENERATED_CASE, Case, Stage
from finiterank_properties.conformance.judges.answers import judge
from finiterank_properties.conformance.judges.verdicts import WrongAnswerError
from finiterank_properties.conformance.outcomes import FAULTS, Evidence, Exchange, Outcome, Status
from finiterank_properties.conformance.process import FaultError
from finiterank_properties.conformance.program import GIVING_UP, Program
from finiterank_properties.conformance.question import Question, size_of
from finiterank_properties.conformance.questions import LARGEST_DEGREE_FOR_NORMAL_GENERATORS
from finiterank_properties.conformance.wire import (
    Arguments,
    BadResultError,
    read_result,
    write_arguments,
)
from finiterank_spec.evidence import OutOfReachError
from finiterank_spec.implementation import UnsupportedError, from_function
from finiterank_spec.statement import Verdict

# The judge's own processor time for one check. An answer can be costly to evaluate.
JUDGING_SECONDS = 5

_STATUSES = {
    Verdict.CONFIRMED: Status.RIGHT,
    Verdict.VIOLATED: Status.WRONG,
    Verdict.UNSUPPORTED: Status.UNSUPPORTED,
}


@contextmanager
def _clock_stopped() -> Iterator[None]:
    """A program in this process spends our processor time, and must not be cut short for it."""
    left = signal.setitimer(signal.ITIMER_PROF, 0) if hasattr(signal, "setitimer") else None
    try:
        yield
    finally:
        if left:
            signal.setitimer(signal.ITIMER_PROF, *left)


@dataclass
class _Dialogue:
    """The requests of one check."""

    program: Program
    start: float = field(default_factory=monotonic)
    exchanges: list[Exchange] = field(default_factory=list)
    size: tuple[int, int, int] = (0, 0, 0)
    error: Exception | None = None

    def ask(self, operation: str, arguments: Arguments) -> object:
        group, file = arguments[0], write_arguments(operation, arguments)
        assert isinstance(group, MatrixGroup)
        self.size = max(self.size, size_of(group, file))
        self.exchanges.append(Exchange(operation, file))
        try:
            with _clock_stopped():
                result = self.program.ask(operation, file)
            self.exchanges[-1] = Exchange(operation, file, True, result)
            return read_result(operation, result, group)
        except (FaultError, BadResultError, UnsupportedError) as error:
            self.error = error
            raise

    def outcome(self, subject: str, label: str, status: Status, message: str) -> Outcome:
        """What the judge found, unless the program broke off the dialogue."""
        stderr = ""
        if isinstance(self.error, FaultError):
            status, message, stderr = Status(self.error.fault), str(self.error), self.error.stderr
        elif isinstance(self.error, UnsupportedError):
            message = str(self.error)
            status = Status.UNDECIDED if message in GIVING_UP else Status.UNSUPPORTED
        evidence = Evidence(tuple(self.exchanges), None, self.size, stderr=stderr)
        failed = status is Status.WRONG or status in FAULTS
        seconds = monotonic() - self.start
        return Outcome(subject, label, status, message, seconds, evidence if failed else None)


def check_question(
    program: Program, question: Question, label: str, expected_from: str = "construction"
) -> Outcome:
    """Send one request, and judge the reply."""
    dialogue, status, message = _Dialogue(program), Status.RIGHT, ""
    try:
        with _time_limit(JUDGING_SECONDS):
            judge(question, dialogue.ask(question.operation, question.arguments))
    except (WrongAnswerError, BadResultError) as error:
        flaw = f"the result has the wrong form: {error}" if dialogue.error else str(error)
        answer, expected = brief(dialogue.exchanges[-1].result), _in_words(question.expected)
        status, message = Status.WRONG, f"answered {answer}, expected {expected}"
        message += f" ({flaw})" * bool(flaw)
    except _OutOfTime:
        status, message = Status.UNDECIDED, "the judge ran out of time"
    except Exception as error:  # What stops the judge is no evidence against the program.
        reason = str(error) if isinstance(error, OutOfReachError) else f"the judge met {error!r}"
        status, message = Status.UNDECIDED, reason[:100]
    outcome = dialogue.outcome(question.operation, label, status, message)
    evidence = outcome.evidence and replace(
        outcome.evidence, expected=question.expected, expected_from=expected_from
    )
    return replace(outcome, evidence=evidence)


def _in_words(expected: object) -> str:
    match expected:
        case {"property": text}:
            return f"a result that is {text}"
        case {"at_least": least}:
            return f"at least {least}"
    return brief(expected)


def brief(value: object, length: int = 200) -> str:
    """JSON, cut short for a message."""
    text = json.dumps(value)
    return text if len(text) <= length else text[:length] + "..."


def check_claim(
    program: Program, statement: str, claim: AnyClaim, case: Case, instance: object
) -> Outcome | None:
    """Test a claim with the program's answers. None if the program was asked nothing."""
    dialogue = _Dialogue(program)

    def ask(operation: str, arguments: Arguments) -> object:
        if operation == "normal_generators" and (
            Question(operation, arguments, None).size[0] > LARGEST_DEGREE_FOR_NORMAL_GENERATORS
        ):
            raise OutOfReachError
        return dialogue.ask(operation, arguments)

    trial = try_claim(claim, from_function(ask), instance, JUDGING_SECONDS)
    if not dialogue.exchanges:
        return None
    status = _STATUSES.get(trial.verdict, Status.UNDECIDED)
    message = f"{claim.text} Here {trial.failure.reason}." if trial.failure else ""
    outcome = dialogue.outcome(statement, case.label, status, message)
    evidence = outcome.evidence and replace(
        outcome.evidence, expected={"property": claim.text}, claim=claim.text, case=case
    )
    return replace(outcome, evidence=evidence, is_statement=True)


def check_case(program: Program, case: Case, operations: Collection[str]) -> list[Outcome]:
    """All the checks of a case, up to the first time-out or the second fault of any kind.

    A group that stops a program once is likely to stop it again, and each time costs a restart.
    """
    outcomes = list[Outcome]()
    if case.stage is Stage.STATEMENTS:
        instance, claims = case.instance(), case.claims(operations)
        checks = (check_claim(program, *pair, case, instance) for pair in claims)
    else:
        checks = (check_question(program, q, case.label) for q in case.questions(operations))
    for outcome in filter(None, checks):
        outcomes.append(outcome)
        if outcome.status is Status.TIMEOUT or sum(o.status in FAULTS for o in outcomes) > 1:
            break
        answers = sum(o.status is not Status.UNSUPPORTED for o in outcomes)
        if case.stage is Stage.GENERATED and answers == ANSWERS_PER_GENERATED_CASE:
            break
    return outcomes
