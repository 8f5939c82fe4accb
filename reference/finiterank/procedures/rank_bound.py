"""Section 4.4: RankBound."""

from finiterank.group import MatrixGroup
from finiterank.integers import rank_of_gl_3
from finiterank.procedures.hirsch_number import hirsch_number
from finiterank.runtime import procedure


@procedure("RankBound")
def rank_bound(group: MatrixGroup) -> int:
    """An upper bound on the Prüfer rank of a solvable-by-finite G ≤ GL(n, P), where |P:Q| = m.

    >>> rank_bound(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    4
    """
    # Step 1. Add rk(GL(nm, 3)) to h(G).
    # Departure (Erratum 3): For N = nm ≤ 3 that rank is N. For larger N we add ⌊N²/4⌋ + 1, which
    # Remark 2.10 calls an upper bound on it. It is a lower bound, but the erratum shows it enough.
    n, m = group.degree, group.field.degree
    return hirsch_number(group) + rank_of_gl_3(n * m)
