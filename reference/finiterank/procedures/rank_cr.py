"""Section 4.2: RankCR."""

from finiterank.group import MatrixGroup
from finiterank.procedures.presentation_cr import abelian_extension
from finiterank.procedures.rank_a import rank_a
from finiterank.runtime import cached, procedure


@procedure("RankCR")
@cached
def rank_cr(group: MatrixGroup) -> int:
    """The Hirsch number of a completely reducible group of finite rank.

    >>> rank_cr(MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]]))
    2
    """
    # Step 1. G_ρ is abelian and completely reducible. Finitely many conjugates of its normal
    # generators generate it.
    kernel = [k.value for k in abelian_extension(group).kernel.generators]
    # Step 2. h(G) = h(G_ρ) = RankA(G_ρ).
    return rank_a(MatrixGroup(kernel or [group.identity]))
