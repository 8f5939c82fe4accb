"""The conformance run as one parametrised pytest test."""

from __future__ import annotations

from collections.abc import Callable, Collection

from finiterank import InputError
from finiterank_properties.conformance.cases import Case, Stage, cases
from finiterank_properties.conformance.checks import check_case
from finiterank_properties.conformance.outcomes import Report, Status
from finiterank_properties.conformance.program import InProcess, under_test
from finiterank_properties.conformance.run import Options
from finiterank_properties.conformance.shrink import findings
from finiterank_properties.conformance.summaries import ENOUGH, describe, shortfalls
from finiterank_spec.implementation import OPERATIONS


def suite(
    implementation: object,
    *,
    operations: Collection[str] = OPERATIONS,
    examples: int = Options.examples,
    seed: int = Options.seed,
) -> Callable[[Case | None], None]:
    """A pytest test of a module or object that has some of the functions of ``finiterank``.

    Bind it to a name that starts with ``test_``. Each group is one case, and every process lists
    the same cases, as pytest-xdist requires. To decline a group, raise ``NotImplementedError``.

    >>> import finiterank
    >>> test_conformance = suite(finiterank, operations=["hirsch_number"], examples=10)
    """
    # Only those who call this need pytest.
    import pytest

    if unknown := sorted(set(operations) - set(OPERATIONS)):
        raise InputError(f"these are not operations: {', '.join(unknown)}")
    program = under_test(InProcess(implementation))
    offered = [name for name in operations if hasattr(implementation, name)]
    chosen = [case for stage in Stage for case in cases(stage, offered, examples, seed)]
    names = [f"{case.stage}: {case.label}" for case in chosen]

    def report(some: list[Case]) -> Report:
        return Report([outcome for case in some for outcome in check_case(program, case, offered)])

    @pytest.mark.parametrize("case", [None, *chosen], ids=[ENOUGH, *names])
    def test_conformance(case: Case | None) -> None:
        if case is None:
            # The whole run is repeated here only if a sample of it falls short.
            if shortfalls(report(chosen[::10])) and (reasons := shortfalls(report(chosen))):
                pytest.fail("; ".join(reasons), pytrace=False)
            return
        outcomes = check_case(program, case, offered)
        if failures := [outcome for outcome in outcomes if outcome.evidence]:
            # Many cases fail for one bug, so a process shrinks only the first for each subject.
            fresh = [failure for failure in failures if failure.subject not in shrunk]
            shown = findings(program, fresh) + [f for f in failures if f.subject in shrunk]
            shrunk.update(failure.subject for failure in fresh)
            pytest.fail("\n\n".join(describe(failure, {}) for failure in shown), pytrace=False)
        if not any(outcome.status is Status.RIGHT for outcome in outcomes):
            pytest.skip("unsupported or undecided, or no hypothesis holds")

    shrunk: set[str] = set()
    return test_conformance
