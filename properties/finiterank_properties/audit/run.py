"""Runs the claims. All claims on one instance run together, and share what is cached about it."""

from __future__ import annotations

import signal
import sys
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial

from finiterank import InputError
from finiterank_properties.audit.results import Finding, Report
from finiterank_properties.audit.sources import FAMILIES, SHELVES, AnyDomain
from finiterank_properties.audit.trial import AnyClaim, Trial, shrunk, smaller, try_claim
from finiterank_spec.implementation import Implementation, reference
from finiterank_spec.statement import Statement, Verdict
from finiterank_spec.statements import STATEMENTS

DEFAULT_EXAMPLES = 20
DEFAULT_TIMEOUT = 10.0

# The position of a statement in the run, and of a claim in that statement.
Place = tuple[int, int]


@dataclass(frozen=True)
class _Case:
    """An instance that is built where it is tested, and the claims that range over it."""

    label: str
    build: Callable[[], object]
    claims: dict[Place, AnyClaim]
    generated: bool = False


@dataclass(frozen=True)
class _Plan:
    """Enough for each process to list the same cases, as claims themselves do not pickle."""

    examples: int
    seed: int
    program: Implementation
    timeout: float | None

    def cases(self, statements: Sequence[Statement]) -> list[_Case]:
        claims = {(i, j): c for i, s in enumerate(statements) for j, c in enumerate(s.claims)}

        def over(*domains: AnyDomain) -> dict[Place, AnyClaim]:
            return {place: claim for place, claim in claims.items() if claim.domain in domains}

        lists = [(s.name, s.build, chosen) for s in SHELVES if (chosen := over(*s.domains))]
        domains = dict.fromkeys(claim.domain for claim in claims.values())
        lists += [(domain.name, domain.listed, over(domain)) for domain in domains if domain.listed]
        cases = [
            _Case(f"{name}: {getattr(x, 'name', number)}", partial(_itself, x), chosen)
            for name, build, chosen in lists
            for number, x in enumerate(build())
        ]
        families = [(family, chosen) for family in FAMILIES if (chosen := over(*family.domains))]
        return cases + [
            _Case(f"{f.name}: {number}", partial(f.instance, self.seed, number), chosen, True)
            for number in range(self.examples)
            for f, chosen in families
        ]

    def run(self, case: _Case) -> dict[Place, Trial]:
        instance, claims = case.build(), case.claims.items()
        trials = {
            at: try_claim(claim, self.program, instance, self.timeout) for at, claim in claims
        }
        return {at: t for at, t in trials.items() if t.verdict is not Verdict.HYPOTHESES_NOT_MET}


def _itself(instance: object) -> object:
    return instance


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
    process on one claim and instance. With several jobs, the program must pickle and the
    statements must be among ``STATEMENTS``. The report does not depend on ``jobs``.

    >>> from finiterank_spec.statements import select
    >>> [str(f.status) for f in run_audit(select(["Remark 2.10"])).findings]
    ['refuted', 'passed']
    """
    if examples < 0 or jobs < 1:
        raise InputError("the number of examples cannot be negative, and there must be a job")
    plan = _Plan(examples, seed, program or reference(), timeout)
    cases, timed_out = plan.cases(statements), []
    findings = tuple(Finding(s, [Counter() for _ in s.claims]) for s in statements)
    results = (
        map(plan.run, cases) if jobs == 1 else _in_parallel(plan, statements, len(cases), jobs)
    )
    for done, (trials, case) in enumerate(zip(results, cases, strict=True), 1):
        _record(findings, trials)
        slow = dict.fromkeys(statements[i].id for (i, _), t in trials.items() if t.timed_out)
        timed_out += [f"{case.label} ({', '.join(slow)})"] if slow else []
        progress(done, len(cases))
    # One small counterexample is enough to start from, and each costs some seconds.
    if shrink and (finding := next((f for f in findings if f.violations), None)):
        number, failure = min(finding.violations.items())
        finding.violations[number] = shrunk(finding.statement.claims[number], plan.program, failure)
    generated = sum(case.generated for case in cases)
    return Report(findings, seed, examples, len(cases) - generated, generated, tuple(timed_out))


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


def _in_parallel(
    plan: _Plan, statements: Sequence[Statement], count: int, jobs: int
) -> Iterator[dict[Place, Trial]]:
    positions = [STATEMENTS.index(statement) for statement in statements]
    pool = ProcessPoolExecutor(min(jobs, count), initializer=_start, initargs=(plan, positions))
    try:
        yield from pool.map(_work, range(count), chunksize=2)
    finally:
        pool.shutdown(cancel_futures=True)


_WORK: list[Callable[[], dict[Place, Trial]]] = []


def _start(plan: _Plan, positions: Sequence[int]) -> None:
    sys.set_int_max_str_digits(0)
    # Ctrl-C ends a worker at once and in silence; the parent reports it.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    _WORK[:] = [partial(plan.run, case) for case in plan.cases([STATEMENTS[i] for i in positions])]


def _work(number: int) -> dict[Place, Trial]:
    return _WORK[number]()
