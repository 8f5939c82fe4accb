"""Section 4: IsFiniteRank."""

from finiterank.group import MatrixGroup
from finiterank.procedures.is_solvable_by_finite import is_solvable_by_finite
from finiterank.runtime import Method, procedure


@procedure("IsFiniteRank")
def is_finite_rank(group: MatrixGroup, *, method: Method = "default") -> bool:
    """Whether G has finite Prüfer rank: over a number field, whether it is solvable-by-finite.

    This is Proposition 2.6.

    >>> is_finite_rank(MatrixGroup([[[2, 0], [0, 1]], [[1, 1], [0, 1]]]))
    True
    """
    return is_solvable_by_finite(group, method=method)
