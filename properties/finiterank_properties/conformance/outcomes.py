"""What comes of one check, and of a run."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from finiterank_properties.conformance.cases import Case
from finiterank_properties.conformance.wire import Json


class Status(StrEnum):
    """``undecided`` means that the program or the judge gave up. The last five fail a run."""

    RIGHT = "right"
    UNSUPPORTED = "unsupported"
    UNDECIDED = "undecided"
    WRONG = "wrong"
    CRASH = "crash"
    TIMEOUT = "timeout"
    FLOOD = "flood"
    GARBLED = "garbled"


FAULTS = (Status.CRASH, Status.TIMEOUT, Status.FLOOD, Status.GARBLED)


@dataclass(frozen=True)
class Exchange:
    """A request, with the program's result if there was one."""

    operation: str
    group: Json
    answered: bool = False
    result: object = None


@dataclass(frozen=True)
class Evidence:
    """What a failed check sent and got. One on a statement has a ``claim`` and its ``case``.

    The last exchange is the one at fault. ``expected_from`` is "construction", "reference" for a
    request that no construction covers, or "file" in a replay.
    """

    exchanges: tuple[Exchange, ...]
    expected: object
    size: tuple[int, int, int]
    expected_from: str = "construction"
    stderr: str = ""
    claim: str | None = None
    case: Case | None = None


@dataclass(frozen=True)
class Outcome:
    """One check. Its subject is an operation or a statement, and only a failure has evidence."""

    subject: str
    label: str
    status: Status
    message: str = ""
    seconds: float = 0
    evidence: Evidence | None = None
    is_statement: bool = False


@dataclass
class Report:
    """A whole run. ``findings`` has the smallest failure of each subject and status."""

    outcomes: list[Outcome] = field(default_factory=list)
    findings: list[Outcome] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def counts(self) -> Counter[Status]:
        """How many checks came to each status."""
        return tally(self.outcomes)

    @property
    def answered(self) -> int:
        """How many checks had their answers judged."""
        return self.counts[Status.RIGHT] + self.counts[Status.WRONG]

    @property
    def mostly_undecided(self) -> list[str]:
        """The operations and statements with more checks undecided than decided."""
        weights = {Status.UNDECIDED: 1, Status.RIGHT: -1, Status.WRONG: -1}
        excess = Counter[str]()
        for outcome in self.outcomes:
            excess[outcome.subject] += weights.get(outcome.status, 0)
        return sorted(+excess)

    @property
    def passed(self) -> bool:
        """Whether something was answered, nothing failed, and nothing was mostly undecided."""
        failed = any(outcome.evidence for outcome in self.outcomes)
        return self.answered > 0 and not failed and not self.mostly_undecided


def tally(outcomes: Iterable[Outcome]) -> Counter[Status]:
    """How many outcomes have each status."""
    return Counter(outcome.status for outcome in outcomes)
