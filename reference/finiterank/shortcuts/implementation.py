"""The fast ``Implementation``. Where its searches fail, the paper's procedures take over."""

from finiterank import paper
from finiterank.abelian.extension import AbelianByFinite, abelian_by_finite
from finiterank.errors import NotCompletelyReducibleError, NotFiniteRankError
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.linear.logarithm import exponential
from finiterank.linear.matrix import Matrix
from finiterank.procedures.is_solvable_by_finite import INFINITE_RANK
from finiterank.runtime import cached, narrated, remember
from finiterank.shortcuts.decision import decide_solvable_by_finite
from finiterank.shortcuts.hull.hull import Hull, diagonal, hull
from finiterank.shortcuts.lie_algebra import lie_algebra_of_kernel, lie_algebra_of_normal_closure
from finiterank.shortcuts.reduction import is_presented_first, reduction
from finiterank.unipotent.projection import block_diagonal_group
from finiterank.unipotent.triangular import unitriangular_form


def is_solvable_by_finite(group: MatrixGroup) -> bool:
    answer = decide_solvable_by_finite(group)
    return paper.is_solvable_by_finite(group) if answer is None else answer


is_finite_rank = is_solvable_by_finite


def completely_reducible_form(group: MatrixGroup) -> BlockForm:
    _require_finite_rank(group)
    if not is_presented_first(group) and (found := diagonal(group)):
        remember(diagonal, block_diagonal_group(group, found.form), found.of_reducible_part())
        return found.form
    return other.form if (other := reduction(group)) else paper.completely_reducible_form(group)


def abelian_extension(group: MatrixGroup) -> AbelianByFinite:
    _require_finite_rank(group)
    found = reduction(group)
    return abelian_by_finite(group, found.quotient) if found else paper.abelian_extension(group)


def rank_cr(group: MatrixGroup) -> int:
    if (found := chosen_hull(group)) is None:
        return abelian_extension(group).kernel.rank
    if not found.is_completely_reducible:
        raise NotCompletelyReducibleError("the group is not completely reducible")
    return found.completely_reducible_rank


def rank_u(group: MatrixGroup) -> int:
    unitriangular_form(group.generators)  # Raises unless the group is unipotent.
    return len(lie_algebra_of_normal_closure(group.generators, group))


def unipotent_radical_subgroup(group: MatrixGroup) -> MatrixGroup:
    if not rank_of_unipotent_radical(group):
        return MatrixGroup([group.identity])
    return MatrixGroup(map(exponential, _radical_lie_algebra(group)))


def rank_of_unipotent_radical(group: MatrixGroup) -> int:
    return found.radical_rank if (found := chosen_hull(group)) else len(_radical_lie_algebra(group))


def hirsch_number(group: MatrixGroup) -> int:
    if found := chosen_hull(group):
        return found.hirsch_number
    return rank_cr(_completely_reducible_part(group)) + rank_of_unipotent_radical(group)


def _require_finite_rank(group: MatrixGroup) -> None:
    if not is_solvable_by_finite(group):
        raise NotFiniteRankError(INFINITE_RANK)


def chosen_hull(group: MatrixGroup) -> Hull | None:
    """The hull of a group of finite rank, or None where a presentation has to serve."""
    _require_finite_rank(group)
    return None if is_presented_first(group) else hull(group)


def _completely_reducible_part(group: MatrixGroup) -> MatrixGroup:
    return block_diagonal_group(group, completely_reducible_form(group))


@cached
@narrated(lambda basis, _: f"The logarithms of U(G) span dimension {len(basis)} over Q.")
def _radical_lie_algebra(group: MatrixGroup) -> tuple[Matrix, ...]:
    """All rounds of Lemma 3.9 at once: a basis of the Lie algebra of U(G), made of logarithms."""
    if (reducible := _completely_reducible_part(group)) is group:
        return ()
    return lie_algebra_of_kernel(group, abelian_extension(reducible).kernel.relators)
