"""Runs the tasks of a plan, in one process or several, and gathers the report."""

from __future__ import annotations

import signal
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager

from finiterank import InputError
from finiterank_properties.audit.plan import Case, Options, Place, Plan
from finiterank_properties.audit.results import Failure, Finding, Report, Search
from finiterank_properties.audit.shrink import shrunk
from finiterank_properties.audit.trial import Trial, smaller
from finiterank_spec.implementation import Implementation, reference
from finiterank_spec.statement import Origin, Statement, Verdict
from finiterank_spec.statements import STATEMENTS

DEFAULT_EXAMPLES = 20
DEFAULT_TIMEOUT = 10.0


def run_audit(
    statements: Sequence[Statement] = STATEMENTS,
    program: Implementation | None = None,
    *,
    examples: int = DEFAULT_EXAMPLES,
    seed: int = 0,
    jobs: int = 1,
    timeout: float | None = DEFAULT_TIMEOUT,
    shrink: bool = True,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Report:
    """Test statements on the catalogue, and on ``examples`` instances of each family.

    The program is the reference unless given. ``timeout`` bounds the processor time of this
    process on one claim and instance. With several jobs, the program must pickle; statements that
    are not among ``STATEMENTS`` get one job. The report does not depend on ``jobs``.

    >>> from finiterank_spec.statements import select
    >>> [str(f.status) for f in run_audit(select(["Remark 2.10"])).findings]
    ['refuted', 'passed']
    """
    if examples < 0 or jobs < 1:
        raise InputError("the number of examples cannot be negative, and there must be a job")
    plan = Plan(statements, Options(examples, seed, program or reference(), timeout))
    findings = tuple(Finding(s, [Counter() for _ in s.claims]) for s in statements)
    timed_out: list[str] = []
    grown: dict[Place, list[tuple[Failure, Case]]] = {}
    with _results(plan, jobs) as (tests, searches):
        for done, (trials, case) in enumerate(zip(tests, plan.cases, strict=True), 1):
            _record(findings, trials)
            for at, trial in trials.items():
                if trial.failure and case.growth:
                    grown.setdefault(at, []).append((trial.failure, case))
            slow = dict.fromkeys(statements[i].id for (i, _), t in trials.items() if t.timed_out)
            timed_out += [f"{case.label} ({', '.join(slow)})"] if slow else []
            progress(done, len(plan.cases))
        for finding in findings:
            finding.searches = [next(searches) for _ in finding.statement.near_misses]
    if shrink:
        _shrink(plan, findings, grown)
    generated = sum(bool(case.growth) for case in plan.cases)
    named = len(plan.cases) - generated
    return Report(findings, seed, examples, named, generated, tuple(timed_out))


def _record(findings: Sequence[Finding], trials: dict[Place, Trial]) -> None:
    for (i, j), trial in trials.items():
        findings[i].verdicts[j][trial.verdict] += 1
        if trial.failure:
            violations = findings[i].violations
            violations[j] = smaller(violations.get(j, trial.failure), trial.failure)
    decided = (Verdict.CONFIRMED, Verdict.VIOLATED)
    for i in {i for (i, _), trial in trials.items() if trial.verdict in decided}:
        findings[i].instances += 1
    for i in {i for (i, _), trial in trials.items() if trial.verdict is Verdict.UNDECIDED}:
        findings[i].undecided += 1


def _shrink(
    plan: Plan, findings: Sequence[Finding], grown: dict[Place, list[tuple[Failure, Case]]]
) -> None:
    """Each costs some seconds, so only the first failure is shrunk, and that of each conjecture."""
    failed = [(i, finding) for i, finding in enumerate(findings) if finding.violations]
    for i, finding in failed:
        if i == failed[0][0] or finding.statement.origin is Origin.CONJECTURE:
            j, failure = min(finding.violations.items())
            least = min(grown.get((i, j), []), key=lambda pair: pair[0].size, default=None)
            start = least[1].growth() if least and least[1].growth else None
            finding.violations[j] = shrunk(plan.claims[i, j], plan.options.program, failure, start)


@contextmanager
def _results(
    plan: Plan, jobs: int
) -> Iterator[tuple[Iterator[dict[Place, Trial]], Iterator[Search]]]:
    tests, searches = range(len(plan.cases)), range(len(plan.near_misses))
    # Claims do not pickle, so a worker finds them again by their positions.
    if min(jobs, len(tests)) <= 1 or not set(plan.statements) <= set(STATEMENTS):
        yield map(plan.test, tests), map(plan.search, searches)
        return
    positions = [STATEMENTS.index(statement) for statement in plan.statements]
    pool = ProcessPoolExecutor(
        min(jobs, len(tests)), initializer=_start, initargs=(plan.options, positions)
    )
    try:
        yield pool.map(_test, tests, chunksize=2), pool.map(_search, searches)
    finally:
        pool.shutdown(cancel_futures=True)


_PLAN_OF_WORKER: list[Plan] = []


def _start(options: Options, positions: Sequence[int]) -> None:
    sys.set_int_max_str_digits(0)
    # Ctrl-C ends a worker at once and in silence; the parent reports it.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    _PLAN_OF_WORKER[:] = [Plan([STATEMENTS[i] for i in positions], options)]


def _test(number: int) -> dict[Place, Trial]:
    return _PLAN_OF_WORKER[0].test(number)


def _search(number: int) -> Search:
    return _PLAN_OF_WORKER[0].search(number)
