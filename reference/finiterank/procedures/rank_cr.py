"""Section 4.2: RankCR."""

from finiterank.group import MatrixGroup
from finiterank.procedures.presentation_cr import reducible_structure
from finiterank.runtime import Method, procedure


@procedure("RankCR")
def rank_cr(group: MatrixGroup, *, method: Method = "default") -> int:
    """The Hirsch number of a completely reducible group of finite rank: RankA(G_ρ).

    >>> rank_cr(MatrixGroup([[[2, 0], [0, 1]], [[0, 1], [1, 0]]]))
    2
    """
    return reducible_structure(group, method).kernel.rank
