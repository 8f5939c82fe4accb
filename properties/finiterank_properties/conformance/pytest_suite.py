"""The conformance run as one parametrised pytest test."""

from __future__ import annotations

from collections.abc import Callable, Collection

from finiterank import InputError
from finiterank_properties.conformance.cases import Case, Stage, cases
from finiterank_properties.conformance.checks import check_case
from finiterank_properties.conformance.outcomes import Status
from finiterank_properties.conformance.program import InProcess, Remembering
from finiterank_properties.conformance.run import Options
from finiterank_properties.conformance.shrink import findings
from finiterank_properties.conformance.summaries import NOTHING_ANSWERED, describe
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
    program = Remembering(InProcess(implementation))
    offered = [name for name in operations if hasattr(implementation, name)]
    chosen = [case for stage in Stage for case in cases(stage, offered, examples, seed)]
    names = [f"{case.stage}: {case.label}" for case in chosen]

    @pytest.mark.parametrize("case", [None, *chosen], ids=["something is answered", *names])
    def test_conformance(case: Case | None) -> None:
        if case is None:
            every = (outcome for c in chosen for outcome in check_case(program, c, offered))
            if not any(outcome.status in (Status.RIGHT, Status.WRONG) for outcome in every):
                pytest.fail(NOTHING_ANSWERED, pytrace=False)
            return
        outcomes = check_case(program, case, offered)
        if failures := [outcome for outcome in outcomes if outcome.evidence]:
            # Many cases fail for one bug, so a process shrinks only the first for each subject.
            fresh = [failure for failure in failures if failure.subject not in shrunk]
            shown = findings(program, fresh) + [f for f in failures if f.subject in shrunk]
            shrunk.update(failure.subject for failure in fresh)
            pytest.fail("\n\n".join(describe(failure, {}) for failure in shown), pytrace=False)
        if not any(outcome.status is Status.RIGHT for outcome in outcomes):
            pytest.skip("unsupported, or no hypothesis holds")

    shrunk: set[str] = set()
    return test_conformance
