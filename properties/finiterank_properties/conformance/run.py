"""A whole run: the catalogue, the hard inputs, generated groups, then the statements."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from itertools import chain

from finiterank_properties.conformance.blame import blamed
from finiterank_properties.conformance.cases import Case, Stage, cases
from finiterank_properties.conformance.checks import check_case, check_claim, check_question
from finiterank_properties.conformance.outcomes import FAULTS, Outcome, Report, Status
from finiterank_properties.conformance.program import (
    Command,
    Excusing,
    InProcess,
    Remembering,
    under_test,
)
from finiterank_properties.conformance.question import Question
from finiterank_properties.conformance.saved import Replay
from finiterank_properties.conformance.shrink import findings
from finiterank_properties.conformance.workers import Task, Workers
from finiterank_spec.implementation import OPERATIONS

# When to stop asking. None of these can apply before the run has failed.
MOST_FAULTS = 20
MOST_FAULTS_WITHOUT_A_REPLY = 5
SECONDS_OF_FAULTS = 25


@dataclass(frozen=True)
class Options:
    """What to ask, and how patiently."""

    operations: Collection[str] = OPERATIONS
    stages: Collection[Stage] = tuple(Stage)
    examples: int = 200
    seed: int = 0
    jobs: int = 1
    timeout: float = 10.0
    keep_going: bool = False


class _Run:
    """Keeps the report, and decides from it which operations are still worth a request."""

    def __init__(self, options: Options) -> None:
        self.options, self.report = options, Report()
        self.operations = frozenset(options.operations)
        self._replies, self._faults, self._lost = Counter[str](), Counter[str](), 0.0

    def tasks(self, stage: Stage, progress: Callable[[str], None]) -> Iterator[Task]:
        chosen = cases(stage, self.operations, self.options.examples, self.options.seed)
        for number, case in enumerate(chosen, 1):
            if self.operations:
                progress(f"{stage}: {number} of {len(chosen)}")
                yield case, self.operations

    def record(self, outcomes: Iterable[Outcome]) -> None:
        for outcome in outcomes:
            self.report.outcomes.append(outcome)
            if outcome.evidence and outcome.status in FAULTS:
                self._fault(outcome.evidence.exchanges[-1].operation, outcome.seconds)
            else:
                self._replies[outcome.subject] += 1

    def _fault(self, operation: str, seconds: float) -> None:
        self._faults[operation] += 1
        self._lost += seconds
        if self.options.keep_going or not self.operations:
            return
        faults, in_all = self._faults[operation], self._faults.total()
        patience = SECONDS_OF_FAULTS * (2 if self._replies else 1)
        if (in_all >= 3 and self._lost > patience) or (in_all >= MOST_FAULTS and not self._replies):
            self._drop(self.operations, f"the run stopped after {in_all} faults")
        elif operation in self.operations and (
            faults >= (MOST_FAULTS if self._replies[operation] else MOST_FAULTS_WITHOUT_A_REPLY)
        ):
            self._drop({operation}, f"{operation} was dropped after {faults} faults")

    def _drop(self, operations: Collection[str], note: str) -> None:
        self.operations = self.operations.difference(operations)
        self.report.notes.append(f"{note}; --keep-going would go on")

    def leave_out_unsupported(self) -> None:
        """An operation that was refused for the whole catalogue is taken not to exist."""
        others = {o.subject for o in self.report.outcomes if o.status is not Status.UNSUPPORTED}
        self.operations -= self._replies.keys() - others

    def leave_out_failed(self) -> None:
        """Statements would only repeat what is known about an operation that has failed."""
        self.operations -= {o.subject for o in self.report.outcomes if o.evidence}


def conform(
    command: Sequence[str], options: Options, progress: Callable[[str], None] = lambda _: None
) -> Report:
    """Judge a command. Unless it has faults, the outcomes do not depend on ``jobs``."""
    run = _Run(options)
    with (
        closing(under_test(Command(command, options.timeout))) as program,
        closing(Workers(command, options.timeout, options.jobs)) as workers,
    ):
        for stage in filter(options.stages.__contains__, Stage):
            if stage is Stage.STATEMENTS and not options.keep_going:
                run.leave_out_failed()
            tasks = run.tasks(stage, progress)
            one_by_one = (check_case(program, *task) for task in tasks)
            for outcomes in workers.map(tasks) if options.jobs > 1 else one_by_one:
                run.record(outcomes)
            if stage is Stage.CATALOGUE and not options.keep_going:
                run.leave_out_unsupported()
    progress("shrinking")
    with closing(Remembering(Command(command, options.timeout))) as program:
        run.report.findings = findings(program, run.report.outcomes)
    return run.report


def replay(command: Sequence[str], options: Options, replays: Iterable[Replay]) -> Report:
    """Judge a command on checks from files. The findings are the first failures, unshrunk."""
    run = _Run(options)
    with closing(Command(command, options.timeout)) as program:
        excusing = Excusing(program)
        wanted = (each for each in replays if each.operation in run.operations)
        run.record(each.check(excusing if each.is_vector else program) for each in wanted)
    first = {(o.subject, o.status): o for o in reversed(run.report.outcomes) if o.evidence}
    run.report.findings = [blamed(failure) for failure in reversed(first.values())]
    return run.report


def first_failure(implementation: object, operations: Collection[str]) -> Outcome | None:
    """The first failure in a default run on an object, among the checks that use some operations.

    The checks are those that a program with every operation gets, but the hard ones come first.

    >>> from types import SimpleNamespace
    >>> first_failure(SimpleNamespace(order=lambda group: 1), ["order"]).subject
    'order'
    """
    program = under_test(InProcess(implementation))
    answers = (
        check_question(program, question, case.label)
        for stage in (Stage.HARD, Stage.CATALOGUE, Stage.GENERATED)
        for case in _default_cases(stage)
        for question in _default_questions(case)
        if question.operation in operations
    )
    claims = (
        check_claim(program, statement, claim, case, case.instance())
        for case in _default_cases(Stage.STATEMENTS)
        for statement, claim in case.claims(OPERATIONS)
        if not claim.needs.isdisjoint(operations)
    )
    return next((blamed(o) for o in chain(answers, claims) if o and o.evidence), None)


@cache
def _default_cases(stage: Stage) -> list[Case]:
    return cases(stage, OPERATIONS, Options.examples, Options.seed)


@cache
def _default_questions(case: Case) -> list[Question]:
    return case.default_questions()
