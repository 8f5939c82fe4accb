"""Section 4, before 4.1: IsFiniteRank."""

from finiterank.group import MatrixGroup
from finiterank.procedures.is_solvable_by_finite import is_solvable_by_finite
from finiterank.runtime import procedure


@procedure("IsFiniteRank")
def is_finite_rank(group: MatrixGroup) -> bool:
    """Whether a group over a number field has finite Prüfer rank.

    >>> is_finite_rank(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    True
    """
    # Step 1. By Proposition 2.6, the rank is finite exactly when G is solvable-by-finite.
    return is_solvable_by_finite(group)
