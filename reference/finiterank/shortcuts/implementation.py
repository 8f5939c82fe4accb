"""The fast ``Implementation``. Where its searches fail, the paper's procedures take over."""

from finiterank import paper
from finiterank.abelian.extension import AbelianByFinite, abelian_by_finite
from finiterank.errors import NotFiniteRankError
from finiterank.group import MatrixGroup
from finiterank.linear.block_form import BlockForm
from finiterank.linear.logarithm import exponential
from finiterank.linear.matrix import Matrix
from finiterank.procedures.is_solvable_by_finite import INFINITE_RANK
from finiterank.runtime import cached, narrated
from finiterank.shortcuts.decision import decide_solvable_by_finite
from finiterank.shortcuts.lie_algebra import lie_algebra_of_kernel, lie_algebra_of_normal_closure
from finiterank.shortcuts.reduction import Reduction, reduction
from finiterank.unipotent.projection import block_diagonal_group
from finiterank.unipotent.triangular import unitriangular_form


def is_solvable_by_finite(group: MatrixGroup) -> bool:
    answer = decide_solvable_by_finite(group)
    return paper.is_solvable_by_finite(group) if answer is None else answer


is_finite_rank = is_solvable_by_finite


def completely_reducible_form(group: MatrixGroup) -> BlockForm:
    found = _reduction(group)
    return found.form if found else paper.completely_reducible_form(group)


def abelian_extension(group: MatrixGroup) -> AbelianByFinite:
    found = _reduction(group)
    return abelian_by_finite(group, found.quotient) if found else paper.abelian_extension(group)


def rank_cr(group: MatrixGroup) -> int:
    return abelian_extension(group).kernel.rank


def rank_u(group: MatrixGroup) -> int:
    unitriangular_form(group.generators)  # Raises unless the group is unipotent.
    return len(lie_algebra_of_normal_closure(group.generators, group))


def unipotent_radical_subgroup(group: MatrixGroup) -> MatrixGroup:
    return MatrixGroup([*map(exponential, _radical_lie_algebra(group))] or [group.identity])


def rank_of_unipotent_radical(group: MatrixGroup) -> int:
    return len(_radical_lie_algebra(group))


def hirsch_number(group: MatrixGroup) -> int:
    return rank_cr(_completely_reducible_part(group)) + rank_of_unipotent_radical(group)


def _reduction(group: MatrixGroup) -> Reduction | None:
    if not is_solvable_by_finite(group):
        raise NotFiniteRankError(INFINITE_RANK)
    return reduction(group)


def _completely_reducible_part(group: MatrixGroup) -> MatrixGroup:
    return block_diagonal_group(group, completely_reducible_form(group))


@cached
@narrated(lambda basis, _: f"The logarithms of U(G) span dimension {len(basis)} over Q.")
def _radical_lie_algebra(group: MatrixGroup) -> tuple[Matrix, ...]:
    """All rounds of Lemma 3.9 at once: a basis of the Lie algebra of U(G), made of logarithms."""
    if (reducible := _completely_reducible_part(group)) is group:
        return ()
    return lie_algebra_of_kernel(group, abelian_extension(reducible).kernel.relators)
