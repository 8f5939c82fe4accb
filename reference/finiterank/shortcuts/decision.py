"""IsSolvableByFinite without a presentation of φ_ρ(G)."""

from finiterank.group import MatrixGroup
from finiterank.runtime import cached, is_known, narrate
from finiterank.shortcuts.hull.hull import diagonal
from finiterank.shortcuts.reduction import is_presented_first, reduction
from finiterank.shortcuts.witness import Witness, find_witness


def decide_solvable_by_finite(group: MatrixGroup) -> bool | None:
    """A proved answer, or None if no search succeeds."""
    if is_known(diagonal, group) and diagonal(group):
        return True
    if witness(group, 0):
        return False
    if is_presented_first(group) or diagonal(group):
        return True
    if witness(group, 3):
        return False
    return True if reduction(group) else None


@cached
def witness(group: MatrixGroup, effort: int) -> Witness | None:
    """Proof that the group is not solvable-by-finite, if this much effort finds one."""
    if found := find_witness(group, effort):
        narrate(
            "The prime is %d. Two elements of G_ρ are not triangular together, "
            "so G is not solvable-by-finite.",
            found.prime,
        )
    return found
