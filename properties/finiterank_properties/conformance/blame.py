"""Which of the answers behind a violated statement was the wrong one."""

from __future__ import annotations

from dataclasses import dataclass, replace

from finiterank_properties.conformance.checks import check_question
from finiterank_properties.conformance.outcomes import Exchange, Outcome, Status
from finiterank_properties.conformance.smaller import from_reference
from finiterank_properties.conformance.wire import Json, read_arguments


@dataclass
class _Recording:
    """A program that repeats one result."""

    result: object

    def ask(self, operation: str, group: Json) -> object:
        return self.result

    def close(self) -> None:
        pass


def blamed(failure: Outcome) -> Outcome:
    """The same failure, with the exchange at fault moved to the end.

    Each result is judged by itself, with the reference's facts. If none is proved wrong, the last
    that is not proved right takes the blame.
    """
    evidence = failure.evidence
    if not (evidence and evidence.claim and failure.status is Status.WRONG):
        return failure
    suspect = evidence.exchanges[-1]
    for exchange in evidence.exchanges:
        alone = _judged_alone(exchange)
        if alone and alone.status is Status.RIGHT:
            continue
        suspect = exchange
        if alone and alone.evidence:
            message = f"{failure.message} {exchange.operation} {alone.message}"
            failure = replace(failure, message=message)
            evidence = replace(
                evidence, expected=alone.evidence.expected, expected_from="reference"
            )
            break
    others = (exchange for exchange in evidence.exchanges if exchange is not suspect)
    return replace(failure, evidence=replace(evidence, exchanges=(*others, suspect)))


def _judged_alone(exchange: Exchange) -> Outcome | None:
    operation = exchange.operation
    question = from_reference(operation, read_arguments(operation, exchange.group))
    return check_question(_Recording(exchange.result), question, "") if question else None
