"""Subgroups: that they are subgroups, whether their index is finite, and its value."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from inspect import currentframe
from itertools import takewhile
from traceback import walk_stack
from warnings import warn

from finiterank.errors import (
    LimitReachedError,
    NotASubgroupError,
    UndecidedError,
    UnverifiedSubgroupWarning,
)
from finiterank.extensions.solver import NumberFieldSolver, Solver
from finiterank.extensions.structure import Structure, structure
from finiterank.group import MatrixGroup
from finiterank.implementation import Implementation
from finiterank.runtime import cached, narrate, step


@dataclass(frozen=True)
class SubgroupComparison:
    """How H lies in G. ``index`` is None if it is infinite or not known.

    Unless ``subgroup_verified``, the answer holds under the paper's hypothesis that H ≤ G.
    """

    finite_index: bool
    hirsch_number: int
    subgroup_hirsch_number: int
    subgroup_verified: bool
    index: int | None


def is_of_finite_index(
    group: MatrixGroup,
    subgroup: MatrixGroup,
    solver: Solver,
    check_subgroup: bool,
    strict: bool = False,
) -> bool:
    """The paper's answer, after the check of H ≤ G."""
    _check(group, subgroup, solver, check_subgroup, strict)
    return solver.hirsch_number(group) == solver.hirsch_number(subgroup)


def index(group: MatrixGroup, subgroup: MatrixGroup, solver: Solver) -> int | None:
    """The index, or None if it is infinite."""
    require_subgroup(subgroup, group, solver)
    if solver.hirsch_number(subgroup) < solver.hirsch_number(group):
        return None
    return solver.finite_index(group, subgroup)


def compare_subgroup(
    group: MatrixGroup,
    subgroup: MatrixGroup,
    solver: Solver,
    check_subgroup: bool,
    strict: bool = False,
) -> SubgroupComparison:
    """The paper's answer, the outcome of the check, and the index if no limit stops it."""
    verified, exact = _check(group, subgroup, solver, check_subgroup, strict), None
    rank, subgroup_rank = map(solver.hirsch_number, (group, subgroup))
    narrate("Corollary 3.3: h(G) = %d and h(H) = %d.", rank, subgroup_rank)
    if verified:
        with suppress(UndecidedError, LimitReachedError):
            exact = index(group, subgroup, solver)
    return SubgroupComparison(rank == subgroup_rank, rank, subgroup_rank, verified, exact)


def subgroup_structures(
    group: MatrixGroup, subgroup: MatrixGroup, implementation: Implementation
) -> tuple[Structure, Structure]:
    """The layers of G and of H, once H ≤ G is proved."""
    require_subgroup(subgroup, group, NumberFieldSolver(implementation))
    whole = structure(group, implementation)
    return whole, whole.of_subgroup(subgroup)


@cached
def require_subgroup(subgroup: MatrixGroup, group: MatrixGroup, solver: Solver) -> None:
    """Prove H ≤ G. A generator that is proved to lie outside outweighs one that is undecided."""
    undecided = None
    with step("checking that H ≤ G"):
        for number, x in enumerate(subgroup.generators, 1):
            try:
                if not solver.contains(group, x):
                    raise NotASubgroupError(
                        f"generator {number} of the subgroup does not lie in the group"
                    )
            except (UndecidedError, LimitReachedError) as error:
                undecided = error
    if undecided:
        raise undecided


def _check(
    group: MatrixGroup,
    subgroup: MatrixGroup,
    solver: Solver,
    check_subgroup: bool,
    strict: bool,
) -> bool:
    """Whether H ≤ G is proved. Only a caller who has turned the check off hears nothing if not."""
    reason = "the check is turned off"
    if check_subgroup:
        try:
            require_subgroup(subgroup, group, solver)
        except (UndecidedError, LimitReachedError) as error:
            reason = str(error)
        else:
            return True
    _refuse_larger_rank(group, subgroup, solver)
    if strict:
        raise UndecidedError(f"H ≤ G is not proved: {reason}")
    if check_subgroup:
        narrate("H ≤ G is taken on trust: %s.", reason)
        warn(f"H ≤ G is taken on trust: {reason}", UnverifiedSubgroupWarning, _caller_level())
    return False


def _caller_level() -> int:
    """The stack level of the nearest caller outside the package, which a warning should name."""
    stack = walk_stack(currentframe())
    packages = (frame.f_globals.get("__name__", "").split(".")[0] for frame, _ in stack)
    return len(list(takewhile(lambda package: package == "finiterank", packages)))


def _refuse_larger_rank(group: MatrixGroup, subgroup: MatrixGroup, solver: Solver) -> None:
    rank = solver.hirsch_number(group)
    finite_rank = solver.is_finite_rank(subgroup)
    if not finite_rank or solver.hirsch_number(subgroup) > rank:
        raise NotASubgroupError("the subgroup has a larger rank than the group")
