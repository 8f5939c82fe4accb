"""Section 4.4: RankBound."""

from finiterank.group import MatrixGroup
from finiterank.integers import rank_of_gl_3
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.runtime import Method, procedure


@procedure("RankBound")
def rank_bound(group: MatrixGroup, *, method: Method = "default") -> int:
    """The paper's upper bound h(G) + rk(GL(nm, 3)) on the Prüfer rank.

    >>> rank_bound(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    4
    """
    return hirsch_number(group, method=method) + rank_of_gl_3(group.degree * group.field.degree)
