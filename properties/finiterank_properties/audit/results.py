"""What an audit finds."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum

from finiterank_spec.statement import Origin, Statement, Verdict


class Status(StrEnum):
    """The standing of a statement."""

    PASSED = "passed"
    REFUTED = "refuted"
    FAILED = "failed"
    UNDECIDED = "undecided"
    UNSUPPORTED = "unsupported"


@dataclass(frozen=True)
class Failure:
    """A claim, and the smallest instance found on which it fails; none if no instance tested it.

    ``group_file`` is the JSON form of the instance, where that is a group or a pair. With
    ``is_error`` the test raised an exception, and so the instance is no counterexample.
    """

    claim: str
    reason: str
    instance: str | None = None
    group_file: dict[str, object] | None = None
    is_error: bool = False

    @property
    def size(self) -> tuple[bool, int]:
        """Counterexamples come before errors, and then the shorter to write down."""
        return self.is_error, len(str(self.group_file or self.instance))


@dataclass(frozen=True)
class Search:
    """The search for a counterexample to a near miss. ``label`` names the instance that it found.

    If it found none, ``failure`` says why, unless the program lacks an operation that it needs.
    """

    label: str | None = None
    counterexample: Failure | None = None
    failure: Failure | None = None

    @property
    def outcome(self) -> str:
        """A few words for a report."""
        if self.counterexample:
            return f"refuted by {self.label}"
        return "NOT REFUTED" if self.failure else "not tried, for lack of an operation"


@dataclass
class Finding:
    """The verdicts on one statement. ``instances`` counts those on which some claim was decided.

    ``searches`` has one entry for each near miss.
    """

    statement: Statement
    verdicts: list[Counter[Verdict]]
    instances: int = 0
    undecided: int = 0
    violations: dict[int, Failure] = field(default_factory=dict)
    searches: list[Search] = field(default_factory=list)

    @property
    def failures(self) -> list[Failure]:
        """The claims that were violated or never confirmed, and the near misses that survived."""
        failures = []
        for number, claim in enumerate(self.statement.claims):
            verdicts = self.verdicts[number]
            if number in self.violations:
                failures.append(self.violations[number])
            elif not verdicts[Verdict.CONFIRMED] and not verdicts[Verdict.UNSUPPORTED]:
                reason = "was decided" if verdicts[Verdict.UNDECIDED] else "met the hypotheses"
                failures.append(Failure(claim.text, f"no instance {reason}"))
        return failures + [search.failure for search in self.searches if search.failure]

    @property
    def doubts(self) -> list[Failure]:
        """The claims that held wherever they were decided, but were more often undecided."""
        return [
            Failure(claim.text, f"undecided on {open_} of {open_ + held} instances")
            for claim, verdicts in zip(self.statement.claims, self.verdicts, strict=True)
            if 0 < (held := verdicts[Verdict.CONFIRMED]) < (open_ := verdicts[Verdict.UNDECIDED])
            and not verdicts[Verdict.VIOLATED]
        ]

    @property
    def is_disproved_conjecture(self) -> bool:
        """Whether this is a user's conjecture, and a counterexample was found."""
        false = any(not failure.is_error for failure in self.violations.values())
        return false and self.statement.origin is Origin.CONJECTURE

    @property
    def status(self) -> Status:
        """A refuted statement keeps that status for as long as its counterexample holds."""
        if self.failures:
            return Status.REFUTED if self.is_disproved_conjecture else Status.FAILED
        if not self.instances:
            return Status.UNSUPPORTED
        if self.doubts:
            return Status.UNDECIDED
        return Status.REFUTED if self.statement.is_refuted else Status.PASSED

    @property
    def standing(self) -> str:
        """The status, which says so if only the program was tested."""
        only = self.status is Status.PASSED and self.statement.is_program_only
        return f"{self.status} (program only)" if only else str(self.status)


@dataclass(frozen=True)
class Report:
    """A whole run. ``timed_out`` names each instance on which a claim ran out of time."""

    findings: tuple[Finding, ...]
    seed: int
    examples: int
    named_instances: int
    generated_instances: int
    timed_out: tuple[str, ...]

    @property
    def outcome(self) -> Status:
        """Passed if something was tested, nothing failed, and nothing was left undecided."""
        statuses = {finding.status for finding in self.findings}
        if any(f.failures for f in self.findings) or not statuses - {Status.UNSUPPORTED}:
            return Status.FAILED
        return Status.UNDECIDED if Status.UNDECIDED in statuses else Status.PASSED

    @property
    def passed(self) -> bool:
        """Whether the outcome is a pass."""
        return self.outcome is Status.PASSED

    @property
    def summary(self) -> str:
        """The counts, in a sentence."""
        counts = Counter(finding.standing for finding in self.findings)
        tally = ", ".join(f"{count} {standing}" for standing, count in sorted(counts.items()))
        if searches := [search for finding in self.findings for search in finding.searches]:
            refuted = sum(bool(search.counterexample) for search in searches)
            tally += f"; {refuted} of {len(searches)} near misses refuted"
        return (
            f"{tally}; {self.named_instances} named and {self.generated_instances} generated "
            f"instances, seed {self.seed}"
        )
