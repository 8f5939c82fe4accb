"""One claim on one instance: the verdict, a limit on time, and shrinking."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from time import monotonic
from typing import Any

from hypothesis import HealthCheck, find, settings
from hypothesis.errors import HypothesisException

from finiterank.formats import to_json_object
from finiterank_properties.audit.results import Failure
from finiterank_properties.audit.sources import instances
from finiterank_spec.facts import KnownChain, KnownGroup, KnownNormalSubgroup, KnownPair
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Claim, Verdict

# Any: each claim has its own type of instance.
AnyClaim = Claim[Any]
SHRINKING_SECONDS = 5


@dataclass(frozen=True)
class Trial:
    """A verdict, with the failure if it is a violation."""

    verdict: Verdict
    failure: Failure | None = None
    timed_out: bool = False


class _OutOfTime(BaseException):
    """Not an ``Exception``, so that no handler in the code under test can swallow it."""


@contextmanager
def _time_limit(seconds: float | None) -> Iterator[None]:
    in_main_thread = threading.current_thread() is threading.main_thread()
    if not seconds or not in_main_thread or not hasattr(signal, "setitimer"):
        yield
        return

    def stop(*_: object) -> None:
        raise _OutOfTime

    # Processor time, so that a busy machine changes no verdict.
    former = signal.signal(signal.SIGPROF, stop)
    signal.setitimer(signal.ITIMER_PROF, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, former)


def try_claim(
    claim: AnyClaim, program: Implementation, instance: object, seconds: float | None
) -> Trial:
    """Judge one instance. An error counts as a violation, and running out of time as undecided."""
    try:
        with _time_limit(seconds):
            verdict = claim.judge(program, instance)
        reason = "the counterexample does not hold" if claim.refutes else "the conclusion is false"
    except _OutOfTime:
        return Trial(Verdict.UNDECIDED, timed_out=True)
    except Exception as error:
        verdict, reason = Verdict.VIOLATED, f"{type(error).__name__}: {error}"
    if verdict is not Verdict.VIOLATED:
        return Trial(verdict)
    return Trial(verdict, Failure(claim.text, reason, repr(instance), _group_file(instance)))


def _group_file(instance: object) -> dict[str, object] | None:
    match instance:
        case KnownGroup():
            return to_json_object(instance.group)
        case KnownPair():
            return to_json_object(instance.group.group, instance.subgroup.group)
        case KnownChain():
            return _group_file(instance.whole)
        case KnownNormalSubgroup():
            return _group_file(instance.group)
    return None


def smaller(first: Failure, second: Failure) -> Failure:
    """The failure whose instance is shorter to write down."""
    return min(first, second, key=lambda failure: len(str(failure.group_file or failure.instance)))


def shrunk(claim: AnyClaim, program: Implementation, failure: Failure) -> Failure:
    """The smallest failure of the claim that Hypothesis finds in a few seconds."""
    end, best = monotonic() + SHRINKING_SECONDS, failure

    def fails(instance: object) -> bool:
        nonlocal best
        if monotonic() > end:
            raise _OutOfTime
        found = try_claim(claim, program, instance, SHRINKING_SECONDS).failure
        best = smaller(best, found) if found else best
        return found is not None

    quiet = settings(derandomize=True, database=None, suppress_health_check=list(HealthCheck))
    with suppress(_OutOfTime, HypothesisException):
        find(instances(claim.domain), fails, settings=settings(quiet, deadline=None))
    return best
