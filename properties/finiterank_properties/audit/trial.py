"""One claim on one instance: the verdict, within a limit on time."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from finiterank import MatrixGroup
from finiterank.formats import to_json_object
from finiterank_properties.audit.results import Failure
from finiterank_spec.facts import KnownChain, KnownGroup, KnownNormalSubgroup, KnownPair
from finiterank_spec.implementation import Implementation
from finiterank_spec.statement import Claim, Verdict

# Any: each claim has its own type of instance.
AnyClaim = Claim[Any]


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
            if verdict is not Verdict.VIOLATED:
                return Trial(verdict)
            reason, is_error = _reason(claim, instance), False
    except _OutOfTime:
        return Trial(Verdict.UNDECIDED, timed_out=True)
    except (Exception, SystemExit) as error:
        reason, is_error = f"{type(error).__name__}: {error}", True
    failure = Failure(claim.text, reason, repr(instance), _group_file(instance), is_error)
    return Trial(Verdict.VIOLATED, failure)


def _reason(claim: AnyClaim, instance: object) -> str:
    if claim.refutes:
        return "the counterexample does not hold"
    facts = claim.explain and claim.explain(instance)
    return f"the conclusion is false, as {facts}" if facts else "the conclusion is false"


def _group_file(instance: object) -> dict[str, object] | None:
    match instance:
        case MatrixGroup():
            return to_json_object(instance)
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
    """The failure that is better to start from."""
    return min(first, second, key=lambda failure: failure.size)
