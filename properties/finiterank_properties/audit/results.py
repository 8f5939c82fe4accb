"""What an audit finds."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum

from finiterank_spec.statement import Statement, Verdict


class Status(StrEnum):
    """The standing of a statement. Only ``failed`` fails the audit."""

    PASSED = "passed"
    REFUTED = "refuted"
    FAILED = "failed"
    UNSUPPORTED = "unsupported"


@dataclass(frozen=True)
class Failure:
    """A claim, and the smallest instance found on which it fails; none if no instance tested it.

    ``group_file`` is the JSON form of the instance, where that is a group or a pair.
    """

    claim: str
    reason: str
    instance: str | None = None
    group_file: dict[str, object] | None = None


@dataclass
class Finding:
    """The verdicts on one statement. ``instances`` counts those on which some claim was decided."""

    statement: Statement
    verdicts: list[Counter[Verdict]]
    instances: int = 0
    undecided: int = 0
    violations: dict[int, Failure] = field(default_factory=dict)

    @property
    def failures(self) -> list[Failure]:
        """The violated claims, and the supported ones that no instance confirmed."""
        failures = []
        for number, claim in enumerate(self.statement.claims):
            verdicts = self.verdicts[number]
            if number in self.violations:
                failures.append(self.violations[number])
            elif not verdicts[Verdict.CONFIRMED] and not verdicts[Verdict.UNSUPPORTED]:
                reason = "was decided" if verdicts[Verdict.UNDECIDED] else "met the hypotheses"
                failures.append(Failure(claim.text, f"no instance {reason}"))
        return failures

    @property
    def status(self) -> Status:
        """A refuted statement keeps that status for as long as its counterexample holds."""
        if self.failures:
            return Status.FAILED
        if not self.instances:
            return Status.UNSUPPORTED
        return Status.REFUTED if self.statement.is_refuted else Status.PASSED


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
    def passed(self) -> bool:
        """Whether no statement failed, and at least one was tested."""
        statuses = {finding.status for finding in self.findings}
        return Status.FAILED not in statuses and bool(statuses - {Status.UNSUPPORTED})

    @property
    def summary(self) -> str:
        """The counts, in a sentence."""
        counts = Counter(finding.status for finding in self.findings)
        tally = ", ".join(f"{counts[status]} {status}" for status in Status if counts[status])
        return (
            f"{tally}; {self.named_instances} named and {self.generated_instances} generated "
            f"instances, seed {self.seed}"
        )
